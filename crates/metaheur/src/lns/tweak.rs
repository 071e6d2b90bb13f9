//! Small moves between the steps of a large neighbourhood search.

use super::Reversible;
use crate::parts::{Handle, Part};
use crate::{Context, Rng, Sample, Solution};

/// A small random change whose price is known only once it is made.
pub trait Tweak<S> {
    /// Makes a change without committing it, and returns by how much the price has risen. It may give up on one that
    /// would rise by more than `allowance`: it then returns `None`, and leaves the solution as it was.
    fn attempt(&mut self, solution: &mut S, allowance: f64, rng: &mut Rng) -> Option<f64>;

    /// The attempts after each step of the batch that now begins.
    fn attempts(&self, _solution: &S, _cx: &Context) -> f64 {
        1.0
    }
}

/// A neighbourhood as a tweak.
pub(super) struct Drawn<N> {
    pub(super) neighborhood: N,
    pub(super) draws: u64,
}

impl<S: Solution, N: Sample<S>> Tweak<S> for Drawn<N> {
    #[inline]
    fn attempt(&mut self, solution: &mut S, allowance: f64, rng: &mut Rng) -> Option<f64> {
        let step = self.neighborhood.sample(solution, rng)?;
        let delta = self.neighborhood.delta_within(solution, step, allowance)?;
        let rise = self.neighborhood.weigh(solution, delta);
        self.neighborhood.apply(solution, step);
        Some(rise)
    }

    fn attempts(&self, _: &S, _: &Context) -> f64 {
        self.draws as f64
    }
}

/// Makes dispatch dynamic once for a series of attempts, and not for each.
trait Series<S>: Tweak<S> {
    /// Returns those that were kept.
    fn run(&mut self, solution: &mut S, attempts: u64, temperature: f64, rng: &mut Rng) -> u64;
}

impl<S: Reversible, T: Tweak<S>> Series<S> for T {
    fn run(&mut self, solution: &mut S, attempts: u64, temperature: f64, rng: &mut Rng) -> u64 {
        let mut kept = 0;
        for _ in 0..attempts {
            let allowance = temperature * rng.exponential();
            match self.attempt(solution, allowance, rng) {
                Some(rise) if rise <= allowance => {
                    solution.commit();
                    kept += 1;
                }
                Some(_) => solution.rollback(),
                None => {}
            }
        }
        kept
    }
}

struct Entry<'a, S> {
    part: Part<dyn Series<S> + Send + 'a>,
    /// After each step of this batch, at a weight of 1.
    attempts: f64,
    tried: u64,
    kept: u64,
}

pub(super) struct Tweaks<'a, S>(Vec<Entry<'a, S>>);

impl<'a, S: Reversible> Tweaks<'a, S> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn add(&mut self, name: &'static str, tweak: impl Tweak<S> + Send + 'a) {
        self.0.retain(|entry| entry.part.name != name);
        self.0.push(Entry { part: Part::new(name, Box::new(tweak)), attempts: 0.0, tried: 0, kept: 0 });
    }

    pub(super) fn handles(&mut self) -> impl Iterator<Item = Handle<'_>> {
        self.0.iter_mut().map(|entry| entry.part.handle())
    }

    pub(super) fn weights(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.0.iter().map(|entry| (entry.part.name, entry.part.weight))
    }

    pub(super) fn begin_batch(&mut self, solution: &S, cx: &Context) {
        for entry in &mut self.0 {
            entry.attempts = entry.part.inner.attempts(solution, cx);
        }
    }

    /// Returns whether any was kept.
    #[inline]
    pub(super) fn run(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        let mut has_changed = false;
        for entry in &mut self.0 {
            let attempts = entry.part.turns(entry.attempts);
            let kept = entry.part.inner.run(solution, attempts, cx.temperature(), cx.rng());
            entry.tried += attempts;
            entry.kept += kept;
            has_changed |= kept > 0;
        }
        has_changed
    }

    /// Hands its counts to the statistics.
    pub(super) fn report(&mut self, cx: &mut Context) {
        for entry in self.0.iter_mut().filter(|entry| entry.part.weight > 0.0) {
            cx.count_moves(entry.part.name, std::mem::take(&mut entry.tried), std::mem::take(&mut entry.kept));
        }
    }
}
