//! Nurse rostering, through its public interface.

#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
mod deltas;
mod diagnosis;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
mod formats;
mod inrc2;
mod planner;
mod proving;
mod repairs;
mod rules;
mod safeguards;
mod sequels;
mod solving;
mod tiny;
mod wards;
