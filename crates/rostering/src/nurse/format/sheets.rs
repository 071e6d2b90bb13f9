//! A roster that has been through a spreadsheet: a row for each shift, or a grid with a column for each date.

use metaheur_files::table::{Row, Table};
use metaheur_files::{Date, DateOrder, Error, Locate, Result, quoted};

use crate::nurse::{Instance, Plan};

pub(super) const HEADINGS: [&str; 1] = ["nurse"];
/// The name of a workbook's sheet that holds the roster as it was exported.
pub const ORIGINAL_SHEET: &str = "metaheur 1";

/// An export puts an apostrophe before text that would run as a formula.
fn unquoted<T>(cell: &str, find: impl Fn(&str) -> Result<T>) -> Result<T> {
    find(cell).or_else(|error| cell.strip_prefix('\'').and_then(|bare| find(bare).ok()).ok_or(error))
}

fn shift(instance: &Instance, cell: &str) -> Result<Option<usize>> {
    let is_free = matches!(cell, "" | "." | "-" | "x" | "X");
    unquoted(cell, |id| instance.find_shift(id)).or_else(|error| if is_free { Ok(None) } else { Err(error) })
}

/// Reads days in the order that all the cells together show.
fn calendar<'a>(instance: &Instance, cells: impl Iterator<Item = &'a str>) -> Result<impl Fn(&str) -> Result<usize>> {
    let order = DateOrder::near(cells, None, Some(instance.date(0)))?;
    Ok(move |cell: &str| {
        let date = DateOrder::read_in(order, cell);
        date.map_or_else(|| instance.find_day(cell), |date| instance.day(date))
    })
}

fn is_meant_as_date(heading: &str) -> bool {
    let is_written = heading.starts_with(|c: char| c.is_ascii_digit()) && heading.contains(['-', '/', '.', ' ']);
    is_written
        || Date::from_serial(heading).is_some()
        || heading.len() > 8 && DateOrder::read_in(None, heading).is_some()
}

/// The error for a grid that has a column for each day, and dates on none.
fn undated(instance: &Instance, table: &Table) -> Option<Error> {
    let headings: Vec<_> = table.columns().map(|column| column.1).collect();
    let first_day = headings.len().checked_sub(instance.days()).filter(|&at| at > 0 && headings.len() > 3)?;
    let has_shifts = table.rows().any(|row| row.cells().any(|cell| matches!(shift(instance, cell), Ok(Some(_)))));
    let cause = format!("the heading {} is not a date with a year", quoted(headings[first_day]));
    let error = Error::new(cause, format!("head each day's column with its date, as in {}", instance.date(0)));
    has_shifts.then(|| table.locate(error, table.headings()))
}

/// `None` if the table has the headings of neither form.
pub(super) fn read(instance: &Instance, table: &Table) -> Result<Option<Plan>> {
    let dates: Vec<_> = table.columns().filter(|column| is_meant_as_date(column.1)).collect();
    // A grid's corner may say anything, or nothing.
    let unnamed = || {
        let has_nurses = |&column: &usize| table.rows().any(|row| instance.find_nurse(row.get(column)).is_ok());
        (0..dates.first().filter(|_| dates.len() > 2)?.0).find(has_nurses)
    };
    let Some(nurse) = table.find("nurse")?.or_else(unnamed) else {
        if dates.iter().filter(|it| it.1.parse::<Date>().is_ok()).count() <= 2 {
            return Ok(None);
        }
        let error = Error::new("no column has the nurses' ids", "put them before the days, below the heading `nurse`");
        return Err(table.locate(error, table.headings()));
    };
    match table.find("date")?.zip(table.find("shift")?) {
        Some((date, shift)) => list(instance, table, [nurse, date, shift]).map(Some),
        None if dates.is_empty() => undated(instance, table).map_or(Ok(None), Err),
        None => grid(instance, table, nurse, &dates).map(Some),
    }
}

fn list(instance: &Instance, table: &Table, [who, when, what]: [usize; 3]) -> Result<Plan> {
    let (mut plan, day) = (Plan::new(instance), calendar(instance, table.rows().map(|row| row.get(when)))?);
    let mut add = |row: Row| {
        let nurse = unquoted(row.get(who), |id| instance.find_nurse(id))?;
        plan.add(nurse, day(row.get(when))?, shift(instance, row.get(what))?);
        Ok(())
    };
    table.rows().try_for_each(|row| add(row).map_err(|error| table.locate(error, row)))?;
    Ok(plan)
}

