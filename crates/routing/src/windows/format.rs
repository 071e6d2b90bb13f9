//! Problems and plans as JSON files, and one day's demand as a table.

use std::path::Path;

use metaheur_files::records::Record;
use metaheur_files::{Decimal, Error, Locate, Result, records, text};

use super::{Instance, Plan, Problem, Scenario, limits};

const COLUMNS: [&str; 2] = ["customer", "demand"];

metaheur_files::json_files!("windows", 1, Problem, Instance, Plan);

/// Reads the scenario `day` from a file of lines `customer,demand`. Titles may stand above them. Under a heading
/// with those two words, the columns may come in any order and among others.
///
/// # Errors
/// If the file cannot be read or has no such line, or a customer is unknown or stands twice.
pub fn read_day(instance: &Instance, path: impl AsRef<Path>) -> Result<Scenario> {
    text::read(path.as_ref(), |text| parse_day(instance, text))
}

/// Reads the scenario `day` from text.
///
/// # Errors
/// As [`read_day`].
pub fn parse_day(instance: &Instance, text: &str) -> Result<Scenario> {
    let (records, mut seen) = (records::split(text)?, vec![false; instance.problem().customers.len()]);
    let (rows, named) = below_heading(instance, &records);
    let demands = rows.iter().map(|record| {
        let field = |column: usize| record.fields().get(column).map_or("", String::as_str);
        let [id, demand] = named.map_or_else(|| record.columns(COLUMNS, 2), |columns| Ok(columns.map(field)))?;
        let customer = instance.customer_ids.find(id).at_line(record.line())?;
        if std::mem::replace(&mut seen[customer], true) {
            return Err(Error::new(format!("{id} stands twice"), "keep one line").at_line(record.line()));
        }
        // A comma before three digits may part thousands, and is refused.
        let decimal_comma = demand.split_once(',').is_some_and(|(_, decimals)| decimals.len() < 3);
        let demand = if decimal_comma { demand.replace(',', ".") } else { demand.to_owned() };
        let demand = demand.parse::<Decimal>().and_then(|it| it.up_to(limits::NUMBER)).at_line(record.line())?;
        Ok((instance.problem().customers[customer].id.clone(), demand))
    });
    let day = Scenario::new("day", demands.collect::<Result<Vec<_>>>()?);
    if day.demands.is_empty() {
        Err(Error::new("there is no demand", "write lines of customer,demand").at_line(1))
    } else {
        Ok(day)
    }
}

/// The lines of data, and where the columns are if a heading names them.
fn below_heading<'a>(instance: &Instance, records: &'a [Record]) -> (&'a [Record], Option<[usize; 2]>) {
    let named = records.iter().enumerate().take(20).find_map(|(at, record)| {
        let [id, demand] = COLUMNS.map(|name| record.fields().iter().position(|it| it.eq_ignore_ascii_case(name)));
        Some((&records[at + 1..], Some([id?, demand?])))
    });
    let is_title = |record: &&Record| {
        let has_amount = record.fields().get(1).is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        !has_amount && instance.customer_ids.get(&record.fields()[0]).is_none()
    };
    named.unwrap_or_else(|| (&records[records.iter().take_while(is_title).count()..], None))
}
