//! The core's large neighbourhood search and a hand-written one, over a step so small that any overhead shows.

use metaheur::accept::Metropolis;
use metaheur::lns::{Limit, Repaired};
use metaheur::{Budget, Context, Lns, Restarts, Reversible, Rng, Search, Solution};

use crate::{CITIES, Map, TEMPERATURE};

/// The steps of one iteration.
pub const STEPS: u64 = 500;
/// The cities that a step takes out.
const STRING: usize = 4;

/// A tour that ends with its first city.
#[derive(Clone, Copy)]
struct Tour {
    cities: [u8; CITIES + 1],
    count: usize,
    length: i32,
}

#[derive(Clone)]
struct Draft<'a> {
    map: &'a Map,
    tour: Tour,
    kept: Tour,
    removed: [u8; STRING],
}

impl<'a> Draft<'a> {
    fn new(map: &'a Map) -> Self {
        let tour = Tour { cities: std::array::from_fn(|at| (at % CITIES) as u8), count: CITIES + 1, length: 0 };
        let mut draft = Self { map, tour, kept: tour, removed: [0; STRING] };
        draft.tour.length = draft.evaluate();
        draft.commit();
        draft
    }

    #[inline]
    fn leg(&self, from: u8, to: u8) -> i32 {
        self.map.0[usize::from(from) * CITIES + usize::from(to)]
    }

    fn length_of(&self, cities: &[u8]) -> i32 {
        cities.windows(2).map(|leg| self.leg(leg[0], leg[1])).sum()
    }

    #[inline(never)]
    fn cut(&mut self, rng: &mut Rng) {
        let first = rng.between(1, CITIES - STRING);
        let stretch = &self.tour.cities[first - 1..=first + STRING];
        self.removed.copy_from_slice(&stretch[1..=STRING]);
        self.tour.length += self.leg(stretch[0], stretch[STRING + 1]) - self.length_of(stretch);
        self.tour.cities.copy_within(first + STRING.., first);
        self.tour.count -= STRING;
    }

    /// Puts a city where it is cheapest.
    #[inline(never)]
    fn insert(&mut self, city: u8) {
        let legs = self.tour.cities[..self.tour.count].windows(2);
        let detours = legs.map(|leg| self.leg(city, leg[0]) + self.leg(city, leg[1]) - self.leg(leg[0], leg[1]));
        let (detour, at) = detours.zip(1..).min().unwrap_or_default();
        self.tour.cities.copy_within(at..self.tour.count, at + 1);
        self.tour.cities[at] = city;
        self.tour.count += 1;
        self.tour.length += detour;
    }

    /// Returns false if it has given up.
    #[inline]
    fn refill(&mut self, is_passed: impl Fn(&Self) -> bool) -> bool {
        self.removed.into_iter().all(|city| {
            self.insert(city);
            !is_passed(self)
        })
    }
}

impl Solution for Draft<'_> {
    type Cost = i32;

    fn evaluate(&self) -> i32 {
        self.length_of(&self.tour.cities[..self.tour.count])
    }

    fn cost(&self) -> i32 {
        self.tour.length
    }
}

impl Reversible for Draft<'_> {
    fn commit(&mut self) {
        self.kept = self.tour;
    }

    fn rollback(&mut self) {
        self.tour = self.kept;
    }
}

/// The best length after the core's search at a fixed temperature.
pub fn rebuild(map: &Map, iterations: u64) -> i32 {
    fn cheapest<'a>(draft: &mut Draft<'a>, limit: Limit<Draft<'a>>, _: &mut Context) -> Repaired {
        if draft.refill(|draft| limit.is_passed(draft)) { Repaired::Whole } else { Repaired::GaveUp }
    }
    let lns = Lns::new(Metropolis)
        .destroy("String", |draft: &mut Draft, cx: &mut Context| draft.cut(cx.rng()))
        .repair("Cheapest", cheapest)
        .batches(10, STEPS / 10)
        .restarts(Restarts::new(TEMPERATURE, TEMPERATURE));
    Search::new(Budget::new().iterations(iterations)).run(Draft::new(map), lns).best.evaluate()
}

/// The same steps as [`rebuild`], with no clock and no statistics.
pub fn rebuild_by_hand(map: &Map, iterations: u64) -> i32 {
    let mut rng = Rng::new(0);
    let mut draft = Draft::new(map);
    let mut best = draft.clone();
    for _ in 0..iterations * STEPS {
        let limit = f64::from(draft.cost()) + TEMPERATURE * rng.exponential();
        draft.cut(&mut rng);
        if draft.refill(|draft| f64::from(draft.cost()) > limit) {
            draft.commit();
        } else {
            draft.rollback();
        }
        if draft.cost() < best.cost() {
            best.copy_from(&draft);
        }
    }
    best.evaluate()
}
