//! `reoptimize` and `replace`: the commands that change a roster.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use metaheur_files::{Error, Locate, Result, Warning};
use metaheur_report::text::printable;
use metaheur_rostering::nurse::format::PlanFormat;
use metaheur_rostering::nurse::{Instance, Plan, Planner, Wishes, format};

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
pub(super) struct WishFlags {
    /// Grant this shift, or `off`, if no goal of a higher rank suffers for it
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
    pub(super) fn read(&self, instance: &Instance) -> Result<Wishes> {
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

/// The absences that the roster's file only marks take effect, with a warning for each shift that is open.
fn planner(instance: Instance, roster: &Path, call: &mut Call) -> Result<Planner> {
    let (mut plan, marks) = format::read_marked_plan(&instance, roster)?;
    call.warn_of(roster, plan.warnings(&instance));
    marks.absences().for_each(|(nurse, day)| plan.set_absent(nurse, day));
    Planner::new(instance, plan).in_file(roster)
}

/// Only our JSON has a place for absences.
pub(super) fn warn_of_lost_absences(job: &mut Job<Instance>, plan: &Plan) {
    let is_lossy = |path: &PathBuf| PlanFormat::of_path(path).is_ok_and(|kind| kind != PlanFormat::Json);
    let output = job.flags.output.as_deref().map(PathBuf::from).filter(is_lossy);
    if let Some(path) = output.filter(|_| plan.absences().next().is_some()) {
        let cause = "this format has no place for absences, so a later check will not credit their hours";
        job.call().warn_of(&path, vec![Warning::new(cause, "write a .json file")]);
    }
}

impl Reoptimize {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let instance: Instance = read(&self.instance, call)?;
        let mut job = Job::open(&self.instance, instance.clone(), self.search, self.method.method, call)?;
        let wishes = self.wishes.read(&instance)?;
        let planner = planner(instance, &self.roster, job.call())?;
        warn_of_lost_absences(&mut job, planner.plan());
        let answer = planner.reoptimize(&wishes, &job.request()?.into())?;
        job.add_keys(summary::reoptimized(&job.instance, &wishes, &answer));
        job.add_text(&changes::reoptimized(&job.instance, &wishes, &answer));
        verdict::put(&answer.solved, true, &mut job.words);
        job.reply(&answer.solved.into())
    }
}

impl Replace {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let planner = planner(format::read_instance(&self.instance)?, &self.roster, call)?;
        let instance = planner.instance();
        let (nurse, days) = instance.find_cells(&self.shift).within(printable(&self.shift))?;
        let day = *days.start();
        if day != *days.end() {
            return Err(Error::new("`replace` is for one day", "use `repair --absent` for several"));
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
