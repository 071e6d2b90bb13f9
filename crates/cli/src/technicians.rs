//! `metaheur technicians`.

mod show;
mod view;

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Locate, Output, Result};
use metaheur_rostering::technicians::{self, Generator, Instance, Method, Options, Plan, format};

use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_only, make_folder, prepare_output};
use crate::handout::CheckFlags;
use crate::highs::with_highs;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Form each day's teams, schedule the jobs, and choose those to outsource
    #[command(after_help = "An output that does not end in .json is a folder of the challenge's two files.")]
    Solve(Solve),
    /// Name each rule that a plan breaks, and its cost
    Check {
        /// The problem: a JSON file, or a folder of the ROADEF challenge of 2007
        instance: PathBuf,
        /// The plan, in either form
        plan: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Write a problem as JSON, or as a folder of the challenge
    Convert {
        /// The problem, in either form
        instance: PathBuf,
        /// A file that ends in .json, or a folder [default: print JSON]
        #[arg(long, short, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// Make a random problem that has a valid plan
    Generate {
        /// Its jobs
        #[arg(long, value_name = "N", default_value_t = 200)]
        jobs: usize,
        /// Its technicians
        #[arg(long, value_name = "N", default_value_t = 20)]
        technicians: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Print the JSON Schema of a file
    Schema(SchemaFlags),
}

#[derive(Args)]
pub(crate) struct Solve {
    /// The problem: a JSON file, or a folder of the ROADEF challenge of 2007
    instance: PathBuf,
    #[command(flatten)]
    flags: SearchFlags,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
    /// Start from this valid plan; any part of it may change
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Ours: teams and outsourcing under ever tighter deadlines
    Tuned,
    /// The paper's greedy over orders of priority, with its local search
    Published,
    /// A proof, for some ten jobs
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

fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

fn in_folder(folder: &Path, files: Vec<(&str, String)>) -> Result<Vec<(Output, String)>> {
    make_folder(folder)?;
    files.into_iter().map(|(name, contents)| Ok((Output::prepare(&folder.join(name))?, contents))).collect()
}

fn write_instance(instance: &Instance, output: Option<PathBuf>, source: Option<&Path>) -> Result<Reply> {
    match output {
        Some(folder) if !is_json(&folder) => Ok(Reply::text(String::new(), true)
            .writing(in_folder(&folder, format::instance_files(instance).in_file(&folder)?)?)),
        _ => Ok(Reply::document(
            format::write_instance(instance),
            output.map(|it| prepare_output(&it, source)).transpose()?,
        )),
    }
}

impl Command {
    pub(crate) fn run(self, started: Instant) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(started),
            Self::Check { instance: source, plan: path, flags } => {
                let instance = format::read_instance(&source)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &technicians::check(&instance, &plan);
                flags.reply([&source, &path], &Shown { instance: &instance, plan: &plan, report })
            }
            Self::Convert { instance, output } => {
                write_instance(&format::read_instance(&instance)?, output, Some(&instance))
            }
            Self::Generate { jobs, technicians, flags } => write_instance(
                &Generator::new().jobs(jobs).technicians(technicians).generate(flags.seed)?,
                flags.output,
                None,
            ),
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Solve {
    fn run(mut self, started: Instant) -> Result<Reply> {
        let method = self.method.method()?;
        let instance = format::read_instance(&self.instance)?;
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        let folder = self.flags.output.take_if(|path| !is_json(path));
        let files =
            |plan| folder.iter().map(|it| in_folder(it, format::plan_files(&instance, plan)?)).next().transpose();
        let blank = Plan::default();
        files(&blank)?;
        let session = Session::open(&self.instance, self.flags, self.method, json_only, started)?;
        let settings = session.settings(10 * instance.problem().jobs.len(), show::progress, show::objective);
        let options = Options::new().settings(settings).method(method);
        let solved = technicians::solve(&instance, &initial.into_iter().fold(options, Options::initial))?;
        let (json, text) = (&|| show::solved_json(&instance, &solved), &|| show::solved(&instance, &solved));
        let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        let reply = session.reply(answer, view, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))?;
        Ok(reply.writing(solved.plan.as_ref().map(files).transpose()?.into_iter().flatten().flatten()))
    }
}
