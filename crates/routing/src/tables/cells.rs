//! Cells that the tables of several problems have.

use std::collections::{BTreeSet, HashMap};

use metaheur_files::table::Unit;
pub use metaheur_files::table::import::line;
use metaheur_files::table::import::{Cells, Field, Times};
use metaheur_files::{Decimal, Error, Locate, Minutes, Result, Weekday, text};

use crate::travel::Location;

/// The end of a window that gives none.
pub const LAST: i32 = 48 * 60;

/// The columns of a break.
pub(crate) const BREAK: [Field; 4] = [
    Field::optional(
        "break",
        &["lunch", "lunch break", "break minutes", "break duration", "break length", "lunch minutes", "lunch duration"],
    )
    .measured_in(Unit::Minutes),
    Field::optional("break_window", &["lunch window", "break between", "lunch between"]),
    Field::optional("break_from", &["lunch from", "break earliest", "lunch earliest", "break start", "lunch start"]),
    Field::optional("break_to", &["lunch to", "break latest", "lunch latest", "break until", "lunch until"]),
];

/// Words that commas, semicolons or slashes separate.
pub fn words(cell: &str) -> Vec<String> {
    cell.split([',', ';', '/']).map(line).filter(|word| !word.is_empty()).collect()
}

/// Minutes, or hours and minutes as in `0:45`.
pub fn duration(cells: &Cells, name: &str) -> Result<Option<Decimal>> {
    let minutes =
        |cell: &str| cell.parse::<Minutes>().map_err(|error| error.with_remedy("write its minutes, as in 30"));
    cells.read(name, |cell| minutes(cell)?.0.up_to(100 * LAST))
}

/// From a column of whole stretches, or from those of their starts and ends. `usual` stands in for one of those that is empty.
pub fn stretches(
    cells: &Cells,
    [whole, from, to]: [&str; 3],
    times: Times,
    usual: [Minutes; 2],
) -> Result<Vec<[Minutes; 2]>> {
    let mut stretches = cells.periods(whole)?;
    if let ends @ ([Some(_), _] | [_, Some(_)]) = [cells.time(from, &times)?, cells.time(to, &times)?] {
        if !stretches.is_empty() {
            return Err(Error::new(format!("both `{whole}` and `{from}` or `{to}` are given"), "keep one"));
        }
        stretches.push([ends[0].unwrap_or(usual[0]), ends[1].unwrap_or(usual[1])]);
    }
    Ok(stretches)
}

/// Stretches that do not end before they start.
pub fn windows(cells: &Cells, names: [&str; 3], times: Times) -> Result<Vec<[Minutes; 2]>> {
    let windows = stretches(cells, names, times, [0.into(), LAST.into()])?;
    windows.iter().try_for_each(|&window| Minutes::interval(window, 100 * LAST).map(drop)).within(names[0])?;
    Ok(windows)
}

/// The stretch of a column that can have only one.
pub fn single(stretches: &[[Minutes; 2]], name: &str) -> Result<Option<[Minutes; 2]>> {
    match stretches {
        [_, _, ..] => Err(Error::new("it has several stretches of time", "keep one").within(name)),
        _ => Ok(stretches.first().copied()),
    }
}

/// In the order of the week, and `None` for an empty cell.
pub fn days(cells: &Cells) -> Result<Option<Vec<Weekday>>> {
    let named = BTreeSet::from_iter(cells.weekdays("days")?);
    let days = if named.is_empty() { Weekday::ALL.into() } else { named.into_iter().collect() };
    Ok((!cells.text("days").is_empty()).then_some(days))
}

/// With the row's coordinates, if it has any.
pub fn location(cells: &Cells, id: String) -> Result<Location> {
    let number = |name| cells.read(name, text::number);
    let [x, y, lat, lon] = [number("x")?, number("y")?, number("lat")?, number("lon")?];
    if lat.is_some() != lon.is_some() || x.is_some() != y.is_some() {
        return Err(Error::new("it has only one of its two coordinates", "give the other"));
    }
    Ok(Location { x, y, lat, lon, ..Location::new(id) })
}

/// A name as an id: one that comes again is numbered. `repeats` counts those so far.
pub fn numbered(name: String, repeats: &mut HashMap<String, usize>) -> String {
    let count = repeats.entry(name.to_lowercase()).and_modify(|count| *count += 1).or_insert(1);
    if *count == 1 { name } else { format!("{name} ({count})") }
}

/// A break's length, and the windows for its start, of which there is at least one.
pub(crate) fn rest(cells: &Cells, times: Times) -> Result<Option<(Decimal, Vec<[Minutes; 2]>)>> {
    let windows = windows(cells, ["break_window", "break_from", "break_to"], times)?;
    match duration(cells, "break")?.filter(|it| !it.is_zero()) {
        Some(_) if windows.is_empty() => {
            Err(Error::new("its break has no window", "say when it may start, in `break_from` and `break_to`"))
        }
        None if !windows.is_empty() && cells.text("break").is_empty() => {
            Err(Error::new("its break has no length", "give its minutes in the column `break`"))
        }
        duration => Ok(duration.map(|duration| (duration, windows))),
    }
}
