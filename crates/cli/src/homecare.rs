//! `metaheur homecare`.

mod show;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Decimal, Locate, Result};
use metaheur_routing::homecare::{self, Generator, Instance, Method, Options, format, limits};

use crate::call::Call;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_only, json_output};
use crate::handout::CheckFlags;
use crate::reply::Reply;
use crate::series::Series;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Choose days, nurses and routes for a week of visits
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
    /// Print the JSON Schema of a file
    Schema(SchemaFlags),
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
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(call),
            Self::Check { input, plan: path, flags } => {
                let instance = input.read(call)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &homecare::check(&instance, &plan);
                flags.reply(&input.instance, &Shown { instance: &instance, plan: &plan, report, front: &[] }, call)
            }
            Self::Generate { patients, flags } => {
                let instance = Generator::new().patients(patients).generate(flags.seed)?;
                Ok(Reply::document(format::write_instance(&instance), json_output(flags.output, call)?))
            }
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Input {
    fn read(&self, call: &mut Call) -> Result<Instance> {
        let instance = format::read_instance(&self.instance)?;
        call.warn_of(&self.instance, instance.warnings());
        let Some(spread) = self.max_spread else { return Ok(instance) };
        let mut problem = instance.problem().clone();
        problem.max_spread = Some(spread.up_to(limits::MINUTES).within("--max-spread")?);
        Instance::new(problem)
    }
}

impl Solve {
    fn run(self, call: &mut Call) -> Result<Reply> {
        let session = Session::open::<Shown>(&self.input.instance, self.flags, self.method, json_only, call)?;
        let instance = Arc::new(self.input.read(call)?);
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        let series = self.front.map(|folder| Series::prepare(folder, "front.csv", &mut call.files)).transpose()?;
        let items = instance.visits() * if series.is_some() { 100 } else { 2 };
        let objective = show::objective(&instance, series.is_none() && initial.is_none());
        let options =
            Options::new().settings(session.settings(items, show::progress, objective)).method(match self.method {
                MethodFlag::Tuned => Method::Tuned,
                MethodFlag::Published => Method::Published,
            });
        let options = options.feed(session.feed(&instance, |instance, plan, ()| format::write_plan(instance, plan)));
        let options = self
            .change_cost
            .into_iter()
            .fold(initial.into_iter().fold(options, Options::initial), Options::change_cost);
        let (solved, front) = match series {
            Some(_) => homecare::front(&instance, &options).map(|front| (front.best, front.plans))?,
            None => (homecare::solve(&instance, &options)?, Vec::new()),
        };
        let plans = front.iter().flat_map(|it| &it.plan).map(|plan| format::write_plan(&instance, plan));
        let plans = plans.collect::<Result<_>>()?;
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
        let reply =
            session.reply(answer, view, call, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))?;
        Ok(reply.writing(files.into_iter().flatten()))
    }
}
