//! What the commands that search have in common: limits, an output file and a reply.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueEnum;
use metaheur::{Cost, Effort, Feed, Progress, Settings, Status, Stop, Trace};
use metaheur_files::{Error, Output, Result};
use serde_json::{Map, Value, json};

use crate::call::Call;
use crate::flags::SearchFlags;
use crate::handout::{Handouts, View};
use crate::reply::{Reply, merged};
use crate::{checkpoint, progress};

/// `F` is the format of the output file.
pub(crate) struct Session<F> {
    source: PathBuf,
    flags: SearchFlags,
    method: String,
    output: Option<(Output, F)>,
    handouts: Handouts,
    trace: Trace,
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
    /// Claims the outputs. `source` is the instance's file, and `V` the view of its plans.
    pub(crate) fn open<V: View>(
        source: &Path,
        flags: SearchFlags,
        method: impl ValueEnum,
        format_of: fn(&Path) -> Result<F>,
        call: &mut Call,
    ) -> Result<Self> {
        let claim = |path| Ok((call.files.claim_plan(path)?, format_of(path)?));
        let output = flags.output.as_deref().map(claim).transpose()?;
        let method = method.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let handouts = flags.handouts.claim::<V>(source, call)?;
        let source = source.to_owned();
        Ok(Self { source, flags, method, output, handouts, trace: Trace::new(), started: call.started })
    }

    /// For a reader that takes seconds.
    pub(crate) fn has_time_to_read(&self) -> Result<()> {
        match self.flags.time_limit.filter(|&limit| self.started.elapsed() > limit) {
            Some(_) => Err(Error::new("the time limit has passed while it is being read", "allow more time")),
            None => Ok(()),
        }
    }

    /// `items` are the cells or visits of a plan, each of which takes time to check and write. `objective` turns the
    /// cost of a valid plan into the check's units. The progress bar lasts as long as the settings do.
    pub(crate) fn settings<C: Cost>(
        &self,
        items: usize,
        describe: impl Fn(&Progress<C>) -> String + Send + Sync + 'static,
        objective: impl Fn(C) -> Option<f64> + Send + Sync + 'static,
    ) -> Settings<C> {
        let (flags, each) = (&self.flags, if self.handouts.are_wanted() { 15 } else { 3 });
        let budget = flags.budget(self.started, Duration::from_micros(10_000 + each * items as u64));
        let settings = Settings::new().seed(flags.seed).threads(flags.threads()).budget(budget);
        let settings = flags.param.iter().fold(settings, |settings, (name, value)| settings.parameter(name, *value));
        let bar = (!flags.json && std::io::stderr().is_terminal()).then(|| progress::bar(describe));
        let trace = (flags.trace || self.handouts.are_wanted()).then(|| self.trace.observer(objective));
        settings.observer(move |progress| {
            bar.iter().for_each(|bar| bar(progress));
            trace.iter().for_each(|trace| trace(progress));
        })
    }

    /// What keeps the output file current. `write` gives its contents.
    pub(crate) fn feed<I, P: 'static, C: Cost>(
        &self,
        instance: &I,
        write: fn(&I, &P, F) -> Result<String>,
    ) -> Feed<P, C>
    where
        I: Clone + Send + Sync + 'static,
        F: Copy + Send + Sync + 'static,
    {
        let Some((output, format)) = self.output.clone() else { return Feed::default() };
        let instance = instance.clone();
        checkpoint::feed(self.flags.time_limit, vec![output], move |plan| Ok(vec![write(&instance, plan, format)?]))
    }

    /// `write` gives the output file's contents, if there is a plan.
    pub(crate) fn reply(
        mut self,
        answer: Answer,
        view: Option<impl View>,
        call: &mut Call,
        write: impl FnOnce(F) -> Option<Result<String>>,
    ) -> Result<Reply> {
        call.warn_of(&self.source, view.iter().flat_map(View::warnings).collect());
        let file = self.output.take().and_then(|(output, format)| Some(write(format)?.map(|text| (output, text))));
        let (file, seconds) = (file.transpose()?, self.started.elapsed().as_secs_f64());
        let valid = matches!(answer.status, Status::Optimal | Status::Feasible);
        let is_wanted = self.flags.json || self.handouts.are_wanted();
        let summary = if is_wanted { merged([self.summary(&answer, seconds), call.warnings()]) } else { Value::Null };
        let reply = match self.flags.json {
            true => Reply::json(&summary, valid),
            false => {
                let times = times(answer.effort, valid, seconds);
                Reply::text(format!("{} {times}\n", (answer.text)().trim_start_matches('\n')), valid)
            }
        };
        Ok(reply.writing(file).trying(self.handouts.files(view.as_ref(), &summary, &self.trace)))
    }

    /// What `--json` prints. It also ends the trace with the result, which an exact model does not report on its way.
    fn summary(&self, Answer { status, effort, json, .. }: &Answer, seconds: f64) -> Value {
        let (own, last) = (json(), self.trace.moments().pop());
        self.trace.record(effort.time_to_best, own["objective"].as_f64(), last.and_then(|it| it.bound));
        self.trace.record(effort.elapsed, own["objective"].as_f64(), own["bound"].as_f64());
        let moments = self.trace.moments().into_iter();
        let trace: Value =
            moments.map(|it| json!([(it.elapsed.as_secs_f64() * 1e4).round() / 1e4, it.objective, it.bound])).collect();
        let counts = effort.statistics.kinds().iter();
        let moves: Map<_, _> =
            counts.map(|it| (it.kind.into(), json!({ "tried": it.tried, "applied": it.applied }))).collect();
        let operators = effort.statistics.operators().iter().map(|it| {
            (
                it.name.into(),
                json!({ "tried": it.tried, "accepted": it.accepted, "better": it.better, "best": it.best }),
            )
        });
        let run = json!({
            "stop": effort.stop.to_string(),
            "iterations": effort.iterations,
            "moves": moves,
            "operators": operators.collect::<Map<_, _>>(),
            "seconds_to_best": rounded(effort.time_to_best.as_secs_f64()),
            "seconds": rounded(seconds),
            "seed": self.flags.seed,
            "threads": self.flags.threads(),
            "method": self.method,
        });
        let trace = if self.flags.trace { json!({ "trace": trace }) } else { Value::Null };
        merged([json!({ "status": status.to_string() }), own, run, trace])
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
