//! The search for a problem with clock times: ruin and recreate on linked routes, under annealing.

mod agenda;
mod calendar;
mod days;
mod places;
mod plans;
mod repair;
mod ruin;

use metaheur::accept::Metropolis;
use metaheur::lns::Pricing;
use metaheur::{Context, Lns, Price, Restarts};

pub(crate) use self::agenda::Agenda;
pub(crate) use self::calendar::Calendar;
use self::repair::Cheapest;
use self::ruin::{HandOver, Patients, Strings};
use super::tuned::typical_leg;
use super::{Prices, Rates};

/// The first and last temperature, in typical legs and in prices of loyalty.
const HOT: f64 = 3.0;
const HOT_LOYALTY: f64 = 0.3;
const COLD: f64 = 0.07;
const COLD_LOYALTY: f64 = 0.02;
/// An annealing run has as many iterations as the visits squared, over this.
const RUN_DIVISOR: u64 = 25;
/// The steps of a batch, and the batches of an iteration.
const STEPS: u64 = 100;
const BATCHES: u64 = 10;

pub(crate) fn tuned<'a>(calendar: &Calendar, rates: Rates) -> Lns<'a, Agenda<'a>, Price> {
    let model = calendar.model;
    let prices = Prices { loyalty: rates.loyalty, ..Prices::new(model) };
    let leg = typical_leg(model) * prices.time.max(prices.overtime / 10.0);
    let hot = (HOT * leg + HOT_LOYALTY * prices.loyalty).max(1.0);
    let cold = (COLD * leg + COLD_LOYALTY * prices.loyalty).max(0.1);
    // A small problem is better served by several annealing runs than by one long one.
    let length = (model.instance.visits() as u64).pow(2).div_ceil(RUN_DIVISOR).max(3);
    let restarts = Restarts::new((hot * rates.heat).max(cold), cold).length(length).continuing();
    let has_week = calendar.days.iter().filter(|routes| !routes.is_empty()).count() > 1;
    Lns::priced(Steering(prices), Metropolis)
        .destroy("Strings", Strings::default())
        .destroy("Patients", Patients::default())
        .destroy("HandOver", HandOver::default())
        .reweigh("Patients", if has_week { 0.4 } else { 0.05 })
        .reweigh("HandOver", 0.15)
        .repair("Cheapest", Cheapest::default())
        .batches(BATCHES, STEPS)
        .restarts(restarts)
}

struct Steering(Prices);

impl<'a> Pricing<Agenda<'a>> for Steering {
    type Price = Price;

    fn price(&self, agenda: &Agenda) -> Price {
        Price::new(agenda.lacking(), self.0.of_totals(agenda.totals(), agenda.mean_days()))
    }

    fn bound(&self, agenda: &Agenda) -> Price {
        self.price(agenda).amount().into()
    }

    fn adapt(&mut self, agenda: &mut Agenda, _: &mut Context) {
        self.0.follow(agenda.calendar.model, false, agenda.mean_days());
        agenda.prices = self.0;
    }
}
