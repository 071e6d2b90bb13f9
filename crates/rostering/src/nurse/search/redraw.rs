//! The two large moves of the tuned method: two nurses share out their days anew, or one nurse's are planned anew.

use metaheur::{Burst, Context, Rng, Walk};

use super::HARD;
use super::lattice::{Draw, Lattice, OPTIONS, Pick};
use super::roster::{Edit, Numbers, Roster};
use super::swap::{SPAN, pair};
use super::tally::Tally;
use crate::nurse::terms::{OFF, Symbol, has};

/// Draws for `N` nurses at a time: with 2 they exchange any of their days, and with 1 the cover changes.
pub(super) struct Redraw<const N: usize> {
    lattice: Lattice<N>,
    pub(super) draws: u64,
    pub(super) span: usize,
    /// The beam is this much, plus some temperatures.
    pub(super) beam: f32,
    pub(super) warm: f32,
    fulls: u64,
    focus: u64,
    tries: usize,
}

impl<const N: usize> Redraw<N> {
    pub(super) fn new(draws: u64, span: usize, beam: f64) -> Self {
        Self {
            lattice: Lattice::new(),
            draws,
            span: span.min(SPAN),
            beam: beam as f32,
            fulls: super::tune("FU", 4.0) as u64,
            focus: super::tune("F", 2.0) as u64,
            tries: super::tune("FT", 64.0) as usize,
            warm: super::tune("BT", 6.0) as f32,
        }
    }

    /// A draw for the days around `day`.
    fn prepare(&self, roster: &Roster, nurses: [usize; N], day: usize, favoured: Symbol, temperature: f64) -> Draw<N> {
        let (span, temperature) = (self.span.min(roster.model.days), temperature as f32);
        let from = day.saturating_sub(span / 2).min(roster.model.days - span);
        let days = from..from + span;
        let tallies = nurses.map(|nurse| Tally::new(roster, nurse, &days, favoured));
        // A path is paid for mending a total only at its end, so a broken hard one needs room to get there.
        let hard = roster.screen.guide.weights[HARD] as f32;
        let room = if nurses.iter().any(|&nurse| roster.screen.rest(nurse) >= hard) { hard / 2.0 } else { 0.0 };
        Draw { nurses, days, tallies, temperature, beam: self.beam + self.warm * temperature + room }
    }
}

/// Two nurses and a day; if a few tries find one, a day on which an exchange would grant a request.
fn promising_pair(roster: &Roster, tries: usize, rng: &mut Rng) -> ([usize; 2], usize) {
    let (model, cells) = (roster.model, &roster.screen.guide.cells);
    let mut draw = || {
        let [a, b, day] = rng.below_each([model.nurses, model.nurses - 1, model.days]);
        (pair(a, b).into(), day)
    };
    let gains = |&([a, b], day): &([usize; 2], usize)| {
        let energy = |nurse: usize, of: usize| {
            cells[(nurse * model.days + day) * model.symbols + usize::from(roster.row(of)[day])]
        };
        energy(a, b) + energy(b, a) < energy(a, a) + energy(b, b)
    };
    let found = std::iter::repeat_with(&mut draw).take(tries).find(gains);
    found.unwrap_or_else(draw)
}

/// Makes a drawn change, unless the costs that the lattice did not see refuse it.
fn commit<const N: usize>(
    walk: &mut Walk<Roster>,
    draw: &Draw<N>,
    (rows, seen): ([[Symbol; SPAN]; N], f32),
    rng: &mut Rng,
) -> bool {
    let roster = walk.current();
    let changes =
        |offset: &usize| (0..N).any(|i| rows[i][*offset] != roster.row(draw.nurses[i])[draw.days.start + offset]);
    let mut changed = (0..draw.days.len()).filter(changes);
    let Some(first) = changed.next() else { return false };
    let last = changed.next_back().unwrap_or(first);
    let edits: [_; N] = std::array::from_fn(|i| Edit {
        nurse: draw.nurses[i],
        from: draw.days.start + first,
        symbols: &rows[i][first..=last],
    });
    let numbers = if N == 1 { Numbers::Changed } else { Numbers::Kept };
    let Some(delta) = roster.delta(&edits, numbers) else { return false };
    let accepted =
        roster.screen.guide.weigh(delta) - f64::from(seen) <= f64::from(draw.temperature) * rng.exponential();
    if accepted {
        walk.step(delta, |roster| roster.apply(&edits, numbers));
    }
    accepted
}

