//! What every solver is told, whatever its problem.

use std::fmt::{self, Debug};
use std::sync::Arc;
use std::time::Duration;

use crate::parameter::Values;
use crate::{Budget, Context, Cost, Outcome, Parameter, ParameterError, Progress, Search, Solution, Strategy};

type Watcher<C> = dyn Fn(&Progress<C>) + Send + Sync;

/// A budget, a seed, threads, parameters and an observer. Each problem's `Options` holds one.
#[derive(Clone)]
pub struct Settings<C> {
    budget: Budget,
    seed: u64,
    threads: usize,
    values: Values,
    observer: Option<Arc<Watcher<C>>>,
}

impl<C: Cost> Settings<C> {
    /// No limits, seed 0, one thread and no observer.
    pub fn new() -> Self {
        Self { budget: Budget::new(), seed: 0, threads: 1, values: Values::default(), observer: None }
    }

    /// Sets the limits.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets the seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the number of threads. 0 is taken as 1.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// Sets a [`Parameter`] by its name.
    #[must_use]
    pub fn parameter(mut self, name: impl Into<String>, value: f64) -> Self {
        self.values.set(name.into(), value);
        self
    }

    /// For a search that goes on from the best solution of earlier ones, which took so many iterations. It draws other
    /// numbers than they did, and its [`Restarts`](crate::Restarts) take up their pace.
    #[must_use]
    pub fn resuming(mut self, iterations: u64) -> Self {
        self.values.earlier_iterations = iterations;
        self.seed ^= iterations.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self
    }

    /// Checks the parameters that are set against those that a method has.
    ///
    /// # Errors
    /// If it lacks one, or a value is outside its range.
    pub fn admit(&self, known: &[Parameter]) -> Result<(), ParameterError> {
        self.values.admit(known)
    }

    /// For a job whose searches share one budget.
    ///
    /// # Errors
    /// If the budget is [endless](Budget::is_endless), so that the first search would take it all.
    pub fn admit_sharing(&self) -> Result<(), ParameterError> {
        if self.budget.is_endless() {
            let cause = "several searches cannot share a budget that has no end".into();
            return Err(ParameterError { cause, remedy: "limit the time or the iterations".into() });
        }
        Ok(())
    }

    /// Calls `observer` after every iteration of every thread.
    #[must_use]
    pub fn observer(self, observer: impl Fn(&Progress<C>) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// The limits.
    pub fn limits(&self) -> &Budget {
        &self.budget
    }

    /// The number of threads.
    pub fn thread_count(&self) -> usize {
        self.threads
    }

    /// A copy whose clock is running, and which stops after `default` if it has no other limit and is not endless.
    #[must_use]
    pub fn started(&self, default: Duration) -> Self {
        let budget = self.budget.clone().started();
        self.clone().budget(if budget.is_limited() || budget.is_endless() { budget } else { budget.time(default) })
    }

    /// A context for work that is no search, such as one exact model.
    pub fn context(&self) -> Context {
        Context::new(self.seed, self.budget.clone()).with_values(&self.values)
    }

    /// Runs a search, as [`Search::run_parallel`] does.
    pub fn search<S, M>(&self, target: Option<C>, setup: impl Fn(&mut Context) -> (S, M) + Sync) -> Outcome<S>
    where
        S: Solution<Cost = C> + Send,
        M: Strategy<S> + Send,
    {
        let mut search = target.into_iter().fold(Search::new(self.budget.clone()).seed(self.seed), Search::target);
        search.values = self.values.clone();
        let watch = |progress: &Progress<C>| self.observer.iter().for_each(|observer| observer(progress));
        search.observer(watch).run_parallel(self.threads, setup)
    }
}

impl<C: Cost> Default for Settings<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C> Debug for Settings<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Settings");
        fields.field("budget", &self.budget).field("seed", &self.seed).field("threads", &self.threads);
        fields.finish_non_exhaustive()
    }
}
