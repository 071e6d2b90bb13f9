//! A time in a file: a number, or a clock time that stands for its minutes.

use std::borrow::Cow;
use std::str::FromStr;

use metaheur_files::{Decimal, Error, Minutes, Result, json};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Clone, Copy, Debug)]
pub(super) struct Time {
    pub(super) value: Decimal,
    pub(super) is_clock: bool,
}

impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.parse() {
            Ok(value) => Ok(Self { value, is_clock: false }),
            Err(error) if text.parse::<f64>().is_ok() => Err(error),
            Err(_) => Ok(Self { value: text.parse::<Minutes>()?.0, is_clock: true }),
        }
    }
}

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a number, or a time such as \"08:30\"")
    }
}

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let clock = Minutes(self.value).to_string();
        let is_exact = clock.parse::<Minutes>().is_ok_and(|read| read.0 == self.value);
        if self.is_clock && is_exact { clock.serialize(serializer) } else { self.value.serialize(serializer) }
    }
}

impl JsonSchema for Time {
    fn schema_name() -> Cow<'static, str> {
        "Time".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "A number, or \"08:30\" for its minutes after midnight.", "type": ["number", "string"] })
    }
}

pub(super) fn one<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Decimal, D::Error> {
    Ok(Time::deserialize(deserializer)?.value)
}

pub(super) fn two<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<[Decimal; 2], D::Error> {
    Ok(<[Time; 2]>::deserialize(deserializer)?.map(|time| time.value))
}

pub(super) fn two_or_none<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<Option<[Decimal; 2]>, D::Error> {
    Ok(Option::<[Time; 2]>::deserialize(deserializer)?.map(|both| both.map(|time| time.value)))
}
