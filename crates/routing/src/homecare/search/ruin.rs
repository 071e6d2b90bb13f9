//! Taking visits out around a patient, and handing routes from one nurse to another.

use metaheur::{Context, Destroy, Rng};

use super::{Week, day_of, days, nurse_of, route_at};
use crate::engine::Node;

/// Each kind, with its name and its share of the steps.
pub(super) const KINDS: [(Kind, &str, f64); 4] = [
    (Kind::HandOver, "HandOver", 0.3),
    (Kind::Radial, "Radial", 0.105),
    (Kind::Patients, "PatientStrings", 0.18),
    (Kind::Visits, "VisitStrings", 0.415),
];
/// The chance that another ruin follows a hand-over.
const RUIN_AFTER_HAND_OVER: f64 = 0.2;
/// The most patients of a radial ruin.
const RADIAL_MOST: usize = 8;
/// The most strings of a step.
const STRINGS: usize = 2;
/// The longest string: of whole patients, and of single visits.
const PATIENT_STRING: usize = 4;
const VISIT_STRING: usize = 7;
/// The chances that the strings are of one day, that two routes cross there, and that one is of any length.
const ONE_DAY: f64 = 0.6;
const CROSS: f64 = 0.2;
const LONG: f64 = 0.03;
/// The limit on such a one.
const LONGEST_RARE: usize = 30;

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Kind {
    HandOver,
    Radial,
    Patients,
    #[default]
    Visits,
}

impl Kind {
    /// One of some kinds, by their shares.
    pub(super) fn drawn(kinds: &[(Self, &str, f64)], rng: &mut Rng) -> Self {
        kinds[rng.weighted(kinds.iter().map(|kind| kind.2)).unwrap_or(0)].0
    }
}

/// Takes visits out around a random patient, in one of four ways. The default is strings of visits.
#[derive(Clone, Debug, Default)]
pub struct Ruin {
    pub(super) kind: Kind,
    /// For each ruined route, the position of its gap.
    gaps: Vec<(usize, usize)>,
    tails: [Vec<u32>; 2],
}

impl Destroy<Week<'_>> for Ruin {
    fn destroy(&mut self, week: &mut Week, cx: &mut Context) {
        if let Some(&seed) = cx.rng().choose(&week.model.patients) {
            self.apply(self.kind, week, seed, cx.rng());
        }
    }
}

impl Ruin {
    /// Two nurses swap their routes of some days, but for the visits that they may not make. At times a ruin follows.
    pub fn hand_over() -> Self {
        Self::of(Kind::HandOver)
    }

    /// Up to eight patients who live near one another lose all their visits.
    pub fn radial() -> Self {
        Self::of(Kind::Radial)
    }

    /// The patients of a string or two of neighbouring routes lose all their visits.
    pub fn patient_strings() -> Self {
        Self::of(Kind::Patients)
    }

    /// A string or two of visits leave neighbouring routes.
    pub fn visit_strings() -> Self {
        Self::of(Kind::Visits)
    }

