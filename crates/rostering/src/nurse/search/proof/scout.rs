//! A cheaper row for a nurse with any totals, in time that is linear in the roster's length.
//!
//! Dynamic programming sees the totals only as tolls, and finds the cheapest rows under eight sets of those at once. Each parts from
//! the present row now and then. Of those detours, the row takes the ones that gain and together keep the totals.

use std::sync::Arc;

use metaheur::Rng;
use rustc_hash::FxHashMap;

use super::corridor::cheapest;
use super::detour::Detours;
use super::toll::Toll;
use super::week::{Bundle, Week};
use crate::nurse::increments::{Edit, Measure};
use crate::nurse::search::Model;
use crate::nurse::search::compiled::workload;
use crate::nurse::terms::Symbol;

const LANES: usize = 8;
type Lanes = [f32; LANES];
/// How each lane's tolls for the load and for weekends differ from the nurse's own.
const LOAD_LEANS: Lanes = [0.0, 1.0, -1.0, 0.0, 0.0, 1.0, -1.0, 0.3];
const WEEKEND_LEANS: Lanes = [0.0, 0.0, 0.0, 2.0, -2.0, -2.0, 2.0, 0.6];
/// The size of a lean, in stiffnesses, on average.
const LEAN: f32 = 2.0;
/// The most totals of a nurse, and the most bundles of all nurses' weeks.
const MOST_TOTALS: usize = 64;
const MOST_BUNDLES: usize = 1 << 20;

pub(super) struct Scout<'a> {
    week: Arc<Week>,
    tolls: Vec<Toll<'a>>,
    /// Which of those are the load's and the weekends'. The lanes differ in them.
    load: Option<usize>,
    weekends: Option<usize>,
    /// For each day of a weekend, its position there.
    positions: Vec<Option<usize>>,
}

/// The buffers of a search.
#[derive(Default)]
pub(super) struct Notes {
    /// The prices with the tolls that all lanes share.
    tolled: Vec<f32>,
    /// By day and class: its cheapest symbol, and what that costs in each lane.
    offers: Vec<(Symbol, Lanes)>,
    /// By day and node: the least cost to the end.
    values: Vec<Lanes>,
    width: usize,
    /// The present row's node before each day, and its cost until then.
    path: Vec<(u32, f64)>,
    way: Vec<Symbol>,
    detours: Detours,
}

impl<'a> Scout<'a> {
    /// One for each nurse, over the symbols of her mask. `None` if their rules are too many, or `is_late` says so.
    pub(super) fn all(model: &'a Model<'a>, masks: &[u64], mut is_late: impl FnMut() -> bool) -> Option<Vec<Self>> {
        let mut weeks = FxHashMap::default();
        let mut room = MOST_BUNDLES;
        let mut scouts = Vec::new();
        for (rules, &mask) in model.rules.rows.iter().zip(masks) {
            let totals = Some(&rules.totals).filter(|totals| totals.len() <= MOST_TOTALS && !is_late())?;
            let load = totals.first().and_then(|total| workload(total, model.days));
            let weekends = totals.iter().position(|total| matches!(total.measure, Measure::Worked(_)));
            let positions = positions(model.days, weekends.map(|index| &totals[index].measure));
            let rest = positions.iter().flatten().copied().max().unwrap_or(0);
            let make = || Arc::new(Week::new(model, rules.start, mask, load.unwrap_or(&[0; 64]), rest));
            let week = Arc::clone(weeks.entry((rules.start, mask, load, rest)).or_insert_with(make));
            room = room.checked_sub(week.size())?;
            scouts.push(Self {
                week,
                tolls: totals.iter().map(Toll::new).collect(),
                load: load.map(|_| 0),
                weekends,
                positions,
            });
        }
        Some(scouts)
    }

    /// The bundles that one search looks at.
    pub(super) fn size(&self) -> usize {
        self.week.size() * self.positions.len() / 7
    }

    /// Makes `row` cheaper, if it can. `prices` are by day and symbol.
    pub(super) fn improve(
        &mut self,
        prices: &[f32],
        row: &mut [Symbol],
        stiffness: f32,
        notes: &mut Notes,
        rng: &mut Rng,
    ) {
        self.charge(prices, notes);
        self.make_offers(LEAN * stiffness * rng.exponential() as f32, notes);
        self.fill(notes);
        if !notes.values[0][0].is_finite() {
            return;
        }
        if !self.trace(prices, row, notes) {
            self.wander(0, 0, prices, notes, |_, _, _| false);
            return row.copy_from_slice(&notes.way);
        }
        notes.detours.begin(row, &self.tolls);
        self.find_detours(0, prices, row, notes);
        self.tolls
            .iter_mut()
            .zip(notes.detours.totals_with_all())
            .for_each(|(toll, value)| toll.adjust(value, stiffness));
        (1..LANES).for_each(|lane| self.find_detours(lane, prices, row, notes));
        notes.detours.take_best(row, &self.tolls);
    }

    fn charge(&self, prices: &[f32], notes: &mut Notes) {
        prices.clone_into(&mut notes.tolled);
        for (_, toll) in
            self.tolls.iter().enumerate().filter(|(index, toll)| Some(*index) != self.load && toll.price != 0.0)
        {
            let Measure::Sum(days, amounts) = &toll.total.measure else { continue };
            for (symbol, &amount) in amounts.iter().enumerate().filter(|(_, amount)| **amount != 0) {
                days.clone().for_each(|day| notes.tolled[day * amounts.len() + symbol] += toll.price * amount as f32);
            }
        }
    }

