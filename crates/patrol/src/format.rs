//! Problems and plans as JSON, and in the text of the orienteering benchmarks. Readers tell which by the content.

mod optw;
pub(crate) mod tables;

use std::path::Path;

use metaheur_files::json::{Format, is_json};
use metaheur_files::{Result, by_extension, text};

use crate::{Instance, Plan, Problem};

const JSON: Format = Format::new("patrol", 2);
/// It holds what has none of the later keys.
const FIRST: Format = Format::new("patrol", 1);

/// A format in which a plan can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanFormat {
    /// Ours.
    Json,
    /// The orienteering benchmarks' `Route #1:`.
    Line,
}

impl PlanFormat {
    /// The format of a file that ends in `.json`, or in `.sol` or `.txt`.
    ///
    /// # Errors
    /// If it ends otherwise. A name with no extension is JSON.
    pub fn of_path(path: &Path) -> Result<Self> {
        by_extension(path, &[("json", Self::Json), ("sol", Self::Line), ("txt", Self::Line)])
    }
}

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
    let problem = instance.problem();
    let has_texts = problem.requests.iter().any(|request| !request.address.is_empty() || !request.note.is_empty());
    if instance.is_linked() || problem.distances.is_some() || has_texts { JSON } else { FIRST }.write(problem)
}

metaheur_files::json_schemas!(JSON, Problem, Plan);

/// Reads a plan from a file: JSON, or for one period a line `Route #1:` for each car, whose visits get their earliest starts.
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
///
/// # Errors
/// As [`write_plan_as`].
pub fn write_plan(instance: &Instance, plan: &Plan) -> Result<String> {
    write_plan_as(instance, plan, PlanFormat::Json)
}

/// Writes a plan in the format of your choice.
///
/// # Errors
/// If a line is asked of a problem that has several periods, or an id of several words.
pub fn write_plan_as(instance: &Instance, plan: &Plan, format: PlanFormat) -> Result<String> {
    match format {
        PlanFormat::Json => {
            Ok(if plan.routes.iter().any(|route| route.car.is_some()) { JSON } else { FIRST }.write(plan))
        }
        PlanFormat::Line => optw::write_route(instance, plan),
    }
}
