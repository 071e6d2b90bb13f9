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
pub struct Schedule<'a>(pub(super) schedule::Schedule<'a, WIDEST>);

impl<'a> Schedule<'a> {
    /// Outsources some large jobs, and puts each of the others on its first possible day.
    pub fn greedy(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        Self(schedule::Schedule::greedy(&model.0, rng))
    }

    /// The plan, by day.
    pub fn plan(&self) -> Plan {
        self.0.plan()
    }
}

impl Solution for Schedule<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        self.0.evaluate()
    }

    fn copy_from(&mut self, source: &Self) {
        self.0.copy_from(&source.0);
    }
}