    pub(super) fn of(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    fn apply(&mut self, kind: Kind, week: &mut Week, seed: Node, rng: &mut Rng) {
        match kind {
            Kind::HandOver => {
                self.swap_routes(week, seed, rng);
                if rng.chance(RUIN_AFTER_HAND_OVER) {
                    self.apply(Kind::drawn(&KINDS[1..], rng), week, seed, rng);
                }
            }
            Kind::Radial => {
                let near = [seed].into_iter().chain(week.model.neighbours[seed as usize].iter().copied());
                near.take(rng.between(1, RADIAL_MOST)).for_each(|node| week.let_wait(node));
                empty_the_waiting(week);
            }
            Kind::Patients => {
                self.strings(week, seed, PATIENT_STRING, rng);
                empty_the_waiting(week);
            }
            Kind::Visits => self.strings(week, seed, VISIT_STRING, rng),
        }
    }

    /// Cuts a string out of a few routes near the seed, on one of its days or on any.
    fn strings(&mut self, week: &mut Week, seed: Node, longest: usize, rng: &mut Rng) {
        let model = week.model;
        let strings = rng.between(1, STRINGS);
        let day = day_of(any_visit(week, seed, rng).map_or(0, |visit| visit.1));
        let one_day = rng.chance(ONE_DAY);
        self.gaps.clear();
        for &node in [seed].iter().chain(&model.neighbours[seed as usize]) {
            let visit = match one_day {
                true => model.requests_of[node as usize].iter().find_map(|&it| Some((it, week.route_of(it, day)?))),
                false => any_visit(week, node, rng),
            };
            let Some((request, route)) = visit.filter(|visit| self.gaps.iter().all(|gap| gap.0 != visit.1)) else {
                continue;
            };
            self.cut(week, route, week.position(route, request), longest, rng);
            if self.gaps.len() == strings {
                break;
            }
        }
        if let [a, .., b] = self.gaps[..]
            && day_of(a.0) == day_of(b.0)
            && rng.chance(CROSS)
        {
            self.cross_tails(week, [a, b]);
        }
    }

    fn cut(&mut self, week: &mut Week, route: usize, at: usize, longest: usize, rng: &mut Rng) {
        let visits = week.routes[route].visits();
        let longest = if rng.chance(LONG) { LONGEST_RARE } else { longest };
        let count = rng.between(1, longest).min(visits.len());
        let first = rng.between((at + 1).saturating_sub(count), at.min(visits.len() - count));
        for at in first..first + count {
            week.let_wait(week.routes[route].visits()[at].node);
        }
        week.splice(route, first..first + count, &[]);
        self.gaps.push((route, first));
    }

    /// One of the seed's nurses swaps routes with another nurse: on that day, on some, or on all that both work.
    fn swap_routes(&mut self, week: &mut Week, seed: Node, rng: &mut Rng) {
        let model = week.model;
        let Some((_, route)) = any_visit(week, seed, rng) else { return };
        // The other is a nurse who visits the seed or a neighbour, and failing that any.
        let near = model.neighbours[seed as usize].get(rng.below(8)).filter(|_| rng.chance(0.5)).unwrap_or(&seed);
        let near = any_visit(week, *near, rng).map(|visit| nurse_of(visit.1)).filter(|&it| it != nurse_of(route));
        let pair = [nurse_of(route), near.unwrap_or_else(|| rng.below(model.shifts.len()))];
        let more_days = [0, 0, rng.bits() as u8, u8::MAX][rng.below(4)];
        if pair[0] != pair[1] {
            for day in days((1 << day_of(route) | more_days) & model.shifts[pair[0]].days & model.shifts[pair[1]].days)
            {
                self.cross_tails(week, pair.map(|nurse| (route_at(nurse, day), 0)));
            }
        }
    }

    /// Exchanges what follows a position in two routes of one day, but for the visits that the new nurse may not make.
    fn cross_tails(&mut self, week: &mut Week, gaps: [(usize, usize); 2]) {
        for (side, (route, at)) in gaps.into_iter().enumerate() {
            let end = week.routes[route].visits().len();
            let taker = nurse_of(gaps[1 - side].0);
            self.tails[side].clear();
            for position in at..end {
                let stop = week.routes[route].visits()[position];
                if week.model.is_qualified(taker, stop.request) {
                    self.tails[side].push(stop.request);
                } else {
                    week.let_wait(stop.node);
                }
            }
            week.splice(route, at..end, &[]);
        }
        for ((route, at), tail) in gaps.into_iter().zip(self.tails.iter().rev()) {
            week.splice(route, at..at, tail);
        }
    }
}

/// Those who have lost a visit lose all.
fn empty_the_waiting(week: &mut Week) {
    for at in 0..week.waiting.len() {
        week.unbook_patient(week.waiting[at]);
    }
}

fn any_visit(week: &Week, node: Node, rng: &mut Rng) -> Option<(u32, usize)> {
    let &request = rng.choose(&week.model.requests_of[node as usize])?;
    let set = week.days_of(request);
    let day = days(set).nth(rng.below(set.count_ones() as usize))?;
    Some((request, week.route_of(request, day)?))
}
