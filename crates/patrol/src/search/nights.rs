//! Our own method for a week. Only the floors link the nights, so each is annealed alone, at a price for visits, and a knapsack
//! chooses among the routes that they have passed.

use metaheur::{Context, Solution, Strategy, Walk};

use super::knapsack::{ParetoArchive, choose, record};
use super::subproblem::Subproblem;
use super::{Model, Round, Rounds, SHORTFALL, Tuned};

/// How much a price rises while its floor is missed, and falls while it is met.
const RISE: f64 = 1.15;
const FALL: f64 = 0.93;

pub(crate) struct Nights<'a> {
    model: &'a Model<'a>,
    /// The periods that are alike. Subproblem `i` works for group `i` modulo their number.
    groups: Vec<Vec<usize>>,
    subproblems: Vec<Subproblem<'a>>,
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
        let subproblems = periods
            .map(|period| Subproblem::new(model, &model.shifts[period], &start.rounds[period], &change))
            .collect();
        Self { model, groups, subproblems, threads, visit: 0.0, by_node: vec![0.0; model.floors.len()] }
    }

    /// What the price of a visit starts from: a small part of a visit's worth, or of its time's.
    fn least_price(&self) -> f64 {
        self.subproblems.iter().map(|subproblem| subproblem.scale).sum::<f64>() / self.subproblems.len() as f64 / 10.0
    }

    fn drifted(&self, price: f64, missed: bool) -> f64 {
        let least = self.least_price();
        match missed {
            true => (price * RISE).clamp(least, 1e6 * least),
            false => Some(price * FALL).filter(|&price| price >= least).unwrap_or(0.0),
        }
    }

    /// The nights side by side. A new annealing run has the going price, give or take, or aims at the best plan's visits.
    fn search_apart(&mut self, best: &Rounds, cx: &mut Context) {
        for (subproblem, group) in
            self.subproblems.iter_mut().zip(self.groups.iter().cycle()).filter(|it| it.0.is_cold())
        {
            let rng = cx.rng();
            let start = &best.rounds[group[rng.below(group.len())]];
            subproblem.prices.visit = match rng.chance(0.5) && best.cost()[SHORTFALL] == 0 {
                true => (3.0 * self.visit, (start.jobs.len() + rng.below(5)).saturating_sub(2)),
                false => (self.visit * (0.5 + rng.unit()), usize::MAX),
            };
            subproblem.start_from(start, rng);
        }
        // While the floor is missed, no night waits for its next annealing run to follow the price.
        for subproblem in self.subproblems.iter_mut().filter(|_| best.cost()[SHORTFALL] > 0) {
            subproblem.prices.visit = (self.visit, usize::MAX);
        }
        cx.spread(self.threads, &mut self.subproblems, Subproblem::iterate);
    }

    /// Customers' floors link the nights more closely, so they take turns, and each is told what the others leave to it.
    fn search_in_turn(&mut self, walk: &mut Walk<Rounds<'a>>, cx: &mut Context) {
        for period in 0..self.groups.len() {
            let subproblem = &mut self.subproblems[period];
            let needs = walk.current().needs(Some(period));
            subproblem.prices.visit = (self.visit, needs.total.max(0) as usize);
            subproblem.prices.quotas = self.by_node.iter().copied().zip(needs.by_node).collect();
            if subproblem.is_cold() {
                subproblem.start_from(&walk.current().rounds[period], cx.rng());
            }
            subproblem.iterate(cx);
            walk.change(|rounds| rounds.rounds[period] = subproblem.current());
        }
        let needs = walk.current().needs(None);
        self.visit = self.drifted(self.visit, needs.total > 0);
        // Slowly down, since all must be met at once.
        let drifted =
            |(&price, &need): (&f64, &i64)| if need > 0 { self.drifted(2.0 * price, true) } else { 0.998 * price };
        self.by_node = self.by_node.iter().zip(&needs.by_node).map(drifted).collect();
    }

    /// The best plan from the archives, and whether the routes that are best at the going price miss the floor. A night
    /// with an empty archive has its latest route.
    fn combine(&self) -> (Rounds<'a>, bool) {
        let mut archives = vec![ParetoArchive::new(); self.groups.len()];
        for (subproblem, group) in self.subproblems.iter().zip((0..self.groups.len()).cycle()) {
            for (costs, round) in subproblem.archive().entries() {
                archives[group].offer(*costs, || round.clone());
            }
        }
        for (archive, subproblem) in archives.iter_mut().zip(&self.subproblems).filter(|it| it.0.entries().is_empty()) {
            record(archive, &subproblem.current());
        }
        let by_period =
            self.groups.iter().zip(&archives).flat_map(|(group, archive)| group.iter().map(move |&it| (it, archive)));
        let (periods, archives): (Vec<_>, Vec<_>) = by_period.unzip();
        let mut rounds = Rounds::empty(self.model);
        for ((&period, archive), at) in periods.iter().zip(&archives).zip(choose(&archives, self.model.floor)) {
            rounds.rounds[period].clone_from(&archive.entries()[at].1);
        }
        let price = |round: &&Round| (round.cost as f64 - self.visit * round.jobs.len() as f64) as i64;
        let favoured = archives.iter().filter_map(|archive| archive.entries().iter().map(|it| &it.1).min_by_key(price));
        (rounds, favoured.map(|round| round.jobs.len() as i64).sum::<i64>() < self.model.floor)
    }
}

impl<'a> Strategy<Rounds<'a>> for Nights<'a> {
    fn iterate(&mut self, walk: &mut Walk<Rounds<'a>>, cx: &mut Context) {
        if self.subproblems.is_empty() {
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
            self.visit = self.drifted(self.visit * if walk.best_cost()[SHORTFALL] > 0 { 1.5 } else { 1.0 }, missed);
        }
    }

    /// Each night goes on with its own annealing run.
    fn adopt(&mut self, _: &mut Walk<Rounds<'a>>) {}
}