/// The column of each day.
fn columns(instance: &Instance, dates: &[(usize, &str)]) -> Result<Vec<usize>> {
    let (mut columns, day) = (vec![None; instance.days()], calendar(instance, dates.iter().map(|it| it.1))?);
    for &(column, heading) in dates {
        if columns[day(heading)?].replace(column).is_some() {
            return Err(Error::new(format!("two columns have the date {heading}"), "keep one"));
        }
    }
    let missing = |day| Error::new(format!("no column has the date {}", instance.date(day)), "add it");
    columns.into_iter().enumerate().map(|(day, column)| column.ok_or_else(|| missing(day))).collect()
}

fn grid(instance: &Instance, table: &Table, who: usize, dates: &[(usize, &str)]) -> Result<Plan> {
    let columns = columns(instance, dates).map_err(|error| table.locate(error, table.headings()))?;
    let (mut plan, mut seen) = (Plan::new(instance), vec![false; instance.nurses()]);
    let mut add = |row: Row| {
        let shifts = || columns.iter().map(|&column| shift(instance, row.get(column)));
        let nurse = match unquoted(row.get(who), |id| instance.find_nurse(id)) {
            // Planners add rows of weekdays, totals and notes.
            Err(_) if !shifts().any(|shift| matches!(shift, Ok(Some(_)))) => return Ok(()),
            nurse => nurse?,
        };
        table.admit_formulas(|line, column| line == row.line() && columns.contains(&column))?;
        if std::mem::replace(&mut seen[nurse], true) {
            return Err(Error::new(format!("nurse {} has two rows", row.get(who)), "keep one"));
        }
        shifts().enumerate().try_for_each(|(day, it)| it.within(instance.date(day)).map(|it| plan.add(nurse, day, it)))
    };
    // The row of a nurse who never works can look like a note.
    let is_nurse = |row: &Row| instance.find_nurse(row.get(who)).is_ok();
    table.rows().chain(table.footer().filter(is_nurse)).try_for_each(|row| table.place(add(row), row))?;
    match seen.iter().position(|&seen| !seen) {
        Some(nurse) => Err(Error::new(
            format!("nurse {} has no row", instance.problem().nurses[nurse].id),
            "add one, even if it is empty",
        )),
        None => Ok(plan),
    }
}

/// The roster of a workbook. An edit may be on any sheet: the original tells it from what the others still say.
pub(super) fn merge(instance: &Instance, sheets: &[(String, Table)]) -> Result<Option<Plan>> {
    let (mut plans, mut original) = (Vec::new(), None);
    for (name, table) in sheets {
        let is_version = |version: &str| version.parse::<u32>().is_ok_and(|version| version > 1);
        if name.strip_prefix("metaheur ").is_some_and(is_version) {
            return Err(Error::new(format!("the sheet {name} is of a newer version"), "update metaheur"));
        }
        let plan = read(instance, table);
        match name.as_str() {
            // The ward may have changed since.
            ORIGINAL_SHEET => original = plan.unwrap_or_default(),
            "" => plans.extend(plan?.map(|plan| (name, plan))),
            _ => plans.extend(plan.within(format_args!("sheet {name}"))?.map(|plan| (name, plan))),
        }
    }
    let Some((first, mut merged)) = plans.pop() else { return Ok(None) };
    for (name, plan) in plans {
        for (nurse, day) in (0..instance.nurses()).flat_map(|nurse| (0..instance.days()).map(move |day| (nurse, day))) {
            let (old, new) = (original.as_ref().map(|it| it.shift(nurse, day)), plan.shift(nurse, day));
            if new != merged.shift(nurse, day) && Some(new) != old {
                if Some(merged.shift(nurse, day)) != old {
                    let (id, date) = (&instance.problem().nurses[nurse].id, instance.date(day));
                    let cause = format!("the sheets {name} and {first} give nurse {id} different shifts on {date}");
                    return Err(Error::new(cause, "make them agree, or delete one sheet"));
                }
                merged.set(nurse, day, new);
            }
        }
        merged.doubles.extend(plan.doubles);
    }
    Ok(Some(merged))
}
