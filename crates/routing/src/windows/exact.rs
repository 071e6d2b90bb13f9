//! The exact method, for small instances.
//!
//! Without times, each scenario is solved by dynamic programming over sets of customers. A plan that is within some gap
//! of that bound can use only routes that are within the gap too. These are listed and the best consistent choice among
//! them is found; the gap doubles until the choice lies within it.

mod subsets;

use std::time::Duration;

use metaheur::{Context, Solution};
use metaheur_files::{Decimal, Error, Result};
use metaheur_milp::{Limits, Outcome};

use super::found::{Found, Proof};
use super::limits;
use super::search::select;
use super::search::{Days, Model};
use crate::engine::{COST, Selector, UNPLACED};
use subsets::Subsets;

/// Nodes of one choice, under a limit on iterations. An iteration is one gap.
const NODES: u64 = 20_000;
/// In thousandths: far less than the objective's rounding.
const TOLERANCE: f64 = 1e-3;

pub(super) fn solve<'a>(model: &'a Model<'a>, initial: Option<Days<'a>>, mut cx: Context) -> Result<Found> {
    if let Some(fleet) = model.fleets.iter().find(|fleet| fleet.customers.len() > limits::EXACT) {
        let cause =
            format!("a scenario has {} customers, and the exact method takes {}", fleet.customers.len(), limits::EXACT);
        return Err(Error::new(cause, "use the tuned method"));
    }
    let mut state = State {
        model,
        best: initial.filter(|it| it.cost()[UNPLACED] == 0),
        bound: 0.0,
        pool: 0,
        found: Duration::ZERO,
    };
    let subsets =
        model.fleets.iter().map(|fleet| Subsets::new(&model.network, fleet, &mut cx)).collect::<Option<Vec<_>>>();
    let rounds = subsets.map_or(Ok(0), |subsets| state.widen(&subsets, &mut cx))?;
    let proof = match state.value() {
        _ if state.bound == f64::INFINITY && state.best.is_none() => Proof::Infeasible,
        value if value <= state.bound + TOLERANCE => Proof::Optimal,
        _ => Proof::Bound(Decimal::from_thousandths(state.bound as i64)),
    };
    let effort = cx.into_effort(!matches!(proof, Proof::Bound(_)), rounds, state.found);
    Ok(Found { best: state.best.map(|days| days.plan()), proof, pool: Some(state.pool), effort })
}

/// Costs are expected values, in thousandths.
struct State<'a> {
    model: &'a Model<'a>,
    best: Option<Days<'a>>,
    bound: f64,
    pool: usize,
    found: Duration,
}

impl State<'_> {
    fn value_of(&self, days: &Days) -> f64 {
        days.routes.iter().zip(self.model.days()).map(|(routes, day)| day.1 * routes.cost()[COST] as f64).sum()
    }

    fn value(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| self.value_of(best))
    }

    /// Returns the number of gaps tried.
    fn widen(&mut self, subsets: &[Subsets], cx: &mut Context) -> Result<u64> {
        let (days, most_rounds) = (self.model.days(), cx.budget().iteration_limit());
        let floor = subsets.iter().zip(&days).map(|(it, day)| Some(day.1 * it.optimum()? as f64)).sum::<Option<f64>>();
        self.bound = floor.unwrap_or(f64::INFINITY);
        let (floor, mut gap, mut rounds) = (self.bound, 0.002 * self.bound + 1.0, 0);
        let limits = most_rounds.map_or_else(Limits::new, |_| Limits::new().nodes(NODES)).tolerance(TOLERANCE);
        while self.value() > self.bound + TOLERANCE && most_rounds.is_none_or(|most| rounds < most) {
            let listed = subsets.iter().zip(&days).map(|(subsets, day)| subsets.routes_within(gap / day.1, cx));
            let Some(listed) = listed.collect::<Option<Vec<_>>>() else { break };
            let mut selector = Selector::new(days.iter().copied());
            for (day, (columns, _)) in listed.iter().enumerate() {
                columns.iter().for_each(|column| _ = selector.offer(day, column));
            }
            (self.pool, rounds) = (selector.choices.len(), rounds + 1);
            let (found, outcome) = select::consistent(self.model, selector, &limits, cx)?;
            let within = if matches!(outcome, Outcome::Infeasible) { Some(f64::INFINITY) } else { outcome.bound() };
            let beyond = if listed.iter().all(|listed| listed.1) { f64::INFINITY } else { floor + gap };
            self.bound = self.bound.max(within.unwrap_or(0.0).min(beyond));
            if let Some(found) = found.filter(|found| self.value_of(found) < self.value()) {
                (self.best, self.found) = (Some(found), cx.elapsed());
            }
            if !matches!(outcome, Outcome::Optimal(_) | Outcome::Infeasible) || beyond == f64::INFINITY {
                break;
            }
            gap = (2.0 * gap).min(self.value() - floor).max(1.01 * gap);
        }
        Ok(rounds)
    }
}
