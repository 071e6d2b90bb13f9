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
mod model;
mod parts;
#[cfg(feature = "milp")]
pub(super) mod proof;
mod reach;
mod redraw;
mod rewrite;
mod roster;
mod rotation;
mod scale;
mod schedule;
mod screen;
mod share;
mod swap;
mod tally;
mod total;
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
pub(crate) use parts::{Machine, Parts};
pub(crate) use reach::Fuel;
pub(crate) use share::Share;
pub(crate) use total::Measure;

/// The cost of a roster, most important first: units of hard rules, regulations, preferences not granted, comfort,
/// and cells changed. Unless the model is [ranked](Model::ranked), every weighted rule counts as a regulation, so
/// that level 1 is the objective.
pub type Score = metaheur::Lex<5>;

pub(crate) const HARD: usize = 0;
pub(crate) const REGULATION: usize = 1;
pub(crate) const PREFERENCE: usize = 2;
pub(crate) const COMFORT: usize = 3;
pub(crate) const DISTANCE: usize = 4;

pub(crate) fn at_level(level: usize, amount: i64) -> Score {
    let mut score = Score::default();
    score[level] = amount;
    score
}
