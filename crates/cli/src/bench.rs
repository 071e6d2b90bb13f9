//! `metaheur bench`.

mod catalog;
mod file;
mod instances;
mod irace;
mod plan;
mod process;
mod report;
mod rival;
mod slurm;
mod solver;
mod template;

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use metaheur::Cancel;
use metaheur_files::{Error, Locate, Result, beside};
use metaheur_study::{Found, Runner, Tally};

use crate::call::Call;
use crate::reply::Reply;
use crate::{OutputPath, progress};
pub(crate) use catalog::{Catalog, Problem};
use file::Scope;
use plan::Plan;
use solver::Job;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Do the runs of a study that are still missing
    Run(Run),
    /// Print a study's tables, or write them as Markdown, CSV, LaTeX or HTML
    Report(report::Flags),
    /// Write or submit a study as a Slurm job array
    Slurm(slurm::Flags),
    /// Write a scenario in which irace tunes a method of a study
    Irace(irace::Flags),
    /// List the parameters of each method, with their ranges and defaults
    Parameters(catalog::Flags),
    /// Print the JSON Schema of a file
    Schema {
        /// The kind of file
        #[arg(value_enum, default_value_t = File::Study)]
        file: File,
    },
    /// One run for irace
    #[command(hide = true)]
    Trial(irace::Trial),
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum File {
    /// A study's TOML
    Study,
    /// The study.json of its results
    Manifest,
    /// One result
    Run,
}

#[derive(Args)]
struct Source {
    /// The study, as TOML
    study: PathBuf,
    /// The folder that the study's paths start from [default: its own]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

#[derive(Args)]
struct Places {
    #[command(flatten)]
    source: Source,
    /// The folder of results [default: STUDY-results]
    #[arg(long, value_name = "DIR")]
    results: Option<OutputPath>,
}

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    places: Places,
    /// Runs at a time [default: as many as fill the cores]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Do only part I of N, from 1; the parts share the folder of results
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    /// Do again the runs that crashed, hung or failed their check
    #[arg(long)]
    retry: bool,
}

fn shard(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let numbers =
        text.split_once('/').and_then(|(number, count)| number.trim().parse().ok().zip(count.trim().parse().ok()));
    numbers.filter(|&(number, count)| (1..=count).contains(&number)).ok_or("write it as in 1/3, 2/3 or 3/3")
}

fn absolute(path: &Path) -> Result<PathBuf> {
    std::path::absolute(path).map_err(|error| Error::new(error.to_string(), "check the path").in_file(path))
}

fn this_program() -> Result<PathBuf> {
    std::env::current_exe()
        .map_err(|error| Error::new(format!("cannot find this program: {error}"), "install it again"))
}

/// As one word of a shell.
fn quoted(text: impl AsRef<std::ffi::OsStr>) -> Result<String> {
    let word = text.as_ref().to_str().and_then(|text| shlex::try_quote(text).ok());
    word.map(Into::into).ok_or_else(|| Error::new(format!("a script cannot hold {:?}", text.as_ref()), "rename it"))
}

impl Source {
    fn root(&self) -> Result<PathBuf> {
        let own = || Ok(absolute(&self.study)?.parent().map(Path::to_owned).unwrap_or_default());
        self.root.as_deref().map_or_else(own, absolute)
    }

    fn read(&self, catalog: &Catalog) -> Result<Plan> {
        file::read(&self.study, Scope { root: &self.root()?, catalog })
    }

    /// Reads the study, and keeps the call's outputs off the files that it names.
    fn read_for(&self, catalog: &Catalog, call: &mut Call) -> Result<Plan> {
        let plan = self.read(catalog)?;
        plan.sets.iter().flat_map(|set| &set.files).for_each(|file| call.files.reads(file));
        Ok(plan)
    }

    /// The start of a shell command that runs a verb on this study from any folder.
    fn command(&self, verb: &str) -> Result<String> {
        let [program, study, root] = [this_program()?, absolute(&self.study)?, self.root()?].map(quoted);
        Ok(format!("{} bench {verb} {} --root {}", program?, study?, root?))
    }
}

impl Places {
    fn results(&self) -> PathBuf {
        self.results.as_deref().map_or_else(|| beside(&self.source.study.with_extension(""), "results"), PathBuf::from)
    }
}

impl Command {
    pub(crate) fn run(self, catalog: &Catalog, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Run(run) => run.run(catalog),
            Self::Report(flags) => flags.run(catalog, call),
            Self::Slurm(flags) => flags.run(catalog, call),
            Self::Irace(flags) => flags.run(catalog, call),
            Self::Parameters(flags) => flags.run(catalog),
            Self::Schema { file: File::Study } => Ok(Reply::text(file::schema(), true)),
            Self::Schema { file: File::Manifest } => Ok(Reply::text(metaheur_study::manifest_schema(), true)),
            Self::Schema { file: File::Run } => Ok(Reply::text(metaheur_study::run_schema(), true)),
            Self::Trial(trial) => trial.run(catalog),
        }
    }
}

impl Run {
    fn run(self, catalog: &Catalog) -> Result<Reply> {
        let plan = self.places.source.read(catalog)?;
        let folder = self.places.results();
        let cancel = Cancel::new();
        let runner = Runner::new(&folder).shard(self.shard.0, self.shard.1).retry(self.retry).cancelled_by(&cancel);
        let mut runner = plan
            .timeout
            .into_iter()
            .fold(self.jobs.map(usize::from).into_iter().fold(runner, Runner::jobs), Runner::timeout);
        crate::signals::on_stop(move || cancel.cancel());
        if std::io::stderr().is_terminal() {
            runner = runner.observer(progress::runs());
        }
        let studies = plan.studies();
        let Tally { reused, done, left, failed, .. } = runner.run(&studies, move |run| solve(&plan, run))?;
        let failures = if failed > 0 { format!(" {failed} failed; the report says why.") } else { String::new() };
        let rest = if left > 0 { format!(" {left} are left; the same command does them.") } else { String::new() };
        let text = format!("{done} runs done and {reused} reused, in {}.{failures}{rest}\n", folder.display());
        Ok(Reply::text(text, failed + left == 0))
    }
}

fn solve(plan: &Plan, run: &metaheur_study::Run) -> Result<Found> {
    let (set, entrant) = plan.entrant(Some(run.study().name()), Some(run.method().name()))?;
    let instance = run.case().path().unwrap_or(&plan.root);
    let is_cancelled = &|| run.is_cancelled();
    let job = Job { root: &plan.root, set, entrant, instance, limit: run.limit(), seed: run.seed(), is_cancelled };
    match &entrant.rival {
        Some(template) => rival::run(template, &job),
        None => job.run(run.trace()).map(|(found, _)| found),
    }
}
