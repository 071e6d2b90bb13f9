//! Signs that a problem is not what was meant.

use metaheur_files::Warning;
use metaheur_routing::travel::look_like_degrees;

use crate::{Building, Instance};

/// Hours that are written as numbers all fall within this many minutes after midnight.
const HOURS_AS_MINUTES: i32 = 48;

impl Instance {
    /// Says so if there is nothing to plan, if the coordinates look like degrees, or if times look like hours.
    pub fn warnings(&self) -> Vec<Warning> {
        let problem = self.problem();
        let empty = (self.visits() == 0).then(|| Warning::nothing_to_plan("no room has a task"));
        let points: Vec<_> = problem.locations.iter().map(|it| [it.x.to_f64(), it.y.to_f64(), 0.0]).collect();
        let degrees = look_like_degrees(&points).then(|| {
            let cause = "the coordinates look like degrees of latitude and longitude, and are taken for a floor plan";
            Warning::new(cause, "give them in metres")
        });
        empty.into_iter().chain(degrees).chain(problem.buildings.iter().find_map(closes_at_night)).collect()
    }
}

fn closes_at_night(Building { id, hours: [opens, closes], .. }: &Building) -> Option<Warning> {
    let cause = format!("the building {id} is open only from {opens} to {closes}");
    let remedy = "a number is minutes after midnight, so write a time as in 06:00";
    (closes.0 <= HOURS_AS_MINUTES.into()).then(|| Warning::new(cause, remedy))
}
