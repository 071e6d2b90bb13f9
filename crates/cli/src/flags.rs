//! The flags that every problem's `solve` and `generate` have.

use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::builder::{
    PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser, ValueParserFactory,
};
use clap::{ArgMatches, Args, FromArgMatches};
use metaheur::{Budget, Cancel};
use metaheur_files::{Error, Result};
use metaheur_problem::{NamedMethod, Problem};

use crate::handout::HandoutFlags;

/// For a verb that has no flags of its own.
#[derive(Args, Clone, Copy, Debug)]
#[group(skip)]
pub struct NoFlags;

/// The type of a flag that names something to write. Any `PathBuf` among the flags is taken for an input, which cannot be
/// [claimed](crate::Call::claim).
#[derive(Clone, Debug)]
pub struct OutputPath(PathBuf);

impl ValueParserFactory for OutputPath {
    type Parser = ValueParser;

    /// That of any path, which refuses an empty one.
    fn value_parser() -> ValueParser {
        PathBufValueParser::new().map(Self).into()
    }
}

impl Deref for OutputPath {
    type Target = Path;

    fn deref(&self) -> &Path {
        &self.0
    }
}

impl AsRef<Path> for OutputPath {
    fn as_ref(&self) -> &Path {
        &self.0
    }
}

/// One group of flags, out of all that a verb was given.
pub(crate) fn parse<A: FromArgMatches>(arguments: &ArgMatches) -> Result<A> {
    A::from_arg_matches(arguments).map_err(Error::internal)
}

#[derive(Args)]
#[group(skip)]
pub(crate) struct MethodFlag<P: Problem> {
    /// How to solve
    #[arg(long, default_value = P::methods()[0].name, value_parser = method::<P>())]
    pub(crate) method: NamedMethod<P::Method>,
}

fn method<P: Problem>() -> impl TypedValueParser<Value = NamedMethod<P::Method>> {
    let names = P::methods().into_iter().map(|it| PossibleValue::new(it.name).help(it.about));
    let named = |name: String| P::methods().into_iter().find(|it| it.name == name).expect("it is a possible value");
    PossibleValuesParser::new(names).map(named)
}

#[derive(Args)]
#[group(skip)]
pub(crate) struct SearchFlags {
    /// Write the plan to this file, in the format that its extension names; - is standard output
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<OutputPath>,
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
#[group(skip)]
pub(crate) struct GenerateFlags {
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Write it to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<OutputPath>,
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
