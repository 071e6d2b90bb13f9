//! From a plan to the cars' rounds, and back.

use metaheur::{Context, Reversible};
use metaheur_files::Decimal;

use super::layout::Layout;
use super::prices::Prices;
use super::repair::Paying;
use super::team::Team;
use crate::{Plan, Route, Visit};

impl<'a> Team<'a> {
    /// With those of a plan's visits that keep the rules in their order, or else with the visits that pay.
    pub(super) fn starting_from(layout: &'a Layout<'a>, plan: Option<&Plan>, cx: &mut Context) -> Self {
        let mut team = Self::empty(layout);
        for night in 0..layout.nights.len() {
            plan.into_iter().for_each(|plan| team.follow(plan, night));
            if (plan.is_none() || team.visits() == 0) && !cx.is_overdue() {
                Paying::default().complete(&mut team, night, cx.rng());
            }
        }
        team.prices = Prices::fitted(&team);
        team.commit();
        team
    }

    /// Of nights that are alike, the first one's routes count.
    fn follow(&mut self, plan: &Plan, night: usize) {
        let model = self.layout.model;
        let night = &self.layout.nights[night];
        let instance = model.instance;
        let open = instance.problem().periods[night.periods[0]].hours[0].0;
        let mut visits = Vec::new();
        for route in plan.routes.iter().filter(|route| instance.period_ids.get(&route.period) == Some(night.periods[0]))
        {
            let car = route.car.as_ref().map(|id| instance.car_ids.get(id));
            let Some(at) = night.shift.cars.iter().position(|own| car.is_none_or(|car| car == Some(own.0))) else {
                continue;
            };
            visits.extend(route.visits.iter().filter_map(|visit| {
                let job = night.shift.job_of(model, instance.request_ids.get(&visit.request)?)?;
                Some(((visit.start.0 - open).thousandths(), night.calls.start + job, night.routes.start + at as u32))
            }));
        }
        visits.sort_by_key(|visit| visit.0);
        visits.into_iter().for_each(|(start, call, route)| _ = self.append(call, route, start));
    }

    pub(super) fn plan(&self) -> Plan {
        let problem = self.layout.model.instance.problem();
        let mut routes = Vec::new();
        for night in &self.layout.nights {
            for (&period, (route, &(car, ..))) in night
                .periods
                .iter()
                .flat_map(|it| std::iter::repeat(it).zip(night.routes.clone().zip(&night.shift.cars)))
            {
                let visit = |task: u32| {
                    let request = &problem.requests[self.layout.call(self.layout.call_of[task as usize]).job.request];
                    Visit::new(
                        &request.id,
                        problem.periods[period].hours[0].0 + Decimal::from_thousandths(self.routes.start(task)),
                    )
                };
                let route = Route::new(&problem.periods[period].id, self.routes.tasks(route).map(visit).collect());
                routes.push((period, Route { car: problem.cars.get(car).map(|car| car.id.clone()), ..route }));
            }
        }
        routes.sort_by_key(|route| route.0);
        let routes = routes.into_iter().map(|route| route.1).filter(|route| !route.visits.is_empty());
        Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(routes.collect()) }
    }
}
