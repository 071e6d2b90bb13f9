//! Chooses a request's days, and the nurse who should make most of its visits.

use metaheur::Context;

use super::agenda::Agenda;
use super::places::Places;
use crate::days;
use crate::homecare::parameters::NOISE;

/// The price of a day without a place. It only ranks the sets of days.
const NO_PLACE: f64 = 1e30;

#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    places: Places,
    /// By nurse and day, the price of her best place but for loyalty.
    prices: Vec<[f64; 7]>,
}

impl Survey {
    /// One of the sets of days that lie within `open`, and the nurse with whom it is cheapest, if loyalty counts.
    pub(super) fn choose(&mut self, agenda: &Agenda, request: u32, open: u8, cx: &mut Context) -> (u8, Option<usize>) {
        let calendar = agenda.calendar;
        let patterns = calendar.patterns[request as usize].iter().copied().filter(|days| days & !open == 0);
        let all = patterns.clone().fold(0, |all, days| all | days);
        let loyalty = agenda.prices.loyalty;
        if patterns.clone().count() == 1 && (loyalty == 0.0 || all.is_power_of_two()) {
            return (all, None);
        }
        self.look(agenda, request, all, cx);
        let site = calendar.model.job(request).node;
        let meeting = |nurse| if agenda.knows(site, nurse) { 0.0 } else { loyalty };
        let nurses = || self.prices.iter().enumerate();
        let anyone: [f64; 7] =
            std::array::from_fn(|day| nurses().map(|(nurse, own)| own[day] + meeting(nurse)).fold(NO_PLACE, f64::min));
        let noise = [(); 7].map(|()| cx.value(NOISE) * cx.temperature() * cx.rng().unit());
        let choices = nurses().flat_map(|(nurse, own)| {
            let price =
                move |set| meeting(nurse) + days(set).map(|day| own[day].min(anyone[day]) + noise[day]).sum::<f64>();
            patterns.clone().map(move |set| (price(set), set, nurse))
        });
        let best = choices.min_by(|a, b| a.0.total_cmp(&b.0));
        match best.filter(|best| best.0 < NO_PLACE) {
            Some((_, set, nurse)) => (set, Some(nurse)),
            // Where none fits now, another may once others have made way.
            None => (cx.rng().choose(&patterns.collect::<Vec<_>>()).copied().unwrap_or(0), None),
        }
    }

    fn look(&mut self, agenda: &Agenda, request: u32, set: u8, cx: &mut Context) {
        let calendar = agenda.calendar;
        self.prices.clear();
        self.prices.resize(calendar.model.shifts.len(), [NO_PLACE; 7]);
        for day in days(set) {
            let task = calendar.team(request, day).start;
            let mut bound = f64::INFINITY;
            for route in calendar.days[day].clone().filter(|&route| agenda.admits(task, route)) {
                self.places.begin(1, bound);
                self.places.scan_route(agenda, task, route, 0.0, cx.rng());
                let Some(best) = self.places.list.first() else { continue };
                self.prices[calendar.nurse(route)][day] = best.hope;
                bound = bound.min(best.hope + agenda.prices.loyalty);
            }
        }
    }
}
