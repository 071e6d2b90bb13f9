//! The perturbation.

use std::cmp::Reverse;

use metaheur::{Context, Lex, Perturbation, Reversible};

use super::moves::nurses_of;
use crate::engine::Node;
use crate::homecare::parameters::{GEOMETRIC, REMOVED};
use crate::homecare::search::{Week, days, route_at};

/// Removes some patients, most likely those with the most nurses, and puts their visits back in that order where they cost
/// least. It reads the parameters `removed` and `geometric`.
#[derive(Clone, Debug, Default)]
pub struct Reinsertion(());

impl Reinsertion {
    /// The perturbation.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Week<'_>> for Reinsertion {
    fn perturb(&mut self, week: &mut Week, cx: &mut Context) {
        week.commit();
        let removed = draw_patients(week, cx);
        removed.iter().for_each(|&patient| week.unbook_patient(patient));
        for patient in removed {
            if cx.should_stop() {
                return week.rollback();
            }
            for &request in &week.model.requests_of[patient as usize] {
                reinsert(week, request);
            }
        }
        week.commit();
    }
}

fn draw_patients(week: &Week, cx: &mut Context) -> Vec<Node> {
    let mut ranked = week.model.patients.clone();
    cx.rng().shuffle(&mut ranked);
    ranked.sort_by_cached_key(|&patient| Reverse(nurses_of(week, patient).len()));
    let count = (cx.value(REMOVED) * ranked.len() as f64).ceil() as usize;
    let rate = -(1.0 - cx.value(GEOMETRIC)).ln();
    (0..count).map(|_| ranked.remove((cx.rng().exponential() / rate) as usize % ranked.len())).collect()
}

/// Books a request on the days, and with the nurses, that cost least.
fn reinsert(week: &mut Week, request: u32) {
    let patterns = &week.model.job(request).patterns;
    let open = patterns.iter().fold(0, |open, set| open | set);
    let mut offers = [(Lex([0, 0]), 0); 7];
    for day in days(open) {
        offers[day] = cheapest_route(week, request, day).unwrap_or(offers[day]);
    }
    let cheapest = patterns.iter().min_by_key(|&&set| days(set).map(|day| offers[day].0).sum::<Lex<2>>());
    for day in cheapest.into_iter().flat_map(|&set| days(set)) {
        week.book(offers[day].1, request);
    }
}

/// Among all nurses, with what it adds: the time beyond the nurse's limit, and then the cost of travel and overtime.
fn cheapest_route(week: &Week, request: u32, day: usize) -> Option<(Lex<2>, usize)> {
    let model = week.model;
    let job = model.job(request);
    let [travel, surcharge, _] = model.weights;
    let offer = |nurse: usize| {
        let route = route_at(nurse, day);
        let shift = model.shifts[nurse];
        let detour = i64::from(week.cheapest(route, job.node).0);
        let time = week.routes[route].time;
        let beyond = |limit: i64| (time + detour + job.duration - limit).max(0) - (time - limit).max(0);
        (Lex([beyond(shift.longest), travel * detour + surcharge * beyond(shift.regular)]), route)
    };
    let able = (0..model.shifts.len()).filter(|&nurse| model.works(nurse, day) && model.is_qualified(nurse, request));
    able.map(offer).min()
}
