//! JSON files that carry their problem and version.
//!
//! Each is an object that starts with `"problem"` and `"version"`. Readers allow comments and a comma after a last
//! item, and skip a `"meta"` or `"$schema"` member anywhere.
//!
//! ```
//! use metaheur_files::{each, json::Format, within};
//!
//! #[derive(serde::Deserialize)]
//! struct Items {
//!     sizes: Vec<u32>,
//! }
//!
//! let text = "{ \"problem\": \"packing\", \"version\": 1,\n \"sizes\": [4, 0] }";
//! let validate = |items: Items| each("sizes", &items.sizes, |&size| within(size, 1..=100));
//! let error = Format::new("packing", 1).read(text, validate).unwrap_err();
//! assert_eq!(error.to_string(), "line 2: sizes[1]: 0 is not allowed; keep to the limit of 1 to 100");
//! ```

#[doc(hidden)]
pub mod entries;
mod functions;
mod layout;
mod scan;
mod size;

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};
use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value, json};

#[doc(hidden)]
pub use self::size::admit_size;
use crate::{Error, Locate, Result, unknown};

/// The deepest nesting of objects and lists.
pub const MAX_DEPTH: usize = 64;

/// One kind of file: the problem that it belongs to, and the newest version of its format.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    problem: &'static str,
    version: u32,
}

#[derive(Deserialize)]
#[serde(expecting = "an object in { }")]
struct Header {
    problem: String,
    version: u32,
}

impl Format {
    /// The format of a problem at a version.
    pub const fn new(problem: &'static str, version: u32) -> Self {
        Self { problem, version }
    }

    /// Reads the text as a `T`, and hands that to `validate`.
    ///
    /// # Errors
    /// If the text is no such file, is of a newer version, or fails `validate`. A path in an error gains its line.
    pub fn read<T: DeserializeOwned, U>(self, text: &str, validate: impl FnOnce(T) -> Result<U>) -> Result<U> {
        let result = scan::plain(text, &[]).and_then(|plain| self.admit(&deserialize(&plain)?));
        let result = result.and_then(|()| validate(deserialize(&scan::plain(text, &["problem", "version"])?)?));
        result.map_err(|error| with_line(text, error))
    }

    /// The version of a text that [`read`](Self::read) accepts.
    ///
    /// # Errors
    /// If it has no header.
    #[doc(hidden)]
    pub fn version_of(text: &str) -> Result<u32> {
        Ok(deserialize::<Header>(&scan::plain(text, &[])?)?.version)
    }

    fn admit(self, header: &Header) -> Result<()> {
        if !header.problem.trim().eq_ignore_ascii_case(self.problem) {
            return Err(unknown("problem", &header.problem, [self.problem]).within("problem"));
        }
        if !(1..=self.version).contains(&header.version) {
            let cause = format!("version {} is not known here, where the newest is {}", header.version, self.version);
            return Err(Error::new(cause, "update metaheur, or correct the number").within("version"));
        }
        Ok(())
    }

    /// Writes the header and the members of `body`, with short objects and lists on one line.
    ///
    /// # Panics
    /// If `body` is not serialised as an object with string keys.
    pub fn write(self, body: &impl Serialize) -> String {
        let compact = serde_json::to_string(body).ok().filter(|text| text.starts_with('{'));
        let mut compact = compact.expect("a file's body is an object");
        let comma = if compact == "{}" { "" } else { "," };
        compact.insert_str(1, &format!("\"problem\":{},\"version\":{}{comma}", json!(self.problem), self.version));
        layout::document(&compact)
    }

    /// The JSON Schema of a file whose body is a `T`.
    pub fn schema<T: JsonSchema>(self) -> String {
        let allow_meta = RecursiveTransform(|schema: &mut Schema| {
            if let Some(Value::Object(properties)) = schema.get_mut("properties") {
                properties.insert("meta".into(), json!(true));
            }
        });
        let settings = schemars::generate::SchemaSettings::draft2020_12().with_transform(allow_meta);
        let mut schema = settings.into_generator().into_root_schema_for::<T>().to_value();
        let mut properties = Map::new();
        properties.insert("$schema".into(), json!({ "type": "string" }));
        properties.insert("problem".into(), json!({ "const": self.problem }));
        properties.insert("version".into(), json!({ "type": "integer", "minimum": 1, "maximum": self.version }));
        properties.extend(schema["properties"].as_object().cloned().unwrap_or_default());
        let mut required = vec![json!("problem"), json!("version")];
        required.extend(schema["required"].as_array().cloned().unwrap_or_default());
        (schema["properties"], schema["required"]) = (properties.into(), required.into());
        layout::document(&schema.to_string())
    }
}

