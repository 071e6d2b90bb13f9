//! Places, and the time and cost of going between them.

mod doubts;

use metaheur_files::{Decimal, Error, Locate, Names, Result, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use self::doubts::look_like_degrees;
pub(crate) use self::doubts::{degrees, too_fast};

/// The most locations.
pub const MAX_LOCATIONS: usize = 50_000;
/// The largest time or cost of one leg.
pub const MAX_LEG: i32 = 2_000_000;
const EARTH_RADIUS: f64 = 6371.0;

/// A place. It needs `x` and `y`, or `lat` and `lon`, unless travel is a matrix.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Location {
    /// Its id.
    pub id: String,
    /// On a plane.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// On a plane.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    /// Degrees north.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lat: Option<f64>,
    /// Degrees east.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lon: Option<f64>,
}

impl Location {
    /// A place that only a matrix knows.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), x: None, y: None, lat: None, lon: None }
    }

    /// A place on a plane.
    pub fn at(id: impl Into<String>, x: f64, y: f64) -> Self {
        Self { x: Some(x), y: Some(y), ..Self::new(id) }
    }

    /// A place on the globe.
    pub fn on_globe(id: impl Into<String>, lat: f64, lon: f64) -> Self {
        Self { lat: Some(lat), lon: Some(lon), ..Self::new(id) }
    }
}

/// A square table in the order of the locations, with a row for each origin. `None` means that there is no way.
pub type Matrix = Vec<Vec<Option<Decimal>>>;

/// How long travel takes and what it costs. It has either `times` or `speed`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Travel {
    /// They may be asymmetric, and break the triangle inequality.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub times: Option<Matrix>,
    /// A time is the straight distance over this. On the globe, distances are great circles in kilometres.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// The times, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub costs: Option<Matrix>,
}

impl Travel {
    /// In straight lines.
    pub fn at_speed(speed: f64) -> Self {
        Self { times: None, speed: Some(speed), costs: None }
    }

    /// By a table of times.
    pub fn by_times(times: Matrix) -> Self {
        Self { times: Some(times), speed: None, costs: None }
    }
}

/// Validated locations and travel. Straight legs are worked out when they are asked for.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Roads {
    pub(crate) ids: Names,
    travel: Travel,
    /// In space, so that nearer points are nearer on the globe too. Empty if the times are a matrix.
    points: Vec<[f64; 3]>,
    globe: bool,
}

impl Roads {
    pub(crate) fn new(locations: &[Location], travel: &Travel) -> Result<Self> {
        at_most(locations.len(), MAX_LOCATIONS, "locations").within("locations")?;
        let ids = Names::of("location", "locations", locations.iter().map(|location| &*location.id))?;
        for (key, matrix) in [("times", &travel.times), ("costs", &travel.costs)] {
            matrix.iter().try_for_each(|matrix| admit(matrix, key, locations.len())).within("travel")?;
        }
        let globe = locations.first().is_some_and(|first| first.lat.is_some() && first.x.is_none());
        let mut roads = Self { ids, travel: travel.clone(), points: Vec::new(), globe };
        match (&travel.times, travel.speed) {
            (Some(_), None) => {}
            (None, Some(speed)) if speed > 0.0 => {
                let points = locations.iter().enumerate().map(|(at, it)| point(it, globe).within_item("locations", at));
                roads.points = points.collect::<Result<_>>()?;
                let longest = roads.straight(diagonal(&roads.points), speed);
                longest
                    .up_to(MAX_LEG)
                    .map_err(|it| Error::new(format!("the longest leg of {}", it.cause()), it.remedy()))
                    .within("travel")?;
            }
            _ => {
                return Err(Error::new("the way to travel is not clear", "give either times or a speed above 0")
                    .within("travel"));
            }
        }
        Ok(roads)
    }

    /// For a problem in which a leg costs nothing but its time.
    ///
    /// # Errors
    /// At the first fault, with its path from `locations` or `travel`.
    pub fn timed(locations: &[Location], travel: &Travel) -> Result<Self> {
        match travel.costs {
            Some(_) => {
                Err(Error::new("only times count in this problem", "leave the costs out").within("travel.costs"))
            }
            None => Self::new(locations, travel),
        }
    }

