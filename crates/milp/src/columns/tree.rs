//! The complete search: best bound first, with plunges.

use std::collections::BTreeMap;

use super::point::{Point, forbid, require};
use super::{Node, is_cut};

/// With more open nodes than this it goes depth first, which bounds its memory.
const MOST_OPEN: usize = 20_000;

#[derive(Debug)]
pub(super) struct Tree {
    /// By bound, in 1/1024, and then the newest first.
    open: BTreeMap<(i64, i64), Node>,
    /// These are taken before the open ones, from the end.
    plunge: Vec<Node>,
    /// The bound of the node in hand.
    current: Option<f64>,
    /// The lowest bound of a node that was given up.
    abandoned: f64,
    made: i64,
}

impl Tree {
    pub(super) fn new(rows: usize) -> Self {
        let root = Node { decisions: Vec::new(), bound: f64::NEG_INFINITY, centre: vec![0.0; rows].into() };
        Self { open: BTreeMap::new(), plunge: vec![root], current: None, abandoned: f64::INFINITY, made: 0 }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.current.is_none() && self.plunge.is_empty() && self.open.is_empty()
    }

    /// The lowest bound of what is not yet ruled out.
    pub(super) fn bound(&self) -> f64 {
        let waiting = self.open.values().take(1).chain(&self.plunge).map(|node| node.bound);
        waiting.chain(self.current).fold(self.abandoned, f64::min)
    }

    pub(super) fn next(&mut self, cutoff: i64) -> Option<Node> {
        let mut nodes = std::iter::from_fn(|| self.plunge.pop().or_else(|| Some(self.open.pop_first()?.1)));
        let node = nodes.find(|node| !is_cut(node.bound, cutoff));
        self.current = node.as_ref().map(|node| node.bound);
        node
    }

    pub(super) fn raise(&mut self, bound: f64) {
        self.current = self.current.map(|old| old.max(bound));
    }

    pub(super) fn close(&mut self) -> Option<f64> {
        self.current.take()
    }

    pub(super) fn abandon(&mut self) -> Option<f64> {
        self.close().inspect(|&bound| self.abandoned = self.abandoned.min(bound))
    }

    /// Splits a node in two. A whole point is split too, since it may cost more than the master knows;
    /// if it does not, its children are cut at once. With no cell open, the node is that one solution.
    pub(super) fn expand(&mut self, point: &Point) {
        self.close();
        let Some((cell, option)) = point.branching() else { return };
        let plunges = point.node.bound.ceil() <= self.bound().ceil();
        for (decision, first) in [(forbid(cell, option), false), (require(cell, option), true)] {
            let child = point.node.child([decision]);
            if first && plunges || self.open.len() >= MOST_OPEN {
                self.plunge.push(child);
            } else {
                self.made += 1;
                // Rounded up, the key orders the bounds as their whole parts do.
                self.open.insert(((child.bound * 1024.0).ceil() as i64, -self.made), child);
            }
        }
    }
}
