//! Ways to take visits out of a timed week.

use metaheur::{Context, Destroy, Rng};

use super::agenda::Agenda;

/// The mean number of visits that strings take out, and the longest string.
const REMOVED: f64 = 5.0;
const LONGEST: usize = 6;
/// The chance that a visit takes along those that it is tied to.
const TIED: f64 = 0.7;
/// The chance that only visits at about the same time are taken, and the least that counts as such, in thousandths of a minute.
const NEAR_IN_TIME: f64 = 0.5;
const REACH: f64 = 40_000.0;
/// The most patients whose weeks are planned anew.
const PATIENTS: usize = 3;

impl Agenda<'_> {
    /// A visit that has a day. One without a place is likelier, since room must be made for it.
    fn seed(&self, rng: &mut Rng) -> Option<u32> {
        let network = &self.calendar.network;
        let waiting = rng.choose(&self.waiting).copied().filter(|_| rng.chance(0.5));
        let mut tasks = (0..100).map(|_| rng.below(network.size().max(1) as usize) as u32);
        waiting.or_else(|| {
            tasks.find(|&task| task < network.size() && network.is_visit(task) && self.routes.is_placed(task))
        })
    }

    /// A site, and then its neighbours.
    fn around(&self, site: u32) -> impl Iterator<Item = u32> {
        [site].into_iter().chain(self.calendar.model.neighbours[site as usize].iter().copied())
    }

    /// The placed visits at a site on a day.
    fn visits_at(&self, site: u32, day: usize) -> impl Iterator<Item = u32> {
        let requests = self.calendar.model.requests_of[site as usize].iter();
        requests.flat_map(move |&request| self.calendar.team(request, day)).filter(|&task| self.routes.is_placed(task))
    }

    fn send_waiting(&mut self, visits: &[u32]) {
        if self.take_out(visits) {
            self.waiting.extend(visits);
        }
    }
}

/// Strings of visits on neighbouring routes of one day (Christiaens and Vanden Berghe, 2020).
#[derive(Clone, Debug, Default)]
pub(super) struct Strings {
    taken: Vec<u32>,
    routes: Vec<u32>,
    route: Vec<u32>,
}

impl Destroy<Agenda<'_>> for Strings {
    fn destroy(&mut self, agenda: &mut Agenda, cx: &mut Context) {
        let rng = cx.rng();
        let Some(seed) = agenda.seed(rng) else { return };
        let network = &agenda.calendar.network;
        let day = agenda.calendar.calls[seed as usize].1;
        let longest = rng.between(1, LONGEST);
        let strings = 1 + (rng.unit() * 4.0 * REMOVED / (1.0 + longest as f64)) as usize;
        // Where windows are narrow, a neighbour in space that is none in time makes no room.
        let reach = if rng.chance(NEAR_IN_TIME) { (REACH * (1.0 + rng.exponential())) as u64 } else { u64::MAX };
        let is_near = |&task: &u32| agenda.routes.start(task).abs_diff(agenda.routes.start(seed)) <= reach;
        self.taken.clear();
        self.routes.clear();
        for visit in agenda.around(network.task(seed).site).flat_map(|site| agenda.visits_at(site, day)).filter(is_near)
        {
            let route = agenda.routes.node(visit).route;
            if !self.routes.contains(&route) {
                self.routes.push(route);
                self.cut(agenda, visit, longest, rng);
            }
            if self.routes.len() == strings {
                break;
            }
        }
        let takes_tied = rng.chance(TIED);
        for at in (0..self.taken.len()).filter(|_| takes_tied) {
            for tie in network.task(self.taken[at]).ties.iter().filter(|tie| agenda.routes.is_placed(tie.other)) {
                self.taken.extend((!self.taken.contains(&tie.other)).then_some(tie.other));
            }
        }
        agenda.send_waiting(&self.taken);
    }
}

impl Strings {
    fn cut(&mut self, agenda: &Agenda, visit: u32, longest: usize, rng: &mut Rng) {
        self.route.clear();
        self.route.extend(
            agenda.routes.tasks(agenda.routes.node(visit).route).filter(|&it| agenda.calendar.network.is_visit(it)),
        );
        let length = rng.between(1, longest.min(self.route.len()));
        let position = self.route.iter().position(|&task| task == visit).unwrap_or(0);
        let first = position.saturating_sub(rng.below(length)).min(self.route.len() - length);
        self.taken.extend(&self.route[first..first + length]);
    }
}

