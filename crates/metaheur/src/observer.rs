//! Watching a search.

use std::time::Duration;

/// The state of one thread after an iteration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<C> {
    /// The thread that reports, from 0.
    pub thread: usize,
    /// The iterations that it has finished; 0 for its starting solution.
    pub iterations: u64,
    /// The time since the clock started.
    pub elapsed: Duration,
    /// The share of the budget that is spent, as in [`Context::progress`](crate::Context::progress).
    pub spent: Option<f64>,
    /// The cost of its current solution.
    pub current: C,
    /// The lowest cost that any thread has reported.
    pub best: C,
    /// The highest bound that any thread has [proved](crate::Walk::prove).
    pub bound: Option<C>,
    /// Whether this report lowered `best`.
    pub improved: bool,
}

/// Is told of every iteration. A closure that takes `&Progress<C>` is one; `()` is none, and compiles to nothing.
pub trait Observer<C> {
    /// False spares the search the making of reports.
    const ACTIVE: bool = true;

    /// Takes one report. Threads take turns, so keep it short.
    fn observe(&mut self, progress: &Progress<C>);
}

impl<C> Observer<C> for () {
    const ACTIVE: bool = false;

    fn observe(&mut self, _: &Progress<C>) {}
}

impl<C, F: FnMut(&Progress<C>)> Observer<C> for F {
    fn observe(&mut self, progress: &Progress<C>) {
        self(progress);
    }
}
