//! `metaheur cohorts`.

mod risk;

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use metaheur::Status;
use metaheur_files::{Locate, Result};
use metaheur_problem::Answer;
use metaheur_report::text::table;
use metaheur_report::{Checked, View};
use metaheur_rostering::cohorts::{self, Generator, Instance, Report, Solved, format};
use serde_json::json;

use crate::{Command, Job, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Fixed groups on rotating shifts, so that few people meet")
        .text(Text::Solve, "Divide the staff into fixed groups, as near to their contract hours as can be")
        .text(Text::Check, "Name each rule that a plan breaks, with its deviation and risk")
        .text(Text::Generate, "Make a random workplace that has a valid plan")
        .text(Text::Instance, "The workplace, as JSON")
        .text(Text::Initial, "Start from this plan; anyone may be moved")
        .text(Text::Conflicts, "Why no valid plan exists")
        .solve(Solve::run)
        .verb("risk", "Show who meets whom in any schedules, and their risks side by side", risk::Risk::run)
        .generate(|it: Size, seed| {
            Generator::new().employees(it.employees).sectors(it.sectors).skill_density(it.skill_density).generate(seed)
        })
}

#[derive(Args)]
struct Size {
    /// Its staff
    #[arg(long, value_name = "N", default_value_t = 23)]
    employees: usize,
    /// Its places of work
    #[arg(long, value_name = "N", default_value_t = 4)]
    sectors: usize,
    /// The chance that an employee is qualified for a sector
    #[arg(long, value_name = "SHARE", default_value_t = 0.75)]
    skill_density: f64,
}

#[derive(Args)]
struct Solve {
    /// Keep each employee in the sector that this plan gives
    #[arg(long, value_name = "PLAN")]
    keep_sectors: Option<PathBuf>,
    /// Allow no larger group in any sector
    #[arg(long, value_name = "N")]
    max_group_size: Option<u32>,
    /// Also list the best deviation for each cap on group size
    #[arg(long)]
    front: bool,
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        if let Some(path) = &self.keep_sectors {
            let plan = format::read_plan(&job.instance, path)?;
            job.instance = Arc::new(job.instance.with_sectors_of(&plan).in_file(path)?);
        }
        if let Some(size) = self.max_group_size {
            job.instance = Arc::new(job.instance.with_max_group_size(size));
        }
        job.is_traced = !self.front;
        let options = job.request()?.into();
        let answer: Answer<Instance> = if self.front {
            let front = cohorts::front(&job.instance, &options)?;
            add_front(&front.caps, job);
            front.best.into()
        } else {
            cohorts::solve(&job.instance, &options)?.into()
        };
        job.words.shows_plan = answer.status != Status::Infeasible;
        if let (Status::Feasible, Some(bound), Some(checked)) =
            (answer.status, answer.bound, Checked::of(&*job.instance, &answer))
        {
            job.words.verdict =
                Some(format!("Valid plan. {} No plan has less than {bound} h.", View::figures(&checked)));
        }
        Ok(answer)
    }
}

fn add_front(caps: &[(u32, Solved)], job: &mut Job<Instance>) {
    let mut objects = Vec::new();
    let mut rows = Vec::new();
    for (cap, solved) in caps {
        let status = solved.status.to_string();
        let objective = solved.objective();
        let risk = objective.and(solved.report.as_ref()).map(Report::risk);
        objects.push(json!({ "max_group_size": cap, "status": status, "objective": objective, "bound": solved.bound, "risk": risk }));
        let [deviation, risk] = [objective, risk].map(|it| it.map_or("-".into(), |it| it.to_string()));
        rows.push(vec![cap.to_string(), deviation, risk, status]);
    }
    job.add_keys(json!({ "front": objects }));
    job.add_text(&table("With smaller groups", &["at most", "deviation", "risk", "status"], rows));
}
