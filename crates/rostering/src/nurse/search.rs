//! The search's state and moves, for trying your own acceptance, perturbation or loop on nurse rosters.
//!
//! ```
//! use metaheur::{Budget, Context, Descent, Improve, Solution};
//! use metaheur_rostering::nurse::search::{BlockSwaps, Model, Roster};
//! use metaheur_rostering::nurse::{Generator, check};
//!
//! let instance = Generator::new().generate(1)?;
//! let model = Model::new(&instance);
//! let mut cx = Context::new(1, Budget::new());
//! let mut roster = Roster::greedy(&model, &mut cx);
//! Descent::first(BlockSwaps::new(1..=7)).improve(&mut roster, &mut cx);
//! assert_eq!(check(&instance, &roster.plan()).objective(), roster.evaluate()[1]);
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod automaton;
mod compiled;
mod coverage;
mod grant;
mod greedy;
mod guide;
mod lattice;
mod mend;
mod model;
#[cfg(feature = "milp")]
pub(super) mod proof;
mod reach;
mod recast;
mod redraw;
mod rewrite;
mod roster;
mod rotation;
mod schedule;
mod screen;
mod swap;
mod tally;
mod trade;
pub(super) mod tuned;

pub use model::Model;
pub use rewrite::{Rewrite, Rewrites};
pub use roster::Roster;
pub use rotation::{Rotation, Rotations};
pub use swap::{BlockSwaps, Swap};
pub use tuned::Tuned;

pub(crate) use compiled::Compiled;
pub(crate) use grant::Grant;
pub(crate) use mend::{Mended, Mender};
pub(crate) use reach::StepBudget;

pub use super::increments::Score;
pub(crate) use super::increments::{COMFORT, DISTANCE, HARD, PREFERENCE, REGULATION, at_level};
