//! Problems and plans as JSON files, and one day's demand as a table.

use std::path::Path;

use metaheur_files::json::Format;
use metaheur_files::{Decimal, Error, Locate, Result, records, text};

use super::{Instance, Plan, Problem, Scenario, limits};

const JSON: Format = Format::new("windows", 1);

/// Reads a problem from a file.
///
/// # Errors
/// If the file cannot be read or is no valid problem. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    text::read(path.as_ref(), parse_instance)
}

/// Reads a problem from text.
///
/// # Errors
/// As [`read_instance`].
pub fn parse_instance(text: &str) -> Result<Instance> {
    JSON.read(text, Instance::new)
}

/// Writes a problem.
pub fn write_instance(instance: &Instance) -> String {
    JSON.write(instance.problem())
}

/// The JSON Schema of a problem.
pub fn schema() -> String {
    JSON.schema::<Problem>()
}

/// Reads a plan from a file.
///
/// # Errors
/// If the file cannot be read or does not have a plan's form.
pub fn read_plan(path: impl AsRef<Path>) -> Result<Plan> {
    text::read(path.as_ref(), parse_plan)
}

/// Reads a plan from text.
///
/// # Errors
/// As [`read_plan`].
pub fn parse_plan(text: &str) -> Result<Plan> {
    JSON.read(text, Ok)
}

/// Writes a plan.
pub fn write_plan(plan: &Plan) -> String {
    JSON.write(plan)
}

/// Reads the scenario `day` from a file of lines `customer,demand`. Titles and a heading may stand above them.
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
    let is_heading = |fields: &[String]| {
        instance.customer_ids.get(&fields[0]).is_none()
            && !fields.get(1).is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
    };
    let demands = records.iter().skip_while(|record| is_heading(record.fields())).map(|record| {
        let [id, demand] = record.columns(["customer", "demand"], 2)?;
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
