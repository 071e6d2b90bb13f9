//! Branch and price, for problems that fall into blocks which only counts link.
//!
//! Each *block* (a nurse, say) takes one *option* in each *slot* (a shift on each day). Such a choice for all its slots
//! is a *pattern*, with a cost of its own. Each *row* counts the blocks that have certain options, at a cost that is
//! convex in the count. You supply the cheapest pattern of a block at given prices; [`BranchAndPrice`] does the rest.
//!
//! ```
//! use metaheur::{Budget, Context};
//! use metaheur_milp::columns::{Blocks, BranchAndPrice, Request};
//!
//! /// Three people each take one of three desks. Row `d` counts those at desk `d`.
//! struct Desks([[i64; 3]; 3]);
//!
//! impl Blocks for Desks {
//!     fn shape(&self) -> [usize; 3] { [3, 1, 3] }
//!     fn ceiling(&self) -> i64 { 27 }
//!     fn rows(&self, _: usize, _: usize, desk: u8) -> impl Iterator<Item = usize> { [desk.into()].into_iter() }
//!     fn cost(&self, person: usize, pattern: &[u8]) -> Option<i64> { Some(self.0[person][usize::from(pattern[0])]) }
//!     fn price(&mut self, request: &Request, found: &mut Vec<Vec<u8>>) -> f64 {
//!         let value = |desk: usize| self.0[request.block][desk] as f64 + request.prices[desk];
//!         let best = (0..3).min_by(|&a, &b| value(a).total_cmp(&value(b))).unwrap();
//!         found.extend((value(best) < request.limit).then(|| vec![best as u8]));
//!         value(best)
//!     }
//! }
//!
//! let costs = [[1, 4, 9], [2, 3, 9], [1, 9, 8]];
//! let at_most_one = vec![Some(0), Some(0), None, None];
//! let mut search = BranchAndPrice::new(Desks(costs), &vec![at_most_one; 3]);
//! let mut cx = Context::new(1, Budget::new());
//! while !search.is_finished() {
//!     if let Some(desks) = search.step(&mut cx)? {
//!         let cost = (0..3).map(|person| costs[person][usize::from(desks[person])]).sum();
//!         search.offer(&desks, Some(cost));
//!     }
//! }
//! assert_eq!(search.bound(), Some(12));
//! # Ok::<(), metaheur_milp::Error>(())
//! ```

mod counts;
mod dive;
mod master;
mod point;
mod pricing;
mod region;
mod relaxation;
mod tree;

use metaheur::Context;

use crate::Error;
use dive::Dive;
use point::Point;
use region::Regions;
use relaxation::{Relaxation, State};
use tree::Tree;

/// The blocks of a problem.
pub trait Blocks {
    /// The numbers of blocks, of slots, and of options, which are at most 64.
    fn shape(&self) -> [usize; 3];

    /// A cost that no solution passes. A bound above it proves that there is none.
    fn ceiling(&self) -> i64;

    /// A bit for each option that the block may take in the slot.
    fn allowed(&self, _block: usize, _slot: usize) -> u64 {
        u64::MAX
    }

    /// The rows that count the block if it takes the option. No row may count a block in two slots.
    fn rows(&self, block: usize, slot: usize, option: u8) -> impl Iterator<Item = usize>;

    /// A pattern's own cost, or `None` if the block cannot have it.
    fn cost(&self, block: usize, pattern: &[u8]) -> Option<i64>;

    /// Adds to `found` some patterns whose *value*, their own cost plus their options' prices, is under the limit.
    /// Returns a number that no pattern's value is under: every bound rests on it. A heuristic may return −∞.
    fn price(&mut self, request: &Request, found: &mut Vec<Vec<u8>>) -> f64;
}

/// A call for a block's cheapest patterns.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Request<'a> {
    /// The block.
    pub block: usize,
    /// By slot and option. A forbidden option's is infinite.
    pub prices: &'a [f64],
    /// Patterns of this value or more are of no use.
    pub limit: f64,
    /// How hard to try, from 0 to [`Self::UTMOST`]. It rises only while less has left the answer in doubt.
    pub effort: u32,
}

impl Request<'_> {
    /// The highest effort.
    pub const UTMOST: u32 = 3;
}

/// A cell, which is a block's slot, and a bit for each option that is left to it.
type Decision = (u32, u64);

/// A search that is taken one linear solve at a time, so that it can run in turns with a heuristic and trade
/// solutions with it. It bounds the root, and then alternates dives with branching on single options.
#[derive(Debug)]
pub struct BranchAndPrice<B> {
    relaxation: Relaxation<B>,
    tree: Tree,
    dive: Option<Dive>,
    regions: Regions,
    /// Whether the relaxation is at work on a node, of the dive if there is one.
    busy: bool,
    root: Option<Point>,
    best: Option<Vec<u8>>,
    /// Only solutions that cost less are of interest.
    cutoff: i64,
    dives: u64,
    /// The steps spent in dives, less twice those spent in the tree.
    lead: i64,
    branches: bool,
}

