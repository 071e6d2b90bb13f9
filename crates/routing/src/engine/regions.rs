//! The steps of the tuned method in their fastest form, on regions of a plan that threads improve side by side.
//!
//! A *round* cuts the routes into pieces, groups those into regions, anneals each region by itself, and joins the results. A region
//! has its own numbers and its own copy of the data, so a step costs the same however large the plan and its routes are.

mod anneal;
mod borders;
mod flat;
mod heat;
mod legs;
mod pace;
mod pieces;
mod record;
mod region;
mod round;
mod shift;
mod tabled;
#[cfg(test)]
mod tests;
mod tour;
mod tours;

use metaheur::{Context, Destroy, Lns, Price, Repair, Restarts, Settings, Solution, Strategy, Walk};

use super::tuned::{REHEAT_CHANCE, is_pooled, pooled_runs, steps_of_a_run, tuned};
use super::{BIAS, Cheapest, Network, OneDay, RoutePool, Routes, Strings, UNPLACED};
use anneal::Climate;
use pace::{ITERATION, Pace};
use region::Survey;
use round::{Round, Size};

/// The price of slack that is spread over routes, in temperatures.
const GATHERING: f64 = 10.0;
/// That is charged where routes use this share of their capacity on average. Elsewhere fewer routes are seldom better.
const FULL: f64 = 0.8;
/// The first run leans so far towards fewer routes there, and towards more elsewhere.
const FIRST_LEAN: f64 = 0.7;
/// A run has this many times the steps of the `Lns`'s, since they are cheaper beside set partitioning.
const LONGER: f64 = 2.0;
/// A thread of its own pays only for a region of so many customers.
const FEWEST: usize = 400;

/// How a solve's threads are used: in crews, each of which shares the regions of one plan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crews {
    count: usize,
    threads: usize,
}

impl Crews {
    /// `None` if the network is so small, or so bare of roads, that customers must be threaded into routes.
    pub(crate) fn new(network: &Network, threads: usize) -> Option<Self> {
        let each = (network.sites.len() / FEWEST).clamp(1, threads);
        let suits = !network.is_tiny() && !network.has_detours;
        suits.then_some(Self { count: threads / each, threads: each })
    }

    /// A search sees each crew as one thread.
    pub(crate) fn settings<C: metaheur::Cost>(self, settings: &Settings<C>) -> Settings<C> {
        settings.clone().threads(self.count)
    }
}

/// Annealing runs over regions.
pub(crate) struct Regional<'a, S: OneDay<'a>> {
    /// It works until every customer has a place.
    opening: Option<Lns<'a, S, Price>>,
    restarts: Restarts<'a, S>,
    pool: RoutePool,
    survey: Survey,
    pace: Pace,
    /// How far this run leans towards fewer routes, from −1 to 1. Runs that differ in it reach plans that no step can bridge.
    lean: Option<f64>,
}

impl<'a, S: OneDay<'a> + 'a> Regional<'a, S>
where
    Strings: Destroy<S>,
    Cheapest: Repair<S>,
{
    pub(crate) fn new(network: &Network, crews: Crews) -> Self {
        let customers = network.sites.len() - 1;
        let pool = RoutePool::new(1, false, is_pooled(customers));
        let steps = LONGER * steps_of_a_run(customers, is_pooled(customers));
        let restarts = pooled_runs(customers, &pool).length(steps as u64 / ITERATION);
        let restarts = restarts.temperatures(heat::HOT, heat::COLD).reheat(REHEAT_CHANCE, heat::WARM);
        let survey = Survey::new(network);
        let fewest = Size::of(network, &survey).fewest_steps;
        Self {
            opening: Some(tuned(customers)),
            restarts,
            pool,
            survey,
            pace: Pace::new(customers, crews.threads, fewest, steps),
            lean: None,
        }
    }
}

impl<'a, S: OneDay<'a>> Regional<'a, S> {
    /// This iteration's temperature, or `None` if it was spent between two runs.
    fn advance(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> Option<f64> {
        let runs = self.restarts.runs();
        let temperature = self.restarts.advance(walk, cx);
        if runs > 0 && self.restarts.runs() > runs {
            self.lean = Some(2.0 * cx.rng().unit() - 1.0);
        }
        temperature
    }

    fn climate(&self, routes: &Routes, temperature: f64) -> Climate {
        let load: f64 = routes.used().map(|route| route.load as f64).sum();
        let is_full = load > FULL * routes.fleet.capacity as f64 * routes.used as f64;
        let lean = self.lean.unwrap_or(if is_full { FIRST_LEAN } else { -FIRST_LEAN });
        let gathering = if is_full { GATHERING } else { 0.0 };
        Climate { temperature, route_price: BIAS * lean * temperature, gathering: gathering * temperature }
    }
}

impl<'a, S: OneDay<'a>> Strategy<S> for Regional<'a, S> {
    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        if let Some(opening) = self.opening.as_mut().filter(|_| walk.best().routes().cost()[UNPLACED] > 0) {
            return opening.iterate(walk, cx);
        }
        if self.opening.take().is_some() {
            walk.return_to_best();
        }
        let Some(scheduled) = self.advance(walk, cx) else { return };
        let Some(steps) = self.pace.next_round(cx) else { return };
        let routes = walk.current().routes();
        let temperature = heat::temperature(scheduled, routes, self.pace.outlook);
        let collects = self.pool.wants(routes.cost());
        let round = Round { survey: &self.survey, climate: self.climate(routes, temperature), steps, collects };
        cx.set_temperature(temperature);
        round.run(walk, self.pace.threads, &self.pool, cx);
    }

    /// The next run takes it up.
    fn adopt(&mut self, _: &mut Walk<S>) {}
}
