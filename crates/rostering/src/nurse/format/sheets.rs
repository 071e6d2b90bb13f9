//! A roster that has been through a spreadsheet: a row for each shift, or a grid with a column for each day.

use std::collections::HashSet;

use metaheur_files::table::{Row, Table};
use metaheur_files::{Date, Error, Locate, Result, Warning, quoted};

use super::headings::{Days, calendar};
use super::people::People;
use super::settle::settled;
use crate::nurse::{Instance, Plan};

/// What may stand above the nurses, the likeliest first.
pub(crate) const HEADINGS: [&str; 7] = ["nurse", "id", "name", "staff", "employee", "person", "staff member"];
/// The name of a workbook's sheet that holds the roster as it was exported.
#[doc(hidden)]
pub const ORIGINAL_SHEET: &str = "metaheur 1";
/// What a sheet says on a day of leave that has no code.
#[doc(hidden)]
pub const LEAVE: &str = "leave";
/// What a grid says before the shift that an absent nurse misses, or before `off`.
#[doc(hidden)]
pub const ABSENT: &str = "absent:";

struct Reader<'a> {
    instance: &'a Instance,
    table: &'a Table,
    people: People<'a>,
    /// What stands for a day without a shift, in lower case.
    free: HashSet<String>,
}

impl<'a> Reader<'a> {
    fn new(instance: &'a Instance, table: &'a Table) -> Self {
        let ward = instance.problem();
        let absences = ward.nurses.iter().flat_map(|nurse| &nurse.absences).map(|absence| &absence.code);
        let free =
            ["", ".", "-", "x", LEAVE].into_iter().chain(ward.leave_codes.iter().chain(absences).map(String::as_str));
        Self {
            instance,
            table,
            people: People::new(&instance.problem().nurses),
            free: free.map(str::to_lowercase).collect(),
        }
    }

    fn duty(&self, cell: &str) -> Result<Option<usize>> {
        // An export puts an apostrophe before text that would run as a formula.
        let bare = cell.strip_prefix('\'').unwrap_or(cell);
        let pair = || {
            let (one, other) = bare.split_once('+')?;
            self.instance
                .duties
                .pair(self.instance.find_shift(one).ok()??, self.instance.find_shift(other).ok()??)
                .map(Some)
        };
        let free = || self.free.contains(&bare.to_lowercase()).then_some(None);
        self.instance.find_duty(cell).or_else(|error| {
            let remedy = format!("{}, or list it among the codes for leave", error.remedy());
            self.instance
                .find_duty(bare)
                .ok()
                .or_else(pair)
                .or_else(free)
                .ok_or_else(|| Error::new(error.cause(), remedy))
        })
    }

    /// On a day of leave, any word that is no shift stands for that leave.
    fn cell(&self, cell: &str, nurse: usize, day: usize) -> Result<Option<usize>> {
        self.duty(cell)
            .or_else(|error| if self.instance.members[nurse].is_on_leave(day) { Ok(None) } else { Err(error) })
    }

    fn has_shifts<'b>(&self, mut cells: impl Iterator<Item = &'b str>) -> bool {
        cells.any(|cell| matches!(self.duty(cell), Ok(Some(_))))
    }

    /// The error for a grid that has a column for each day, and dates on none.
    fn undated(&self) -> Option<Error> {
        let Self { instance, table, .. } = self;
        let headings: Vec<_> = table.columns().map(|column| column.1).collect();
        let first_day = headings.len().checked_sub(instance.days()).filter(|&at| at > 0 && headings.len() > 3)?;
        let cause = format!("the heading {} names no day", quoted(headings[first_day]));
        let error = Error::new(
            cause,
            format!("head each day's column with its number, or its date as in {}", instance.date(0)),
        );
        self.has_shifts(table.rows().flat_map(Row::cells)).then(|| table.locate(error, table.headings()))
    }

    /// The column of the nurses.
    fn who(&self, days: &Days) -> Result<Option<usize>> {
        let has_nurses = |&column: &usize| self.table.rows().any(|row| self.people.find(row.get(column)).is_ok());
        let headed: Vec<_> = HEADINGS.iter().filter_map(|it| self.table.find(it).transpose()).collect::<Result<_>>()?;
        // A grid's corner may say anything, or nothing.
        let before_days = 0..days.columns.first().filter(|_| days.columns.len() > 2).map_or(0, |first| first.0);
        Ok(self.table.find(HEADINGS[0])?.or_else(|| headed.iter().copied().chain(before_days).find(has_nurses)))
    }

    fn list(&self, [who, when, what]: [usize; 3]) -> Result<Plan> {
        let mut plan = Plan::new(self.instance);
        let day = calendar(self.instance, self.table.rows().map(|row| row.get(when)))?;
        let mut add = |row: Row| {
            let nurse = self.people.find(row.get(who))?;
            let day = day(row.get(when))?;
            plan.add(nurse, day, self.cell(row.get(what), nurse, day)?);
            Ok(())
        };
        self.table.rows().try_for_each(|row| add(row).map_err(|error| self.table.locate(error, row)))?;
        Ok(plan)
    }

    /// The roster, and for each nurse whether it has her row. `stranger` gets the error for a row of somebody else.
    fn grid(
        &self,
        who: usize,
        days: &Days,
        mut stranger: impl FnMut(Error, Row) -> Result<()>,
    ) -> Result<(Plan, Vec<bool>)> {
        let Self { instance, table, .. } = self;
        let columns = days.in_order(instance).map_err(|error| table.locate(error, table.headings()))?;
        let mut plan = Plan::new(instance);
        let mut seen = vec![false; instance.nurses()];
        let mut add = |row: Row| {
            let cells = || columns.iter().map(|&column| row.get(column));
            let nurse = match self.people.find(row.get(who)) {
                Ok(nurse) => nurse,
                Err(error) if self.has_shifts(cells()) && !is_weekdays(instance, cells()) => {
                    return stranger(error, row);
                }
                // Planners add rows of weekdays, totals and notes.
                Err(_) => return Ok(()),
            };
            table.admit_formulas(|line, column| line == row.line() && columns.contains(&column))?;
            if std::mem::replace(&mut seen[nurse], true) {
                return Err(Error::new(format!("nurse {} has two rows", row.get(who)), "keep one"));
            }
            for (day, cell) in cells().enumerate() {
                let missed = cell.split_at_checked(ABSENT.len()).filter(|(mark, _)| mark.eq_ignore_ascii_case(ABSENT));
                let word = missed.map_or(cell, |(_, shift)| shift.trim());
                plan.add(nurse, day, self.cell(word, nurse, day).within(instance.date(day))?);
                missed.into_iter().for_each(|_| plan.set_absent(nurse, day));
            }
            Ok(())
        };
        // The row of a nurse who never works can look like a note.
        let is_nurse = |row: &Row| self.people.find(row.get(who)).is_ok();
        table.rows().chain(table.footer().filter(is_nurse)).try_for_each(|row| table.place(add(row), row))?;
        Ok((plan, seen))
    }

    fn whole_grid(&self, who: usize, days: &Days) -> Result<Plan> {
        let (plan, seen) = self.grid(who, days, |error, _| Err(error))?;
        match self.instance.problem().nurses.iter().zip(seen).find(|(_, seen)| !seen) {
            Some((nurse, _)) => {
                Err(Error::new(format!("nurse {} has no row", nurse.id), "add one, even if it is empty"))
            }
            None => Ok(plan),
        }
    }
}

