//! What the commands that search have in common: limits, an output file and a reply.

use std::io::IsTerminal;
use std::path::Path;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use metaheur::{Cost, Effort, Progress, Settings, Status, Stop};
use metaheur_files::{Output, Result};
use serde_json::{Map, Value, json};

use crate::flags::{SearchFlags, prepare_output};
use crate::progress;
use crate::reply::{Reply, merged};

/// `F` is the format of the output file.
pub(crate) struct Session<F> {
    flags: SearchFlags,
    method: String,
    output: Option<(Output, F)>,
    started: Instant,
}

/// A search's result, in the forms that a reply needs.
pub(crate) struct Answer<'a> {
    pub(crate) status: Status,
    pub(crate) effort: &'a Effort,
    /// The problem's own keys, `objective` and `bound` among them.
    pub(crate) json: &'a dyn Fn() -> Value,
    /// For a person. It ends in a verdict, which the times follow.
    pub(crate) text: &'a dyn Fn() -> String,
}

impl<F> Session<F> {
    /// Refuses an output that cannot be written, or that would replace the instance.
    pub(crate) fn open(
        instance: &Path,
        flags: SearchFlags,
        method: impl ValueEnum,
        format_of: fn(&Path) -> Result<F>,
        started: Instant,
    ) -> Result<Self> {
        let prepare = |path| Ok((prepare_output(path, Some(instance))?, format_of(path)?));
        let output = flags.output.as_deref().map(prepare).transpose()?;
        let method = method.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        Ok(Self { flags, method, output, started })
    }

    /// `items` are the cells or visits of a plan, each of which takes time to check and write. The progress bar lasts
    /// as long as the settings do.
    pub(crate) fn settings<C: Cost>(
        &self,
        items: usize,
        describe: impl Fn(&Progress<C>) -> String + Send + Sync + 'static,
    ) -> Settings<C> {
        let (flags, reserve) = (&self.flags, Duration::from_micros(10_000 + 3 * items as u64));
        let settings =
            Settings::new().seed(flags.seed).threads(flags.threads()).budget(flags.budget(self.started, reserve));
        if flags.json || !std::io::stderr().is_terminal() {
            settings
        } else {
            settings.observer(progress::bar(describe))
        }
    }

    /// `write` gives the output file's contents, if there is a plan.
    pub(crate) fn reply(self, answer: Answer, write: impl FnOnce(F) -> Option<Result<String>>) -> Result<Reply> {
        let file =
            self.output.and_then(|(output, format)| Some(write(format)?.map(|text| (output, text)))).transpose()?;
        let (Answer { status, effort, .. }, seconds) = (&answer, self.started.elapsed().as_secs_f64());
        let valid = matches!(status, Status::Optimal | Status::Feasible);
        if !self.flags.json {
            return Ok(Reply::text(
                format!("{} {}\n", (answer.text)().trim_start_matches('\n'), times(effort, valid, seconds)),
                valid,
            )
            .writing(file));
        }
        let counts = effort.statistics.kinds().iter();
        let moves: Map<_, _> =
            counts.map(|it| (it.kind.into(), json!({ "tried": it.tried, "applied": it.applied }))).collect();
        let run = json!({
            "stop": effort.stop.to_string(),
            "iterations": effort.iterations,
            "moves": moves,
            "seconds_to_best": rounded(effort.time_to_best.as_secs_f64()),
            "seconds": rounded(seconds),
            "seed": self.flags.seed,
            "threads": self.flags.threads(),
            "method": self.method,
        });
        Ok(Reply::json(&merged([json!({ "status": status.to_string() }), (answer.json)(), run]), valid).writing(file))
    }
}

/// The verdict where there is no valid plan. `shown` says whether an invalid one stands above it.
pub(crate) fn no_plan(status: Status, shown: bool) -> String {
    let verdict = match status {
        Status::Infeasible => "No valid plan exists.",
        _ if shown => "NOT VALID: no valid plan was found, and this is the least broken one.",
        _ => "No valid plan was found, and there may be one.",
    };
    verdict.to_owned()
}

fn times(effort: &Effort, valid: bool, seconds: f64) -> String {
    let found = effort.time_to_best.as_secs_f64();
    match (valid, effort.stop == Stop::Cancelled) {
        (true, false) => format!("Found after {found:.2} s; finished after {seconds:.2} s."),
        (true, true) => format!("Found after {found:.2} s; interrupted after {seconds:.2} s."),
        (false, false) => format!("Finished after {seconds:.2} s."),
        (false, true) => format!("Interrupted after {seconds:.2} s."),
    }
}

/// Seconds, to the millisecond.
fn rounded(seconds: f64) -> f64 {
    (seconds * 1000.0).round() / 1000.0
}
