//! The first plan: floor by floor, or from an earlier one.

use metaheur::{Budget, Context, Reversible, Rng};
use metaheur_routing::days;

use super::memory::{Memory, NOBODY};
use super::place::Reach;
use super::{Model, Week};
use crate::Plan;

/// Windows that differ by less than this are taken as equally wide.
const WIDTH_CLASS: i32 = 400_000;
/// What a new duty costs in a first plan, as a share of the longest. Working days are scarce.
const OPENING: f64 = 0.1;

impl<'a> Week<'a> {
    /// Gives each room the pattern that evens out the days, and puts in the visits floor by floor, for all days at once,
    /// so that no day uses up the week's hours.
    pub fn greedy(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        Self::greedy_in(model, &mut Context::new(rng.bits(), Budget::new()))
    }

    pub(crate) fn greedy_in(model: &'a Model<'a>, cx: &mut Context) -> Self {
        let mut week = Self::empty(model);
        week.choose_patterns(model.memory.as_ref());
        week.fill(cx);
        week
    }

    /// Keeps what it can of a plan, and puts in the rest.
    pub(crate) fn near(model: &'a Model<'a>, plan: &Plan, cx: &mut Context) -> Self {
        let memory = &model.memory_of(plan, 0);
        let mut week = Self::empty(model);
        week.choose_patterns(Some(memory));
        let mut order: Vec<_> =
            plan.routes.iter().enumerate().map(|(at, it)| (it.day as usize, memory.crew_of_route(at), it)).collect();
        order.sort_by_key(|&(day, crew, route)| (day, crew, route.visits.first().map(|visit| visit.start)));
        let mut restored = Vec::new();
        for routes in order.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (day, crew, _) = routes[0];
            let trips = routes.iter().map(|it| it.2.visits.iter().filter_map(|visit| model.task_of(visit)).collect());
            let begin =
                routes[0].2.visits.first().map_or(0, |visit| visit.start.0.thousandths().clamp(0, 1 << 30) as i32);
            restored.extend(week.restore(day, crew, begin, trips.collect()));
        }
        // Only now, so that a stand-in is not taken from a duty that could have stayed.
        for index in restored {
            if !week.recruit(index, cx.rng()) {
                week.rollback();
                week.splice(index, 1..week.duties[index].stops.len() - 1, &[]);
            }
            week.commit();
        }
        week.fill(cx);
        week
    }

    /// Makes a duty of the visits that are still wanted and still fit, with those of its crew who can still take it.
    fn restore(&mut self, day: usize, crew: &[u16], begin: i32, trips: Vec<Vec<u32>>) -> Option<usize> {
        let model = self.model;
        let index = self.duties_on(day).find(|&index| !self.duties[index].is_used())?;
        let base = model.base_of(*trips.iter().flatten().next()?);
        let longest = crew
            .iter()
            .filter_map(|&it| model.contracts.get(usize::from(it)))
            .map(|it| it.daily)
            .min()
            .unwrap_or(model.longest_duty);
        let mut sites = Vec::new();
        for trip in trips {
            let wanted = |task: &u32| {
                self.patterns[model.site(*task).room as usize] >> day & 1 == 1 && self.seat((*task, day)).is_none()
            };
            trip.into_iter()
                .filter(|task| wanted(task) && model.base_of(*task) == base)
                .for_each(|task| sites.extend((!sites.contains(&task)).then_some(task)));
            sites.push(base);
        }
        // The whole, or else as much of it as fits.
        let mut pending = Vec::from_iter(Some(0..sites.len()));
        while let Some(part) = pending.pop() {
            let end = self.duties[index].stops.len().max(2) - 1;
            let middle = part.start.midpoint(part.end);
            let first = part.start - usize::from(part.start > 0 && sites[part.start - 1] == base);
            if self.splice(index, end..end, &sites[first..part.end]) && self.duties[index].span.length() <= longest {
                self.commit();
            } else {
                self.rollback();
                pending.extend([middle..part.end, part.start..middle].into_iter().filter(|_| part.len() > 1));
            }
        }
        let first = self.duties[index].sites().next()?;
        for (week, &employee) in crew.iter().enumerate().filter(|it| *it.1 != NOBODY) {
            if self.suits(employee.into(), week, day, self.duties[index].span) {
                self.assign(index, week, employee);
                if self.settle(index, begin - model.travel(base, first)) { self.commit() } else { self.rollback() }
            }
        }
        Some(index)
    }

    /// Neighbours get the same days, in runs of about an hour's work. An earlier plan's days come first.
    fn choose_patterns(&mut self, memory: Option<&Memory>) {
        let model = self.model;
        let work = |room: usize, day| {
            model.rooms[room].tasks.clone().map(|task| i64::from(model.duration(task, day))).sum::<i64>()
        };
        let staff: [i64; 7] = std::array::from_fn(|day| {
            let offered = |week: usize| {
                model
                    .contracts
                    .iter()
                    .filter(|it| it.available[week] >> day & 1 == 1)
                    .map(|it| i64::from(it.daily))
                    .sum()
            };
            (0..model.weeks).map(offered).min().unwrap_or(0)
        });
        let mut rooms: Vec<_> = (0..model.rooms.len()).collect();
        let mut load = [0; 7];
        let mut seen = [0; 7];
        let mut run = i64::MAX;
        rooms.sort_by_key(|&room| (model.rooms[room].patterns.len() > 1, sweep(model, model.rooms[room].tasks.start)));
        for room in rooms {
            if run > model.rooms.len().min(600) as i64 * 100 {
                seen = load;
                run = 0;
            }
            let was =
                memory.map_or(0, |it| model.rooms[room].tasks.clone().fold(0, |set, task| set | it.days_of(task)));
            let rank = |&&set: &&u8| {
                let crowding: f64 = days(set)
                    .map(|day| work(room, day) as f64 * (seen[day] + work(room, day)) as f64 / staff[day].max(1) as f64)
                    .sum();
                ((set & !was).count_ones(), crowding as i64)
            };
            let pattern = model.rooms[room].patterns.iter().min_by_key(rank).copied().unwrap_or(0);
            days(pattern).for_each(|day| load[day] += work(room, day));
            run += work(room, 0);
            self.set_pattern(room as u32, pattern);
        }
        self.commit();
    }

    /// It takes seconds in a large hospital, so a stop may leave visits without a place.
    fn fill(&mut self, cx: &mut Context) {
        self.take_stock();
        let model = self.model;
        let mut jobs = std::mem::take(&mut self.unplaced);
        let width = |task: u32| (model.site(task).due - model.site(task).ready) / WIDTH_CLASS;
        jobs.sort_by_cached_key(|&(task, day)| {
            (model.site(task).spot.floor, width(task), model.site(task).due, sweep(model, task), 6 - day)
        });
        let opening = (OPENING * f64::from(model.longest_duty)) as i32;
        let reach = Reach { neighbours: 12, content: 3000, duties: 30, opening, blink: usize::MAX };
        for (count, job) in jobs.into_iter().enumerate() {
            if count % 64 == 0 && cx.is_overdue() {
                break;
            }
            let rng = cx.rng();
            if self.place(job, &[], reach, rng).is_some_and(|place| self.put(job, place, rng)) {
                self.commit()
            } else {
                self.rollback()
            }
            if self.seat(job).is_none() || rng.chance(0.1) {
                for _ in 0..10 {
                    self.reshuffle_for_free(rng);
                }
            }
        }
        self.take_stock();
    }
}

/// Floor by floor, and on each along a curve that keeps neighbours together.
fn sweep(model: &Model, task: u32) -> (u16, u64) {
    let spot = model.site(task).spot;
    let [x, y] = spot.place.map(|at| (i64::from(at) + (1 << 30)) as u64);
    (spot.floor, (0..31).map(|bit| (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1)).sum())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use metaheur::Solution;

    use super::*;

    #[test]
    fn an_overdue_first_plan_is_given_up() {
        let instance = crate::Generator::new().rooms(30).generate(1).unwrap();
        let model = Model::until(&instance, || true);
        let cx = &mut Context::new(0, Budget::new().time(Duration::ZERO));
        assert_eq!(Week::greedy(&model, cx.rng()).cost()[0], 0, "neighbours are a help, and no need");
        while !cx.is_overdue() {}
        let week = Week::greedy_in(&model, cx);
        assert!(week.plan().routes.is_empty() && week.cost()[0] > 0);
    }
}
