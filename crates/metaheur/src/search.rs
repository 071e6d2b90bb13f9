//! Running a strategy until it must stop.

use crate::parallel::Team;
use crate::parameter::Values;
use crate::worker::{Observers, Worker};
use crate::{Budget, Context, Cost, Observer, Outcome, Solution, Strategy};

/// Runs a [`Strategy`] within a [`Budget`], on one thread or several.
#[derive(Clone, Debug)]
pub struct Search<C, O = ()> {
    budget: Budget,
    seed: u64,
    target: Option<C>,
    pub(crate) values: Values,
    observer: O,
}

impl<C: Cost> Search<C> {
    /// A search with seed 0, no target and no observer.
    pub fn new(budget: Budget) -> Self {
        Self { budget, seed: 0, target: None, values: Values::default(), observer: () }
    }
}

impl<C: Cost, O: Observer<C>> Search<C, O> {
    /// Sets the seed. Each thread draws from its own stream of it.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Gives it the [parameters](Context::value) of the search that it is a part of.
    #[must_use]
    pub fn parameters_of(mut self, outer: &Context) -> Self {
        self.values = outer.values.clone();
        self
    }

    /// Stops once a solution costs this or less.
    #[must_use]
    pub fn target(mut self, cost: C) -> Self {
        self.target = Some(cost);
        self
    }

    /// Tells the observer of the start and of each iteration.
    pub fn observer<P: Observer<C>>(self, observer: P) -> Search<C, P> {
        Search { budget: self.budget, seed: self.seed, target: self.target, values: self.values, observer }
    }

    /// Searches from `start` on the calling thread.
    pub fn run<S: Solution<Cost = C>>(self, start: S, strategy: impl Strategy<S>) -> Outcome<S> {
        self.run_alone(|_| (start, strategy))
    }

    /// Searches on several threads that share their best solution. `setup` makes each thread's start and strategy,
    /// on that thread and on the clock. A count of 0 is taken as 1.
    ///
    /// Under an iteration budget the threads meet at fixed iterations, and every run gives the same result.
    /// Otherwise they never wait: each passes on a new best at once, and looks for one after each iteration.
    pub fn run_parallel<S, M>(self, threads: usize, setup: impl Fn(&mut Context) -> (S, M) + Sync) -> Outcome<S>
    where
        S: Solution<Cost = C> + Send,
        M: Strategy<S> + Send,
        O: Send,
    {
        if threads <= 1 {
            return self.run_alone(setup);
        }
        let budget = self.budget.started();
        let contexts = (0..threads)
            .map(|thread| Context::for_thread(self.seed, budget.clone(), thread).with_values(&self.values))
            .collect();
        let team = Team::new(self.observer, self.target);
        if budget.iterations.is_some() { team.in_step(contexts, setup) } else { team.freely(contexts, setup) }
    }

    fn run_alone<S, M>(self, setup: impl FnOnce(&mut Context) -> (S, M)) -> Outcome<S>
    where
        S: Solution<Cost = C>,
        M: Strategy<S>,
    {
        let mut cx = Context::new(self.seed, self.budget).with_values(&self.values);
        let (start, strategy) = setup(&mut cx);
        let mut worker = Worker::start(start, strategy, self.target, cx);
        let mut observers = Observers::new(self.observer);
        loop {
            worker.report(&mut observers);
            if let Some(stop) = worker.stop() {
                worker.audit();
                return worker.finish(stop);
            }
            worker.iterate();
        }
    }
}
