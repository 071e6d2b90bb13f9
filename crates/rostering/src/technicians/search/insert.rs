//! Putting a job into a team: its time, its people, and which team wastes least.

use metaheur::Rng;

use super::day::Slot;
use super::schedule::{Schedule, State};

/// What the time that stays free in a team costs, so that the fuller one is chosen.
const LOOSE_FIT: f32 = 0.02;
/// The members that exchanges with other teams may make up for.
const EXCHANGED: i32 = 2;

/// A job in a team's agenda: its latest end, its present start, its earliest start, and the job.
type Entry = (i32, i32, i32, u16);

/// A team of a day, or a new one.
pub(crate) type Place = (usize, Option<u16>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Inserter {
    agenda: Vec<Entry>,
    offers: Vec<(f32, Place)>,
}

/// How one step weighs places.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlaceWeights {
    /// The share of a new member's idle time that counts as lost.
    pub(super) idle: f32,
    pub(super) noise: f32,
    /// The places that are tried.
    pub(super) tries: usize,
}

impl Inserter {
    /// The job's start if the team did it too, by earliest due time or else by earliest start. The agenda then has every
    /// job's.
    pub(crate) fn time<const W: usize>(
        &mut self,
        schedule: &Schedule<W>,
        job: u16,
        (day, team): Place,
        dues: &[i32],
    ) -> Option<i32> {
        let model = schedule.model;
        let dawn = day as i32 * schedule.model.length;
        let slots =
            schedule.days[day].slots.iter().filter(|slot| Some(slot.team) == team).map(|slot| (slot.job, slot.start));
        self.agenda.clear();
        let task = model.task(job);
        let [ready, due] = schedule.window(job, dues);
        let ready = ready.max(dawn);
        let due = due.min(dawn + model.length);
        self.agenda.push((due, i32::MAX, ready, job));
        // The job is not scheduled yet, so the others' windows do not know of it.
        self.agenda.extend(slots.map(|(other, start)| {
            let [from, to] = schedule.window(other, dues);
            let from = from.max(if task.after.contains(&other) { ready + task.duration } else { dawn });
            (
                to.min(if task.before.contains(&other) { due - task.duration } else { dawn + model.length }),
                start,
                from,
                other,
            )
        }));
        let fits = |agenda: &[Entry]| {
            agenda.iter().try_fold(dawn, |free, &(due, _, ready, job)| {
                Some(free.max(ready) + model.task(job).duration).filter(|&end| end <= due)
            })
        };
        self.agenda.sort_unstable();
        if fits(&self.agenda).is_none() {
            self.agenda
                .iter()
                .any(|entry| entry.2 > dawn)
                .then(|| self.agenda.sort_unstable_by_key(|entry| (entry.2, entry.0, entry.1)))?;
            fits(&self.agenda)?;
        }
        let mut free = dawn;
        let mut own = None;
        for (_, start, ready, other) in &mut self.agenda {
            *start = free.max(*ready);
            free = free.max(*ready) + model.task(*other).duration;
            own = own.or((*other == job).then_some(*start));
        }
        own
    }

    /// Puts a job in a place, if there are time and people for it.
    pub(crate) fn put<const W: usize>(
        &mut self,
        schedule: &mut Schedule<W>,
        job: u16,
        place: Place,
        dues: &[i32],
        poach: bool,
        rng: &mut Rng,
    ) -> bool {
        if self.time(schedule, job, place, dues).is_none() {
            return false;
        }
        let model = schedule.model;
        let day = schedule.days.edit(place.0);
        let team = place.1.map_or_else(|| day.spare_team(), usize::from);
        if !day.staff(&model.staff, team, &model.task(job).need, poach, rng) {
            return false;
        }
        day.teams[team].load += model.task(job).duration;
        day.slots.retain(|slot| usize::from(slot.team) != team);
        day.slots.extend(self.agenda.iter().map(|entry| Slot { job: entry.3, team: team as u16, start: entry.1 }));
        self.agenda.iter().for_each(|entry| schedule.set(entry.3, State::At(entry.1)));
        true
    }

    /// The days on which a job's window leaves it time.
    pub(crate) fn days<const W: usize>(schedule: &Schedule<W>, job: u16, dues: &[i32]) -> std::ops::Range<usize> {
        let model = schedule.model;
        let [ready, due] = schedule.window(job, dues);
        let first = model.next_start(ready, model.task(job).duration);
        let last = due - model.task(job).duration;
        if first > last || model.task(job).size == 0 {
            0..0
        } else {
            (first / model.length) as usize..((last / model.length) as usize + 1).min(model.days)
        }
    }

    /// Tries the places on some days that waste least of the technicians' time.
    pub(super) fn place<const W: usize>(
        &mut self,
        schedule: &mut Schedule<W>,
        job: u16,
        days: std::ops::Range<usize>,
        (dues, weights): (&[i32], PlaceWeights),
        rng: &mut Rng,
    ) -> bool {
        let model = schedule.model;
        let task = schedule.model.task(job);
        let mut chance = rng.bits() | 1;
        self.offers.clear();
        for (index, day) in days.clone().zip(&schedule.days[days]) {
            let room = (dues[usize::from(job)] - index as i32 * model.length).min(model.length);
            let mut offer = |team, size: i32, load: i32, more: i32| {
                chance = chance.wrapping_mul(0x9E37_79B9_7F4A_7C15);
                let left = (model.length - load - task.duration) as f32;
                let lost = more * load + (size + more - task.size).max(0) * task.duration;
                let price = lost as f32 + more as f32 * weights.idle * left + LOOSE_FIT * left;
                self.offers.push((price + weights.noise * (chance >> 56) as f32 / 256.0, (index, team)));
            };
            if day.free >= task.size && room >= task.duration {
                offer(None, 0, 0, task.size);
            }
            for (team, number) in day.teams.iter().zip(0..) {
                if team.size > 0 && team.load + task.duration <= model.length && team.size + day.free >= task.size {
                    let deficit = team.have.deficit(&task.need);
                    if deficit <= day.free + EXCHANGED {
                        offer(
                            Some(number),
                            team.size,
                            team.load,
                            deficit.min(day.free.max(1)).max(task.size - team.size),
                        );
                    }
                }
            }
        }
        let mut tries = weights.tries;
        while let Some(at) =
            (0..self.offers.len()).min_by(|&a, &b| self.offers[a].0.total_cmp(&self.offers[b].0)).filter(|_| tries > 0)
        {
            let (_, place) = self.offers.swap_remove(at);
            if self.put(schedule, job, place, dues, true, rng) {
                return true;
            }
            // Only a search for people is dear enough to count.
            tries -= usize::from(self.agenda.iter().all(|entry| entry.1 < i32::MAX));
        }
        false
    }
}
