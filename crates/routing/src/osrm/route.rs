//! The roads along a route.

use metaheur_files::Result;
use serde::Deserialize;

use super::exchange::Failure;
use super::{Point, Server};

/// Each leg has its own line only in its steps. A vehicle may turn at a stop, as in a table.
const OPTIONS: &str = "steps=true&overview=false&alternatives=false&continue_straight=false";

#[derive(Deserialize)]
struct Answer {
    routes: Vec<Route>,
}

#[derive(Deserialize)]
struct Route {
    legs: Vec<Leg>,
}

#[derive(Deserialize)]
struct Leg {
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    geometry: String,
}

impl Server {
    /// The line of each leg of a drive through these places.
    ///
    /// # Errors
    /// If the server fails, refuses, or leaves legs out.
    pub fn legs(&self, points: &[Point]) -> Result<Vec<Vec<Point>>> {
        self.shrinking(|places| {
            let mut lines = Vec::new();
            for first in (0..points.len().saturating_sub(1)).step_by(places - 1) {
                lines.extend(self.stretch(&points[first..points.len().min(first + places)])?);
            }
            Ok(lines)
        })
    }

    fn stretch(&self, points: &[Point]) -> std::result::Result<Vec<Vec<Point>>, Failure> {
        let answer: Answer = self.ask("route", points, OPTIONS)?;
        let route = answer.routes.first().filter(|route| route.legs.len() + 1 == points.len());
        let lines = route.and_then(|route| route.legs.iter().map(line).collect());
        Ok(lines.ok_or_else(|| self.error("gives a route that lacks legs", "check that it is OSRM"))?)
    }
}

fn line(leg: &Leg) -> Option<Vec<Point>> {
    let steps: Option<Vec<_>> = leg.steps.iter().map(|step| crate::lines::decode(&step.geometry)).collect();
    let mut line = steps?.concat();
    line.dedup();
    Some(line)
}
