//! A search for those who do not want to choose one.

use super::{Assignment, Change, Flip, Permutation, Reverse, Shift, Subset, Swap};
use crate::{Annealing, Budget, Context, Cost, Outcome, Search, Solution, Strategy, Walk};

/// The draws of each kind of move in a round, and the rounds of an iteration.
const DRAWS: u64 = 30;
const ROUNDS: usize = 10;

impl<C: Cost> Permutation<'_, C> {
    /// Anneals with the usual moves and seed 0, until the budget ends it. An iteration is 900 moves.
    pub fn solve(self, budget: Budget) -> Outcome<Self> {
        anneal(self, budget, || Annealing::new().moves(Swap, DRAWS).moves(Reverse, DRAWS).moves(Shift, DRAWS))
    }
}

impl<C: Cost> Assignment<'_, C> {
    /// Anneals with the usual moves and seed 0, until the budget ends it. An iteration is 600 moves.
    pub fn solve(self, budget: Budget) -> Outcome<Self> {
        anneal(self, budget, || Annealing::new().moves(Change, DRAWS).moves(Swap, DRAWS))
    }
}

impl<C: Cost> Subset<'_, C> {
    /// Anneals with the usual moves and seed 0, until the budget ends it. An iteration is 600 moves.
    pub fn solve(self, budget: Budget) -> Outcome<Self> {
        anneal(self, budget, || Annealing::new().moves(Flip, DRAWS).moves(Swap, DRAWS))
    }
}

fn anneal<'a, S: Solution>(start: S, budget: Budget, moves: impl Fn() -> Annealing<'a, S>) -> Outcome<S> {
    let frozen = moves().rounds(ROUNDS).temperatures(0.0, 0.0);
    Search::new(budget).run(start, AfterDescent { frozen, annealing: moves().rounds(ROUNDS) })
}

/// Temperatures are fitted to the rises around a solution, and a first one may have none. So it goes downhill before that.
struct AfterDescent<'a, S> {
    frozen: Annealing<'a, S>,
    annealing: Annealing<'a, S>,
}

impl<S: Solution> Strategy<S> for AfterDescent<'_, S> {
    fn start(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        self.frozen.iterate(walk, cx);
    }

    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        self.annealing.iterate(walk, cx);
    }
}