    /// Validates a further table, which stands under `key`. It needs a number wherever there is a way.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn admit_beside(&self, matrix: &Matrix, key: &str) -> Result<()> {
        let size = self.travel.times.as_ref().map_or(self.points.len(), Vec::len);
        admit(matrix, key, size)?;
        let mut legs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
        match legs.find(|&(from, to)| from != to && matrix[from][to].is_none() && self.time(from, to).is_some()) {
            Some((from, to)) => {
                let error = Error::new("the leg has a time, but no number here", "give one");
                Err(error.within(format_args!("{key}[{from}][{to}]")))
            }
            None => Ok(()),
        }
    }

    /// The position of a location.
    ///
    /// # Errors
    /// If there is no such id.
    pub fn find(&self, id: &str) -> Result<usize> {
        self.ids.find(id)
    }

    /// The time between two positions, if there is a way. Staying takes none.
    ///
    /// # Panics
    /// If there is no such position.
    pub fn time(&self, from: usize, to: usize) -> Option<Decimal> {
        self.leg(from, to).map(|[time, _]| time)
    }

    /// The time and the cost, if there is a way. Staying takes nothing.
    pub(crate) fn leg(&self, from: usize, to: usize) -> Option<[Decimal; 2]> {
        if from == to {
            return Some([Decimal::ZERO; 2]);
        }
        let time = match &self.travel.times {
            Some(times) => times[from][to]?,
            None => self.straight(distance(self.points[from], self.points[to]), self.travel.speed?),
        };
        Some([time, self.travel.costs.as_ref().map_or(Some(time), |costs| costs[from][to])?])
    }

    /// Where a location is, if costs grow with distance.
    pub(crate) fn point(&self, location: usize) -> Option<[f64; 3]> {
        self.points.get(location).copied().filter(|_| self.costs_are_times())
    }

    pub(crate) fn costs_are_times(&self) -> bool {
        self.travel.costs.is_none()
    }

    fn straight(&self, chord: f64, speed: f64) -> Decimal {
        let length = if self.globe { great_circle(chord) } else { chord };
        // The margin rounds a half up even if the float falls just short of it.
        Decimal::from_thousandths((1000.0 * length / speed + 0.500_000_01) as i64)
    }
}

/// In kilometres, from the chord on a globe of radius 1.
pub(crate) fn great_circle(chord: f64) -> f64 {
    2.0 * EARTH_RADIUS * (chord / 2.0).min(1.0).asin()
}

#[inline]
pub(crate) fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>().sqrt()
}

/// That of the box around the points.
pub(crate) fn diagonal(points: &[[f64; 3]]) -> f64 {
    let corner =
        |pick: fn(f64, f64) -> f64| [0, 1, 2].map(|axis| points.iter().map(|it| it[axis]).reduce(pick).unwrap_or(0.0));
    distance(corner(f64::min), corner(f64::max))
}

pub(crate) fn point(location: &Location, globe: bool) -> Result<[f64; 3]> {
    match (globe, location.x.zip(location.y), location.lat.zip(location.lon)) {
        (false, Some((x, y)), _) if x.is_finite() && y.is_finite() => Ok([x, y, 0.0]),
        (true, _, Some((lat, lon))) if lat.abs() <= 90.0 && lon.abs() <= 360.0 => {
            let (lat, lon) = (lat.to_radians(), lon.to_radians());
            Ok([lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin()])
        }
        _ => Err(Error::new(
            "a speed needs coordinates of one kind for every location",
            "give x and y, or a lat from -90 to 90 and a lon in degrees",
        )),
    }
}

fn admit(matrix: &Matrix, key: &str, size: usize) -> Result<()> {
    let misfit = |count: usize| Error::new(format!("it has {count} items for {size} locations"), "give one for each");
    if matrix.len() != size {
        return Err(misfit(matrix.len()).within(key));
    }
    for (from, row) in matrix.iter().enumerate() {
        if row.len() != size {
            return Err(misfit(row.len()).within_item(key, from));
        }
        for (to, leg) in row.iter().enumerate().filter(|&(to, _)| to != from) {
            leg.map(|leg| leg.up_to(MAX_LEG)).transpose().within(format_args!("{key}[{from}][{to}]"))?;
        }
    }
    Ok(())
}
