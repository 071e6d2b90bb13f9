//! The direct ways to give one nurse one shift.

use std::ops::Range;

use super::Score;
use super::roster::{Numbers, Roster};
use crate::nurse::increments::Edit;
use crate::nurse::terms::Symbol;

/// The longest exchange, and the most colleagues that are asked.
const LONGEST: usize = 7;
const PARTNERS: usize = 50;

pub(crate) struct Grant {
    pub(crate) days: Range<usize>,
    /// The nurse's new symbols on those days, and then a partner's.
    pub(crate) rows: Vec<(usize, Vec<Symbol>)>,
    pub(crate) delta: Score,
    /// Whether it stays within the limit on changes.
    pub(crate) allowed: bool,
}

fn edits<'a>(days: &Range<usize>, rows: &'a [(usize, Vec<Symbol>)]) -> Vec<Edit<'a>> {
    rows.iter().map(|(nurse, symbols)| Edit { nurse: *nurse, from: days.start, symbols }).collect()
}

impl Grant {
    pub(crate) fn apply(&self, roster: &mut Roster) {
        roster.apply(&edits(&self.days, &self.rows), Numbers::Changed);
    }
}

impl Roster<'_> {
    /// Cheapest first. There are none if the cell is fixed, or has one of the symbols already.
    pub(crate) fn grants(&self, nurse: usize, day: usize, symbols: impl Iterator<Item = Symbol> + Clone) -> Vec<Grant> {
        let has_it = |nurse| symbols.clone().any(|symbol| symbol == self.row(nurse)[day]);
        if has_it(nurse) {
            return Vec::new();
        }
        let mut ways = Vec::from_iter(symbols.clone().map(|symbol| (day..day + 1, vec![(nurse, vec![symbol])])));
        for partner in (0..self.model.nurses).filter(|&partner| has_it(partner)).take(PARTNERS) {
            for from in (day + 1).saturating_sub(LONGEST)..=day {
                for end in day + 1..=(from + LONGEST).min(self.model.days) {
                    let block = |nurse| self.row(nurse)[from..end].to_vec();
                    ways.push((from..end, vec![(nurse, block(partner)), (partner, block(nurse))]));
                }
            }
        }
        let grant = |(days, rows): (_, Vec<_>)| {
            let edits = edits(&days, &rows);
            let delta = self.unlimited_delta(&edits, Numbers::Changed)?;
            let allowed = self.allows(&edits);
            Some(Grant { days, rows, delta, allowed })
        };
        let mut grants: Vec<_> = ways.into_iter().filter_map(grant).collect();
        grants.sort_by_key(|grant| (grant.delta, grant.days.len()));
        grants
    }
}
