//! What is to be run.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::time::Duration;

use metaheur_files::{Error, Locate, Result, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::digest::digest_of_path;

/// The most runs of one study.
const RUNS: usize = 1_000_000;

/// Cases × methods × seeds × limits. It starts with seed 1, and minimises.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Study {
    pub(crate) name: String,
    pub(crate) cases: Vec<Case>,
    pub(crate) methods: Vec<Method>,
    pub(crate) seeds: Vec<u64>,
    pub(crate) limits: Vec<Limit>,
    pub(crate) maximize: bool,
    pub(crate) target: f64,
}

/// One instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Case {
    pub(crate) name: String,
    #[serde(skip)]
    path: Option<PathBuf>,
    pub(crate) content: String,
    pub(crate) reference: Option<f64>,
    pub(crate) scale: Option<f64>,
}

/// A way to solve. Its results are reused only while all of this stays the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Method {
    pub(crate) name: String,
    pub(crate) parameters: BTreeMap<String, f64>,
    pub(crate) notes: Vec<String>,
}

/// The budget of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Limit {
    pub(crate) seconds: Option<f64>,
    pub(crate) iterations: Option<u64>,
    pub(crate) threads: usize,
}

impl Study {
    /// One with no cases, methods or limits yet.
    pub fn new(name: impl Into<String>) -> Self {
        let (cases, methods, limits) = Default::default();
        Self { name: name.into(), cases, methods, seeds: vec![1], limits, maximize: false, target: 0.0 }
    }

    /// Sets the instances.
    #[must_use]
    pub fn cases(self, cases: impl IntoIterator<Item = Case>) -> Self {
        Self { cases: cases.into_iter().collect(), ..self }
    }

    /// Sets the methods.
    #[must_use]
    pub fn methods(self, methods: impl IntoIterator<Item = impl Into<Method>>) -> Self {
        Self { methods: methods.into_iter().map(Into::into).collect(), ..self }
    }

    /// Sets the seeds.
    #[must_use]
    pub fn seeds(self, seeds: impl IntoIterator<Item = u64>) -> Self {
        Self { seeds: seeds.into_iter().take(RUNS + 1).collect(), ..self }
    }

    /// Sets the budgets. Methods are compared under each by itself.
    #[must_use]
    pub fn limits(self, limits: impl IntoIterator<Item = Limit>) -> Self {
        Self { limits: limits.into_iter().collect(), ..self }
    }

    /// Says whether a higher objective is better.
    #[must_use]
    pub fn maximize(self, maximize: bool) -> Self {
        Self { maximize, ..self }
    }

    /// A run reaches its target with a gap of at most this percentage, which is 0 unless it is set.
    #[must_use]
    pub fn target(self, percent: f64) -> Self {
        Self { target: percent, ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of its runs.
    pub fn runs(&self) -> usize {
        [self.cases.len(), self.methods.len(), self.seeds.len(), self.limits.len()]
            .into_iter()
            .fold(1, usize::saturating_mul)
    }

    /// The positions of each run's limit, case, method and seed.
    pub(crate) fn grid(&self) -> impl Iterator<Item = [usize; 4]> + use<> {
        let [cases, methods, seeds] = [self.cases.len(), self.methods.len(), self.seeds.len()];
        (0..self.runs()).map(move |at| {
            [at / seeds / methods / cases, at / seeds / methods % cases, at / seeds % methods, at % seeds]
        })
    }

    /// Validates studies that are to run together. A runner does so itself.
    ///
    /// # Errors
    /// If one lacks cases, methods, seeds or limits, or lists one twice; or if there are over a million runs.
    pub fn admit(studies: &[Self]) -> Result<()> {
        distinct("study", studies.iter().map(|it| it.name.clone()))?;
        at_most(studies.iter().map(Self::runs).fold(0, usize::saturating_add), RUNS, "runs")?;
        studies.iter().try_for_each(|study| study.admit_one().within(&study.name))
    }

    fn admit_one(&self) -> Result<()> {
        distinct("instance", self.cases.iter().map(|it| it.name.clone()))?;
        distinct("method", self.methods.iter().map(|it| it.name.clone()))?;
        distinct("seed", self.seeds.iter().map(u64::to_string))?;
        distinct("limit", self.limits.iter().map(Limit::to_string))?;
        let references = self.cases.iter().flat_map(|it| [it.reference, it.scale]).flatten();
        let parameters = self.methods.iter().flat_map(|it| it.parameters.values().copied());
        match references.chain(parameters).chain([self.target]).all(f64::is_finite) {
            true => Ok(()),
            false => Err(Error::new("a reference value, parameter or target is no finite number", "correct it")),
        }
    }
}

fn distinct(kind: &str, names: impl Iterator<Item = String>) -> Result<()> {
    let mut seen = HashSet::new();
    for name in names {
        if let Some(name) = seen.replace(name) {
            return Err(Error::new(format!("the {kind} {name:?} is listed twice"), "keep one, or name them apart"));
        }
    }
    if seen.is_empty() { Err(Error::new(format!("there is no {kind}"), "add one")) } else { Ok(()) }
}

impl Case {
    /// An instance that its name stands for, such as a generated one.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), path: None, content: String::new(), reference: None, scale: None }
    }

    /// An instance in a file or folder. Its results are reused only while the contents stay the same.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn of_path(name: impl Into<String>, path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self { path: Some(path.as_ref().to_owned()), content: digest_of_path(path.as_ref())?, ..Self::new(name) })
    }

    /// Sets the best known objective. Without one, gaps are to the best of the study.
    #[must_use]
    pub fn reference(self, objective: f64) -> Self {
        Self { reference: Some(objective), ..self }
    }

    /// Makes gaps a percentage of this and not of the reference, where much of that is the same in every plan.
    #[must_use]
    pub fn scale(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its file or folder, if it has one.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }
}

impl Method {
    /// One without parameters.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), parameters: BTreeMap::new(), notes: Vec::new() }
    }

    /// Sets a parameter, which [`Run::settings`](crate::Run::settings) passes on.
    #[must_use]
    pub fn parameter(mut self, name: impl Into<String>, value: f64) -> Self {
        self.parameters.insert(name.into(), value);
        self
    }

    /// Adds anything else that its results depend on, such as a flag.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds the contents of a file that its results depend on.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn input(self, path: impl AsRef<Path>) -> Result<Self> {
        Ok(self.note(digest_of_path(path.as_ref())?))
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its parameters, by name.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, f64)> {
        self.parameters.iter().map(|(name, &value)| (name.as_str(), value))
    }
}

impl From<&str> for Method {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl Limit {
    /// Wall time, on one thread.
    pub fn time(limit: Duration) -> Self {
        Self { seconds: Some(limit.as_secs_f64()), iterations: None, threads: 1 }
    }

    /// Iterations, on one thread. Such runs repeat exactly.
    pub fn iterations(limit: u64) -> Self {
        Self { seconds: None, iterations: Some(limit), threads: 1 }
    }

    /// Sets the threads of each run. 0 is taken as 1.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// The time, if it limits that.
    pub fn time_limit(&self) -> Option<Duration> {
        self.seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }

    /// The iterations, if it limits those.
    pub fn iteration_limit(&self) -> Option<u64> {
        self.iterations
    }

    /// The threads of each run.
    pub fn thread_count(&self) -> usize {
        self.threads
    }
}

/// Prints as `10 s` or `500 iterations, 2 threads`.
impl Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.seconds.map(|it| format!("{it} s")),
            self.iterations.map(|it| format!("{it} iterations")),
            (self.threads > 1).then(|| format!("{} threads", self.threads)),
        ];
        f.pad(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}
