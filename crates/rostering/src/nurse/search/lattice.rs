//! Draws new days for a few nurses from all combinations of some options a day, by dynamic programming.
//!
//! Paths that reach the same automaton states and tallies are merged, and one of them is kept with its Boltzmann
//! probability. So the path that is left at the end is a heat-bath draw among up to 4³² of them, short of those that
//! the beam cut off.

use std::ops::Range;

use metaheur::Rng;

use super::HARD;
use super::roster::Roster;
use super::swap::SPAN;
use super::tally::Tally;
use crate::nurse::terms::Symbol;

/// The most options of one day: a path has two bits for each.
pub(super) const OPTIONS: usize = 4;
const MOST_LABELS: usize = 512;
const SLOTS: usize = 2048;

/// The symbols that the nurses could have on a day, and what that adds to the energy of cover.
pub(super) type Pick<const N: usize> = ([Symbol; N], f32);

/// What to draw. The first option of each day must be what the nurses have now.
pub(super) struct Draw<const N: usize> {
    pub(super) nurses: [usize; N],
    pub(super) days: Range<usize>,
    pub(super) tallies: [Tally; N],
    pub(super) temperature: f32,
    /// A path is dropped when it has risen this far above the present one.
    pub(super) beam: f32,
}

/// The end of the paths that lead to one place.
#[derive(Clone, Copy)]
struct Label<const N: usize> {
    /// For each nurse: the automaton's state, and below it the tally.
    place: [u64; N],
    /// The free energy of all those paths, against the present one.
    free: f32,
    /// The energy of the one that was kept.
    rise: f32,
    path: u64,
}

/// An option, ready for the inner loop.
#[derive(Clone, Copy)]
struct Branch<const N: usize> {
    symbols: [usize; N],
    energy: f32,
    counts: [super::tally::Count; N],
    path: u64,
}

/// Chooses between two labels as heat would.
struct Bath {
    /// For each gap, in eighths of the temperature: how far the free energy lies below the lower of the two, and the
    /// chance in 2¹⁶ that the higher one is kept.
    odds: [(f32, u16); 64],
    noise: u64,
    temperature: f32,
    eighths: f32,
}

impl Bath {
    fn new() -> Self {
        let odds = std::array::from_fn(|eighths| {
            let gap = if eighths == 63 { f32::INFINITY } else { (eighths as f32 + 0.5 * eighths.min(1) as f32) / 8.0 };
            ((-gap).exp().ln_1p(), (65536.0 / (1.0 + gap.exp())) as u16)
        });
        Self { odds, noise: 0, temperature: 1.0, eighths: 8.0 }
    }

    #[inline(always)]
    fn merge<const N: usize>(&mut self, kept: &mut Label<N>, other: &Label<N>) {
        // Merges are too many for a ChaCha draw each, so one draw seeds a congruential stream (Knuth's constants).
        self.noise = self.noise.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let gap = other.free - kept.free;
        let (depth, upset) = self.odds[((gap.abs() * self.eighths) as u32).min(63) as usize];
        let take = (gap < 0.0) != (((self.noise >> 48) as u16) < upset);
        (kept.rise, kept.path) =
            std::hint::select_unpredictable(take, (other.rise, other.path), (kept.rise, kept.path));
        kept.free = if gap < 0.0 { other.free } else { kept.free } - self.temperature * depth;
    }
}

/// The buffers of a draw.
pub(super) struct Lattice<const N: usize> {
    labels: Box<[Label<N>; MOST_LABELS]>,
    count: usize,
    /// The labels after a day's options, before they are merged.
    grown: Box<[Label<N>; OPTIONS * MOST_LABELS]>,
    /// A hash table of positions in `labels`. It is never cleared: a stale entry fails the test of its place.
    slots: Box<[u16; SLOTS]>,
    bath: Bath,
}

impl<const N: usize> Lattice<N> {
    pub(super) fn new() -> Self {
        let blank = Label { place: [0; N], free: 0.0, rise: 0.0, path: 0 };
        Self {
            labels: Box::new([blank; _]),
            count: 0,
            grown: Box::new([blank; _]),
            slots: Box::new([0; SLOTS]),
            bath: Bath::new(),
        }
    }

