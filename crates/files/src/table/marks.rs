//! What the commas and points in a table's numbers mean.

use super::grid::Grid;
use super::units;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Point,
    Comma,
    /// Semicolons speak for a decimal comma, and every point could part thousands.
    Unclear,
}

fn is_digits(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit())
}

fn could_part_thousands(cell: &str) -> bool {
    let is_lead = |part: &str| is_digits(part) && part.len() <= 3 && !part.starts_with('0');
    cell.trim_start_matches('-').split_once('.').is_some_and(|(a, b)| is_lead(a) && is_digits(b) && b.len() == 3)
}

/// The number of `12,5 m²` or `€12,50`, and any other cell as it is.
fn without_unit(cell: &str) -> &str {
    let has_unit = |&(before, _, after): &(&str, &str, &str)| units::is_unit(before) || units::is_unit(after);
    cell.contains([',', '.']).then(|| units::split(cell)).flatten().filter(has_unit).map_or(cell, |parts| parts.1)
}

/// The decimal mark.
pub(super) fn of(grid: &Grid, separator: u8) -> Mark {
    let cells = || grid.cells().map(without_unit);
    let has_decimal_comma = |cell: &str| {
        let is_whole = |part: &str| part.trim_start_matches('-').split('.').all(is_digits);
        cell.split_once(',').is_some_and(|(whole, rest)| is_whole(whole) && is_digits(rest) && rest.len() != 3)
    };
    let pointed = || cells().filter(|cell| cell.contains('.') && cell.parse::<f64>().is_ok());
    match separator {
        _ if cells().any(has_decimal_comma) => Mark::Comma,
        b';' if pointed().next().is_none() => Mark::Comma,
        b';' if pointed().all(could_part_thousands) => Mark::Unclear,
        _ => Mark::Point,
    }
}

/// The position of a cell such as `3.200` among small whole numbers. A column of such cells alone has three decimals.
pub(super) fn first_unclear<'a>(mut column: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
    let is_small = |cell: &str| cell.len() <= 3 && is_digits(cell);
    let fits = column.clone().all(|cell| cell.is_empty() || is_small(cell) || could_part_thousands(cell));
    (fits && column.clone().any(is_small)).then(|| column.position(could_part_thousands))?
}
