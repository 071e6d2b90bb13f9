//! A problem as plain data. Durations are minutes.

use metaheur_files::{Decimal, Minutes, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The buildings, their rooms and the staff. [`Instance::new`](crate::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The routes repeat for this many weeks. Day 1 is a Monday.
    #[serde(default = "one_week")]
    pub weeks: usize,
    /// How fast people walk.
    pub travel: Travel,
    /// What each weekday multiplies durations by.
    #[serde(default)]
    pub duration_factors: Factors,
    /// From leaving the base to the return.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_route_duration: Option<Decimal>,
    /// Between two routes of one employee's day.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_wait: Option<Decimal>,
    /// The wage of an employee who has none of their own. It is for the report.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub hourly_cost: Decimal,
    /// An employee's day stays in one.
    pub buildings: Vec<Building>,
    /// Rooms, elevators and bases.
    pub locations: Vec<Location>,
    /// The staff.
    pub employees: Vec<Employee>,
    /// Sets of days. A room without patterns of its own chooses from those of its frequency, if there are any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub patterns: Vec<Vec<Weekday>>,
    /// On a floor that has any, a walk is the shortest path along them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub corridors: Vec<Corridor>,
    /// On a floor that has one, a walk is as long as it says.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub distances: Vec<Distances>,
}

fn one_week() -> usize {
    1
}

impl Problem {
    /// One week in one building, without locations, staff or limits.
    pub fn new(speed: impl Into<Decimal>, building: Building) -> Self {
        Self {
            name: String::new(),
            weeks: 1,
            travel: Travel { speed: speed.into() },
            duration_factors: Factors::default(),
            max_route_duration: None,
            max_wait: None,
            hourly_cost: Decimal::ZERO,
            buildings: vec![building],
            locations: Vec::new(),
            employees: Vec::new(),
            patterns: Vec::new(),
            corridors: Vec::new(),
            distances: Vec::new(),
        }
    }
}

/// A way in both directions between two locations of one floor. A junction is a location without tasks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Corridor {
    /// The id of one end.
    pub from: String,
    /// That of the other.
    pub to: String,
    /// In the coordinates' unit; the straight line if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<Decimal>,
}

impl Corridor {
    /// A straight one.
    pub fn new(from: impl Into<String>, to: impl Into<String>) -> Self {
        Self { from: from.into(), to: to.into(), length: None }
    }
}

/// The lengths of all walks on one floor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Distances {
    /// The ids of the floor's rooms, elevators and base.
    pub locations: Vec<String>,
    /// A row for each of them, in the coordinates' unit. A walk is as long as the way back.
    pub lengths: Vec<Vec<Decimal>>,
}

impl Distances {
    /// A matrix from its parts.
    pub fn new(locations: impl IntoIterator<Item = impl Into<String>>, lengths: Vec<Vec<Decimal>>) -> Self {
        Self { locations: locations.into_iter().map(Into::into).collect(), lengths }
    }
}

/// How fast people walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Travel {
    /// In the coordinates' unit, each minute.
    pub speed: Decimal,
}

/// What each weekday multiplies durations by; 1 unless given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[allow(missing_docs)]
pub struct Factors {
    pub mon: Decimal,
    pub tue: Decimal,
    pub wed: Decimal,
    pub thu: Decimal,
    pub fri: Decimal,
    pub sat: Decimal,
    pub sun: Decimal,
}

impl Factors {
    /// 1 from Monday to Friday, and this at the weekend.
    pub fn weekend(factor: Decimal) -> Self {
        let one = 1.into();
        Self { mon: one, tue: one, wed: one, thu: one, fri: one, sat: factor, sun: factor }
    }

    /// That of a day.
    pub fn on(&self, day: Weekday) -> Decimal {
        [self.mon, self.tue, self.wed, self.thu, self.fri, self.sat, self.sun][day as usize]
    }
}

impl Default for Factors {
    fn default() -> Self {
        Self::weekend(1.into())
    }
}

/// A building.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Building {
    /// Its id.
    pub id: String,
    /// The id of its location where routes start and end.
    pub base: String,
    /// Every route lies within this; the whole day if left out.
    #[serde(default = "all_day")]
    pub hours: [Minutes; 2],
    /// For a ride between any two floors.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub elevator_time: Decimal,
}