    /// The drawn symbols from the first day on, and their rise in energy as far as the lattice sees it. `None` if
    /// the draw is what the nurses have. `options` fills in a day's options and returns their number.
    pub(super) fn draw(
        &mut self,
        roster: &Roster,
        draw: &Draw<N>,
        rng: &mut Rng,
        mut options: impl FnMut(usize, &mut [Pick<N>; OPTIONS], &mut Rng) -> usize,
    ) -> Option<([[Symbol; SPAN]; N], f32)> {
        self.bath.noise = rng.bits();
        self.bath.temperature = draw.temperature;
        self.bath.eighths = 8.0 / draw.temperature;
        let start = draw.nurses.map(|nurse| u64::from(roster.screen.days_of(nurse)[draw.days.start].state) << 32);
        self.labels[0] =
            Label { place: start.map(|state| state | u64::from(Tally::START)), free: 0.0, rise: 0.0, path: 0 };
        self.count = 1;
        let hopeless = draw.beam + roster.screen.guide.weights[HARD] as f32 / 2.0;
        let mut picks = [[([0; N], 0.0); OPTIONS]; SPAN];
        for (offset, day) in draw.days.clone().enumerate() {
            let count = options(day, &mut picks[offset], rng);
            let mut grown = 0;
            for (option, pick) in picks[offset][..count].iter().enumerate() {
                let branch = branch(roster, draw, day, pick, (option as u64) << (2 * offset));
                // Fixed cells and forbidden shifts end here, before any label is touched.
                if branch.energy < hopeless {
                    grown = self.extend(roster, draw, &branch, grown);
                }
            }
            self.gather(grown);
        }
        let chosen = self.finish(roster, draw).filter(|chosen| chosen.path != 0)?;
        let symbol =
            |nurse: usize, offset: usize| picks[offset][(chosen.path >> (2 * offset)) as usize % OPTIONS].0[nurse];
        Some((std::array::from_fn(|nurse| std::array::from_fn(|offset| symbol(nurse, offset))), chosen.rise))
    }

    /// Takes every label through one option, and appends those that stay in the beam to the `count` in `grown`.
    #[inline(always)]
    fn extend(&mut self, roster: &Roster, draw: &Draw<N>, branch: &Branch<N>, mut count: usize) -> usize {
        let steps = &roster.screen.guide.steps[..];
        let beam = draw.beam;
        for label in &self.labels[..self.count] {
            let mut place = label.place;
            let mut energy = branch.energy;
            let mut strayed = false;
            for (i, place) in place.iter_mut().enumerate() {
                let step = steps[(*place >> 32) as usize + branch.symbols[i]];
                let tally = branch.counts[i].add_to(*place as u32);
                *place = u64::from(step.next) << 32 | u64::from(tally);
                energy += step.energy;
                strayed |= draw.tallies[i].has_strayed(tally);
            }
            // Written in any case and counted if it stays: a branch here would be a coin toss.
            let free = label.free + energy;
            self.grown[count % (OPTIONS * MOST_LABELS)] =
                Label { place, free, rise: label.rise + energy, path: label.path | branch.path };
            count += usize::from(!strayed & (free <= beam));
        }
        count
    }

    /// Makes the next day's labels. The present path comes first, so it always finds room.
    #[inline(always)]
    fn gather(&mut self, grown: usize) {
        let mut count = 0;
        for new in &self.grown[..grown] {
            let hash = new
                .place
                .iter()
                .fold(0u64, |hash, place| (hash.rotate_left(21) ^ place).wrapping_mul(0x9e37_79b9_7f4a_7c15));
            let slot = &mut self.slots[(hash >> (64 - SLOTS.ilog2())) as usize];
            let kept = &mut self.labels[usize::from(*slot) % MOST_LABELS];
            if (usize::from(*slot) < count)
                & kept.place.iter().zip(&new.place).fold(true, |same, (a, b)| same & (a == b))
            {
                self.bath.merge(kept, new);
            } else if count < MOST_LABELS {
                *slot = count as u16;
                self.labels[count] = *new;
                count += 1;
            }
        }
        self.count = count;
    }

    /// Adds to each label its totals and the days after the last, and chooses one.
    fn finish(&mut self, roster: &Roster, draw: &Draw<N>) -> Option<Label<N>> {
        let guide = &*roster.screen.guide;
        let present = self.labels[0].place;
        let mut chosen: Option<Label<N>> = None;
        for label in &self.labels[..self.count] {
            let mut energy = 0.0;
            for (i, &nurse) in draw.nurses.iter().enumerate() {
                energy += draw.tallies[i].rise(label.place[i] as u32, present[i] as u32);
                let days = roster.screen.days_of(nurse);
                let mut day = draw.days.end;
                let mut state = (label.place[i] >> 32) as u32;
                while state != days[day].state {
                    let step = guide.steps[state as usize + usize::from(days[day].symbol)];
                    energy = energy + step.energy - days[day].step;
                    day += 1;
                    state = step.next;
                }
            }
            let label = Label { free: label.free + energy, rise: label.rise + energy, ..*label };
            match &mut chosen {
                Some(chosen) => self.bath.merge(chosen, &label),
                None => chosen = Some(label),
            }
        }
        chosen
    }
}

#[inline(always)]
fn branch<const N: usize>(
    roster: &Roster,
    draw: &Draw<N>,
    day: usize,
    &(symbols, cover): &Pick<N>,
    path: u64,
) -> Branch<N> {
    let model = roster.model;
    let mut energy = cover;
    let counts = std::array::from_fn(|i| {
        let nurse = draw.nurses[i];
        let old = roster.screen.days_of(draw.nurses[i])[day];
        energy +=
            roster.screen.guide.cells[(nurse * model.days + day) * model.symbols + usize::from(symbols[i])] - old.both;
        draw.tallies[i].count(day - draw.days.start, old.symbol, symbols[i])
    });
    Branch { symbols: symbols.map(usize::from), energy, counts, path }
}
