//! Putting a patient's missing visits in: days, nurses and positions at once.
//!
//! One scan gives the detour into each nurse's route of each day. Every combination of the requests' patterns is then
//! priced for all nurses side by side, in floats that the compiler vectorises. The week keeps the exact cost.

use std::array::from_fn;

use metaheur::{Reversible, Rng};

use super::candidates::{Candidates, LANES};
use super::{Model, Prices, Week, days, route_at};
use crate::engine::Node;

type Lanes = [f32; LANES];

const BARRED: f32 = f32::INFINITY;
/// The most requests that are placed together, and the most combinations of their patterns.
const BUNDLE: usize = 4;
const COMBINATIONS: usize = 150;

/// For each request of a bundle, a byte with the days to add.
type Combination = u32;

/// What each nurse's route of one day offers.
#[derive(Clone, Copy, Debug, Default)]
struct Offer {
    /// The price of the detour.
    price: Lanes,
    detour: Lanes,
    /// The time until overtime, and until the limit.
    regular: Lanes,
    longest: Lanes,
}

/// The price of some requests on one day with each nurse, and the least of those with a new nurse's price added.
#[derive(Clone, Copy, Debug, Default)]
struct Quote {
    prices: Lanes,
    least: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Inserter {
    candidates: Candidates,
    bundle: Vec<u32>,
    combinations: Vec<Combination>,
    offers: [Offer; 7],
    /// By day and subset of the bundle. `quoted` has a bit for each that is up to date.
    quotes: [[Quote; 1 << BUNDLE]; 7],
    quoted: [u16; 7],
    /// The price of the patient's first visit from each nurse.
    opening: Lanes,
    /// For each request of the bundle.
    unqualified: [Lanes; BUNDLE],
    /// The most that chance adds to a route's price.
    pub(super) noise: f32,
}

#[inline]
fn least(lanes: Lanes) -> f32 {
    let half: [f32; LANES / 2] = from_fn(|lane| lower(lanes[lane], lanes[lane + LANES / 2]));
    let quarter: [f32; LANES / 4] = from_fn(|lane| lower(half[lane], half[lane + LANES / 4]));
    quarter.into_iter().fold(BARRED, lower)
}

/// Unlike `f32::min`, one instruction.
#[inline]
fn lower(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

fn lowest_lane(lanes: Lanes) -> usize {
    let least = least(lanes);
    lanes.iter().position(|&it| it == least).unwrap_or(0)
}

/// Each day on which a combination adds visits, with those requests as bits.
#[inline]
fn by_day(combination: Combination) -> impl Iterator<Item = (usize, usize)> + Clone {
    let subset = move |day: usize| ((combination >> day & 0x0101_0101).wrapping_mul(0x0102_0408) >> 24) as usize;
    days(union(combination)).map(move |day| (day, subset(day)))
}

#[inline]
fn union(combination: Combination) -> u8 {
    combination.to_le_bytes().into_iter().fold(0, |all, set| all | set)
}

impl Inserter {
    /// Gives each of a patient's requests all its visits: several requests at once if `together`, else one by one.
    pub(crate) fn complete(&mut self, week: &mut Week, node: Node, together: bool, prices: &Prices, rng: &mut Rng) {
        let requests = &week.model.requests_of[node as usize][..];
        let mut rest = requests;
        while !rest.is_empty() {
            let (taken, later) = rest.split_at(self.gather(week, rest, if together { BUNDLE } else { 1 }));
            if !self.bundle.is_empty() && !self.place(week, node, prices, rng) {
                taken.iter().for_each(|&request| self.place_anywhere(week, request, prices, rng));
            }
            rest = later;
        }
    }

    /// For a request that its neighbours' nurses cannot take, or not together with the others.
    pub(super) fn place_anywhere(&mut self, week: &mut Week, request: u32, prices: &Prices, rng: &mut Rng) {
        let node = week.model.job(request).node;
        self.gather(week, &[request], 1);
        if !self.bundle.is_empty() && !self.place(week, node, prices, rng) {
            self.candidates.idle(week, request, self.wanted());
            let placed = self.place_among_candidates(week, node, prices, rng);
            debug_assert!(placed, "every day of a pattern has a nurse");
        }
    }

    /// Bundles the first few requests that lack visits, and returns how many it has looked at.
    fn gather(&mut self, week: &Week, requests: &[u32], most: usize) -> usize {
        self.bundle.clear();
        self.combinations.clear();
        self.combinations.push(0);
        for (at, &request) in requests.iter().enumerate() {
            let taken = week.days_of(request);
            let patterns = &week.model.job(request).patterns;
            let known = self.combinations.len();
            if taken.count_ones() == patterns[0].count_ones() {
                continue;
            }
            if self.bundle.len() == most || known * patterns.len() > COMBINATIONS {
                return at;
            }
            for set in patterns.iter().filter(|&set| taken & !set == 0) {
                let added = Combination::from(set & !taken) << (8 * self.bundle.len());
                (0..known).for_each(|earlier| self.combinations.push(self.combinations[earlier] | added));
            }
            self.combinations.drain(..known);
            self.bundle.push(request);
        }
        requests.len()
    }

    fn wanted(&self) -> u8 {
        union(self.combinations.iter().fold(0, |all, it| all | it))
    }

    fn place(&mut self, week: &mut Week, node: Node, prices: &Prices, rng: &mut Rng) -> bool {
        self.candidates.near(week, node, self.wanted(), rng);
        self.place_among_candidates(week, node, prices, rng)
    }

    fn place_among_candidates(&mut self, week: &mut Week, node: Node, prices: &Prices, rng: &mut Rng) -> bool {
        self.price_nurses(week, node, prices);
        let legs = &week.model.legs;
        for day in days(self.wanted()) {
            match legs.around(node) {
                Some([into, out]) => self.scan(week, day, |a| into[a as usize], |b| out[b as usize], prices, rng),
                None => self.scan(week, day, |a| legs.get(a, node), |b| legs.get(node, b), prices, rng),
            }
        }
        self.quoted = [0; 7];
        let mut best = (BARRED, 0);
        for at in 0..self.combinations.len() {
            let combination = self.combinations[at];
            by_day(combination).for_each(|(day, subset)| self.quote(week, day, subset, prices));
            let price = least(self.with_main_nurse(combination));
            if price < best.0 {
                best = (price, combination);
            }
        }
        if best.0 < BARRED {
            self.assign(week, best.1);
        }
        best.0 < BARRED
    }

    fn price_nurses(&mut self, week: &Week, node: Node, prices: &Prices) {
        let model = week.model;
        let change = if model.familiar[node as usize].is_empty() || week.has_moved(node) { 0.0 } else { prices.change };
        for (lane, &nurse) in self.candidates.nurses.iter().enumerate() {
            let first = prices.loyalty + if change > 0.0 && model.is_stranger(nurse, node) { change } else { 0.0 };
            self.opening[lane] = if week.meets(nurse, node) { 0.0 } else { first as f32 };
            for (barred, &request) in self.unqualified.iter_mut().zip(&self.bundle) {
                barred[lane] = if model.is_qualified(nurse, request) { 0.0 } else { BARRED };
            }
        }
    }

    #[inline]
    fn scan(
        &mut self,
        week: &Week,
        day: usize,
        into: impl Fn(Node) -> i32,
        out: impl Fn(Node) -> i32,
        prices: &Prices,
        rng: &mut Rng,
    ) {
        let offer = &mut self.offers[day];
        let mut chance = rng.bits();
        offer.price = [BARRED; LANES];
        for (lane, &nurse) in self.candidates.nurses.iter().enumerate().filter(|it| week.model.works(*it.1, day)) {
            let route = &week.routes[route_at(nurse, day)];
            let shift = week.model.shifts[nurse];
            let detour = route.detours(&into, &out).fold(i32::MAX, i32::min) as f32;
            offer.price[lane] = prices.time as f32 * detour + self.noise * f32::from(chance as u8 & 15) / 15.0;
            offer.detour[lane] = detour;
            offer.regular[lane] = (shift.regular - route.time) as f32;
            offer.longest[lane] = (shift.longest - route.time) as f32;
            chance >>= 4;
        }
    }

    #[inline]
    fn quote(&mut self, week: &Week, day: usize, subset: usize, prices: &Prices) {
        if self.quoted[day] >> subset & 1 == 1 {
            return;
        }
        self.quoted[day] |= 1 << subset;
        let offer = &self.offers[day];
        let mut service = 0.0;
        let mut lanes = self.offers[day].price;
        for member in days(subset as u8) {
            service += week.model.job(self.bundle[member]).duration as f32;
            lanes = from_fn(|lane| lanes[lane] + self.unqualified[member][lane]);
        }
        let beyond = |added: f32, room: f32| lower(room, 0.0) - lower(room - added, 0.0);
        lanes = from_fn(|lane| {
            let added = offer.detour[lane] + service;
            lanes[lane]
                + prices.overtime as f32 * beyond(added, offer.regular[lane])
                + prices.excess as f32 * beyond(added, offer.longest[lane])
        });
        for (lane, &nurse) in self.candidates.nurses.iter().enumerate().filter(|_| prices.band.is_some()) {
            lanes[lane] += unevenness(week, nurse, offer.detour[lane] + service, prices);
        }
        self.quotes[day][subset] =
            Quote { prices: lanes, least: least(from_fn(|lane| lanes[lane] + self.opening[lane])) };
    }

    /// The price if each nurse takes every day on which no other is cheaper by more than a first visit costs.
    #[inline]
    fn with_main_nurse(&self, combination: Combination) -> Lanes {
        by_day(combination).fold(self.opening, |sum, (day, subset)| {
            let quote = &self.quotes[day][subset];
            from_fn(|lane| sum[lane] + lower(quote.prices[lane], quote.least))
        })
    }

    /// Chooses a main nurse, a second, and for the days that neither suits any other.
    fn assign(&mut self, week: &mut Week, combination: Combination) {
        let open = |this: &Self, (day, subset): (usize, usize)| -> Lanes {
            from_fn(|lane| this.quotes[day][subset].prices[lane] + this.opening[lane])
        };
        for _ in 0..union(combination).count_ones().saturating_sub(1).min(2) {
            self.opening[lowest_lane(self.with_main_nurse(combination))] = 0.0;
            by_day(combination)
                .for_each(|(day, subset)| self.quotes[day][subset].least = least(open(self, (day, subset))));
        }
        for (day, subset) in by_day(combination) {
            let lane = lowest_lane(open(self, (day, subset)));
            self.opening[lane] = 0.0;
            let route = route_at(self.candidates.nurses[lane], day);
            days(subset as u8).for_each(|member| week.book(route, self.bundle[member]));
        }
    }
}

/// What more work on one day adds to the price of a nurse's mean day.
fn unevenness(week: &Week, nurse: usize, added: f32, prices: &Prices) -> f32 {
    let share = f64::from(added) / f64::from(week.model.shifts[nurse].days.count_ones());
    week.mean_day(nurse).map_or(0.0, |day| (prices.outside(day as f64 + share) - prices.outside(day as f64)) as f32)
}

impl<'a> Week<'a> {
    /// Puts in one patient after another, the farthest first, where that is cheapest.
    pub fn greedy(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        Self::empty(model).completed(rng)
    }

    pub(crate) fn completed(mut self, rng: &mut Rng) -> Self {
        let model = self.model;
        let mut inserter = Inserter::default();
        let prices = Prices::new(self.model);
        let mut patients = model.patients.clone();
        patients.sort_by_key(|&node| -model.legs.get(0, node));
        for node in patients {
            inserter.complete(&mut self, node, true, &prices, rng);
            self.commit();
        }
        self
    }
}
