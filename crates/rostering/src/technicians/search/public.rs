//! The model and the schedule as users get them: for any instance, and without a word of how skills are packed.

use metaheur::{Rng, Solution};

use super::model::{self, WIDEST};
use super::{Score, schedule};
use crate::technicians::{Instance, Plan};

/// What does not change during a search.
#[derive(Debug)]
pub struct Model<'a>(model::Model<'a, WIDEST>);

impl<'a> Model<'a> {
    /// Compiles an instance.
    pub fn new(instance: &'a Instance) -> Self {
        Self(model::Model::packed(instance))
    }
}

/// Teams that keep every rule among their jobs. Other jobs are outsourced, or wait.
#[derive(Clone, Debug)]
pub struct Schedule<'a>(pub(in crate::technicians) Packed<'a>);

/// A schedule for each number of words that a set of skills can take.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "milp"), allow(dead_code))]
pub(in crate::technicians) enum Packed<'a> {
    One(schedule::Schedule<'a, 1>),
    Two(schedule::Schedule<'a, 2>),
    Widest(schedule::Schedule<'a, WIDEST>),
}

/// Evaluates an expression with the schedule of a `Packed`, whichever it is.
macro_rules! with_schedule {
    ($packed:expr, $schedule:ident => $body:expr) => {
        match $packed {
            crate::technicians::search::Packed::One($schedule) => $body,
            crate::technicians::search::Packed::Two($schedule) => $body,
            crate::technicians::search::Packed::Widest($schedule) => $body,
        }
    };
}
pub(in crate::technicians) use with_schedule;

impl<'a> Schedule<'a> {
    /// Outsources some large jobs, and puts each of the others on its first possible day.
    pub fn greedy(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        Self(Packed::Widest(schedule::Schedule::greedy(&model.0, rng)))
    }

    /// The plan, by day.
    pub fn plan(&self) -> Plan {
        with_schedule!(&self.0, schedule => schedule.plan())
    }
}

impl Solution for Schedule<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        with_schedule!(&self.0, schedule => schedule.evaluate())
    }

    fn copy_from(&mut self, source: &Self) {
        match (&mut self.0, &source.0) {
            (Packed::One(own), Packed::One(other)) => own.copy_from(other),
            (Packed::Two(own), Packed::Two(other)) => own.copy_from(other),
            (Packed::Widest(own), Packed::Widest(other)) => own.copy_from(other),
            (own, other) => own.clone_from(other),
        }
    }
}
