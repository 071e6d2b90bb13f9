//! One search of the command, from its flags to its reply.

mod destination;
mod summary;
mod verdict;

use std::fmt::{self, Debug};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use metaheur::{Progress, Settings, Status};
use metaheur_files::{Error, Output, Result};
use metaheur_problem::{Answer, NamedMethod, Request};
use metaheur_report::{Checked, Html, View};
use serde::Serialize;
use serde_json::Value;

pub(crate) use self::destination::{Destination, Folder};
pub(crate) use self::verdict::Words;
use crate::flags::SearchFlags;
use crate::handout::Handouts;
use crate::reply::{merged, to_value};
use crate::{Call, Reply, highs, progress};

/// A search that is about to begin: its instance is read, and its outputs are claimed. A problem with flags of its own
/// [takes it from there](crate::Command::solve).
pub struct Job<'a, P: View> {
    call: &'a mut Call,
    source: PathBuf,
    pub(crate) flags: SearchFlags,
    pub(crate) method: NamedMethod<P::Method>,
    pub(crate) instance: Arc<P>,
    pub(crate) initial: Option<P::Plan>,
    /// How many plans may have to be checked and written at the end.
    pub(crate) plans: usize,
    /// False where the searches have other goals than the objective, as those of a front do.
    pub(crate) is_traced: bool,
    pub(crate) words: Words,
    destination: Arc<Destination<P>>,
    handouts: Handouts,
    keys: Vec<Value>,
    files: Vec<(Output, Vec<u8>)>,
}

impl<'a, P: View> Job<'a, P> {
    /// Claims the outputs. `source` is the instance's file.
    pub(crate) fn open(
        source: &Path,
        instance: P,
        flags: SearchFlags,
        method: NamedMethod<P::Method>,
        call: &'a mut Call,
    ) -> Result<Self> {
        let mut destination = Destination::Nowhere;
        if let Some(path) = &flags.output {
            destination = Destination::File(call.files.claim_plan(path)?);
            instance.admit_plan_path(path)?;
        }
        Ok(Self {
            handouts: flags.handouts.claim::<P>(source, call)?,
            call,
            source: source.to_owned(),
            flags,
            method,
            instance: Arc::new(instance),
            initial: None,
            plans: 1,
            is_traced: true,
            words: Words::usual::<P>(),
            destination: Arc::new(destination),
            keys: Vec::new(),
            files: Vec::new(),
        })
    }

    pub(crate) fn write_to(&mut self, destination: Destination<P>) {
        self.destination = Arc::new(destination);
    }

    /// What is to be solved.
    pub fn instance(&self) -> Arc<P> {
        self.instance.clone()
    }

    /// For warnings, and to claim further outputs.
    pub fn call(&mut self) -> &mut Call {
        self.call
    }

    /// What the common flags ask for. With it, Ctrl-C stops the search, a terminal shows its progress, and the output is kept
    /// current. The progress bar lasts until it is dropped.
    ///
    /// # Errors
    /// If this build lacks the method, or the method one of the parameters.
    pub fn request(&self) -> Result<Request<P>> {
        let mut request = Request::new();
        request.method = highs::method(self.method)?;
        request.settings = self.settings();
        let admitted = request.settings.admit(P::parameters(request.method));
        admitted.map_err(|error| Error::new(error.cause, error.remedy))?;
        request.initial = self.initial.clone();
        request.feed = self.destination.clone().feed(self.instance(), self.flags.time_limit);
        Ok(request)
    }

    fn settings(&self) -> Settings<P::Cost> {
        let flags = &self.flags;
        let microseconds_each = if self.handouts.are_wanted() { 15 } else { 3 };
        let items = self.plans * self.instance.plan_size();
        let reserve = Duration::from_micros(10_000 + microseconds_each * items as u64);
        let settings = Settings::new().seed(flags.seed).threads(flags.threads());
        let settings = flags.param.iter().fold(settings, |settings, (name, value)| settings.parameter(name, *value));
        settings.budget(flags.budget(self.call.started, reserve)).observer(self.observer())
    }

    fn observer(&self) -> impl Fn(&Progress<P::Cost>) + use<P> {
        let instance = self.instance();
        let is_watched = !self.flags.json && std::io::stderr().is_terminal();
        let bar = is_watched.then(|| progress::bar(move |progress| instance.progress(progress)));
        let instance = self.instance();
        let is_recorded = self.is_traced && (self.flags.trace || self.handouts.are_wanted());
        let trace = is_recorded.then(|| self.handouts.trace.observer(move |cost| instance.objective_of(cost)));
        move |progress| {
            bar.iter().for_each(|bar| bar(progress));
            trace.iter().for_each(|trace| trace(progress));
        }
    }

    /// Adds an object's members to what `--json` prints.
    pub fn add_keys(&mut self, object: impl Serialize) {
        self.keys.push(to_value(object));
    }

    /// Adds to what a person reads, below the plan.
    pub fn add_text(&mut self, text: &str) {
        self.words.details += text;
    }

    /// Adds to the report, above the plan's pictures.
    pub fn add_pictures(&mut self, pictures: Html) {
        self.handouts.pictures = std::mem::take(&mut self.handouts.pictures) + pictures;
    }

    /// Has a file written with the plan.
    pub fn add_file(&mut self, output: Output, contents: impl Into<Vec<u8>>) {
        self.files.push((output, contents.into()));
    }

    pub(crate) fn reply(self, answer: &Answer<P>) -> Result<Reply> {
        let checked = Checked::of(&*self.instance, answer);
        self.call.warn_of(&self.source, checked.iter().flat_map(P::doubts).collect());
        self.call.warn(checked.iter().flat_map(P::remarks));
        let plan_files = answer.plan.as_ref().map(|plan| self.destination.files(&self.instance, plan)).transpose()?;
        let seconds = self.call.started.elapsed().as_secs_f64();
        let is_valid = matches!(answer.status, Status::Optimal | Status::Feasible);
        let summary = match self.flags.json || self.handouts.are_wanted() {
            true => merged([self.summary(answer, checked.as_ref(), seconds), self.call.warnings()]),
            false => Value::Null,
        };
        let reply = match self.flags.json {
            true => Reply::json(&summary, is_valid),
            false => Reply::text(self.words.text(answer, checked.as_ref(), seconds), is_valid),
        };
        let handouts = self.handouts.files(checked.as_ref(), &summary);
        Ok(reply.writing(plan_files.unwrap_or_default()).trying(handouts).writing(self.files))
    }
}

impl<P: View> Debug for Job<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").field("source", &self.source).finish_non_exhaustive()
    }
}
