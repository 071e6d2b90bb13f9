//! Problems and plans as JSON: our own, and that of the benchmark HHCRSP. Readers tell which by the content.

mod hhcrsp;
pub(crate) mod tables;

use std::path::Path;

use metaheur_files::json::{Format, has_key};
use metaheur_files::{Result, text};

use super::{Instance, Plan, Problem, Weights};

const JSON: Format = Format::new("homecare", 2);
/// It holds what has none of the later keys.
const FIRST: Format = Format::new("homecare", 1);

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
    match has_key(text, "caregivers") && !has_key(text, "problem") {
        true => hhcrsp::parse_instance(text),
        false => JSON.read(text, Instance::new),
    }
}

/// Writes a problem as our JSON. One of HHCRSP keeps its rules, but then has our objective.
pub fn write_instance(instance: &Instance) -> String {
    let problem = instance.problem();
    let Weights { worst_lateness, preference, .. } = problem.weights;
    let has_weights = !worst_lateness.is_zero() || preference != Weights::default().preference;
    let has_texts = problem.patients.iter().any(|it| !it.address.is_empty())
        || problem.requests.iter().any(|it| !it.note.is_empty());
    if instance.is_timed || has_weights || has_texts { JSON } else { FIRST }.write(problem)
}

/// Reads a plan from a file.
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
    if instance.is_hhcrsp && !has_key(text, "problem") { hhcrsp::parse_plan(text) } else { JSON.read(text, Ok) }
}

/// Writes a plan as JSON, in the family of its problem.
///
/// # Errors
/// Never, so far.
pub fn write_plan(instance: &Instance, plan: &Plan) -> Result<String> {
    let mut visits = plan.routes.iter().flat_map(|route| &route.visits);
    let has_times = visits.any(|visit| visit.start.or(visit.end).is_some() || !visit.breaks.is_empty());
    Ok(match instance.is_hhcrsp {
        true => hhcrsp::write_plan(instance, plan),
        false => if has_times { JSON } else { FIRST }.write(plan),
    })
}

metaheur_files::json_schemas!(JSON, Problem, Plan);
