//! The problem that these tests solve.

use std::ops::ControlFlow;

use metaheur::perturb::{RandomMove, Strength};
use metaheur::{Descent, Ils, Neighborhood, Rng, Sample, Solution, Strategy, accept::Better};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tour(pub(crate) Vec<(i64, i64)>);

impl Tour {
    pub(crate) fn random(cities: usize, seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        Self((0..cities).map(|_| (rng.below(1000) as i64, rng.below(1000) as i64)).collect())
    }

    fn leg(&self, i: usize, j: usize) -> i64 {
        let (a, b) = (self.0[i % self.0.len()], self.0[j % self.0.len()]);
        (a.0 - b.0).abs() + (a.1 - b.1).abs()
    }

    /// The optimum, by trying every order of the cities from position `fixed` on.
    pub(crate) fn shortest(&mut self, fixed: usize) -> i64 {
        let orders = (fixed..self.0.len()).map(|next| {
            self.0.swap(fixed, next);
            let length = self.shortest(fixed + 1);
            self.0.swap(fixed, next);
            length
        });
        orders.min().unwrap_or_else(|| self.evaluate())
    }
}

impl Solution for Tour {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        (0..self.0.len()).map(|i| self.leg(i, i + 1)).sum()
    }
}

pub(crate) struct TwoOpt;

impl Neighborhood<Tour> for TwoOpt {
    type Move = (usize, usize);

    fn visit(&self, tour: &Tour, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        (0..tour.0.len()).try_for_each(|j| (0..j).try_for_each(|i| f((i, j))))
    }

    fn delta(&self, tour: &Tour, (i, j): Self::Move) -> Option<i64> {
        Some(tour.leg(i, j) + tour.leg(i + 1, j + 1) - tour.leg(i, i + 1) - tour.leg(j, j + 1))
    }

    fn apply(&self, tour: &mut Tour, (i, j): Self::Move) {
        tour.0[i + 1..=j].reverse();
    }
}

impl Sample<Tour> for TwoOpt {
    fn sample(&self, tour: &Tour, rng: &mut Rng) -> Option<Self::Move> {
        let [i, j] = rng.below_each([tour.0.len(); 2]);
        (i != j).then(|| (i.min(j), i.max(j)))
    }
}

/// Leaves its delta to the default.
pub(crate) struct Exchange;

impl Neighborhood<Tour> for Exchange {
    type Move = (usize, usize);

    fn visit(&self, tour: &Tour, f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        TwoOpt.visit(tour, f)
    }

    fn apply(&self, tour: &mut Tour, (i, j): Self::Move) {
        tour.0.swap(i, j);
    }
}

pub(crate) fn ils() -> impl Strategy<Tour> + Send {
    Ils::new(Descent::first(TwoOpt), Strength::fixed(RandomMove(TwoOpt), 3), Better)
}

pub(crate) fn lowest_delta(neighborhood: &impl Neighborhood<Tour>, tour: &Tour) -> i64 {
    let mut lowest = i64::MAX;
    let _ = neighborhood.visit(tour, |step| {
        lowest = lowest.min(neighborhood.delta(tour, step).unwrap());
        ControlFlow::Continue(())
    });
    lowest
}
