//! The travelling salesman by annealing, with 2-opt and Or-opt moves between near cities: `tsp FILE [SECONDS [SEED]]`.
//! The file is TSPLIB's, with `EUC_2D` distances.

use std::ops::ControlFlow;

use metaheur::{Annealing, Neighborhood, Rng, Sample, Solution, testing};
use metaheur_examples::classic::{Call, Result};

/// The neighbours of a city that a move may put beside it.
const NEAR: usize = 8;
/// The kinds of move: for each direction two of 2-opt, and Or-opt of one to three cities to either side.
const KINDS: usize = 16;

#[derive(Clone)]
struct Tour<'a> {
    points: &'a [[f64; 2]],
    order: Vec<usize>,
    positions: Vec<usize>,
}

impl Tour<'_> {
    #[inline]
    fn leg(&self, a: usize, b: usize) -> i64 {
        let [[ax, ay], [bx, by]] = [self.points[a], self.points[b]];
        (((ax - bx).powi(2) + (ay - by).powi(2)).sqrt() + 0.5) as i64
    }

    #[inline]
    fn next(&self, city: usize, forwards: bool) -> usize {
        let position = self.positions[city] + if forwards { 1 } else { self.order.len() - 1 };
        self.order[if position < self.order.len() { position } else { position - self.order.len() }]
    }

    /// Replaces the legs a-b and c-d, which run the same way, with a-c and b-d. It reverses the shorter side.
    fn reconnect(&mut self, [a, b, c, d]: [usize; 4]) {
        let count = self.order.len();
        let [a, b, c, d] =
            if self.next(a, true) == b { [a, b, c, d] } else { [b, a, d, c] }.map(|it| self.positions[it]);
        let inner = (c + count - b) % count + 1;
        let [mut low, mut high] = if 2 * inner <= count { [b, c] } else { [d, a] };
        for _ in 0..inner.min(count - inner) / 2 {
            self.order.swap(low, high);
            self.positions[self.order[low]] = low;
            self.positions[self.order[high]] = high;
            low = if low + 1 < count { low + 1 } else { 0 };
            high = high.checked_sub(1).unwrap_or(count - 1);
        }
    }
}

impl Solution for Tour<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        self.order.iter().map(|&city| self.leg(city, self.next(city, true))).sum()
    }
}

#[derive(Clone, Copy, Debug)]
enum Move {
    TwoOpt([usize; 4]),
    /// The stretch from the second city to the third leaves the first and fourth, and goes into a leg, reversed or not.
    OrOpt([usize; 4], [usize; 2], bool),
}

/// For each city, its nearest others.
struct Near(Vec<[usize; NEAR]>);

impl Near {
    #[inline]
    fn decode(&self, tour: &Tour, [city, rank, kind]: [usize; 3]) -> Option<Move> {
        let (other, forwards, reversed) = (self.0[city][rank], kind & 1 == 1, kind & 2 == 2);
        let next = |city| tour.next(city, forwards);
        if kind < 4 {
            let ends = [city, next(city), other, next(other)];
            return (ends[1] != other && ends[3] != city).then_some(Move::TwoOpt(ends));
        }
        let ends = [city, next(city), next(next(city))];
        let (before, last) = (tour.next(city, !forwards), ends[kind / 4 - 1]);
        let leg = if reversed { [tour.next(other, !forwards), other] } else { [other, next(other)] };
        let is_apart = leg[1] != before && leg.iter().all(|it| !ends[..kind / 4].contains(it));
        is_apart.then(|| Move::OrOpt([before, city, last, next(last)], leg, reversed))
    }
}

impl Neighborhood<Tour<'_>> for Near {
    type Move = Move;

    fn visit(&self, tour: &Tour, f: impl FnMut(Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let all = (0..self.0.len() * NEAR * KINDS).map(|at| [at / KINDS / NEAR, at / KINDS % NEAR, at % KINDS]);
        all.filter_map(|code| self.decode(tour, code)).try_for_each(f)
    }

    #[inline]
    fn delta(&self, tour: &Tour, step: Move) -> Option<i64> {
        let leg = |a, b| tour.leg(a, b);
        Some(match step {
            Move::TwoOpt([a, b, c, d]) => leg(a, c) + leg(b, d) - leg(a, b) - leg(c, d),
            Move::OrOpt([before, first, last, after], [x, y], reversed) => {
                let seams = if reversed { leg(x, last) + leg(first, y) } else { leg(x, first) + leg(last, y) };
                seams + leg(before, after) - leg(before, first) - leg(last, after) - leg(x, y)
            }
        })
    }

    fn apply(&self, tour: &mut Tour, step: Move) {
        match step {
            Move::TwoOpt(ends) => tour.reconnect(ends),
            Move::OrOpt([before, first, last, after], [x, y], reversed) => {
                tour.reconnect([before, first, x, y]);
                tour.reconnect([before, x, after, last]);
                if !reversed {
                    tour.reconnect([x, last, first, y]);
                }
            }
        }
    }
}

impl Sample<Tour<'_>> for Near {
    #[inline]
    fn sample(&self, tour: &Tour, rng: &mut Rng) -> Option<Move> {
        self.decode(tour, rng.below_each([self.0.len(), NEAR, KINDS]))
    }
}

fn main() -> Result<()> {
    let call = Call::read()?;
    let points = call.points()?;
    if points.len() <= NEAR {
        return Err(format!("the file needs more than {NEAR} cities").into());
    }
    let mut tour = Tour { points: &points, order: (0..points.len()).collect(), positions: vec![0; points.len()] };
    Rng::new(call.seed).shuffle(&mut tour.order);
    (0..points.len()).for_each(|at| tour.positions[tour.order[at]] = at);
    let nearest = |city| {
        let mut others: Vec<_> = (0..points.len()).filter(|&other| other != city).collect();
        others.select_nth_unstable_by_key(NEAR - 1, |&other| tour.leg(city, other));
        std::array::from_fn(|rank| others[rank])
    };
    let near = Near((0..points.len()).map(nearest).collect());
    // A wrong delta spoils a search without a sign, so test it first.
    testing::check_samples(&near, &mut tour, 500, call.seed)?;

    let reach = |city: usize| tour.leg(city, near.0[city][NEAR - 1]) as f64;
    let unit = (0..points.len()).map(reach).sum::<f64>() / points.len() as f64;
    let annealing = Annealing::new().moves(near, 20_000).temperatures(0.3 * unit, 0.03 * unit);
    println!("length {}", call.search().run(tour, annealing).cost);
    Ok(())
}
