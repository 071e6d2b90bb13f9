//! The times or costs of all legs.

use std::fmt::{self, Debug};

use super::Node;

/// The time of a leg that does not exist: longer than any depot is open, so that every test of time refuses it.
pub(crate) const NO_WAY: i32 = i32::MAX;
/// The most nodes whose legs are stored, in 16 MB.
const STORED: usize = 2000;

/// A whole number for each leg between nodes, which are numbered from the depot, 0.
pub struct Table<'a> {
    pub(super) size: usize,
    /// Empty if legs are worked out when they are asked for.
    rows: Vec<i32>,
    /// The transpose, so that the legs into a node lie together too. Empty if it is the same.
    columns: Vec<i32>,
    leg: Box<dyn Fn(usize, usize) -> i32 + Send + Sync + 'a>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(size: usize, leg: impl Fn(usize, usize) -> i32 + Send + Sync + 'a) -> Self {
        Self::storing(STORED, size, leg)
    }

    /// Stores the legs if there are at most `most` nodes. Otherwise `leg` is called whenever one is asked for.
    pub fn storing(most: usize, size: usize, leg: impl Fn(usize, usize) -> i32 + Send + Sync + 'a) -> Self {
        let stored = if size <= most { size } else { 0 };
        let pairs = || (0..stored).flat_map(|a| (0..stored).map(move |b| (a, b)));
        let rows: Vec<_> = pairs().map(|(from, to)| leg(from, to)).collect();
        let symmetric = pairs().all(|(a, b)| a >= b || rows[a * size + b] == rows[b * size + a]);
        let columns = if symmetric { Vec::new() } else { pairs().map(|(to, from)| rows[from * size + to]).collect() };
        Self { size, rows, columns, leg: Box::new(leg) }
    }

    /// One leg.
    #[inline]
    pub fn get(&self, from: Node, to: Node) -> i32 {
        let (from, to) = (from as usize, to as usize);
        self.rows.get(from * self.size + to).copied().unwrap_or_else(|| (self.leg)(from, to))
    }

    /// The legs into a node and out of it, by their other ends, if they are stored.
    #[inline]
    pub fn around(&self, node: Node) -> Option<[&[i32]; 2]> {
        let range = node as usize * self.size..(node as usize + 1) * self.size;
        let out = self.rows.get(range.clone())?;
        Some([self.columns.get(range).unwrap_or(out), out])
    }
}

impl Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("size", &self.size).finish_non_exhaustive()
    }
}
