//! A schedule from a table, or from a plan's file.

use std::path::Path;

use metaheur_files::json::Format;
use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import, Times, line};
use metaheur_files::{Date, DateOrder, Error, Imported, Locate, Result, Weekday, quoted, text};

use super::schedule::{HOUR, Schedule};
use crate::cohorts::{Plan, limits};

const DAY: i64 = 24 * HOUR;

const FIELDS: [Field; 8] = [
    Field::required("employee", &["employee id", "employee name", "staff", "worker", "name", "person"]),
    Field::required("sector", &["department", "area", "place", "location", "unit"]),
    Field::optional("week", &["week no", "week number"]),
    Field::optional("day", &["weekday", "date"]),
    Field::optional("shift", &["shift name"]),
    Field::optional("hours", &["hours worked", "duration"]).measured_in(Unit::Hours),
    Field::optional("start", &["from", "begin", "start time"]),
    Field::optional("end", &["to", "until", "finish", "end time"]),
];

impl Schedule {
    /// Reads a plan from a file that ends in `.json`, and else a table with a row for each stretch of work.
    ///
    /// The table has the columns `employee` and `sector`; either `start` and `end`, or `shift` and perhaps `hours`; and perhaps
    /// `week`, and `day` as a weekday or a date.
    ///
    /// # Errors
    /// If the file cannot be read. The error gives file, line, cause and remedy.
    pub fn read(path: impl AsRef<Path>) -> Result<Imported<Self>> {
        let path = path.as_ref();
        if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json")) {
            let of_plan = |text: &str| Format::new("cohorts", 1).read(text, |plan: Plan| Self::of_plan(&plan));
            return text::read(path, of_plan).map(|schedule| Imported::new(schedule, &[]));
        }
        Self::of_table(&Import::read(path, &FIELDS)?)
    }

    /// Reads such a table from separated text.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn parse(text: &str) -> Result<Imported<Self>> {
        let headless = || Error::new("the table lacks a heading", "give it the columns `employee` and `sector`");
        Self::of_table(&Import::parse(text, &FIELDS)?.ok_or_else(headless)?)
    }

    fn of_table(table: &Import) -> Result<Imported<Self>> {
        if table.table().is_empty() {
            return Err(table.at_headings(Error::new("nobody works", "list the work below the headings")));
        }
        let reader = Reader::new(table)?;
        let mut schedule = Self::empty();
        table.rows(limits::STINTS, |cells| reader.add(cells, &mut schedule))?;
        Ok(Imported::new(schedule, &[table]))
    }
}

/// What can be told only from whole columns.
struct Reader {
    times: Times,
    /// Whether any row has a time of day. All then need one, or they could not be compared.
    is_timed: bool,
    order: Option<DateOrder>,
    first_monday: Option<Date>,
}

impl Reader {
    fn new(table: &Import) -> Result<Self> {
        let column = |name| table.table().rows().map(move |row| table.cells(row).text(name));
        let order = table.at_headings(DateOrder::of(column("day"), None).within("day"))?;
        let first = column("day").filter_map(|cell| DateOrder::read_in(order, cell)).min();
        Ok(Self {
            times: table.times(&["start", "end"]),
            is_timed: column("start").chain(column("end")).any(|cell| !cell.is_empty()),
            order,
            first_monday: first.map(|date| date.plus(-(date.weekday() as isize))),
        })
    }

    fn add(&self, cells: &Cells, schedule: &mut Schedule) -> Result<()> {
        let employee = &line(cells.required("employee")?);
        let sector = &line(cells.required("sector")?);
        let (dated_week, day) = cells.read("day", |cell| self.day(cell))?.unzip();
        let week = cells.count("week")?.or(dated_week.flatten()).unwrap_or(1);
        if self.is_timed {
            let midnight = DAY * day.map_or(0, |day| day as i64);
            return schedule.add([employee, sector, "any"], week, self.times(cells)?.map(|time| midnight + time));
        }
        if cells.text("shift").is_empty() {
            return Err(Error::new("the row does not say when", "fill in `shift`, or `start` and `end`"));
        }
        let shift = format!("{} {day:?}", line(cells.text("shift")));
        let minutes = cells.hours("hours", limits::HOURS)?.map_or(60, |hours| hours.minutes());
        schedule.add([employee, sector, &shift], week, [0, HOUR / 60 * i64::from(minutes)])
    }

    /// A date also gives a week.
    fn day(&self, cell: &str) -> Result<(Option<usize>, Weekday)> {
        match DateOrder::read_in(self.order, cell).zip(self.first_monday) {
            Some((date, monday)) => Ok((Some(1 + date.since(monday) as usize / 7), date.weekday())),
            None => cell.parse().map(|day| (None, day)).map_err(|_| {
                Error::new(format!("{} is no day", quoted(cell)), "write a weekday, or a date such as 2027-03-21")
            }),
        }
    }

    /// An end before the start is on the next day.
    fn times(&self, cells: &Cells) -> Result<[i64; 2]> {
        let time = |name| {
            let lacking = || Error::new(format!("the row has no {name}, though others have times"), "fill it in");
            cells.time(name, &self.times)?.ok_or_else(lacking)?.0.up_to(2880).within(name)
        };
        let start = time("start")?.thousandths();
        let end = time("end")?.thousandths();
        Ok([start, if end < start { end + DAY } else { end }])
    }
}
