//! `metaheur nurse repair`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Error, Locate, Result};
use metaheur_report::text::section;
use metaheur_rostering::nurse::{self, Instance, Planner, Repairs, format};
use serde_json::json;

use super::edit::{WishFlags, warn_of_lost_absences};
use super::{changes, summary, telling, verdict};
use crate::command::read;
use crate::flags::{MethodFlag, SearchFlags};
use crate::{Call, Job, Reply};

#[derive(Args)]
pub(super) struct Repair {
    /// The ward
    instance: PathBuf,
    /// Its present roster
    roster: PathBuf,
    /// Take this one of the ways that are listed
    #[arg(long, value_name = "N", default_value = "1")]
    way: NonZeroUsize,
    #[command(flatten)]
    wishes: WishFlags,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    method: MethodFlag<Instance>,
}

impl Repair {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let instance: Instance = read(&self.instance, call)?;
        let mut job = Job::open(&self.instance, instance.clone(), self.search, self.method.method, call)?;
        let (plan, marks) = format::read_marked_plan(&instance, &self.roster)?;
        let unheeded = marks.absences().filter(|&(nurse, day)| !plan.is_absent(nurse, day));
        let wishes =
            unheeded.fold(self.wishes.read(&instance)?, |wishes, (nurse, day)| wishes.absent(nurse, day..=day));
        let planner = Planner::new(instance, plan).in_file(&self.roster)?;
        let repairs = planner.repair(&wishes, &job.request()?.into())?;

        let instance = planner.instance();
        let chosen = self.way.get() - 1;
        let way = repairs.ways.get(chosen).ok_or_else(|| {
            Error::new(format!("there is no way {}", self.way), format!("choose one from 1 to {}", repairs.ways.len()))
        })?;
        warn_of_lost_absences(&mut job, &way.plan);
        let ways: Vec<_> = repairs.ways.iter().map(|way| summary::repair(instance, &wishes, way)).collect();
        job.add_keys(&ways[chosen]);
        job.add_keys(json!({ "fewest": repairs.is_fewest && chosen == 0, "ways": ways }));
        job.add_text(&text(instance, &repairs, chosen));

        let mut solved = repairs.solved.clone();
        solved.plan = Some(way.plan.clone());
        solved.report = Some(way.report.clone());
        verdict::put(&solved, false, &mut job.words);
        job.words.remark =
            (repairs.is_fewest && chosen == 0).then(|| "No repair does as well with fewer changes.".into());
        job.reply(&solved.into())
    }
}

fn text(instance: &Instance, repairs: &Repairs, chosen: usize) -> String {
    let way = &repairs.ways[chosen];
    let open = way.open.iter().flat_map(|open| {
        let reasons = telling::reasons(instance, open).into_iter().map(|reason| format!("  {reason}"));
        [open.to_string()].into_iter().chain(reasons)
    });
    let others = (1..).zip(&repairs.ways).filter(|(number, _)| *number != chosen + 1).flat_map(|(number, way)| {
        let lines = whom_to_tell(instance, way).map(|line| format!("  {line}"));
        [format!("--way {number}: {}", telling::headline(way))].into_iter().chain(lines)
    });
    let refusals = way.refusals.iter().flat_map(|refusal| changes::refusal(instance, refusal, changes::wish));
    let changes = match way.changes.is_empty() {
        true => "\nNo cell changed.\n".to_owned(),
        false => section(&format!("Whom to tell: {}", telling::size(&way.changes)), whom_to_tell(instance, way)),
    };
    changes
        + &section("Open shifts", open)
        + &section("Preferences not granted", refusals)
        + &section("Other ways", others)
}

fn whom_to_tell(instance: &Instance, way: &nurse::Repair) -> impl Iterator<Item = String> {
    let people = telling::by_person(instance, &way.plan, &way.changes);
    people.into_iter().map(|(person, changes)| format!("{person}: {}", changes.join("; ")))
}
