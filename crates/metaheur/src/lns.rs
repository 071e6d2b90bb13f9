//! Large neighbourhood search (LNS), or ruin and recreate: take a part of the solution out, put it back in another way, and keep
//! or undo that. With [`Selection::adaptive`] it is ALNS.
//!
//! You write a solution that is [`Reversible`], a [`Destroy`] and a [`Repair`]. Here jobs are shared out between two
//! machines, so that both end at the same time:
//!
//! ```
//! use metaheur::accept::LateAcceptance;
//! use metaheur::lns::{Limit, Repaired, Selection};
//! use metaheur::{Budget, Context, Journal, Lns, Reversible, Search, Solution};
//!
//! /// The jobs of each machine, and last those that have none.
//! #[derive(Clone)]
//! struct Shares(Journal<Vec<i64>>);
//!
//! impl Shares {
//!     fn load(&self, machine: usize) -> i64 { self.0[machine].iter().sum() }
//! }
//!
//! impl Solution for Shares {
//!     type Cost = i64;
//!     fn evaluate(&self) -> i64 { self.load(0).max(self.load(1)) }
//! }
//!
//! impl Reversible for Shares {
//!     fn commit(&mut self) { self.0.commit() }
//!     fn rollback(&mut self) { self.0.rollback() }
//! }
//!
//! fn take_some(shares: &mut Shares, cx: &mut Context) {
//!     for machine in 0..2 {
//!         let taken: Vec<_> = shares.0.edit(machine).extract_if(.., |_| cx.rng().chance(0.3)).collect();
//!         shares.0.edit(2).extend(taken);
//!     }
//! }
//!
//! fn to_the_idler(shares: &mut Shares, limit: Limit<Shares>, _: &mut Context) -> Repaired {
//!     while let Some(job) = shares.0.edit(2).pop() {
//!         let idler = usize::from(shares.load(1) < shares.load(0));
//!         shares.0.edit(idler).push(job);
//!         if limit.is_passed(shares) {
//!             return Repaired::GaveUp;
//!         }
//!     }
//!     Repaired::Whole
//! }
//!
//! let start = Shares(Journal::new(vec![vec![31, 17, 29, 43, 11, 7, 23, 19], Vec::new(), Vec::new()]));
//! let lns = Lns::new(LateAcceptance::new(20)).destroy("Some", take_some).repair("Idler", to_the_idler);
//! let outcome = Search::new(Budget::new().iterations(10)).run(start, lns.selection(Selection::adaptive()));
//! assert_eq!(outcome.cost, 90);
//! assert_eq!(outcome.effort.statistics.operators()[0].tried, 1000);
//! ```
//!
//! See Shaw, "Using constraint programming and local search methods to solve vehicle routing problems" (1998).

mod operator;
mod price;
mod step;
mod tweak;
mod wheel;

use std::fmt::{self, Debug};

pub use operator::{Destroy, Limit, Repair, Repaired, rebuild};

pub use crate::Reversible;
pub use price::{Price, Pricing};
pub use tweak::Tweak;
pub use wheel::Selection;

use crate::context::Pace;
use crate::parts::Mistake;
use crate::{Acceptance, Cost, ParameterError, Restarts, Sample, Solution};
use price::ByCost;
use tweak::{Drawn, Tweaks};
use wheel::Wheel;

type Hook<'a, S> = Box<dyn FnMut(&S) + Send + 'a>;

/// A large neighbourhood search over solutions `S`, whose acceptance rule compares prices `P`. See the [module](self).
///
/// A *step* draws a destroy and a repair operator, applies both in place, and commits the result or rolls it back. Steps
/// come in *batches*, which share a temperature and prices, and an iteration is some batches. As a
/// [`Strategy`](crate::Strategy), it has the temperature of its [restarts](Self::restarts); as a [`Burst`](crate::Burst),
/// that of the annealing.
#[doc(alias = "ALNS", alias = "ruin and recreate")]
pub struct Lns<'a, S, P = <S as Solution>::Cost> {
    destroys: Wheel<dyn Destroy<S> + Send + 'a>,
    repairs: Wheel<dyn Repair<S> + Send + 'a>,
    selection: Selection,
    tweaks: Tweaks<'a, S>,
    pricing: Box<dyn Pricing<S, Price = P> + Send + 'a>,
    acceptance: Box<dyn Acceptance<P> + Send + 'a>,
    on_candidate: Vec<Hook<'a, S>>,
    on_commit: Vec<Hook<'a, S>>,
    restarts: Option<Restarts<'a, S>>,
    name: &'static str,
    steps: u64,
    batches: u64,
    saves_each_best: bool,
    mistake: Mistake,
    pace: Pace,
}

impl<'a, S: Reversible> Lns<'a, S> {
    /// A search without operators, which prices a solution at its cost. An iteration is one batch of 100 steps.
    pub fn new(acceptance: impl Acceptance<S::Cost> + Send + 'a) -> Self {
        Self::priced(ByCost, acceptance)
    }
}

impl<'a, S: Reversible, P: Cost> Lns<'a, S, P> {
    /// The same, steered by a price of your own. The best solution is still chosen by its cost.
    pub fn priced(pricing: impl Pricing<S, Price = P> + Send + 'a, acceptance: impl Acceptance<P> + Send + 'a) -> Self {
        Self {
            destroys: Wheel::new(),
            repairs: Wheel::new(),
            selection: Selection::fixed(),
            tweaks: Tweaks::new(),
            pricing: Box::new(pricing),
            acceptance: Box::new(acceptance),
            on_candidate: Vec::new(),
            on_commit: Vec::new(),
            restarts: None,
            name: "Rebuild",
            steps: 100,
            batches: 1,
            saves_each_best: true,
            mistake: Mistake::default(),
            pace: Pace::new(),
        }
    }