/// Whether a text begins as JSON does: with a bracket or a comment.
pub fn is_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[', '/'])
}

/// Whether the outermost object has a key.
#[doc(hidden)]
pub fn has_key(text: &str, key: &str) -> bool {
    text.contains(&format!("\"{key}\"")) && scan::line_of_path(text, key).is_some()
}

/// As [`Format::read`], for another program's format, which has no header.
///
/// # Errors
/// If the text is no such file, or fails `validate`.
#[doc(hidden)]
pub fn read_foreign<T: DeserializeOwned, U>(text: &str, validate: impl FnOnce(T) -> Result<U>) -> Result<U> {
    // Programs write strict JSON, which needs no pass before it is read.
    let value = serde_json::from_str(text).or_else(|_| deserialize(&scan::plain(text, &[])?));
    value.and_then(validate).map_err(|error| with_line(text, error))
}

fn with_line(text: &str, error: Error) -> Error {
    match scan::line_of_path(text, error.path()) {
        Some(line) => error.at_line(line),
        None => error,
    }
}

fn deserialize<T: DeserializeOwned>(plain: &str) -> Result<T> {
    let mut source = serde_json::Deserializer::from_str(plain);
    let value = serde_path_to_error::deserialize(&mut source).map_err(|error| match error.path().to_string() {
        path if path == "." || !error.inner().is_data() => explain(error.inner()),
        path => explain(error.inner()).within(path.chars().filter(|c| !c.is_control()).take(200).collect::<String>()),
    })?;
    source.end().map_err(|error| explain(&error))?;
    Ok(value)
}

/// Serde has only text for its errors, so the cause is told from that.
fn explain(error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let short = |text: &str| text.chars().filter(|c| !c.is_control()).take(300).collect::<String>();
    let explained = if message.starts_with("unknown field") || message.starts_with("unknown variant") {
        let mut words = message.split('`').skip(1).step_by(2);
        unknown(if message.starts_with("unknown field") { "key" } else { "word" }, words.next().unwrap_or(""), words)
    } else if let Some(key) = message.strip_prefix("missing field ") {
        Error::new(format!("the key {key} is missing"), "add it")
    } else if !error.is_data() {
        Error::new(format!("the JSON is not well formed: {message}"), "check the commas, quotes and brackets there")
    } else if let Some((cause, remedy)) = message.rsplit_once("; ") {
        Error::new(short(cause), short(remedy))
    } else {
        Error::new(short(&without_rust_types(message)), "correct the value")
    };
    explained.at_line(error.line())
}

fn without_rust_types(message: &str) -> String {
    match message.rsplit_once("expected ") {
        Some((found, "u32" | "u64" | "usize")) => format!("{found}expected a whole number from 0"),
        Some((found, "i32" | "i64")) => format!("{found}expected a whole number"),
        Some((found, "f64")) => format!("{found}expected a number"),
        Some((found, wanted)) if wanted.starts_with("struct ") => format!("{found}expected an object in {{ }}"),
        _ => message.to_owned(),
    }
}

/// Deserialises a string or a number through its `FromStr`.
///
/// # Errors
/// Those of `FromStr`, or that something else stands where `expected` should.
#[doc(hidden)]
pub fn parsed<'de, T, D>(deserializer: D, expected: &'static str) -> std::result::Result<T, D::Error>
where
    T: FromStr<Err = Error>,
    D: Deserializer<'de>,
{
    deserializer.deserialize_any(Parsed(expected, PhantomData))
}

struct Parsed<T>(&'static str, PhantomData<T>);

impl<T: FromStr<Err = Error>> Visitor<'_> for Parsed<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<T, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> std::result::Result<T, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> std::result::Result<T, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> std::result::Result<T, E> {
        self.visit_str(&number.to_string())
    }
}
