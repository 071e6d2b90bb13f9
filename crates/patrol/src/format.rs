//! Problems and plans as JSON, and in the text of the orienteering benchmarks. Readers tell which by the content.

mod optw;

use std::path::Path;

use metaheur_files::json::{Format, is_json};
use metaheur_files::{Result, text};
pub use optw::write_route;

use crate::{Instance, Plan, Problem};

const JSON: Format = Format::new("patrol", 1);

/// Reads a problem from a file: JSON, or the text of Righini and Salani's instances as one period.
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
    if is_json(text) { JSON.read(text, Instance::new) } else { optw::parse_instance(text) }
}

/// Writes a problem as JSON.
pub fn write_instance(instance: &Instance) -> String {
    JSON.write(instance.problem())
}

/// The JSON Schema of a problem.
pub fn schema() -> String {
    JSON.schema::<Problem>()
}

/// Reads a plan from a file: JSON, or for one period a line `Route #1:`, whose visits get their earliest starts.
///
/// # Errors
/// If the file cannot be read or does not have a plan's form.
pub fn read_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<Plan> {
    text::read(path.as_ref(), |text| parse_plan(instance, text))
}

/// Reads a plan from text.
///
/// # Errors
/// As [`read_plan`].
pub fn parse_plan(instance: &Instance, text: &str) -> Result<Plan> {
    if is_json(text) { JSON.read(text, Ok) } else { optw::parse_route(instance, text) }
}

/// Writes a plan as JSON.
pub fn write_plan(plan: &Plan) -> String {
    JSON.write(plan)
}
