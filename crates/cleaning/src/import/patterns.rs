//! Sets of days as people write them.

use metaheur_files::{Error, Result, Weekday, quoted};

/// Reads sets of days, as in `mon wed fri or tue thu sat`. A day may also be its number from 1 for Monday, and `mon-fri` is a
/// range. A semicolon, a bar or braces part the sets too.
///
/// # Errors
/// If a word is no day, or there is none.
#[doc(hidden)]
pub fn parse_patterns(text: &str) -> Result<Vec<Vec<Weekday>>> {
    let text = text.to_lowercase().replace(" or ", ";");
    let sets = text.split([';', '|', '}', '\n']).map(pattern).collect::<Result<Vec<_>>>()?;
    let sets: Vec<_> = sets.into_iter().filter(|set| !set.is_empty()).collect();
    if sets.is_empty() { Err(Error::new("there is no day", REMEDY)) } else { Ok(sets) }
}

const REMEDY: &str = "write as in `mon wed fri or tue thu sat`";

fn pattern(text: &str) -> Result<Vec<Weekday>> {
    let mut days = Vec::new();
    for word in text.split([' ', ',', '/', '+', '{']).filter(|word| !["", "and"].contains(word)) {
        let (first, last) = word.split_once(['-', '–']).unwrap_or((word, word));
        let first = day(first)?;
        days.extend((0..=day(last)?.since(first)).map(|later| first.plus(later as isize)));
    }
    Ok(days)
}

fn day(word: &str) -> Result<Weekday> {
    let numbered = word.parse::<usize>().ok().and_then(|number| Weekday::ALL.get(number.checked_sub(1)?).copied());
    numbered.or_else(|| word.parse().ok()).ok_or_else(|| Error::new(format!("{} is no day", quoted(word)), REMEDY))
}
