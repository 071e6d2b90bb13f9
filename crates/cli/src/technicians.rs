//! `metaheur technicians`.

mod show;
mod view;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Subcommand, ValueEnum};
use metaheur::Feed;
use metaheur_files::{Locate, Output, Result};
use metaheur_rostering::technicians::search::Score;
use metaheur_rostering::technicians::{self, Generator, Instance, Method, Options, Plan, format};

use crate::call::Call;
use crate::checkpoint;
use crate::files::make_folder;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_only, json_output};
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

/// Whether an output is a folder of the challenge's files, and not JSON.
fn is_folder(path: &Path) -> bool {
    let is_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    let is_stream = Output::prepare(path).is_ok_and(|output| !output.is_file());
    !is_json && !is_stream
}

/// Makes a folder, and claims these files in it.
fn claim_folder(folder: &Path, files: &[(&str, String)], call: &mut Call) -> Result<Vec<Output>> {
    make_folder(folder)?;
    files.iter().map(|(name, _)| call.files.claim_plan(&folder.join(name))).collect()
}

fn folder_feed(instance: Instance, outputs: Vec<Output>, time_limit: Option<Duration>) -> Feed<Plan, Score> {
    checkpoint::feed(time_limit, outputs, move |plan| Ok(contents(format::plan_files(&instance, plan)?).collect()))
}

fn contents(files: Vec<(&str, String)>) -> impl Iterator<Item = String> {
    files.into_iter().map(|file| file.1)
}

fn write_instance(instance: &Instance, output: Option<PathBuf>, call: &mut Call) -> Result<Reply> {
    let Some(folder) = output.as_deref().filter(|path| is_folder(path)) else {
        return Ok(Reply::document(format::write_instance(instance), json_output(output, call)?));
    };
    let files = format::instance_files(instance).in_file(folder)?;
    let outputs = claim_folder(folder, &files, call)?;
    Ok(Reply::text(String::new(), true).writing(outputs.into_iter().zip(contents(files))))
}

fn read(path: &Path, call: &mut Call) -> Result<Instance> {
    format::instance_paths(path).iter().for_each(|file| call.files.reads(file));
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
                let report = &technicians::check(&instance, &plan);
                flags.reply(&source, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Convert { instance, output } => write_instance(&read(&instance, call)?, output, call),
            Self::Generate { jobs, technicians, flags } => write_instance(
                &Generator::new().jobs(jobs).technicians(technicians).generate(flags.seed)?,
                flags.output,
                call,
            ),
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Solve {
    fn run(mut self, call: &mut Call) -> Result<Reply> {
        let method = self.method.method()?;
        let instance = read(&self.instance, call)?;
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        let folder = self.flags.output.take_if(|path| is_folder(path));
        let outputs = match &folder {
            Some(folder) => claim_folder(folder, &format::plan_files(&instance, &Plan::default())?, call)?,
            None => Vec::new(),
        };
        let time_limit = self.flags.time_limit;
        let session = Session::open::<Shown>(&self.instance, self.flags, self.method, json_only, call)?;
        let settings = session.settings(10 * instance.problem().jobs.len(), show::progress, show::objective);
        let feed = match folder {
            Some(_) => folder_feed(instance.clone(), outputs.clone(), time_limit),
            None => session.feed(&instance, |instance, plan, ()| format::write_plan(instance, plan)),
        };
        let options = Options::new().settings(settings).method(method).feed(feed);
        let solved = technicians::solve(&instance, &initial.into_iter().fold(options, Options::initial))?;
        let (json, text) = (&|| show::solved_json(&instance, &solved), &|| show::solved(&instance, &solved));
        let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        let reply =
            session.reply(answer, view, call, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))?;
        let files = folder.and(solved.plan.as_ref()).map(|plan| format::plan_files(&instance, plan)).transpose()?;
        Ok(reply.writing(outputs.into_iter().zip(contents(files.unwrap_or_default()))))
    }
}
