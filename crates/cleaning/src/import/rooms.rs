//! The table of rooms, with their buildings.

use metaheur_files::table::import::{Cells, Field, Import};
use metaheur_files::table::{Table, Unit};
use metaheur_files::{Decimal, Error, Result, text};

use super::tasks::{self, Rule};
use crate::{Building, Location, Task, limits};

pub(super) const FIELDS: [Field; 12] = [
    Field::required("room", &["room id", "room no", "room number", "room name", "location"]),
    Field::required("x", &["x coordinate"]).measured_in(Unit::Metres),
    Field::required("y", &["y coordinate"]).measured_in(Unit::Metres),
    Field::optional("floor", &["level", "storey", "floor no", "floor number"]),
    Field::optional("building", &["building name", "building id", "block"]),
    Field::optional("type", tasks::TYPE),
    Field::optional("risk", tasks::RISK),
    Field::optional("area", &["floor area", "size", "m2", "m²", "sqm", "area m2"]).measured_in(Unit::SquareMetres),
    Field::optional("frequency", tasks::FREQUENCY),
    Field::optional("patterns", tasks::PATTERNS),
    Field::optional("elevator", &["lift", "is elevator"]),
    Field::optional("base", &["depot", "is base"]),
];

/// One row of the table.
pub(super) struct Place {
    pub(super) location: Location,
    pub(super) is_base: bool,
    /// The positions of the rules that gave it its tasks.
    pub(super) rules: Vec<usize>,
}

pub(super) fn read(table: &Import, rules: &[Rule]) -> Result<Vec<Place>> {
    if table.table().is_empty() {
        return Err(table.at_headings(Error::new("there are no rooms", "list them below the headings")));
    }
    table.rows(limits::LOCATIONS, |cells| place(cells, rules))
}

fn place(cells: &Cells, rules: &[Rule]) -> Result<Place> {
    let [kind, risk] = ["type", "risk"].map(|name| cells.text(name));
    let own = tasks::matching(rules, kind, risk);
    let elevator = cells.truth("elevator")?;
    let is_base = cells.truth("base")?;
    if own.is_empty() && !kind.is_empty() && !elevator && !is_base {
        let cause = format!("no task is listed for the type `{kind}` with the risk `{risk}`");
        return Err(Error::new(cause, "add one, or leave the type empty if the room is not cleaned"));
    }
    let area = cells.decimal("area")?;
    let coordinate = |name| cells.required(name).and_then(|_| cells.decimal(name)).map(Option::unwrap_or_default);
    let floor = cells.read("floor", floor)?.unwrap_or(0);
    let (frequency, patterns) = tasks::days(cells)?;
    let frequency = frequency.or(own.iter().filter_map(|&at| rules[at].frequency).max());
    let mut of_tasks = own.iter().map(|&at| &rules[at]).filter(|rule| rule.frequency == frequency);
    let location = Location {
        building: Some(cells.text("building").to_owned()).filter(|it| !it.is_empty()),
        elevator,
        kind: kind.to_owned(),
        risk: risk.to_owned(),
        frequency,
        patterns: patterns.or_else(|| of_tasks.find_map(|rule| rule.patterns.clone())),
        tasks: own.iter().map(|&at| task(&rules[at], area)).collect::<Result<_>>()?,
        ..Location::new(cells.required("room")?, floor, coordinate("x")?, coordinate("y")?)
    };
    Ok(Place { location, is_base, rules: own })
}

fn floor(cell: &str) -> Result<i32> {
    let sign = if cell.starts_with('-') { -1 } else { 1 };
    text::whole(cell.trim_start_matches('-')).map(|size| sign * size.min(1 << 30) as i32)
}

fn task(rule: &Rule, area: Option<Decimal>) -> Result<Task> {
    let no_area =
        || Error::new(format!("{} is timed by area, and the room has none", rule.task.id), "fill in its area");
    let area = if rule.per_area.is_zero() { Decimal::ZERO } else { area.ok_or_else(no_area)? };
    let duration = rule.task.duration + Decimal::ratio(area.millionths_times(rule.per_area), 1000);
    Ok(Task { duration, ..rule.task.clone() })
}

pub(super) fn buildings(places: &[Place], table: &Table) -> Result<Vec<Building>> {
    let name = |place: &Place| place.location.building.clone().unwrap_or("main".into());
    let has = |buildings: &[Building], place| buildings.iter().any(|it| it.id.eq_ignore_ascii_case(&name(place)));
    let mut buildings = Vec::new();
    for (place, row) in places.iter().zip(table.rows()).filter(|it| it.0.is_base).take(limits::BUILDINGS + 1) {
        if has(&buildings, place) {
            return Err(table.locate(Error::new(format!("{} has two bases", name(place)), "keep one"), row));
        }
        buildings.push(Building::new(name(place), &place.location.id));
    }
    match places.iter().zip(table.rows()).find(|(place, _)| !has(&buildings, place)) {
        Some((place, row)) => {
            let remedy = "write yes in the column `base` of the room where its routes start";
            Err(table.locate(Error::new(format!("the building {} has no base", name(place)), remedy), row))
        }
        None => Ok(buildings),
    }
}
