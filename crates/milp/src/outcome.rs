//! What a solve returns.

use std::time::Duration;

use crate::variable::Key;
use crate::{Expression, Row, Value, Var};

/// How a solve ended. Only the two variants with a [`Solution`] have values.
#[derive(Clone, Debug)]
#[must_use]
pub enum Outcome {
    /// No solution is better, within the [tolerance](crate::Limits::tolerance).
    Optimal(Solution),
    /// A limit came first.
    Feasible {
        /// The best solution found.
        solution: Solution,
        /// No solution is better than this.
        bound: Option<f64>,
    },
    /// No solution exists.
    Infeasible,
    /// There are solutions, and no limit to how good they get.
    Unbounded,
    /// A limit came before any solution.
    Stopped {
        /// No solution is better than this.
        bound: Option<f64>,
    },
}

impl Outcome {
    /// The best solution, if one was found.
    pub fn solution(&self) -> Option<&Solution> {
        match self {
            Self::Optimal(solution) | Self::Feasible { solution, .. } => Some(solution),
            _ => None,
        }
    }

    /// An objective that no solution beats by more than the [tolerance](crate::Limits::tolerance), if one is known.
    pub fn bound(&self) -> Option<f64> {
        match self {
            Self::Optimal(solution) => Some(solution.objective),
            Self::Feasible { bound, .. } | Self::Stopped { bound } => *bound,
            _ => None,
        }
    }
}

/// Values that keep every constraint, to within 10⁻⁶.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) model: u32,
    pub(crate) objective: f64,
    pub(crate) values: Vec<f64>,
    /// Both are empty unless this is the optimum of a linear model.
    pub(crate) duals: Vec<f64>,
    pub(crate) reduced_costs: Vec<f64>,
    pub(crate) found_after: Duration,
}

impl Solution {
    /// The objective's value.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// A variable's value, or `None` if it is another model's or was added after the solve.
    pub fn get<T: Value>(&self, variable: Var<T>) -> Option<T> {
        self.look_up(&self.values, variable.0).map(T::from_f64)
    }

    /// A variable's value.
    ///
    /// # Panics
    /// Where [`get`](Self::get) has none.
    pub fn value<T: Value>(&self, variable: Var<T>) -> T {
        self.get(variable).expect("the variable was in the model when it was solved")
    }

    /// An expression's value, or `None` if one of its variables has none.
    pub fn evaluate(&self, expression: &Expression) -> Option<f64> {
        let term = |&(key, coefficient): &(Key, f64)| Some(coefficient * self.look_up(&self.values, key)?);
        Some(expression.constant + expression.terms.iter().map(term).sum::<Option<f64>>()?)
    }

    /// The objective's change for each unit added to the row's right side. Only a linear model's optimum has one.
    pub fn dual(&self, row: Row) -> Option<f64> {
        self.look_up(&self.duals, row.0)
    }

    /// The objective's change for each unit added to the variable. Only a linear model's optimum has one.
    pub fn reduced_cost(&self, variable: Var<f64>) -> Option<f64> {
        self.look_up(&self.reduced_costs, variable.0)
    }

    /// The time from the start of the solve until this solution was found.
    pub fn found_after(&self) -> Duration {
        self.found_after
    }

    fn look_up(&self, list: &[f64], key: Key) -> Option<f64> {
        list.get(key.index as usize).copied().filter(|_| key.model == self.model)
    }
}
