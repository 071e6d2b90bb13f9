//! A column of dates.

use std::collections::BTreeMap;

use metaheur_files::table::{Row, Table};
use metaheur_files::{Date, DateOrder, Locate, Result, Warning};

use crate::numbers::unread;

pub(crate) fn epoch() -> Date {
    Date::new(2001, 1, 1).unwrap_or_else(|_| unreachable!("it is a date, and a Monday"))
}

pub(crate) struct Dates {
    /// For each row, in days from the epoch.
    pub(crate) days: Vec<Option<i32>>,
    pub(crate) order: Option<DateOrder>,
    /// One, or those of year, month and day.
    pub(crate) columns: Vec<usize>,
}

impl Dates {
    /// `name` is a column, or three. Where dates have two readings, the `usual` order and a date that is `near` may decide.
    pub(crate) fn read(table: &Table, name: &str, usual: Option<DateOrder>, near: Option<Date>) -> Result<Self> {
        let is_three = table.find(name)?.is_none() && name.split(',').count() == 3;
        let names = if is_three { name.split(',').collect() } else { vec![name] };
        let columns = names.iter().map(|name| table.column(name.trim())).collect::<Result<Vec<_>>>()?;
        let cell = |row: Row| columns.iter().map(|&column| row.get(column)).collect::<Vec<_>>().join("-");
        let cells: Vec<_> = table.rows().map(cell).collect();
        // Many rows share a date, which is read once.
        let mut known: BTreeMap<&str, Option<i32>> = cells.iter().map(|cell| (&**cell, None)).collect();
        let order = DateOrder::near(known.keys().copied(), usual, near);
        let order = table.place(order.within(name), table.headings())?;
        for (cell, days) in &mut known {
            *days = DateOrder::read_in(order, cell).map(|date| date.since(epoch()) as i32);
        }
        Ok(Self { days: cells.iter().map(|cell| known[&**cell]).collect(), order, columns })
    }

    pub(crate) fn last(&self) -> Option<Date> {
        self.days.iter().flatten().max().map(|&days| epoch().plus(days as isize))
    }

    /// For the cells that hold something else.
    pub(crate) fn unread(&self, table: &Table) -> Option<Warning> {
        let rows = (0..table.len()).filter(|&row| self.days[row].is_none());
        let what = if self.columns.len() == 1 { "a date such as 2027-03-21" } else { "part of a date" };
        unread(table, self.columns[0], rows, what)
    }
}
