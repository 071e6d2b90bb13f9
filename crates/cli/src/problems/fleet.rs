//! `metaheur fleet`.

mod changes;
mod handout;
mod import;
mod replan;
mod roads;
mod search;
mod template;
mod vroom;

use clap::{Args, ValueEnum};
use metaheur_files::Result;
use metaheur_problem::Answer;
use metaheur_routing::fleet::{Generator, Instance, Rounding};

use crate::{Call, Command, Job, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Routes for a mixed fleet, with shifts, breaks, pairs, skills and optional jobs")
        .text(Text::Solve, "Find good routes, and say why any job is left out")
        .text(Text::Check, "Name each rule that routes break, and their times and cost")
        .text(Text::Convert, "Write a problem as JSON")
        .text(
            Text::Instance,
            "The problem: JSON, VROOM's request, VRPLIB, TSPLIB, or the layout of Solomon or of Li and Lim",
        )
        .text(Text::Plan, "The routes: JSON, VROOM's solution, VRPLIB's .sol, or TSPLIB's .tour")
        .text(Text::Initial, "Start from these routes")
        .input(Input::apply)
        .solve(Solve::run)
        .verb("import", "Build a problem from tables of stops and vehicles", import::Import::run)
        .verb("handout", "Write a plan as pages and sheets for its drivers, or as GeoJSON", handout::run)
        .verb("replan", "Change a plan in the course of its day, and say what changes for whom", replan::Noon::run)
        .verb(
            "roads",
            "Fetch a problem's times and distances from an OSRM server, and save them in it",
            roads::Fetch::run,
        )
        .verb("vroom", "Answer a request of VROOM's, with its flags and exit codes", vroom::Vroom::run)
        .generate(|it: Size, seed| Generator::new().jobs(it.jobs).generate(seed))
        .convert()
}

#[derive(Args)]
struct Size {
    /// Its jobs
    #[arg(long, value_name = "N", default_value_t = 100)]
    jobs: usize,
}

#[derive(Args)]
struct Input {
    /// How each leg's distance is rounded [default: as the file says, or as is usual for its type]
    #[arg(long, value_enum)]
    round: Option<RoundFlag>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RoundFlag {
    /// Down to a tenth
    Dimacs,
    /// To the nearest whole number
    Nearest,
    /// To the nearest thousandth
    Thousandths,
    /// Up to a whole number
    Up,
    /// Not at all
    Exact,
}

impl Input {
    fn apply(self, instance: Instance, _: &mut Call) -> Result<Instance> {
        let Some(round) = self.round else { return Ok(instance) };
        Ok(instance.with_rounding(match round {
            RoundFlag::Dimacs => Rounding::Dimacs,
            RoundFlag::Nearest => Rounding::Nearest,
            RoundFlag::Thousandths => Rounding::Thousandths,
            RoundFlag::Up => Rounding::Up,
            RoundFlag::Exact => Rounding::Exact,
        }))
    }
}

#[derive(Args)]
struct Solve {
    #[command(flatten)]
    shapes: search::Shapes,
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        self.shapes.search(job, |options| options)
    }
}
