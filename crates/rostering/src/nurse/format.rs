//! Wards and rosters as files. Readers tell a format by its content.
//!
//! | | Read | Written |
//! | --- | --- | --- |
//! | Ward | our JSON; INRC-2010 XML and text; an INRC-II folder; Curtois and Qu's text | JSON; INRC XML |
//! | Roster | our JSON; INRC XML and text; an INRC-II folder; `nurse,day,shift` lines; a list or grid in CSV or a workbook | JSON; INRC XML; an INRC-II folder; lines |

mod curtois;
mod headings;
mod inrc;
mod inrc2;
mod inrc_ids;
mod inrc_text;
mod inrc_write;
mod inrc_xml;
pub(super) mod people;
mod roster;
mod sections;
mod settle;
pub(super) mod sheets;
mod traps;
mod wishes;

use std::path::{Path, PathBuf};

use metaheur_files::json::{self, Format};
use metaheur_files::table::Table;
use metaheur_files::{Error, Lines, Locate, Result, by_extension, text};

use super::{Instance, Plan, Problem, Wishes, check};
pub(super) use inrc_ids::renamed_for_inrc;
pub use inrc2::{has_plan_files, plan_files};
pub use sheets::{ABSENT, LEAVE, ORIGINAL_SHEET};

/// Wishes, and rosters without absences.
const JSON: Format = Format::new("nurse", 1);
const ROSTER: Format = Format::new("nurse", 2);
const WARD: Format = Format::new("nurse", 2);

/// A format in which a ward can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstanceFormat {
    /// Ours.
    Json,
    /// INRC-2010's, for a ward that has only that competition's rules.
    InrcXml,
}

impl InstanceFormat {
    /// The format of a file that ends in `.json` or `.xml`.
    ///
    /// # Errors
    /// If it ends otherwise. A name with no extension is JSON.
    pub fn of_path(path: &Path) -> Result<Self> {
        by_extension(path, &[("json", Self::Json), ("xml", Self::InrcXml)])
    }
}

/// A format in which a roster can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanFormat {
    /// Ours.
    Json,
    /// INRC-2010's.
    InrcXml,
    /// A line `nurse,day,shift` for each shift, with days counted from 0.
    Lines,
}

impl PlanFormat {
    /// The format of a file that ends in `.json`, `.xml` or `.sol`.
    ///
    /// # Errors
    /// If it ends otherwise. A name with no extension is JSON.
    pub fn of_path(path: &Path) -> Result<Self> {
        by_extension(path, &[("json", Self::Json), ("xml", Self::InrcXml), ("sol", Self::Lines)])
    }
}

/// Reads a ward from a file, or from a folder of INRC-II.
///
/// # Errors
/// If the file cannot be read or is no valid ward. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    let path = path.as_ref();
    if inrc2::is_instance(path) { inrc2::read_instance(path) } else { text::read(path, parse_instance) }
}

/// The files that [`read_instance`] reads for a path.
pub(super) fn instance_paths(path: &Path) -> Vec<PathBuf> {
    if inrc2::is_instance(path) { inrc2::instance_paths(path) } else { vec![path.to_owned()] }
}

fn parse_json(text: &str) -> Result<Instance> {
    WARD.read(text, |ward: Problem| match Format::version_of(text)? {
        _ if json::has_key(text, "safeguards") => Instance::new(ward),
        1 => Instance::new(ward).map(traps::with_warnings),
        _ => Instance::new(ward.safeguarded()),
    })
}

/// Reads a ward from text.
///
/// # Errors
/// As [`read_instance`].
pub fn parse_instance(text: &str) -> Result<Instance> {
    let read = match first_character(text) {
        Some('{' | '[' | '/') => return parse_json(text),
        Some('<') => inrc_xml::read,
        _ if mentions(text, "SECTION_") => curtois::read,
        _ if mentions(text, "SCHEDULING_PERIOD") => inrc_text::read,
        _ if mentions(text, "SCENARIO") => {
            return Err(Error::new("this is one file of an INRC-II instance", "give the folder that has all of them")
                .at_line(1));
        }
        first => {
            let cause = if first.is_some() { "this is in no known format for a ward" } else { "the file is empty" };
            return Err(
                Error::new(cause, "give our JSON, INRC-2010's XML or text, or Curtois and Qu's text").at_line(1)
            );
        }
    };
    let mut lines = Lines::default();
    Instance::new(read(text, &mut lines)?).map_err(|error| lines.place(error))
}

/// Writes a ward as JSON. Rules of your own are left out.
pub fn write_instance(instance: &Instance) -> String {
    WARD.write(instance.problem())
}

/// Writes a ward in the format of your choice.
///
/// # Errors
/// If the format cannot hold one of the ward's rules.
pub fn write_instance_as(instance: &Instance, format: InstanceFormat) -> Result<String> {
    match format {
        InstanceFormat::Json => Ok(write_instance(instance)),
        InstanceFormat::InrcXml => inrc_write::write(instance),
    }
}

/// Reads a roster from a file. It may break any rule; [`check`] says which.
///
/// # Errors
/// If the file cannot be read, or names a nurse, day or shift that the ward lacks.
pub fn read_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<Plan> {
    read_marked_plan(instance, path).map(|(plan, _)| plan)
}

