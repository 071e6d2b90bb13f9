//! Threads that share their best solution.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use crate::worker::{Audience, Worker};
use crate::{Cancel, Context, Cost, Observer, Outcome, Solution, Stop, Strategy};

/// Iterations between two meetings of threads in step: enough to hide the wait for the slowest.
const ROUND: u64 = 64;

pub(crate) struct Team<C, O> {
    audience: Mutex<Audience<C, O>>,
    target: Option<C>,
    halt: Cancel,
}

impl<C: Cost, O: Observer<C> + Send> Team<C, O> {
    pub(crate) fn new(observer: O, target: Option<C>) -> Self {
        Self { audience: Mutex::new(Audience::new(observer)), target, halt: Cancel::new() }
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
        let (board, first_stop) = (Board::new(), OnceLock::new());
        let workers = self.on_threads(contexts, |cx| {
            let mut worker = self.hire(cx, &setup);
            let (mut gained, mut seen) = (true, 0);
            loop {
                if gained {
                    board.post(&worker);
                }
                board.deliver(&mut worker, &mut seen);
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
        let board = Board::new();
        let mut workers = self.on_threads(contexts, |cx| self.hire(cx, &setup));
        loop {
            workers.iter().for_each(|worker| board.post(worker));
            workers.iter_mut().for_each(|worker| board.deliver(worker, &mut 0));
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
        worker.report(&mut lock(&self.audience));
        worker
    }

    fn iterate<S: Solution<Cost = C>, M: Strategy<S>>(&self, worker: &mut Worker<S, M>) -> bool {
        let gained = worker.iterate();
        if O::ACTIVE {
            worker.report(&mut lock(&self.audience));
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

/// A poisoned lock means that a sibling has panicked, which `on_threads` passes on.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The best solution of all threads, with its cost and when it was found.
struct Board<S: Solution> {
    best: Mutex<Option<(S, S::Cost, Duration)>>,
    /// Lets a thread see that there is no news without taking the lock.
    posts: AtomicU64,
}

impl<S: Solution> Board<S> {
    fn new() -> Self {
        Self { best: Mutex::new(None), posts: AtomicU64::new(0) }
    }

    fn post<M>(&self, worker: &Worker<S, M>) {
        let (solution, cost) = (worker.walk.best(), worker.walk.best_cost());
        match &mut *lock(&self.best) {
            Some((_, best, _)) if *best <= cost => return,
            Some((kept, best, found)) => {
                kept.copy_from(solution);
                (*best, *found) = (cost, worker.time_to_best);
            }
            empty => *empty = Some((solution.clone(), cost, worker.time_to_best)),
        }
        self.posts.fetch_add(1, Ordering::Release);
    }

    fn deliver<M: Strategy<S>>(&self, worker: &mut Worker<S, M>, seen: &mut u64) {
        let posts = self.posts.load(Ordering::Acquire);
        if std::mem::replace(seen, posts) != posts
            && let Some((solution, cost, found)) = &*lock(&self.best)
        {
            worker.receive(solution, *cost, *found);
        }
    }
}

/// The best thread's result (the first of equals), with the work of all.
fn conclude<S: Solution, M: Strategy<S>>(workers: Vec<Worker<S, M>>, stop: Stop) -> Outcome<S> {
    let outcomes = workers.into_iter().map(|worker| worker.finish(stop));
    let merged = outcomes.reduce(|mut all, one| {
        all.effort.statistics.merge(&one.effort.statistics);
        all.effort.iterations = all.effort.iterations.max(one.effort.iterations);
        all.bound = all.bound.max(one.bound);
        if one.cost < all.cost {
            (all.best, all.cost, all.effort.time_to_best) = (one.best, one.cost, one.effort.time_to_best);
        }
        all
    });
    merged.expect("a team has at least two threads")
}
