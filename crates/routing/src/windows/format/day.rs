//! One day's demand, from a table with headings or from bare lines.

use std::path::Path;

use metaheur_files::records::{self, Record};
use metaheur_files::table::import::{Field, Import};
use metaheur_files::{Decimal, Error, Imported, Locate, Result, text};

use crate::windows::{Instance, Scenario, limits};

const FIELDS: [Field; 2] = [
    Field::required("customer", &["customer id", "client", "shop", "store"]),
    Field::required("demand", &["quantity", "qty", "load", "amount"]),
];

/// Reads the scenario `day` from a table with the columns `customer` and `demand`, or from bare lines of those two.
/// Titles may stand above them. The result also has a warning for each column that is not used.
///
/// # Errors
/// If the file cannot be read or has no such line, or a customer is unknown or stands twice.
pub fn import_day(instance: &Instance, path: impl AsRef<Path>) -> Result<Imported<Scenario>> {
    let path = path.as_ref();
    let table = match text::read(path, |text| Ok(text.to_owned())) {
        Ok(text) => match Import::parse(&text, &FIELDS).in_file(path)? {
            Some(table) => table.in_file(path),
            None => return Ok(Imported::new(from_lines(instance, &text).in_file(path)?, &[])),
        },
        // Spreadsheets save workbooks, and text in a code page.
        Err(_) => Import::read(path, &FIELDS)?,
    };
    Ok(Imported::new(from_table(instance, &table).in_file(path)?, &[&table]))
}

/// The scenario of [`import_day`], without its warnings.
///
/// # Errors
/// As [`import_day`].
#[deprecated(note = "use `import_day`, which also returns the warnings")]
pub fn read_day(instance: &Instance, path: impl AsRef<Path>) -> Result<Scenario> {
    import_day(instance, path).map(|day| day.value)
}

/// Reads the scenario `day` from text.
///
/// # Errors
/// As [`import_day`].
pub fn parse_day(instance: &Instance, text: &str) -> Result<Scenario> {
    Import::parse(text, &FIELDS)?.map_or_else(|| from_lines(instance, text), |table| from_table(instance, &table))
}

fn from_table(instance: &Instance, table: &Import) -> Result<Scenario> {
    let mut day = Day::new(instance);
    table.rows(records::MAX_FIELDS, |cells| {
        if cells.is_comment() {
            return Ok(());
        }
        cells.required("demand")?;
        day.add(cells.required("customer")?, cells.amount("demand", limits::NUMBER)?.unwrap_or_default())
    })?;
    day.finish()
}

fn from_lines(instance: &Instance, text: &str) -> Result<Scenario> {
    let is_title = |record: &&Record| {
        let has_amount = record.fields().get(1).is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        !has_amount && instance.customer_ids.get(&record.fields()[0]).is_none()
    };
    let mut day = Day::new(instance);
    for record in records::split(text)?.iter().skip_while(is_title) {
        let [id, demand] = record.columns(["customer", "demand"], 2)?;
        amount(demand).and_then(|demand| day.add(id, demand)).at_line(record.line())?;
    }
    day.finish()
}

/// A comma before three digits may part thousands, and is refused.
fn amount(field: &str) -> Result<Decimal> {
    let has_decimal_comma = field.split_once(',').is_some_and(|(_, decimals)| decimals.len() < 3);
    let number = if has_decimal_comma { field.replace(',', ".") } else { field.to_owned() };
    number.parse::<Decimal>()?.up_to(limits::NUMBER)
}

struct Day<'a> {
    instance: &'a Instance,
    seen: Vec<bool>,
    demands: Vec<(String, Decimal)>,
}

impl<'a> Day<'a> {
    fn new(instance: &'a Instance) -> Self {
        Self { instance, seen: vec![false; instance.problem().customers.len()], demands: Vec::new() }
    }

    fn add(&mut self, id: &str, demand: Decimal) -> Result<()> {
        let customer = self.instance.customer_ids.find(id)?;
        if std::mem::replace(&mut self.seen[customer], true) {
            return Err(Error::new(format!("{id} stands twice"), "keep one line"));
        }
        self.demands.push((self.instance.problem().customers[customer].id.clone(), demand));
        Ok(())
    }

    fn finish(self) -> Result<Scenario> {
        if self.demands.is_empty() {
            return Err(Error::new("there is no demand", "write lines of customer,demand").at_line(1));
        }
        Ok(Scenario::new("day", self.demands))
    }
}