fn all_day() -> [Minutes; 2] {
    [0.into(), 1440.into()]
}

impl Building {
    /// A building that is open all day, and whose elevators take no time.
    pub fn new(id: impl Into<String>, base: impl Into<String>) -> Self {
        Self { id: id.into(), base: base.into(), hours: all_day(), elevator_time: Decimal::ZERO }
    }
}

/// A room, an elevator or a base.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Location {
    /// Its id.
    pub id: String,
    /// Its building's id, if there are several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub building: Option<String>,
    /// 0 unless given.
    #[serde(default)]
    pub floor: i32,
    /// On its floor.
    pub x: Decimal,
    /// On its floor.
    pub y: Decimal,
    /// Whether it leads to the other floors.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub elevator: bool,
    /// A label without effect.
    #[serde(default, rename = "type", skip_serializing_if = "String::is_empty")]
    pub kind: String,
    /// A label without effect.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub risk: String,
    /// Cleaning days in a week: the length of its patterns, or else 7, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frequency: Option<usize>,
    /// The sets of days to choose from; the usual ones of its frequency if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub patterns: Option<Vec<Vec<Weekday>>>,
    /// Each is done once on every cleaning day.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tasks: Vec<Task>,
}

impl Location {
    /// A place without tasks.
    pub fn new(id: impl Into<String>, floor: i32, x: impl Into<Decimal>, y: impl Into<Decimal>) -> Self {
        let (building, elevator, kind, risk, frequency, patterns, tasks) = Default::default();
        Self {
            id: id.into(),
            building,
            floor,
            x: x.into(),
            y: y.into(),
            elevator,
            kind,
            risk,
            frequency,
            patterns,
            tasks,
        }
    }

    /// Sets its cleaning days in a week, and their tasks.
    #[must_use]
    pub fn cleaned(self, frequency: usize, tasks: impl IntoIterator<Item = Task>) -> Self {
        Self { frequency: Some(frequency), tasks: tasks.into_iter().collect(), ..self }
    }

    /// Makes it an elevator.
    #[must_use]
    pub fn elevator(self) -> Self {
        Self { elevator: true, ..self }
    }
}

/// One piece of cleaning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Task {
    /// Its id within its location.
    pub id: String,
    /// Before the weekday's factor.
    pub duration: Decimal,
    /// It starts within this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<[Minutes; 2]>,
}

impl Task {
    /// A task for any time of day.
    pub fn new(id: impl Into<String>, duration: impl Into<Decimal>) -> Self {
        Self { id: id.into(), duration: duration.into(), window: None }
    }

    /// Sets the window.
    #[must_use]
    pub fn within(self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        Self { window: Some([earliest.into(), latest.into()]), ..self }
    }
}

/// Someone who cleans. A limit that is left out does not apply.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Employee {
    /// The employee's id.
    pub id: String,
    /// From the first departure to the last return.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_daily_time: Option<Decimal>,
    /// From Monday to Sunday.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_weekly_time: Option<Decimal>,
    /// Working days from Monday to Sunday.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_weekly_days: Option<usize>,
    /// Working days in a row.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_consecutive_days: Option<usize>,
    /// Between two working days.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub min_rest: Decimal,
    /// In every week.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub days_off: Vec<Weekday>,
    /// Numbers of days, from 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub absences: Vec<usize>,
    /// The wage; the problem's if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hourly_cost: Option<Decimal>,
}

impl Employee {
    /// Someone who can work at any time.
    pub fn new(id: impl Into<String>) -> Self {
        let (max_daily_time, max_weekly_time, max_weekly_days, max_consecutive_days, min_rest, days_off, absences) =
            Default::default();
        Self {
            id: id.into(),
            max_daily_time,
            max_weekly_time,
            max_weekly_days,
            max_consecutive_days,
            min_rest,
            days_off,
            absences,
            hourly_cost: None,
        }
    }

    /// Whether a day, counted from 0, is neither a day off nor an absence.
    pub(crate) fn is_available(&self, day: usize) -> bool {
        !self.days_off.contains(&Weekday::ALL[day % 7]) && !self.absences.contains(&(day + 1))
    }
}
