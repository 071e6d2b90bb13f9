//! A problem from tables of rooms, of tasks, and of staff.

mod cells;

use std::path::Path;

use cells::Cells;
use metaheur_files::table::Table;
use metaheur_files::{Decimal, Error, Minutes, Result, text};

use crate::{Building, Employee, Instance, Location, Problem, Task, limits};

const ROOMS: [&str; 11] =
    ["room", "x", "y", "floor", "building", "type", "risk", "area", "frequency", "elevator", "base"];
const TASKS: [&str; 8] = ["type", "task", "risk", "minutes", "minutes_per_m2", "earliest", "latest", "frequency"];
const STAFF: [&str; 8] = [
    "employee",
    "max_daily_hours",
    "max_weekly_hours",
    "max_weekly_days",
    "max_consecutive_days",
    "min_rest_hours",
    "days_off",
    "absences",
];

/// One row of the tasks' table.
struct Rule {
    kind: String,
    risk: String,
    task: Task,
    per_area: Decimal,
    frequency: Option<usize>,
}

/// Builds a problem from three CSV or xlsx tables, which may be sheets of one workbook. `adjust` can set what they do
/// not hold; it starts from one week, a speed of 50, no limits on routes, and buildings that are open all day.
///
/// | Table | Required columns | Optional |
/// | --- | --- | --- |
/// | rooms | `room`, `x`, `y` | `floor`, `building`, `type`, `risk`, `area`, `frequency`, `elevator`, `base` |
/// | tasks | `type`, `task` | `risk`, `minutes`, `minutes_per_m2`, `earliest`, `latest`, `frequency` |
/// | staff | `employee` | `max_daily_hours`, `max_weekly_hours`, `max_weekly_days`, `max_consecutive_days`, `min_rest_hours`, `days_off`, `absences` |
///
/// A room gets the tasks of its type and risk, and those of its type that name no risk and have another name.
///
/// # Errors
/// If a table cannot be read or the problem is not valid. The error gives file, line, cause and remedy.
pub fn import(
    rooms: impl AsRef<Path>,
    tasks: impl AsRef<Path>,
    staff: impl AsRef<Path>,
    adjust: impl FnOnce(&mut Problem),
) -> Result<Instance> {
    let rules = cells::rows(&Table::read(tasks, &TASKS[..2])?, &TASKS, 2, limits::TASKS / 10, rule)?;
    let (rooms, staff) = (Table::read(rooms, &ROOMS[..3])?, Table::read(staff, &STAFF[..1])?);
    let places = cells::rows(&rooms, &ROOMS, 3, limits::LOCATIONS, |cells| {
        Ok((location(cells, &rules)?, cells.truth("base")?))
    })?;
    if places.is_empty() {
        return Err(rooms.locate(Error::new("there are no rooms", "list them below the headings"), rooms.headings()));
    }
    let mut problem = Problem::new(50, Building::new("", ""));
    problem.buildings = buildings(&places, &rooms)?;
    problem.locations = places.into_iter().map(|place| place.0).collect();
    problem.employees = cells::rows(&staff, &STAFF, 1, limits::EMPLOYEES, employee)?;
    adjust(&mut problem);
    Instance::new(problem).map_err(|error| {
        let row = |list: &str| error.path().strip_prefix(list)?.split_once(']')?.0.parse::<usize>().ok();
        let source = [("locations[", &rooms), ("employees[", &staff)]
            .into_iter()
            .find_map(|(list, table)| Some((table, table.rows().nth(row(list)?)?)));
        source.into_iter().fold(error.clone(), |error, (table, row)| table.locate(error, row))
    })
}

fn rule(cells: &Cells) -> Result<Rule> {
    let window = match [cells.read("earliest", str::parse::<Minutes>)?, cells.read("latest", str::parse)?] {
        [None, None] => None,
        [earliest, latest] => Some(
            Minutes::interval(
                [earliest.unwrap_or_default(), latest.unwrap_or(limits::CLOSING.into())],
                limits::CLOSING,
            )?
            .map(Minutes),
        ),
    };
    let [minutes, per_area] =
        [cells.decimal("minutes")?, cells.decimal("minutes_per_m2")?].map(Option::unwrap_or_default);
    if (minutes.up_to(limits::NUMBER)? + per_area.up_to(limits::NUMBER)?).is_zero() {
        return Err(Error::new("the task takes no time", "fill in minutes or minutes_per_m2"));
    }
    let (task, frequency) = (Task { window, ..Task::new(cells.required("task")?, minutes) }, cells.count("frequency")?);
    Ok(Rule {
        kind: cells.required("type")?.to_lowercase(),
        risk: cells.text("risk").to_lowercase(),
        task,
        per_area,
        frequency,
    })
}