impl<B: Blocks> BranchAndPrice<B> {
    /// `rows` has each row's cost for the counts from 0 on, and `None` for a count that is not allowed; so are those
    /// past its end. The allowed counts must be a range, and their costs convex.
    pub fn new(blocks: B, rows: &[Vec<Option<i64>>]) -> Self {
        let cutoff = blocks.ceiling().saturating_add(1);
        let regions = Regions::new(blocks.shape()[0]);
        let relaxation = Relaxation::new(blocks, rows);
        Self {
            relaxation,
            tree: Tree::new(rows.len()),
            dive: None,
            regions,
            busy: false,
            root: None,
            best: None,
            cutoff,
            dives: 0,
            lead: 0,
            branches: true,
        }
    }

    /// Bounds the root, and then only looks for solutions: for a thread beside one that proves.
    #[must_use]
    pub fn only_dives(self) -> Self {
        Self { branches: false, ..self }
    }

    /// Takes the patterns of all blocks, one after another, as columns. If they are a valid solution, give its true
    /// cost, which may be more than the blocks and rows know of.
    pub fn offer(&mut self, patterns: &[u8], cost: Option<i64>) {
        self.relaxation.seed(patterns);
        if let Some(cost) = cost.filter(|&cost| cost < self.cutoff) {
            (self.best, self.cutoff) = (Some(patterns.to_vec()), cost);
        }
    }

    /// No solution costs less. It is above the [ceiling](Blocks::ceiling) if there is none.
    pub fn bound(&self) -> Option<i64> {
        let bound = self.tree.bound();
        (bound > f64::NEG_INFINITY).then(|| (bound.ceil() as i64).min(self.cutoff))
    }

    /// Whether the root's relaxation is solved.
    pub fn has_root(&self) -> bool {
        self.root.is_some()
    }

    /// The dives that have ended.
    pub fn dives(&self) -> u64 {
        self.dives
    }

    /// Whether nothing is left to search. Unless pricing gave up somewhere, the bound has then met the best cost.
    pub fn is_finished(&self) -> bool {
        self.tree.is_empty() || self.bound() == Some(self.cutoff)
    }

    /// Solves the master and prices once. If that gives whole patterns for all blocks, it returns them; the proof
    /// counts on their being [offered](Self::offer) with their cost, if they are valid.
    ///
    /// # Errors
    /// If HiGHS fails.
    pub fn step(&mut self, cx: &mut Context) -> Result<Option<Vec<u8>>, Error> {
        if self.is_finished() || !self.busy && !self.enter_next(cx) {
            return Ok(None);
        }
        let state = self.relaxation.round(self.cutoff, cx)?;
        if self.dive.is_none() {
            self.tree.raise(self.relaxation.bound());
        }
        self.dive.iter_mut().for_each(|dive| dive.steps += 1);
        if self.root.is_some() {
            self.lead += if self.dive.is_some() { 1 } else { -2 };
        }
        self.busy = matches!(state, State::Open);
        Ok(match state {
            State::Open => None,
            State::Solved(point) => self.expand(point, cx),
            State::Cut | State::Stuck if self.dive.is_some() => {
                self.dive.iter_mut().for_each(Dive::fail);
                None
            }
            State::Cut => self.tree.close().and(None),
            State::Stuck => self.tree.abandon().and(None),
        })
    }

    /// Sets the relaxation to work on the next node, and returns whether there is one yet.
    fn enter_next(&mut self, cx: &mut Context) -> bool {
        if let Some(node) = self.dive.as_mut().and_then(|dive| dive.next(self.cutoff)) {
            self.relaxation.enter(node, false);
            return true;
        }
        if let Some(dive) = self.dive.take() {
            self.regions.adapt(&dive, self.cutoff);
            self.dives += 1;
        }
        if let Some(root) = self.root.as_ref().filter(|_| self.lead <= 0 || !self.branches) {
            self.dive = Some(self.regions.dive(root, self.best.as_deref(), self.cutoff, cx.rng()));
            self.lead += 1;
            return false;
        }
        let is_root = self.root.is_none();
        self.tree.next(self.cutoff).map(|node| self.relaxation.enter(node, is_root)).is_some()
    }

    fn expand(&mut self, point: Point, cx: &mut Context) -> Option<Vec<u8>> {
        let whole = point.whole();
        match &mut self.dive {
            Some(dive) => dive.expand(&point, cx.rng()),
            None => self.tree.expand(&point),
        }
        self.root.get_or_insert(point);
        whole
    }
}

/// A part of the search space.
#[derive(Clone, Debug)]
struct Node {
    decisions: Vec<Decision>,
    /// No solution in it costs less.
    bound: f64,
    /// The duals to start from.
    centre: std::sync::Arc<[f64]>,
}

impl Node {
    fn child(&self, decisions: impl IntoIterator<Item = Decision>) -> Self {
        let mut child = self.clone();
        child.decisions.extend(decisions);
        child
    }
}

/// Whether a bound leaves no room for a whole cost under the cutoff.
fn is_cut(bound: f64, cutoff: i64) -> bool {
    bound.ceil() >= cutoff as f64
}
