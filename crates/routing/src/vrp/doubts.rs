//! Signs that a problem is not what was meant.

use metaheur_files::Warning;

use super::instance::points;
use super::{Instance, Rounding};
use crate::travel::{degrees, look_like_degrees};

/// Rounding matters where its step is more than this share of the mean way out.
const COARSE: f64 = 0.1;

impl Instance {
    /// Says so if there is nothing to plan, if the coordinates look like degrees, or if a rounding that was not asked for is
    /// coarse beside the legs.
    pub fn warnings(&self) -> Vec<Warning> {
        let problem = self.problem();
        let empty = (self.customers() == 0).then(|| Warning::nothing_to_plan("there is no customer"));
        let is_globe = problem.matrix.is_none() && look_like_degrees(&points(&problem.nodes));
        let globe = is_globe.then(|| degrees("project them to metres, or give a matrix of distances"));
        empty.into_iter().chain(globe).chain(self.coarse_rounding()).collect()
    }

    fn coarse_rounding(&self) -> Option<Warning> {
        let step = match self.rounding() {
            Rounding::Dimacs if self.problem().rounding.is_none() => 0.1,
            Rounding::Nearest if self.problem().rounding.is_none() => 1.0,
            _ => return None,
        };
        let customers = || 1..=self.customers();
        let mean = customers().map(|customer| self.length(0, customer)).sum::<f64>() / self.customers() as f64;
        let is_changed = customers().any(|customer| (self.leg(0, customer) - self.length(0, customer)).abs() > 1e-9);
        let cause = match customers().all(|customer| self.leg(0, customer) == 0.0) {
            true => "all legs from the depot round to 0".to_owned(),
            false => {
                format!("legs are rounded to steps of {step}, and the mean one from the depot is only {mean:.2} long")
            }
        };
        (is_changed && step > COARSE * mean).then(|| Warning::new(cause, "choose the rounding with --round exact"))
    }
}
