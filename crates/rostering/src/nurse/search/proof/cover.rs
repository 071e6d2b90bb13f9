//! A ward's demands as rows, each of which has a cost for every count of nurses.

use crate::nurse::search::coverage::Need;
use crate::nurse::search::{HARD, Model, REGULATION};
use crate::nurse::terms::{OFF, Symbol};

/// The most nurses times days times symbols, and nurses times demands.
const MOST_CELLS: usize = 1 << 21;

/// The demands that have a say.
#[derive(Debug)]
pub(super) struct Cover {
    /// The cost of each count.
    pub(super) rows: Vec<Vec<Option<i64>>>,
    /// For each demand.
    places: Vec<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Place {
    Row(usize),
    /// No count costs anything.
    Free,
    /// Only 0 is allowed, and at no cost.
    Closed,
}

impl Cover {
    /// `None` if the ward is too large.
    pub(super) fn new(model: &Model) -> Option<Self> {
        (model.cells.len() <= MOST_CELLS && model.rules.needs.len() * model.nurses <= MOST_CELLS).then_some(())?;
        let mut rows = Vec::new();
        let place = |need: &Need| {
            let costs = (0..=model.nurses as i32).map(|count| need.cost(count));
            let costs: Vec<_> = costs.map(|cost| (cost[HARD] == 0).then_some(cost[REGULATION])).collect();
            match costs[..] {
                [Some(0), None, ..] => Place::Closed,
                _ if costs.iter().all(|&cost| cost == Some(0)) => Place::Free,
                _ => {
                    rows.push(costs);
                    Place::Row(rows.len() - 1)
                }
            }
        };
        Some(Self { places: model.rules.needs.iter().map(place).collect(), rows })
    }

    /// The rows that count a nurse with a symbol on a day.
    pub(super) fn counting(
        &self,
        model: &Model,
        nurse: usize,
        day: usize,
        symbol: Symbol,
    ) -> impl Iterator<Item = usize> {
        model.demands_met(nurse, day, symbol).filter_map(|demand| match self.places[demand] {
            Place::Row(row) => Some(row),
            _ => None,
        })
    }

    /// For each nurse, the symbols that she may have on some day.
    pub(super) fn masks(&self, model: &Model) -> Vec<u64> {
        let ever = |nurse| (0..model.days).fold(0, |mask, day| mask | self.allowed(model, nurse, day));
        (0..model.nurses).map(ever).collect()
    }

    pub(super) fn allowed(&self, model: &Model, nurse: usize, day: usize) -> u64 {
        let closed =
            |&symbol: &Symbol| model.demands_met(nurse, day, symbol).any(|it| self.places[it] == Place::Closed);
        (OFF + 1..model.symbols as Symbol).filter(closed).fold(model.allowed(nurse, day), |mask, it| mask & !(1 << it))
    }
}
