//! How to search.

use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use metaheur::{Budget, Progress};

use super::Plan;
use super::search::Score;

/// A way to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours, and the best that we have.
    #[default]
    Tuned,
    /// Meignan's iterated local search. It only exchanges shifts, so it keeps the cover of its first roster.
    Published,
    /// The paper's first recovery: a descent by swaps of one day. It makes no iterations.
    OneSwap,
    /// The paper's second recovery: a descent by swaps of one to seven days. It makes no iterations.
    BlockSwap,
}

/// Prints its name on the command line.
impl Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Tuned => "tuned",
            Self::Published => "published",
            Self::OneSwap => "1-swap",
            Self::BlockSwap => "1-7-swap",
        })
    }
}

type Watcher = dyn Fn(&Progress<Score>) + Send + Sync;

/// How to search: by default the tuned method, with seed 0, on one thread, for a time that suits the ward's size.
#[derive(Clone, Default)]
pub struct Options {
    pub(super) method: Method,
    pub(super) budget: Budget,
    pub(super) seed: u64,
    pub(super) threads: usize,
    pub(super) initial: Option<Plan>,
    pub(super) ranked: bool,
    pub(super) observer: Option<Arc<Watcher>>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the limits. A budget with none gets the default time.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets the seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the number of threads.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Starts from this roster, and returns none that is worse. Any cell may change.
    #[must_use]
    pub fn initial(self, plan: Plan) -> Self {
        Self { initial: Some(plan), ..self }
    }

    /// Minimises regulations first and comfort second, in place of their sum. A reoptimisation always does.
    #[must_use]
    pub fn ranked(self, ranked: bool) -> Self {
        Self { ranked, ..self }
    }

    /// Calls `observer` after every iteration of every thread.
    #[must_use]
    pub fn observer(self, observer: impl Fn(&Progress<Score>) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }
}

impl Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { method, budget, seed, threads, ranked, .. } = self;
        let mut fields = f.debug_struct("Options");
        fields.field("method", method).field("budget", budget).field("seed", seed).field("threads", threads);
        fields.field("ranked", ranked).finish_non_exhaustive()
    }
}