    fn make_offers(&self, lean: f32, notes: &mut Notes) {
        let leaning = |toll: Option<usize>, leans: Lanes| match toll.map(|index| &self.tolls[index]) {
            Some(toll) => leans.map(|it| toll.price + it * lean / toll.stride),
            None => [0.0; LANES],
        };
        let load = leaning(self.load, LOAD_LEANS);
        let weekend = leaning(self.weekends, WEEKEND_LEANS);
        notes.offers.clear();
        for (prices, position) in notes.tolled.chunks(notes.tolled.len() / self.positions.len()).zip(&self.positions) {
            notes.offers.extend(self.week.classes.iter().map(|class| {
                let symbol = cheapest(class.symbols, prices);
                let opens = f32::from(class.rest.zip(*position).is_some_and(|(rest, position)| rest >= position));
                let price = prices[usize::from(symbol)];
                (symbol, std::array::from_fn(|lane| price + class.amount as f32 * load[lane] + opens * weekend[lane]))
            }));
        }
    }

    fn fill(&self, Notes { values, offers, width, .. }: &mut Notes) {
        let days = self.positions.len();
        *width = self.week.days.iter().map(|day| day.finish.len()).fold(1, usize::max);
        values.resize(values.len().max((days + 1) * *width), [0.0; LANES]);
        values[days * *width..]
            .iter_mut()
            .zip(&self.week.day(days).finish)
            .for_each(|(value, &cost)| *value = [cost; LANES]);
        values[0] = [f32::INFINITY; LANES];
        for (day, offers) in offers.chunks(self.week.classes.len().max(1)).enumerate().rev() {
            let (today, tomorrow) = values[day * *width..].split_at_mut(*width);
            for (value, bundles) in today.iter_mut().zip(self.week.day(day).nodes()) {
                let mut least = [f32::INFINITY; LANES];
                for bundle in bundles {
                    let ways = offers[bundle.class as usize].1.iter().zip(&tomorrow[bundle.next as usize]);
                    for (least, (price, after)) in least.iter_mut().zip(ways) {
                        let cost = bundle.cost + price + after;
                        *least = if *least < cost { *least } else { cost };
                    }
                }
                *value = least;
            }
        }
    }

    /// Follows the present row. Returns whether it keeps the hard rules of the week and of its cells.
    fn trace(&self, prices: &[f32], row: &[Symbol], notes: &mut Notes) -> bool {
        let mut node = 0;
        let mut cost = 0.0;
        notes.path.clear();
        for (day, (&symbol, prices)) in row.iter().zip(prices.chunks(prices.len() / row.len())).enumerate() {
            notes.path.push((node, cost));
            let Some(bundle) = self.week.bundle(day, node, symbol) else { return false };
            node = bundle.next;
            cost += f64::from(bundle.cost + prices[usize::from(symbol)]);
        }
        cost += f64::from(self.week.day(row.len()).finish[node as usize]);
        notes.path.push((node, cost));
        cost.is_finite()
    }

    fn find_detours(&self, lane: usize, prices: &[f32], row: &[Symbol], notes: &mut Notes) {
        let mut from = 0;
        while from < row.len() {
            let cost = self.wander(lane, from, prices, notes, |notes, day, node| notes.path[day].0 == node);
            let end = from + notes.way.len();
            if notes.way != row[from..end] {
                let rise = cost - (notes.path[end].1 - notes.path[from].1);
                notes.detours.add(row, &self.tolls, Edit { nurse: 0, from, symbols: &notes.way }, rise as f32);
            }
            from = end;
        }
    }

    /// Takes a lane's cheapest way from the present row's node on a day, until it `has_arrived` before another day or the roster
    /// ends. Notes its symbols, and returns its cost without tolls.
    #[inline]
    fn wander(
        &self,
        lane: usize,
        from: usize,
        prices: &[f32],
        notes: &mut Notes,
        has_arrived: impl Fn(&Notes, usize, u32) -> bool,
    ) -> f64 {
        let days = self.positions.len();
        let symbols = prices.len() / days;
        let mut node = notes.path[from].0;
        let mut cost = 0.0;
        notes.way.clear();
        for day in from..days {
            let (bundle, symbol) = self.best_arc(lane, day, node, notes);
            notes.way.push(symbol);
            node = bundle.next;
            cost += f64::from(bundle.cost + prices[day * symbols + usize::from(symbol)]);
            if day + 1 < days && has_arrived(notes, day + 1, node) {
                return cost;
            }
        }
        cost + f64::from(self.week.day(days).finish[node as usize])
    }

    /// The node must have a way to the end.
    #[inline]
    fn best_arc(&self, lane: usize, day: usize, node: u32, notes: &Notes) -> (Bundle, Symbol) {
        let offers = &notes.offers[day * self.week.classes.len()..];
        let tomorrow = &notes.values[(day + 1) * notes.width..];
        let bundles = self.week.day(day).bundles_of(node);
        let mut best = (f32::INFINITY, 0);
        for (index, bundle) in bundles.iter().enumerate() {
            let cost = bundle.cost + offers[bundle.class as usize].1[lane] + tomorrow[bundle.next as usize][lane];
            best = std::hint::select_unpredictable(cost < best.0, (cost, index), best);
        }
        (bundles[best.1], offers[bundles[best.1].class as usize].0)
    }
}

fn positions(days: usize, weekends: Option<&Measure>) -> Vec<Option<usize>> {
    let mut positions = vec![None; days];
    if let Some(Measure::Worked(stretches)) = weekends {
        let days = stretches.iter().flat_map(|stretch| stretch.clone().enumerate());
        days.for_each(|(position, day)| positions[day] = Some(position));
    }
    positions
}
