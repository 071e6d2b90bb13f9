//! Our own method for a week. Only the floors link the nights, so each is annealed alone, at a price for visits, and a knapsack
//! chooses among the routes that they have passed.

use metaheur::{Context, Solution, Strategy, Walk};

use super::knapsack::{Shelf, choose};
use super::lab::Lab;
use super::{Model, Round, Rounds, Tuned};

/// How much a price rises while its floor is missed, and falls while it is met.
const DRIFT: [f64; 2] = [1.15, 0.93];

pub(crate) struct Nights<'a> {
    model: &'a Model<'a>,
    /// The periods that are alike. Lab `i` works for group `i` modulo their number.
    groups: Vec<Vec<usize>>,
    labs: Vec<Lab<'a>>,
    threads: usize,
    /// The price of a visit, and of one at each node, as multiples of `scale`.
    visit: f64,
    by_node: Vec<f64>,
}

impl<'a> Nights<'a> {
    /// Threads beyond the different nights search those a second time.
    pub(crate) fn new(start: &Rounds<'a>, threads: usize, change: impl Fn(Tuned<'a>) -> Tuned<'a>) -> Self {
        let model = start.model;
        let groups = start.model.alike();
        let periods = groups.iter().map(|group| group[0]).cycle().take(groups.len().max(threads));
        let labs =
            periods.map(|period| Lab::new(model, &model.shifts[period], &start.rounds[period], &change)).collect();
        Self { model, groups, labs, threads, visit: 0.0, by_node: vec![0.0; model.floors.len()] }
    }

    /// What the price of a visit starts from: a small part of a visit's worth, or of its time's.
    fn least_price(&self) -> f64 {
        self.labs.iter().map(|lab| lab.scale).sum::<f64>() / self.labs.len() as f64 / 10.0
    }

    fn drifted(&self, price: f64, missed: bool) -> f64 {
        let least = self.least_price();
        match missed {
            true => (price * DRIFT[0]).clamp(least, 1e6 * least),
            false => Some(price * DRIFT[1]).filter(|&price| price >= least).unwrap_or(0.0),
        }
    }

    /// The nights side by side. A new cooling has the going price, give or take, or aims at the best plan's visits.
    fn search_apart(&mut self, best: &Rounds, cx: &mut Context) {
        for (lab, group) in self.labs.iter_mut().zip(self.groups.iter().cycle()).filter(|it| it.0.is_cold()) {
            let rng = cx.rng();
            let start = &best.rounds[group[rng.below(group.len())]];
            lab.prices.visit = match rng.chance(0.5) && best.cost()[1] == 0 {
                true => (3.0 * self.visit, (start.jobs.len() + rng.below(5)).saturating_sub(2)),
                false => (self.visit * (0.5 + rng.unit()), usize::MAX),
            };
            lab.start_from(start, rng);
        }
        // While the floor is missed, no night waits for its next cooling to follow the price.
        for lab in self.labs.iter_mut().filter(|_| best.cost()[1] > 0) {
            lab.prices.visit = (self.visit, usize::MAX);
        }
        cx.spread(self.threads, &mut self.labs, Lab::iterate);
    }

    /// Customers' floors link the nights more closely, so they take turns, and each is told what the others leave to it.
    fn search_in_turn(&mut self, walk: &mut Walk<Rounds<'a>>, cx: &mut Context) {
        for period in 0..self.groups.len() {
            let lab = &mut self.labs[period];
            let needs = walk.current().needs(Some(period));
            lab.prices.visit = (self.visit, needs.total.max(0) as usize);
            lab.prices.quotas = self.by_node.iter().copied().zip(needs.by_node).collect();
            if lab.is_cold() {
                lab.start_from(&walk.current().rounds[period], cx.rng());
            }
            lab.iterate(cx);
            walk.change(|rounds| rounds.rounds[period] = lab.current());
        }
        let needs = walk.current().needs(None);
        self.visit = self.drifted(self.visit, needs.total > 0);
        // Slowly down, since all must be met at once.
        let drifted =
            |(&price, &need): (&f64, &i64)| if need > 0 { self.drifted(2.0 * price, true) } else { 0.998 * price };
        self.by_node = self.by_node.iter().zip(&needs.by_node).map(drifted).collect();
    }

    /// The best plan from the shelves, and whether the routes that are best at the going price miss the floor. A night
    /// with an empty shelf has its latest route.
    fn combine(&self) -> (Rounds<'a>, bool) {
        let mut shelves = vec![Shelf::new(); self.groups.len()];
        for (lab, group) in self.labs.iter().zip((0..self.groups.len()).cycle()) {
            for (costs, round) in lab.shelf().entries() {
                shelves[group].offer(*costs, || round.clone());
            }
        }
        for (shelf, lab) in shelves.iter_mut().zip(&self.labs).filter(|it| it.0.entries().is_empty()) {
            let round = lab.current();
            shelf.offer([round.cost, -(round.jobs.len() as i64)], || round);
        }
        let by_period =
            self.groups.iter().zip(&shelves).flat_map(|(group, shelf)| group.iter().map(move |&it| (it, shelf)));
        let (periods, shelves): (Vec<_>, Vec<_>) = by_period.unzip();
        let mut rounds = Rounds::empty(self.model);
        for ((&period, shelf), at) in periods.iter().zip(&shelves).zip(choose(&shelves, self.model.floor)) {
            rounds.rounds[period].clone_from(&shelf.entries()[at].1);
        }
        let price = |round: &&Round| (round.cost as f64 - self.visit * round.jobs.len() as f64) as i64;
        let favoured = shelves.iter().filter_map(|shelf| shelf.entries().iter().map(|it| &it.1).min_by_key(price));
        (rounds, favoured.map(|round| round.jobs.len() as i64).sum::<i64>() < self.model.floor)
    }
}

impl<'a> Strategy<Rounds<'a>> for Nights<'a> {
    fn iterate(&mut self, walk: &mut Walk<Rounds<'a>>, cx: &mut Context) {
        if self.labs.is_empty() {
            return cx.finish();
        }
        let apart = self.by_node.is_empty();
        if apart {
            self.search_apart(walk.best(), cx)
        } else {
            self.search_in_turn(walk, cx)
        }
        let (rounds, missed) = self.combine();
        walk.offer(&rounds, rounds.cost());
        if apart {
            self.visit = self.drifted(self.visit * if walk.best_cost()[1] > 0 { 1.5 } else { 1.0 }, missed);
        }
    }

    /// Each night goes on with its own cooling.
    fn adopt(&mut self, _: &mut Walk<Rounds<'a>>) {}
}
