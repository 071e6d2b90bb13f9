//! Plain depth-first branching over warm linear solves.
//!
//! HiGHS spends tenths of a second on cuts before it branches. A small model with a tight relaxation is settled by
//! then, with a few dozen solves of under a millisecond.

use crate::job::Call;
use crate::job::{Answer, End};
use crate::{Error, Model};

/// HiGHS's own tolerance for a whole number.
const WHOLE: f64 = 1e-6;

struct Branch {
    column: usize,
    before: (f64, f64),
    untried: Option<(f64, f64)>,
}

impl Model {
    /// Makes at most `solves` linear solves. If they do not settle the model, the answer has the best values found.
    pub(crate) fn dive(&mut self, solves: u64, call: &mut Call) -> Result<Answer, Error> {
        let mut path = Vec::new();
        let answer = self.explore(solves, call, &mut path);
        path.into_iter().rev().for_each(|branch| self.columns[branch.column].bounds = branch.before);
        answer
    }

    fn explore(&mut self, solves: u64, call: &mut Call, path: &mut Vec<Branch>) -> Result<Answer, Error> {
        let (mut best, mut cutoff) = (Answer::default(), f64::INFINITY);
        for _ in 0..solves {
            let answer = self.ask(call, true)?;
            let values = match (answer.end, answer.values) {
                (End::Optimal, Some(values)) => Some((call.sign * self.cost_of(&values), values)),
                (End::Infeasible, _) => None,
                _ => break,
            };
            if let Some((cost, values)) = values.filter(|(cost, _)| *cost < cutoff) {
                best.bound.get_or_insert(cost);
                if let Some(column) = self.nearest_below_whole(&values) {
                    let (before, value) = (self.columns[column].bounds, values[column]);
                    self.columns[column].bounds.0 = value.ceil();
                    path.push(Branch { column, before, untried: Some((before.0, value.floor())) });
                    continue;
                }
                (best.values, best.found_after) = (Some(values), answer.found_after);
                cutoff = cost - call.limits.allowed_gap();
            }
            if best.bound.is_some_and(|bound| bound >= cutoff) || !self.backtrack(path) {
                best.end = if best.values.is_some() { End::Optimal } else { End::Infeasible };
                break;
            }
        }
        Ok(best)
    }

    /// The whole-number column with a fractional value that needs the least rounding up, among those of the highest priority.
    fn nearest_below_whole(&self, values: &[f64]) -> Option<usize> {
        let fractions = values.iter().map(|value| value - value.floor()).enumerate();
        let open =
            fractions.filter(|&(column, part)| self.columns[column].integer && part > WHOLE && part < 1.0 - WHOLE);
        let priority = |column: usize| self.columns[column].priority;
        open.max_by(|a, b| priority(a.0).cmp(&priority(b.0)).then(a.1.total_cmp(&b.1))).map(|(column, _)| column)
    }

    /// Moves to the deepest branch that is not yet tried, and returns whether there is one.
    fn backtrack(&mut self, path: &mut Vec<Branch>) -> bool {
        while let Some(branch) = path.last_mut() {
            let untried = branch.untried.take();
            self.columns[branch.column].bounds = untried.unwrap_or(branch.before);
            if untried.is_some() {
                return true;
            }
            path.pop();
        }
        false
    }
}
