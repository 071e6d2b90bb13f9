//! `reoptimize` and `replace`: the commands that change a roster.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use metaheur_files::{Error, Locate, Result};
use metaheur_report::text::printable;
use metaheur_rostering::nurse::{Instance, Planner, Wishes, format};

use super::{changes, summary, verdict};
use crate::command::read;
use crate::flags::{MethodFlag, SearchFlags};
use crate::{Call, Job, Reply};

#[derive(Args)]
pub(super) struct Reoptimize {
    /// The ward
    instance: PathBuf,
    /// Its present roster
    roster: PathBuf,
    #[command(flatten)]
    wishes: WishFlags,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    method: MethodFlag<Instance>,
}

#[derive(Args)]
pub(super) struct Replace {
    /// The ward
    instance: PathBuf,
    /// Its present roster
    roster: PathBuf,
    /// Whose shift, and on which day
    #[arg(value_name = "NURSE:DATE")]
    shift: String,
    /// List at most this many
    #[arg(long, value_name = "N", default_value = "10")]
    top: NonZeroUsize,
    /// Print one line of JSON and nothing else
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
struct WishFlags {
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

impl Reoptimize {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let instance: Instance = read(&self.instance, call)?;
        let mut job = Job::open(&self.instance, instance.clone(), self.search, self.method.method, call)?;
        let wishes = self.wishes.read(&instance)?;
        let answer = planner(instance, &self.roster)?.reoptimize(&wishes, &job.request()?.into())?;
        job.add_keys(summary::reoptimized(&job.instance, &wishes, &answer));
        job.add_text(&changes::reoptimized(&job.instance, &wishes, &answer));
        verdict::put(&answer.solved, true, &mut job.words);
        job.reply(&answer.solved.into())
    }
}

impl Replace {
    pub(super) fn run(self, _: &mut Call) -> Result<Reply> {
        let planner = planner(format::read_instance(&self.instance)?, &self.roster)?;
        let instance = planner.instance();
        let (nurse, days) = instance.find_cells(&self.shift).within(printable(&self.shift))?;
        let day = *days.start();
        if day != *days.end() {
            return Err(Error::new("`replace` is for one day", "use `reoptimize --absent` for several"));
        }
        let mut choices = planner.replacements(nurse, day)?;
        choices.truncate(self.top.get());
        let common = changes::unavoidable(nurse, &choices);
        let possible = choices.iter().any(|choice| !changes::breaks_hard_rules(choice, &common));
        Ok(match self.json {
            true => Reply::json(&summary::replacements(&planner, nurse, day, &choices), possible),
            false => Reply::text(changes::replacements(&planner, nurse, day, &choices), possible),
        })
    }
}
