//! Stretches of days on which a row could go another way, and the choice among them that keeps its totals.

use std::ops::Range;

use super::toll::Toll;
use crate::nurse::increments::Edit;
use crate::nurse::terms::Symbol;

/// It begins and ends at nodes of the present row, so any that do not overlap can be taken together.
#[derive(Clone, Debug)]
struct Detour {
    days: Range<usize>,
    rise: f32,
    /// Where its symbols and its changes of the totals begin.
    symbols: usize,
    changes: usize,
}

#[derive(Debug, Default)]
pub(super) struct Detours {
    open: Vec<Detour>,
    symbols: Vec<Symbol>,
    changes: Vec<i32>,
    /// The row's totals.
    values: Vec<i32>,
}

impl Detours {
    pub(super) fn begin(&mut self, row: &[Symbol], tolls: &[Toll]) {
        self.open.clear();
        self.symbols.clear();
        self.changes.clear();
        self.values.clear();
        self.values.extend(tolls.iter().map(|toll| toll.total.measure.of(row)));
    }

    /// Notes one, unless it is known.
    pub(super) fn add(&mut self, row: &[Symbol], tolls: &[Toll], edit: Edit, rise: f32) {
        let days = edit.from..edit.end();
        if !self.open.iter().any(|other| other.rise == rise && other.days == days) {
            self.open.push(Detour { days, rise, symbols: self.symbols.len(), changes: self.changes.len() });
            self.symbols.extend_from_slice(edit.symbols);
            self.changes.extend(tolls.iter().map(|toll| toll.total.measure.change(row, &edit)));
        }
    }

    /// The totals that the row would have with all detours so far.
    pub(super) fn totals_with_all(&self) -> impl Iterator<Item = i32> {
        let change = |total: usize| self.open.iter().map(|detour| self.changes[detour.changes + total]).sum::<i32>();
        self.values.iter().enumerate().map(move |(total, value)| value + change(total))
    }

    /// Takes the best detour, or pair of them, as long as that pays.
    pub(super) fn take_best(&mut self, row: &mut [Symbol], tolls: &[Toll]) {
        self.open.sort_unstable_by(|a, b| a.rise.total_cmp(&b.rise));
        while let Some(chosen) = self.best(tolls) {
            for detour in chosen.into_iter().flatten() {
                row[detour.days.clone()].copy_from_slice(&self.symbols[detour.symbols..][..detour.days.len()]);
                self.values
                    .iter_mut()
                    .zip(&self.changes[detour.changes..])
                    .for_each(|(value, change)| *value += change);
                self.open.retain(|other| !overlap(other, &detour));
            }
        }
    }

    fn best(&self, tolls: &[Toll]) -> Option<[Option<Detour>; 2]> {
        let present: f32 = tolls.iter().zip(&self.values).map(|(toll, &value)| toll.cost(value)).sum();
        let mut least = present;
        let mut best = None;
        for (index, one) in self.open.iter().enumerate() {
            let others = self.open[index + 1..].iter().filter(|other| !overlap(one, other));
            if let Some(cost) = self.cost_below(tolls, one, None, least) {
                least = cost;
                best = Some((one, None));
            }
            for other in others {
                // They are in order, so no later one can pay either.
                if one.rise + other.rise >= least {
                    break;
                }
                if let Some(cost) = self.cost_below(tolls, one, Some(other), least) {
                    least = cost;
                    best = Some((one, Some(other)));
                }
            }
        }
        best.map(|(one, other)| [Some(one.clone()), other.cloned()])
    }

    /// The rise of one detour or two plus what the totals then cost, if that is below a limit.
    #[inline]
    fn cost_below(&self, tolls: &[Toll], one: &Detour, other: Option<&Detour>, limit: f32) -> Option<f32> {
        let mut cost = one.rise + other.map_or(0.0, |other| other.rise);
        for (total, (toll, value)) in tolls.iter().zip(&self.values).enumerate() {
            let change = |detour: &Detour| self.changes[detour.changes + total];
            cost += toll.cost(value + change(one) + other.map_or(0, change));
            if cost >= limit {
                return None;
            }
        }
        (cost < limit).then_some(cost)
    }
}

fn overlap(one: &Detour, other: &Detour) -> bool {
    one.days.start < other.days.end && other.days.start < one.days.end
}
