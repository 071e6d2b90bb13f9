//! The core's loops and hand-written ones, over the cheapest moves that we know, so that any overhead shows.

mod lns;
mod tabu;

use std::ops::ControlFlow;

use metaheur::{Annealing, Budget, Context, Descent, Improve, Neighborhood, Rng, Sample, Search, Solution};

pub use lns::{STEPS, rebuild, rebuild_by_hand};
pub use tabu::{tabu_search, tabu_search_by_hand};

const CITIES: usize = 128;
const TEMPERATURE: f64 = 15.0;
/// Draws of one iteration of annealing.
pub const DRAWS: u64 = 10_000;

/// The distances between random cities.
#[derive(Debug)]
pub struct Map(Vec<i32>);

impl Map {
    /// The map of a seed.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let cities: Vec<_> = (0..CITIES).map(|_| rng.below_each([1000; 2]).map(|x| x as f64)).collect();
        Self(cities.iter().flat_map(|a| cities.iter().map(|b| (a[0] - b[0]).hypot(a[1] - b[1]) as i32)).collect())
    }
}

/// A tour that ends with its first city.
#[derive(Clone)]
struct Tour<'a>(&'a Map, [u8; CITIES + 1]);

impl<'a> Tour<'a> {
    fn new(map: &'a Map) -> Self {
        Self(map, std::array::from_fn(|position| (position % CITIES) as u8))
    }

    #[inline(always)]
    fn leg(&self, i: usize, j: usize) -> i32 {
        self.0.0[usize::from(self.1[i]) * CITIES + usize::from(self.1[j])]
    }
}

impl Solution for Tour<'_> {
    type Cost = i32;

    fn evaluate(&self) -> i32 {
        (0..CITIES).map(|i| self.leg(i, i + 1)).sum()
    }
}

struct Reversal;

impl Neighborhood<Tour<'_>> for Reversal {
    type Move = [usize; 2];

    #[inline(always)]
    fn visit(&self, _: &Tour, mut f: impl FnMut([usize; 2]) -> ControlFlow<()>) -> ControlFlow<()> {
        for i in 0..CITIES {
            for j in i + 2..CITIES {
                f([i, j])?;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn delta(&self, tour: &Tour, [i, j]: [usize; 2]) -> Option<i32> {
        Some(tour.leg(i, j) + tour.leg(i + 1, j + 1) - tour.leg(i, i + 1) - tour.leg(j, j + 1))
    }

    #[inline(always)]
    fn apply(&self, tour: &mut Tour, [i, j]: [usize; 2]) {
        tour.1[i + 1..=j].reverse();
    }
}

impl Sample<Tour<'_>> for Reversal {
    #[inline(always)]
    fn sample(&self, _: &Tour, rng: &mut Rng) -> Option<[usize; 2]> {
        let [a, b] = rng.below_each([CITIES; 2]);
        (a != b).then_some([a.min(b), a.max(b)])
    }
}

/// The best length after the core's annealing at a fixed temperature.
pub fn anneal(map: &Map, iterations: u64) -> i32 {
    let annealing = Annealing::new().moves(Reversal, DRAWS).temperatures(TEMPERATURE, TEMPERATURE);
    Search::new(Budget::new().iterations(iterations)).run(Tour::new(map), annealing).cost
}

/// The same walk as [`anneal`], with no clock and no statistics.
pub fn anneal_by_hand(map: &Map, iterations: u64) -> i32 {
    let (mut rng, mut tour) = (Rng::new(0), Tour::new(map));
    let (mut cost, mut best) = (tour.evaluate(), (tour.evaluate(), tour.clone()));
    for _ in 0..iterations * DRAWS {
        let Some(step) = Reversal.sample(&tour, &mut rng) else { continue };
        let limit = TEMPERATURE * rng.exponential();
        if let Some(delta) = Reversal.delta(&tour, step).filter(|&delta| f64::from(delta) <= limit) {
            Reversal.apply(&mut tour, step);
            cost += delta;
            if cost < best.0 {
                best = (cost, tour.clone());
            }
        }
    }
    best.1.evaluate()
}

/// The length after the core's descent, by first or best improvement.
pub fn descend(map: &Map, first: bool) -> i32 {
    let (mut tour, mut descent) =
        (Tour::new(map), if first { Descent::first(Reversal) } else { Descent::best(Reversal) });
    descent.improve(&mut tour, &mut Context::new(0, Budget::new()));
    tour.evaluate()
}

/// The same moves as [`descend`], with no clock and no statistics.
pub fn descend_by_hand<const FIRST: bool>(map: &Map) -> i32 {
    let mut tour = Tour::new(map);
    loop {
        let (mut lowest, mut chosen) = (0, None);
        'scan: for i in 0..CITIES {
            for j in i + 2..CITIES {
                if let Some(delta) = Reversal.delta(&tour, [i, j]).filter(|&delta| delta < lowest) {
                    (lowest, chosen) = (delta, Some([i, j]));
                    if FIRST {
                        break 'scan;
                    }
                }
            }
        }
        let Some(step) = chosen else { return tour.evaluate() };
        Reversal.apply(&mut tour, step);
    }
}
