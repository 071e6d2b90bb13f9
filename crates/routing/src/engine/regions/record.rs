//! The cheapest state that a region has been in.

use super::legs::Legs;
use super::tours::Tours;
use crate::engine::Node;

/// A new record copies only the tours that have changed since the last.
pub(super) struct Record {
    /// Against the region's start.
    pub(super) rise: f64,
    /// For each piece, in the network's numbers.
    pub(super) lists: Vec<Vec<Node>>,
    stale: Vec<usize>,
    is_stale: Vec<bool>,
}

impl Record {
    pub(super) fn new<L: Legs>(tours: &Tours<L>) -> Self {
        let count = tours.tours.len();
        let lists = vec![Vec::new(); count];
        let mut record = Self { rise: 0.0, lists, stale: (0..count).collect(), is_stale: vec![true; count] };
        record.set(tours, 0.0);
        record
    }

    /// Sees a step before it is committed, and the rise that the region then has.
    #[inline(always)]
    pub(super) fn note<L: Legs>(&mut self, tours: &Tours<L>, rise: f64) {
        for &tour in &tours.step.touched {
            if !std::mem::replace(&mut self.is_stale[tour], true) {
                self.stale.push(tour);
            }
        }
        if rise < self.rise {
            self.set(tours, rise);
        }
    }

    /// Takes the tours as they are.
    pub(super) fn set<L: Legs>(&mut self, tours: &Tours<L>, rise: f64) {
        self.rise = rise;
        for tour in self.stale.drain(..) {
            self.is_stale[tour] = false;
            self.lists[tour].clear();
            self.lists[tour].extend(tours.tours[tour].customers().iter().map(|&it| tours.region.site(it).node));
        }
    }
}
