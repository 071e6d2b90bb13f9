//! The tables of times and of distances.

use std::collections::HashMap;
use std::path::Path;

use metaheur_files::table::import::Import;
use metaheur_files::table::{Row, Table, Unit};
use metaheur_files::{Account, Error, Locate, Minutes, Result, Warning, at_most, quoted};

use super::cells::line;

/// The most stops of a matrix.
const PLACES: usize = 5000;
/// What a cell says where there is no road.
const NO_ROAD: [&str; 5] = ["-", "x", "none", "null", "n/a"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Time,
    Distance,
}

#[derive(Debug)]
pub(crate) struct Sheet {
    pub(crate) measure: Measure,
    table: Table,
    /// That of a number without one.
    unit: String,
}

/// In lower case.
fn words(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()).map(str::to_lowercase).collect()
}

impl Measure {
    fn unit(self) -> Unit {
        if self == Self::Time { Unit::Minutes } else { Unit::Kilometres }
    }

    /// What a sheet's name says that it holds.
    fn of(name: &str) -> Option<Self> {
        let says = |measure: Self, stems: &[&str]| {
            let is_sign = |word: &String| {
                stems.iter().any(|stem| word.contains(stem)) || word.len() > 1 && measure.unit().factor(word).is_some()
            };
            words(name).iter().any(is_sign).then_some(measure)
        };
        says(Self::Distance, &["dist"]).or_else(|| says(Self::Time, &["time", "duration"]))
    }
}

/// The column that names the rows: that whose text heads other columns, or else the first.
fn label_column(table: &Table) -> usize {
    let Some(row) = table.rows().next() else { return 0 };
    let is_label = |&(column, cell): &(usize, &str)| {
        let is_row = |heading: &str| table.rows().any(|row| row.get(column) == heading);
        !is_row(table.headings().get(column)) && table.columns().any(|it| it.1 == cell)
    };
    let mut filled = row.cells().enumerate().filter(|(_, cell)| !cell.is_empty());
    let is_text = |it: &(usize, &str)| table.number(it.1).is_none();
    filled.clone().filter(is_text).take(10).find(is_label).or(filled.next()).map_or(0, |it| it.0)
}

impl Sheet {
    /// The only table of a file, or the sheet whose name says so.
    pub(crate) fn read(path: &Path, measure: Measure) -> Result<Self> {
        let mut sheets = Table::sheets(path, &[])?;
        let named = sheets.iter().position(|sheet| Measure::of(&sheet.0) == Some(measure));
        let lacking = || Error::new("no sheet's name tells the matrix", "call it Times or Distances").in_file(path);
        let (name, table) = sheets.swap_remove(named.or((sheets.len() == 1).then_some(0)).ok_or_else(lacking)?);
        Ok(Self::new(&name, table, measure))
    }

    /// The unit may stand in the corner, or in the sheet's name.
    fn new(name: &str, table: Table, measure: Measure) -> Self {
        let corner = table.headings().get(label_column(&table));
        let unit = words(corner)
            .into_iter()
            .chain(words(name))
            .find(|word| word != "day" && measure.unit().factor(word).is_some());
        Self { measure, table, unit: unit.unwrap_or(if measure == Measure::Time { "min" } else { "km" }.into()) }
    }

    pub(crate) fn account(&self) -> Account {
        let what = if self.measure == Measure::Time { "times" } else { "distances" };
        Account::of_matrix(&self.table, format!("of {what} in {}", self.unit))
    }

    pub(crate) fn warnings(&self) -> &[Warning] {
        self.table.warnings()
    }

    /// Rows and columns for other places are passed over. Of a leg and its way back, one may be empty. `stops` has what each
    /// may be called, with its id first. A leg above `longest` counts as no road, which is infinite.
    pub(crate) fn matrix(&self, stops: &[Vec<&str>], longest: f64) -> Result<Vec<Vec<f64>>> {
        let table = &self.table;
        table.place(at_most(stops.len(), PLACES, "stops for a matrix"), table.headings())?;
        let first = label_column(table);
        let rows = self.positions(stops, "row", table.rows().map(|row| row.get(first)).enumerate())?;
        let columns = self.positions(stops, "column", table.columns().filter(|column| column.0 != first))?;
        columns.iter().try_for_each(|&column| table.find(table.headings().get(column)).map(drop))?;
        let given = |from: usize, to: usize| {
            let row = table.row(rows[from]);
            table.place(self.leg(row, columns[to], longest).map_err(|error| error.within(stops[to][0])), row)
        };
        let leg = |from: usize, to: usize| match rows[from] == rows[to] {
            true => Ok(0.0),
            false => given(from, to)?.map_or_else(|| given(to, from), |leg| Ok(Some(leg)))?.ok_or_else(|| {
                let cause = format!("the leg to {} is empty", stops[to][0]);
                table.locate(Error::new(cause, "fill it in, with - where there is no road"), table.row(rows[from]))
            }),
        };
        let row = |from| (0..stops.len()).map(|to| leg(from, to)).collect();
        (0..stops.len()).map(row).collect()
    }

