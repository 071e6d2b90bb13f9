//! Exchanging the same days of two rows, which keeps the demand met.

use std::ops::ControlFlow;

use metaheur::{Neighborhood, Rng, Sample};

use super::cycle::{Cycle, steps};

/// Exchanges two blocks of cells that lie whole rows apart. A block may run over the end of its row.
#[derive(Clone, Copy, Debug)]
pub struct BlockSwaps {
    longest: usize,
}

/// One move of [`BlockSwaps`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BlockSwap {
    starts: [usize; 2],
    length: usize,
}

impl BlockSwap {
    pub(in crate::rotating) fn new(one: usize, other: usize, length: usize) -> Self {
        Self { starts: [one.min(other), one.max(other)], length }
    }

    /// The same change without the cells at its ends that are alike. `None` if all are.
    pub(in crate::rotating) fn trimmed(self, cycle: &Cycle) -> Option<Self> {
        let shifted = |offset: usize| self.starts.map(|start| wrap(start + offset, cycle.cells.len()));
        let differ = |&offset: &usize| cycle.cells[shifted(offset)[0]] != cycle.cells[shifted(offset)[1]];
        let first = (0..self.length).find(differ)?;
        let last = (0..self.length).rfind(differ)?;
        let [one, other] = shifted(first);
        Some(Self::new(one, other, last + 1 - first))
    }
}

impl BlockSwaps {
    /// Blocks of one to `longest` days, and at most a row.
    pub fn new(longest: usize) -> Self {
        Self { longest: longest.max(1) }
    }

    pub(in crate::rotating) fn longest(&self, cycle: &Cycle) -> usize {
        self.longest.min(cycle.days)
    }
}

/// A position that may be up to one lap ahead.
#[inline]
fn wrap(at: usize, size: usize) -> usize {
    if at >= size { at - size } else { at }
}

/// The change in cost if the block at `to` were that at `from`. It is followed until the state is what it was, and
/// given up if that takes more than `room` cells.
#[inline]
fn rewritten(cycle: &Cycle, to: usize, from: usize, length: usize, room: usize) -> Option<i64> {
    let size = cycle.cells.len();
    let mut state = cycle.steps[wrap(to + size - 1, size)].next;
    let mut delta = 0;
    for offset in 0..room {
        let at = wrap(to + offset, size);
        let symbol = cycle.cells[if offset < length { wrap(from + offset, size) } else { at }];
        let new = cycle.model.automaton.step(state, symbol);
        let old = cycle.steps[at];
        state = new.next;
        delta = delta + i64::from(new.cost) - i64::from(old.cost);
        if state == old.next && offset + 1 >= length {
            return Some(delta);
        }
    }
    None
}

/// The change in cost from scratch, for blocks so near that one's effect reaches the other.
#[cold]
fn whole(cycle: &Cycle, BlockSwap { starts: [a, b], length }: BlockSwap) -> i64 {
    let size = cycle.cells.len();
    let cell = |at: usize| match [a, b].map(|start| wrap(at + size - start, size)) {
        [offset, _] if offset < length => cycle.cells[wrap(b + offset, size)],
        [_, offset] if offset < length => cycle.cells[wrap(a + offset, size)],
        _ => cycle.cells[at],
    };
    steps(&cycle.model.automaton, size, cell).map(|step| i64::from(step.cost)).sum::<i64>() - cycle.cost
}

/// Brings the steps up to date from a changed block on. Returns false if that takes a whole lap.
fn follow(cycle: &mut Cycle, start: usize, length: usize) -> bool {
    let size = cycle.cells.len();
    let mut state = cycle.steps[wrap(start + size - 1, size)].next;
    (0..size).any(|offset| {
        let at = wrap(start + offset, size);
        let new = cycle.model.automaton.step(state, cycle.cells[at]);
        let old = std::mem::replace(&mut cycle.steps[at], new);
        state = new.next;
        cycle.cost = cycle.cost + i64::from(new.cost) - i64::from(old.cost);
        state == old.next && offset + 1 >= length
    })
}

impl Neighborhood<Cycle<'_>> for BlockSwaps {
    type Move = BlockSwap;

    fn visit(&self, cycle: &Cycle, mut f: impl FnMut(BlockSwap) -> ControlFlow<()>) -> ControlFlow<()> {
        let size = cycle.cells.len();
        let days = cycle.days;
        let mut pairs = (0..size).flat_map(|a| (a + days..size).step_by(days).map(move |b| (a, b)));
        pairs.try_for_each(|(a, b)| (1..=self.longest(cycle)).try_for_each(|length| f(BlockSwap::new(a, b, length))))
    }

    /// A swap whose first or last cells are alike is not allowed: it is a shorter one, or none.
    #[inline]
    fn delta(&self, cycle: &Cycle, swap: BlockSwap) -> Option<i64> {
        let BlockSwap { starts: [a, b], length } = swap;
        let size = cycle.cells.len();
        let differ = |offset| cycle.cells[wrap(a + offset, size)] != cycle.cells[wrap(b + offset, size)];
        let apart = || Some(rewritten(cycle, a, b, length, b - a)? + rewritten(cycle, b, a, length, size - (b - a))?);
        (differ(0) && differ(length - 1)).then(|| apart().unwrap_or_else(|| whole(cycle, swap)))
    }

    fn apply(&self, cycle: &mut Cycle, BlockSwap { starts: [a, b], length }: BlockSwap) {
        let size = cycle.cells.len();
        (0..length).for_each(|offset| cycle.cells.swap(wrap(a + offset, size), wrap(b + offset, size)));
        if !(follow(cycle, a, length) && follow(cycle, b, length)) {
            cycle.refresh();
        }
    }
}

impl Sample<Cycle<'_>> for BlockSwaps {
    fn sample(&self, cycle: &Cycle, rng: &mut Rng) -> Option<BlockSwap> {
        let size = cycle.cells.len();
        let days = cycle.days;
        let [a, rows, length] = rng.below_each([size, size / days - 1, self.longest(cycle)]);
        (size > days).then(|| BlockSwap::new(a, wrap(a + (rows + 1) * days, size), length + 1))
    }
}
