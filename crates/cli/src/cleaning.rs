//! `metaheur cleaning`.

mod import;
mod show;
mod view;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use metaheur_cleaning::{self as cleaning, Change, Generator, Instance, Method, Options, format};
use metaheur_files::{Decimal, Error, Result};

use crate::call::Call;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_only, json_output};
use crate::handout::CheckFlags;
use crate::highs::with_highs;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Choose each room's days, the routes, and who walks them
    Solve(Solve),
    /// Name each rule that a plan breaks, and each employee's working time
    Check {
        /// The problem, as JSON
        instance: PathBuf,
        /// The plan
        plan: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Build a problem from tables of rooms, tasks and staff
    Import(import::Import),
    /// Make a random problem that has a valid plan
    Generate {
        /// Its rooms
        #[arg(long, value_name = "N", default_value_t = 2422)]
        rooms: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Print the JSON Schema of a file
    Schema(SchemaFlags),
}

#[derive(Args)]
pub(crate) struct Solve {
    /// The problem, as JSON
    instance: PathBuf,
    #[command(flatten)]
    flags: SearchFlags,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
    /// Repair this plan, and keep most visits with their day and employee
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
    /// What it costs to change one visit in one week [default: 1]
    #[arg(long, value_name = "MINUTES", requires = "initial")]
    change_cost: Option<Decimal>,
    /// The published method's calls of its local search [default: 40]
    #[arg(long, value_name = "N")]
    eta: Option<u32>,
    /// How far the published method's patterns lie from all earlier ones: variables, or a share such as 20% [default: 1]
    #[arg(long, value_name = "N|N%", value_parser = change)]
    xi: Option<Change>,
}

fn change(text: &str) -> std::result::Result<Change, &'static str> {
    let change = match text.trim().strip_suffix('%') {
        Some(percent) => percent.parse().ok().filter(|&percent| percent <= 100).map(Change::Percent),
        None => text.trim().parse().ok().map(Change::Variables),
    };
    change.ok_or("write a whole number such as 1, or a share such as 20%")
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodFlag {
    /// Ours: patterns, routes and roster together
    Tuned,
    /// The paper's three steps
    Published,
}

fn read(path: &Path, call: &mut Call) -> Result<Instance> {
    let instance = format::read_instance(path)?;
    call.warn_of(path, instance.warnings());
    Ok(instance)
}

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(call),
            Self::Check { instance: source, plan: path, flags } => {
                let instance = read(&source, call)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &cleaning::check(&instance, &plan);
                flags.reply(&source, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Import(import) => import.run(call),
            Self::Generate { rooms, flags } => {
                let (output, instance) =
                    (json_output(flags.output, call)?, Generator::new().rooms(rooms).generate(flags.seed)?);
                Ok(Reply::document(format::write_instance(&instance), output))
            }
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Solve {
    fn run(self, call: &mut Call) -> Result<Reply> {
        let method = match self.method {
            MethodFlag::Tuned if self.eta.is_some() || self.xi.is_some() => {
                return Err(Error::new("--eta and --xi are for the published method", "add --method published"));
            }
            MethodFlag::Published if self.initial.is_some() => {
                return Err(Error::new("the published method cannot start from a plan", "leave out --method"));
            }
            MethodFlag::Tuned => Method::Tuned,
            MethodFlag::Published => with_highs!("the published method", Method::Published)?,
        };
        let session = Session::open::<Shown>(&self.instance, self.flags, self.method, json_only, call)?;
        let instance = read(&self.instance, call)?;
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        let options = Options::new().method(method).settings(session.settings(
            2 * instance.visits(),
            show::progress,
            show::objective,
        ));
        let options = self
            .change_cost
            .into_iter()
            .fold(initial.into_iter().fold(options, Options::initial), Options::change_cost);
        let options = self.xi.into_iter().fold(self.eta.into_iter().fold(options, Options::eta), Options::xi);
        let options = options.feed(session.feed(&instance, |instance, plan, ()| format::write_plan(instance, plan)));
        let solved = cleaning::solve(&instance, &options)?;
        let (json, text) = (&|| show::solved_json(&instance, &solved), &|| show::solved(&instance, &solved));
        let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        session.reply(answer, view, call, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))
    }
}
