//! The core's tabu search and a hand-written one, in which a leg that was dropped may not come back for a while.

use metaheur::{Attributes, Budget, Neighborhood, Rng, Search, Solution, TabuSearch};

use crate::{CITIES, Map, Reversal, Tour};

/// The moves of one iteration.
const MOVES: u64 = 100;
const TENURE: [usize; 2] = [10, 30];

impl Tour<'_> {
    /// The number of the leg between the cities at two positions.
    #[inline(always)]
    fn attribute(&self, i: usize, j: usize) -> usize {
        usize::from(self.1[i].min(self.1[j])) * CITIES + usize::from(self.1[i].max(self.1[j]))
    }
}

impl Attributes<Tour<'_>> for Reversal {
    #[inline(always)]
    fn gained(&self, tour: &Tour, [i, j]: [usize; 2]) -> impl IntoIterator<Item = usize> {
        [tour.attribute(i, j), tour.attribute(i + 1, j + 1)]
    }

    #[inline(always)]
    fn lost(&self, tour: &Tour, [i, j]: [usize; 2]) -> impl IntoIterator<Item = usize> {
        [tour.attribute(i, i + 1), tour.attribute(j, j + 1)]
    }
}

/// The best length after the core's tabu search.
pub fn tabu_search(map: &Map, iterations: u64) -> i32 {
    let search = TabuSearch::new(Reversal).tenure(TENURE[0]..=TENURE[1]);
    Search::new(Budget::new().iterations(iterations)).run(Tour::new(map), search).cost
}

/// The same moves as [`tabu_search`], with no clock and no statistics.
pub fn tabu_search_by_hand(map: &Map, iterations: u64) -> i32 {
    let mut rng = Rng::new(0);
    let mut tour = Tour::new(map);
    let mut cost = tour.evaluate();
    let mut best = (cost, tour.clone());
    let mut until = vec![0; CITIES * CITIES];
    for now in 0..iterations * MOVES {
        let mut lowest = i32::MAX;
        let mut chosen = [0, 2];
        for i in 0..CITIES {
            for j in i + 2..CITIES {
                if let Some(delta) = Reversal.delta(&tour, [i, j]).filter(|&delta| delta < lowest)
                    && (Reversal.gained(&tour, [i, j]).into_iter().all(|leg| until[leg] <= now)
                        || cost + delta < best.0)
                {
                    lowest = delta;
                    chosen = [i, j];
                }
            }
        }
        for leg in Reversal.lost(&tour, chosen) {
            until[leg] = now + 1 + rng.between(TENURE[0], TENURE[1]) as u64;
        }
        Reversal.apply(&mut tour, chosen);
        cost += lowest;
        if cost < best.0 {
            best = (cost, tour.clone());
        }
    }
    best.1.evaluate()
}
