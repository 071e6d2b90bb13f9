//! The headings of a grid's days: dates, or numbers with or without weekday and month.

use metaheur_files::table::Table;
use metaheur_files::{Date, DateOrder, Error, Result, Weekday, quoted};

use crate::nurse::Instance;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const ORDINALS: [&str; 4] = ["st", "nd", "rd", "th"];

/// Reads days in the order that all the cells together show.
pub(super) fn calendar<'a>(
    instance: &Instance,
    cells: impl Iterator<Item = &'a str>,
) -> Result<impl Fn(&str) -> Result<usize>> {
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

/// A day without a year, such as `3`, `Wed 3` or `3.3.`.
struct Short {
    numbers: Vec<u8>,
    words: Vec<String>,
}

impl Short {
    fn new(heading: &str) -> Option<Self> {
        let parts = |test: fn(char) -> bool| heading.split(move |c| !test(c)).filter(|part| !part.is_empty());
        let numbers: Vec<u8> = parts(|c| c.is_ascii_digit()).map(|it| it.parse().ok()).collect::<Option<_>>()?;
        let words: Vec<_> = parts(char::is_alphabetic).map(str::to_lowercase).collect();
        let names = || {
            Weekday::ALL
                .iter()
                .map(|day| day.to_string().to_lowercase())
                .chain(MONTHS.iter().chain(&ORDINALS).map(|&it| it.into()))
        };
        let is_known = words.iter().all(|word| names().any(|name| name.starts_with(word)));
        let is_short = matches!(numbers[..], [1..=31] | [1..=31, 1..=31])
            && !(numbers.len() == 2
                && words.iter().any(|word| MONTHS.iter().any(|it| word.len() > 2 && it.starts_with(word))));
        (is_known && is_short).then_some(Self { numbers, words })
    }

    /// `number` is what a lone number must be.
    fn names(&self, date: Date, number: u8) -> bool {
        let names = [date.weekday().to_string().to_lowercase(), MONTHS[usize::from(date.month()) - 1].into()];
        let fits = |word: &String| ORDINALS.contains(&&**word) || names.iter().any(|name| name.starts_with(word));
        let numbers = &self.numbers[..];
        (numbers == [number] || numbers == [date.day(), date.month()] || numbers == [date.month(), date.day()])
            && self.words.iter().all(fits)
    }
}

/// The columns of a grid's days.
pub(super) struct Days<'a> {
    pub(super) columns: Vec<(usize, &'a str)>,
    are_short: bool,
}

impl<'a> Days<'a> {
    pub(super) fn of(table: &'a Table) -> Self {
        let is_short = |column: &(usize, &str)| Short::new(column.1).is_some();
        let dates: Vec<_> = table.columns().filter(|column| is_meant_as_date(column.1)).collect();
        let are_short = dates.iter().all(is_short);
        Self { columns: if are_short { table.columns().filter(is_short).collect() } else { dates }, are_short }
    }

    /// The column of each day.
    pub(super) fn in_order(&self, instance: &Instance) -> Result<Vec<usize>> {
        if self.are_short { self.by_position(instance) } else { self.by_date(instance) }
    }

    /// The numbers are those of the month, or count the roster's days from 1.
    fn by_position(&self, instance: &Instance) -> Result<Vec<usize>> {
        let remedy = format!("head a column with each day from {} to {}", instance.date(0), instance.period().last());
        if self.columns.len() != instance.days() {
            return Err(Error::new(
                format!("{} columns are days, and the roster has {}", self.columns.len(), instance.days()),
                remedy,
            ));
        }
        let misfit = |number: &dyn Fn(usize) -> u8| {
            (0..instance.days()).find(|&day| {
                Short::new(self.columns[day].1).is_none_or(|it| !it.names(instance.date(day), number(day)))
            })
        };
        match misfit(&|day| instance.date(day).day()).filter(|_| misfit(&|day| (day + 1).min(32) as u8).is_some()) {
            None => Ok(self.columns.iter().map(|column| column.0).collect()),
            Some(day) => {
                let date = instance.date(day);
                let cause = format!(
                    "the heading {} stands where {} {date} should",
                    quoted(self.columns[day].1),
                    date.weekday()
                );
                Err(Error::new(cause, remedy))
            }
        }
    }

    fn by_date(&self, instance: &Instance) -> Result<Vec<usize>> {
        let mut columns = vec![None; instance.days()];
        let day = calendar(instance, self.columns.iter().map(|it| it.1))?;
        for &(column, heading) in &self.columns {
            if columns[day(heading)?].replace(column).is_some() {
                return Err(Error::new(format!("two columns have the date {heading}"), "keep one"));
            }
        }
        let missing = |day| Error::new(format!("no column has the date {}", instance.date(day)), "add it");
        columns.into_iter().enumerate().map(|(day, column)| column.ok_or_else(|| missing(day))).collect()
    }
}
