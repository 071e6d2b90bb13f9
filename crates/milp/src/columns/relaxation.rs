//! Column generation at one node.
//!
//! The master's duals swing wildly, so they are held in a box around the best so far, the *centre*, and pricing takes
//! a point between the two (Wentges, 1997).

use metaheur::Context;

use super::master::{Column, Master, Mix};
use super::point::Point;
use super::pricing::{GAIN, Pass, Pricing};
use super::{Blocks, Node, Request, is_cut};
use crate::Error;

/// Passes of the subgradient method before the root's first solve, and the last of them whose columns are kept.
const ASCENT: (u32, u32) = (40, 15);

pub(super) enum State {
    Open,
    Solved(Point),
    /// No solution here is under the cutoff.
    Cut,
    /// Pricing or HiGHS can neither solve the node nor rule it out.
    Stuck,
}

#[derive(Debug)]
pub(super) struct Relaxation<B> {
    pricing: Pricing<B>,
    master: Master,
    node: Node,
    is_root: bool,
    /// The estimate at the centre, once it has been priced at this node.
    height: Option<f64>,
    /// Blocks that have no column here.
    unserved: Vec<usize>,
    effort: u32,
    /// The centre's share in the duals that are priced, and the width of the box.
    smoothing: f64,
    width: f64,
}

impl<B: Blocks> Relaxation<B> {
    pub(super) fn new(blocks: B, rows: &[Vec<Option<i64>>]) -> Self {
        let pricing = Pricing::new(blocks, rows);
        Self {
            master: Master::new(pricing.blocks.shape()[0], &pricing.costs),
            pricing,
            node: Node { decisions: Vec::new(), bound: f64::NEG_INFINITY, centre: [].into() },
            is_root: true,
            height: None,
            unserved: Vec::new(),
            effort: 0,
            smoothing: 0.8,
            width: 1.0,
        }
    }

    pub(super) fn bound(&self) -> f64 {
        self.node.bound
    }

    pub(super) fn seed(&mut self, patterns: &[u8]) {
        let [blocks, slots, _] = self.pricing.blocks.shape();
        let patterns = patterns.chunks_exact(slots.max(1)).take(blocks).enumerate();
        self.add(patterns.filter_map(|(block, pattern)| self.pricing.column(block, pattern)).collect());
    }

    pub(super) fn enter(&mut self, node: Node, is_root: bool) {
        self.pricing.decide(&node.decisions);
        self.unserved = self.master.restrict(|column| self.pricing.fits(column));
        (self.node, self.is_root, self.height, self.effort) = (node, is_root, None, 0);
        self.width = if is_root { 1.0 } else { 0.5 };
    }

    /// One solve of the master, and pricing until there is a column for it or surely none.
    pub(super) fn round(&mut self, cutoff: i64, cx: &mut Context) -> Result<State, Error> {
        if let Some(end) = self.serve_all(cx) {
            return Ok(end);
        }
        if self.is_root && self.height.is_none() {
            self.ascend(cutoff, cx);
        }
        let Some(mix) = self.master.solve(&self.node.centre, self.width, cx)? else {
            return Ok(if cx.should_stop() { State::Open } else { State::Stuck });
        };
        let goes_on = self.generate(&mix, cutoff, cx);
        Ok(if is_cut(self.node.bound, cutoff) {
            State::Cut
        } else if goes_on {
            State::Open
        } else if mix.breaks_rows && self.width < (1e3 * cutoff as f64).min(1e10) {
            self.width *= 4.0;
            State::Open
        } else {
            State::Solved(Point::new(
                self.node.clone(),
                self.pricing.allowed.clone(),
                self.pricing.blocks.shape(),
                &mix,
            ))
        })
    }

    /// Returns whether the master must be solved again. Each pass without a column for it smooths less.
    fn generate(&mut self, mix: &Mix, cutoff: i64, cx: &mut Context) -> bool {
        let mut boldness = 1.0;
        while !self.is_settled(mix) && !is_cut(self.node.bound, cutoff) {
            let smoothing = self.height.map_or(1.0, |_| (1.0 - boldness * (1.0 - self.smoothing)).max(0.0));
            let blend = |(centre, dual): (&f64, &f64)| smoothing * centre + (1.0 - smoothing) * dual;
            let duals: Vec<_> = self.node.centre.iter().zip(&mix.duals).map(blend).collect();
            let Some(mut pass) = self.pricing.pass(&duals, &mix.support, self.effort, cx) else { return true };
            if let Some(height) = self.height {
                self.steer(&pass, mix, height, smoothing, boldness == 1.0);
            }
            self.note(&pass, &duals);
            pass.columns
                .retain(|column| self.pricing.value(column, &mix.duals) - mix.block_duals[column.block] < -GAIN);
            if self.add(pass.columns) {
                return true;
            }
            if smoothing == 0.0 && !self.try_harder(mix, cutoff) {
                break;
            }
            boldness *= 2.0;
        }
        false
    }

