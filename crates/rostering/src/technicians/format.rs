//! Problems and plans as JSON files, and as the folders of the ROADEF challenge of 2007.
//!
//! The challenge numbers its jobs and technicians. Where ids are not all whole numbers, their positions from 1 stand in.

mod challenge;
mod fields;
mod solution;

use std::path::{Path, PathBuf};

pub use challenge::instance_files;
pub use json::{instance_schema, parse_instance, parse_plan, plan_schema, write_instance, write_plan};
use metaheur_files::json::is_json;
use metaheur_files::{Result, text};
pub use solution::plan_files;

use super::{Instance, Plan};

#[allow(unreachable_pub)]
mod json {
    use super::super::{Instance, Plan, Problem};

    metaheur_files::json_files!("technicians", 1, Problem, Instance, Plan);
}

/// The folder that a path names: itself, or that of one of the challenge's files.
fn folder<'a>(path: &'a Path, files: &[&str]) -> Option<&'a Path> {
    let is_part = path.is_file() && files.iter().any(|&file| path.file_name() == Some(file.as_ref()));
    let is_ours = || text::read(path, |text| Ok(is_json(text))) == Ok(true);
    if is_part && !is_ours() { path.parent() } else { Some(path).filter(|path| path.is_dir()) }
}

/// Reads a problem from a JSON file, or from a folder with `instance`, `interv_list` and `tech_list`.
///
/// # Errors
/// If it cannot be read or is no valid problem. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    folder(path.as_ref(), &challenge::FILES).map_or_else(|| json::read_instance(&path), challenge::read)
}

/// The files that [`read_instance`] reads for a path.
pub(super) fn instance_paths(path: &Path) -> Vec<PathBuf> {
    folder(path, &challenge::FILES)
        .map_or(vec![path.to_owned()], |it| challenge::FILES.map(|file| it.join(file)).into())
}

/// Reads a plan from a JSON file, or from a folder with `interv_dates` and `tech_teams`.
///
/// # Errors
/// If it cannot be read or does not have a plan's form.
pub fn read_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<Plan> {
    folder(path.as_ref(), &solution::FILES)
        .map_or_else(|| json::read_plan(instance, &path), |folder| solution::read(instance, folder))
}
