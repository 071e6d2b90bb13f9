//! Workplaces and plans as JSON files.

use std::path::Path;

use metaheur_files::json::Format;
use metaheur_files::{Result, text};

use super::{Instance, Plan, Workplace};

const JSON: Format = Format::new("cohorts", 1);

/// Reads a workplace from a file.
///
/// # Errors
/// If the file cannot be read or is no valid workplace. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    text::read(path.as_ref(), parse_instance)
}

/// Reads a workplace from text.
///
/// # Errors
/// As [`read_instance`].
pub fn parse_instance(text: &str) -> Result<Instance> {
    JSON.read(text, Instance::new)
}

/// Writes a workplace.
pub fn write_instance(instance: &Instance) -> String {
    JSON.write(instance.workplace())
}

/// The JSON Schema of a workplace.
pub fn schema() -> String {
    JSON.schema::<Workplace>()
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
