//! Dates and weekdays.

mod column;
mod words;

pub use column::DateOrder;
use std::borrow::Cow;
use std::fmt::{self, Display};
use std::str::FromStr;

use jiff::{SignedDuration, civil};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::quoted;
use crate::{Error, Result, json, unknown};

const WEEKDAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// The position of the name that starts with the word, of which three letters are enough.
fn abbreviated(word: &str, names: &[&str]) -> Option<usize> {
    names
        .iter()
        .position(|name| word.len() >= 3 && name.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word)))
}

/// A day of the week. It reads its English name or the first three letters, and is stored as `mon` to `sun`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Weekday {
    Mon,
    Tue,
    Wed,
    Thu,
    Fri,
    Sat,
    Sun,
}

impl Weekday {
    /// Monday to Sunday.
    pub const ALL: [Self; 7] = [Self::Mon, Self::Tue, Self::Wed, Self::Thu, Self::Fri, Self::Sat, Self::Sun];

    /// The weekday that many days later, or earlier if negative.
    pub fn plus(self, days: isize) -> Self {
        Self::ALL[(self as usize + days.rem_euclid(7) as usize) % 7]
    }

    /// The days since the last `other`, from 0 to 6.
    pub fn since(self, other: Self) -> usize {
        (7 + self as usize - other as usize) % 7
    }
}

/// Prints the English name, which a precision shortens: `{:.2}` gives `Mo`.
impl Display for Weekday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(WEEKDAYS[*self as usize])
    }
}

impl FromStr for Weekday {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        abbreviated(word.trim(), &WEEKDAYS).map(|day| Self::ALL[day]).ok_or_else(|| unknown("weekday", word, WEEKDAYS))
    }
}

impl<'de> Deserialize<'de> for Weekday {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a weekday, such as \"mon\"")
    }
}

/// A day of the calendar. It prints as `2027-03-21`.
///
/// It also reads `2027/3/21`, `20270321`, `21.3.2027`, `21 Mar 2027`, `March 21, 2027`, and `21/3/2027` or
/// `3/21/2027` where only one reading is a date. A weekday may stand before it, and a time of midnight may follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(civil::Date);

impl Date {
    /// The date with these numbers.
    ///
    /// # Errors
    /// If there is no such date between the years 1000 and 9000.
    pub fn new(year: i16, month: i8, day: i8) -> Result<Self> {
        let date = civil::Date::new(year, month, day).ok().filter(|_| (1000..=9000).contains(&year));
        let remedy = "check the day and month, and write the year in full";
        date.map(Self).ok_or_else(|| Error::new(format!("there is no date {year}-{month:02}-{day:02}"), remedy))
    }

    /// The day of the week.
    pub fn weekday(self) -> Weekday {
        Weekday::Mon.plus(self.0.weekday().to_monday_zero_offset().into())
    }

    /// The month, from 1.
    pub fn month(self) -> u8 {
        self.0.month().unsigned_abs()
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        self.0.day().unsigned_abs()
    }

    /// The date that many days later, or earlier if negative.
    #[must_use]
    pub fn plus(self, days: isize) -> Self {
        Self(self.0.saturating_add(SignedDuration::from_hours(24 * days.clamp(-(1 << 24), 1 << 24) as i64)))
    }

    /// The days from `earlier` to this date.
    pub fn since(self, earlier: Self) -> isize {
        (self.0.duration_since(earlier.0).as_hours() / 24) as isize
    }
}

impl Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (bare, weekday) = words::without_weekday(text.trim());
        let date = Self::parse_numbers(bare, text)?;
        if !words::falls_on(&date, weekday) {
            let cause = format!("{} names the wrong weekday, since {date} is a {}", quoted(text), date.weekday());
            return Err(Error::new(cause, "correct the weekday or the date"));
        }
        Ok(date)
    }
}

impl Date {
    /// `text` is the whole as it was written.
    fn parse_numbers(bare: &str, text: &str) -> Result<Self> {
        let fail = |why| Error::new(format!("{} {why}", quoted(text)), "write the year first, as in 2027-03-21");
        let bare = bare.trim_end_matches('Z');
        let midnights = ["T00:00:00", " 00:00:00", "T00:00", " 00:00", " 0:00"];
        let bare = midnights.iter().find_map(|time| bare.strip_suffix(time)).unwrap_or(bare);
        let parts: Vec<_> = words::parts(bare).collect();
        let named = |part| abbreviated(part, &MONTHS).map(|month| month as i8 + 1);
        let small = |part: &str| part.parse::<i8>().ok();
        let [year, month, day] = match parts[..] {
            [all] if all.len() == 8 && all.is_ascii() => [&all[..4], &all[4..6], &all[6..]],
            [year, month, day] if year.len() == 4 && named(year).is_none() => [year, month, day],
            [_, _, year] if year.len() != 4 => return Err(fail("is not a date with a full year")),
            [month, day, year] if named(month).is_some() || small(day) > Some(12) => [year, month, day],
            [day, month, year] if named(month).is_some() || small(day) > Some(12) => [year, month, day],
            [day, month, year] if bare.contains('.') || small(day) == small(month) => [year, month, day],
            [_, _, _] => return Err(fail("has two readings")),
            _ => return Err(fail("is not a date")),
        };
        match (year.parse(), named(month).or(small(month)), small(day)) {
            (Ok(year), Some(month), Some(day)) => Self::new(year, month, day),
            _ => Err(fail("is not a date")),
        }
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a date, such as \"2027-03-21\"")
    }
}

impl JsonSchema for Date {
    fn schema_name() -> Cow<'static, str> {
        "Date".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "format": "date" })
    }
}
