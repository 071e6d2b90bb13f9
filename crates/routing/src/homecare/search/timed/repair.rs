//! Gives each waiting visit its cheapest place. Two that are tied go in together.

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Rng};

use super::agenda::Agenda;
use super::days::Survey;
use super::places::{Place, Places};
use crate::days;
use crate::linked::{FREE, Tie};

/// The places that are tried for a single visit, those that are paired for each of two, and those of a second try.
const SINGLE: usize = 3;
const PAIRED: usize = 12;
const THOROUGH: usize = 40;
/// The pairs of places that are tried at first.
const PAIRS_TRIED: usize = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct Cheapest {
    /// Each visit with its turn and its favourite nurse, the first last.
    queue: Vec<Waiting>,
    survey: Survey,
    places: [Places; 2],
    trials: Vec<Trial>,
}

#[derive(Clone, Copy, Debug)]
struct Waiting {
    turn: f64,
    task: u32,
    favourite: Option<usize>,
}

/// A place for one visit, or one for each of two, with the task that it follows.
#[derive(Clone, Copy, Debug)]
struct Trial {
    base: f64,
    hope: f64,
    first: [u32; 2],
    second: Option<[u32; 2]>,
}

impl<'a> Repair<Agenda<'a>> for Cheapest {
    fn repair(&mut self, agenda: &mut Agenda<'a>, limit: Limit<Agenda<'a>>, cx: &mut Context) -> Repaired {
        let mut may_lack = agenda.lacked();
        // While visits lack a place, a dearer plan may be the better one.
        let limit = if may_lack > 0 { Limit::none() } else { limit };
        self.line_up(agenda, cx);
        while let Some(next) = self.queue.pop() {
            if !self.insert(agenda, next, limit.room(agenda), cx.rng()) {
                agenda.waiting.push(next.task);
                may_lack -= 1;
            }
            if may_lack < 0 {
                return Repaired::GaveUp;
            }
        }
        Repaired::Whole
    }
}

impl Cheapest {
    /// Places what it can of a whole week, one request after another.
    pub(super) fn complete(&mut self, agenda: &mut Agenda, cx: &mut Context) {
        let mut undated = std::mem::take(&mut agenda.undated);
        cx.rng().shuffle(&mut undated);
        let mut left = Vec::new();
        loop {
            self.line_up(agenda, cx);
            while let Some(next) = self.queue.pop() {
                left.extend((!self.insert(agenda, next, f64::INFINITY, cx.rng())).then_some(next.task));
            }
            if undated.is_empty() || cx.is_overdue() {
                break;
            }
            agenda.undated.extend(undated.pop());
        }
        agenda.waiting = left;
        agenda.undated = undated;
    }

    fn line_up(&mut self, agenda: &mut Agenda, cx: &mut Context) {
        self.queue.clear();
        self.queue.extend(agenda.waiting.drain(..).map(|task| Waiting { turn: 0.0, task, favourite: None }));
        while let Some(request) = agenda.undated.pop() {
            self.date(agenda, request, u8::MAX, cx);
        }
        let network = &agenda.calendar.network;
        let rng = cx.rng();
        // At random, the tied ones first, the earliest first, the latest first, or the farthest first.
        let rule = rng.below(10);
        for Waiting { turn, task, .. } in &mut self.queue {
            let task = network.task(*task);
            *turn = match rule {
                0..4 => rng.unit(),
                4..6 => rng.unit() + task.ties.len() as f64,
                6..8 => rng.unit() - f64::from(task.on_time),
                8 => rng.unit() + f64::from(task.ready),
                _ => rng.unit() + f64::from(network.legs.get(0, task.site)),
            };
        }
        self.queue.sort_unstable_by(|a, b| a.turn.total_cmp(&b.turn));
    }

    /// Chooses the days of a request, and within them those of the requests that follow it.
    fn date(&mut self, agenda: &Agenda, request: u32, open: u8, cx: &mut Context) {
        let calendar = agenda.calendar;
        let (set, favourite) = self.survey.choose(agenda, request, open, cx);
        let tasks = days(set).flat_map(|day| calendar.team(request, day));
        self.queue.extend(tasks.map(|task| Waiting { turn: 0.0, task, favourite }));
        calendar.followers[request as usize].iter().for_each(|&follower| self.date(agenda, follower, set, cx));
    }

