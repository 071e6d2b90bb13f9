//! Steps of ruin and recreate in one region, at one temperature.

use metaheur::perturb::Verdict;
use metaheur::{Context, OperatorCount, Rng};

use super::legs::{Blinks, CANDIDATES, Legs};
use super::record::Record;
use super::shift::Shift;
use super::tour::STOPS;
use super::tours::Tours;
use crate::engine::{ALONE, Node, Order, Ruinable, Strings, Traits};

/// The steps between two looks at the clock.
const BATCH: u64 = 250;
/// Seeds sweep through the customers, which keeps the data in the cache: so many steps at each, among so many in a row.
const DWELL: usize = 4;
const SPREAD: usize = 32;
/// The routes of a customer's neighbours that are tried for it, and the steps after which they are looked up anew.
const NEAR: usize = 8;
const USES: u8 = 64;
/// The part of the price of slack that a step may be expected to win back once it is whole.
const HOPE: f32 = 0.1;

/// What steers the steps, in units of cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Climate {
    pub(super) temperature: f64,
    pub(super) route_price: f64,
    /// A route with the share `s` of its capacity free is charged this times `s × (1 − s)`. Slack then gathers in a few routes,
    /// which can vanish.
    pub(super) gathering: f64,
}

impl Climate {
    pub(super) fn in_units_of(self, unit: f64) -> Self {
        Self {
            temperature: self.temperature / unit,
            route_price: self.route_price / unit,
            gathering: self.gathering / unit,
        }
    }
}

/// What became of a region. Its routes are in the network's numbers.
#[derive(Default)]
pub(super) struct Outcome {
    /// Each piece's customers in the cheapest state, and in the last.
    pub(super) best: Vec<Vec<Node>>,
    pub(super) last: Vec<Vec<Node>>,
    /// Of the cheapest state, against the first.
    pub(super) rise: f64,
    /// The routes that steps have changed, each followed by the depot, if they were asked for.
    pub(super) seen: Vec<Node>,
}

pub(super) struct Annealer<'r, L> {
    tours: Tours<'r, L>,
    climate: Climate,
    strings: Strings,
    order: Order,
    blinks: Blinks,
    /// For each customer, tours near it, and how often they may still be used. Stale ones only waste a look.
    near: Vec<([u16; NEAR], u8)>,
    /// The tours in use that have room. A long leg of one may pass a customer though none of its stops is near.
    roomy: Vec<u16>,
    turn: usize,
    rise: f64,
    record: Record,
    seen: Option<Vec<Node>>,
}

impl<'r, L: Legs> Annealer<'r, L> {
    #[inline(always)]
    pub(super) fn new(tours: Tours<'r, L>, climate: Climate, collects: bool, rng: &mut Rng) -> Self {
        Self {
            climate,
            strings: Strings::bold(),
            order: Order::default(),
            blinks: Blinks::new(rng),
            near: vec![([0; NEAR], 0); tours.region.customers],
            roomy: Vec::new(),
            turn: 0,
            rise: 0.0,
            record: Record::new(&tours),
            seen: collects.then(Vec::new),
            tours,
        }
    }

    #[inline(always)]
    pub(super) fn run(mut self, steps: u64, shift: &Shift, cx: &mut Context) -> Outcome {
        let customers = self.tours.region.customers;
        let first = cx.rng().below(customers);
        let mut count = OperatorCount::new("Strings");
        let mut is_finished = false;
        while !cx.should_stop() && (!is_finished || shift.has_overtime(cx)) {
            self.find_roomy(cx.rng());
            for _ in 0..if is_finished { BATCH } else { BATCH.min(steps - count.tried) } {
                let seed = (first + count.tried as usize / DWELL + cx.rng().below(SPREAD)) % customers;
                count.note(self.step(seed as Node, cx.rng()));
            }
            if !is_finished && count.tried == steps {
                is_finished = true;
                shift.finish();
            }
        }
        cx.count_moves("Rebuild", count.tried, count.accepted);
        cx.count_operator(count);
        count.name = "Cheapest";
        cx.count_operator(count);
        let rise = self.record.rise;
        let best = self.record.lists.clone();
        self.record.set(&self.tours, self.rise);
        Outcome { best, last: self.record.lists, rise, seen: self.seen.unwrap_or_default() }
    }

    fn find_roomy(&mut self, rng: &mut Rng) {
        let Tours { region, tours, rooms, .. } = &self.tours;
        let demand = region.sites[rng.below(region.customers)].demand;
        self.roomy.clear();
        self.roomy
            .extend((0..tours.len()).filter(|&it| rooms[it] >= demand && tours[it].len() > 0).map(|it| it as u16));
        self.roomy.push(tours.len() as u16);
    }

    /// A step counts as a best one if the region has not been cheaper in this round.
    #[inline(always)]
    fn step(&mut self, seed: Node, rng: &mut Rng) -> Verdict {
        let allowance = (self.climate.temperature * rng.exponential()) as f32 * self.tours.region.site(seed).heat;
        let limit = allowance + HOPE * self.climate.gathering as f32;
        let is_whole = self.strings.apply(&mut self.tours, seed, rng) && self.recreate(limit, rng);
        if is_whole && self.price() + self.slack_price() <= allowance {
            return self.keep();
        }
        self.tours.rollback();
        Verdict::Rejected
    }

