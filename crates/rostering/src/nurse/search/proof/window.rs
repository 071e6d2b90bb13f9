//! Some nurses on some days as blocks for branch and price, while all other cells keep what a roster has.

use std::ops::Range;

use metaheur_milp::columns::{Blocks, Request};

use super::nurses::Nurses;
use crate::nurse::terms::Symbol;

/// The cells that may change.
#[derive(Clone, Debug)]
pub(super) struct Area {
    pub(super) nurses: Vec<usize>,
    pub(super) days: Range<usize>,
    /// The length of a row.
    pub(super) width: usize,
}

impl Area {
    fn cells(&self) -> impl Iterator<Item = usize> {
        self.nurses.iter().flat_map(move |nurse| self.days.clone().map(move |day| nurse * self.width + day))
    }

    pub(super) fn cut_from(&self, cells: &[Symbol]) -> Vec<Symbol> {
        self.cells().map(|cell| cells[cell]).collect()
    }

    pub(super) fn paste(&self, patterns: &[Symbol], cells: &[Symbol]) -> Vec<Symbol> {
        let mut cells = cells.to_vec();
        self.cells().zip(patterns).for_each(|(cell, &symbol)| cells[cell] = symbol);
        cells
    }
}

#[derive(Debug)]
pub(super) struct Window<'a> {
    ward: Nurses<'a>,
    area: Area,
    cells: Vec<Symbol>,
    /// For each of the ward's rows, its number here if a cell of the area can count in it.
    numbers: Vec<Option<usize>>,
    prices: Vec<f64>,
}

impl<'a> Window<'a> {
    /// With it comes each row's cost by the count within the area.
    pub(super) fn new(ward: &Nurses<'a>, area: Area, cells: &[Symbol]) -> (Self, Vec<Vec<Option<i64>>>) {
        let ward = ward.narrowed(&area.nurses, &area.days, cells);
        let [nurses, days, symbols] = ward.shape();
        let all = ward.row_costs();
        let mut outside = vec![0; all.len()];
        let mut is_reached = vec![false; all.len()];
        for (nurse, day) in (0..nurses).flat_map(|nurse| area.days.clone().map(move |day| (nurse, day))) {
            if area.nurses.contains(&nurse) {
                let allowed = ward.allowed(nurse, day);
                let open = (0..symbols as Symbol).filter(|symbol| allowed >> symbol & 1 == 1);
                open.flat_map(|symbol| ward.rows(nurse, day, symbol)).for_each(|row| is_reached[row] = true);
            } else {
                ward.rows(nurse, day, cells[nurse * days + day]).for_each(|row| outside[row] += 1);
            }
        }
        let mut numbers = vec![None; all.len()];
        let mut rows = Vec::new();
        for row in (0..all.len()).filter(|&row| is_reached[row]) {
            numbers[row] = Some(rows.len());
            rows.push(all[row][outside[row]..][..=area.nurses.len()].to_vec());
        }
        (Self { ward, area, cells: cells.to_vec(), numbers, prices: Vec::new() }, rows)
    }

    /// What the blocks and the rows charge for valid patterns.
    pub(super) fn total(&self, patterns: &[Symbol], rows: &[Vec<Option<i64>>]) -> Option<i64> {
        let mut counts = vec![0; rows.len()];
        let mut total = 0;
        for (block, pattern) in patterns.chunks(self.area.days.len()).enumerate() {
            total += self.cost(block, pattern)?;
            pattern
                .iter()
                .enumerate()
                .flat_map(|(slot, &it)| self.rows(block, slot, it))
                .for_each(|row| counts[row] += 1);
        }
        rows.iter().zip(counts).try_fold(total, |total, (costs, count)| Some(total + costs[count]?))
    }

    fn row(&self, block: usize) -> &[Symbol] {
        &self.cells[self.area.nurses[block] * self.area.width..][..self.area.width]
    }
}

impl Blocks for Window<'_> {
    fn shape(&self) -> [usize; 3] {
        [self.area.nurses.len(), self.area.days.len(), self.ward.shape()[2]]
    }

    fn ceiling(&self) -> i64 {
        self.ward.ceiling()
    }

    fn allowed(&self, block: usize, slot: usize) -> u64 {
        self.ward.allowed(self.area.nurses[block], self.area.days.start + slot)
    }

    fn rows(&self, block: usize, slot: usize, symbol: u8) -> impl Iterator<Item = usize> {
        self.ward.rows(self.area.nurses[block], self.area.days.start + slot, symbol).filter_map(|row| self.numbers[row])
    }

    fn cost(&self, block: usize, pattern: &[u8]) -> Option<i64> {
        let mut row = self.row(block).to_vec();
        row[self.area.days.clone()].copy_from_slice(pattern);
        self.ward.cost(self.area.nurses[block], &row)
    }

    fn price(&mut self, request: &Request, found: &mut Vec<Vec<u8>>) -> f64 {
        let symbols = self.shape()[2];
        let days = self.area.days.clone();
        let mut prices = std::mem::take(&mut self.prices);
        prices.clear();
        prices.resize(self.area.width * symbols, f64::INFINITY);
        self.row(request.block)
            .iter()
            .enumerate()
            .for_each(|(day, &kept)| prices[day * symbols + usize::from(kept)] = 0.0);
        prices[days.start * symbols..days.end * symbols].copy_from_slice(request.prices);
        let (rows, least) = self.ward.price_nurse(self.area.nurses[request.block], &prices, request);
        found.extend(rows.iter().map(|row| row[days.clone()].to_vec()));
        self.prices = prices;
        least
    }
}
