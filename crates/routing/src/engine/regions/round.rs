//! One round: from a plan to regions, and back.

use fearless_simd::{Level, dispatch};
use metaheur::{Context, Solution, Walk};

use super::anneal::{Annealer, Climate, Outcome};
use super::borders;
use super::flat::Grid;
use super::legs::Legs;
use super::pieces::{self, Piece};
use super::region::{Home, NOWHERE, Region, Survey};
use super::shift::Shift;
use super::tabled::Tabled;
use super::tours::Tours;
use crate::engine::{COST, Network, OneDay, RoutePool, Routes};

/// What suits a kind of legs.
pub(super) struct Size {
    /// About the most customers of a region, whose data then stay in a core's cache.
    customers: usize,
    /// The steps for each of them beside which making a region takes little time.
    pub(super) fewest_steps: f64,
}

impl Size {
    pub(super) fn of(network: &Network, survey: &Survey) -> Self {
        match Grid::of(network, survey) {
            Some(_) => Self { customers: 4000, fewest_steps: 4.0 },
            // A table grows with the square.
            None => Self { customers: 1000, fewest_steps: network.sites.len().min(1000) as f64 / 50.0 },
        }
    }
}

pub(super) struct Round<'s> {
    pub(super) survey: &'s Survey,
    pub(super) climate: Climate,
    /// In all regions together.
    pub(super) steps: u64,
    /// Whether the pool gets the routes that it comes across.
    pub(super) collects: bool,
}

/// One region's part in it.
struct Job {
    number: u16,
    pieces: Vec<Piece>,
    outcome: Outcome,
}

impl Round<'_> {
    pub(super) fn run<'a, S: OneDay<'a>>(
        &self,
        walk: &mut Walk<S>,
        threads: usize,
        pool: &RoutePool,
        cx: &mut Context,
    ) {
        let routes = walk.current().routes();
        let largest = Size::of(routes.network, self.survey).customers;
        let count = routes.fleet.customers.len().div_ceil(largest).next_multiple_of(threads);
        let regions = borders::regions(routes, pieces::cut(routes, cx.rng()), count, cx.rng());
        let homes = homes(routes, &regions);
        let job = |(number, pieces)| Job { number, pieces, outcome: Outcome::default() };
        let mut jobs: Vec<_> = (0..).zip(regions).map(job).collect();
        let shift = Shift::new(jobs.len());
        cx.spread(threads, &mut jobs, |job, cx| job.outcome = self.search(routes, job, &homes, &shift, cx));
        jobs.iter().for_each(|job| pool.collect_all(routes.network, &job.outcome.seen));

        // The regions do not depend on each other, so the best states of all make a plan.
        let least = routes.cost()[COST] as f64 + jobs.iter().map(|job| job.outcome.rise).sum::<f64>();
        let is_record = least < walk.best().routes().cost()[COST] as f64;
        let best = is_record
            .then(|| pieces::lists(routes, jobs.iter().flat_map(|job| job.pieces.iter().zip(&job.outcome.best))));
        let last = pieces::lists(routes, jobs.iter().flat_map(|job| job.pieces.iter().zip(&job.outcome.last)));
        for lists in best.into_iter().chain([last]) {
            walk.change(|day| pieces::join(day.routes_mut(), &lists));
        }
    }

    fn search(&self, routes: &Routes, job: &Job, homes: &[Home], shift: &Shift, cx: &mut Context) -> Outcome {
        shift.begin();
        let Self { survey, .. } = *self;
        let network = routes.network;
        let mut region = Region::new(routes, survey, &job.pieces, job.number, homes);
        let steps = (self.steps * region.customers as u64).div_ceil(routes.fleet.customers.len() as u64);
        let grid = Grid::of(network, survey);
        grid.inspect(|grid| region.sites.iter_mut().for_each(|site| grid.locate(site)));
        let unit = grid.map_or(1.0, |grid| grid.unit);
        let task = Task {
            region: &region,
            pieces: &job.pieces,
            climate: self.climate.in_units_of(unit),
            steps,
            shift,
            collects: self.collects,
        };
        let outcome = match (grid, survey.is_timed) {
            (Some(grid), true) => dispatch!(Level::new(), simd => task.run(grid.legs::<_, true>(simd), cx)),
            (Some(grid), false) => dispatch!(Level::new(), simd => task.run(grid.legs::<_, false>(simd), cx)),
            (None, true) => task.run(Tabled::<true>::new(network, survey, &region), cx),
            (None, false) => task.run(Tabled::<false>::new(network, survey, &region), cx),
        };
        Outcome { rise: outcome.rise * unit, ..outcome }
    }
}

/// A region's search, but for its legs.
struct Task<'r> {
    region: &'r Region,
    pieces: &'r [Piece],
    climate: Climate,
    steps: u64,
    shift: &'r Shift,
    collects: bool,
}

impl Task<'_> {
    /// All that it calls in a step is inlined, so that it is compiled for the instructions that `dispatch!` has found.
    #[inline(always)]
    fn run(&self, legs: impl Legs, cx: &mut Context) -> Outcome {
        let tours = Tours::new(self.region, legs, self.pieces, cx.rng());
        Annealer::new(tours, self.climate, self.collects, cx.rng()).run(self.steps, self.shift, cx)
    }
}

pub(super) fn homes(routes: &Routes, regions: &[Vec<Piece>]) -> Vec<Home> {
    let mut homes = vec![NOWHERE; routes.network.sites.len()];
    for (number, pieces) in (0..).zip(regions) {
        let customers = pieces.iter().flat_map(|piece| piece.customers(routes));
        (0..).zip(customers).for_each(|(own, node)| homes[node as usize] = (number, own));
    }
    homes
}
