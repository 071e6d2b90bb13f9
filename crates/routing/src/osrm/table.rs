//! The times and distances between all places, in tiles that the server takes.

use std::ops::Range;

use metaheur_files::{Result, Warning, at_most};
use serde::Deserialize;

use super::exchange::Failure;
use super::{MAX_PLACES, Point, Server};

/// A place is in doubt if its nearest road is farther than this, in metres.
const FAR: f64 = 300.0;
/// The most such places that are named.
const NAMED: usize = 10;

/// A row for each origin. A leg is infinite where there is no road.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The time of each leg.
    pub seconds: Vec<Vec<f64>>,
    /// Its length.
    pub metres: Vec<Vec<f64>>,
    /// For each place, the metres to its nearest road.
    pub snaps: Vec<f64>,
}

#[derive(Deserialize)]
struct Tile {
    durations: Vec<Vec<Option<f64>>>,
    distances: Vec<Vec<Option<f64>>>,
    #[serde(default)]
    sources: Vec<Waypoint>,
}

#[derive(Deserialize)]
struct Waypoint {
    #[serde(default)]
    distance: f64,
}

impl Server {
    /// The legs between all these places.
    ///
    /// # Errors
    /// If there are too many, or the server fails, refuses, or leaves legs out.
    pub fn table(&self, points: &[Point]) -> Result<Table> {
        let size = points.len();
        at_most(size, MAX_PLACES, "places for a road server")?;
        let zeros = vec![vec![0.0; size]; size];
        let mut table = Table { seconds: zeros.clone(), metres: zeros, snaps: vec![0.0; size] };
        self.shrinking(|places| {
            let side = if size <= places { places } else { places / 2 };
            let blocks = || (0..size).step_by(side).map(|first| first..size.min(first + side));
            blocks().try_for_each(|from| blocks().try_for_each(|to| self.fill(&mut table, points, [&from, &to])))
        })?;
        Ok(table)
    }

    fn fill(
        &self,
        table: &mut Table,
        points: &[Point],
        [from, to]: [&Range<usize>; 2],
    ) -> std::result::Result<(), Failure> {
        if from == to && from.len() == 1 {
            return Ok(());
        }
        let list = |positions: Range<usize>| positions.map(|it| it.to_string()).collect::<Vec<_>>().join(";");
        let mut asked = points[from.clone()].to_vec();
        let mut options = "annotations=duration,distance".to_owned();
        if from != to {
            asked.extend(&points[to.clone()]);
            options += &format!("&sources={}&destinations={}", list(0..from.len()), list(from.len()..asked.len()));
        }
        let tile: Tile = self.ask("table", &asked, &options)?;
        for (whole, part) in [(&mut table.seconds, tile.durations), (&mut table.metres, tile.distances)] {
            if part.len() != from.len() || part.iter().any(|row| row.len() != to.len()) {
                let what = format!("gives a table that is not the {} by {} that was asked for", from.len(), to.len());
                return Err(self.error(what, "check that it is OSRM").into());
            }
            for (row, legs) in whole[from.clone()].iter_mut().zip(part) {
                // Between places on one stretch of road, OSRM's sums can fall just below 0.
                let legs = legs.into_iter().map(|leg| leg.map_or(f64::INFINITY, |leg| leg.max(0.0)));
                row[to.clone()].iter_mut().zip(legs).for_each(|(cell, leg)| *cell = leg);
            }
        }
        table.snaps[from.clone()].iter_mut().zip(tile.sources).for_each(|(snap, source)| *snap = source.distance);
        Ok(())
    }
}

impl Table {
    /// Names the places that lie far from any road, and says so if roads are missing. `name` is given a place's position.
    #[doc(hidden)]
    pub fn warnings(&self, name: impl Fn(usize) -> String) -> Vec<Warning> {
        let mut far = self.snaps.iter().enumerate().filter(|(_, metres)| **metres > FAR);
        let remedy = "check the coordinates, and that the server's map reaches there";
        let doubt =
            |(place, metres)| Warning::new(format!("{} is {metres:.0} m from the nearest road", name(place)), remedy);
        let mut warnings: Vec<_> = far.by_ref().take(NAMED).map(doubt).collect();
        if let more @ 1.. = far.count() {
            warnings.push(Warning::new(format!("{more} more places are far from any road"), remedy));
        }
        let size = self.seconds.len();
        let mut missing =
            (0..size * size).map(|at| [at / size, at % size]).filter(|it| self.seconds[it[0]][it[1]].is_infinite());
        if let Some([from, to]) = missing.next() {
            let cause =
                format!("{} legs have no road, such as that from {} to {}", 1 + missing.count(), name(from), name(to));
            warnings.push(Warning::new(cause, remedy));
        }
        warnings
    }
}
