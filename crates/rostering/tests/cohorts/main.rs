//! Cohorts through the public API.

mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
mod contacts;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
#[cfg(feature = "milp")]
mod exact;
mod solving;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_rostering::cohorts::{Employee, Instance, Method, Options, Problem, Sector, Shift};

fn options(method: Method) -> Options {
    Options::new().method(method).budget(Budget::new().iterations(60))
}

/// A workplace with every kind of rule. Its hours are so few that all ways to work them can be listed.
fn random(seed: u64, employees: usize) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut workplace =
        Problem::new(["a", "b", "c"].into_iter().take(rng.between(1, 2) + usize::from(seed.is_multiple_of(8))));
    for id in ["x", "y"].into_iter().take(rng.between(1, 2)) {
        let mut sector = Sector::new(id, []);
        sector.max_group_size = rng.chance(0.3).then(|| rng.between(employees / 4, employees) as u32);
        for (main, extras) in workplace.rotation.iter().map(|main| (main, rng.below(3))).collect::<Vec<_>>() {
            for extra in 0..=extras {
                let most = rng.between(1, if extra == 0 { 4 } else { 2 });
                let required = if rng.chance(0.4) { 0 } else { rng.between(0, most * (employees + 2) / 4) };
                let mut shift = Shift::new(main, most as i32, required as i32);
                shift.min_hours = (rng.between(0, most) as i32 * i32::from(rng.chance(0.6))).into();
                if extra > 0 {
                    shift.id = format!("{main}{extra}");
                    shift = shift.extra_to(main);
                }
                sector.shifts.push(shift);
            }
        }
        workplace.sectors.push(sector);
    }
    for number in 0..employees {
        let mut employee = Employee::new(format!("e{number}"), rng.between(0, 6) as i32);
        employee.max_hours = rng.chance(0.3).then(|| (rng.between(3, 6) as i32).into());
        employee.sectors = rng.chance(0.3).then(|| vec![rng.choose(&workplace.sectors).unwrap().id.clone()]);
        workplace.employees.push(employee);
    }
    Instance::new(workplace).unwrap()
}
