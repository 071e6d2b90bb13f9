//! The distance and time of each leg, under one way to travel.

use metaheur_files::{Error, Locate, Result};

use super::limits;
use super::problem::{Matrix, Metric, Rounding, Travel};
use crate::engine::Plane;
use crate::travel::{self, Location};

/// The locations' coordinates. They are empty if any lacks them.
#[derive(Clone, Debug)]
pub(super) struct Points {
    pub(super) points: Vec<[f64; 3]>,
    pub(super) is_globe: bool,
}

impl Points {
    /// `are_needed` makes a location without coordinates an error.
    pub(super) fn new(locations: &[Location], are_needed: bool) -> Result<Self> {
        let is_globe = locations.first().is_some_and(|first| first.lat.is_some() && first.x.is_none());
        let point = |location: &Location| {
            let point = travel::point(location, is_globe)?;
            point.iter().try_for_each(|it| up_to(it.abs(), limits::NUMBER)).map(|()| point)
        };
        match metaheur_files::each("locations", locations, point) {
            Ok(points) => Ok(Self { points, is_globe }),
            Err(error) if are_needed => Err(error),
            Err(_) => Ok(Self { points: Vec::new(), is_globe }),
        }
    }
}

pub(super) fn up_to(number: f64, limit: f64) -> Result<()> {
    crate::vrplib::amount(number, limit).map(drop)
}

/// A missing road is infinite in both distance and time.
#[derive(Clone, Copy)]
pub(super) struct Legs<'a> {
    pub(super) travel: &'a Travel,
    pub(super) points: &'a Points,
}

impl Legs<'_> {
    #[inline]
    pub(super) fn distance(self, from: usize, to: usize) -> f64 {
        let Travel { times, distances, .. } = self.travel;
        let length = match (distances, times) {
            _ if self.is_no_leg(from, to) => 0.0,
            _ if self.toll(from, to).is_infinite() => return f64::INFINITY,
            (_, Some(times)) if times.rows()[from][to].is_infinite() => return f64::INFINITY,
            (Some(distances), _) => distances.rows()[from][to],
            (None, Some(times)) if self.points.points.is_empty() => times.rows()[from][to],
            (None, _) => self.measured(self.points.points[from], self.points.points[to]),
        };
        if length.is_finite() { rounded(length, self.travel.rounding) } else { length }
    }

    #[inline]
    pub(super) fn time(self, from: usize, to: usize) -> f64 {
        let distance = self.distance(from, to);
        match &self.travel.times {
            Some(times) if distance.is_finite() && !self.is_no_leg(from, to) => times.rows()[from][to],
            _ => distance / self.travel.speed.unwrap_or(1.0),
        }
    }

    #[inline]
    pub(super) fn toll(self, from: usize, to: usize) -> f64 {
        self.travel.tolls.as_ref().filter(|_| !self.is_no_leg(from, to)).map_or(0.0, |tolls| tolls.rows()[from][to])
    }

    #[inline]
    fn is_no_leg(self, from: usize, to: usize) -> bool {
        from == to && !self.travel.diagonal
    }

    pub(super) fn times_are_distances(self) -> bool {
        self.travel.speed == Some(1.0)
    }

    /// Whether nearer points have shorter legs.
    pub(super) fn follows_points(self) -> bool {
        self.travel.times.is_none() && self.travel.distances.is_none()
    }

    /// Some of the points with distances in `scale` parts of a unit, if those are straight lines.
    pub(super) fn plane(self, points: &[[f64; 3]], scale: f64) -> Option<Plane> {
        let rounding = match self.travel.rounding {
            Rounding::Exact | Rounding::Thousandths => None,
            Rounding::Dimacs => Some((0.1, 0.0)),
            Rounding::Nearest => Some((1.0, 0.5)),
            Rounding::Up => return None,
        };
        let is_flat = self.travel.metric == Metric::Straight && !self.points.is_globe;
        is_flat.then(|| Plane::new(points, scale, rounding))
    }

    pub(super) fn lacks_roads(self) -> bool {
        let lacks = |(from, row): (usize, &Vec<f64>)| {
            row.iter().enumerate().any(|(to, it)| it.is_infinite() && !self.is_no_leg(from, to))
        };
        self.matrices().any(|(_, matrix)| matrix.rows().iter().enumerate().any(lacks))
    }

    fn matrices(&self) -> impl Iterator<Item = (&'static str, &Matrix)> {
        let named =
            [("times", &self.travel.times), ("distances", &self.travel.distances), ("tolls", &self.travel.tolls)];
        named.into_iter().filter_map(|(key, matrix)| Some((key, matrix.as_ref()?)))
    }

    #[inline]
    fn measured(self, a: [f64; 3], b: [f64; 3]) -> f64 {
        match self.travel.metric {
            Metric::Straight if self.points.is_globe => travel::great_circle(travel::distance(a, b)),
            Metric::Straight => travel::distance(a, b),
            Metric::Manhattan => (a[0] - b[0]).abs() + (a[1] - b[1]).abs(),
            Metric::Att => travel::distance(a, b) / 10_f64.sqrt(),
            Metric::Geo => tsplib_geo(a, b),
        }
    }

    /// Validates the travel between so many locations. Returns a number that no distance or time exceeds.
    pub(super) fn admit(self, locations: usize) -> Result<f64> {
        let speed = match (self.travel.speed, &self.travel.times) {
            (None, Some(_)) => 1.0,
            (Some(speed), None) if speed > 0.0 && speed.is_finite() => speed,
            _ => return Err(Error::new("the way to travel is not clear", "give either times or a speed above 0")),
        };
        if self.points.is_globe && self.travel.metric != Metric::Straight {
            return Err(Error::new("a metric is for `x` and `y`", "leave it out with `lat` and `lon`").within("metric"));
        }
        let mut longest = if self.travel.distances.is_none() { self.widest() } else { 0.0 };
        for (key, matrix) in self.matrices() {
            longest = longest_of(self, matrix, key, locations)?.max(longest);
        }
        let longest = longest.max(longest / speed);
        up_to(longest, limits::LEG).within("the longest leg")?;
        Ok(longest + 1.0_f64.max(1.0 / speed).min(limits::LEG))
    }

    fn widest(self) -> f64 {
        let diagonal = travel::diagonal(&self.points.points);
        match self.travel.metric {
            Metric::Straight if self.points.is_globe => travel::great_circle(diagonal),
            Metric::Straight | Metric::Att => diagonal,
            Metric::Manhattan => std::f64::consts::SQRT_2 * diagonal,
            Metric::Geo => 20_040.0,
        }
    }
}

