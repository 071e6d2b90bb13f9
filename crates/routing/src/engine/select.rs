//! Set partitioning: the cheapest choice of routes that serves everyone once on each day.

use metaheur::Context;
use metaheur_milp::{Expression, Limits, Model, Outcome, Row, Solution, Var};
use rustc_hash::FxHashSet;

use super::{Column, Fleet, Node};

/// Routes that join the relaxation at once, for each day.
const BATCH: usize = 200;

/// A route's reduced cost, its day, and its position in that day's pool.
type Price = (f64, usize, usize);

/// The model of one or more days.
pub(crate) struct Selector<'a> {
    pub(crate) milp: Model,
    /// For each day: the row of each node, where the depot's counts vehicles, and the worth of a unit of cost.
    days: Vec<(Vec<Option<Row>>, f64)>,
    /// The routes, each with its day.
    pub(crate) choices: Vec<(usize, &'a Column, Var<i64>)>,
    /// How many of the first routes are a solution to start from.
    start: usize,
}

impl<'a> Selector<'a> {
    /// Each day has its weight in the objective.
    pub(crate) fn new<'f>(days: impl IntoIterator<Item = (&'f Fleet, f64)>) -> Self {
        let mut milp = Model::new();
        let day = |(fleet, weight): (&Fleet, f64)| {
            let mut rows = vec![None; fleet.demands.len()];
            rows[0] = Some(milp.add(Expression::default().at_most(fleet.vehicles.min(fleet.customers.len()))));
            fleet
                .customers
                .iter()
                .for_each(|&node| rows[node as usize] = Some(milp.add(Expression::default().equals(1))));
            (rows, weight)
        };
        Self { days: days.into_iter().map(day).collect(), milp, choices: Vec::new(), start: 0 }
    }

    fn relaxed(&mut self, day: usize, column: &Column) -> Var<f64> {
        let (rows, weight) = &self.days[day];
        let entries = [0].iter().chain(&column.nodes).filter_map(|&node| Some((rows[node as usize]?, 1.0)));
        self.milp.column(0.0.., weight * column.cost as f64, entries)
    }

    /// Adds a route that may be chosen.
    pub(crate) fn offer(&mut self, day: usize, column: &'a Column) -> Var<i64> {
        let share = self.relaxed(day, column);
        let chosen = self.milp.make_integer(share);
        self.milp.set_range(chosen, 0..=1);
        self.choices.push((day, column, chosen));
        chosen
    }

    pub(crate) fn solve(&mut self, limits: &Limits, cx: &mut Context) -> Result<Outcome, metaheur_milp::Error> {
        for (index, choice) in self.choices.iter().enumerate().filter(|_| self.start > 0) {
            self.milp.start(choice.2, i64::from(index < self.start));
        }
        self.milp.solve_in(cx, limits)
    }

    /// Each day's routes in a solution.
    pub(crate) fn chosen(&self, solution: &Solution) -> Vec<Vec<Vec<Node>>> {
        let mut days = vec![Vec::new(); self.days.len()];
        self.choices
            .iter()
            .filter(|choice| solution.value(choice.2) == 1)
            .for_each(|it| days[it.0].push(it.1.nodes.clone()));
        days
    }

    /// A model that starts from the `best` routes, with at most `most` of the pools' routes that could be part of a
    /// cheaper choice: those whose reduced cost in the relaxation is within the gap. `None` if there is no such choice.
    pub(crate) fn promising(
        days: &[(&Fleet, f64)],
        pools: &[&'a [Column]],
        best: &'a [(usize, Column)],
        most: usize,
        cx: &mut Context,
    ) -> Option<Self> {
        let (bound, mut prices) = Self::new(days.iter().copied()).price(pools, best, cx)?;
        let gap = best.iter().map(|(day, column)| days[*day].1 * column.cost as f64).sum::<f64>() - bound;
        prices.retain(|price| price.0 < gap);
        prices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut selector = Self::new(days.iter().copied());
        best.iter().for_each(|(day, column)| _ = selector.offer(*day, column));
        selector.start = best.len();
        prices.iter().take(most).for_each(|&(_, day, at)| _ = selector.offer(day, &pools[day][at]));
        (gap > 1e-7 * bound).then_some(selector)
    }

    /// Solves the relaxation by sifting. Returns its value, and each route's price.
    fn price(mut self, pools: &[&[Column]], best: &[(usize, Column)], cx: &mut Context) -> Option<(f64, Vec<Price>)> {
        best.iter().for_each(|(day, column)| _ = self.relaxed(*day, column));
        // Selling a visit at no price only relaxes the model, and keeps the duals from swinging.
        self.days
            .iter()
            .flat_map(|day| day.0.iter().skip(1).flatten())
            .for_each(|&row| _ = self.milp.column(0.0.., 0.0, [(row, -1.0)]));
        let mut added = FxHashSet::default();
        loop {
            let Outcome::Optimal(relaxed) = self.milp.solve_in(cx, &Limits::new()).ok()? else { return None };
            let mut prices = Vec::new();
            let mut grown = false;
            for (day, pool) in pools.iter().enumerate() {
                let (rows, weight) = &self.days[day];
                let first = prices.len();
                let duals: Vec<_> =
                    rows.iter().map(|row| row.and_then(|row| relaxed.dual(row)).unwrap_or(0.0)).collect();
                let price = |it: &Column| {
                    weight * it.cost as f64 - duals[0] - it.nodes.iter().map(|&node| duals[node as usize]).sum::<f64>()
                };
                prices.extend(pool.iter().enumerate().map(|(at, column)| (price(column), day, at)));
                let mut gains: Vec<_> =
                    prices[first..].iter().filter(|it| it.0 < -1e-5 && !added.contains(&(day, it.2))).collect();
                gains.sort_by(|a, b| a.0.total_cmp(&b.0));
                gains.iter().take(BATCH).for_each(|gain| _ = self.relaxed(day, &pool[gain.2]));
                added.extend(gains.iter().take(BATCH).map(|gain| (day, gain.2)));
                grown |= !gains.is_empty();
            }
            if !grown {
                return Some((relaxed.objective(), prices));
            }
        }
    }
}
