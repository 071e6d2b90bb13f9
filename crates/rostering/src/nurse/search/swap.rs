//! Two nurses exchange days.

use std::ops::{ControlFlow, Range, RangeInclusive};

use metaheur::{Neighborhood, Rng, Sample};

use super::Score;
use super::roster::{Numbers, Roster};
use super::screen::Trial;
use crate::nurse::increments::Edit;

/// The most days that one move spans.
pub(super) const SPAN: usize = 32;

/// Two nurses, and the block of days that they exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Swap {
    nurses: [u16; 2],
    from: u16,
    length: u16,
}

impl Swap {
    #[inline]
    fn block(a: usize, b: usize, from: usize, length: usize) -> Self {
        Self { nurses: [a as u16, b as u16], from: from as u16, length: length as u16 }
    }

    /// Each nurse's block as it is.
    #[inline]
    fn blocks<'a>(self, roster: &'a Roster) -> [&'a [u8]; 2] {
        let block = |nurse: u16| &roster.row(nurse.into())[self.from.into()..][..self.length.into()];
        [block(self.nurses[0]), block(self.nurses[1])]
    }

    #[inline]
    fn edits(self, blocks: [&[u8]; 2]) -> [Edit<'_>; 2] {
        let edit = |i: usize| Edit { nurse: self.nurses[i].into(), from: self.from.into(), symbols: blocks[1 - i] };
        [edit(0), edit(1)]
    }

    #[inline]
    fn delta(self, roster: &Roster) -> Option<Score> {
        roster.delta(&self.edits(self.blocks(roster)), Numbers::Kept)
    }

    fn apply(self, roster: &mut Roster) {
        let mut copies = [[0; SPAN]; 2];
        let length = self.length.into();
        copies.iter_mut().zip(self.blocks(roster)).for_each(|(copy, block)| copy[..length].copy_from_slice(block));
        roster.apply(&self.edits([&copies[0][..length], &copies[1][..length]]), Numbers::Kept);
    }

    /// The screen's lower bound on the rise in energy.
    #[inline(always)]
    fn bound(self, roster: &Roster) -> f32 {
        let from = usize::from(self.from);
        let (mut a, mut b) = (
            Trial::new(&roster.screen, roster.model, self.nurses[0].into(), from),
            Trial::new(&roster.screen, roster.model, self.nurses[1].into(), from),
        );
        let mut end = from + usize::from(self.length);
        for day in from..end {
            let (old_a, old_b) = (a.old(day), b.old(day));
            a.put(day, old_b);
            b.put(day, old_a);
        }
        while !(a.has_rejoined(end) & b.has_rejoined(end)) {
            a.keep(end);
            b.keep(end);
            end += 1;
        }
        a.bound() + b.bound()
    }
}

/// Two different nurses, from a number below the count of nurses and one below that count less one.
#[inline]
pub(super) fn pair(a: usize, b: usize) -> (usize, usize) {
    (a, b + usize::from(b >= a))
}

/// Two nurses exchange a block of days in a row. The number of nurses on each shift stays as it is.
#[derive(Clone, Debug)]
pub struct BlockSwaps {
    shortest: usize,
    longest: usize,
    days: Range<usize>,
}

impl BlockSwaps {
    /// Blocks of these lengths, as far as they are between 1 and 32.
    pub fn new(lengths: RangeInclusive<usize>) -> Self {
        Self { shortest: (*lengths.start()).max(1), longest: (*lengths.end()).min(SPAN), days: 0..usize::MAX }
    }

    /// Draws only blocks that start on these days.
    pub(super) fn within(self, days: Range<usize>) -> Self {
        Self { days, ..self }
    }
}

impl Neighborhood<Roster<'_>> for BlockSwaps {
    type Move = Swap;

    fn visit(&self, roster: &Roster, mut f: impl FnMut(Swap) -> ControlFlow<()>) -> ControlFlow<()> {
        let nurses = roster.model.nurses;
        let days = roster.model.days;
        for length in self.shortest..=self.longest.min(days) {
            for (a, b) in (0..nurses).flat_map(|a| (a + 1..nurses).map(move |b| (a, b))) {
                let blocks = roster.row(a).windows(length).zip(roster.row(b).windows(length)).enumerate();
                let mut different = blocks.filter(|(_, (a, b))| a.iter().zip(*b).any(|(a, b)| a != b));
                different.try_for_each(|(from, _)| f(Swap::block(a, b, from, length)))?;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn delta(&self, roster: &Roster, swap: Swap) -> Option<Score> {
        swap.delta(roster)
    }

    #[inline]
    fn apply(&self, roster: &mut Roster, swap: Swap) {
        swap.apply(roster);
    }
}

impl Sample<Roster<'_>> for BlockSwaps {
    #[inline]
    fn sample(&self, roster: &Roster, rng: &mut Rng) -> Option<Swap> {
        let nurses = roster.model.nurses;
        let days = roster.model.days;
        let lengths = (self.longest + 1).saturating_sub(self.shortest);
        let [a, b, from, extra] = rng.below_each([nurses, nurses - 1, days.min(self.days.len()), lengths]);
        let from = self.days.start + from;
        let (a, b) = pair(a, b);
        let length = (self.shortest + extra).min(days - from);
        let differ = |day: usize| Some(roster.cells[a * days + day] != *roster.cells.get(b * days + day)?);
        ((length >= self.shortest) & (lengths > 0) && differ(from)?).then(|| Swap::block(a, b, from, length))
    }

    #[inline]
    fn weigh(&self, roster: &Roster, delta: Score) -> f64 {
        roster.screen.guide.weigh(delta)
    }

    #[inline]
    fn delta_within(&self, roster: &Roster, swap: Swap, limit: f64) -> Option<Score> {
        if roster.screen.refuses(swap.bound(roster), limit) {
            return None;
        }
        swap.delta(roster).filter(|&delta| self.weigh(roster, delta) <= limit)
    }
}
