//! Rotating rosters through the public API.

#[cfg(feature = "milp")]
#[path = "../../../../benches/sets.rs"]
mod common;
#[cfg(feature = "milp")]
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
#[cfg(feature = "milp")]
mod exact;
mod formats;
mod solving;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_rostering::rotating::{Instance, Method, Options, Problem, Shift};

fn options(method: Method) -> Options {
    Options::new().method(method).budget(Budget::new().iterations(200))
}

/// A workplace with random rules, whose demand is that of a roster made of random runs.
fn random(seed: u64, employees: usize, days: usize) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut bounds = |most: usize| [u32::from(rng.chance(0.3)) + rng.below(2) as u32, rng.between(2, most) as u32];
    let mut workplace = Problem::new(employees as u32, bounds(7), bounds(4));
    workplace.shifts = vec![Shift::new("D", vec![0; days]), Shift::new("N", vec![0; days])];
    workplace.shifts[1].days_in_a_row = Some(bounds(5));
    let mut symbol = 0;
    for cell in 0..employees * days {
        symbol = if rng.chance(0.5) { symbol } else { (symbol + rng.between(1, 2)) % 3 };
        workplace.shifts.get_mut(symbol).into_iter().for_each(|shift| shift.required[cell % days] += 1);
    }
    for _ in 0..rng.below(3) {
        workplace.forbidden.push((0..rng.between(2, 3)).map(|_| ["D", "N", "-"][rng.below(3)].to_owned()).collect());
    }
    Instance::new(workplace).unwrap()
}