/// All visits of a few neighbouring patients, whose days and nurses are then chosen anew.
#[derive(Clone, Debug, Default)]
pub(super) struct Patients {
    sites: Vec<u32>,
    taken: Vec<u32>,
}

impl Destroy<Agenda<'_>> for Patients {
    fn destroy(&mut self, agenda: &mut Agenda, cx: &mut Context) {
        let rng = cx.rng();
        let Some(seed) = agenda.seed(rng) else { return };
        let calendar = agenda.calendar;
        let mut near = agenda.around(calendar.network.task(seed).site);
        self.sites.clear();
        self.sites.extend(near.next());
        let others = rng.below(PATIENTS);
        self.sites.extend(near.filter(|_| rng.chance(0.4)).take(others));
        self.taken.clear();
        self.taken.extend(
            self.sites
                .iter()
                .flat_map(|&site| (0..7).map(move |day| (site, day)))
                .flat_map(|(site, day)| agenda.visits_at(site, day)),
        );
        if agenda.take_out(&self.taken) {
            agenda.waiting.retain(|&task| !self.sites.contains(&calendar.network.task(task).site));
            agenda.undated.retain(|&request| !self.sites.contains(&calendar.model.job(request).node));
            let requests = self.sites.iter().flat_map(|&site| &calendar.model.requests_of[site as usize]);
            agenda.undated.extend(requests.filter(|&&request| calendar.leads(request)));
        }
    }
}

/// Two nurses swap the rest of their day from some time on, or their whole days. What the other may not do, or has no time for, waits.
#[derive(Clone, Debug, Default)]
pub(super) struct HandOver {
    taken: Vec<u32>,
    /// Each of those visits with its new route, in the order of their starts.
    moves: Vec<(i64, u32, u32)>,
}

impl Destroy<Agenda<'_>> for HandOver {
    fn destroy(&mut self, agenda: &mut Agenda, cx: &mut Context) {
        let rng = cx.rng();
        let Some(seed) = agenda.seed(rng).filter(|&seed| agenda.routes.is_placed(seed)) else { return };
        let Some([one, other]) = self.routes(agenda, seed, rng) else { return };
        let network = &agenda.calendar.network;
        let from = if rng.chance(0.15) { 0 } else { agenda.routes.start(seed) + rng.below(2) as i64 };
        self.moves.clear();
        for (old, new) in [(one, other), (other, one)] {
            let visits = agenda.routes.tasks(old).filter(|&task| network.is_visit(task));
            self.moves.extend(visits.map(|task| (agenda.routes.start(task), task, new)).filter(|it| it.0 >= from));
        }
        self.moves.sort_by_key(|it| it.0);
        self.taken.clear();
        self.taken.extend(self.moves.iter().map(|it| it.1));
        if !agenda.take_out(&self.taken) {
            return;
        }
        let first = rng.below(self.moves.len().max(1)).min(rng.below(3));
        for (at, &(start, task, route)) in self.moves.iter().enumerate() {
            // The first few are left to the repair, which then joins the ends well.
            if at < first || !agenda.append(task, route, Some(start)) {
                agenda.waiting.push(task);
            }
        }
    }
}

impl HandOver {
    /// The seed's route, and mostly that of a neighbour.
    fn routes(&self, agenda: &Agenda, seed: u32, rng: &mut Rng) -> Option<[u32; 2]> {
        let own = agenda.routes.node(seed).route;
        let day = agenda.calendar.calls[seed as usize].1;
        let all = &agenda.calendar.days[day];
        let visits = agenda.around(agenda.routes.node(seed).site).flat_map(|site| agenda.visits_at(site, day));
        let mut near = visits
            .map(|task| agenda.routes.node(task).route)
            .filter(|&route| route != own && agenda.admits(seed, route));
        let near = near.nth((4.0 * rng.exponential()) as usize).filter(|_| rng.chance(0.8));
        Some([own, near.unwrap_or_else(|| all.start + rng.below(all.len()) as u32)]).filter(|[one, other]| one != other)
    }
}