    #[inline(always)]
    fn price(&self) -> f32 {
        self.tours.step.rise + self.climate.route_price as f32 * self.tours.step.opened as f32
    }

    #[inline(always)]
    fn slack_price(&self) -> f32 {
        let per_load = 1.0 / (self.tours.region.capacity as f32).max(1.0);
        let spread = |room: i64| room as f32 * per_load * (1.0 - room as f32 * per_load);
        self.climate.gathering as f32
            * self.tours.changed_rooms().map(|[old, new]| spread(new) - spread(old)).sum::<f32>()
    }

    #[inline(always)]
    fn keep(&mut self) -> Verdict {
        let Tours { step, tours, region, .. } = &self.tours;
        self.rise += f64::from(step.rise);
        let verdict = match step.rise {
            _ if self.rise < self.record.rise => Verdict::Best,
            ..0.0 => Verdict::Better,
            _ => Verdict::Accepted,
        };
        self.record.note(&self.tours, self.rise);
        if let Some(seen) = self.seen.as_mut().filter(|_| step.rise != 0.0) {
            for &tour in &step.touched {
                seen.extend(tours[tour].customers().iter().map(|&customer| region.site(customer).node).chain([0]));
            }
        }
        self.tours.commit();
        verdict
    }

    /// Puts each removed customer where it is cheapest. Returns false as soon as one has no place, or the price passes the limit.
    #[inline(always)]
    fn recreate(&mut self, limit: f32, rng: &mut Rng) -> bool {
        let region = self.tours.region;
        self.order.sort(&mut self.tours.step.removed, rng, |customer| {
            let site = region.site(customer);
            let window = [site.ready as i32, site.due as i32].map(i64::from);
            Traits { load: site.demand, remoteness: site.remoteness.into(), window }
        });
        let mut is_alone = rng.chance(ALONE);
        for turn in 0..self.tours.step.removed.len() {
            let customer = self.tours.step.removed[turn];
            let Some((tour, position)) = self.place(customer, std::mem::take(&mut is_alone)) else { return false };
            let detour = self.tours.detour(customer, tour, position);
            if self.price() + detour.1 > limit || self.tours.tours[tour].stops >= STOPS {
                return false;
            }
            self.tours.insert(customer, tour, position, detour);
        }
        true
    }

    /// The cheapest place in the candidates, or else in a new route.
    #[inline(always)]
    fn place(&mut self, customer: Node, is_alone: bool) -> Option<(usize, usize)> {
        let site = self.tours.region.site(customer);
        let mut candidates = [0; CANDIDATES];
        let mut count = if is_alone { 0 } else { self.candidates(customer, &mut candidates) };
        let mut spare = self.tours.spare().filter(|&spare| self.tours.rooms[spare] >= site.demand);
        loop {
            let Tours { region, legs, tours, .. } = &self.tours;
            let opening = self.climate.route_price as f32;
            let priced = |&tour: &u16| {
                let tour = &*tours[usize::from(tour)];
                (tour, if tour.len() == 0 { opening } else { 0.0 })
            };
            if let Some((index, position)) =
                legs.cheapest(region, candidates[..count].iter().map(priced), customer, &mut self.blinks)
            {
                return Some((candidates[index % CANDIDATES].into(), position));
            }
            candidates[0] = spare.take()? as u16;
            count = 1;
        }
    }

    /// Lists the tours with room for a customer among the touched ones, those near it, and one more. Returns their number.
    #[inline(always)]
    fn candidates(&mut self, customer: Node, list: &mut [u16; CANDIDATES]) -> usize {
        let near = self.near(customer);
        let demand = self.tours.region.site(customer).demand;
        self.turn = if self.turn + 1 < self.roomy.len() { self.turn + 1 } else { 0 };
        let mut count = 0;
        // Each is written, and counted if it has room: a branch here would be a coin toss.
        let mut offer = |tour: u16, rooms: &[i64]| {
            list[count % CANDIDATES] = tour;
            count += usize::from(rooms[usize::from(tour)] >= demand);
        };
        for &tour in self.tours.step.touched.iter().take(CANDIDATES - NEAR - 1) {
            offer(tour as u16, &self.tours.rooms);
        }
        near.into_iter().for_each(|tour| offer(tour, &self.tours.untouched_rooms));
        offer(self.roomy[self.turn], &self.tours.untouched_rooms);
        count
    }

    #[inline(always)]
    fn near(&mut self, customer: Node) -> [u16; NEAR] {
        let (near, uses) = &mut self.near[customer as usize];
        if *uses == 0 {
            *near = tours_near(&self.tours, customer);
            *uses = USES;
        }
        *uses -= 1;
        *near
    }
}

/// Filled up with the number that is no tour.
#[inline(never)]
fn tours_near<L: Legs>(tours: &Tours<L>, customer: Node) -> [u16; NEAR] {
    let mut near = [tours.tours.len() as u16; NEAR];
    let mut count = 0;
    for &other in tours.region.near(customer) {
        let tour = tours.tour_of[other as usize];
        if !near.contains(&tour) {
            near[count] = tour;
            count += 1;
            if count == NEAR {
                break;
            }
        }
    }
    near
}
