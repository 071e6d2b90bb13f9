//! The words around a date's numbers.

use super::{Date, WEEKDAYS, Weekday};

/// A date without a weekday in front, and that weekday. Two letters are enough.
pub(super) fn without_weekday(text: &str) -> (&str, Option<Weekday>) {
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let starts =
        |name: &&str| word.len() >= 2 && name.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    WEEKDAYS.iter().position(starts).map_or((text, None), |day| (rest, Some(Weekday::ALL[day])))
}

pub(super) fn falls_on(date: &Date, weekday: Option<Weekday>) -> bool {
    weekday.is_none_or(|weekday| weekday == date.weekday())
}

/// The parts of a date. Of `the 5th of March` they are `5` and `March`.
pub(super) fn parts(text: &str) -> impl Iterator<Item = &str> {
    let is_part = |part: &&str| !["", "of", "the"].iter().any(|filler| part.eq_ignore_ascii_case(filler));
    text.split(['-', '/', '.', ' ', ',', '\n']).filter(is_part).map(without_ordinal)
}

fn without_ordinal(part: &str) -> &str {
    let number = ["st", "nd", "rd", "th"].iter().find_map(|ending| part.strip_suffix(ending));
    number.filter(|number| number.ends_with(|c: char| c.is_ascii_digit())).unwrap_or(part)
}
