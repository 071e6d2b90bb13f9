//! Times to a thousandth of a minute.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::quoted;
use crate::{Clock, Decimal, Error, Result, clock, json};

/// Minutes after midnight. It also reads `22:30`, `22:30:15` and `10:30 pm`, and does not wrap: six on the next morning
/// is `30:00`. It prints as a clock time to the second, and is stored as a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(transparent)]
pub struct Minutes(pub Decimal);

impl<T: Into<Decimal>> From<T> for Minutes {
    fn from(minutes: T) -> Self {
        Self(minutes.into())
    }
}

impl Minutes {
    /// Validates two times that start and end something, each from 0 to `limit`.
    ///
    /// # Errors
    /// If one is out of range, or the end comes first.
    #[doc(hidden)]
    pub fn interval([from, to]: [Self; 2], limit: i32) -> Result<[Decimal; 2]> {
        if from > to {
            let remedy = "write the start first, and count on past midnight: 06:00 of the next day is \"30:00\"";
            return Err(Error::new(format!("{from} is after {to}"), remedy));
        }
        Ok([from.0.up_to(limit)?, to.0.up_to(limit)?])
    }
}

impl Display for Minutes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, size) = (if self.0 < Decimal::ZERO { "-" } else { "" }, self.0.thousandths().unsigned_abs());
        let seconds = (u128::from(size) * 60 + 500) / 1000;
        let clock = format!("{sign}{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
        f.pad(&if seconds % 60 == 0 { clock } else { format!("{clock}:{:02}", seconds % 60) })
    }
}

impl FromStr for Minutes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let exact = clock::seconds_of(text).map(|seconds| Decimal::ratio(1000 * i128::from(seconds), 60));
        let spoken = || text.parse::<Clock>().ok().map(|clock| (clock.minutes() as i32).into());
        let fail = || Error::new(format!("{} is not a time", quoted(text)), "write it as in \"22:30\", or in minutes");
        exact.or_else(|| text.parse().ok()).or_else(spoken).map(Self).ok_or_else(fail)
    }
}

impl<'de> Deserialize<'de> for Minutes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a time, such as \"22:30\" or 1350")
    }
}

impl JsonSchema for Minutes {
    fn schema_name() -> Cow<'static, str> {
        "Minutes".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "Minutes after midnight, or \"22:30\".", "type": ["number", "string"] })
    }
}