/// The margins keep a number that a float misses by a hair.
#[inline]
fn rounded(length: f64, rounding: Rounding) -> f64 {
    let down = |number: f64| number as i64 as f64;
    match rounding {
        Rounding::Exact => length,
        Rounding::Thousandths => down(1000.0 * length + 0.5) / 1000.0,
        Rounding::Dimacs => down(10.0 * length + 1e-9) / 10.0,
        Rounding::Nearest => down(length + 0.5),
        Rounding::Up => (length - 1e-9).ceil().max(0.0),
    }
}

/// With TSPLIB's own radius and value of π, on which its optima depend.
#[allow(clippy::approx_constant)]
fn tsplib_geo(a: [f64; 3], b: [f64; 3]) -> f64 {
    let radians = |it: f64| 3.141_592 * (it.trunc() + 5.0 * it.fract() / 3.0) / 180.0;
    let east = (radians(a[1]) - radians(b[1])).cos();
    let north = (radians(a[0]) - radians(b[0])).cos();
    let sum = (radians(a[0]) + radians(b[0])).cos();
    (6378.388 * (0.5 * ((1.0 + east) * north - (1.0 - east) * sum)).clamp(-1.0, 1.0).acos() + 1.0).trunc()
}

fn longest_of(legs: Legs, matrix: &Matrix, key: &str, size: usize) -> Result<f64> {
    let misfit = |count: usize| Error::new(format!("it has {count} items for {size} locations"), "give one for each");
    if matrix.rows().len() != size {
        return Err(misfit(matrix.rows().len()).within(key));
    }
    let mut longest = 0.0;
    for (from, row) in matrix.rows().iter().enumerate() {
        if row.len() != size {
            return Err(misfit(row.len()).within_item(key, from));
        }
        for (to, &leg) in row.iter().enumerate() {
            if !(0.0..=longest).contains(&leg) && !legs.is_no_leg(from, to) && leg != f64::INFINITY {
                up_to(leg, limits::LEG).within(format_args!("{key}[{from}][{to}]"))?;
                longest = leg;
            }
        }
    }
    Ok(longest)
}
