//! Repairs seeded sick calls, and says how many cells change and how long that takes.
//!
//! Usage: `repair_study CALLS [WARD...]`. Each ward gets a roster in 2 s, and then `CALLS` sick calls, in turns of one day and of
//! two. Without wards it uses a generated one.

use std::error::Error;
use std::time::{Duration, Instant};

use metaheur::{Budget, Rng, Status};
use metaheur_rostering::nurse::{Generator, Instance, Options, Plan, Planner, Wishes, format, solve};

struct Call {
    days: usize,
    status: Status,
    cells: usize,
    is_fewest: bool,
    time: Duration,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [count, paths @ ..] = &arguments[..] else { return Err("give CALLS [WARD...]".into()) };
    let mut wards = paths.iter().map(format::read_instance).collect::<Result<Vec<_>, _>>()?;
    if wards.is_empty() {
        wards.push(Generator::new().generate(1)?);
    }
    let mut rng = Rng::new(1);
    let mut calls = Vec::new();
    for ward in wards {
        let options = Options::new().threads(2).budget(Budget::new().time(Duration::from_secs(2)));
        let roster = solve(&ward, &options)?.plan.ok_or("no roster")?;
        for number in 0..count.parse()? {
            calls.push(repair(&ward, &roster, 1 + number % 2, &mut rng)?);
        }
    }
    println!("days  calls  valid  infeasible  proved fewest  median cells  most cells  median ms  longest ms");
    (1..=2).for_each(|days| print_line(days, &calls.iter().filter(|call| call.days == days).collect::<Vec<_>>()));
    Ok(())
}

/// A nurse calls in sick on a day on which she works.
fn repair(ward: &Instance, roster: &Plan, days: usize, rng: &mut Rng) -> Result<Call, Box<dyn Error>> {
    let cells = (0..ward.nurses()).flat_map(|nurse| (0..=ward.days() - days).map(move |day| (nurse, day)));
    let worked: Vec<_> = cells.filter(|&(nurse, day)| roster.shift(nurse, day).is_some()).collect();
    let &(nurse, day) = rng.choose(&worked).ok_or("nobody works")?;

    let started = Instant::now();
    let planner = Planner::new(ward.clone(), roster.clone())?;
    let repairs = planner.repair(&Wishes::new().absent(nurse, day..=day + days - 1), &Options::new())?;
    let changes = &repairs.ways[0].changes;
    if changes.iter().any(|change| change.day < day) {
        return Err("a day before the absence has changed".into());
    }
    Ok(Call {
        days,
        status: repairs.solved.status,
        cells: changes.len(),
        is_fewest: repairs.is_fewest,
        time: started.elapsed(),
    })
}

fn print_line(days: usize, calls: &[&Call]) {
    let count = |status| calls.iter().filter(|call| call.status == status).count();
    let fewest = calls.iter().filter(|call| call.is_fewest).count();
    let [cells, most] = median_and_most(calls.iter().map(|call| call.cells).collect());
    let [time, longest] = median_and_most(calls.iter().map(|call| call.time.as_millis() as usize).collect());
    let [all, valid, infeasible] = [calls.len(), count(Status::Feasible), count(Status::Infeasible)];
    println!("{days:4} {all:6} {valid:6} {infeasible:11} {fewest:14} {cells:13} {most:11} {time:10} {longest:11}");
}

fn median_and_most(mut values: Vec<usize>) -> [usize; 2] {
    values.sort_unstable();
    [values.get(values.len() / 2), values.last()].map(|value| value.copied().unwrap_or(0))
}
