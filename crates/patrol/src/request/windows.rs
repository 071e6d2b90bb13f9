//! The key `window`: one pair of times, or a list of pairs.

use std::borrow::Cow;
use std::fmt;

use metaheur_files::Minutes;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::SeqAccessDeserializer;
use serde::de::{Error, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub(super) struct Windows(pub(super) Vec<[Minutes; 2]>);

/// An item of its list. Serde's untagged enums would hide what is wrong with a time.
enum Item {
    Time(Minutes),
    Pair([Minutes; 2]),
}

struct ItemVisitor;

fn time<'de, E: Error>(value: impl IntoDeserializer<'de, E>) -> Result<Item, E> {
    Minutes::deserialize(value.into_deserializer()).map(Item::Time)
}

impl<'de> Visitor<'de> for ItemVisitor {
    type Value = Item;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a time, such as \"22:30\" or 1350")
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<Item, E> {
        time(value)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Item, E> {
        time(value)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Item, E> {
        time(value)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Item, E> {
        time(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Item, A::Error> {
        Deserialize::deserialize(SeqAccessDeserializer::new(items)).map(Item::Pair)
    }
}

impl<'de> Deserialize<'de> for Item {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ItemVisitor)
    }
}

impl<'de> Deserialize<'de> for Windows {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let items = Vec::<Item>::deserialize(deserializer)?;
        let pairs = match items[..] {
            [] => None,
            [Item::Time(from), Item::Time(to)] => Some(vec![[from, to]]),
            _ => items.iter().map(|item| if let Item::Pair(pair) = item { Some(*pair) } else { None }).collect(),
        };
        pairs
            .map(Self)
            .ok_or_else(|| D::Error::custom("the window is not clear; write two times, or a list of such pairs"))
    }
}

impl Serialize for Windows {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0[..] {
            [only] => only.serialize(serializer),
            several => several.serialize(serializer),
        }
    }
}

impl JsonSchema for Windows {
    fn schema_name() -> Cow<'static, str> {
        "Windows".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [generator.subschema_for::<[Minutes; 2]>(), generator.subschema_for::<Vec<[Minutes; 2]>>()] })
    }
}
