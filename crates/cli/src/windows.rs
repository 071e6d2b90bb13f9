//! `metaheur windows`.

mod show;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Locate, Names, Result};
use metaheur_routing::windows::{self, Generator, Instance, Method, Options, format};

use crate::call::Call;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_only, json_output};
use crate::handout::CheckFlags;
use crate::highs::with_highs;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Promise each customer a window that holds in every scenario
    Solve(Solve),
    /// Name each rule that a plan breaks, and its expected cost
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
        /// Its customers
        #[arg(long, value_name = "N", default_value_t = 50)]
        customers: usize,
        /// Its demand scenarios
        #[arg(long, value_name = "N", default_value_t = 3)]
        scenarios: usize,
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
    /// Keep the promises of this plan; other customers get new ones
    #[arg(long, value_name = "PLAN")]
    promises: Option<PathBuf>,
    /// Keep only these customers' promises
    #[arg(long, value_name = "ID,...", value_delimiter = ',', requires = "promises")]
    only: Vec<String>,
    /// Route this demand, a table with the columns customer and demand, in place of the scenarios
    #[arg(long, value_name = "TABLE", requires = "promises")]
    day: Option<PathBuf>,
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
    /// Start from this plan's routes; its promises may change
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Ours: all scenarios together, with promises left open
    Tuned,
    /// The paper's pool of routes with fixed times, and its choice among them
    Published,
    /// A proof, for up to 18 customers
    Exact,
}

impl MethodFlag {
    fn method(self) -> Result<Method> {
        match self {
            Self::Tuned => Ok(Method::Tuned),
            Self::Published => with_highs!("the published method", Method::Published),
            Self::Exact => with_highs!("the exact method", Method::Exact),
        }
    }
}

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(call),
            Self::Check { input, plan: path, flags } => {
                let instance = input.read(call)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &windows::check(&instance, &plan);
                flags.reply(&input.instance, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Generate { customers, scenarios, flags } => {
                let instance = Generator::new().customers(customers).scenarios(scenarios).generate(flags.seed)?;
                Ok(Reply::document(format::write_instance(&instance), json_output(flags.output, call)?))
            }
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Input {
    fn read(&self, call: &mut Call) -> Result<Instance> {
        let mut instance = format::read_instance(&self.instance)?;
        if let Some(path) = &self.promises {
            let all = format::read_plan(&instance, path)?.promises;
            let ids = Names::of("customer", "promises", all.iter().map(|it| &*it.customer)).in_file(path)?;
            let some = self
                .only
                .iter()
                .map(|id| Ok(all[ids.find(id).within("--only")?].clone()))
                .collect::<Result<Vec<_>>>()?;
            instance = instance.with_promises(if self.only.is_empty() { &all } else { &some }).in_file(path)?;
        }
        if let Some(path) = &self.day {
            let day = format::import_day(&instance, path)?;
            call.warn(day.warnings);
            instance = instance.with_day(day.value).in_file(path)?;
        }
        call.warn_of(&self.instance, instance.warnings());
        Ok(instance)
    }
}

impl Solve {
    fn run(self, call: &mut Call) -> Result<Reply> {
        let method = self.method.method()?;
        let session = Session::open::<Shown>(&self.input.instance, self.flags, self.method, json_only, call)?;
        let instance = Arc::new(self.input.read(call)?);
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        let visits = instance.problem().customers.len() * instance.problem().scenarios.len();
        let options = Options::new()
            .settings(session.settings(2 * visits, show::progress(&instance), show::objective(&instance)))
            .feed(session.feed(&instance, |instance, plan, ()| format::write_plan(instance, plan)))
            .method(method);
        let solved = windows::solve(&instance, &initial.into_iter().fold(options, Options::initial))?;
        let (json, text) = (&|| show::solved_json(&instance, &solved), &|| show::solved(&instance, &solved));
        let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        session.reply(answer, view, call, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))
    }
}
