//! Threads that share their best solution.

use std::sync::{Mutex, OnceLock};
use std::thread;

use crate::incumbent::{Incumbent, lock};
use crate::worker::{Observers, Worker};
use crate::{Cancel, Context, Cost, Observer, Outcome, Solution, Stop, Strategy};

/// Iterations between two meetings of threads in step: enough to hide the wait for the slowest.
const ROUND: u64 = 64;

pub(crate) struct Team<C, O> {
    observers: Mutex<Observers<C, O>>,
    target: Option<C>,
    halt: Cancel,
}

impl<C: Cost, O: Observer<C> + Send> Team<C, O> {
    pub(crate) fn new(observer: O, target: Option<C>) -> Self {
        Self { observers: Mutex::new(Observers::new(observer)), target, halt: Cancel::new() }
    }

    /// No thread waits for another, so the result depends on their timing.
    pub(crate) fn freely<S, M>(
        self,
        contexts: Vec<Context>,
        setup: impl Fn(&mut Context) -> (S, M) + Sync,
    ) -> Outcome<S>
    where
        S: Solution<Cost = C> + Send,
        M: Strategy<S> + Send,
    {
        let incumbent = Incumbent::new();
        let first_stop = OnceLock::new();
        let workers = self.on_threads(contexts, |cx| {
            let mut worker = self.hire(cx, &setup);
            let mut gained = true;
            let mut seen = 0;
            loop {
                if gained {
                    incumbent.post(&worker.walk, worker.time_to_best);
                }
                incumbent.read(&mut seen, |best, cost, found| worker.receive(best, cost, found));
                if let Some(stop) = worker.stop() {
                    first_stop.get_or_init(|| stop);
                    self.halt.cancel();
                    return worker;
                }
                gained = self.iterate(&mut worker);
            }
        });
        conclude(workers, first_stop.into_inner().expect("every thread stops for a reason"))
    }

    /// Threads exchange solutions only between rounds and in the order of their numbers, so timing has no say.
    pub(crate) fn in_step<S, M>(
        self,
        contexts: Vec<Context>,
        setup: impl Fn(&mut Context) -> (S, M) + Sync,
    ) -> Outcome<S>
    where
        S: Solution<Cost = C> + Send,
        M: Strategy<S> + Send,
    {
        let incumbent = Incumbent::new();
        let mut workers = self.on_threads(contexts, |cx| self.hire(cx, &setup));
        loop {
            workers.iter().for_each(|worker| incumbent.post(&worker.walk, worker.time_to_best));
            for worker in &mut workers {
                incumbent.read(&mut 0, |best, cost, found| worker.receive(best, cost, found));
            }
            if let Some(stop) = workers.iter_mut().find_map(Worker::stop) {
                return conclude(workers, stop);
            }
            workers = self.on_threads(workers, |mut worker| {
                for _ in 0..ROUND {
                    if worker.stop().is_some() {
                        break;
                    }
                    self.iterate(&mut worker);
                }
                worker
            });
        }
    }

    fn hire<S, M>(&self, mut cx: Context, setup: impl Fn(&mut Context) -> (S, M)) -> Worker<S, M>
    where
        S: Solution<Cost = C>,
        M: Strategy<S>,
    {
        cx.halt = self.halt.clone();
        let (start, strategy) = setup(&mut cx);
        let worker = Worker::start(start, strategy, self.target, cx);
        worker.report(&mut lock(&self.observers));
        worker
    }

    fn iterate<S: Solution<Cost = C>, M: Strategy<S>>(&self, worker: &mut Worker<S, M>) -> bool {
        let gained = worker.iterate();
        if O::ACTIVE {
            worker.report(&mut lock(&self.observers));
        }
        gained
    }

    /// Maps each item on a thread of its own. A panic halts the others and reaches the caller.
    fn on_threads<T: Send, U: Send>(&self, items: Vec<T>, job: impl Fn(T) -> U + Sync) -> Vec<U> {
        let guarded = |item| {
            let _guard = HaltOnPanic(&self.halt);
            job(item)
        };
        thread::scope(|scope| {
            let handles: Vec<_> = items.into_iter().map(|item| scope.spawn(|| guarded(item))).collect();
            let results = handles.into_iter().map(|handle| handle.join());
            results.map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))).collect()
        })
    }
}

struct HaltOnPanic<'a>(&'a Cancel);

impl Drop for HaltOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.cancel();
        }
    }
}

/// The best thread's result (the first of equals), with the work of all.
fn conclude<S: Solution, M: Strategy<S>>(mut workers: Vec<Worker<S, M>>, stop: Stop) -> Outcome<S> {
    // Only the leader is checked, until one holds its lead.
    while workers.iter_mut().min_by_key(|worker| worker.walk.best_cost()).is_some_and(Worker::audit) {}
    let outcomes = workers.into_iter().map(|worker| worker.finish(stop));
    let merged = outcomes.reduce(|mut all, one| {
        all.effort.statistics.merge(&one.effort.statistics);
        all.effort.iterations = all.effort.iterations.max(one.effort.iterations);
        all.bound = all.bound.max(one.bound);
        all.claimed = all.claimed.or(one.claimed);
        if one.cost < all.cost {
            all.best = one.best;
            all.cost = one.cost;
            all.effort.time_to_best = one.effort.time_to_best;
        }
        all
    });
    merged.expect("a team has at least two threads")
}
