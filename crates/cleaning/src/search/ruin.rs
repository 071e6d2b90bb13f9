//! Taking out strings of visits around a seed, or moving neighbouring rooms to other days.

use metaheur::{Context, Destroy, Reversible, Rng};
use metaheur_routing::days;

use super::Week;
use super::week::Job;

/// The chances that a room with a choice changes its days, and that its neighbours follow.
const PATTERN: f64 = 0.5;
const TOGETHER: f64 = 0.5;
/// The most strings, their usual limit, and the chance of long ones.
const STRINGS: usize = 3;
const LONGEST: usize = 8;
const LONG: f64 = 0.03;
const LONGEST_RARE: usize = 40;
/// The chances that a duty is cut a second time, and that a string leaves the returns to the base where they are.
const SAME_DUTY: f64 = 0.2;
const SPARE_BASE: f64 = 0.7;
/// The most unplaced visits near the seed that a step tries again.
const RETRIED: usize = 6;
/// Each number of days in a week divides it, so that a remainder picks among a room's days evenly.
const TURNS: usize = 420;

/// Takes out strings of visits around a random one, or gives its room and some nearby other days.
#[derive(Clone, Debug, Default)]
pub struct Ruin {
    sites: Vec<u32>,
}

impl Destroy<Week<'_>> for Ruin {
    fn destroy(&mut self, week: &mut Week, cx: &mut Context) {
        if !self.apply(week, cx.rng()) {
            week.rollback();
        }
    }
}

// Each change returns false if the rest breaks a rule, as where a way by another floor was the quicker one.
impl Ruin {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    fn apply(&mut self, week: &mut Week, rng: &mut Rng) -> bool {
        let model = week.model;
        let unplaced = rng.choose(&week.unplaced).copied().filter(|_| rng.chance(0.5));
        let Some((task, day)) = unplaced.or_else(|| week.any_job(rng)) else { return false };
        if unplaced.is_some() {
            let near = |job: &Job| job.1 == day && (job.0 == task || model.neighbours[task as usize].contains(&job.0));
            week.edit_unplaced();
            week.ruined.removed.extend(week.unplaced.extract_if(.., |job| near(job)).take(RETRIED));
        }
        if model.rooms[model.site(task).room as usize].patterns.len() > 1 && rng.chance(PATTERN) {
            return self.other_days(week, task, rng);
        }
        // The room that a visit lacks may be in a duty elsewhere, so at times strings are also cut far from it.
        let far = (unplaced.is_some() || model.is_small()) && rng.chance(0.3);
        let seed = far
            .then(|| week.any_job(rng))
            .flatten()
            .filter(|_| model.is_small() || rng.chance(0.5))
            .unwrap_or((task, day));
        self.strings(week, seed, rng) && (seed == (task, day) || self.strings(week, (task, day), rng))
    }

    fn strings(&mut self, week: &mut Week, (task, day): Job, rng: &mut Rng) -> bool {
        let model = week.model;
        let mut strings = rng.between(1, STRINGS);
        // The two duties that were cut last.
        let mut cut = [usize::MAX; 2];
        let longest = if rng.chance(LONG) { LONGEST_RARE } else { LONGEST };
        for &other in [task].iter().chain(&model.neighbours[task as usize]) {
            let Some((index, at)) =
                week.seat((other, day)).filter(|seat| !cut.contains(&seat.0) || rng.chance(SAME_DUTY))
            else {
                continue;
            };
            let len = week.duties[index].stops.len() - 2;
            let count = rng.between(1, longest.min(len));
            let first = rng.between((at + 1).saturating_sub(count).max(1), at.min(len + 1 - count));
            if !self.cut(week, index, first..first + count, rng.chance(SPARE_BASE)) {
                return false;
            }
            cut = [index, cut[0]];
            strings -= 1;
            if strings == 0 {
                break;
            }
        }
        true
    }

    /// Returns to the base within the range stay if `spare_base`.
    pub(super) fn cut(
        &mut self,
        week: &mut Week,
        index: usize,
        range: std::ops::Range<usize>,
        spare_base: bool,
    ) -> bool {
        let model = week.model;
        let duty = &week.duties[index];
        self.sites.clear();
        for site in duty.stops[range.clone()].iter().map(|stop| stop.site) {
            if model.is_task(site) {
                week.ruined.removed.push((site, duty.day))
            } else {
                self.sites.extend(spare_base.then_some(site))
            }
        }
        let beside =
            [range.start - 1, range.end].map(|at| duty.stops[at].site).into_iter().find(|&site| model.is_task(site));
        week.ruined.gaps.extend(beside.map(|site| (site, duty.day)));
        week.change(index, range, &self.sites)
    }

    /// The seed's room and some near it get the patterns most like one drawn for the seed, or are left to choose.
    fn other_days(&mut self, week: &mut Week, task: u32, rng: &mut Rng) -> bool {
        let model = week.model;
        let seed = week.model.site(task).room as usize;
        let from = week.patterns[seed];
        let target = rng.choose(&model.rooms[seed].patterns).copied().unwrap_or(0);
        let together = target != from && rng.chance(TOGETHER);
        let count = 1 + (rng.exponential() * 1.5) as usize;
        let earlier = week.ruined.undecided.len();
        for room in [task].iter().chain(&model.neighbours[task as usize]).map(|&it| model.site(it).room) {
            let patterns = &model.rooms[room as usize].patterns;
            let old = week.patterns[room as usize];
            let likeness =
                |&&set: &&u8| (set & target).count_ones() as i32 - (set & from & !target).count_ones() as i32;
            let new =
                if together { patterns.iter().chain([&old]).max_by_key(likeness).copied().unwrap_or(old) } else { 0 };
            if patterns.len() == 1 || new == old || week.ruined.undecided.contains(&room) {
                continue;
            }
            if !self.change_days(week, room, new) {
                return false;
            }
            week.ruined.undecided.push(room);
            if week.ruined.undecided.len() == earlier + count {
                break;
            }
        }
        if together {
            week.ruined.undecided.truncate(earlier);
        }
        true
    }

    /// The room's visits of the days that it loses are gone, and those of its new days wait for a place.
    pub(super) fn change_days(&mut self, week: &mut Week, index: u32, new: u8) -> bool {
        let room = &week.model.rooms[index as usize];
        let old = week.patterns[index as usize];
        for job in room.visits(old & !new) {
            if week.seat(job).is_some_and(|(duty, at)| !self.cut(week, duty, at..at + 1, true)) {
                return false;
            }
            week.strike_off(job);
        }
        week.set_pattern(index, new);
        week.ruined.removed.extend(room.visits(new & !old));
        true
    }
}

impl Week<'_> {
    #[inline]
    pub(super) fn any_job(&self, rng: &mut Rng) -> Option<Job> {
        let [task, turn] = rng.below_each([self.model.tasks, TURNS]);
        let set = (task < self.model.tasks).then(|| self.patterns[self.model.site(task as u32).room as usize])?;
        Some((task as u32, days(set).nth(turn % set.count_ones().max(1) as usize)?))
    }
}
