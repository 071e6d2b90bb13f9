//! One step of ruin and recreate.

use metaheur::{Context, Perturbation, Rng, Solution};
use metaheur_routing::days;

use super::Week;
use super::place::Reach;
use super::ruin::Ruin;
use super::week::Job;
use crate::layout::NEVER;

/// What a visit without a place weighs beside its own time, in thousandths of a minute.
const ABSENCE: f64 = 2000.0;
/// The chance that a step opens a duty whatever it costs, in a large problem and in a small one.
const ALONE: [f64; 2] = [0.005, 0.1];

/// Takes out strings of visits, or gives neighbouring rooms other days, and puts the visits back where they are cheapest.
#[derive(Clone, Debug, Default)]
pub struct RuinVisits {
    ruin: Ruin,
}

/// One week's cost, where each minute of an unplaced visit costs `penalty`.
pub(super) fn price(week: &Week, penalty: f64) -> f64 {
    let left_out = week.unplaced.iter().map(|&job| weight(week, job)).sum::<f64>();
    week.cost()[1] as f64 / week.model.weeks as f64 + penalty * left_out
}

fn weight(week: &Week, (task, day): Job) -> f64 {
    f64::from(week.model.duration(task, day)) + ABSENCE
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

impl RuinVisits {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns whether the week keeps the rules, and its price has risen by no more than `allowance`. If not, it must be
    /// undone.
    pub(super) fn step(&mut self, week: &mut Week, penalty: f64, allowance: f64, rng: &mut Rng) -> bool {
        let (model, whole, limit) = (week.model, week.unplaced.is_empty(), price(week, penalty) + allowance);
        if !self.ruin.apply(week, rng) {
            return false;
        }
        let usual = reach(week, whole, rng);
        self.order(week, rng);
        // Each visit will take at least its own time, unless it fills a wait.
        let mut pending: f64 = self.ruin.removed.iter().map(|&(task, day)| f64::from(model.duration(task, day))).sum();
        let alone = rng.chance(ALONE[usize::from(model.is_small())]);
        let mut reach = if alone { Reach { opening: -NEVER, ..usual } } else { usual };
        while let Some(job) = self.ruin.removed.pop().or_else(|| self.decide(week, reach, &mut pending, rng)) {
            let waiting =
                || week.duties.touched().iter().map(|&index| f64::from(week.duties[index].span.waiting())).sum::<f64>();
            if whole && price(week, penalty) + pending > limit && price(week, penalty) + pending - waiting() > limit {
                return false;
            }
            match week.place(job, &self.ruin.gaps, reach, rng) {
                Some(place) if !week.insert(job, place, rng) => return false,
                Some(_) => {}
                None if whole && penalty * weight(week, job) - pending > 4.0 * allowance => return false,
                None => week.edit_unplaced().push(job),
            }
            (pending, reach) = (pending - f64::from(model.duration(job.0, job.1)), usual);
        }
        price(week, penalty) <= limit
    }

    /// They are taken from the end.
    fn order(&mut self, week: &Week, rng: &mut Rng) {
        let (model, removed) = (week.model, &mut self.ruin.removed);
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
    fn decide(&mut self, week: &mut Week, reach: Reach, pending: &mut f64, rng: &mut Rng) -> Option<Job> {
        let (model, index) = (week.model, self.ruin.undecided.pop()?);
        let (room, mut prices) = (&model.rooms[index as usize], [(0, 0); 7]);
        for day in days(room.patterns.iter().fold(0, |all, set| all | set)) {
            let places = room.tasks.clone().map(|task| week.place((task, day), &self.ruin.gaps, reach, rng));
            prices[day] = places.fold((0, 0), |(lost, sum), place| {
                place.map_or((lost + 1, sum), |it| (lost, sum + i64::from(it.price)))
            });
        }
        let total =
            |&&set: &&u8| days(set).fold((0, 0), |(lost, sum), day| (lost + prices[day].0, sum + prices[day].1));
        let pattern = *room.patterns.iter().min_by_key(total)?;
        week.set_pattern(index, pattern);
        self.ruin.removed.extend(days(pattern).flat_map(|day| room.tasks.clone().map(move |task| (task, day))));
        *pending += self.ruin.removed.iter().map(|&(task, day)| f64::from(model.duration(task, day))).sum::<f64>();
        self.ruin.removed.pop()
    }
}

impl Perturbation<Week<'_>> for RuinVisits {
    fn perturb(&mut self, week: &mut Week, cx: &mut Context) {
        week.reshuffle(0, cx.rng());
        if self.step(week, 1.0, f64::INFINITY, cx.rng()) { week.keep() } else { week.undo() }
    }
}
