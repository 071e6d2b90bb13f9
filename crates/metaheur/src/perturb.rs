//! Ways to leave a local optimum.

use std::fmt::{self, Debug};

use crate::cost::is_lower;
use crate::parts::{self, Handle, Mistake, Part};
use crate::{Context, Cost, ParameterError, Sample, Solution};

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
    pub(crate) fn of<C: Cost>(candidate: C, current: C, best: C, accepted: bool) -> Self {
        match accepted {
            _ if is_lower(candidate, best) => Self::Best,
            true if is_lower(candidate, current) => Self::Better,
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

/// One of several named perturbations, drawn by weight.
pub struct Mix<'a, S> {
    parts: Vec<Part<dyn Perturbation<S> + Send + 'a>>,
    last: Option<usize>,
    takes_turns: bool,
    mistake: Mistake,
}

impl<'a, S: Solution> Mix<'a, S> {
    /// With none, it changes nothing.
    pub fn new() -> Self {
        Self { parts: Vec::new(), last: None, takes_turns: false, mistake: Mistake::default() }
    }

    /// Lets them take turns, each as often as its weight says, where they would be drawn.
    #[must_use]
    pub fn in_turns(self) -> Self {
        Self { takes_turns: true, ..self }
    }

    /// Adds one of weight 1, in place of any that has the name.
    #[must_use]
    pub fn with(mut self, name: &'static str, perturbation: impl Perturbation<S> + Send + 'a) -> Self {
        Part::<dyn Perturbation<S> + Send + 'a>::new(name, Box::new(perturbation)).join(&mut self.parts);
        self
    }

    /// Multiplies the weight of one. A factor of 0 takes it out.
    #[must_use]
    pub fn reweigh(mut self, name: &str, factor: f64) -> Self {
        self.mistake.reweigh(self.parts.iter_mut().map(Part::handle), name, factor);
        self
    }

    /// The name and weight of each.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        self.parts.iter().map(|part| (part.name, part.weight)).collect()
    }

    /// # Errors
    /// If a call has named no part or given a number out of range, and so has been ignored.
    pub fn validate(&self) -> Result<(), ParameterError> {
        self.mistake.clone().into_result()
    }

    pub(crate) fn handles(&mut self) -> impl Iterator<Item = Handle<'_>> {
        self.parts.iter_mut().map(Part::handle)
    }
}

impl<S: Solution> Default for Mix<'_, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Solution> Perturbation<S> for Mix<'_, S> {
    fn perturb(&mut self, solution: &mut S, cx: &mut Context) {
        self.last = match &mut self.parts[..] {
            [only] => (only.weight > 0.0).then_some(0),
            all if self.takes_turns => parts::next_in_turn(all),
            parts => cx.rng().weighted(parts.iter().map(|part| part.weight)),
        };
        if let Some(last) = self.last {
            self.parts[last].inner.perturb(solution, cx);
        }
    }

    fn learn(&mut self, verdict: Verdict) {
        if let Some(last) = self.last {
            self.parts[last].inner.learn(verdict);
        }
    }
}

impl<S: Solution> Debug for Mix<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Mix").field(&self.parts()).finish()
    }
}

/// Takes parts out of a solution and puts them back one by one, in the order in which the ruin lists them.
///
/// It works on a copy of any solution. [`Lns`](crate::Lns) works in place, and is faster on a large one.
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
