//! Campana, Zucchi, Iori, Magni and Subramanian's three steps, in parts that can be changed.

mod day;
mod greedy;
mod method;
mod moves;
mod patterns;
mod personnel;
mod steps;

pub use day::Day;
pub use greedy::construct;
pub use method::{Published, method};
pub use moves::{Kind, Moves};
pub(crate) use steps::{Failures, Steps};
