//! The current and best solutions, and the trait for methods that move them.

use crate::cost::is_lower;
use crate::{Context, Cost, Neighborhood, Reversible, Solution};

/// A search method, cut into iterations so that [`Search`](crate::Search) can stop, watch and parallelise it.
///
/// The [front page](crate) lists those that the crate has.
pub trait Strategy<S: Solution> {
    /// Prepares for the first iteration, for instance by a descent.
    fn start(&mut self, _walk: &mut Walk<S>, _cx: &mut Context) {}

    /// One outer round: a kick and its descent, or a batch of moves.
    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context);

    /// Called when another thread's solution has become the walk's best. By default the walk goes on from it.
    fn adopt(&mut self, walk: &mut Walk<S>) {
        walk.return_to_best();
    }
}

/// Where a search is, and the best place that it has been.
#[derive(Clone, Debug)]
pub struct Walk<S: Solution> {
    current: S,
    cost: S::Cost,
    best: S,
    best_cost: S::Cost,
    bound: Option<S::Cost>,
    /// `current` is the best and `best` is stale: a run of improvements costs one copy, at its end.
    unsaved: bool,
}

impl<S: Solution> Walk<S> {
    /// A walk that stands at `start`.
    pub fn new(start: S) -> Self {
        let cost = start.cost();
        Self { best: start.clone(), current: start, cost, best_cost: cost, bound: None, unsaved: false }
    }

    /// The current solution.
    pub fn current(&self) -> &S {
        &self.current
    }

    /// The current solution's cost.
    pub fn cost(&self) -> S::Cost {
        self.cost
    }

    /// The best solution so far.
    pub fn best(&self) -> &S {
        if self.unsaved { &self.current } else { &self.best }
    }

    /// The best solution's cost.
    pub fn best_cost(&self) -> S::Cost {
        self.best_cost
    }

    /// The highest bound that was proved.
    pub fn bound(&self) -> Option<S::Cost> {
        self.bound
    }

    /// Notes a proof that no solution costs less than `bound`. The search ends when its best solution meets it.
    pub fn prove(&mut self, bound: S::Cost) {
        self.bound = self.bound.max(Some(bound));
    }

    /// Changes the current solution in any way, and then asks it for its cost.
    pub fn change(&mut self, change: impl FnOnce(&mut S)) {
        self.save();
        change(&mut self.current);
        self.arrive(self.current.cost());
    }

    /// Changes the current solution by a move whose delta is known.
    #[inline]
    pub fn step(&mut self, delta: S::Cost, apply: impl FnOnce(&mut S)) {
        let cost = self.cost + delta;
        if self.unsaved && cost > self.best_cost {
            self.save();
        }
        apply(&mut self.current);
        // A sum that rounds, or that has been infinite, is not trusted with a new best.
        let is_doubted = !S::Cost::IS_EXACT && (is_lower(cost, self.best_cost) || !cost.magnitude().is_finite());
        self.arrive(if is_doubted { self.current.cost() } else { cost });
    }

    /// Makes a move of a neighbourhood, and trusts its delta unless that [estimates](Neighborhood::ESTIMATES).
    #[inline]
    pub fn apply<N: Neighborhood<S>>(&mut self, neighborhood: &N, step: N::Move, delta: S::Cost) {
        if N::ESTIMATES {
            self.change(|solution| neighborhood.apply(solution, step));
        } else {
            self.step(delta, |solution| neighborhood.apply(solution, step));
        }
    }

    /// Goes on from another solution, whose cost is known, and leaves the current one in its place.
    pub fn move_to(&mut self, other: &mut S, cost: S::Cost) {
        if cost > self.best_cost {
            self.save();
        }
        std::mem::swap(&mut self.current, other);
        self.arrive(cost);
    }

    /// Goes back to the best solution.
    pub fn return_to_best(&mut self) {
        if !self.unsaved {
            self.current.copy_from(&self.best);
            self.cost = self.best_cost;
        }
    }

    /// Keeps a copy of a solution found elsewhere if it is a new best, and returns whether it was.
    pub fn offer(&mut self, solution: &S, cost: S::Cost) -> bool {
        let better = is_lower(cost, self.best_cost);
        if better {
            self.best.copy_from(solution);
            self.best_cost = cost;
            self.unsaved = false;
        }
        better
    }

    /// Works out the best cost from scratch. If it was off, the current one is worked out too, and the old one returned.
    pub(crate) fn audit(&mut self) -> Option<S::Cost> {
        let truth = self.best().evaluate();
        let claimed = Some(std::mem::replace(&mut self.best_cost, truth)).filter(|&claimed| claimed != truth)?;
        self.arrive(self.current.evaluate());
        Some(claimed)
    }

    /// Drops what rounding has added to the current cost.
    pub(crate) fn refresh(&mut self) {
        self.arrive(self.current.cost());
    }

    pub(crate) fn into_best(self) -> S {
        if self.unsaved { self.current } else { self.best }
    }

    #[inline]
    fn arrive(&mut self, cost: S::Cost) {
        self.cost = cost;
        if is_lower(cost, self.best_cost) {
            self.best_cost = cost;
            self.unsaved = true;
        }
    }

    fn save(&mut self) {
        if std::mem::take(&mut self.unsaved) {
            self.best.copy_from(&self.current);
        }
    }
}

impl<S: Reversible> Walk<S> {
    /// Like [`change`](Self::change), for one that says whether it has left the solution changed. It is handed a way to
    /// offer what it is about to roll back.
    #[inline]
    pub(crate) fn attempt(&mut self, change: impl FnOnce(&mut S, &mut dyn FnMut(&S)) -> bool) {
        self.save();
        let mut offer = |candidate: &S| {
            let cost = candidate.cost();
            if is_lower(cost, self.best_cost) {
                self.best.copy_from(candidate);
                self.best.commit();
                self.best_cost = cost;
            }
        };
        if change(&mut self.current, &mut offer) {
            self.arrive(self.current.cost());
        }
    }
}
