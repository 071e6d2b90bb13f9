//! What a large neighbourhood search asks of a solution and of its operators.

use std::fmt::{self, Debug};

use crate::{Context, Reversible};

/// Takes parts out of a solution, which notes what is unplaced. A closure `|solution: &mut S, cx: &mut Context|` is one.
pub trait Destroy<S> {
    /// Makes the change, and does not commit it.
    fn destroy(&mut self, solution: &mut S, cx: &mut Context);
}

impl<S, F: FnMut(&mut S, &mut Context)> Destroy<S> for F {
    fn destroy(&mut self, solution: &mut S, cx: &mut Context) {
        self(solution, cx);
    }
}

/// Puts the unplaced parts back, in an order of its own. A closure with the arguments of [`repair`](Self::repair) is one.
pub trait Repair<S> {
    /// Makes the change, and does not commit it. Most steps are refused, so giving up once the limit is passed pays well.
    fn repair(&mut self, solution: &mut S, limit: Limit<S>, cx: &mut Context) -> Repaired;
}

impl<S, F: FnMut(&mut S, Limit<S>, &mut Context) -> Repaired> Repair<S> for F {
    fn repair(&mut self, solution: &mut S, limit: Limit<S>, cx: &mut Context) -> Repaired {
        self(solution, limit, cx)
    }
}

/// How a repair ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub enum Repaired {
    /// It has put back what it could, and the solution is a candidate.
    Whole,
    /// The step is to be rolled back.
    GaveUp,
}

/// How far the price may rise in this step, as far as the acceptance rule knows that beforehand.
pub struct Limit<'l, S> {
    room: &'l dyn Fn(&S) -> f64,
    allowance: f64,
}

impl<'l, S> Limit<'l, S> {
    /// A limit from what [`room`](Self::room) and [`allowance`](Self::allowance) say, for calling a repair directly.
    pub fn new(room: &'l dyn Fn(&S) -> f64, allowance: f64) -> Self {
        Self { room, allowance }
    }

    /// No limit.
    pub fn none() -> Self {
        Self { room: &|_| f64::INFINITY, allowance: f64::INFINITY }
    }

    /// How much the price of a partly repaired solution may still rise. It is infinite if there is no limit.
    #[inline]
    pub fn room(&self, solution: &S) -> f64 {
        (self.room)(solution)
    }

    /// Whether the solution would be refused, even if the rest of the repair cost nothing.
    #[inline]
    pub fn is_passed(&self, solution: &S) -> bool {
        self.room(solution) < 0.0
    }

    /// The room that the solution had before the step.
    pub fn allowance(&self) -> f64 {
        self.allowance
    }
}

impl<S> Clone for Limit<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Limit<'_, S> {}

impl<S> Debug for Limit<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limit").field("allowance", &self.allowance).finish_non_exhaustive()
    }
}

/// Two operators as a perturbation: one step that is committed whatever it costs, unless the repair gives up.
pub fn rebuild<S: Reversible>(
    solution: &mut S,
    destroy: &mut impl Destroy<S>,
    repair: &mut impl Repair<S>,
    cx: &mut Context,
) {
    destroy.destroy(solution, cx);
    match repair.repair(solution, Limit::none(), cx) {
        Repaired::Whole => solution.commit(),
        Repaired::GaveUp => solution.rollback(),
    }
}
