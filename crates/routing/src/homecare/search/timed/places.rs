//! The most promising places for a visit.

use metaheur::Rng;

use super::agenda::Agenda;

/// The chance that a place is overlooked.
const BLINK: f64 = 0.01;

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) after: u32,
    pub(super) start: i64,
    /// What it adds but for delays, and with their estimate.
    pub(super) base: f64,
    pub(super) hope: f64,
}

/// The best few, best first.
#[derive(Clone, Debug, Default)]
pub(super) struct Places {
    pub(super) list: Vec<Place>,
    most: usize,
    /// No place that costs this much is wanted.
    bound: f64,
}

impl Places {
    pub(super) fn begin(&mut self, most: usize, bound: f64) {
        self.list.clear();
        self.most = most;
        self.bound = bound;
    }

    pub(super) fn is_full(&self) -> bool {
        self.list.len() == self.most
    }

    #[inline]
    fn offer(&mut self, place: Place) {
        self.list.truncate(self.most - 1);
        self.list.insert(self.list.partition_point(|other| other.hope <= place.hope), place);
        if self.is_full() {
            self.bound = self.list[self.most - 1].hope;
        }
    }

    /// Looks at every route of a visit's day. No loyalty is charged for the `favourite` nurse.
    pub(super) fn scan(&mut self, agenda: &Agenda, task: u32, favourite: Option<usize>, rng: &mut Rng) {
        let calendar = agenda.calendar;
        let site = calendar.network.task(task).site;
        for route in calendar.days[calendar.calls[task as usize].1].clone().filter(|&route| agenda.admits(task, route))
        {
            let nurse = calendar.nurse(route);
            let is_new = agenda.prices.loyalty > 0.0 && favourite != Some(nurse) && !agenda.knows(site, nurse);
            self.scan_route(agenda, task, route, if is_new { agenda.prices.loyalty } else { 0.0 }, rng);
        }
    }

    pub(super) fn scan_route(&mut self, agenda: &Agenda, visit: u32, route: u32, loyalty: f64, rng: &mut Rng) {
        let network = &agenda.calendar.network;
        let routes = &agenda.routes;
        let task = network.task(visit);
        let ready = routes.ready(visit);
        let worst = routes.delays().worst;
        let fixed = loyalty + agenda.price_of_nurse(task.site, route);
        let least = fixed + agenda.price_of_work(route, task.service.into()).unwrap_or(f64::INFINITY);
        let mut next = network.start(route);
        while next != network.end(route) {
            let after = next;
            next = routes.node(after).next;
            let free = routes.end(after);
            let late = free - i64::from(task.on_time);
            if late > 0 && (free > task.due.into() || least + (late * i64::from(task.rate)) as f64 >= self.bound) {
                break;
            }
            let travel = routes.detour(visit, after);
            if least + agenda.prices.time * travel as f64 >= self.bound {
                continue;
            }
            let start = ready.max(free + i64::from(network.legs.get(routes.node(after).site, task.site)));
            let Some(delays) = routes.estimate(visit, after, start) else { continue };
            let Some(work) = agenda.price_of_work(route, travel + i64::from(task.service)) else { continue };
            let base = fixed + work + agenda.prices.time * travel as f64;
            let hope = base + (delays.cost + agenda.calendar.worst_rate * (delays.worst - worst).max(0)) as f64;
            if hope < self.bound && !rng.chance(BLINK) {
                self.offer(Place { after, start, base, hope });
            }
        }
    }
}

impl Agenda<'_> {
    /// What it costs that a route's nurse comes to a site, but for loyalty.
    #[inline]
    fn price_of_nurse(&self, site: u32, route: u32) -> f64 {
        let model = self.calendar.model;
        let nurse = self.calendar.nurse(route);
        let is_unwanted = model.instance.likings[site as usize - 1].prefers_others_to(nurse);
        let moves = model.is_stranger(nurse, site) && !self.has_moved(site);
        (self.calendar.preference * i64::from(is_unwanted)) as f64 + if moves { self.prices.change } else { 0.0 }
    }

    /// What more work on a route adds in overtime and spread. `None` if the day would be too long.
    #[inline]
    fn price_of_work(&self, route: u32, added: i64) -> Option<f64> {
        let shift = self.calendar.model.shifts[self.calendar.nurse(route)];
        let [day, week] = self.work(route);
        let overtime = (day + added - shift.regular).max(0) - (day - shift.regular).max(0);
        let outside = |week: i64| self.prices.outside(week as f64 / f64::from(shift.days.count_ones()));
        let uneven = self.prices.band.map_or(0.0, |_| outside(week + added) - outside(week));
        (day + added <= shift.longest).then_some(self.prices.overtime * overtime as f64 + uneven)
    }
}
