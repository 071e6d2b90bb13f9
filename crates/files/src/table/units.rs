//! Numbers that are written with a unit or a currency.

use super::Table;

/// What a column measures, which says the units that its numbers may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A number without a unit.
    None,
    /// A duration, in minutes.
    Minutes,
    /// A duration, in hours.
    Hours,
    /// A duration, in days.
    Days,
    /// A length, in metres.
    Metres,
    /// A length, in kilometres.
    Kilometres,
    /// An area, in square metres.
    SquareMetres,
    /// An amount of any one currency.
    Money,
}

/// Each spelling of a unit of time, with its minutes.
const TIMES: [(&[&str], f64); 5] = [
    (&["s", "sec", "secs", "second", "seconds"], 1.0 / 60.0),
    (&["min", "mins", "minute", "minutes"], 1.0),
    (&["h", "hr", "hrs", "hour", "hours"], 60.0),
    (&["d", "day", "days"], 1440.0),
    (&["wk", "wks", "week", "weeks"], 10_080.0),
];
const METRES: [&str; 5] = ["m", "metre", "metres", "meter", "meters"];
const SQUARE_METRES: [&str; 6] = ["m2", "m²", "sqm", "sq m", "qm", "m^2"];
const CURRENCIES: [&str; 9] = ["€", "$", "£", "¥", "₹", "eur", "usd", "gbp", "chf"];
/// Other units that a number may have. Letters that are not listed make it a code, such as `12A`.
const OTHERS: [&str; 24] = [
    "%", "kg", "g", "mg", "t", "lb", "lbs", "l", "ml", "m3", "m³", "km", "cm", "mm", "pc", "pcs", "piece", "pieces",
    "unit", "units", "box", "boxes", "pallet", "pallets",
];

impl Unit {
    /// How many of this unit one of the written unit is, if it measures the same.
    pub fn factor(self, written: &str) -> Option<f64> {
        let written = written.trim_end_matches('.').to_lowercase();
        let minutes = || TIMES.iter().find(|(names, _)| names.contains(&&*written)).map(|time| time.1);
        match self {
            _ if written.is_empty() => Some(1.0),
            Self::None => None,
            Self::Minutes => minutes(),
            Self::Hours => Some(minutes()? / 60.0),
            Self::Days => Some(minutes()? / 1440.0),
            Self::Metres => METRES.contains(&&*written).then_some(1.0),
            Self::Kilometres if METRES.contains(&&*written) => Some(0.001),
            Self::Kilometres if ["mi", "mile", "miles"].contains(&&*written) => Some(1.609_344),
            Self::Kilometres => ["km", "kilometres", "kilometers"].contains(&&*written).then_some(1.0),
            Self::Money => CURRENCIES.contains(&&*written).then_some(1.0),
            Self::SquareMetres => SQUARE_METRES.contains(&&*written).then_some(1.0),
        }
    }
}

/// One name for all spellings of a unit, if it is a known one.
fn usual_name(written: &str) -> Option<&'static str> {
    let written = written.trim_end_matches('.').to_lowercase();
    let mut families = TIMES.iter().map(|time| time.0).chain([&METRES[..], &SQUARE_METRES]);
    let family = families.find(|names| names.contains(&&*written));
    family.map(|names| names[0]).or_else(|| CURRENCIES.into_iter().chain(OTHERS).find(|name| *name == written))
}

pub(super) fn is_unit(written: &str) -> bool {
    !written.is_empty() && usual_name(written.trim()).is_some()
}

impl Table {
    /// A cell such as `12.5`, `12.5 kg` or `€12.50` as its number, and one name for all spellings of its unit. That name is
    /// empty if there is no unit.
    #[doc(hidden)]
    pub fn quantity(&self, cell: &str) -> Option<(f64, &'static str)> {
        if let Some(number) = self.number(cell) {
            return Some((number, ""));
        }
        let (before, digits, after) = split(cell)?;
        let unit = before.trim_matches(['-', ' ', '\u{a0}']);
        let sign = if before.contains('-') { -1.0 } else { 1.0 };
        // Only a currency stands in front.
        let is_currency = || CURRENCIES.contains(&&*unit.to_lowercase());
        let name = match after.trim() {
            "" if is_currency() => usual_name(unit),
            after if unit.is_empty() => usual_name(after),
            _ => None,
        };
        Some((sign * self.number(digits)?, name?))
    }

    /// A cell as a number of the unit. `usual` is the unit of a number that has none, and may be empty.
    #[doc(hidden)]
    pub fn measure(&self, cell: &str, unit: Unit, usual: &str) -> Option<f64> {
        let (number, written) = self.quantity(cell)?;
        Some(number * unit.factor(if written.is_empty() { usual } else { written })?)
    }
}

/// The first stretch of digits and their marks, with what stands before and after it.
pub(super) fn split(cell: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
    let is_mark = |c: char| matches!(c, '.' | ',' | '\'') || c.is_whitespace();
    let stretch = rest.split(|c: char| !c.is_ascii_digit() && !is_mark(c)).next()?;
    let (digits, after) = rest.split_at(stretch.trim_end_matches(is_mark).len());
    Some((before, digits, after))
}
