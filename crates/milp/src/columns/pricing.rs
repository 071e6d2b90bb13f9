//! Pricing all blocks at some duals, and the Lagrangian bound that follows.

use metaheur::Context;

use super::counts::Corners;
use super::master::Column;
use super::{Blocks, Decision, Request};

/// A column must gain more than this.
pub(super) const GAIN: f64 = 1e-6;

pub(super) struct Pass {
    pub(super) bound: f64,
    /// What the bound would be if no pattern were cheaper than those found.
    pub(super) estimate: f64,
    pub(super) columns: Vec<Column>,
    /// For each row: the count that its cost asks for, less that of the cheapest patterns.
    pub(super) gradient: Vec<f64>,
}

/// The problem, under one node's decisions.
#[derive(Debug)]
pub(super) struct Pricing<B> {
    pub(super) blocks: B,
    pub(super) costs: Vec<Corners>,
    /// The options of each cell, before any decision and now.
    free: Vec<u64>,
    pub(super) allowed: Vec<u64>,
}

impl<B: Blocks> Pricing<B> {
    pub(super) fn new(blocks: B, rows: &[Vec<Option<i64>>]) -> Self {
        let [count, slots, options] = blocks.shape();
        let all = u64::MAX >> (64 - options.clamp(1, 64));
        let free: Vec<_> = (0..count * slots).map(|cell| all & blocks.allowed(cell / slots, cell % slots)).collect();
        Self { blocks, costs: rows.iter().map(|costs| Corners::new(costs)).collect(), allowed: free.clone(), free }
    }

    pub(super) fn decide(&mut self, decisions: &[Decision]) {
        self.allowed.copy_from_slice(&self.free);
        decisions.iter().for_each(|&(cell, options)| self.allowed[cell as usize] &= options);
    }

    /// Any duals give a valid bound, so HiGHS's tolerances do not enter it. Only patterns that beat those of the
    /// `support` are looked for. `None` if the search must stop.
    pub(super) fn pass(
        &mut self,
        duals: &[f64],
        support: &[(Column, f64)],
        effort: u32,
        cx: &mut Context,
    ) -> Option<Pass> {
        let [blocks, slots, _] = self.blocks.shape();
        let mut terms: Vec<_> = self.costs.iter().zip(duals).map(|(it, &dual)| it.cheapest(dual).1).collect();
        let (mut estimate, mut counts, mut columns) = (terms.iter().sum::<f64>(), vec![0.0; duals.len()], Vec::new());
        let mut known = vec![Vec::new(); blocks];
        support.iter().for_each(|(column, _)| known[column.block].push(column));
        for (block, known) in known.into_iter().enumerate() {
            if cx.should_stop() {
                return None;
            }
            let limit = known.iter().map(|column| self.value(column, duals)).fold(f64::INFINITY, f64::min);
            let is_fixed =
                !known.is_empty() && self.allowed[block * slots..][..slots].iter().all(|it| it.is_power_of_two());
            let (least, found) =
                if is_fixed { (limit, Vec::new()) } else { self.price(block, duals, limit - GAIN / 2.0, effort) };
            let valued = found.iter().chain(known).map(|column| (self.value(column, duals), column));
            let cheapest = valued.min_by(|a, b| a.0.total_cmp(&b.0));
            cheapest.iter().flat_map(|(_, column)| self.rows(column)).for_each(|row| counts[row] += 1.0);
            estimate += cheapest.map_or(least, |(value, _)| value);
            terms.push(least);
            columns.extend(found);
        }
        // Far more than rounding can have added, since no number that was summed is larger than these together.
        let sizes = terms.iter().filter(|term| term.is_finite()).map(|term| term.abs());
        let size: f64 = sizes.chain(duals.iter().map(|dual| dual.abs() * blocks as f64)).sum();
        let bound = terms.iter().sum::<f64>() - 1e-9 - 4.0 * f64::EPSILON * size * (terms.len() + slots) as f64;
        let gradient = self.costs.iter().zip(duals).zip(counts).map(|((it, &dual), count)| it.shortfall(dual, count));
        Some(Pass { bound, estimate, columns, gradient: gradient.collect() })
    }

    /// A value that no pattern of the block is under, and some that are under the limit.
    pub(super) fn price(&mut self, block: usize, duals: &[f64], limit: f64, effort: u32) -> (f64, Vec<Column>) {
        let [_, slots, options] = self.blocks.shape();
        let price = |slot: usize, option: usize| match self.allowed[block * slots + slot] >> option & 1 {
            1 => -self.blocks.rows(block, slot, option as u8).map(|row| duals[row]).sum::<f64>(),
            _ => f64::INFINITY,
        };
        let prices: Vec<_> = (0..slots * options).map(|index| price(index / options, index % options)).collect();
        let mut found = Vec::new();
        let least = self.blocks.price(&Request { block, prices: &prices, limit, effort }, &mut found);
        let columns = found.iter().filter_map(|pattern| self.column(block, pattern));
        (least, columns.filter(|column| self.fits(column)).collect())
    }

    pub(super) fn column(&self, block: usize, pattern: &[u8]) -> Option<Column> {
        Some(Column { block, cost: self.blocks.cost(block, pattern)? as f64, pattern: pattern.into() })
    }

    pub(super) fn fits(&self, column: &Column) -> bool {
        let allowed = &self.allowed[column.block * column.pattern.len()..];
        column.pattern.iter().zip(allowed).all(|(&option, options)| options >> option & 1 == 1)
    }

    pub(super) fn rows(&self, column: &Column) -> impl Iterator<Item = usize> {
        column.pattern.iter().enumerate().flat_map(|(slot, &option)| self.blocks.rows(column.block, slot, option))
    }

    pub(super) fn value(&self, column: &Column, duals: &[f64]) -> f64 {
        column.cost - self.rows(column).map(|row| duals[row]).sum::<f64>()
    }
}
