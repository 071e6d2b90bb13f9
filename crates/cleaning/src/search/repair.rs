//! Putting the visits that a step has taken out back in, each where it is cheapest.

use metaheur::lns::{Limit, Repaired, rebuild};
use metaheur::{Context, Perturbation, Repair, Reversible, Rng};
use metaheur_routing::days;

use super::place::Reach;
use super::week::Job;
use super::{Ruin, Week};
use crate::layout::NEVER;

/// What a visit without a place weighs beside its own time, in thousandths of a minute.
const ABSENCE: f64 = 2000.0;
/// The chance that a step opens a duty whatever it costs, in a large problem and in a small one.
const ALONE: [f64; 2] = [0.005, 0.1];

/// Puts each visit that a step has taken out where it is cheapest, and gives each undecided room its cheapest days.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Cheapest;

/// What a visit without a place counts, before the penalty.
pub(super) fn weight(week: &Week, job: Job) -> f64 {
    duration(week, job) + ABSENCE
}

fn duration(week: &Week, (task, day): Job) -> f64 {
    week.model.duration(task, day).into()
}

/// The time that the visits which are taken out will take at least, unless they fill a wait.
fn work_left(week: &Week) -> f64 {
    week.ruined.removed.iter().map(|&job| duration(week, job)).sum()
}

/// Whole duties are dear to look through, so a large plan does it seldom unless visits lack a place.
fn reach(week: &Week, whole: bool, rng: &mut Rng) -> Reach {
    let small = week.model.is_small();
    Reach {
        neighbours: 6,
        content: if small || rng.chance(0.1) {
            0
        } else if whole {
            NEVER
        } else {
            5000
        },
        duties: if whole && !small { 2 } else { 8 },
        opening: if rng.chance(0.5) { 0 } else { rng.below(20_000) as i32 },
        blink: 50,
    }
}

impl Cheapest {
    /// The operator.
    pub fn new() -> Self {
        Self
    }
}

impl<'a> Repair<Week<'a>> for Cheapest {
    fn repair(&mut self, week: &mut Week<'a>, limit: Limit<Week<'a>>, cx: &mut Context) -> Repaired {
        if refill(week, limit, cx.rng()) {
            return Repaired::Whole;
        }
        // A duty may break a rule, which nobody is to see.
        week.rollback();
        Repaired::GaveUp
    }
}

/// Returns false if it must be undone.
fn refill<'a>(week: &mut Week<'a>, limit: Limit<Week<'a>>, rng: &mut Rng) -> bool {
    let whole = week.was_whole();
    let usual = reach(week, whole, rng);
    order(week, rng);
    let mut pending = work_left(week);
    let alone = rng.chance(ALONE[usize::from(week.model.is_small())]);
    let mut reach = if alone { Reach { opening: -NEVER, ..usual } } else { usual };
    while let Some(job) = week.ruined.removed.pop().or_else(|| decide(week, reach, &mut pending, rng)) {
        if whole && is_hopeless(week, pending - limit.room(week)) {
            return false;
        }
        match week.place(job, &week.ruined.gaps, reach, rng) {
            Some(place) if !week.put(job, place, rng) => return false,
            Some(_) => {}
            None if whole && week.penalty * weight(week, job) - pending > 4.0 * limit.allowance() => return false,
            None => week.edit_unplaced().push(job),
        }
        pending -= duration(week, job);
        reach = usual;
    }
    true
}

/// Whether there is more work too many than the waits of the changed duties could take up.
#[inline]
fn is_hopeless(week: &Week, excess: f64) -> bool {
    let waits = week.duties.touched().iter().map(|&index| f64::from(week.duties[index].span.waiting()));
    excess > 0.0 && excess > waits.sum()
}

/// They are taken from the end.
fn order(week: &mut Week, rng: &mut Rng) {
    let model = week.model;
    let removed = &mut week.ruined.removed;
    // As they were taken out, backwards, shuffled, by duration, or by the width of their windows.
    match rng.below(10) {
        0 => {}
        1 => removed.reverse(),
        2..6 => rng.shuffle(removed),
        6..8 => removed.sort_by_key(|&(task, day)| model.duration(task, day)),
        _ => {
            rng.shuffle(removed);
            removed.sort_by_key(|&(task, _)| model.site(task).ready - model.site(task).due);
        }
    }
}

/// Gives the next undecided room the pattern whose days are cheapest, and returns the first of its visits.
fn decide(week: &mut Week, reach: Reach, pending: &mut f64, rng: &mut Rng) -> Option<Job> {
    let model = week.model;
    let index = week.ruined.undecided.pop()?;
    let room = &model.rooms[index as usize];
    let mut prices = [(0, 0); 7];
    for day in days(room.patterns.iter().fold(0, |all, set| all | set)) {
        let places = room.tasks.clone().map(|task| week.place((task, day), &week.ruined.gaps, reach, rng));
        prices[day] = places
            .fold((0, 0), |(lost, sum), place| place.map_or((lost + 1, sum), |it| (lost, sum + i64::from(it.price))));
    }
    let total = |&&set: &&u8| days(set).fold((0, 0), |(lost, sum), day| (lost + prices[day].0, sum + prices[day].1));
    let pattern = *room.patterns.iter().min_by_key(total)?;
    week.set_pattern(index, pattern);
    week.ruined.removed.extend(room.visits(pattern));
    *pending += work_left(week);
    week.ruined.removed.pop()
}

/// A trade of duties that costs nothing, and then [`Ruin`] and [`Cheapest`], as one perturbation.
#[derive(Clone, Debug, Default)]
pub struct RuinVisits(Ruin);

impl RuinVisits {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Week<'_>> for RuinVisits {
    fn perturb(&mut self, week: &mut Week, cx: &mut Context) {
        week.reshuffle_for_free(cx.rng());
        rebuild(week, &mut self.0, &mut Cheapest, cx);
    }
}
