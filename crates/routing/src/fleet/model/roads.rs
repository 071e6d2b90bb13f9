//! One profile's legs in whole numbers.

use crate::engine::{NO_WAY, Table, up};
use crate::fleet::instance::Instance;

#[derive(Debug)]
pub(crate) struct Roads<'a> {
    pub(crate) distances: Table<'a>,
    /// `None` if they are the distances.
    pub(crate) times: Option<Table<'a>>,
}

impl<'a> Roads<'a> {
    /// Between locations, by their positions in this list. `None` is an open end.
    pub(crate) fn between(instance: &'a Instance, profile: usize, locations: &[Option<usize>]) -> Self {
        let legs = instance.legs(profile);
        let scale = instance.scales.leg;
        let distances = table(locations.to_vec(), scale, move |from, to| legs.distance(from, to));
        let times = || table(locations.to_vec(), scale, move |from, to| legs.time(from, to));
        Self { distances, times: (!legs.times_are_distances()).then(times) }
    }

    #[inline]
    pub(crate) fn drive(&self, from: u32, to: u32) -> i32 {
        self.times.as_ref().unwrap_or(&self.distances).get(from, to)
    }
}

fn table<'a>(
    locations: Vec<Option<usize>>,
    scale: f64,
    leg: impl Fn(usize, usize) -> f64 + Send + Sync + 'a,
) -> Table<'a> {
    Table::new(locations.len(), move |from, to| {
        match locations[from].zip(locations[to]).map(|(from, to)| leg(from, to)) {
            Some(f64::INFINITY) => NO_WAY,
            Some(length) => up(scale * length) as i32,
            None => 0,
        }
    })
}
