//! Times of day in a table, where `830` can be told only from its whole column.

use super::Import;
use crate::error::quoted;
use crate::{Decimal, Error, Minutes, Result};

/// The latest hour of a day that runs on past midnight.
const LAST_HOUR: u32 = 48;

/// How some columns write a time of day as a whole number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    /// `14` and `1430` are hours, and then any minutes.
    Digits,
    /// `870` is minutes after midnight.
    Minutes,
    /// Both readings fit.
    Unclear,
}

impl Import {
    /// How the columns of these fields write their times.
    pub fn times(&self, names: &[&str]) -> Times {
        let cells = self.table.rows().flat_map(|row| names.iter().map(move |name| self.cells(row).text(name)));
        Times::of(&cells.filter(|cell| is_digits(cell)).collect::<Vec<_>>())
    }
}

fn is_digits(text: &str) -> bool {
    (1..=4).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The minutes of `14`, `830` or `0830`.
fn by_digits(cell: &str) -> Option<u32> {
    let number: u32 = cell.parse().ok()?;
    if cell.len() <= 2 { clock(number, 0) } else { clock(number / 100, number % 100) }
}

fn clock(hours: u32, minutes: u32) -> Option<u32> {
    (hours <= LAST_HOUR && minutes < 60).then_some(60 * hours + minutes)
}

fn by_minutes(cell: &str) -> Option<u32> {
    cell.parse().ok().filter(|_| cell == "0" || !cell.starts_with('0'))
}

impl Times {
    fn of(numbers: &[&str]) -> Self {
        let all = |read: fn(&str) -> Option<u32>| numbers.iter().map(|cell| read(cell)).collect::<Option<Vec<_>>>();
        // People plan by the quarter hour.
        let is_round = |times: &[u32]| times.iter().all(|minutes| minutes % 15 == 0);
        match (all(by_digits), all(by_minutes)) {
            (Some(_), _) if numbers.iter().all(|cell| cell.len() <= 2) => Self::Digits,
            (Some(_), None) => Self::Digits,
            (None, Some(_)) => Self::Minutes,
            (Some(digits), Some(minutes)) if is_round(&digits) && !is_round(&minutes) => Self::Digits,
            (Some(digits), Some(minutes)) if is_round(&minutes) && !is_round(&digits) => Self::Minutes,
            _ => Self::Unclear,
        }
    }

    pub(super) fn read(self, cell: &str) -> Result<Minutes> {
        let refuse = |why: &str| Error::new(format!("{} {why}", quoted(cell)), "write it as in 08:30");
        let whole = |minutes: Option<u32>| {
            minutes.map(|it| Minutes(Decimal::from(it as i32))).ok_or_else(|| refuse("is not a time of day"))
        };
        let lower = cell.to_lowercase();
        let bare = lower.trim_end_matches("uhr").trim_end_matches("hrs").trim_end_matches(['h', ' ']);
        if is_digits(bare) {
            return match self {
                _ if bare.len() < lower.len() => whole(by_digits(bare)),
                Self::Minutes => whole(by_minutes(bare)),
                Self::Unclear if by_digits(bare) != by_minutes(bare) && by_minutes(bare).is_some() => {
                    Err(refuse("could be hours and minutes, or minutes after midnight"))
                }
                _ => whole(by_digits(bare)),
            };
        }
        match bare.split_once(['.', ',', 'h']).filter(|(hours, _)| hours.len() <= 2 && is_digits(hours)) {
            Some((_, rest)) if is_fraction(rest) && !bare.contains('h') => Err(refuse("has two readings")),
            Some((hours, rest)) => format!("{hours}:{rest}").parse().map_err(|_| refuse("is not a time of day")),
            None => bare.parse().map_err(|_| refuse("is not a time of day")),
        }
    }
}

/// Whether what follows the point of `8.5` or `8.25` could be part of an hour. A sheet also shows `8.30` as `8.3`.
fn is_fraction(digits: &str) -> bool {
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number && digits != "0" && (digits.len() != 2 || ["25", "50"].contains(&digits))
}
