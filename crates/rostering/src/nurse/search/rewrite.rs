//! One nurse's days change, and with them the cover.

use std::ops::{ControlFlow, Range};

use metaheur::{Neighborhood, Rng, Sample};

use super::Score;
use super::roster::{Numbers, Roster};
use super::screen::Trial;
use super::swap::SPAN;
use crate::nurse::increments::Edit;
use crate::nurse::terms::Symbol;

/// New shifts for a stretch of one nurse's days.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rewrite {
    nurse: u16,
    from: u16,
    length: u8,
    symbols: [Symbol; SPAN],
}

impl Rewrite {
    fn fill(nurse: usize, from: usize, length: usize, symbol: usize) -> Self {
        Self { nurse: nurse as u16, from: from as u16, length: length as u8, symbols: [symbol as Symbol; SPAN] }
    }

    #[inline]
    fn edit(&self) -> Edit<'_> {
        Edit { nurse: self.nurse.into(), from: self.from.into(), symbols: &self.symbols[..self.length.into()] }
    }
}

/// One nurse takes one shift, or none, for a block of days.
#[derive(Clone, Debug)]
pub struct Rewrites {
    longest: usize,
    days: Range<usize>,
}

impl Rewrites {
    /// Blocks of up to this many days, kept between 1 and 32.
    pub fn new(longest: usize) -> Self {
        Self { longest: longest.clamp(1, SPAN), days: 0..usize::MAX }
    }

    /// Draws only blocks that start on these days.
    pub(super) fn within(self, days: Range<usize>) -> Self {
        Self { days, ..self }
    }
}

impl Neighborhood<Roster<'_>> for Rewrites {
    type Move = Rewrite;

    fn visit(&self, roster: &Roster, mut f: impl FnMut(Rewrite) -> ControlFlow<()>) -> ControlFlow<()> {
        let model = roster.model;
        for (nurse, from) in (0..model.nurses).flat_map(|nurse| (0..model.days).map(move |from| (nurse, from))) {
            for symbol in (0..model.symbols).filter(|&symbol| symbol != usize::from(roster.row(nurse)[from])) {
                (1..=self.longest.min(model.days - from))
                    .try_for_each(|length| f(Rewrite::fill(nurse, from, length, symbol)))?;
            }
        }
        ControlFlow::Continue(())
    }

    fn delta(&self, roster: &Roster, rewrite: Rewrite) -> Option<Score> {
        roster.delta(&[rewrite.edit()], Numbers::Changed)
    }

    fn apply(&self, roster: &mut Roster, rewrite: Rewrite) {
        roster.apply(&[rewrite.edit()], Numbers::Changed);
    }
}

impl Sample<Roster<'_>> for Rewrites {
    #[inline]
    fn sample(&self, roster: &Roster, rng: &mut Rng) -> Option<Rewrite> {
        let model = roster.model;
        let [nurse, from, extra, symbol] =
            rng.below_each([model.nurses, model.days.min(self.days.len()), self.longest, model.symbols]);
        let from = self.days.start + from;
        (symbol != usize::from(roster.row(nurse)[from]))
            .then(|| Rewrite::fill(nurse, from, (extra + 1).min(model.days - from), symbol))
    }

    #[inline]
    fn weigh(&self, roster: &Roster, delta: Score) -> f64 {
        roster.screen.guide.weigh(delta)
    }

    #[inline]
    fn delta_within(&self, roster: &Roster, rewrite: Rewrite, limit: f64) -> Option<Score> {
        let edit = rewrite.edit();
        let screen = &roster.screen;
        let symbols = roster.model.symbols;
        let mut trial = Trial::new(&roster.screen, roster.model, edit.nurse, edit.from);
        let mut cover = 0.0;
        for (day, &new) in (edit.from..).zip(edit.symbols) {
            let old = trial.old(day);
            let margins = &screen.margins[day * symbols..];
            cover += f32::from(u8::from(old != new)) * (margins[usize::from(old)][0] + margins[usize::from(new)][1]);
            trial.put(day, new);
        }
        let mut day = edit.end();
        while !trial.has_rejoined(day) {
            trial.keep(day);
            day += 1;
        }
        if screen.refuses(trial.bound() + cover, limit) {
            return None;
        }
        self.delta(roster, rewrite).filter(|&delta| self.weigh(roster, delta) <= limit)
    }
}
