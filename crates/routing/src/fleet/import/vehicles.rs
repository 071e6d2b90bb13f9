//! The table of vehicles.

use std::collections::BTreeSet;

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import, Times};
use metaheur_files::{Decimal, Error, Locate, Minutes, Result, text};

use super::loads::Columns;
use super::stops::Stops;
use crate::fleet::limits;
use crate::fleet::problem::{Break, Costs, Vehicle};
use crate::tables::cells::{BREAK, LAST, duration, line, rest, windows, words};

pub(super) const FIELDS: [Field; 22] = [
    Field::required(
        "vehicle",
        &["van", "vehicle id", "vehicle name", "vehicle type", "van type", "truck", "id", "name", "type"],
    ),
    Field::optional("count", &["number", "how many", "available", "quantity"]),
    Field::optional("driver", &[]),
    Field::optional("depot", &["home", "base"]),
    Field::optional("start", &["start depot", "start location", "starts at", "from"]),
    Field::optional("end", &["end depot", "end location", "ends at", "to", "until"]),
    Field::optional("shift", &["hours", "working hours", "shift hours"]),
    Field::optional("shift_start", &["shift from", "start time", "earliest start", "earliest", "leaves"]),
    Field::optional("shift_end", &["shift to", "end time", "latest return", "latest", "back by"]),
    BREAK[0],
    BREAK[1],
    BREAK[2],
    BREAK[3],
    Field::optional("fixed_cost", &["fixed", "cost per day", "daily cost", "day rate"]).measured_in(Unit::Money),
    Field::optional("cost_per_km", &["per km", "cost/km", "km cost"]).measured_in(Unit::Money),
    Field::optional("cost_per_hour", &["per hour", "cost/h", "cost/hour", "hourly cost", "wage"])
        .measured_in(Unit::Money),
    Field::optional("max_hours", &["max duration", "max time"]).measured_in(Unit::Hours),
    Field::optional("max_km", &["max distance", "range"]).measured_in(Unit::Kilometres),
    Field::optional("max_stops", &["max jobs"]),
    Field::optional("reload", &["reload time", "reload minutes"]).measured_in(Unit::Minutes),
    Field::optional("skills", &["skill", "equipment", "features"]),
    Field::optional("note", &["notes", "comment", "comments", "remarks"]),
];

/// What a cell says of a route that has no start or no end.
const OPEN: [&str; 3] = ["-", "open", "none"];

const RATES: [&str; 2] = ["cost_per_km", "cost_per_hour"];

/// With the rows of the stops at which they start or end.
pub(super) fn read(table: &Import, loads: &Columns, stops: &Stops) -> Result<(Vec<Vehicle>, BTreeSet<usize>)> {
    let times = table.times(&["shift_start", "shift_end", "break_from", "break_to"]);
    let mut depots = BTreeSet::new();
    let is_priced = RATES.map(|name| table.table().rows().any(|row| !table.cells(row).text(name).is_empty()));
    let vehicles = table.rows(limits::KINDS, |cells| {
        let ends = ends(cells, stops)?;
        depots.extend(ends.into_iter().flatten());
        let [start, end] = ends.map(|row| row.map(|row| stops.id(row).to_owned()));
        let note = ["driver", "note"].map(|name| line(cells.text(name))).into_iter().filter(|it| !it.is_empty());
        let mut vehicle = Vehicle {
            count: cells.count("count")?.unwrap_or(1),
            start,
            end,
            shift: shift(cells, times, stops, ends)?,
            capacity: loads.capacity(cells)?,
            costs: costs(cells, is_priced)?,
            max_duration: cells.hours("max_hours", LAST)?.map(|hours| Decimal::from(hours.minutes() as i32)),
            max_distance: cells.decimal("max_km")?,
            max_stops: cells.count("max_stops")?,
            skills: words(cells.text("skills")),
            breaks: pause(cells, times)?.into_iter().collect(),
            note: note.collect::<Vec<_>>().join(". "),
            ..Vehicle::new(line(cells.required("vehicle")?))
        };
        if let Some((depot, duration)) = vehicle.start.clone().zip(duration(cells, "reload")?) {
            vehicle = vehicle.reload(depot, duration);
        }
        Ok(vehicle)
    })?;
    if vehicles.is_empty() {
        return Err(table.at_headings(Error::new("there is no vehicle", "add a row for each kind")));
    }
    Ok((vehicles, depots))
}

/// The columns `start` and `end` hold places in some sheets, and times in others.
fn time_in_place(cells: &Cells, name: &str, stops: &Stops) -> Option<Minutes> {
    let is_time = cells.text(name).contains([':', '.']) && stops.find(cells.text(name)).is_err();
    is_time.then(|| cells.time(name, &Times::Digits).ok()).flatten().flatten()
}

/// The rows of its start and its end. Without an end, it returns to its start.
fn ends(cells: &Cells, stops: &Stops) -> Result<[Option<usize>; 2]> {
    let place = |name: &'static str| match cells.text(name) {
        "" => Ok(None),
        cell if OPEN.contains(&&*cell.to_lowercase()) => Ok(Some(None)),
        _ if time_in_place(cells, name, stops).is_some() => Ok(None),
        cell => stops.find(cell).map(|row| Some(Some(row))).within(name),
    };
    let depot = place("depot")?;
    let start = place("start")?.or(depot).map_or_else(|| stops.only_depot().map(Some), Ok)?;
    Ok([start, place("end")?.or(depot).unwrap_or(start)])
}

/// Within the hours of its depots.
fn shift(cells: &Cells, times: Times, stops: &Stops, ends: [Option<usize>; 2]) -> Result<Option<[Minutes; 2]>> {
    let own = windows(cells, ["shift", "shift_start", "shift_end"], times)?;
    if own.len() > 1 {
        return Err(Error::new("it has several shifts", "give each a row of its own"));
    }
    let hours = |side: usize| {
        [
            own.first().map(|shift| shift[side]),
            time_in_place(cells, ["start", "end"][side], stops),
            ends[side].and_then(|row| stops.hours(row)).map(|hours| hours[side]),
        ]
    };
    let from = hours(0).into_iter().flatten().max();
    let to = hours(1).into_iter().flatten().min();
    let shift = from.or(to).map(|_| [from.unwrap_or_default(), to.unwrap_or(LAST.into())]);
    shift.iter().try_for_each(|&shift| Minutes::interval(shift, 100 * LAST).map(drop)).within("shift")?;
    Ok(shift)
}

fn pause(cells: &Cells, times: Times) -> Result<Option<Break>> {
    let found = rest(cells, times)?;
    Ok(found.map(|(duration, windows)| Break {
        other_windows: windows[1..].to_vec(),
        ..Break::new("break", windows[0], duration)
    }))
}

/// A kilometre costs 1, unless a rate is given. `is_priced` tells the rates that any vehicle has, and so all must have.
fn costs(cells: &Cells, is_priced: [bool; 2]) -> Result<Costs> {
    for (name, _) in RATES.into_iter().zip(is_priced).filter(|it| it.1) {
        cells.required(name).map_err(|error| error.with_remedy("give it as for the other vehicles, or write 0"))?;
    }
    let rate = |name| cells.read(name, text::number).map(Option::unwrap_or_default);
    let distance = if is_priced.contains(&true) { rate("cost_per_km")? } else { 1.0 };
    Ok(Costs::by_distance(distance).fixed(rate("fixed_cost")?).time(rate("cost_per_hour")? / 60.0))
}
