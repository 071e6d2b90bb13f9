//! `metaheur fleet replan`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Decimal, Locate, Minutes, Result};
use metaheur_problem::Problem;
use metaheur_routing::fleet::{Instance, Options, Replan};
use serde_json::json;

use super::changes::Changes;
use super::search::Shapes;
use crate::command::read;
use crate::flags::SearchFlags;
use crate::{Call, Job, Reply};

/// The minutes of a handover.
const HANDOVER: f64 = 5.0;

#[derive(Args)]
pub(super) struct Noon {
    /// The problem as it is now: with any new jobs, and without those that are cancelled
    instance: PathBuf,
    /// The plan that is being driven
    #[arg(id = "initial", value_name = "PLAN")]
    plan: PathBuf,
    /// The time of day. What is done or under way by then stays
    #[arg(long, value_name = "TIME")]
    at: Minutes,
    /// A vehicle that drops out, as in "van 2"; it may be given again
    #[arg(long, value_name = "VEHICLE")]
    out: Vec<String>,
    /// The price of giving a job to another driver [default: the plan's mean cost of a job]
    #[arg(long, value_name = "COST")]
    move_cost: Option<f64>,
    /// The time to load goods from a vehicle that is out, or at the depot [default: 5]
    #[arg(long, value_name = "MINUTES")]
    handover: Option<Decimal>,
    /// Let any vehicle make any delivery from its stock, as with water or gas
    #[arg(long)]
    shared_goods: bool,
    #[command(flatten)]
    shapes: Shapes,
    #[command(flatten)]
    search: SearchFlags,
}

impl Noon {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let instance: Instance = read(&self.instance, call)?;
        let old = instance.read_plan(&self.plan)?;
        let (so_far, warnings) = self.replan(&instance).apply(&instance, &old).in_file(&self.plan)?;
        call.warn_of(&self.plan, warnings);

        let mut job = Job::open(&self.instance, instance, self.search, Instance::methods()[0], call)?;
        job.initial = Some(so_far);
        let answer =
            self.shapes.search(&mut job, |options| self.move_cost.into_iter().fold(options, Options::move_cost))?;
        if let Some(new) = &answer.plan {
            let changes = Changes::between(&job.instance, &old, new);
            job.add_text(&changes.text());
            job.add_keys(json!({ "moved": changes.moved, "changes": changes.vehicles }));
        }
        job.reply(&answer)
    }

    /// The flags count in minutes, where the problem's unit is known.
    fn replan(&self, instance: &Instance) -> Replan {
        let minute = instance.problem().minute();
        let in_units = |minutes: f64| Decimal::nearest(minutes * minute.unwrap_or(1.0));
        let handover = self.handover.map(Decimal::to_f64).or(minute.map(|_| HANDOVER)).unwrap_or(0.0);
        let replan = Replan::at(in_units(self.at.0.to_f64())).handover(in_units(handover));
        let replan = self.out.iter().fold(replan, Replan::out);
        if self.shared_goods { replan.shared_goods() } else { replan }
    }
}
