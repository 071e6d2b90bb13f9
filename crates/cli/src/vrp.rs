//! `metaheur vrp`.

mod show;
mod view;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Result, by_extension};
use metaheur_routing::vrp::{self, Generator, Instance, Options, Rounding, format};

use crate::call::Call;
use crate::flags::{GenerateFlags, SearchFlags};
use crate::handout::CheckFlags;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find short routes
    Solve {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        flags: SearchFlags,
        /// How to solve
        #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
        method: MethodFlag,
        /// Start from these routes
        #[arg(long, value_name = "PLAN")]
        initial: Option<PathBuf>,
    },
    /// Name each rule that routes break, and their distance
    Check {
        #[command(flatten)]
        input: Input,
        /// The routes, as VRPLIB's .sol
        plan: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Make a random problem that has a valid plan, as VRPLIB
    Generate {
        /// Its customers
        #[arg(long, value_name = "N", default_value_t = 100)]
        customers: usize,
        /// Give them no time windows
        #[arg(long)]
        no_windows: bool,
        #[command(flatten)]
        flags: GenerateFlags,
    },
}

#[derive(Args)]
pub(crate) struct Input {
    /// The problem: VRPLIB, or Solomon's layout
    instance: PathBuf,
    /// How each leg is rounded [default: exact for a matrix, else dimacs with time windows and nearest without]
    #[arg(long, value_enum)]
    round: Option<RoundFlag>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum MethodFlag {
    /// Ruin and recreate under annealing, and a choice among the routes seen
    Tuned,
}

#[derive(Clone, Copy, ValueEnum)]
enum RoundFlag {
    /// Down to a tenth
    Dimacs,
    /// To the nearest whole number
    Nearest,
    /// Not at all
    Exact,
}

impl Input {
    fn read(&self, call: &mut Call, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Instance> {
        let rounding = self.round.map(|flag| match flag {
            RoundFlag::Dimacs => Rounding::Dimacs,
            RoundFlag::Nearest => Rounding::Nearest,
            RoundFlag::Exact => Rounding::Exact,
        });
        let instance =
            rounding.into_iter().fold(format::read_instance_while(&self.instance, goes_on)?, Instance::with_rounding);
        call.warn_of(&self.instance, instance.warnings());
        Ok(instance)
    }
}

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve { input, flags, method, initial } => {
                let format_of = |path: &Path| by_extension(path, &[("sol", ()), ("txt", ())]);
                let session = Session::open::<Shown>(&input.instance, flags, method, format_of, call)?;
                let instance = Arc::new(input.read(call, &mut || session.has_time_to_read())?);
                let initial = initial.map(|path| format::read_plan(&instance, path)).transpose()?;
                let settings =
                    session.settings(instance.customers(), show::progress(&instance), show::objective(&instance));
                let feed = session.feed(&instance, |instance, plan, ()| format::write_plan(instance, plan));
                let options = Options::new().settings(settings).feed(feed);
                let solved = vrp::solve(&instance, &initial.into_iter().fold(options, Options::initial))?;
                let (json, text) = (&|| show::solved_json(&instance, &solved), &|| show::solved(&instance, &solved));
                let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
                let view = Shown::of(&instance, &solved.plan, &solved.report);
                session.reply(answer, view, call, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))
            }
            Self::Check { input, plan: path, flags } => {
                let instance = input.read(call, &mut || Ok(()))?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &vrp::check(&instance, &plan);
                flags.reply(&input.instance, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Generate { customers, no_windows, flags } => {
                let instance = Generator::new().customers(customers).windows(!no_windows).generate(flags.seed)?;
                Ok(Reply::document(
                    format::write_instance(&instance),
                    flags.output.map(|path| call.files.claim(&path)).transpose()?,
                ))
            }
        }
    }
}
