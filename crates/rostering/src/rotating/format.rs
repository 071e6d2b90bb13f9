//! Workplaces and rosters as files. Readers tell a format by its content.
//!
//! | | Read | Written |
//! | --- | --- | --- |
//! | Workplace | our JSON; Musliu's text; three dialects of MiniZinc data | JSON |
//! | Roster | our JSON; a text grid | both |

mod dzn;
mod grid;
mod musliu;

use std::path::Path;

use metaheur_files::json::{self, Format};
use metaheur_files::{Lines, Locate, Result, by_extension, text};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Instance, Plan, Problem};

const JSON: Format = Format::new("rotating", 1);

/// A format in which a roster can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanFormat {
    /// Ours.
    Json,
    /// A line for each row, with a shift's id or `-` for each day.
    Grid,
}

impl PlanFormat {
    /// The format of a file that ends in `.json`, or in `.txt` or `.sol`.
    ///
    /// # Errors
    /// If it ends otherwise. A name with no extension is JSON.
    pub fn of_path(path: &Path) -> Result<Self> {
        by_extension(path, &[("json", Self::Json), ("txt", Self::Grid), ("sol", Self::Grid)])
    }
}

/// One cycle of rows, each with a shift's id or "-" for every day.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Roster {
    #[serde(default, skip_deserializing, skip_serializing_if = "String::is_empty")]
    instance: String,
    rows: Vec<Vec<String>>,
}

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
    if json::is_json(text) {
        return JSON.read(text, Instance::new);
    }
    let (read, mut lines) = (if dzn::is_dzn(text) { dzn::read } else { musliu::read }, Lines::default());
    Instance::new(read(text, &mut lines)?).map_err(|error| lines.place(error))
}

/// Writes a workplace as JSON.
pub fn write_instance(instance: &Instance) -> String {
    JSON.write(instance.problem())
}

metaheur_files::json_schemas!(JSON, Problem, Roster);

/// Reads a roster from a file.
///
/// # Errors
/// If the file cannot be read, or its rows, days or shifts are not the workplace's.
pub fn read_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<Plan> {
    text::read(path.as_ref(), |text| parse_plan(instance, text))
}

/// Reads a roster from text.
///
/// # Errors
/// As [`read_plan`].
pub fn parse_plan(instance: &Instance, text: &str) -> Result<Plan> {
    if !json::is_json(text) {
        return grid::read(instance, text);
    }
    JSON.read(text, |roster: Roster| {
        let rows = roster.rows.iter().enumerate().map(|(at, row)| grid::row(instance, row).within_item("rows", at));
        grid::plan(instance, rows.collect::<Result<_>>()?).within("rows")
    })
}

/// Writes a roster as JSON.
///
/// # Errors
/// As [`write_plan_as`].
pub fn write_plan(instance: &Instance, plan: &Plan) -> Result<String> {
    write_plan_as(instance, plan, PlanFormat::Json)
}

/// Writes a roster in the format of your choice.
///
/// # Errors
/// If it is for a workplace of another size.
pub fn write_plan_as(instance: &Instance, plan: &Plan, format: PlanFormat) -> Result<String> {
    plan.fits(instance)?;
    let rows = plan.cells.chunks(plan.days).map(|row| row.iter().map(|&cell| instance.id(cell).to_owned()).collect());
    Ok(match format {
        PlanFormat::Json => JSON.write(&Roster { instance: instance.problem().name.clone(), rows: rows.collect() }),
        PlanFormat::Grid => rows.map(|row: Vec<_>| row.join(" ") + "\n").collect(),
    })
}
