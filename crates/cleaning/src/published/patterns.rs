//! The first step: the model (3.3) to (3.8), which evens out the days' work.

use std::time::Duration;

use metaheur::Context;
use metaheur_files::{Error, Result};
use metaheur_milp::{self as milp, Expression, Limits, Var, sum};
use metaheur_routing::days;

use crate::Change;
use crate::search::Model;

/// The limits of one solve. The paper's is the time; it is also held to a share of the time left.
const TIME: (Duration, f64) = (Duration::from_secs(10), 0.1);
const NODES: u64 = 20;

pub(super) struct Patterns {
    milp: milp::Model,
    /// By room, each pattern with its variable.
    choices: Vec<Vec<(u8, Var<bool>)>>,
    /// The least Hamming distance.
    distance: usize,
    last: Option<Vec<u8>>,
    /// Whether the cuts have left no choice. The last one is then used again.
    exhausted: bool,
}

impl Patterns {
    pub(super) fn new(model: &Model, change: Change) -> Self {
        let (mut milp, mut loads) = (milp::Model::new(), [(); 7].map(|()| Expression::default()));
        let mut choices = Vec::new();
        for room in &model.rooms {
            let choice: Vec<_> = room.patterns.iter().map(|&set| (set, milp.binary())).collect();
            milp.add(sum(choice.iter().map(|it| it.1)).equals(1)); // (3.4)
            for (day, x) in choice.iter().flat_map(|&(set, x)| days(set).map(move |day| (day, x))) {
                loads[day] +=
                    room.tasks.clone().map(|task| f64::from(model.duration(task, day)) / 1000.0).sum::<f64>() * x;
            }
            choices.push(choice);
        }
        let longest = milp.continuous(0.0..);
        for load in loads {
            milp.add(load.at_most(longest)); // (3.5)
        }
        milp.minimize(longest); // (3.3)
        let distance = match change {
            Change::Variables(count) => count as usize,
            Change::Percent(percent) => {
                (2 * choices.iter().filter(|it| it.len() > 1).count() * percent as usize).div_ceil(100)
            }
        };
        Self { milp, choices, distance, last: None, exhausted: false }
    }

    /// Each room's pattern, unlike all earlier choices while there is such a one. `None` if none was found at all.
    pub(super) fn next(&mut self, cx: &mut Context) -> Result<Option<Vec<u8>>> {
        if !self.exhausted {
            let limits = Limits::new().tolerance(1e-3).nodes(NODES);
            let limits = if cx.budget().iteration_limit().is_some() { limits } else { limits.time(TIME.0) };
            let share = if self.last.is_some() { TIME.1 } else { 0.5 };
            let outcome = self.milp.solve_in(&mut cx.phase(share), &limits).map_err(Error::internal)?;
            self.exhausted = matches!(outcome, milp::Outcome::Infeasible);
            if let Some(solution) = outcome.solution() {
                let chosen: Vec<_> = self
                    .choices
                    .iter()
                    .map(|all| all.iter().find(|it| solution.value(it.1)).unwrap_or(&all[0]))
                    .collect();
                // (3.8). A room that leaves its pattern takes another, so it counts twice.
                self.milp.add(
                    sum(chosen.iter().map(|it| it.1)).at_most(chosen.len() as f64 - self.distance.div_ceil(2) as f64),
                );
                self.last = Some(chosen.iter().map(|it| it.0).collect());
            }
        }
        Ok(self.last.clone())
    }
}