/// Reads a roster, and any wishes that [`write_marked_plan`] stored with it.
///
/// # Errors
/// As [`read_plan`].
pub fn read_marked_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<(Plan, Wishes)> {
    let path = path.as_ref();
    if inrc2::is_plan(path) {
        return Ok((inrc2::read_plan(instance, path)?, Wishes::new()));
    }
    let bytes = text::bytes(path, text::MAX_BYTES).in_file(path)?;
    let not_text = match text::decode(&bytes) {
        Ok(text) => return parse_marked_plan(instance, &text).in_file(path),
        Err(error) => error,
    };
    // Spreadsheets save workbooks, and text in a code page.
    let sheets = Table::sheets(path, &sheets::HEADINGS[..1])?;
    let plan = match sheets::merge(instance, &sheets).in_file(path)? {
        None => sheets::merge(instance, &Table::sheets_with_any(path, &sheets::HEADINGS)?).in_file(path)?,
        plan => plan,
    };
    let no_roster = match sheets.first().is_some_and(|sheet| sheet.0.is_empty()) {
        true => not_text,
        false => Error::new("no sheet holds a roster", "give one the headings `nurse`, `date` and `shift`"),
    };
    Ok((plan.ok_or(no_roster).in_file(path)?, Wishes::new()))
}

/// Reads a roster from text.
///
/// # Errors
/// As [`read_plan`].
pub fn parse_plan(instance: &Instance, text: &str) -> Result<Plan> {
    parse_marked_plan(instance, text).map(|(plan, _)| plan)
}

fn parse_marked_plan(instance: &Instance, text: &str) -> Result<(Plan, Wishes)> {
    let from_json = |file: roster::File| {
        let wishes = file.wishes.as_ref().map(|it| wishes::from_json(instance, it)).transpose().within("wishes")?;
        let wishes = wishes.unwrap_or_default();
        let mut plan = roster::from_json(instance, &file)?;
        plan.unheeded.0 = wishes.absences().filter(|&(nurse, day)| plan.duty(nurse, day).is_some()).collect();
        Ok((plan, wishes))
    };
    let plan = match first_character(text) {
        Some('{' | '/') => return ROSTER.read(text, from_json),
        Some('<') => roster::read_xml(instance, text),
        None if instance.nurses() > 0 => Err(Error::new("the file is empty", "save the roster again").at_line(1)),
        _ if mentions(text, "ASSIGNMENTS") && mentions(text, "SOLUTION") => roster::read_text(instance, text),
        _ => {
            let sheet = Table::parse_with_any(text, &sheets::HEADINGS)
                .map_or(Ok(None), |table| sheets::read(instance, &table))?;
            sheet.map_or_else(|| roster::read_lines(instance, text), Ok)
        }
    };
    Ok((settle::settled(instance, plan?), Wishes::new()))
}

/// Writes a roster as our JSON, with the wishes that stand for it. They do not bind a later search by themselves.
///
/// # Errors
/// If the roster or the wishes were made for a ward of another size.
pub fn write_marked_plan(instance: &Instance, plan: &Plan, wishes: &Wishes) -> Result<String> {
    plan.fits(instance).and_then(|()| wishes.validate(instance))?;
    let mut file = roster::to_json(instance, plan, &check(instance, plan));
    file.wishes = (*wishes != Wishes::new()).then(|| wishes::to_json(instance, wishes));
    Ok(if plan.absences.is_empty() { JSON } else { ROSTER }.write(&file))
}

/// Writes a roster as JSON.
///
/// # Errors
/// As [`write_plan_as`].
pub fn write_plan(instance: &Instance, plan: &Plan) -> Result<String> {
    write_plan_as(instance, plan, PlanFormat::Json)
}

/// Writes a roster in the format of your choice, with its objective where the format has a place for it.
///
/// # Errors
/// If the roster was made for a ward of another size.
pub fn write_plan_as(instance: &Instance, plan: &Plan, format: PlanFormat) -> Result<String> {
    plan.fits(instance)?;
    Ok(match format {
        PlanFormat::Json => write_marked_plan(instance, plan, &Wishes::new())?,
        PlanFormat::InrcXml => roster::write_xml(instance, plan, check(instance, plan).objective()),
        PlanFormat::Lines => roster::write_lines(instance, plan),
    })
}

/// Reads a planner's wishes from our JSON, where they are written as on the command line.
///
/// # Errors
/// If the file cannot be read, or names a nurse, day or shift that the ward lacks.
pub fn read_wishes(instance: &Instance, path: impl AsRef<Path>) -> Result<Wishes> {
    text::read(path.as_ref(), |text| JSON.read(text, |file| wishes::from_json(instance, &file)))
}

/// The JSON Schema of a ward.
pub fn instance_schema() -> String {
    WARD.schema::<Problem>()
}

/// The JSON Schema of a roster.
pub fn plan_schema() -> String {
    ROSTER.schema::<roster::File>()
}

/// The JSON Schema of a file of wishes.
pub fn wishes_schema() -> String {
    JSON.schema::<wishes::File>()
}

/// The first character that is no space and not in a line of comment.
fn first_character(text: &str) -> Option<char> {
    text.lines().map(str::trim).filter(|line| !line.starts_with("//")).find_map(|line| line.chars().next())
}

/// Whether a line starts with the word, in any case, quoted or not.
fn mentions(text: &str, word: &str) -> bool {
    let mut lines = text.lines().map(|line| line.trim_start_matches([' ', '\t', '"']));
    lines.any(|line| line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))
}