/// `M`, `T`, `W` and so on may be the ids of shifts too.
fn is_weekdays<'a>(instance: &Instance, cells: impl Iterator<Item = &'a str>) -> bool {
    let weekday = |day| instance.date(day).weekday().to_string().to_lowercase();
    instance.days() > 2
        && cells.enumerate().all(|(day, cell)| !cell.is_empty() && weekday(day).starts_with(&cell.to_lowercase()))
}

fn no_nurses(table: &Table) -> Error {
    let error =
        Error::new("no column has the nurses' ids or names", "put them before the days, below the heading `nurse`");
    table.locate(error, table.headings())
}

/// `None` if the table has the headings of neither form.
pub(super) fn read(instance: &Instance, table: &Table) -> Result<Option<Plan>> {
    let reader = Reader::new(instance, table);
    let days = Days::of(table);
    let Some(who) = reader.who(&days)? else {
        let dates = days.columns.iter().filter(|it| it.1.parse::<Date>().is_ok());
        return if dates.count() <= 2 { Ok(None) } else { Err(no_nurses(table)) };
    };
    let plan = match table.find("date")?.zip(table.find("shift")?) {
        Some((date, shift)) => reader.list([who, date, shift])?,
        None if days.columns.is_empty() => return reader.undated().map_or(Ok(None), Err),
        None => reader.whole_grid(who, &days)?,
    };
    Ok(Some(settled(instance, plan)))
}

/// The number of days that a grid has columns for.
pub(crate) fn grid_days(table: &Table) -> usize {
    Days::of(table).columns.len()
}

/// The grid of an earlier roster, which may lack those who have come since and have those who have gone. With it comes, for each
/// nurse, whether it has her row.
pub(crate) fn earlier_grid(
    instance: &Instance,
    table: &Table,
    warnings: &mut Vec<Warning>,
) -> Result<(Plan, Vec<bool>)> {
    let reader = Reader::new(instance, table);
    let days = Days::of(table);
    let who = reader.who(&days)?.ok_or_else(|| no_nurses(table))?;
    let (plan, seen) = reader.grid(who, &days, |error, row| {
        warnings
            .push(table.place(Warning::new(format!("{}, so the row is left out", error.cause()), error.remedy()), row));
        Ok(())
    })?;
    Ok((settled(instance, plan), seen))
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
            let (old, new) = (original.as_ref().map(|it| it.duty(nurse, day)), plan.duty(nurse, day));
            if new != merged.duty(nurse, day) && Some(new) != old {
                if Some(merged.duty(nurse, day)) != old {
                    let (id, date) = (&instance.problem().nurses[nurse].id, instance.date(day));
                    let cause = format!("the sheets {name} and {first} give nurse {id} different shifts on {date}");
                    return Err(Error::new(cause, "make them agree, or delete one sheet"));
                }
                merged.set(nurse, day, new);
            }
        }
        let absences: Vec<_> =
            plan.absences.into_iter().filter(|&((nurse, day), _)| merged.duty(nurse, day).is_none()).collect();
        merged.absences.extend(absences);
        merged.doubles.extend(plan.doubles);
    }
    Ok(Some(merged))
}
