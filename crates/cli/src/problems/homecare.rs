//! `metaheur homecare`.

mod front;
mod series;
mod week;

use clap::Args;
use metaheur_files::{Decimal, Locate, Result};
use metaheur_problem::Answer;
use metaheur_report::text::section;
use metaheur_routing::homecare::{self, Generator, Instance, Options, Solved, limits};
use serde_json::json;

use self::series::Series;
use super::handout::Handouts;
use super::visits::Import;
use crate::{Call, Command, Job, OutputPath, Text};

/// The plans that a front may have, for the time to write them.
const FRONT_PLANS: usize = 50;

pub(crate) fn command() -> Command<Instance> {
    Command::new("Home care: a week of routes, with the same nurse at the door")
        .text(Text::Solve, "Choose days, nurses and routes for a week of visits")
        .text(Text::Check, "Name each rule that a plan breaks, its cost, the workloads, and who visits each patient")
        .text(Text::Instance, "The problem, as our JSON or that of HHCRSP")
        .text(Text::Initial, "Replan from this plan, and keep as many patients with their nurses as possible")
        .input(Input::apply)
        .solve(Solve::run)
        .verb("import", "Build a problem from tables of patients, visits and staff", Import::run::<Instance>)
        .verb(
            "handout",
            "Write a plan as a page for each carer and each patient, or as sheets",
            Handouts::run::<Instance>,
        )
        .generate(|it: Size, seed| Generator::new().patients(it.patients).generate(seed))
}

#[derive(Args)]
struct Size {
    /// Its patients
    #[arg(long, value_name = "N", default_value_t = 228)]
    patients: usize,
}

#[derive(Args)]
struct Input {
    /// The most by which two nurses' mean working days may differ
    #[arg(long, value_name = "MINUTES")]
    max_spread: Option<Decimal>,
}

#[derive(Args)]
struct Solve {
    /// Give a patient a new nurse where that saves more than this
    #[arg(long, value_name = "COST", requires = "initial")]
    change_cost: Option<Decimal>,
    /// Write the plans that trade cost against loyalty to this folder, with the table front.csv
    #[arg(long, value_name = "DIR")]
    front: Option<OutputPath>,
}

impl Input {
    fn apply(self, instance: Instance, _: &mut Call) -> Result<Instance> {
        let Some(spread) = self.max_spread else { return Ok(instance) };
        let mut problem = instance.problem().clone();
        problem.max_spread = Some(spread.up_to(limits::MINUTES).within("--max-spread")?);
        Instance::new(problem)
    }
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        let series = self
            .front
            .map(|folder| Series::prepare(folder.to_path_buf(), "front.csv", &mut job.call().files))
            .transpose()?;
        job.plans = if series.is_some() { FRONT_PLANS } else { 1 };
        job.is_traced = series.is_none() && job.initial.is_none();
        let options = self.change_cost.into_iter().fold(job.request()?.into(), Options::change_cost);
        let Some(series) = series else {
            let solved = homecare::solve(&job.instance, &options)?;
            add_moved(&solved, job);
            return Ok(solved.into());
        };
        let front = homecare::front(&job.instance, &options)?;
        add_moved(&front.best, job);
        front::add(&front, series, job)?;
        Ok(front.best.into())
    }
}

fn add_moved(solved: &Solved, job: &mut Job<Instance>) {
    let patients = &job.instance.problem().patients;
    let moved: Vec<_> = solved.moved.iter().map(|&at| patients[at].id.clone()).collect();
    job.add_text(&section("Patients who meet a new nurse", (!moved.is_empty()).then(|| moved.join(", "))));
    job.add_keys(json!({ "moved": moved }));
}
