//! The route pool: routes are collected during annealing runs, and set partitioning recombines them in between. Without the
//! feature `milp` it does nothing.
#![cfg_attr(not(feature = "milp"), allow(dead_code))]

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use metaheur::{Context, Restarts, Solution, Walk};

use super::pool::DayPool;
use super::{COST, Network, Node, Routes, Score};

/// How far above the best a plan may be for its routes to be kept.
const MARGIN: f64 = 0.07;
/// The share of the budget after which the last large set partitioning is solved, and only reheats follow.
const END: f64 = 0.85;
/// A run that begins after this share is one of those.
const LATE: f64 = END - 0.02;
/// The share of the budget that one set partitioning may take, and that all before the end may take together.
const SHARE: f64 = 0.12;
/// Routes in the first model. The number doubles while the models are solved to the end.
const FIRST_SIZE: usize = 1000;
const NODES: u64 = 200;

/// A pool for each day. Its clones share them: one collects at each commit, and one chooses between two runs.
#[derive(Clone, Debug)]
pub(crate) struct RoutePool {
    pools: Option<Arc<Mutex<Vec<DayPool>>>>,
    /// The lowest score that it has seen.
    best: Option<Score>,
    /// What set partitioning has taken: a share of the budget or, if that has no known end, seconds.
    spent: f64,
    size: usize,
}

impl RoutePool {
    /// See [`DayPool::new`] for `ordered`.
    pub(crate) fn new(days: usize, ordered: bool, used: bool) -> Self {
        let pools = (used && cfg!(feature = "milp")).then(|| Arc::new(Mutex::new(vec![DayPool::new(ordered); days])));
        Self { pools, best: None, spent: 0.0, size: FIRST_SIZE }
    }

    fn pools(&self) -> Option<MutexGuard<'_, Vec<DayPool>>> {
        self.pools.as_ref().map(|pools| pools.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Whether it takes the routes of a plan with this score, which it does near the best.
    #[inline]
    pub(super) fn wants(&mut self, score: Score) -> bool {
        let best = *self.best.insert(self.best.map_or(score, |best| best.min(score)));
        self.pools.is_some() && (score[COST] as f64) < best[COST] as f64 * (1.0 + MARGIN)
    }

    /// Notes the routes that are changed, if it wants them.
    #[inline]
    pub(crate) fn collect(&mut self, days: &[Routes], score: Score) {
        if self.wants(score)
            && let Some(mut pools) = self.pools()
        {
            for (pool, routes) in pools.iter_mut().zip(days) {
                routes.changes().for_each(|(_, route)| pool.collect(route));
            }
        }
    }

    /// Notes routes of the first day, each of which is followed by the depot.
    pub(super) fn collect_all(&self, network: &Network, routes: &[Node]) {
        let Some(mut pools) = self.pools() else { return };
        for route in routes.split_inclusive(|&node| node == 0) {
            let legs = [0].iter().chain(route).zip(route);
            let cost = legs.map(|(&from, &to)| i64::from(network.costs.get(from, to))).sum();
            pools[0].make_room();
            pools[0].add(route[..route.len() - 1].iter().copied(), cost);
        }
    }

    /// Makes the last runs reheats and, if routes are collected, has `recombine` choose among them between two runs.
    pub(crate) fn schedule<'a, S: Solution>(
        mut self,
        restarts: Restarts<'a, S>,
        recombine: impl Fn(&S, &mut Self, &mut Context) -> Option<S> + Send + 'a,
    ) -> Restarts<'a, S> {
        let restarts = restarts.reheat_after(LATE);
        if self.pools.is_none() {
            return restarts;
        }
        restarts.cold_at(END).between("Recombine", move |walk: &mut Walk<S>, cx: &mut Context| {
            if let Some(found) = recombine(walk.best(), &mut self, cx) {
                walk.offer(&found, found.cost());
            }
        })
    }

    /// If set partitioning is due, hands `solve` a model of the routes that could improve on `best`, and a context with its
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
        let now = |cx: &Context| cx.progress().unwrap_or_else(|| cx.elapsed().as_secs_f64());
        let began = now(cx);
        let is_late = cx.progress().is_some() && began >= LATE;
        let is_due = is_late || began > 0.15 && self.spent <= SHARE * began;
        let pools = self.pools().filter(|_| is_due && best.iter().all(|routes| routes.unplaced.is_empty()))?;
        let columns = best.iter().enumerate().flat_map(|(day, routes)| routes.used().map(move |route| (day, route)));
        let columns: Vec<_> = columns.map(|(day, it)| (day, Column::new(it.customers().collect(), it.cost))).collect();
        // HiGHS's tolerances suit an objective of about a thousand.
        let total: f64 = columns.iter().map(|(day, column)| weights[*day] * column.cost as f64).sum();
        let days: Vec<_> =
            best.iter().zip(weights).map(|(it, weight)| (it.fleet, 1000.0 * weight / total.max(1e-9))).collect();
        let phase = &mut cx.phase(SHARE * if is_late { 1.0 } else { 0.5 } / (1.0 - began));
        let columns_of: Vec<_> = pools.iter().map(|pool| &pool.columns[..]).collect();
        let selector = Selector::promising(&days, &columns_of, &columns, self.size, phase);
        let was_full = selector.as_ref().is_some_and(|selector| selector.choices.len() >= self.size);
        let mut limits = Limits::new().nodes(NODES).without_heuristics();
        if cx.progress().is_none() {
            limits = limits.time(cx.elapsed().mul_f64(SHARE));
        }
        let (found, outcome) = selector.and_then(|selector| solve(selector, &limits, phase)).unzip();
        drop(pools);
        self.spent += now(cx) - began;
        self.size = match outcome? {
            Outcome::Optimal(_) => self.size * if was_full { 2 } else { 1 },
            _ => (2 * self.size / 3).max(FIRST_SIZE / 3),
        };
        found
    }
}
