//! A validated problem.

use metaheur_files::{Error, Locate, Result, at_most};

use super::{Node, Problem, Rounding, limits};
use crate::travel::diagonal;
use crate::vrplib::amount;

/// A problem that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    problem: Problem,
    rounding: Rounding,
    /// No leg is longer.
    pub(super) longest: f64,
}

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(mut problem: Problem) -> Result<Self> {
        let depot = problem
            .nodes
            .first_mut()
            .ok_or_else(|| Error::new("there is no depot", "list it first"))
            .within("nodes")?;
        (depot.demand, depot.service) = (0.0, 0.0);
        at_most(problem.nodes.len() - 1, limits::CUSTOMERS, "customers").within("nodes")?;
        amount(problem.capacity, limits::NUMBER).within("capacity")?;
        problem.nodes.iter().enumerate().try_for_each(|(index, node)| admit(node).within_item("nodes", index))?;
        let longest = match &problem.matrix {
            Some(matrix) => longest_of(matrix, problem.nodes.len())?,
            None => amount(diagonal(&points(&problem.nodes)), limits::LEG).within("nodes")?,
        };
        let usual = match problem.nodes.iter().any(|node| node.window.is_some()) {
            _ if problem.matrix.is_some() => Rounding::Exact,
            true => Rounding::Dimacs,
            false => Rounding::Nearest,
        };
        Ok(Self { rounding: problem.rounding.unwrap_or(usual), longest: longest + 1.0, problem })
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The number of customers.
    pub fn customers(&self) -> usize {
        self.problem.nodes.len() - 1
    }

    /// The rounding in force.
    pub fn rounding(&self) -> Rounding {
        self.rounding
    }

    /// The same problem under another rounding.
    #[must_use]
    pub fn with_rounding(mut self, rounding: Rounding) -> Self {
        (self.problem.rounding, self.rounding) = (Some(rounding), rounding);
        self
    }

    /// The rounded length of a leg.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline]
    pub fn leg(&self, from: usize, to: usize) -> f64 {
        let length = self.length(from, to);
        match self.rounding {
            // The margin keeps a length of whole tenths that a float falls just short of.
            Rounding::Dimacs => (10.0 * length + 1e-9) as i64 as f64 / 10.0,
            Rounding::Nearest => (length + 0.5) as i64 as f64,
            Rounding::Exact => length,
        }
    }

    /// Before it is rounded.
    #[inline]
    pub(super) fn length(&self, from: usize, to: usize) -> f64 {
        let [a, b] = [from, to].map(|node| &self.problem.nodes[node]);
        match &self.problem.matrix {
            Some(_) if from == to => 0.0,
            Some(matrix) => matrix[from][to],
            None => ((a.x - b.x).powi(2) + (a.y - b.y).powi(2)).sqrt(),
        }
    }

    pub(super) fn window(&self, node: usize) -> [f64; 2] {
        self.problem.nodes[node].window.unwrap_or([0.0, f64::INFINITY])
    }
}

pub(super) fn points(nodes: &[Node]) -> Vec<[f64; 3]> {
    nodes.iter().map(|node| [node.x, node.y, 0.0]).collect()
}

fn admit(node: &Node) -> Result<()> {
    [node.x, node.y].iter().try_for_each(|it| amount(it.abs(), limits::NUMBER).map(drop))?;
    amount(node.demand, limits::NUMBER).within("demand")?;
    amount(node.service, limits::NUMBER).within("service")?;
    let Some([ready, due]) = node.window else { return Ok(()) };
    if amount(ready, limits::NUMBER).within("window")? > amount(due, limits::NUMBER).within("window")? {
        return Err(
            Error::new(format!("the window from {ready} to {due} is empty"), "write its start first").within("window")
        );
    }
    Ok(())
}

fn longest_of(matrix: &[Vec<f64>], size: usize) -> Result<f64> {
    if matrix.len() != size || matrix.iter().any(|row| row.len() != size) {
        return Err(
            Error::new(format!("it is not {size} by {size}"), "give a row and a column for each node").within("matrix")
        );
    }
    let mut longest = 0.0;
    for (from, row) in matrix.iter().enumerate() {
        for (to, &leg) in row.iter().enumerate() {
            if !(0.0..=longest).contains(&leg) && to != from {
                longest = amount(leg, limits::LEG).within(format_args!("matrix[{from}][{to}]"))?;
            }
        }
    }
    Ok(longest)
}
