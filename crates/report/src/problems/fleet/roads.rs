//! A route's line on the globe.

use std::collections::HashMap;

use metaheur_routing::fleet::{Instance, RouteReport, Shape};

use crate::Checked;
use crate::tours::flattened;

/// A plan's shapes, by their vehicle and their two locations.
pub(super) struct Shapes<'a> {
    instance: &'a Instance,
    legs: HashMap<[&'a str; 3], &'a Shape>,
}

impl<'a> Shapes<'a> {
    pub(super) fn of(checked: &Checked<'a, Instance>) -> Self {
        let legs = checked.plan.shapes.iter().map(|shape| ([&*shape.vehicle, &shape.from, &shape.to], shape));
        Self { instance: checked.instance, legs: legs.collect() }
    }

    /// Longitudes and latitudes along the roads that are known, and straight elsewhere. `None` if a place has none.
    pub(super) fn line(&self, route: &RouteReport) -> Option<Vec<[f64; 2]>> {
        let locations = &self.instance.problem().locations;
        let mut line = Vec::new();
        let mut before = None;
        for place in route.events.iter().filter_map(|event| Some(&locations[event.location?])) {
            let shape = before.replace(&*place.id).and_then(|from| self.legs.get(&[&route.name, from, &place.id]));
            line.extend(shape.map(|shape| shape.points()).unwrap_or_default());
            line.push([place.lon?, place.lat?]);
        }
        line.dedup();
        Some(line)
    }

    /// The same on a map's plane. It is empty if the plan has no shapes.
    pub(super) fn flat_line(&self, route: &RouteReport) -> Vec<[f64; 2]> {
        let near = self.instance.problem().locations.first().filter(|first| first.x.is_none() && !self.legs.is_empty());
        let line =
            near.and_then(|near| Some(self.line(route)?.into_iter().map(|point| flattened(near, point)).collect()));
        line.unwrap_or_default()
    }
}
