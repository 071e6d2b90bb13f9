//! Iterated local search.

use crate::perturb::Verdict;
use crate::{Acceptance, Context, Improve, Perturbation, Solution, Strategy, Walk};

/// Iterated local search: descend; then, over and over, perturb a copy, descend, and decide whether to go on from it.
///
/// See Lourenço, Martin and Stützle, "Iterated local search" (2003).
#[derive(Clone, Debug)]
pub struct Ils<S, I, P, A> {
    descent: I,
    perturbation: P,
    acceptance: A,
    /// Kept between iterations for its buffers.
    candidate: Option<S>,
}

impl<S: Solution, I: Improve<S>, P: Perturbation<S>, A: Acceptance<S::Cost>> Ils<S, I, P, A> {
    /// Puts the three parts together.
    pub fn new(descent: I, perturbation: P, acceptance: A) -> Self {
        Self { descent, perturbation, acceptance, candidate: None }
    }
}

impl<S: Solution, I: Improve<S>, P: Perturbation<S>, A: Acceptance<S::Cost>> Strategy<S> for Ils<S, I, P, A> {
    fn start(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        walk.change(|solution| {
            self.descent.improve(solution, cx);
        });
    }

    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        let candidate = self.candidate.get_or_insert_with(|| walk.current().clone());
        candidate.copy_from(walk.current());
        self.perturbation.perturb(candidate, cx);
        self.descent.improve(candidate, cx);

        let cost = candidate.cost();
        let current = walk.cost();
        let best = walk.best_cost();
        let accepted = self.acceptance.accept(cost, current, best, cx);
        self.perturbation.learn(Verdict::of(cost, current, best, accepted));
        if accepted {
            walk.move_to(candidate, cost);
        } else {
            walk.offer(candidate, cost);
        }
    }
}
