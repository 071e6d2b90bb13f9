//! A mixed fleet through the public API.

mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
mod formats;
mod operators;
mod random;
mod replanning;
mod solving;
mod timetables;
mod tiny;

use metaheur::Budget;
use metaheur_routing::fleet::Options;

fn iterations(count: u64) -> Options {
    Options::new().budget(Budget::new().iterations(count))
}
