//! Problems and plans as files. Readers tell a format by its content.
//!
//! | | Read | Written |
//! | --- | --- | --- |
//! | Problem | VRPLIB, with coordinates or a matrix; Solomon's layout | VRPLIB |
//! | Plan | VRPLIB's `.sol` | the same |

mod solomon;
mod vrplib;

use std::path::Path;

use metaheur_files::{Lines, Locate, Result, text};

use super::{Instance, Plan, Problem};
use crate::fleet;
use crate::vrplib::solomon::is_solomon;
use crate::vrplib::{Contents, solution};

/// Reads a problem from a file.
///
/// # Errors
/// If the file cannot be read or is no valid problem. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    read_instance_while(path.as_ref(), &mut || Ok(()))
}

/// Like [`read_instance`]. A file that is larger than other problems may be takes seconds, so `goes_on` is asked on the way.
///
/// # Errors
/// Also that of `goes_on`.
#[doc(hidden)]
pub fn read_instance_while(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Instance> {
    read_file(path, goes_on).in_file(path)
}

fn read_file(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Instance> {
    match crate::vrplib::read(path, goes_on)? {
        Contents::Text(text) => parse_instance(&text),
        Contents::Parted(rest, weights) => validate(|lines| vrplib::read(&rest, weights, lines)),
    }
}

fn validate(read: impl FnOnce(&mut Lines) -> Result<Problem>) -> Result<Instance> {
    let mut lines = Lines::default();
    Instance::new(read(&mut lines)?).map_err(|error| lines.place(error))
}

/// Reads a problem from text.
///
/// # Errors
/// As [`read_instance`].
pub fn parse_instance(text: &str) -> Result<Instance> {
    parse_plain(text).map_err(|error| match fleet::format::parse_instance(text) {
        Ok(_) => {
            let remedy = format!("{}; or use `fleet`, which reads this file", error.remedy());
            error.with_remedy(remedy)
        }
        Err(_) => error,
    })
}

fn parse_plain(text: &str) -> Result<Instance> {
    if is_solomon(text) {
        return validate(|lines| solomon::read(text, lines));
    }
    let (rest, weights) = crate::vrplib::part(text)?;
    validate(|lines| vrplib::read(&rest, weights, lines))
}

/// Writes a problem as VRPLIB, which has no place for the rounding.
pub fn write_instance(instance: &Instance) -> String {
    vrplib::write(instance.problem())
}

/// Reads a plan from a file.
///
/// # Errors
/// If the file cannot be read, has neither routes nor a cost, or a line of them is not well formed.
pub fn read_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<Plan> {
    text::read(path.as_ref(), |text| parse_plan(instance, text))
}

/// Reads a plan from lines such as `Route #1: 3 1 2` and `Cost 120`. Other lines are skipped.
///
/// # Errors
/// As [`read_plan`].
pub fn parse_plan(_instance: &Instance, text: &str) -> Result<Plan> {
    let solution = solution::read(text)?;
    Ok(Plan { routes: solution.routes.into_iter().map(|route| route.stops).collect(), cost: solution.cost })
}

/// Writes a plan.
///
/// # Errors
/// None: this format holds any plan. The call is the same for every problem.
pub fn write_plan(_instance: &Instance, plan: &Plan) -> Result<String> {
    Ok(solution::write(plan.routes.iter().map(Vec::as_slice), plan.cost))
}
