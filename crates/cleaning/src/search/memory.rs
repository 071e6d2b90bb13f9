//! Who did what in an earlier plan.

use super::Model;
use super::duty::NOBODY;
use crate::Plan;

#[derive(Debug)]
pub(crate) struct Memory {
    /// By task and day, the earlier route, counted from 1; or 0.
    routes: Vec<[u32; 7]>,
    /// For each of those routes, an employee for each week.
    crews: Vec<Vec<u16>>,
    /// What it costs that a visit has another day, or in one week another employee.
    pub(crate) price: i64,
}

impl Memory {
    pub(crate) fn new(model: &Model, plan: &Plan, price: i64) -> Self {
        let (mut routes, mut crews) = (vec![[0; 7]; model.tasks], vec![Vec::new()]);
        for route in &plan.routes {
            let tasks = route.visits.iter().filter_map(|visit| model.task_of(visit));
            tasks.for_each(|task| routes[task as usize][route.day as usize] = crews.len() as u32);
            // Further weeks repeat the earlier ones.
            let known = |week: usize| {
                model.instance.employee_ids.get(route.employees.get(week % route.employees.len().max(1))?)
            };
            crews.push((0..model.weeks).map(|week| known(week).map_or(NOBODY, |it| it as u16)).collect());
        }
        Self { routes, crews, price }
    }

    pub(super) fn crew_of_route(&self, index: usize) -> &[u16] {
        &self.crews[index + 1]
    }

    pub(super) fn days_of(&self, task: u32) -> u8 {
        (0..7).filter(|&day| self.routes[task as usize][day] > 0).map(|day| 1 << day).sum()
    }

    /// The weeks in which a visit is not as it was. A task that is new has none.
    #[inline]
    pub(super) fn changes(&self, site: u32, day: usize, crew: &[u16]) -> i32 {
        match self.routes.get(site as usize) {
            Some(routes) if routes[day] > 0 => {
                self.crews[routes[day] as usize].iter().zip(crew).filter(|(was, is)| was != is).count() as i32
            }
            Some(routes) if *routes != [0; 7] => crew.len() as i32,
            _ => 0,
        }
    }

    /// The share of the earlier visits, in all weeks, that have the same day and employee in a plan.
    pub(crate) fn kept(&self, model: &Model, plan: &Plan) -> f64 {
        let (now, mut same, mut all) = (Self::new(model, plan, 0), 0, 0);
        for (was, is) in self.routes.iter().flatten().zip(now.routes.iter().flatten()).filter(|it| *it.0 > 0) {
            same +=
                self.crews[*was as usize].iter().zip(&now.crews[*is as usize]).filter(|(was, is)| was == is).count();
            all += model.weeks;
        }
        if all == 0 { 1.0 } else { same as f64 / all as f64 }
    }
}
