//! The travelling salesman from scratch: a solution, a neighbourhood, a test of its deltas, and two searches.

use std::ops::ControlFlow;

use metaheur::accept::LateAcceptance;
use metaheur::perturb::{RandomMove, Strength};
use metaheur::{Annealing, Budget, Descent, Ils, Neighborhood, Rng, Sample, Search, Solution, testing};

#[derive(Clone)]
struct Tour<'a> {
    distances: &'a [Vec<i64>],
    order: Vec<usize>,
}

impl Tour<'_> {
    /// The distance between the cities at two positions of the tour.
    fn leg(&self, i: usize, j: usize) -> i64 {
        let city = |position: usize| self.order[position % self.order.len()];
        self.distances[city(i)][city(j)]
    }
}

impl Solution for Tour<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        (0..self.order.len()).map(|i| self.leg(i, i + 1)).sum()
    }

    // Optional: it saves an allocation in each iteration.
    fn copy_from(&mut self, source: &Self) {
        self.order.clone_from(&source.order);
    }
}

/// Reverses the cities after position `i`, up to position `j`.
struct TwoOpt;

impl Neighborhood<Tour<'_>> for TwoOpt {
    type Move = (usize, usize);

    fn visit(&self, tour: &Tour, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        (2..tour.order.len()).try_for_each(|j| (0..j - 1).try_for_each(|i| f((i, j))))
    }

    fn delta(&self, tour: &Tour, (i, j): Self::Move) -> Option<i64> {
        Some(tour.leg(i, j) + tour.leg(i + 1, j + 1) - tour.leg(i, i + 1) - tour.leg(j, j + 1))
    }

    fn apply(&self, tour: &mut Tour, (i, j): Self::Move) {
        tour.order[i + 1..=j].reverse();
    }
}

impl Sample<Tour<'_>> for TwoOpt {
    fn sample(&self, tour: &Tour, rng: &mut Rng) -> Option<Self::Move> {
        let [a, b] = rng.below_each([tour.order.len(); 2]);
        (a.abs_diff(b) > 1).then(|| (a.min(b), a.max(b)))
    }
}

fn main() -> Result<(), testing::Fault> {
    let mut rng = Rng::new(1);
    let cities: Vec<_> = (0..100).map(|_| (1000.0 * rng.unit(), 1000.0 * rng.unit())).collect();
    let row = |a: &(f64, f64)| cities.iter().map(|b| (a.0 - b.0).hypot(a.1 - b.1).round() as i64).collect();
    let distances: Vec<_> = cities.iter().map(row).collect();
    let mut start = Tour { distances: &distances, order: (0..cities.len()).collect() };

    // A wrong delta spoils a search without a sign, so test it first. The walk also shuffles the tour.
    testing::check_moves(&TwoOpt, &mut start, 200, 1)?;
    testing::check_samples(&TwoOpt, &mut start, 200, 1)?;
    println!("start:     {}", start.evaluate());

    let search = Search::new(Budget::new().iterations(1000)).seed(1);
    let kick = Strength::adaptive(RandomMove(TwoOpt), 2, 6, 20);
    let ils = search.clone().run(start.clone(), Ils::new(Descent::best(TwoOpt), kick, LateAcceptance::new(20)));
    println!("ILS:       {} after {} moves", ils.cost, ils.effort.statistics.tried());

    let annealed = search.run_parallel(2, |_| (start.clone(), Annealing::new().moves(TwoOpt, 5000)));
    println!("annealing: {} after {} moves", annealed.cost, annealed.effort.statistics.tried());
    Ok(())
}