    /// For each stop, the position of the row or column that has its id, its address or its name.
    fn positions<'t>(
        &self,
        stops: &[Vec<&str>],
        what: &str,
        labels: impl Iterator<Item = (usize, &'t str)>,
    ) -> Result<Vec<usize>> {
        let mut known: HashMap<_, Vec<_>> = HashMap::new();
        labels.for_each(|(at, label)| known.entry(line(label).to_lowercase()).or_default().push(at));
        let position = |stop: usize| {
            let names = stops[stop].iter().copied().filter(|name| !name.is_empty());
            match names.map(str::to_lowercase).find_map(|name| known.get(&name)).map(Vec::as_slice) {
                Some(&[at]) => Ok(at),
                Some(_) => Err(Error::new(format!("{} has more than one {what}", quoted(stops[stop][0])), "keep one")),
                None => {
                    Err(Error::new(format!("{} has no {what}", quoted(stops[stop][0])), "add it, under the stop's id"))
                }
            }
        };
        self.table.place((0..stops.len()).map(position).collect(), self.table.headings())
    }

    fn leg(&self, row: Row, column: usize, longest: f64) -> Result<Option<f64>> {
        let cell = row.get(column);
        let clock = || cell.parse::<Minutes>().ok().filter(|_| self.measure == Measure::Time && cell.contains(':'));
        match self.table.measure(cell, self.measure.unit(), &self.unit).or_else(|| Some(clock()?.0.to_f64())) {
            Some(leg) if leg > longest => Ok(Some(f64::INFINITY)),
            Some(leg) if leg >= 0.0 => Ok(Some((1000.0 * leg).round() / 1000.0)),
            _ if cell.is_empty() => Ok(None),
            _ if NO_ROAD.contains(&&*cell.to_lowercase()) => Ok(Some(f64::INFINITY)),
            _ => Err(Error::new(
                format!("{} is no leg", quoted(cell)),
                "write a number from 0, or - where there is no road",
            )),
        }
    }
}

/// Adds a workbook's matrices where there is none of their measure yet. Returns a warning for each sheet that is not used.
pub(crate) fn add_sheets(path: &Path, others: &[&Import], sheets: &mut Vec<Sheet>) -> Result<Vec<Warning>> {
    let mut warnings = Vec::new();
    let is_other = |name: &str| others.iter().any(|other| other.sheet() == name);
    for (name, table) in
        Table::sheets(path, &[])?.into_iter().filter(|(name, table)| !is_other(name) && !table.is_empty())
    {
        match Measure::of(&name).or_else(|| Measure::of(table.headings().get(label_column(&table)))) {
            Some(measure) if sheets.iter().all(|sheet| sheet.measure != measure) => {
                sheets.push(Sheet::new(&name, table, measure))
            }
            _ => {
                let remedy = "if it is the matrix that is meant, call it alone Times or Distances";
                warnings.push(Warning::new(format!("the sheet {} is not used", quoted(&name)), remedy).in_file(path));
            }
        }
    }
    Ok(warnings)
}

/// Refuses what is no speed.
pub(crate) fn per_minute(per_hour: f64) -> Result<f64> {
    match per_hour > 0.0 && per_hour.is_finite() {
        true => Ok(per_hour / 60.0),
        false => Err(Error::new(format!("{per_hour} is no speed"), "give kilometres an hour, above 0")),
    }
}

/// Refuses a table of places that has no coordinates, for when there is no matrix.
pub(crate) fn need_coordinates(table: &Import) -> Result<()> {
    if table.has("lat") || table.has("x") {
        return Ok(());
    }
    let remedy = "add the columns `lat` and `lon`, or a table of times; addresses are not looked up";
    Err(table.at_headings(Error::new("nothing says how far apart the stops are", remedy)))
}