    /// Whether more columns could lower the master's value too little to matter.
    fn is_settled(&self, mix: &Mix) -> bool {
        let slack = if self.is_root { 0.01 } else { 0.05 };
        match mix.breaks_rows {
            true => self.height.is_some_and(|height| mix.value - height <= slack),
            false => mix.value - self.node.bound <= slack && (mix.value - GAIN).ceil() <= self.node.bound.ceil(),
        }
    }

    /// Raises the effort if exact pricing could prove more than is known.
    fn try_harder(&mut self, mix: &Mix, cutoff: i64) -> bool {
        let worth = self.is_root && !mix.breaks_rows || is_cut(mix.value - GAIN, cutoff);
        let can = worth && self.effort < Request::UTMOST && (mix.value - GAIN).ceil() > self.node.bound.ceil();
        self.effort += u32::from(can);
        can
    }

    /// Widens a box that binds while the master's promises come true. Smooths less while its duals point uphill
    /// (Pessoa, Sadykov, Uchoa and Vanderbeck, 2018).
    fn steer(&mut self, pass: &Pass, mix: &Mix, height: f64, smoothing: f64, is_first: bool) {
        if mix.breaks_rows && pass.estimate - height > (0.5 * (1.0 - smoothing) * (mix.value - height)).max(0.0) {
            self.width = (1.5 * self.width).min(1e10);
        }
        let steps = mix.duals.iter().zip(self.node.centre.iter()).map(|(dual, centre)| dual - centre);
        let uphill = steps.zip(&pass.gradient).map(|(step, slope)| step * slope).sum::<f64>() > 0.0;
        if is_first {
            self.smoothing = if uphill { self.smoothing - 0.1 } else { 0.9 * self.smoothing + 0.1 }.clamp(0.0, 0.95);
        }
    }

    fn note(&mut self, pass: &Pass, duals: &[f64]) {
        self.node.bound = self.node.bound.max(pass.bound);
        if self.height.is_none_or(|height| pass.estimate > height) {
            (self.height, self.node.centre) = (Some(pass.estimate), duals.into());
        }
    }

    /// Finds a first centre without the master: subgradient steps with momentum, by Polyak's rule and ever shorter.
    fn ascend(&mut self, cutoff: i64, cx: &mut Context) {
        let (mut duals, blocks) = (self.node.centre.to_vec(), self.pricing.blocks.shape()[0]);
        let mut direction = vec![0.0; duals.len()];
        for round in 0..ASCENT.0 {
            let Some(pass) = self.pricing.pass(&duals, &[], 0, cx) else { return };
            self.note(&pass, &duals);
            let Some(height) = self.height.filter(|it| it.is_finite() && !is_cut(self.node.bound, cutoff)) else {
                return;
            };
            direction.iter_mut().zip(&pass.gradient).for_each(|(way, slope)| *way += 0.3 * (slope - *way));
            // Without a solution, the cutoff says nothing of the distance to go.
            let gap = (cutoff as f64 - height).clamp(1.0, 10.0 * (1.0 + height.abs()) + duals.len() as f64).min(1e9);
            let step = 0.02f64.powf(f64::from(round) / f64::from(ASCENT.0)) * gap
                / direction.iter().map(|it| it * it).sum::<f64>().max(1.0);
            for ((dual, way), corners) in duals.iter_mut().zip(&direction).zip(&self.pricing.costs) {
                *dual = corners.useful(*dual + step * way, blocks);
            }
            if round + ASCENT.1 >= ASCENT.0 {
                self.add(pass.columns);
            }
        }
    }

    /// Gives every block a column, so that the master has a solution. If it cannot, that ends the round.
    fn serve_all(&mut self, cx: &mut Context) -> Option<State> {
        if self.pricing.costs.iter().any(|corners| corners.cheapest(0.0).1.is_infinite()) {
            return Some(State::Cut);
        }
        while let Some(block) = self.unserved.pop_if(|_| !cx.should_stop()) {
            let price = |effort| self.pricing.price(block, &self.node.centre, f64::INFINITY, effort);
            match (0..=Request::UTMOST)
                .map(price)
                .find(|(least, columns)| *least == f64::INFINITY || !columns.is_empty())
            {
                Some((_, columns)) if columns.is_empty() => return Some(State::Cut),
                Some((_, columns)) => self.add(columns),
                None => return Some(State::Stuck),
            };
        }
        (!self.unserved.is_empty()).then_some(State::Open)
    }

    /// Returns whether any is new.
    fn add(&mut self, columns: Vec<Column>) -> bool {
        let add =
            |column: &Column| self.master.add(column.clone(), self.pricing.rows(column), self.pricing.fits(column));
        columns.iter().map(add).filter(|&new| new).count() > 0
    }
}