    /// Adds a destroy operator of weight 1, in place of any that has the name.
    #[must_use]
    pub fn destroy(mut self, name: &'static str, operator: impl Destroy<S> + Send + 'a) -> Self {
        self.destroys.add(name, Box::new(operator));
        self
    }

    /// Adds a repair operator of weight 1, in place of any that has the name.
    #[must_use]
    pub fn repair(mut self, name: &'static str, operator: impl Repair<S> + Send + 'a) -> Self {
        self.repairs.add(name, Box::new(operator));
        self
    }

    /// Draws this many moves of a neighbourhood after each step. They follow the Metropolis rule at the batch's
    /// temperature, whatever the acceptance of the steps.
    #[must_use]
    pub fn moves(self, neighborhood: impl Sample<S> + Send + 'a, draws: u64) -> Self {
        self.tweak(neighborhood.name(), Drawn { neighborhood, draws })
    }

    /// The same for small changes that must be made before their price is known.
    #[must_use]
    pub fn tweak(mut self, name: &'static str, tweak: impl Tweak<S> + Send + 'a) -> Self {
        self.tweaks.add(name, tweak);
        self
    }

    /// Multiplies the weight of a [part](Self::parts): an operator's chance beside the others of its kind, or how often
    /// a move or the work between two runs is done.
    #[must_use]
    pub fn reweigh(mut self, name: &str, factor: f64) -> Self {
        let operators = self.destroys.handles().chain(self.repairs.handles());
        let others = self.tweaks.handles().chain(self.restarts.iter_mut().flat_map(Restarts::handles));
        self.mistake.reweigh(operators.chain(others), name, factor);
        self
    }

    /// Takes a part out.
    #[must_use]
    pub fn without(self, name: &str) -> Self {
        self.reweigh(name, 0.0)
    }

    /// Sets how operators are drawn.
    #[must_use]
    pub fn selection(self, selection: Selection) -> Self {
        Self { selection, ..self }
    }

    /// Replaces the acceptance rule.
    #[must_use]
    pub fn acceptance(self, acceptance: impl Acceptance<P> + Send + 'a) -> Self {
        Self { acceptance: Box::new(acceptance), ..self }
    }

    /// Searches in runs, each with a falling temperature, as [`Metropolis`](crate::accept::Metropolis) needs.
    #[must_use]
    pub fn restarts(self, restarts: Restarts<'a, S>) -> Self {
        Self { restarts: Some(restarts), ..self }
    }

    /// Changes the restarts that it has.
    #[must_use]
    pub fn schedule(mut self, change: impl FnOnce(Restarts<'a, S>) -> Restarts<'a, S>) -> Self {
        match self.restarts.take() {
            Some(restarts) => self.restarts = Some(change(restarts)),
            None => self.mistake.note("the method has no schedule to change".into(), "give it restarts".into()),
        }
        self
    }

    /// Makes an iteration so many batches of so many steps, and at least one of each.
    #[must_use]
    pub fn batches(self, batches: u64, steps: u64) -> Self {
        Self { batches: batches.max(1), steps: steps.max(1), ..self }
    }

    /// Looks for a new best solution only after each batch, for one whose copy takes longer than a step.
    #[must_use]
    pub fn saving_by_batch(self) -> Self {
        Self { saves_each_best: false, ..self }
    }

    /// Shows `hook` each solution that a repair has made whole, before it is accepted or refused.
    #[must_use]
    pub fn on_candidate(mut self, hook: impl FnMut(&S) + Send + 'a) -> Self {
        self.on_candidate.push(Box::new(hook));
        self
    }

    /// Shows `hook` each step's solution that is accepted, just before the commit, while it knows what has changed.
    #[must_use]
    pub fn on_commit(mut self, hook: impl FnMut(&S) + Send + 'a) -> Self {
        self.on_commit.push(Box::new(hook));
        self
    }

    /// Sets the kind of move as which [`Statistics`](crate::Statistics) count its steps. By default it is `Rebuild`.
    #[must_use]
    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// The name and weight of each operator, move, and work between runs.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        let operators = self.destroys.weights().chain(self.repairs.weights());
        operators.chain(self.tweaks.weights()).chain(self.restarts.iter().flat_map(Restarts::weights)).collect()
    }

    /// Its restarts, if it has any.
    pub fn runs(&self) -> Option<&Restarts<'a, S>> {
        self.restarts.as_ref()
    }

    /// A search ignores a call that names no part or gives a number out of range, and without operators it does nothing.
    ///
    /// # Errors
    /// In those cases.
    pub fn validate(&self) -> Result<(), ParameterError> {
        let mut mistake = self.mistake.clone();
        for (kind, is_empty) in [("destroy", self.destroys.is_empty()), ("repair", self.repairs.is_empty())] {
            if is_empty {
                mistake.note(format!("the method has no {kind} operator"), "keep or add one".into());
            }
        }
        mistake.into_result()?;
        self.restarts.iter().try_for_each(Restarts::validate)
    }
}

impl<S: Reversible, P: Cost> Debug for Lns<'_, S, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lns");
        fields.field("parts", &self.parts()).field("selection", &self.selection).field("restarts", &self.restarts);
        fields.finish_non_exhaustive()
    }
}
