//! Proofs that mandatory visits clash.

use std::collections::HashMap;

use metaheur::Violation;

use crate::search::{Job, Model, Shift};

/// The clashes that are named at most.
const NAMED: usize = 20;

/// Reasons why no valid plan exists. There may be none though no plan exists.
pub(crate) fn conflicts(model: &Model) -> Vec<Violation> {
    if !model.instance.problem().cars.is_empty() {
        return out_of_reach(model);
    }
    let (problem, mut paths, mut found) = (model.instance.problem(), Paths { model, rows: HashMap::new() }, Vec::new());
    for (shift, period) in model.shifts.iter().zip(&problem.periods) {
        let (name, id) = (&period.id, |job: &Job| &problem.requests[job.request].id);
        let mandatory = shift.jobs.iter().filter(|job| job.mandatory);
        let mut possible: Vec<&Job> = Vec::new();
        for job in mandatory {
            if found.len() >= NAMED {
                return found;
            }
            if !paths.allow(|drive| fits_alone(shift, job, drive)) {
                let text = format!(
                    "in {name}, no round can make all visits of {} within its window and be back in time",
                    id(job)
                );
                found.push(Violation::new("unreachable", text));
                continue;
            }
            let mut clashes = |other: &&&Job| {
                !paths.allow(|drive| follows(shift, job, other, drive) || follows(shift, other, job, drive))
            };
            if let Some(other) = possible.iter().find(&mut clashes) {
                let text = format!(
                    "in {name}, {} and {} are both mandatory, and neither leaves time for the other",
                    id(other),
                    id(job)
                );
                found.push(Violation::new("clash", text));
            }
            possible.push(job);
        }
        found.extend(crowded(&possible).map(|jobs| {
            let ids: Vec<_> = jobs.into_iter().map(|job| &**id(job)).collect();
            Violation::new(
                "clash",
                format!("in {name}, the mandatory {} take longer than their windows last", ids.join(", ")),
            )
        }));
    }
    found
}

/// With several cars two visits need not leave each other time, so only those are named that no car can make.
fn out_of_reach(model: &Model) -> Vec<Violation> {
    let problem = model.instance.problem();
    let mut paths = Paths { model, rows: HashMap::new() };
    let mut is_possible = |shift: &Shift, job: &Job| {
        let reaches = |&(_, base, [open, close]): &(usize, u32, [i32; 2]), drive: Drive| {
            let first = (i64::from(open) + drive(base, job.node)).max(job.ready.into());
            first <= (i64::from(close - job.service) - drive(job.node, base)).min(job.due.into())
        };
        (job.values.len() as i64 - 1) * i64::from(job.gap) <= (job.due - job.ready).into()
            && paths.allow(|drive| shift.cars.iter().any(|car| reaches(car, drive)))
    };
    let jobs = model
        .shifts
        .iter()
        .zip(&problem.periods)
        .flat_map(|(shift, period)| shift.jobs.iter().map(move |job| (shift, period, job)));
    let named =
        jobs.filter(|(shift, _, job)| job.mandatory && !is_possible(shift, job)).take(NAMED).map(|(_, period, job)| {
            let id = &problem.requests[job.request].id;
            Violation::new(
                "unreachable",
                format!("in {}, no car can make the visits of {id} within its window and be back in time", period.id),
            )
        });
    named.collect()
}

type Drive<'d> = &'d mut dyn FnMut(u32, u32) -> i64;

fn first_start(job: &Job, drive: Drive) -> i64 {
    drive(0, job.node).max(job.ready.into())
}

fn last_start(shift: &Shift, job: &Job, drive: Drive) -> i64 {
    (i64::from(shift.length - job.service) - drive(job.node, 0)).min(job.due.into())
}

fn fits_alone(shift: &Shift, job: &Job, drive: Drive) -> bool {
    first_start(job, drive) + (job.values.len() as i64 - 1) * i64::from(job.gap.max(job.service))
        <= last_start(shift, job, drive)
}

fn follows(shift: &Shift, first: &Job, second: &Job, drive: Drive) -> bool {
    first_start(first, drive) + i64::from(first.service) + drive(first.node, second.node)
        <= last_start(shift, second, drive)
}

/// Three or more jobs whose services alone overfill the time from the first's opening to the last's close.
fn crowded<'j>(jobs: &[&'j Job]) -> Option<Vec<&'j Job>> {
    let (mut by_end, end) = (jobs.to_vec(), |job: &Job| i64::from(job.due + job.service));
    by_end.sort_by_key(|job| end(job));
    jobs.iter().find_map(|first| {
        let (later, mut time) = (|| by_end.iter().filter(|job| job.ready >= first.ready), i64::from(first.ready));
        let last = later().position(|job| {
            time += i64::from(job.service) * job.values.len() as i64;
            time > end(job)
        })?;
        (last >= 2).then(|| later().take(last + 1).copied().collect())
    })
}

/// A detour can be quicker than the direct leg, so a clash is named only if the shortest paths have it too.
struct Paths<'a> {
    model: &'a Model<'a>,
    rows: HashMap<u32, Vec<i64>>,
}

impl Paths<'_> {
    fn allow(&mut self, test: impl Fn(Drive) -> bool) -> bool {
        let Self { model, rows } = self;
        test(&mut |from, to| model.legs.get(from, to).into())
            || test(&mut |from, to| rows.entry(from).or_insert_with(|| shortest(model, from))[to as usize])
    }
}

/// Dijkstra's algorithm.
fn shortest(model: &Model, origin: u32) -> Vec<i64> {
    let mut open: Vec<_> = (0..model.neighbours.len() as u32).collect();
    let mut times: Vec<_> = open.iter().map(|&to| i64::from(model.legs.get(origin, to))).collect();
    while let Some(at) = (0..open.len()).min_by_key(|&at| times[open[at] as usize]) {
        let from = open.swap_remove(at);
        for &to in &open {
            times[to as usize] = times[to as usize].min(times[from as usize] + i64::from(model.legs.get(from, to)));
        }
    }
    times
}
