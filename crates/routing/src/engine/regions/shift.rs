//! Keeps the threads of a round busy until its last region is done.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use metaheur::Context;

/// Steps take longer in some regions than in others. A thread that has none left to begin goes on with its last one.
pub(super) struct Shift {
    /// The regions that have not been begun, and those that have not had their steps.
    waiting: AtomicUsize,
    unfinished: AtomicUsize,
}

impl Shift {
    pub(super) fn new(regions: usize) -> Self {
        Self { waiting: regions.into(), unfinished: regions.into() }
    }

    pub(super) fn begin(&self) {
        self.waiting.fetch_sub(1, Relaxed);
    }

    pub(super) fn finish(&self) {
        self.unfinished.fetch_sub(1, Relaxed);
    }

    /// Whether a region that has had its steps should take more. Under a limit on iterations, timing may have no say.
    pub(super) fn has_overtime(&self, cx: &Context) -> bool {
        cx.budget().iteration_limit().is_none() && self.waiting.load(Relaxed) == 0 && self.unfinished.load(Relaxed) > 0
    }
}
