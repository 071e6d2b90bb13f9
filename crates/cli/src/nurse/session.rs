//! What the commands that search have in common: limits, an output file and a reply.

use std::io::IsTerminal;
use std::path::Path;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use metaheur_files::{Output, Result};
use metaheur_rostering::nurse::format::{self, PlanFormat};
use metaheur_rostering::nurse::search::Score;
use metaheur_rostering::nurse::{Instance, Method, Options, Solved};
use serde_json::{Value, json};

use super::{show, summary};
use crate::flags::{SearchFlags, prepare_output};
use crate::progress;
use crate::reply::Reply;

#[derive(Args)]
pub(crate) struct Flags {
    #[command(flatten)]
    search: SearchFlags,
    /// How to search
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Ours, and the best that we have
    Tuned,
    /// Meignan's iterated local search
    Published,
    /// The paper's descent by swaps of one day
    #[value(name = "1-swap")]
    OneSwap,
    /// The paper's descent by swaps of one to seven days
    #[value(name = "1-7-swap")]
    BlockSwap,
}

pub(super) struct Session {
    flags: SearchFlags,
    method: Method,
    output: Option<(Output, PlanFormat)>,
    started: Instant,
}

impl Session {
    /// `path` is the ward's, which the output must not replace.
    pub(super) fn open(path: &Path, flags: Flags, started: Instant) -> Result<Self> {
        let prepare = |output| Ok((prepare_output(output, Some(path))?, PlanFormat::of_path(output)?));
        let output = flags.search.output.as_deref().map(prepare).transpose()?;
        let method = match flags.method {
            MethodFlag::Tuned => Method::Tuned,
            MethodFlag::Published => Method::Published,
            MethodFlag::OneSwap => Method::OneSwap,
            MethodFlag::BlockSwap => Method::BlockSwap,
        };
        Ok(Self { flags: flags.search, method, output, started })
    }

    /// The progress bar lasts as long as the options do.
    pub(super) fn options(&self, instance: &Instance) -> Options {
        let flags = &self.flags;
        let reserve = Duration::from_micros(10_000 + 3 * (instance.nurses() * instance.days()) as u64);
        let options = Options::new().method(self.method).seed(flags.seed).threads(flags.threads());
        let options = options.budget(flags.budget(self.started, reserve));
        if flags.json || !std::io::stderr().is_terminal() { options } else { options.observer(progress::bar(describe)) }
    }

    /// `details` is what the command has to add, as JSON and as text.
    pub(super) fn reply(
        self,
        instance: &Instance,
        solved: &Solved,
        ranked: bool,
        details: (Value, String),
    ) -> Result<Reply> {
        let valid = solved.report.is_feasible();
        let file = self.output.map(|(output, kind)| Ok((output, format::write_plan(instance, &solved.plan, kind)?)));
        let (file, seconds) = (file.transpose()?, self.started.elapsed().as_secs_f64());
        let reply = if self.flags.json {
            let run = json!({
                "seconds": summary::rounded(seconds),
                "seed": self.flags.seed,
                "threads": self.flags.threads(),
                "method": self.method.to_string(),
            });
            Reply::json(&summary::merged([summary::solved(instance, solved), run, details.0]), valid)
        } else {
            Reply::text(show::solved(instance, solved, &details.1, ranked, seconds), valid)
        };
        Ok(reply.writing(file))
    }
}

fn describe(score: Score) -> String {
    let [hard, regulation, _, comfort, _] = score.0;
    let broken = if hard > 0 { format!(", hard rules broken by {hard}") } else { String::new() };
    format!("best cost {}{broken}", regulation + comfort)
}
