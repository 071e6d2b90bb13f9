//! The incumbent: the best solution so far, which the threads share.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Solution, Walk};

/// A poisoned lock means that another thread has panicked, which reaches the caller when that is joined.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The best solution of all threads, with its cost and when it was found.
pub(crate) struct Incumbent<S: Solution> {
    best: Mutex<Option<(S, S::Cost, Duration)>>,
    /// Lets a thread see that there is no news without taking the lock.
    posts: AtomicU64,
}

impl<S: Solution> Incumbent<S> {
    pub(crate) fn new() -> Self {
        Self { best: Mutex::new(None), posts: AtomicU64::new(0) }
    }

    /// Takes a walk's best solution, if it is better.
    pub(crate) fn post(&self, walk: &Walk<S>, found: Duration) {
        match &mut *lock(&self.best) {
            Some((_, cost, _)) if *cost <= walk.best_cost() => return,
            Some((kept, cost, time)) => {
                kept.copy_from(walk.best());
                *cost = walk.best_cost();
                *time = found;
            }
            empty => *empty = Some((walk.best().clone(), walk.best_cost(), found)),
        }
        self.posts.fetch_add(1, Ordering::Release);
    }

    /// Shows `reader` the best solution, if it is newer than the posts that have been `seen`.
    pub(crate) fn read(&self, seen: &mut u64, reader: impl FnOnce(&S, S::Cost, Duration)) {
        let posts = self.posts.load(Ordering::Acquire);
        if std::mem::replace(seen, posts) != posts
            && let Some((solution, cost, found)) = &*lock(&self.best)
        {
            reader(solution, *cost, *found);
        }
    }
}
