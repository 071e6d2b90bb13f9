//! Numbers with three decimals.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::quoted;
use crate::{Error, Result, json};

/// The largest size of a number that is read.
const LIMIT: f64 = 1e12;

/// A number to the nearest 0.001, so that sums are exact. Halves are rounded away from zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(i64);

impl Decimal {
    /// 0.
    pub const ZERO: Self = Self(0);

    /// That many thousandths.
    pub const fn from_thousandths(thousandths: i64) -> Self {
        Self(thousandths)
    }

    /// The number times 1,000.
    pub const fn thousandths(self) -> i64 {
        self.0
    }

    /// The nearest to a float, within ±10¹².
    #[doc(hidden)]
    pub fn nearest(number: f64) -> Self {
        Self((1000.0 * number).round().clamp(-1e15, 1e15) as i64)
    }

    /// A quotient in thousandths, with halves rounded up, or the nearest number that there is. `divisor` is above 0.
    #[doc(hidden)]
    pub fn ratio(thousandths: i128, divisor: i128) -> Self {
        let rounded = thousandths.saturating_add(divisor / 2).checked_div_euclid(divisor).unwrap_or(0);
        Self(rounded.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    /// The exact product, in millionths.
    #[doc(hidden)]
    pub fn millionths_times(self, other: Self) -> i128 {
        i128::from(self.0) * i128::from(other.0)
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / 1000.0
    }

    /// Enforces a range from 0 to `limit`.
    ///
    /// # Errors
    /// If the number is outside it.
    pub fn up_to(self, limit: i32) -> Result<Self> {
        if self < Self::ZERO {
            return Err(Error::new(format!("{self} is negative"), "write a number from 0"));
        }
        let too_large = || Error::new(format!("{self} is more than the limit of {limit}"), "check its unit");
        if self > limit.into() { Err(too_large()) } else { Ok(self) }
    }
}

impl From<i32> for Decimal {
    fn from(whole: i32) -> Self {
        Self(i64::from(whole) * 1000)
    }
}

impl Add for Decimal {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Decimal {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Decimal {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Decimal {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, Add::add)
    }
}

/// Prints no more decimals than it has.
impl Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, size) = (if self.0 < 0 { "-" } else { "" }, self.0.unsigned_abs());
        f.pad(format!("{sign}{}.{:03}", size / 1000, size % 1000).trim_end_matches('0').trim_end_matches('.'))
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim().parse::<f64>().ok().filter(|number| number.abs() <= LIMIT).ok_or_else(|| {
            let remedy = format!("write it as in 7.5, within the limit of {LIMIT:e}");
            Error::new(format!("{} is not a number that can be used", quoted(text)), remedy)
        })?;
        if number.fract() == 0.0 {
            return Ok(Self(number as i64 * 1000));
        }
        // The digits decide, since 1.0005 times 1,000 is a float just below the half.
        let digits = number.abs().to_string();
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let tenths =
            format!("{whole}{fraction:0<4.4}").bytes().fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
        Ok(Self((tenths + 5) / 10 * if number < 0.0 { -1 } else { 1 }))
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self.0 % 1000 {
            0 => serializer.serialize_i64(self.0 / 1000),
            _ => serializer.serialize_f64(self.to_f64()),
        }
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a number")
    }
}

impl JsonSchema for Decimal {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Decimal".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "number" })
    }
}
