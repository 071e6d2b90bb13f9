//! The iterated local search of Galvani, Ramalhinho and Malucelli.

mod construct;
mod moves;

use std::cmp::Reverse;

pub(super) use construct::construct;
use metaheur::accept::Always;
use metaheur::{Context, Ils, Reversible, Solution, Strategy};

use super::parameters::{GEOMETRIC, REMOVED};
use super::search::{Inserter, Prices, Week};

const ROUNDS: usize = 15;
const BALANCING_MOVES: usize = 50;

/// `watch` sees the end of each local search.
pub(super) fn search<'a>(mut watch: impl FnMut(&Week<'a>) + Send) -> impl Strategy<Week<'a>> + Send {
    let descent = move |week: &mut Week<'a>, cx: &mut Context| {
        let before = week.cost();
        local_search(week, cx);
        watch(week);
        week.cost() < before
    };
    Ils::new(descent, perturb, Always)
}

fn local_search(week: &mut Week, cx: &mut Context) {
    for _ in 0..ROUNDS {
        let before = week.totals;
        while !cx.should_stop() && moves::shorten_longest_tour(week) {}
        for _ in 0..BALANCING_MOVES {
            if cx.should_stop() || !moves::relieve_busiest_nurse(week) {
                break;
            }
        }
        for &patient in &week.model.patients {
            moves::join_most_frequent_nurse(week, patient);
            moves::join_least_busy_nurse(week, patient);
        }
        week.commit();
        if week.totals == before || cx.should_stop() {
            return;
        }
    }
}

/// Removes a fifth of the patients, most likely those with the most nurses, and puts their visits back in that order
/// where they take least time.
fn perturb(week: &mut Week, cx: &mut Context) {
    let (share, geometric) = (cx.value(REMOVED), cx.value(GEOMETRIC));
    let (mut ranked, rng) = (week.model.patients.clone(), cx.rng());
    rng.shuffle(&mut ranked);
    ranked.sort_by_cached_key(|&patient| Reverse(moves::nurses_of(week, patient).len()));
    let count = (share * ranked.len() as f64).ceil() as usize;
    let draw = |_| ranked.remove((rng.exponential() / -(1.0 - geometric).ln()) as usize % ranked.len());
    let removed: Vec<_> = (0..count).map(draw).collect();
    removed.iter().for_each(|&patient| week.unbook_patient(patient));
    let (mut inserter, mut prices) = (Inserter::default(), Prices::new(week.model));
    prices.loyalty = 0.0;
    week.commit();
    for patient in removed {
        inserter.complete(week, patient, false, &prices, rng);
        week.commit();
    }
}
