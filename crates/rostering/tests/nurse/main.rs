//! Nurse rostering, through its public interface.

mod conformance;
mod deltas;
mod diagnosis;
mod formats;
mod planner;
mod rules;
mod solving;
mod wards;
