//! Routes that were once part of a good plan.
#![cfg_attr(not(feature = "milp"), allow(dead_code))]

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Node, Route};

/// A full pool forgets its older half.
const LIMIT: usize = 60_000;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) nodes: Vec<Node>,
    pub(crate) cost: i64,
    key: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DayPool {
    pub(crate) columns: Vec<Column>,
    known: FxHashMap<u64, usize>,
    ordered: bool,
}

impl DayPool {
    /// With `ordered`, two orders of the same customers are both kept, and else only the cheaper.
    pub(crate) fn new(ordered: bool) -> Self {
        Self { ordered, ..Self::default() }
    }

    pub(crate) fn add(&mut self, nodes: impl Iterator<Item = Node> + Clone, cost: i64) {
        if nodes.clone().next().is_none() {
            return;
        }
        let mixed = |node: Node| FxBuildHasher.hash_one(FxBuildHasher.hash_one(node));
        let key = nodes.clone().fold(0u64, |key, node| {
            if self.ordered { FxBuildHasher.hash_one((key, node)) } else { key.wrapping_add(mixed(node)) }
        });
        let at = *self.known.entry(key).or_insert(self.columns.len());
        let column = || Column { nodes: nodes.collect(), cost, key };
        match self.columns.get_mut(at) {
            Some(old) if old.cost <= cost => {}
            Some(old) => *old = column(),
            None => self.columns.push(column()),
        }
    }

    /// Adds a route that a search came across.
    pub(crate) fn collect(&mut self, route: &Route) {
        self.make_room();
        self.add(route.customers(), route.cost);
    }

    pub(super) fn make_room(&mut self) {
        if self.columns.len() >= LIMIT {
            self.columns.drain(..LIMIT / 2);
            self.known = self.columns.iter().map(|column| column.key).zip(0..).collect();
        }
    }
}

impl Column {
    pub(crate) fn new(nodes: Vec<Node>, cost: i64) -> Self {
        Self { nodes, cost, key: 0 }
    }
}
