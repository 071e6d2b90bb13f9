//! Collecting routes during coolings, and choosing among them in between. Without the feature `milp` it does nothing.
#![cfg_attr(not(feature = "milp"), allow(dead_code))]

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use metaheur::Context;

use super::pool::Pool;
use super::{Routes, Score};

/// How far above the best a plan may be for its routes to be kept.
const MARGIN: f64 = 0.07;
/// The share of the budget after which the last large choice is made, and only mild coolings follow.
const END: f64 = 0.85;
/// The share of the budget that one choice may take, and that all before the end may take together.
const SHARE: f64 = 0.12;
/// Routes in the first model. The number doubles while the models are solved to the end.
const FIRST_SIZE: usize = 1000;
const NODES: u64 = 200;

/// A pool for each day, which a cooling's bursts share with their strategy.
#[derive(Clone, Debug)]
pub(crate) struct Archive {
    pools: Option<Arc<Mutex<Vec<Pool>>>>,
    /// The share of the budget that choices have taken.
    spent: f64,
    size: usize,
}

impl Archive {
    /// See [`Pool::new`] for `ordered`.
    pub(crate) fn new(days: usize, ordered: bool, used: bool) -> Self {
        let pools = (used && cfg!(feature = "milp")).then(|| Arc::new(Mutex::new(vec![Pool::new(ordered); days])));
        Self { pools, spent: 0.0, size: FIRST_SIZE }
    }

    fn pools(&self) -> Option<MutexGuard<'_, Vec<Pool>>> {
        self.pools.as_ref().map(|pools| pools.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Notes the routes that are changed, if the plan is near the best.
    #[inline]
    pub(crate) fn collect(&self, days: &[Routes], score: Score, best: Score) {
        if (score[1] as f64) < best[1] as f64 * (1.0 + MARGIN)
            && let Some(mut pools) = self.pools()
        {
            for (pool, routes) in pools.iter_mut().zip(days) {
                routes.changes().for_each(|(_, route)| pool.collect(route));
            }
        }
    }

    /// Whether so little of the budget is left that a cooling should only polish.
    pub(crate) fn is_late(cx: &Context) -> bool {
        cx.progress().is_some_and(|spent| spent >= END - 0.02)
    }

    /// The share of the budget at which the next cooling must end, to leave time for a choice.
    pub(crate) fn cooling_end(&self, cx: &Context) -> f64 {
        if self.pools.is_some() && !Self::is_late(cx) { END } else { 1.0 }
    }

    /// If a choice is due, hands `solve` a model of the routes that could improve on `best`, and a context with its
    /// share of the time.
    #[cfg(feature = "milp")]
    pub(crate) fn select<T>(
        &mut self,
        best: &[Routes],
        weights: &[f64],
        cx: &mut Context,
        solve: impl FnOnce(super::Selector, &metaheur_milp::Limits, &mut Context) -> Option<(T, metaheur_milp::Outcome)>,
    ) -> Option<T> {
        use metaheur_milp::{Limits, Outcome};

        use super::{Column, Selector};
        let began = cx.progress().unwrap_or(1.0);
        let is_due = Self::is_late(cx) || began > 0.15 && self.spent <= SHARE * began;
        let pools = self.pools().filter(|_| is_due && best.iter().all(|routes| routes.unplaced.is_empty()))?;
        let columns = best.iter().enumerate().flat_map(|(day, routes)| routes.used().map(move |route| (day, route)));
        let columns: Vec<_> = columns.map(|(day, it)| (day, Column::new(it.customers().collect(), it.cost))).collect();
        // HiGHS's tolerances suit an objective of about a thousand.
        let total: f64 = columns.iter().map(|(day, column)| weights[*day] * column.cost as f64).sum();
        let days: Vec<_> =
            best.iter().zip(weights).map(|(it, weight)| (it.fleet, 1000.0 * weight / total.max(1e-9))).collect();
        let phase = &mut cx.phase(SHARE * if Self::is_late(cx) { 1.0 } else { 0.5 } / (1.0 - began));
        let columns_of: Vec<_> = pools.iter().map(|pool| &pool.columns[..]).collect();
        let selector = Selector::promising(&days, &columns_of, &columns, self.size, phase);
        let was_full = selector.as_ref().is_some_and(|selector| selector.choices.len() >= self.size);
        let limits = Limits::new().nodes(NODES).without_heuristics();
        let (found, outcome) = selector.and_then(|selector| solve(selector, &limits, phase)).unzip();
        drop(pools);
        self.spent += cx.progress().unwrap_or(1.0) - began;
        self.size = match outcome? {
            Outcome::Optimal(_) => self.size * if was_full { 2 } else { 1 },
            _ => (2 * self.size / 3).max(FIRST_SIZE / 3),
        };
        found
    }
}