impl<'a> Burst<Roster<'a>> for Redraw<2> {
    fn run(&mut self, walk: &mut Walk<Roster<'a>>, temperature: f64, cx: &mut Context) {
        let (rng, mut applied) = (cx.rng(), 0);
        for number in 0..self.draws {
            let full = number / 4 % 4 < self.fulls;
            let roster = walk.current();
            let ([a, b], day) = promising_pair(roster, if number % 4 < self.focus { self.tries } else { 0 }, rng);
            let draw = self.prepare(roster, [a, b], day, roster.row(a)[day], temperature);
            let (a, b) = (roster.row(a), roster.row(b));
            let drawn = self.lattice.draw(roster, &draw, rng, |day, picks, _| {
                (picks[0].0, picks[1].0) = ([a[day], b[day]], [b[day], a[day]]);
                1 + usize::from(
                    (a[day] != b[day])
                        & !(full & (has(draw.tallies[0].full, b[day]) | has(draw.tallies[1].full, a[day]))),
                )
            });
            applied += u64::from(drawn.is_some_and(|drawn| commit(walk, &draw, drawn, rng)));
        }
        cx.count_moves("Exchanges", self.draws, applied);
        if super::tune_v() {
            cx.count_moves("l2", std::mem::take(&mut self.lattice.work), 0);
        }
    }
}

impl<'a> Burst<Roster<'a>> for Redraw<1> {
    fn run(&mut self, walk: &mut Walk<Roster<'a>>, temperature: f64, cx: &mut Context) {
        let (model, rng, mut applied) = (walk.current().model, cx.rng(), 0);
        for _ in 0..self.draws {
            let ([nurse, day, shift], roster) =
                (rng.below_each([model.nurses, model.days, model.symbols - 1]), walk.current());
            let favoured = shift as Symbol + 1;
            let draw = self.prepare(roster, [nurse], day, favoured, temperature);
            let drawn = self
                .lattice
                .draw(roster, &draw, rng, |day, picks, rng| own_options(roster, &draw, day, favoured, picks, rng));
            applied += u64::from(drawn.is_some_and(|drawn| commit(walk, &draw, drawn, rng)));
        }
        cx.count_moves("Replans", self.draws, applied);
        if super::tune_v() {
            cx.count_moves("l1", std::mem::take(&mut self.lattice.work), 0);
        }
    }
}

/// What a nurse has, a day off, the favoured shift, and the most needed of the others. The same favourite on all
/// days lets a whole run change its type.
fn own_options(
    roster: &Roster,
    draw: &Draw<1>,
    day: usize,
    favoured: Symbol,
    picks: &mut [Pick<1>; OPTIONS],
    rng: &mut Rng,
) -> usize {
    let (model, nurse) = (roster.model, draw.nurses[0]);
    let (old, margins) = (roster.row(nurse)[day], &roster.screen.margins[day * model.symbols..][..model.symbols]);
    let cells = &roster.screen.guide.cells[(nurse * model.days + day) * model.symbols..][..model.symbols];
    let energy = |symbol: Symbol| cells[usize::from(symbol)] + margins[usize::from(symbol)][1];
    let (shifts, first) = (model.symbols - 1, rng.below(model.symbols - 1));
    let others = (first..shifts).chain(0..first).map(|shift| shift as Symbol + 1);
    let open = others.filter(|&symbol| symbol != old && symbol != favoured && !has(draw.tallies[0].full, symbol));
    let needed = open.min_by(|&a, &b| energy(a).total_cmp(&energy(b)));
    picks[0] = ([old], 0.0);
    let mut count = 1;
    for symbol in [OFF, favoured].into_iter().chain(needed).filter(|&symbol| symbol != old) {
        picks[count] = ([symbol], margins[usize::from(old)][0] + margins[usize::from(symbol)][1]);
        count += 1;
    }
    count
}
