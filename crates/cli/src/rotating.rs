//! `metaheur rotating`.

mod show;
mod view;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Error, Result};
use metaheur_rostering::rotating::format::{self, PlanFormat};
use metaheur_rostering::rotating::{self, Acceptance, Generator, Instance, Method, Options, Perturbation};

use crate::call::Call;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_output};
use crate::handout::CheckFlags;
use crate::highs::with_highs;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find one roster that all work in turn, or prove that there is none
    Solve(Solve),
    /// Name each rule that a roster breaks
    Check {
        /// The workplace
        instance: PathBuf,
        /// The roster: our JSON, or a line of shifts for each row
        roster: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Make a random workplace that has a valid roster
    Generate {
        /// Its staff
        #[arg(long, value_name = "N", default_value_t = 30)]
        employees: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Turn a workplace into our JSON
    Convert {
        /// The workplace, in any format
        instance: PathBuf,
        /// Write it to this file [default: print it]
        #[arg(long, short, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// Print the JSON Schema of a file
    Schema(SchemaFlags),
}

#[derive(Args)]
pub(crate) struct Solve {
    /// The workplace: our JSON, Musliu's text, or MiniZinc data
    instance: PathBuf,
    #[command(flatten)]
    flags: SearchFlags,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
    /// Keep this roster if it is valid, and else try first to mend it
    #[arg(long, value_name = "ROSTER")]
    initial: Option<PathBuf>,
    /// Among the valid rosters, pick one with the most weekends off
    #[arg(long)]
    most_free_weekends: bool,
    /// Which rosters the published method goes on from [default: threshold]
    #[arg(long, value_enum)]
    acceptance: Option<AcceptanceFlag>,
    /// How many random swaps the published method makes [default: adaptive]
    #[arg(long, value_enum)]
    perturbation: Option<PerturbationFlag>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodFlag {
    /// Ours: proofs by counting, a short search, and then the flow model
    Tuned,
    /// Musliu's iterated local search
    Published,
    /// The flow model alone
    Exact,
}

impl MethodFlag {
    fn method(self) -> Result<Method> {
        match self {
            Self::Tuned => Ok(Method::Tuned),
            Self::Published => Ok(Method::Published),
            Self::Exact => with_highs!("the exact method", Method::Exact),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum AcceptanceFlag {
    /// Those better than the best
    Better,
    /// All
    Always,
    /// Those not much worse than the best
    Threshold,
}

#[derive(Clone, Copy, ValueEnum)]
enum PerturbationFlag {
    /// Always as many
    Fixed,
    /// More while the cost stays the same
    Adaptive,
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
            Self::Check { instance: source, roster: path, flags } => {
                let instance = read(&source, call)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &rotating::check(&instance, &plan);
                flags.reply(&source, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Generate { employees, flags } => {
                let instance = Generator::new().employees(employees).generate(flags.seed)?;
                Ok(Reply::document(format::write_instance(&instance), json_output(flags.output, call)?))
            }
            Self::Convert { instance, output } => {
                let text = format::write_instance(&read(&instance, call)?);
                Ok(Reply::document(text, json_output(output, call)?))
            }
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Solve {
    fn run(self, call: &mut Call) -> Result<Reply> {
        let options = self.options()?;
        let session = Session::open::<Shown>(&self.instance, self.flags, self.method, PlanFormat::of_path, call)?;
        let instance = read(&self.instance, call)?;
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        // A cell is one letter, so a row takes about as long to check and write as another plan's visit.
        let settings = session.settings(
            instance.employees(),
            |progress| format!("rules broken by {} days", progress.best),
            |broken| (broken == 0).then_some(0.0),
        );
        let options = options.settings(settings).feed(session.feed(&instance, format::write_plan_as));
        let solved = rotating::solve(&instance, &initial.into_iter().fold(options, Options::initial))?;
        let answer = Answer {
            status: solved.status,
            effort: &solved.effort,
            json: &|| show::solved_json(&solved),
            text: &|| show::solved(&instance, &solved, self.most_free_weekends),
        };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        session.reply(answer, view, call, |kind| Some(format::write_plan_as(&instance, solved.plan.as_ref()?, kind)))
    }

    fn options(&self) -> Result<Options> {
        if self.method != MethodFlag::Published && (self.acceptance.is_some() || self.perturbation.is_some()) {
            let cause = "--acceptance and --perturbation belong to the published method";
            return Err(Error::new(cause, "add --method published, or leave them out"));
        }
        let mut options = Options::new().method(self.method.method()?);
        if self.most_free_weekends {
            options = with_highs!("--most-free-weekends", options.most_free_weekends(true))?;
        }
        if self.flags.param.iter().any(|(name, _)| name == "short_search") {
            // It says when the flow model takes over.
            with_highs!("the parameter short_search", ())?;
        }
        let acceptance = self.acceptance.map(|flag| match flag {
            AcceptanceFlag::Better => Acceptance::Better,
            AcceptanceFlag::Always => Acceptance::Always,
            AcceptanceFlag::Threshold => Acceptance::Threshold,
        });
        let perturbation = self.perturbation.map(|flag| match flag {
            PerturbationFlag::Fixed => Perturbation::Fixed,
            PerturbationFlag::Adaptive => Perturbation::Adaptive,
        });
        Ok(options.acceptance(acceptance.unwrap_or_default()).perturbation(perturbation.unwrap_or_default()))
    }
}