    /// A partner that it takes along leaves the queue. Without room for both, it goes in alone only if a lack is allowed.
    fn insert(&mut self, agenda: &mut Agenda, next: Waiting, room: f64, rng: &mut Rng) -> bool {
        let ties = agenda.calendar.network.task(next.task).ties.iter();
        let waiting = ties.filter_map(|tie| Some((*tie, self.queue.iter().position(|other| other.task == tie.other)?)));
        if let Some((tie, at)) = waiting.min_by_key(|(tie, _)| tie.before == FREE || tie.after == FREE) {
            let both = [next, self.queue[at]];
            for most in [PAIRED, THOROUGH].into_iter().take(if room.is_finite() { 1 } else { 2 }) {
                self.pair_up(agenda, both, tie, (most, room), rng);
                if self.take_best(agenda, room) {
                    self.queue.remove(at);
                    return true;
                }
            }
            if room.is_finite() {
                return false;
            }
        }
        for most in [SINGLE, THOROUGH] {
            let places = &mut self.places[0];
            places.begin(most, room);
            places.scan(agenda, next.task, next.favourite, rng);
            let has_more = places.is_full();
            let trial = |place: &Place| Trial {
                base: place.base,
                hope: place.hope,
                first: [next.task, place.after],
                second: None,
            };
            self.trials.clear();
            self.trials.extend(places.list.iter().map(trial));
            if self.take_best(agenda, room) {
                return true;
            }
            if !has_more {
                break;
            }
        }
        false
    }

    /// The most promising pairs among the `most` best places of each.
    fn pair_up(&mut self, agenda: &Agenda, both: [Waiting; 2], tie: Tie, (most, room): (usize, f64), rng: &mut Rng) {
        self.trials.clear();
        let mut left = room;
        for (places, waiting) in self.places.iter_mut().zip(both) {
            places.begin(most, left);
            places.scan(agenda, waiting.task, waiting.favourite, rng);
            let Some(best) = places.list.first() else { return };
            left -= best.hope.max(0.0);
        }
        let kept = if most == THOROUGH { most } else { PAIRS_TRIED };
        let mut bound = room;
        for first in &self.places[0].list {
            for second in &self.places[1].list {
                if first.hope + second.hope >= bound {
                    break;
                }
                let Some(trial) = joint(agenda, both[0].task, tie, [first, second]).filter(|it| it.hope < bound) else {
                    continue;
                };
                self.trials.truncate(kept - 1);
                self.trials.insert(self.trials.partition_point(|other| other.hope <= trial.hope), trial);
                bound = self.trials.get(kept - 1).map_or(bound, |last| last.hope);
            }
        }
    }

    /// Makes the trial that truly costs least, if one costs less than `room`.
    fn take_best(&mut self, agenda: &mut Agenda, mut room: f64) -> bool {
        let mark = agenda.mark();
        let before = agenda.cost_of(agenda.routes.delays());
        let mut best = None;
        for (at, trial) in self.trials.iter().enumerate() {
            if trial.hope >= room {
                break;
            }
            if make(agenda, trial, room) {
                room = trial.base + (agenda.cost_of(agenda.routes.delays()) - before) as f64;
                if self.trials.get(at + 1).is_none_or(|next| next.hope >= room) {
                    return true;
                }
                best = Some(trial);
            }
            agenda.undo_to(mark);
        }
        best.is_some_and(|best| make(agenda, best, f64::INFINITY))
    }
}

/// If it fails, the first of two visits may have been placed.
fn make(agenda: &mut Agenda, trial: &Trial, room: f64) -> bool {
    let ceiling = room - trial.base + agenda.cost_of(agenda.routes.delays()) as f64;
    [trial.first].into_iter().chain(trial.second).all(|[task, after]| {
        let room = ceiling - agenda.cost_of(agenda.routes.delays()) as f64;
        agenda.place(task, after, room)
    })
}

/// Two places at the starts that their tie leaves them.
fn joint(agenda: &Agenda, task: u32, tie: Tie, [first, second]: [&Place; 2]) -> Option<Trial> {
    let routes = &agenda.routes;
    let start = first.start.max(second.start + i64::from(tie.after));
    let other_start = second.start.max(start + i64::from(tie.before));
    let [one, other] =
        [routes.estimate(task, first.after, start)?, routes.estimate(tie.other, second.after, other_start)?];
    let worst = (one.worst.max(other.worst) - routes.delays().worst).max(0);
    let base = first.base + second.base;
    let hope = base + (one.cost + other.cost + agenda.calendar.worst_rate * worst) as f64;
    let shares_route = routes.node(first.after).route == routes.node(second.after).route;
    let leader = agenda.calendar.network.task(if tie.before >= 0 { task } else { tie.other });
    // One nurse needs the time for the first visit before the second is due.
    let most = -i64::from(tie.before.min(tie.after));
    if shares_route && (tie.is_apart || most < leader.service.into()) {
        return None;
    }
    let after = if first.after == second.after && tie.before >= 0 { task } else { second.after };
    Some(Trial { base, hope, first: [task, first.after], second: Some([tie.other, after]) })
}
