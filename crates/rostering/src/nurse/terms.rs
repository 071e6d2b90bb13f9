//! The small words of a ward: weights, ranks, choices of shifts and periods.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::str::FromStr;

use metaheur_files::{Date, Error, Names, Result, json, text};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::duty::Duties;
use super::limits;

/// What a nurse does on a day: [`OFF`], or a duty's position plus one.
pub(crate) type Symbol = u8;
pub(crate) const OFF: Symbol = 0;

pub(crate) fn symbol(shift: Option<usize>) -> Symbol {
    shift.map_or(OFF, |shift| shift as Symbol + 1)
}

/// How much a rule matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Weight {
    /// A roster that breaks the rule is not valid.
    Hard,
    /// Each unit by which the rule is broken costs this much.
    Soft(u32),
}

impl Weight {
    pub(crate) fn validate(self) -> Result<()> {
        match self {
            Self::Soft(weight) if weight > limits::WEIGHT => {
                let cause = format!("a weight of {weight} is above the limit of {}", limits::WEIGHT);
                Err(Error::new(cause, "scale the weights down, or make the rule hard"))
            }
            _ => Ok(()),
        }
    }
}

impl From<u32> for Weight {
    fn from(weight: u32) -> Self {
        Self::Soft(weight)
    }
}

impl FromStr for Weight {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        if word.trim().eq_ignore_ascii_case("hard") {
            return Ok(Self::Hard);
        }
        text::whole(word)
            .map(Self::Soft)
            .map_err(|error| Error::new(error.cause(), "write \"hard\" or a number from 0"))
    }
}

impl Serialize for Weight {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match *self {
            Self::Hard => serializer.serialize_str("hard"),
            Self::Soft(weight) => serializer.serialize_u32(weight),
        }
    }
}

impl<'de> Deserialize<'de> for Weight {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "\"hard\" or a weight")
    }
}

impl JsonSchema for Weight {
    fn schema_name() -> Cow<'static, str> {
        "Weight".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "\"hard\", or the cost of each unit by which the rule is broken.",
            "anyOf": [{ "const": "hard" }, { "type": "integer", "minimum": 0, "maximum": limits::WEIGHT }]
        })
    }
}

/// Where a weighted rule stands when goals are ranked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rank {
    /// Comes before the planner's preferences.
    Regulation,
    /// Comes after them.
    Comfort,
}

/// One or more things that a nurse can do on a day: shift ids, `"any"` for every shift, and `"off"`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(from = "Words", into = "Words")]
pub struct Choice {
    words: Vec<String>,
    /// A bit for each symbol, set when the ward is validated.
    mask: u64,
    /// The same for the pairs of which it has both shifts.
    twice: u64,
}

/// A list that may be written as its only word.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "an id in quotes, or a list of them, is expected")]
pub(crate) enum Words {
    One(String),
    Many(Vec<String>),
}

impl From<Words> for Vec<String> {
    fn from(words: Words) -> Self {
        match words {
            Words::One(word) => vec![word],
            Words::Many(words) => words,
        }
    }
}

impl From<Vec<String>> for Words {
    fn from(words: Vec<String>) -> Self {
        <[String; 1]>::try_from(words).map_or_else(Self::Many, |[word]| Self::One(word))
    }
}

pub(crate) fn words<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Vec<String>, D::Error> {
    Words::deserialize(deserializer).map(Into::into)
}

impl Choice {
    /// The choice among these words.
    pub fn new(words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { words: words.into_iter().map(Into::into).collect(), mask: 0, twice: 0 }
    }

    /// The words as they were given.
    pub fn words(&self) -> &[String] {
        &self.words
    }

    pub(crate) fn resolve(&mut self, duties: &Duties) -> Result<()> {
        if self.words.is_empty() {
            return Err(Error::new("the list of shifts is empty", "name at least one"));
        }
        self.mask = 0;
        for word in &self.words {
            self.mask |=
                if word.eq_ignore_ascii_case("any") { WORK } else { meant_by(symbol_of(word, &duties.names)?, duties) };
        }
        self.twice = duties.twice_in(self.mask);
        Ok(())
    }

    /// How many shifts of a duty it has, or 1 for a day off that it has.
    pub(crate) fn count(&self, symbol: Symbol) -> u32 {
        u32::from(has(self.mask, symbol)) + u32::from(has(self.twice, symbol))
    }

    pub(crate) fn mask(&self) -> u64 {
        self.mask
    }

