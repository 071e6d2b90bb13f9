//! Independent parts of one iteration, side by side.

use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::Context;

impl Context {
    /// Calls `job` for each item, on up to `threads` threads, and waits for all. Each call has a context of its own, at
    /// this one's iteration and clock, so the result does not depend on the threads.
    ///
    /// ```
    /// use metaheur::{Budget, Context};
    ///
    /// let draws = |threads| {
    ///     let mut numbers = [0; 5];
    ///     Context::new(1, Budget::new()).spread(threads, &mut numbers, |number, cx| *number = cx.rng().bits());
    ///     numbers
    /// };
    /// assert!(draws(1) == draws(3) && draws(1)[0] != draws(1)[1]);
    /// ```
    pub fn spread<T: Send>(&mut self, threads: usize, items: &mut [T], job: impl Fn(&mut T, &mut Self) + Sync) {
        let mut contexts: Vec<_> = items.iter().map(|_| self.fork()).collect();
        let helpers = threads.min(items.len()).saturating_sub(1);
        let queue = Mutex::new(items.iter_mut().zip(&mut contexts));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || std::iter::from_fn(next).for_each(|(item, cx)| job(item, cx));
        thread::scope(|scope| {
            (0..helpers).for_each(|_| drop(scope.spawn(work)));
            work();
        });
        contexts.iter().for_each(|cx| self.statistics.merge(&cx.statistics));
    }
}
