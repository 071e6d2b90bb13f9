//! The master: a linear programme that mixes each block's patterns.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use metaheur::Context;

use super::counts::Corners;
use crate::{Error, Expression, Limits, Model, Outcome, Row};

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) block: usize,
    pub(super) pattern: Arc<[u8]>,
    pub(super) cost: f64,
}

/// An optimum of the master.
#[derive(Debug)]
pub(super) struct Mix {
    pub(super) value: f64,
    /// For each row, and for each block.
    pub(super) duals: Vec<f64>,
    pub(super) block_duals: Vec<f64>,
    /// The columns that have weight.
    pub(super) support: Vec<(Column, f64)>,
    /// Whether the box around the duals binds, so that the mix is none of the master itself.
    pub(super) breaks_rows: bool,
}

/// The model's columns are the pieces of the rows' costs, then those that break a row, then the patterns.
#[derive(Debug)]
pub(super) struct Master {
    model: Model,
    rows: Vec<Row>,
    blocks: Vec<Row>,
    breaks: Range<usize>,
    columns: Vec<Column>,
    known: HashSet<(usize, Arc<[u8]>)>,
}

impl Master {
    pub(super) fn new(blocks: usize, costs: &[Corners]) -> Self {
        let mut model = Model::new();
        let rows: Vec<_> = costs.iter().map(|it| model.add(Expression::default().equals(it.cheapest(0.0).0))).collect();
        let block_rows = (0..blocks).map(|_| model.add(Expression::default().equals(1))).collect();
        for (&row, corners) in rows.iter().zip(costs) {
            model.offset += corners.cheapest(0.0).1.min(1e14);
            for (direction, length, slope) in corners.pieces() {
                model.column(0.0..=length, slope, [(row, -direction)]);
            }
        }
        let first = model.columns.len();
        for &row in &rows {
            [1.0, -1.0].into_iter().for_each(|direction| _ = model.column(0.0.., 0.0, [(row, direction)]));
        }
        let breaks = first..model.columns.len();
        Self { model, rows, blocks: block_rows, breaks, columns: Vec::new(), known: HashSet::new() }
    }

    /// Returns whether the column is new.
    pub(super) fn add(&mut self, column: Column, rows: impl Iterator<Item = usize>, enabled: bool) -> bool {
        if !self.known.insert((column.block, Arc::clone(&column.pattern))) {
            return false;
        }
        let entries = rows.map(|row| self.rows[row]).chain([self.blocks[column.block]]).map(|row| (row, 1.0));
        self.model.column(0.0..=upper(enabled), column.cost, entries);
        self.columns.push(column);
        true
    }

    /// Holds at 0 the columns that do not fit, and returns the blocks that are left with none.
    pub(super) fn restrict(&mut self, fits: impl Fn(&Column) -> bool) -> Vec<usize> {
        let mut served = vec![false; self.blocks.len()];
        for (column, variable) in self.columns.iter().zip(&mut self.model.columns[self.breaks.end..]) {
            let enabled = fits(column);
            variable.bounds.1 = upper(enabled);
            served[column.block] |= enabled;
        }
        (0..served.len()).filter(|&block| !served[block]).collect()
    }

    /// Solves with each dual held within `width` of the centre's, which is to let rows break at those prices (Marsten,
    /// Hogan and Blankenship, 1975). `None` if it was stopped, or HiGHS found no optimum.
    pub(super) fn solve(&mut self, centre: &[f64], width: f64, cx: &mut Context) -> Result<Option<Mix>, Error> {
        for (pair, dual) in self.model.columns[self.breaks.clone()].chunks_mut(2).zip(centre) {
            (pair[0].cost, pair[1].cost) = (width + dual, width - dual);
        }
        let Outcome::Optimal(solution) = self.model.solve_in(cx, &Limits { master: true, ..Limits::new() })? else {
            return Ok(None);
        };
        if solution.duals.len() != self.rows.len() + self.blocks.len() {
            return Ok(None);
        }
        let (duals, block_duals) = solution.duals.split_at(self.rows.len());
        let weights = self.columns.iter().zip(&solution.values[self.breaks.end..]);
        let mix = Mix {
            value: solution.objective,
            duals: duals.to_vec(),
            block_duals: block_duals.to_vec(),
            support: weights.filter(|(_, weight)| **weight > 1e-6).map(|(it, &weight)| (it.clone(), weight)).collect(),
            breaks_rows: solution.values[self.breaks.clone()].iter().any(|&value| value > 1e-6),
        };
        self.thin(&solution.reduced_costs[self.breaks.end..]);
        Ok(Some(mix))
    }

    /// Drops the least promising columns once there are many: a pivot costs more than it does to price them again.
    fn thin(&mut self, reduced_costs: &[f64]) {
        let room = 4 * (self.rows.len() + self.blocks.len());
        if self.columns.len() < room + room / 2 {
            return;
        }
        // A column in the basis has no reduced cost, and so stays.
        let unfitness = |(variable, &cost): (&crate::model::Column, &f64)| match variable.bounds.1 > 0.0 {
            false if cost.abs() > 1e-9 => f64::INFINITY,
            _ => cost,
        };
        let unfit: Vec<_> = self.model.columns[self.breaks.end..].iter().zip(reduced_costs).map(unfitness).collect();
        let limit = unfit.clone().select_nth_unstable_by(room, f64::total_cmp).1.clamp(1e-9, f64::MAX);
        let kept: Vec<_> =
            std::iter::repeat_n(true, self.breaks.end).chain(unfit.iter().map(|&it| it <= limit)).collect();
        self.model.retain_columns(&kept);
        let mut flags = kept[self.breaks.end..].iter();
        for column in self.columns.extract_if(.., |_| flags.next() == Some(&false)) {
            self.known.remove(&(column.block, column.pattern));
        }
    }
}

fn upper(enabled: bool) -> f64 {
    if enabled { f64::INFINITY } else { 0.0 }
}
