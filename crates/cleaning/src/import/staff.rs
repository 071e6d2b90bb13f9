//! The table of employees.

use std::ops::RangeInclusive;

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import};
use metaheur_files::{Decimal, Error, Hours, Result, quoted, text};

use crate::{Employee, limits};

pub(super) const FIELDS: [Field; 9] = [
    Field::required(
        "employee",
        &["employee id", "employee name", "staff", "staff member", "cleaner", "worker", "name"],
    ),
    Field::optional("max_daily_hours", &["daily hours", "hours per day", "hours a day", "max hours per day"])
        .measured_in(Unit::Hours),
    Field::optional("max_weekly_hours", &["weekly hours", "hours per week", "hours a week", "max hours per week"])
        .measured_in(Unit::Hours),
    Field::optional("max_weekly_days", &["weekly days", "days per week", "days a week", "max days per week"])
        .measured_in(Unit::Days),
    Field::optional("max_consecutive_days", &["consecutive days", "days in a row", "max days in a row"])
        .measured_in(Unit::Days),
    Field::optional("min_rest_hours", &["rest hours", "min rest", "minimum rest", "rest"]).measured_in(Unit::Hours),
    Field::optional("days_off", &["day off", "off days", "free days"]),
    Field::optional("absences", &["absence", "absent", "absent days"]),
    Field::optional("hourly_cost", &["wage", "hourly wage", "hourly rate", "rate", "pay per hour", "cost per hour"]),
];

pub(super) fn read(table: &Import) -> Result<Vec<Employee>> {
    table.rows(limits::EMPLOYEES, employee)
}

fn employee(cells: &Cells) -> Result<Employee> {
    let in_minutes = |hours: Hours| Decimal::from_thousandths(1000 * i64::from(hours.minutes()));
    let minutes = |name, limit: i32| cells.hours(name, limit / 60).map(|hours| hours.map(in_minutes));
    Ok(Employee {
        max_daily_time: minutes("max_daily_hours", limits::NUMBER)?,
        max_weekly_time: minutes("max_weekly_hours", limits::NUMBER)?,
        max_weekly_days: cells.count("max_weekly_days")?,
        max_consecutive_days: cells.count("max_consecutive_days")?,
        min_rest: minutes("min_rest_hours", limits::REST)?.unwrap_or_default(),
        days_off: cells.list("days_off", str::parse)?,
        absences: cells.list("absences", days)?.into_iter().flatten().collect(),
        hourly_cost: cells.amount("hourly_cost", limits::NUMBER)?,
        ..Employee::new(cells.required("employee")?)
    })
}

/// `3` or `3-5`. A spreadsheet likes to turn the latter into a date.
fn days(word: &str) -> Result<RangeInclusive<usize>> {
    let (first, last) = word.split_once('-').unwrap_or((word, word));
    let day = |word| text::whole(word).ok().map(|day| day as usize).filter(|&day| day <= 7 * limits::WEEKS);
    match day(first).zip(day(last)) {
        Some((first, last)) if first <= last => Ok(first..=last),
        Some(_) => Err(Error::new(format!("{word} runs backwards"), "write the first day first")),
        None => Err(Error::new(
            format!("{} is no day of the plan", quoted(word)),
            "count days from 1, as in `3-5 9`, in a cell that is formatted as text and not as a date",
        )),
    }
}
