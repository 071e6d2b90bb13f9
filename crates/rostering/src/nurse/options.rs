//! How to search.

use std::fmt::{self, Display};

use metaheur::Settings;

use super::published::Published;
use super::search::{Score, Tuned};
use super::{Instance, Plan, check};

/// A way to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours, and the best that we have.
    #[default]
    Tuned,
    /// Branch and price, whatever the ward's size, after a short local search. It needs the feature `milp`.
    Exact,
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
            Self::Exact => "exact",
            Self::Published => "published",
            Self::OneSwap => "1-swap",
            Self::BlockSwap => "1-7-swap",
        })
    }
}

/// How to search: by default the tuned method, with seed 0, on one thread, for a time that suits the ward's size.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    pub(super) settings: Settings<Score>,
    pub(super) initial: Option<Plan>,
    pub(super) service: Service,
    published: PublishedChanges,
    pub(super) ranked: bool,
}

metaheur_problem::common_service!();
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// Minimises regulations first and comfort second, in place of their sum. A reoptimisation always does.
    #[must_use]
    pub fn ranked(self, ranked: bool) -> Self {
        Self { ranked, ..self }
    }
}