    pub(crate) fn has(&self, symbol: Symbol) -> bool {
        has(self.mask, symbol)
    }
}

/// The mask of every shift.
pub(crate) const WORK: u64 = !(1 << OFF);

#[inline]
pub(crate) fn has(mask: u64, symbol: Symbol) -> bool {
    mask >> symbol & 1 == 1
}

/// The symbols that a symbol stands for in a rule or a wish.
pub(crate) fn meant_by(symbol: Symbol, duties: &Duties) -> u64 {
    if symbol == OFF { 1 << OFF } else { duties.meant_by(usize::from(symbol) - 1) }
}

/// The symbols of a mask, lowest first.
pub(crate) fn symbols_of(mask: u64) -> impl Iterator<Item = Symbol> + Clone {
    (0..64).take_while(move |symbol| mask >> symbol != 0).filter(move |&symbol| has(mask, symbol))
}

pub(crate) fn symbol_of(word: &str, shifts: &Names) -> Result<Symbol> {
    let word = word.trim();
    if word.eq_ignore_ascii_case("off") || word == "-" {
        return Ok(OFF);
    }
    shifts.find(word).map(|shift| shift as Symbol + 1)
}

impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl From<&str> for Choice {
    fn from(word: &str) -> Self {
        Self::new([word])
    }
}

impl From<Words> for Choice {
    fn from(words: Words) -> Self {
        Self::new(Vec::from(words))
    }
}

impl From<Choice> for Words {
    fn from(choice: Choice) -> Self {
        choice.words.into()
    }
}

/// Prints the words between slashes.
impl Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.words.join("/"))
    }
}

/// A day, or a stretch of days with both ends included: `2027-03-08` or `2027-03-08..2027-03-12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    first: Date,
    last: Date,
}

impl Period {
    /// The days from `first` to `last`.
    ///
    /// # Errors
    /// If `last` is before `first`.
    pub fn new(first: Date, last: Date) -> Result<Self> {
        if last < first {
            return Err(Error::new(
                format!("the last day, {last}, is before the first, {first}"),
                "swap or correct them",
            ));
        }
        Ok(Self { first, last })
    }

    /// The first day.
    pub fn first(self) -> Date {
        self.first
    }

    /// The last day.
    pub fn last(self) -> Date {
        self.last
    }

    /// The calendar month of a date.
    pub fn month_of(date: Date) -> Self {
        let first = date.plus(1 - isize::from(date.day()));
        let later = first.plus(31);
        Self { first, last: later.plus(-isize::from(later.day())) }
    }

    pub(crate) fn shared_with(self, other: Self) -> Option<Self> {
        Self::new(self.first.max(other.first), self.last.min(other.last)).ok()
    }

    /// Whether a date is one of its days.
    pub fn contains(self, date: Date) -> bool {
        (self.first..=self.last).contains(&date)
    }

    /// Those of the `days` days from `start` that it has.
    pub(crate) fn days_from(self, start: Date, days: usize) -> std::ops::Range<usize> {
        let day = |offset: isize| offset.clamp(0, days as isize) as usize;
        day(self.first.since(start))..day(self.last.since(start) + 1)
    }
}

impl From<Date> for Period {
    fn from(date: Date) -> Self {
        Self { first: date, last: date }
    }
}

impl Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last { self.first.fmt(f) } else { f.pad(&format!("{}..{}", self.first, self.last)) }
    }
}

impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        Self::new(first.parse()?, last.parse()?)
    }
}

impl Serialize for Period {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Period {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        json::parsed(deserializer, "a date, or two as in \"2027-03-08..2027-03-12\"")
    }
}

impl JsonSchema for Period {
    fn schema_name() -> Cow<'static, str> {
        "Period".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "\"2027-03-08\", or \"2027-03-08..2027-03-12\".", "type": "string" })
    }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(crate) fn day_in(horizon: Period, date: Date) -> Result<usize> {
    if date < horizon.first() || date > horizon.last() {
        let remedy = format!("use a date from {} to {}", horizon.first(), horizon.last());
        return Err(Error::new(format!("{date} is outside the roster"), remedy));
    }
    Ok(date.since(horizon.first()) as usize)
}

/// For each of the `days` days from `start`, whether one of the periods has it.
pub(crate) fn marked(periods: &[Period], start: Date, days: usize) -> Vec<bool> {
    let mut marks = vec![false; days];
    periods.iter().for_each(|period| marks[period.days_from(start, days)].fill(true));
    marks
}
