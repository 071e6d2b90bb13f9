//! The state, operators and default method of the search, for changing that method or building your own.
//!
//! ```
//! use metaheur::{Budget, Ils, Rng, Search, accept::Annealed};
//! use metaheur_routing::homecare::search::{Model, RuinPatients, Week};
//! use metaheur_routing::homecare::{Generator, check};
//!
//! let instance = Generator::new().generate(1)?;
//! let model = Model::new(&instance)?;
//! let search = Ils::new((), RuinPatients::new(), Annealed::fitted());
//! let outcome = Search::new(Budget::new().iterations(2000)).run(Week::greedy(&model, &mut Rng::new(1)), search);
//! assert!(check(&instance, &outcome.best.plan()).is_feasible());
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod access;
mod candidates;
mod insert;
mod model;
mod prices;
mod pricing;
mod repair;
mod ruin;
pub(super) mod timed;
mod tuned;
mod week;

pub(super) use crate::days;
use insert::Inserter;
pub use model::Model;
pub(super) use model::Totals;
use prices::Prices;
pub use repair::{Cheapest, RuinPatients};
pub use ruin::Ruin;
pub(super) use tuned::{Rates, tuned_at};
pub use tuned::{Tuned, tuned};
pub use week::Week;
pub(super) use week::{day_of, nurse_of, route_at};

/// The thousandths of a minute by which limits are passed; the patients who meet a new nurse, if that is ranked before
/// cost; and the cost without service, in millionths.
pub type Score = metaheur::Lex<3>;

/// The first level of a [`Score`].
pub(crate) const EXCESS: usize = 0;
