//! The fast steps against the exact routes, for each kind of legs.

use metaheur::{Budget, Context, Rng, Solution, Walk};

use super::anneal::{Annealer, Climate};
use super::flat::Grid;
use super::legs::Legs;
use super::pieces::{self, Piece};
use super::region::{Region, Survey};
use super::round::{Round, homes};
use super::shift::Shift;
use super::tabled::Tabled;
use super::tours::Tours;
use crate::engine::{COST, Fleet, NEVER, Network, Node, Plane, RoutePool, Routes, Site, Table};
use crate::travel::distance;

/// Whole-numbered legs on a plane, or with `is_skewed` any that are neither symmetric nor the times. A large capacity makes routes so long that
/// they are cut.
fn problem(seed: u64, is_timed: bool, is_skewed: bool, capacity: i64) -> (Network<'static>, Fleet) {
    const SIZE: usize = 500;
    let rng = &mut Rng::new(seed);
    let points: Vec<_> = (0..SIZE).map(|_| [rng.below(300) as f64, rng.below(300) as f64, 0.0]).collect();
    let table = |skew: usize| {
        let points = points.clone();
        Table::new(SIZE, move |a, b| {
            (distance(points[a], points[b]) + 0.5) as i32 + (a.abs_diff(b) * a * skew % 7) as i32
        })
    };
    let site = |node: usize| {
        let ready = rng.between(500, 9000) as i64;
        match node {
            _ if !is_timed => Site { ready: 0, due: NEVER, service: 0 },
            0 => Site { ready: 5, due: 40_000, service: 0 },
            _ if node.is_multiple_of(40) => Site { ready, due: ready + 300, service: 3 },
            _ => Site { ready: 0, due: if capacity > 1000 { NEVER } else { ready }, service: 2 },
        }
    };
    let sites = (0..SIZE).map(site).collect();
    let mut network = Network::new(sites, table(is_skewed.into()), is_skewed.then(|| table(3)), None);
    network.plane = (!is_skewed).then(|| Plane::new(&points, 1.0, Some((1.0, 0.5))));
    let demands = (0..SIZE).map(|node| rng.below(9 * node.min(1)) as i64).collect();
    (network, Fleet { customers: (1..SIZE as Node).collect(), demands, capacity, vehicles: SIZE })
}

fn problems() -> impl Iterator<Item = (Network<'static>, Fleet)> {
    (0..8).map(|seed| problem(seed, seed & 1 > 0, seed & 2 > 0, if seed & 4 > 0 { 1900 } else { 60 }))
}

fn climate(temperature: f64) -> Climate {
    Climate { temperature, route_price: 0.0, gathering: temperature }
}

/// Routes that were made from nothing keep the rules, or they would have lost customers.
fn assert_valid(routes: &Routes) {
    let fresh = Routes::of(routes.network, routes.fleet, routes.lists());
    assert_eq!((fresh.cost(), fresh.cost()[0]), (routes.cost(), 0));
    assert_eq!(routes.evaluate(), routes.cost());
}

#[test]
fn rounds_keep_every_rule_and_shorten_the_routes() {
    let mut longest = 0;
    for (network, fleet) in problems() {
        let cx = &mut Context::new(1, Budget::new());
        let survey = Survey::new(&network);
        let mut walk = Walk::new(Routes::by_savings(&network, &fleet, cx.rng()));
        let first = walk.cost();
        for (threads, temperature) in [(1, 8.0), (3, 4.0), (2, 1.0), (1, 0.2)] {
            longest = walk.current().used().map(|route| route.len()).fold(longest, usize::max);
            let round = Round { survey: &survey, climate: climate(temperature), steps: 4000, collects: false };
            round.run(&mut walk, threads, &RoutePool::new(1, false, false), cx);
            assert_valid(walk.current());
            assert_valid(walk.best());
        }
        assert!(walk.best_cost() < first);
    }
    assert!(longest > 300, "{longest}");
}

/// What the steps in one region of all pieces claim to have gained, and the routes that they give.
fn anneal<'a>(routes: &Routes<'a>, region: &Region, pieces: &[Piece], legs: impl Legs) -> (f64, Routes<'a>) {
    let cx = &mut Context::new(2, Budget::new());
    let tours = Tours::new(region, legs, pieces, cx.rng());
    let outcome = Annealer::new(tours, climate(1.0), false, cx.rng()).run(3000, &Shift::new(1), cx);
    let mut changed = routes.clone();
    pieces::join(&mut changed, &pieces::lists(routes, pieces.iter().zip(&outcome.best)));
    (outcome.rise, changed)
}

#[test]
fn the_running_cost_is_true_with_any_instructions() {
    for (network, fleet) in problems() {
        let rng = &mut Rng::new(1);
        let survey = Survey::new(&network);
        let routes = Routes::by_savings(&network, &fleet, rng);
        let pieces = super::borders::regions(&routes, pieces::cut(&routes, rng), 1, rng).remove(0);
        let mut region = Region::new(&routes, &survey, &pieces, 0, &homes(&routes, std::slice::from_ref(&pieces)));
        let mut results = vec![anneal(&routes, &region, &pieces, Tabled::<true>::new(&network, &survey, &region))];
        if let Some(grid) = Grid::of(&network, &survey) {
            region.sites.iter_mut().for_each(|site| grid.locate(site));
            for level in [fearless_simd::Level::baseline(), fearless_simd::Level::new()] {
                results.push(fearless_simd::dispatch!(level, simd => anneal(&routes, &region, &pieces, grid.legs::<_, true>(simd))));
            }
            assert!(results[1].1.lists().eq(results[2].1.lists()));
        }
        for (rise, changed) in results {
            assert_valid(&changed);
            // A flat leg may seem a unit too long where it lies within a hair of being rounded up.
            let truth = (changed.cost() - routes.cost())[COST] as f64;
            assert!(rise < 0.0 && (rise - truth).abs() <= f64::from(network.plane.is_some()), "{rise} {truth}");
        }
    }
}
