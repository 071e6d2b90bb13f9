//! The Second International Nurse Rostering Competition, with all weeks at once. Instances and rosters are folders.

mod solution;
mod ward;
mod words;

use std::path::{Path, PathBuf};

pub(super) use solution::read_plan;
pub use solution::{has_plan_files, plan_files};
pub(super) use ward::read_instance;

pub(super) fn is_instance(path: &Path) -> bool {
    path.join(ward::SCENARIO).exists()
}

pub(super) fn is_plan(path: &Path) -> bool {
    path.join(solution::file_name(0)).exists()
}

pub(super) fn instance_paths(folder: &Path) -> Vec<PathBuf> {
    let weeks = (0..).map(|week| folder.join(ward::week_name(week))).take_while(|path| path.exists());
    [ward::SCENARIO, ward::HISTORY].map(|name| folder.join(name)).into_iter().chain(weeks).collect()
}
