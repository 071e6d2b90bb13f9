//! Doing the runs that are missing.

use std::fmt::{self, Debug};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use metaheur::Cancel;
use metaheur_files::{Error, Result};

use crate::digest::digest_of_path;
use crate::run::Verdict;
use crate::store::{Manifest, Recipe, Record, Store};
use crate::{Found, Run, Study};

const POLL: Duration = Duration::from_millis(20);
/// How long a cancelled run has to clear up.
const GRACE: Duration = Duration::from_secs(1);

/// A run that has not begun: its study, and its positions in that.
type Slot = (Arc<Study>, [usize; 4]);
type Solver = dyn Fn(&Run) -> Result<Found> + Send + Sync;

/// Runs studies side by side, and keeps each result as soon as it has it.
pub struct Runner {
    store: Store,
    build: Option<String>,
    jobs: Option<usize>,
    shard: (usize, usize),
    timeout: Option<Duration>,
    retry: bool,
    cancel: Cancel,
    observer: Box<dyn Fn(&Tally) + Send + Sync>,
}

/// How far a runner is with its shard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The runs whose results were there already.
    pub reused: usize,
    /// The runs that it has done.
    pub done: usize,
    /// The runs that are still missing.
    pub left: usize,
    /// Those reused or done that crashed, hung or failed their check.
    pub failed: usize,
}

