//! A change to one row.

use crate::nurse::terms::Symbol;

/// New symbols for a stretch of one nurse's days. The edits of one move are on the same days, and at most three.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edit<'a> {
    pub(crate) nurse: usize,
    pub(crate) from: usize,
    pub(crate) symbols: &'a [Symbol],
}

impl Edit<'_> {
    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.from + self.symbols.len()
    }

    /// The row's symbol on any day, once edited.
    #[inline]
    pub(crate) fn on(&self, day: usize, row: &[Symbol]) -> Symbol {
        self.symbols.get(day.wrapping_sub(self.from)).copied().unwrap_or(row[day])
    }
}
