//! The calls with which an operator outside the crate reads and changes a week. None can break a rule.

use metaheur::{Reversible, Rng};
use metaheur_files::Weekday;
use metaheur_routing::days;

use super::place::{Place, Reach};
use super::week::Job;
use super::{Ruin, Week};

/// Beside the neighbours, and through every duty that has time left.
const EVERYWHERE: Reach = Reach { neighbours: 6, content: i32::MIN, duties: usize::MAX, opening: 0, blink: usize::MAX };

impl Week<'_> {
    /// The number of rooms.
    pub fn rooms(&self) -> usize {
        self.model.rooms.len()
    }

    /// A room's tasks.
    pub fn tasks(&self, room: usize) -> std::ops::Range<usize> {
        self.model.rooms.get(room).map_or(0..0, |room| room.tasks.start as usize..room.tasks.end as usize)
    }

    /// A room's days. It has none while it is undecided.
    pub fn days(&self, room: usize) -> impl Iterator<Item = Weekday> + Clone + use<> {
        weekdays(self.patterns.get(room).copied().unwrap_or(0))
    }

    /// The sets of days that a room may have.
    pub fn patterns(&self, room: usize) -> impl Iterator<Item = Vec<Weekday>> {
        self.model.rooms.get(room).into_iter().flat_map(|room| &room.patterns).map(|&set| weekdays(set).collect())
    }

    /// For each duty of a day, its tasks in order.
    pub fn duties(&self, day: Weekday) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let used = self.duties[self.duties_on(day as usize)].iter().filter(|duty| duty.is_used());
        used.map(|duty| duty.sites().filter(|&site| self.model.is_task(site)).map(|task| task as usize))
    }

    /// Up to 40 tasks that could come next to one, the likeliest first.
    pub fn neighbours(&self, task: usize) -> impl Iterator<Item = usize> + Clone {
        self.model.neighbours.get(task).into_iter().flatten().map(|&task| task as usize)
    }

    /// The visits in no duty, those taken out since the last commit first.
    pub fn unplaced(&self) -> impl Iterator<Item = (usize, Weekday)> + Clone {
        self.ruined.removed.iter().chain(&self.unplaced).map(|&(task, day)| (task as usize, Weekday::ALL[day]))
    }

    /// The rooms whose days this step has left to the repair. A commit gives them their first pattern.
    pub fn undecided(&self) -> impl Iterator<Item = usize> + Clone {
        self.ruined.undecided.iter().map(|&room| room as usize)
    }

    /// Takes a visit out of its duty, and returns whether it did. In the rare case that the duty breaks a rule without it,
    /// it takes back all changes since the last commit.
    pub fn remove(&mut self, task: usize, day: Weekday) -> bool {
        let Some((duty, at)) = self.job(task, day).and_then(|job| self.seat(job)) else { return false };
        let holds = Ruin::new().cut(self, duty, at..at + 1, true);
        self.unless_broken(holds)
    }

    /// Gives a room another of its [patterns](Self::patterns), by position, and returns whether it did. The visits of the
    /// new days are then unplaced. Those of the old ones go as by [`remove`](Self::remove).
    pub fn set_days(&mut self, room: usize, pattern: usize) -> bool {
        let model = self.model;
        let Some(&new) = model.rooms.get(room).and_then(|room| room.patterns.get(pattern)) else { return false };
        let holds = Ruin::new().change_days(self, room as u32, new);
        self.ruined.undecided.retain(|&other| other as usize != room);
        self.unless_broken(holds)
    }

    /// About what an unplaced visit adds to one week at its best place, in thousandths of a minute, if it has one.
    pub fn cheapest(&self, task: usize, day: Weekday, rng: &mut Rng) -> Option<i64> {
        self.best_place(self.job(task, day)?, rng).map(|place| place.price.into())
    }

    /// Puts it there, and returns whether it did. In the rare case that a new duty then finds no staff, it takes back all
    /// changes since the last commit.
    pub fn insert(&mut self, task: usize, day: Weekday, rng: &mut Rng) -> bool {
        let Some(job) = self.job(task, day) else { return false };
        let Some(place) = self.best_place(job, rng) else { return false };
        self.strike_off(job);
        let holds = self.put(job, place, rng);
        self.unless_broken(holds)
    }

    /// Takes a visit off the lists of those that lack a place.
    pub(super) fn strike_off(&mut self, job: Job) {
        self.ruined.removed.retain(|other| *other != job);
        if self.unplaced.contains(&job) {
            self.edit_unplaced().retain(|other| *other != job);
        }
    }

    fn best_place(&self, job: Job, rng: &mut Rng) -> Option<Place> {
        let is_unplaced = self.ruined.removed.contains(&job) || self.unplaced.contains(&job);
        is_unplaced.then(|| self.place(job, &self.ruined.gaps, EVERYWHERE, rng))?
    }

    fn unless_broken(&mut self, holds: bool) -> bool {
        if !holds {
            self.rollback();
        }
        holds
    }

    fn job(&self, task: usize, day: Weekday) -> Option<Job> {
        (task < self.model.tasks).then_some((task as u32, day as usize))
    }
}

fn weekdays(set: u8) -> impl Iterator<Item = Weekday> + Clone {
    days(set).map(|day| Weekday::ALL[day])
}
