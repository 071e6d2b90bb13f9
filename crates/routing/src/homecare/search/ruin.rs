//! Taking visits out around a patient, and handing routes from one nurse to another.

use metaheur::Rng;

use super::{Week, day_of, days, nurse_of, route_at};
use crate::engine::Node;

/// The chances that nurses swap routes, and that a ruin follows.
const SWAP: f64 = 0.3;
const RUIN_AFTER_SWAP: f64 = 0.2;
/// The chance that the seed's nearest patients go, and the most of them.
const RADIAL: f64 = 0.15;
const RADIAL_MOST: usize = 8;
/// The chance that the patients of the strings go with all their visits.
const WHOLE: f64 = 0.3;
/// The longest string: of whole patients, and of single visits.
const PATIENT_STRING: usize = 4;
const VISIT_STRING: usize = 7;
/// The chances that the strings are of one day, that two routes cross there, and that one is of any length.
const ONE_DAY: f64 = 0.6;
const CROSS: f64 = 0.2;
const LONG: f64 = 0.03;

#[derive(Clone, Debug, Default)]
pub(super) struct Ruin {
    /// The patients who lack visits, each once.
    pub(super) removed: Vec<Node>,
    /// For each ruined route, the position of its gap.
    gaps: Vec<(usize, usize)>,
    tails: [Vec<u32>; 2],
}

impl Ruin {
    pub(super) fn apply(&mut self, week: &mut Week, rng: &mut Rng) {
        self.removed.clear();
        let Some(&seed) = rng.choose(&week.model.patients) else { return };
        if rng.chance(SWAP) {
            self.hand_over(week, seed, rng);
            if !rng.chance(RUIN_AFTER_SWAP) {
                return;
            }
        }
        if rng.chance(RADIAL) {
            let count = rng.between(1, RADIAL_MOST);
            self.removed.extend([seed].iter().chain(&week.model.neighbours[seed as usize]).take(count));
        } else if rng.chance(WHOLE) {
            self.strings(week, seed, (2, PATIENT_STRING), rng);
        } else {
            return self.strings(week, seed, (2, VISIT_STRING), rng);
        }
        self.removed.iter().for_each(|&node| week.remove_patient(node));
    }

    /// Cuts a string out of a few routes near the seed, on one of its days or on any.
    fn strings(&mut self, week: &mut Week, seed: Node, (most, longest): (usize, usize), rng: &mut Rng) {
        let (model, strings) = (week.model, rng.between(1, most));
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
        let longest = if rng.chance(LONG) { 30 } else { longest };
        let count = rng.between(1, longest).min(visits.len());
        let first = rng.between((at + 1).saturating_sub(count), at.min(visits.len() - count));
        for stop in &visits[first..first + count] {
            if !self.removed.contains(&stop.node) {
                self.removed.push(stop.node);
            }
        }
        week.splice(route, first..first + count, &[]);
        self.gaps.push((route, first));
    }

    /// One of the seed's nurses swaps routes with another nurse: on that day, on some, or on all that both work.
    fn hand_over(&mut self, week: &mut Week, seed: Node, rng: &mut Rng) {
        let model = week.model;
        let Some((_, route)) = any_visit(week, seed, rng) else { return };
        let near = model.neighbours[seed as usize].get(rng.below(8)).filter(|_| rng.chance(0.5)).unwrap_or(&seed);
        let near = any_visit(week, *near, rng).map(|visit| nurse_of(visit.1)).filter(|&it| it != nurse_of(route));
        let pair = [nurse_of(route), near.unwrap_or_else(|| rng.below(model.shifts.len()))];
        let more = [0, 0, rng.bits() as u8, u8::MAX][rng.below(4)];
        if pair[0] != pair[1] {
            for day in days((1 << day_of(route) | more) & model.shifts[pair[0]].days & model.shifts[pair[1]].days) {
                self.cross_tails(week, pair.map(|nurse| (route_at(nurse, day), 0)));
            }
        }
    }

    /// Exchanges what follows a position in two routes of one day, but for the visits that the new nurse may not make.
    fn cross_tails(&mut self, week: &mut Week, gaps: [(usize, usize); 2]) {
        for (side, (route, at)) in gaps.into_iter().enumerate() {
            let (visits, taker) = (week.routes[route].visits(), nurse_of(gaps[1 - side].0));
            self.tails[side].clear();
            for stop in &visits[at..] {
                if week.model.is_qualified(taker, stop.request) {
                    self.tails[side].push(stop.request);
                } else if !self.removed.contains(&stop.node) {
                    self.removed.push(stop.node);
                }
            }
            week.splice(route, at..visits.len(), &[]);
        }
        for ((route, at), tail) in gaps.into_iter().zip(self.tails.iter().rev()) {
            week.splice(route, at..at, tail);
        }
    }
}

fn any_visit(week: &Week, node: Node, rng: &mut Rng) -> Option<(u32, usize)> {
    let &request = rng.choose(&week.model.requests_of[node as usize])?;
    let set = week.days_of(request);
    let day = days(set).nth(rng.below(set.count_ones() as usize))?;
    Some((request, week.route_of(request, day)?))
}
