//! Ways to leave a local optimum.

use crate::{Context, Sample, Solution};

/// Changes a solution, for better or worse. A closure `|solution: &mut S, cx: &mut Context|` is one.
pub trait Perturbation<S: Solution> {
    /// Makes the change. The solution must be whole afterwards, even if the search is about to stop.
    fn perturb(&mut self, solution: &mut S, cx: &mut Context);

    /// Hears what became of the last change, after the descent.
    fn learn(&mut self, _verdict: Verdict) {}
}

impl<S: Solution, F: FnMut(&mut S, &mut Context)> Perturbation<S> for F {
    fn perturb(&mut self, solution: &mut S, cx: &mut Context) {
        self(solution, cx);
    }
}

/// What became of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is the best so far.
    Best,
    /// It is better than the current solution, and replaced it.
    Better,
    /// It is no better than the current solution, and replaced it.
    Accepted,
    /// It was dropped.
    Rejected,
}

impl Verdict {
    pub(crate) fn of<C: Ord>(candidate: C, current: C, best: C, accepted: bool) -> Self {
        match accepted {
            _ if candidate < best => Self::Best,
            true if candidate < current => Self::Better,
            true => Self::Accepted,
            false => Self::Rejected,
        }
    }
}

/// Makes one random move of a neighbourhood, whatever it costs. It gives up after 100 draws that are not allowed.
#[derive(Clone, Copy, Debug)]
pub struct RandomMove<N>(pub N);

impl<S: Solution, N: Sample<S>> Perturbation<S> for RandomMove<N> {
    fn perturb(&mut self, solution: &mut S, cx: &mut Context) {
        let Self(neighborhood) = self;
        let mut draws = (0..100).filter_map(|_| neighborhood.sample(solution, cx.rng()));
        if let Some(step) = draws.find(|&step| neighborhood.delta(solution, step).is_some()) {
            neighborhood.apply(solution, step);
        }
    }
}

/// Sets the strength of a perturbation: how many times in a row it is made.
#[derive(Clone, Debug)]
pub struct Strength<P> {
    perturbation: P,
    least: usize,
    most: usize,
    patience: usize,
    failures: usize,
}

impl<P> Strength<P> {
    /// Always `times` times.
    pub fn fixed(perturbation: P, times: usize) -> Self {
        Self::adaptive(perturbation, times, times, 1)
    }

    /// Starts at `least` times, and adds one after every `patience` candidates in a row that bring no gain. After a
    /// gain, and after `most` has failed too, it starts over.
    pub fn adaptive(perturbation: P, least: usize, most: usize, patience: usize) -> Self {
        Self { perturbation, least, most: most.max(least), patience: patience.max(1), failures: 0 }
    }

    /// The strength of the next perturbation.
    pub fn times(&self) -> usize {
        self.least + self.failures / self.patience
    }
}

impl<S: Solution, P: Perturbation<S>> Perturbation<S> for Strength<P> {
    fn perturb(&mut self, solution: &mut S, cx: &mut Context) {
        for _ in 0..self.times() {
            self.perturbation.perturb(solution, cx);
        }
    }

    fn learn(&mut self, verdict: Verdict) {
        self.failures += 1;
        if matches!(verdict, Verdict::Best | Verdict::Better) || self.times() > self.most {
            self.failures = 0;
        }
        self.perturbation.learn(verdict);
    }
}

/// Takes parts out of a solution and puts them back one by one, in the order in which the ruin lists them.
#[derive(Clone, Debug)]
pub struct RuinRecreate<T, R, C> {
    ruin: R,
    recreate: C,
    removed: Vec<T>,
}

impl<T, R, C> RuinRecreate<T, R, C> {
    /// `ruin` removes parts and pushes them onto an empty list; `recreate` puts one of them back.
    pub fn new<S>(ruin: R, recreate: C) -> Self
    where
        R: FnMut(&mut S, &mut Vec<T>, &mut Context),
        C: FnMut(&mut S, T, &mut Context),
    {
        Self { ruin, recreate, removed: Vec::new() }
    }
}

impl<S, T, R, C> Perturbation<S> for RuinRecreate<T, R, C>
where
    S: Solution,
    R: FnMut(&mut S, &mut Vec<T>, &mut Context),
    C: FnMut(&mut S, T, &mut Context),
{
    fn perturb(&mut self, solution: &mut S, cx: &mut Context) {
        (self.ruin)(solution, &mut self.removed, cx);
        for part in self.removed.drain(..) {
            (self.recreate)(solution, part, cx);
        }
    }
}
