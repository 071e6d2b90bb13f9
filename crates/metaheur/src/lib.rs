//! Local search, large neighbourhood search and a memetic algorithm, over moves that know their own change in cost.
//!
//! For a first try, a cost function over a [ready-made](ready) solution is enough. This orders jobs on one machine for the least
//! lateness:
//!
//! ```
//! use metaheur::{Budget, ready::Permutation};
//!
//! let durations = [4, 7, 2, 5, 3, 6];
//! let due = [9, 25, 4, 20, 6, 15];
//! let lateness = |order: &[usize]| -> i64 {
//!     let mut now = 0;
//!     order.iter().map(|&job| { now += durations[job]; (now - due[job]).max(0) }).sum()
//! };
//! let outcome = Permutation::new(6, lateness).solve(Budget::new().iterations(50));
//! assert_eq!((outcome.best.values(), outcome.cost), (&[2, 4, 0, 5, 3, 1][..], 2));
//! ```
//!
//! For speed, you write a [`Solution`] and a [`Neighborhood`]; the crate supplies the loops, the stopping rules and the
//! threads. Here is the travelling salesman, with 2-opt deltas and a double-bridge kick:
//!
//! ```
//! use metaheur::{Budget, Context, Descent, Ils, Neighborhood, Search, Solution, accept::Better};
//! use std::ops::ControlFlow;
//!
//! #[derive(Clone)]
//! struct Tour<'a> { cities: &'a [(f64, f64)], order: Vec<usize> }
//!
//! impl Tour<'_> {
//!     /// The distance between the cities at two positions of the tour.
//!     fn leg(&self, i: usize, j: usize) -> i64 {
//!         let city = |position: usize| self.cities[self.order[position % self.order.len()]];
//!         (city(i).0 - city(j).0).hypot(city(i).1 - city(j).1).round() as i64
//!     }
//! }
//!
//! impl Solution for Tour<'_> {
//!     type Cost = i64;
//!     fn evaluate(&self) -> i64 { (0..self.order.len()).map(|i| self.leg(i, i + 1)).sum() }
//! }
//!
//! struct TwoOpt;
//!
//! impl Neighborhood<Tour<'_>> for TwoOpt {
//!     type Move = (usize, usize);
//!     fn visit(&self, tour: &Tour, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
//!         let n = tour.order.len();
//!         (0..n).try_for_each(|i| (i + 2..n).try_for_each(|j| f((i, j))))
//!     }
//!     fn delta(&self, tour: &Tour, (i, j): Self::Move) -> Option<i64> {
//!         Some(tour.leg(i, j) + tour.leg(i + 1, j + 1) - tour.leg(i, i + 1) - tour.leg(j, j + 1))
//!     }
//!     fn apply(&self, tour: &mut Tour, (i, j): Self::Move) { tour.order[i + 1..=j].reverse() }
//! }
//!
//! fn double_bridge(tour: &mut Tour, cx: &mut Context) {
//!     let mut cuts = [0; 3].map(|_| cx.rng().below(tour.order.len()));
//!     cuts.sort();
//!     tour.order[cuts[0]..cuts[2]].rotate_left(cuts[1] - cuts[0]);
//! }
//!
//! // On a grid of 6 by 6 cities, 100 apart, no tour is shorter than 3,600.
//! let cities: Vec<_> = (0..36).map(|i| (f64::from(i % 6 * 100), f64::from(i / 6 * 100))).collect();
//! let start = Tour { cities: &cities, order: (0..36).map(|i| i * 11 % 36).collect() };
//! let ils = Ils::new(Descent::first(TwoOpt), double_bridge, Better);
//! let outcome = Search::new(Budget::new().iterations(500)).seed(1).run(start, ils);
//! assert_eq!(outcome.cost, 3600);
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | reach a local optimum | [`Descent`], [`Vnd`], or your own [`Improve`] |
//! | leave it again | [`Ils`] with a [`Perturbation`] (see [`perturb`]) and an [`Acceptance`] (see [`accept`]) |
//! | the same by ever stronger shakes, or by starting over | [`Vns`], [`Grasp`] |
//! | let others swap its parts by name | [`IlsParts`], [`LocalSearch`] |
//! | walk on without turning back | [`TabuSearch`] over a neighbourhood that has [`Attributes`] |
//! | breed solutions | [`Memetic`] with a [`Crossover`] |
//! | anneal | [`Annealing`] over neighbourhoods that can [`Sample`] |
//! | destroy and repair | [`Lns`] over a solution that is [`Reversible`] (see [`lns`]) |
//! | cool again and again | [`Restarts`] |
//! | have a cost that is no whole number | [`Real`] |
//! | rank goals, or keep their trade-off | [`Lex`], [`Pareto`] |
//! | take a refused step back | [`Journal`] |
//! | stop, watch, run on threads | [`Budget`], [`Observer`], [`Feed`], [`Search::run_parallel`] |
//! | find a wrong delta | [`testing`] |

pub mod accept;
mod annealing;
mod budget;
mod burst;
mod clock;
mod context;
mod cooling;
mod cost;
mod descent;
mod feed;
mod grasp;
mod ils;
mod ils_parts;
mod incumbent;
mod journal;
pub mod lns;
mod local_search;
mod memetic;
mod neighborhood;
mod observer;
mod outcome;
mod parallel;
mod parameter;
mod pareto;
mod parts;
pub mod perturb;
mod pointers;
mod population;
pub mod ready;
mod real;
mod restarts;
mod rng;
mod scan;
mod search;
mod settings;
mod solution;
mod spread;
mod statistics;
mod tabu;
mod tabu_search;
pub mod testing;
mod trace;
mod violation;
mod vnd;
mod vns;
mod walk;
mod worker;

pub use accept::Acceptance;
pub use annealing::Annealing;
pub use budget::{Budget, Cancel, Stop};
pub use burst::Burst;
pub use context::Context;
pub use cost::{Cost, Lex};
pub use descent::{Descent, Improve};
pub use feed::{Feed, Improvement};
pub use grasp::{Construct, Grasp};
pub use ils::Ils;
pub use ils_parts::IlsParts;
pub use journal::Journal;
pub use lns::{Destroy, Lns, Price, Repair};
pub use local_search::{LocalSearch, Order};
pub use memetic::{Crossover, Memetic};
pub use neighborhood::{Neighborhood, Sample};
pub use observer::{Observer, Progress};
pub use outcome::{Effort, Outcome, Status};
pub use parameter::{Parameter, ParameterError};
pub use pareto::Pareto;
pub use perturb::Perturbation;
pub use real::Real;
pub use restarts::Restarts;
pub use rng::Rng;
pub use search::Search;
pub use settings::Settings;
pub use solution::{Reversible, Solution, Stamps};
pub use statistics::{MoveCount, OperatorCount, Statistics};
pub use tabu::TabuList;
pub use tabu_search::{Attributes, TabuSearch};
pub use trace::{Moment, Trace};
pub use violation::{Place, Violation};
pub use vnd::Vnd;
pub use vns::Vns;
pub use walk::{Strategy, Walk};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
