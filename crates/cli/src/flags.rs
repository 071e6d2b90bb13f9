//! The flags that every problem's `solve`, `generate` and `schema` have.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use metaheur::{Budget, Cancel};
use metaheur_files::{Output, Result, by_extension};

use crate::call::Call;
use crate::handout::HandoutFlags;
use crate::reply::Reply;

#[derive(Args)]
pub(crate) struct SearchFlags {
    /// Write the plan to this file, in the format that its extension names; - is standard output
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
    /// Wall time for the whole command
    #[arg(long, short, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) time_limit: Option<Duration>,
    /// Stop after this many iterations of each thread; the same seed and threads then give the same plan
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Search until Ctrl-C or SIGTERM, or until the plan is proved the best
    #[arg(long, conflicts_with_all = ["time_limit", "iterations"])]
    until_stopped: bool,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Threads that search [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Set one of the method's parameters, which `metaheur bench parameters` lists
    #[arg(long, value_name = "NAME=VALUE", value_parser = parameter)]
    pub(crate) param: Vec<(String, f64)>,
    /// Print one line of JSON and nothing else
    #[arg(long)]
    pub(crate) json: bool,
    /// Add the best objective and bound over time to that line
    #[arg(long, requires = "json")]
    pub(crate) trace: bool,
    #[command(flatten)]
    pub(crate) handouts: HandoutFlags,
}

#[derive(Args)]
pub(crate) struct GenerateFlags {
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Write it to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct SchemaFlags {
    /// The kind of file
    #[arg(value_enum, default_value_t = File::Instance)]
    file: File,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum File {
    Instance,
    Plan,
}

impl SchemaFlags {
    pub(crate) fn reply(&self, instance: fn() -> String, plan: fn() -> String) -> Reply {
        Reply::text(if self.file == File::Plan { plan() } else { instance() }, true)
    }
}

pub(crate) fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let limit = text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or("write a number of seconds from 0, such as 10 or 0.5")
}

pub(crate) fn parameter(text: &str) -> std::result::Result<(String, f64), &'static str> {
    let pair =
        text.split_once('=').and_then(|(name, value)| Some((name.trim().to_lowercase(), value.trim().parse().ok()?)));
    pair.ok_or("write a name and a number, as in heat=1.5")
}

pub(crate) fn threads(flag: Option<u16>) -> usize {
    flag.map_or_else(|| std::thread::available_parallelism().map_or(1, Into::into), Into::into)
}

impl SearchFlags {
    pub(crate) fn threads(&self) -> usize {
        threads(self.threads)
    }

    /// The limits, with Ctrl-C and SIGTERM. `reserve` is the time that checking and writing the plan may take, and
    /// gets at most half.
    pub(crate) fn budget(&self, started: Instant, reserve: Duration) -> Budget {
        let (cancel, mut budget) = (Cancel::new(), Budget::new().counted_from(started));
        budget = if self.until_stopped { budget.until_cancelled(&cancel) } else { budget.cancelled_by(&cancel) };
        crate::signals::on_stop(move || cancel.cancel());
        if let Some(limit) = self.time_limit {
            budget = budget.time(limit - reserve.min(limit / 2));
        }
        self.iterations.into_iter().fold(budget, Budget::iterations)
    }
}

pub(crate) fn json_only(path: &Path) -> Result<()> {
    by_extension(path, &[("json", ())])
}

/// Claims an output that can only be JSON.
pub(crate) fn json_output(path: Option<PathBuf>, call: &mut Call) -> Result<Option<Output>> {
    path.map(|path| json_only(&path).and_then(|()| call.files.claim(&path))).transpose()
}