fn location(cells: &Cells, rules: &[Rule]) -> Result<Location> {
    let (kind, risk, area) =
        (cells.text("type").to_lowercase(), cells.text("risk").to_lowercase(), cells.decimal("area")?);
    let of_kind = |risk: &str| rules.iter().filter(|it| it.kind == kind && it.risk == risk).collect::<Vec<_>>();
    let (mut own, general) = (of_kind(&risk), of_kind(""));
    let general: Vec<_> = general.into_iter().filter(|it| own.iter().all(|own| own.task.id != it.task.id)).collect();
    own.extend(general);
    let elevator = cells.truth("elevator")?;
    if own.is_empty() && !kind.is_empty() && !elevator && !cells.truth("base")? {
        let cause =
            format!("no task is listed for the type `{}` with the risk `{}`", cells.text("type"), cells.text("risk"));
        return Err(Error::new(cause, "add one, or leave the type empty if the room is not cleaned"));
    }
    let task = |rule: &&Rule| {
        let no_area =
            || Error::new(format!("{} is timed by area, and the room has none", rule.task.id), "fill in its area");
        let area = if rule.per_area.is_zero() { Decimal::ZERO } else { area.ok_or_else(no_area)? };
        Ok(Task {
            duration: rule.task.duration + Decimal::ratio(area.millionths_times(rule.per_area), 1000),
            ..rule.task.clone()
        })
    };
    let coordinate = |name| cells.required(name).and_then(|_| cells.decimal(name)).map(Option::unwrap_or_default);
    let floor = cells.read("floor", |it| {
        text::whole(it.trim_start_matches('-'))
            .map(|size| size.min(1 << 30) as i32 * if it.starts_with('-') { -1 } else { 1 })
    })?;
    Ok(Location {
        building: Some(cells.text("building").to_owned()).filter(|it| !it.is_empty()),
        elevator,
        kind: cells.text("type").to_owned(),
        risk: cells.text("risk").to_owned(),
        frequency: cells.count("frequency")?.or(own.iter().filter_map(|rule| rule.frequency).max()),
        tasks: own.iter().map(task).collect::<Result<_>>()?,
        ..Location::new(cells.required("room")?, floor.unwrap_or(0), coordinate("x")?, coordinate("y")?)
    })
}

/// `places` has each location, and whether it is a base.
fn buildings(places: &[(Location, bool)], table: &Table) -> Result<Vec<Building>> {
    let (name, mut buildings) = (|it: &Location| it.building.clone().unwrap_or("main".into()), Vec::<Building>::new());
    let has = |buildings: &[Building], place| buildings.iter().any(|it| it.id.eq_ignore_ascii_case(&name(place)));
    for ((place, _), row) in places.iter().zip(table.rows()).filter(|it| it.0.1).take(limits::BUILDINGS + 1) {
        if has(&buildings, place) {
            return Err(table.locate(Error::new(format!("{} has two bases", name(place)), "keep one"), row));
        }
        buildings.push(Building::new(name(place), &place.id));
    }
    match places.iter().zip(table.rows()).find(|((place, _), _)| !has(&buildings, place)) {
        Some(((place, _), row)) => {
            let remedy = "write yes in the column `base` of the room where its routes start";
            Err(table.locate(Error::new(format!("the building {} has no base", name(place)), remedy), row))
        }
        None => Ok(buildings),
    }
}

fn employee(cells: &Cells) -> Result<Employee> {
    let span = |word: &str| {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        match [text::whole(first)?, text::whole(last)?].map(|day| (day as usize).min(7 * limits::WEEKS + 1)) {
            [first, last] if first <= last => Ok(first..=last),
            _ => Err(Error::new(format!("{word} runs backwards"), "write the first day first")),
        }
    };
    Ok(Employee {
        max_daily_time: cells.hours("max_daily_hours")?,
        max_weekly_time: cells.hours("max_weekly_hours")?,
        max_weekly_days: cells.count("max_weekly_days")?,
        max_consecutive_days: cells.count("max_consecutive_days")?,
        min_rest: cells.hours("min_rest_hours")?.unwrap_or_default(),
        days_off: cells.list("days_off", str::parse)?,
        absences: cells.list("absences", span)?.into_iter().flatten().collect(),
        ..Employee::new(cells.required("employee")?)
    })
}
