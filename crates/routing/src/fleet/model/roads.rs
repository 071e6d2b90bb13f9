//! One profile's legs in whole numbers, at one pace.

use std::sync::Arc;

use super::Model;
use crate::engine::{NO_WAY, Table, up};
use crate::fleet::instance::Instance;
use crate::fleet::route::Size;

/// The most tables of times that are stored, since each vehicle might have its own pace.
const STORED: usize = 24;

#[derive(Debug)]
pub(crate) struct Roads<'a> {
    pub(crate) profile: usize,
    pace: f64,
    pub(crate) distances: Arc<Table<'a>>,
    /// `None` if they are the distances.
    pub(crate) times: Option<Table<'a>>,
    pub(crate) tolls: Option<Arc<Table<'a>>>,
    pub(crate) has_gaps: bool,
}

impl<'a> Roads<'a> {
    /// The distances between locations by their positions in a list, and the times unless they are the same.
    pub(crate) fn between(&self, instance: &'a Instance, places: &[Option<usize>]) -> (Table<'a>, Option<Table<'a>>) {
        let legs = instance.legs(self.profile);
        let pace = self.pace;
        let distances = whole(instance, places, 1.0, move |from, to| legs.distance(from, to));
        let times = || whole(instance, places, pace, move |from, to| legs.time(from, to));
        (Table::new(places.len(), distances), self.times.as_ref().map(|_| Table::new(places.len(), times())))
    }

    #[inline]
    pub(crate) fn times(&self) -> &Table<'a> {
        self.times.as_ref().unwrap_or(&self.distances)
    }

    #[inline]
    pub(crate) fn drive(&self, from: u32, to: u32) -> i32 {
        self.times().get(from, to)
    }

    #[inline]
    pub(crate) fn toll(&self, from: u32, to: u32) -> i64 {
        self.tolls.as_ref().map_or(0, |tolls| tolls.get(from, to).into())
    }

    #[inline]
    pub(crate) fn leg(&self, from: u32, to: u32) -> Size {
        let distance = self.distances.get(from, to);
        let driving = self.times.as_ref().map_or(distance, |times| times.get(from, to));
        Size { distance: distance.into(), driving: driving.into(), tolls: self.toll(from, to), ..Size::default() }
    }
}

impl Model<'_> {
    /// The position of such roads, which are added if they are new. Those of one profile share all but their times.
    pub(super) fn roads_of(&mut self, profile: usize, pace: f64) -> usize {
        if let Some(known) = self.roads.iter().position(|it| it.profile == profile && it.pace == pace) {
            return known;
        }
        let instance = self.instance;
        let legs = instance.legs(profile);
        let places: Vec<_> = (0..instance.problem().locations.len()).map(Some).chain([None]).collect();
        let size = places.len();
        let distances = || Table::new(size, whole(instance, &places, 1.0, move |from, to| legs.distance(from, to)));
        let tolls = || Table::new(size, whole(instance, &places, 1.0, move |from, to| legs.toll(from, to)));
        let times = || match whole(instance, &places, pace, move |from, to| legs.time(from, to)) {
            leg if self.roads.len() < STORED => Table::new(size, leg),
            leg => Table::storing(0, size, leg),
        };
        let twin = self.roads.iter().find(|it| it.profile == profile);
        let roads = Roads {
            profile,
            pace,
            distances: twin.map_or_else(|| Arc::new(distances()), |twin| twin.distances.clone()),
            times: (!legs.times_are_distances() || pace != 1.0).then(times),
            tolls: twin.map_or_else(|| legs.travel.tolls.as_ref().map(|_| Arc::new(tolls())), |it| it.tolls.clone()),
            has_gaps: twin.map_or_else(|| legs.lacks_roads(), |twin| twin.has_gaps),
        };
        self.roads.push(roads);
        self.roads.len() - 1
    }
}

/// A leg in the search's units, by the positions of its ends in `places`. `None` is an open end.
fn whole<F: Fn(usize, usize) -> f64>(
    instance: &Instance,
    places: &[Option<usize>],
    factor: f64,
    leg: F,
) -> impl Fn(usize, usize) -> i32 + use<F> {
    let scale = instance.scales.leg * factor;
    let places = places.to_vec();
    move |from, to| match places[from].zip(places[to]).map(|(from, to)| leg(from, to)) {
        Some(f64::INFINITY) => NO_WAY,
        Some(length) => up(scale * length) as i32,
        None => 0,
    }
}
