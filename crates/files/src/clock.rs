//! Times of day and lengths of time, in whole minutes.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::quoted;
use crate::{Error, Result, json};

/// The minutes of `7:30` or `7:30:00`, to the nearest one.
fn minutes_of(text: &str) -> Option<u32> {
    seconds_of(text).map(|seconds| (seconds + 30) / 60)
}

pub(crate) fn seconds_of(text: &str) -> Option<u32> {
    let parts: Vec<u32> = text.split(':').map(|part| part.trim().parse().ok()).collect::<Option<_>>()?;
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes] => (hours, minutes, 0),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return None,
    };
    (hours <= 1_000_000 && minutes < 60 && seconds < 60).then(|| hours * 3600 + minutes * 60 + seconds)
}

/// A time of day, up to the end of the next day. It reads `22:30`, `10:30 pm`, or minutes after midnight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clock(u32);

impl Clock {
    /// Minutes after midnight.
    pub fn minutes(self) -> u32 {
        self.0
    }
}

impl Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:02}:{:02}", self.0 / 60, self.0 % 60))
    }
}

impl FromStr for Clock {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_lowercase();
        let half_day = |time: &str| {
            let minutes = minutes_of(time).or_else(|| minutes_of(&format!("{time}:00")))?;
            (60..13 * 60).contains(&minutes).then_some(minutes % 720)
        };
        let minutes = match (lower.strip_suffix("am"), lower.strip_suffix("pm")) {
            (Some(time), _) => half_day(time),
            (_, Some(time)) => half_day(time).map(|minutes| minutes + 720),
            _ => minutes_of(&lower).or_else(|| lower.parse().ok()),
        };
        let fail = || Error::new(format!("{} is not a time of day", quoted(text)), "write it as in \"22:30\"");
        minutes.filter(|&minutes| minutes <= 2 * 1440).map(Self).ok_or_else(fail)
    }
}

impl Serialize for Clock {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Clock {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a time of day, such as \"22:30\"")
    }
}

impl JsonSchema for Clock {
    fn schema_name() -> Cow<'static, str> {
        "Clock".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "\"22:30\", or minutes after midnight.", "type": ["string", "integer"] })
    }
}

/// A length of time. It reads `7.5` or `7:30`, to the nearest minute, and prints as a number of hours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hours(u32);

impl Hours {
    /// That many whole hours.
    pub fn new(hours: u16) -> Self {
        Self(u32::from(hours) * 60)
    }

    /// That many minutes.
    pub fn from_minutes(minutes: u32) -> Self {
        Self(minutes)
    }

    /// The length in minutes.
    pub fn minutes(self) -> u32 {
        self.0
    }

    /// Three decimals are enough to get the minutes back.
    fn decimal(self) -> f64 {
        (f64::from(self.0) / 0.06).round() / 1000.0
    }
}

impl Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.decimal().to_string())
    }
}

impl FromStr for Hours {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let decimal = text.trim().parse::<f64>().map(|hours| (hours * 60.0).round()).ok();
        let minutes = decimal.filter(|minutes| (0.0..=f64::from(u32::MAX)).contains(minutes));
        let fail =
            || Error::new(format!("{} is not a number of hours", quoted(text)), "write it as in 7.5 or \"7:30\"");
        minutes.map(|minutes| minutes as u32).or_else(|| minutes_of(text)).map(Self).ok_or_else(fail)
    }
}

impl Serialize for Hours {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self.0 % 60 {
            0 => serializer.serialize_u32(self.0 / 60),
            _ => serializer.serialize_f64(self.decimal()),
        }
    }
}

impl<'de> Deserialize<'de> for Hours {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a number of hours")
    }
}

impl JsonSchema for Hours {
    fn schema_name() -> Cow<'static, str> {
        "Hours".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "Hours, as 7.5 or \"7:30\".", "type": ["number", "string"], "minimum": 0 })
    }
}