impl Runner {
    /// Results go into this folder, which is made if it is missing.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        let (store, cancel, observer) = (Store(folder.into()), Cancel::new(), Box::new(|_: &Tally| {}));
        Self { store, build: None, jobs: None, shard: (1, 1), timeout: None, retry: false, cancel, observer }
    }

    /// Names the code that solves; only its own results are reused. By default that is the digest of the running
    /// program, so that any change to it makes all results stale.
    #[must_use]
    pub fn build(self, name: impl Into<String>) -> Self {
        Self { build: Some(name.into()), ..self }
    }

    /// Sets the runs at a time. By default they fill the cores.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs.max(1)), ..self }
    }

    /// Does only part `number` of `count`, from 1. The parts may run at the same time, on a folder that they share.
    #[must_use]
    pub fn shard(self, number: usize, count: usize) -> Self {
        Self { shard: (number, count), ..self }
    }

    /// A run that takes longer is cancelled and recorded as hung. By default that is twice its time limit and 30 s,
    /// or an hour under a limit on iterations. A thread that ignores the cancellation is left behind.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Says whether runs that have failed are done again.
    #[must_use]
    pub fn retry(self, retry: bool) -> Self {
        Self { retry, ..self }
    }

    /// Stops when the token is cancelled. Runs that are cut short are not kept.
    #[must_use]
    pub fn cancelled_by(self, token: &Cancel) -> Self {
        Self { cancel: token.clone(), ..self }
    }

    /// Calls `observer` at the start and after each run.
    #[must_use]
    pub fn observer(self, observer: impl Fn(&Tally) + Send + Sync + 'static) -> Self {
        Self { observer: Box::new(observer), ..self }
    }

    /// Calls `solve` for each run that has no result yet. Its error or panic is recorded as a crash, and the rest go on.
    ///
    /// # Errors
    /// If a study lacks cases, methods, seeds or limits, or names one twice; if there is no such shard; or if the folder
    /// cannot be written.
    pub fn run(
        &self,
        studies: &[Study],
        solve: impl Fn(&Run) -> Result<Found> + Send + Sync + 'static,
    ) -> Result<Tally> {
        Study::admit(studies)?;
        let (number, count) = self.shard;
        if !(1..=count).contains(&number) {
            return Err(Error::new(format!("there is no shard {number} of {count}"), "count them from 1"));
        }
        let build = self.build.clone().map_or_else(this_program, Ok)?;
        self.store.begin(&Manifest { build: build.clone(), studies: studies.to_vec() })?;
        let (missing, tally) = self.missing(studies, &build);
        (self.observer)(&tally);
        let threads = missing.iter().map(|(study, at)| study.limits[at[0]].threads).max().unwrap_or(1);
        let jobs = self.jobs.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from) / threads);
        let (solve, state): (Arc<Solver>, _) = (Arc::new(solve), Mutex::new((missing.into_iter(), tally)));
        let lock = || state.lock().unwrap_or_else(PoisonError::into_inner);
        let work = || {
            while let Some((study, at)) = { lock().0.next() }.filter(|_| !self.cancel.is_cancelled()) {
                let recipe = Recipe::new(&study, at, &build);
                let Some(record) = self.attempt(Run::new(study, at), recipe, &solve) else { break };
                // Without a place for results, the other workers should stop too.
                self.store.keep(&record).inspect_err(|_| lock().0.by_ref().for_each(drop))?;
                let (_, tally) = &mut *lock();
                (tally.done, tally.left) = (tally.done + 1, tally.left - 1);
                tally.failed += usize::from(record.found.status.is_failure());
                (self.observer)(tally);
            }
            Ok(())
        };
        thread::scope(|scope| {
            let workers: Vec<_> = (0..jobs.clamp(1, tally.left.max(1))).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .try_for_each(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })?;
        Ok(lock().1)
    }

    /// A result that cannot be read is missing too.
    fn missing(&self, studies: &[Study], build: &str) -> (Vec<Slot>, Tally) {
        let runs =
            studies.iter().cloned().map(Arc::new).flat_map(|study| study.grid().map(move |at| (study.clone(), at)));
        let (mut missing, mut tally) = (Vec::new(), Tally::default());
        for (study, at) in runs.skip(self.shard.0 - 1).step_by(self.shard.1) {
            let record = self.store.record(&Recipe::new(&study, at, build)).unwrap_or_default();
            match record.map(|it| it.found.status.is_failure()).filter(|&failed| !(failed && self.retry)) {
                Some(failed) => (tally.reused, tally.failed) = (tally.reused + 1, tally.failed + usize::from(failed)),
                None => missing.push((study, at)),
            }
        }
        tally.left = missing.len();
        (missing, tally)
    }

    /// `None` if the study was stopped meanwhile.
    fn attempt(&self, run: Run, recipe: Recipe, solve: &Arc<Solver>) -> Option<Record> {
        let usual = run.limit().time_limit().map(|it| it.saturating_mul(2).saturating_add(Duration::from_secs(30)));
        let timeout = self.timeout.or(usual).unwrap_or(Duration::from_secs(3600));
        let ((sender, receiver), own, solve) = (mpsc::channel(), run.clone(), Arc::clone(solve));
        let handle = thread::spawn(move || drop(sender.send(solve(&own))));
        let mut found = loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => break result.unwrap_or_else(|error| Found::failed(Verdict::Crashed, error.to_string())),
                Err(RecvTimeoutError::Disconnected) => {
                    break Found::failed(Verdict::Crashed, panic_text(handle.join()));
                }
                Err(_) if self.cancel.is_cancelled() || run.started.elapsed() > timeout => {
                    run.cancel.cancel();
                    let _ = receiver.recv_timeout(GRACE);
                    break Found::failed(Verdict::Hung, format!("it had no result after {} s", timeout.as_secs_f64()));
                }
                Err(_) => {}
            }
        };
        let seconds = *found.seconds.get_or_insert(run.started.elapsed().as_secs_f64());
        // The trace ends with what was checked.
        let bound = run.trace.moments().last().and_then(|it| it.bound);
        run.trace.record(Duration::from_secs_f64(seconds), found.objective, bound);
        let trace = run.trace.moments().iter().map(|it| (it.elapsed.as_secs_f64(), it.objective, it.bound)).collect();
        (!self.cancel.is_cancelled()).then_some(Record { recipe, found, trace })
    }
}

fn this_program() -> Result<String> {
    let lost = |error| Error::new(format!("cannot find this program: {error}"), "name the build");
    Ok(format!("metaheur {} {}", env!("CARGO_PKG_VERSION"), digest_of_path(&std::env::current_exe().map_err(lost)?)?))
}

fn panic_text(end: thread::Result<()>) -> String {
    let text = end
        .err()
        .and_then(|it| it.downcast_ref::<String>().cloned().or(it.downcast_ref::<&str>().map(|&it| it.into())));
    format!("it panicked: {}", text.unwrap_or_default())
}

impl Debug for Runner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Runner").field("folder", &self.store.0).field("shard", &self.shard).finish_non_exhaustive()
    }
}
