//! The state and moves of the local search, for methods of your own.
//!
//! ```
//! use metaheur::{Annealing, Budget, Rng, Search};
//! use metaheur_rostering::rotating::search::{BlockSwaps, Cycle, Model};
//! use metaheur_rostering::rotating::{Generator, check};
//!
//! let instance = Generator::new().employees(9).generate(1)?;
//! let model = Model::new(&instance)?;
//! let annealing = Annealing::new().moves(BlockSwaps::new(4), 10_000).temperatures(0.3, 0.15);
//! let start = Cycle::random(&model, &mut Rng::new(1));
//! let outcome = Search::new(Budget::new().iterations(200)).target(0).run(start, annealing);
//! assert!(check(&instance, &outcome.best.plan()).is_feasible());
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod cycle;
mod swap;
mod tuned;

pub use cycle::{Cycle, Model};
pub use swap::{BlockSwap, BlockSwaps};
pub use tuned::Tuned;

/// How far a roster is from valid, which it is at 0.
pub type Score = i64;
