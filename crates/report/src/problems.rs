//! The view of each of our problems. Its pictures and rows are in its own file, and its text and keys in `text` below that.

mod cleaning;
mod cohorts;
pub(crate) mod fleet;
mod homecare;
pub mod nurse;
pub mod patrol;
mod rotating;
mod technicians;
mod vrp;
mod windows;
