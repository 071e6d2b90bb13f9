//! `reoptimize` and `replace`: the commands that change a roster.

use std::path::{Path, PathBuf};

use clap::Args;
use metaheur_files::{Error, Locate, Result};
use metaheur_rostering::nurse::{Instance, Planner, Wishes, format};

use super::session::Session;
use super::{changes, summary};
use crate::call::Call;
use crate::reply::Reply;
use crate::table::printable;

#[derive(Args)]
pub(crate) struct WishFlags {
    /// Grant this shift, or `off`, if no regulation suffers for it
    #[arg(long, value_name = "NURSE:DATE:SHIFT")]
    prefer: Vec<String>,
    /// The nurse does not work on these days
    #[arg(long, value_name = "NURSE:DATE[..DATE]")]
    absent: Vec<String>,
    /// The nurse keeps what the roster has on these days
    #[arg(long, value_name = "NURSE:DATE[..DATE]")]
    pin: Vec<String>,
    /// Nothing changes up to and including this day
    #[arg(long, value_name = "DATE")]
    freeze_until: Option<String>,
    /// At most this many cells change, those of absences included
    #[arg(long, value_name = "CELLS")]
    max_changes: Option<usize>,
    /// A JSON file of such wishes; the flags add to it
    #[arg(long, value_name = "PATH")]
    wishes: Option<PathBuf>,
}

impl WishFlags {
    fn read(&self, instance: &Instance) -> Result<Wishes> {
        let add = |wishes, flag, texts: &[String], parse: fn(Wishes, &Instance, &str) -> Result<Wishes>| {
            let one = |wishes, text: &String| {
                parse(wishes, instance, text).within(format_args!("--{flag} {}", printable(text)))
            };
            texts.iter().try_fold(wishes, one)
        };
        let mut wishes = self.wishes.as_ref().map_or(Ok(Wishes::new()), |path| format::read_wishes(instance, path))?;
        wishes = add(wishes, "prefer", &self.prefer, Wishes::parse_preference)?;
        wishes = add(wishes, "absent", &self.absent, Wishes::parse_absence)?;
        wishes = add(wishes, "pin", &self.pin, Wishes::parse_pin)?;
        let freeze = |wishes: Wishes, instance: &Instance, day: &str| Ok(wishes.freeze_until(instance.find_day(day)?));
        wishes = add(wishes, "freeze-until", self.freeze_until.as_slice(), freeze)?;
        Ok(self.max_changes.into_iter().fold(wishes, Wishes::max_changes))
    }
}

fn planner(instance: Instance, roster: &Path) -> Result<Planner> {
    let plan = format::read_plan(&instance, roster)?;
    Planner::new(instance, plan).in_file(roster)
}

pub(super) fn reoptimize(
    instance: Instance,
    roster: &Path,
    flags: &WishFlags,
    session: Session,
    call: &mut Call,
) -> Result<Reply> {
    let wishes = flags.read(&instance)?;
    let planner = planner(instance, roster)?;
    let instance = planner.instance();
    let answer = planner.reoptimize(&wishes, &session.options(instance))?;
    let details = (summary::reoptimized(instance, &wishes, &answer), changes::reoptimized(instance, &wishes, &answer));
    session.reply(instance, &answer.solved, true, details, call)
}

pub(super) fn replace(instance: &Path, roster: &Path, cell: &str, top: usize, json: bool) -> Result<Reply> {
    let planner = planner(format::read_instance(instance)?, roster)?;
    let instance = planner.instance();
    let (nurse, days) = instance.find_cells(cell).within(printable(cell))?;
    let day = *days.start();
    if day != *days.end() {
        return Err(Error::new("`replace` is for one day", "use `reoptimize --absent` for several"));
    }
    let mut choices = planner.replacements(nurse, day)?;
    choices.truncate(top);
    let common = changes::unavoidable(nurse, &choices);
    let possible = choices.iter().any(|choice| !changes::breaks_hard_rules(choice, &common));
    Ok(match json {
        true => Reply::json(&summary::replacements(&planner, nurse, day, &choices), possible),
        false => Reply::text(changes::replacements(&planner, nurse, day, &choices), possible),
    })
}
