//! Ruin and recreate in one scenario, or around the same customer in all, so that promises can move.

use metaheur::lns::{Limit, Repaired, rebuild};
use metaheur::{Context, Destroy, Perturbation, Repair, Reversible, Rng};

use super::Days;
use crate::engine::{self, Cheapest, Node, Refill};

/// The share of the steps that change all scenarios.
pub(super) const JOINT: f64 = 0.35;

/// Takes strings of visits out of neighbouring routes.
#[derive(Clone, Debug)]
pub struct Strings {
    strings: engine::Strings,
    is_joint: bool,
    /// The scenarios in the order of this step, which changes the first or all.
    order: Vec<usize>,
}

impl Strings {
    /// Some ten visits of one scenario.
    pub fn of_one() -> Self {
        Self { strings: engine::Strings::new().size(10), is_joint: false, order: Vec::new() }
    }

    /// Some four visits of each scenario, around the same customer.
    pub fn of_all() -> Self {
        Self { strings: engine::Strings::new().size(4), is_joint: true, order: Vec::new() }
    }

    /// Returns false if the rest breaks a rule.
    fn ruin(&mut self, days: &mut Days, day: usize, seed: Node, rng: &mut Rng) -> bool {
        let was_changed = days.changed.contains(&day);
        days.touch(day);
        let routes = &mut days.routes[day];
        if !self.strings.apply(routes, seed, rng) {
            return false;
        }
        // Another operator may have put in a visit that the last commit did not have.
        let newer = if was_changed { &routes.removed[..] } else { &[] };
        let old = routes.changes().flat_map(|it| it.0.customers()).chain(newer.iter().copied());
        days.timetable.replace(day, old, routes.changes().map(|it| it.1.customers()))
    }
}

impl Destroy<Days<'_>> for Strings {
    fn destroy(&mut self, days: &mut Days, cx: &mut Context) {
        let rng = cx.rng();
        let count = days.routes.len();
        if self.order.len() != count {
            self.order = (0..count).collect();
        }
        let changed = if self.is_joint { count } else { 1 };
        (0..changed).for_each(|at| self.order.swap(at, rng.between(at, count - 1)));
        let Some(seed) = days.routes[self.order[0]].seed(rng) else { return };
        if !(0..changed).all(|at| self.ruin(days, self.order[at], seed, rng)) {
            days.rollback();
        }
    }
}

/// It repairs the scenarios that the step has changed, and takes only places that leave promises possible.
impl<'a> Repair<Days<'a>> for Cheapest {
    fn repair(&mut self, days: &mut Days<'a>, limit: Limit<Days<'a>>, cx: &mut Context) -> Repaired {
        let was_whole = days.routes.iter().all(|routes| routes.were_unplaced() == 0);
        let mut refill = Refill::new(limit, was_whole, cx.rng());
        for at in 0..days.changed.len() {
            if self.refill(days, days.changed[at], &mut refill, cx.rng()) == Repaired::GaveUp {
                return Repaired::GaveUp;
            }
        }
        Repaired::Whole
    }
}

/// Either kind of [`Strings`] and [`Cheapest`] as one perturbation.
#[derive(Clone, Debug)]
pub struct RuinStrings {
    strings: [Strings; 2],
    cheapest: Cheapest,
}

impl RuinStrings {
    /// As the tuned method does it.
    pub fn new() -> Self {
        Self { strings: [Strings::of_one(), Strings::of_all()], cheapest: Cheapest::new() }
    }
}

impl Default for RuinStrings {
    fn default() -> Self {
        Self::new()
    }
}

impl Perturbation<Days<'_>> for RuinStrings {
    fn perturb(&mut self, days: &mut Days, cx: &mut Context) {
        let strings = &mut self.strings[usize::from(cx.rng().chance(JOINT))];
        rebuild(days, strings, &mut self.cheapest, cx);
    }
}
