//! The nurses that an insertion looks at.

use metaheur::Rng;

use super::{Week, day_of, days, nurse_of};
use crate::engine::Node;

/// The most nurses from the patient and the ruin; the neighbours looked at; and their nurses for each day.
const OWN: usize = 8;
const NEAR: usize = 20;
const EACH_DAY: i32 = 2;
/// The most nurses that are priced side by side.
pub(super) const LANES: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Candidates {
    pub(super) nurses: Vec<usize>,
}

impl Candidates {
    fn add(&mut self, nurse: usize) -> bool {
        let is_new = self.nurses.len() < LANES && !self.nurses.contains(&nurse);
        self.nurses.extend(is_new.then_some(nurse));
        is_new
    }

    /// All nurses if they are few. Else the patient's own, those of the routes just ruined, the neighbours' on each of
    /// the `wanted` days, and one at random.
    pub(super) fn near(&mut self, week: &Week, node: Node, wanted: u8, rng: &mut Rng) {
        let model = week.model;
        let staff = week.model.shifts.len();
        self.nurses.clear();
        if staff <= LANES {
            return self.nurses.extend(0..staff);
        }
        let own =
            week.visits_of(node).map(|(_, route)| nurse_of(route)).chain(model.familiar[node as usize].iter().copied());
        for nurse in own.chain([rng.below(staff)]).chain(week.routes.touched().iter().map(|&it| nurse_of(it))) {
            if self.nurses.len() < OWN {
                self.add(nurse);
            }
        }
        let mut found = [0; 8];
        let mut wanted = wanted;
        for &other in model.neighbours[node as usize].iter().take(NEAR) {
            for (_, route) in week.visits_of(other) {
                if wanted >> day_of(route) & 1 == 1 && self.add(nurse_of(route)) {
                    found[day_of(route)] += 1;
                    wanted &= !(u8::from(found[day_of(route)] == EACH_DAY) << day_of(route));
                }
            }
            if wanted == 0 {
                return;
            }
        }
    }

    /// For each day, the two qualified nurses with the most regular time left.
    pub(super) fn idle(&mut self, week: &Week, request: u32, wanted: u8) {
        let model = week.model;
        self.nurses.clear();
        for day in days(wanted) {
            let able = (0..model.shifts.len()).filter(|&it| model.works(it, day) && model.is_qualified(it, request));
            let left = |&nurse: &usize| model.shifts[nurse].regular - week.routes[super::route_at(nurse, day)].time;
            let first = able.clone().max_by_key(left);
            for nurse in first.into_iter().chain(able.filter(|&it| Some(it) != first).max_by_key(left)) {
                self.add(nurse);
            }
        }
    }
}
