//! Three nurses pass a block of days round.

use std::ops::ControlFlow;

use metaheur::{Neighborhood, Rng, Sample};

use super::Score;
use super::roster::{Numbers, Roster};
use super::swap::{SPAN, pair};
use crate::nurse::increments::Edit;

/// Three nurses and a block of days. Each takes the next one's block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rotation {
    nurses: [usize; 3],
    from: usize,
    length: usize,
}

impl Rotation {
    /// The number of cells that it moves.
    pub fn cells(self) -> usize {
        3 * self.length
    }

    fn rows(self, roster: &Roster) -> [[u8; SPAN]; 3] {
        let mut rows = [[0; SPAN]; 3];
        for (i, row) in rows.iter_mut().enumerate() {
            row[..self.length].copy_from_slice(&roster.row(self.nurses[(i + 1) % 3])[self.from..][..self.length]);
        }
        rows
    }

    fn edits(self, rows: &[[u8; SPAN]; 3]) -> [Edit<'_>; 3] {
        [0, 1, 2].map(|i| Edit { nurse: self.nurses[i], from: self.from, symbols: &rows[i][..self.length] })
    }
}

/// Three nurses pass a block of days round. The number of nurses on each shift stays as it is.
#[derive(Clone, Debug)]
pub struct Rotations {
    longest: usize,
}

impl Rotations {
    /// Blocks of up to this many days, kept between 1 and 32.
    pub fn new(longest: usize) -> Self {
        Self { longest: longest.clamp(1, SPAN) }
    }
}

impl Neighborhood<Roster<'_>> for Rotations {
    type Move = Rotation;

    fn visit(&self, roster: &Roster, mut f: impl FnMut(Rotation) -> ControlFlow<()>) -> ControlFlow<()> {
        let nurses = roster.model.nurses;
        let days = roster.model.days;
        for (a, b) in (0..nurses).flat_map(|a| (a + 1..nurses).map(move |b| (a, b))) {
            for c in (a + 1..nurses).filter(|&c| c != b) {
                for length in 1..=self.longest.min(days) {
                    (0..=days - length).try_for_each(|from| f(Rotation { nurses: [a, b, c], from, length }))?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn delta(&self, roster: &Roster, rotation: Rotation) -> Option<Score> {
        roster.delta(&rotation.edits(&rotation.rows(roster)), Numbers::Kept)
    }

    fn apply(&self, roster: &mut Roster, rotation: Rotation) {
        roster.apply(&rotation.edits(&rotation.rows(roster)), Numbers::Kept);
    }
}

impl Sample<Roster<'_>> for Rotations {
    fn sample(&self, roster: &Roster, rng: &mut Rng) -> Option<Rotation> {
        let nurses = roster.model.nurses;
        let days = roster.model.days;
        let others = nurses.checked_sub(2).filter(|&others| others > 0)?;
        let [a, b, c, extra] = rng.below_each([nurses, nurses - 1, others, self.longest.min(days)]);
        let (a, b) = pair(a, b);
        let c = pair(a.max(b), pair(a.min(b), c).1).1;
        Some(Rotation { nurses: [a, b, c], from: rng.below(days - extra), length: extra + 1 })
    }

    fn weigh(&self, roster: &Roster, delta: Score) -> f64 {
        roster.screen.guide.weigh(delta)
    }
}
