//! Problems and plans as files. Readers tell a format by its content.
//!
//! | | Read | Written |
//! | --- | --- | --- |
//! | Problem | JSON; VROOM's request; VRPLIB and TSPLIB; the layouts of Solomon, and of Li and Lim | JSON |
//! | Plan | JSON; VRPLIB's `.sol`; TSPLIB's `.tour`; VROOM's solution | the first three |

mod layouts;
mod numbered;
mod vrplib;

use std::io::Read;
use std::path::Path;

use metaheur_files::json::{Format, admit_size, is_json};
use metaheur_files::{Decimal, Lines, Locate, Result, by_extension, text};

use super::instance::Instance;
use super::limits;
use super::plan::Plan;
use super::problem::Problem;
use super::vroom;
use crate::vrplib::solomon::is_solomon;
use crate::vrplib::{Contents, amount};

const JSON: Format = Format::new("fleet", 1);
/// The unit of the loads in the field's files.
const LOAD: &str = "load";

metaheur_files::json_schemas!(JSON, Problem, Plan);

/// A format in which a plan can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanFormat {
    /// Ours.
    Json,
    /// VRPLIB's `Route #k:` for vehicle k, with the positions of the locations.
    Solution,
    /// TSPLIB's, for one vehicle.
    Tour,
}

impl PlanFormat {
    /// The format of a file that ends in `.json`, in `.sol` or `.txt`, or in `.tour`.
    ///
    /// # Errors
    /// If it ends otherwise. A name with no extension is JSON.
    pub fn of_path(path: &Path) -> Result<Self> {
        by_extension(
            path,
            &[("json", Self::Json), ("sol", Self::Solution), ("txt", Self::Solution), ("tour", Self::Tour)],
        )
    }
}

/// Reads a problem from a file.
///
/// # Errors
/// If the file cannot be read or is no valid problem. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    read_instance_while(path.as_ref(), &mut || Ok(()))
}

pub(super) fn read_instance_while(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Instance> {
    if is_large_json(path) {
        return text::read_up_to(path, limits::BYTES, parse_instance);
    }
    let instance = crate::vrplib::read(path, goes_on).and_then(|contents| match contents {
        Contents::Text(text) => parse_instance(&text),
        Contents::Parted(rest, weights) => validate(|lines| vrplib::read(&rest, weights, lines)),
    });
    instance.in_file(path)
}

/// Whether it is a file of JSON that is larger than other problems may be.
fn is_large_json(path: &Path) -> bool {
    let mut start = [0; 64];
    let is_large = path.metadata().is_ok_and(|it| it.len() > text::MAX_BYTES as u64);
    is_large
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && is_json(String::from_utf8_lossy(&start).trim_start_matches('\u{feff}'))
}

/// Reads a problem from text.
///
/// # Errors
/// As [`read_instance`].
pub fn parse_instance(text: &str) -> Result<Instance> {
    if is_json(text) && vroom::is_request(text) {
        vroom::Request::parse(text)?.instance_alone()
    } else if is_json(text) {
        admit_size(text)?;
        JSON.read(text, Instance::new)
    } else if is_solomon(text) {
        validate(|lines| layouts::solomon(text, lines))
    } else if layouts::is_li_and_lim(text) {
        validate(|lines| layouts::li_and_lim(text, lines))
    } else {
        let (rest, weights) = crate::vrplib::part(text)?;
        validate(|lines| vrplib::read(&rest, weights, lines))
    }
}

fn validate(read: impl FnOnce(&mut Lines) -> Result<Problem>) -> Result<Instance> {
    let mut lines = Lines::default();
    Instance::new(read(&mut lines)?).map_err(|error| lines.place(error))
}

/// To the nearest thousandth.
fn decimal(number: f64) -> Result<Decimal> {
    amount(number, limits::NUMBER).map(Decimal::nearest)
}

/// Writes a problem as JSON. Rules of your own are left out.
pub fn write_instance(instance: &Instance) -> String {
    JSON.write(instance.problem())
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
    if !is_json(text) {
        return numbered::read(instance, text);
    }
    admit_size(text)?;
    if vroom::is_solution(text) { vroom::read_solution(text) } else { JSON.read(text, Ok) }
}

/// Writes a plan as JSON.
///
/// # Errors
/// None: this format holds any plan. The call is the same for every problem.
pub fn write_plan(instance: &Instance, plan: &Plan) -> Result<String> {
    write_plan_as(instance, plan, PlanFormat::Json)
}

/// Writes a plan.
///
/// # Errors
/// If the format knows stops by their locations and two share one, or if a tour is asked of several vehicles.
pub fn write_plan_as(instance: &Instance, plan: &Plan, format: PlanFormat) -> Result<String> {
    match format {
        PlanFormat::Json => Ok(JSON.write(plan)),
        PlanFormat::Solution => numbered::write_solution(instance, plan),
        PlanFormat::Tour => numbered::write_tour(instance, plan),
    }
}
