//! `metaheur homecare`.

mod show;
mod view;

use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Decimal, Locate, Result};
use metaheur_routing::homecare::{self, Generator, Instance, Method, Options, format, limits};

use crate::flags::{GenerateFlags, SearchFlags, json_only, json_output};
use crate::handout::CheckFlags;
use crate::reply::Reply;
use crate::series::Series;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Choose days, nurses and routes for a week of visits
    #[command(after_help = "Examples:\n  metaheur homecare solve town.json --output plan.json\n  \
                            metaheur homecare solve town.json --front choices\n  \
                            metaheur homecare solve next-week.json --initial plan.json")]
    Solve(Solve),
    /// Name each rule that a plan breaks, its cost, the workloads, and who visits each patient
    Check {
        #[command(flatten)]
        input: Input,
        /// The plan
        plan: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Make a random problem that has a valid plan
    Generate {
        /// Its patients
        #[arg(long, value_name = "N", default_value_t = 228)]
        patients: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Print the JSON Schema of a problem
    Schema,
}

#[derive(Args)]
pub(crate) struct Input {
    /// The problem, as JSON
    instance: PathBuf,
    /// The most by which two nurses' mean working days may differ
    #[arg(long, value_name = "MINUTES")]
    max_spread: Option<Decimal>,
}

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    flags: SearchFlags,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
    /// Replan from this plan, and keep as many patients with their nurses as possible
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
    /// Give a patient a new nurse where that saves more than this
    #[arg(long, value_name = "COST", requires = "initial")]
    change_cost: Option<Decimal>,
    /// Write the plans that trade cost against loyalty to this folder, with the table front.csv
    #[arg(long, value_name = "DIR")]
    front: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Ours: ruin and recreate of whole patients
    Tuned,
    /// The paper's iterated local search
    Published,
}

impl Command {
    pub(crate) fn run(self, started: Instant) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(started),
            Self::Check { input, plan: path, flags } => {
                let instance = input.read()?;
                let plan = format::read_plan(&path)?;
                let report = homecare::check(&instance, &plan);
                let (view, json) = (
                    Shown { instance: &instance, plan: &plan, report: &report, front: &[] },
                    show::checked_json(&instance, &report),
                );
                flags.reply([&input.instance, &path], &view, json, || show::checked(&instance, &plan, &report))
            }
            Self::Generate { patients, flags } => {
                let instance = Generator::new().patients(patients).generate(flags.seed)?;
                Ok(Reply::document(format::write_instance(&instance), json_output(flags.output, None)?))
            }
            Self::Schema => Ok(Reply::text(format::schema(), true)),
        }
    }
}

impl Input {
    fn read(&self) -> Result<Instance> {
        let instance = format::read_instance(&self.instance)?;
        let Some(spread) = self.max_spread else { return Ok(instance) };
        let mut problem = instance.problem().clone();
        problem.max_spread = Some(spread.up_to(limits::MINUTES).within("--max-spread")?);
        Instance::new(problem)
    }
}

impl Solve {
    fn run(self, started: Instant) -> Result<Reply> {
        let session = Session::open(&self.input.instance, self.flags, self.method, json_only, started)?;
        let (instance, initial) = (self.input.read()?, self.initial.map(format::read_plan).transpose()?);
        let series = self.front.map(|folder| Series::prepare(folder, "front.csv", &self.input.instance)).transpose()?;
        let items = instance.visits() * if series.is_some() { 100 } else { 2 };
        let objective = show::objective(&instance, series.is_none() && initial.is_none());
        let options =
            Options::new().settings(session.settings(items, show::progress, objective)).method(match self.method {
                MethodFlag::Tuned => Method::Tuned,
                MethodFlag::Published => Method::Published,
            });
        let options = self
            .change_cost
            .into_iter()
            .fold(initial.into_iter().fold(options, Options::initial), Options::change_cost);
        let (solved, front) = match series {
            Some(_) => homecare::front(&instance, &options).map(|front| (front.best, front.plans))?,
            None => (homecare::solve(&instance, &options)?, Vec::new()),
        };
        let plans = front.iter().flat_map(|it| &it.plan).map(format::write_plan).collect();
        let files = series.map(|series| series.files(&show::front_rows(&front), plans)).transpose()?;
        let json = &|| show::solved_json(&instance, &solved, &front);
        let text = &|| show::solved(&instance, &solved, &front);
        let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
        let view = solved.plan.as_ref().zip(solved.report.as_ref()).map(|(plan, report)| Shown {
            instance: &instance,
            plan,
            report,
            front: &front,
        });
        let reply = session.reply(answer, view, |()| solved.plan.as_ref().map(format::write_plan).map(Ok))?;
        Ok(reply.writing(files.into_iter().flatten()))
    }
}
