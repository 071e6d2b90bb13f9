//! The two large moves of the tuned method: two nurses share out their days anew, or one nurse's are planned anew.

use std::ops::Range;

use metaheur::{Burst, Context, Rng, Walk};

use super::lattice::{Draw, Lattice, OPTIONS, Pick};
use super::roster::{Numbers, Roster};
use super::swap::{SPAN, pair};
use super::tally::Tally;
use super::{HARD, recast};
use crate::nurse::increments::Edit;
use crate::nurse::terms::{OFF, Symbol, has};

/// The temperatures that the beam is widened by.
const WARMTH: f32 = 6.0;
/// Random pairs that are looked at for one whose exchange would grant a request.
const TRIES: usize = 48;
/// The same for one that has a role in common.
const ROLE_TRIES: usize = 8;

/// Up to `length` days of `days`, with `day` as near their middle as can be.
pub(super) fn around(day: usize, length: usize, days: &Range<usize>) -> Range<usize> {
    let length = length.min(days.len());
    let from = day.saturating_sub(length / 2).clamp(days.start, days.end - length);
    from..from + length
}

/// Draws for `N` nurses at a time: with 2 they exchange any of their days, and with 1 the cover changes.
pub(super) struct Redraw<const N: usize> {
    lattice: Lattice<N>,
    draws: u64,
    days: Range<usize>,
    beam: f32,
    broken_only: bool,
}

impl<const N: usize> Redraw<N> {
    pub(super) fn new(draws: u64, days: Range<usize>, beam: f64) -> Self {
        Self { lattice: Lattice::new(), draws, days, beam: beam as f32, broken_only: false }
    }

    fn prepare(&self, roster: &Roster, nurses: [usize; N], day: usize, favoured: Symbol, temperature: f64) -> Draw<N> {
        let days = around(day, SPAN, &self.days);
        let temperature = temperature as f32;
        let tallies = nurses.map(|nurse| Tally::new(roster, nurse, &days, favoured));
        // A path is paid for mending a total only at its end, so a broken hard one needs room to get there.
        let broken = nurses.iter().any(|&nurse| roster.screen.has_broken_total(nurse));
        let room = if broken { roster.screen.guide.weights[HARD] as f32 / 2.0 } else { 0.0 };
        Draw { nurses, days, tallies, temperature, beam: self.beam + WARMTH * temperature + room }
    }

    /// Two nurses and a day; if `tries` find one, a day on which their exchange would make the cells cheaper.
    fn promising_pair(&self, roster: &Roster, tries: usize, rng: &mut Rng) -> ([usize; 2], usize) {
        let model = roster.model;
        let cells = &roster.screen.guide.cells;
        let mut draw = || {
            let [a, b, day] = rng.below_each([model.nurses, model.nurses - 1, self.days.len()]);
            (pair(a, b).into(), self.days.start + day)
        };
        let gains = |&([a, b], day): &([usize; 2], usize)| {
            let cell = |nurse: usize| nurse * model.days + day;
            let energy = |nurse, of| cells[cell(nurse) * model.symbols + usize::from(roster.cells[cell(of)])];
            energy(a, b) + energy(b, a) < energy(a, a) + energy(b, b)
        };
        let found = std::iter::repeat_with(&mut draw).take(tries).find(gains);
        let role_tries = if model.has_roles { ROLE_TRIES } else { 0 };
        let alike = || std::iter::repeat_with(&mut draw).take(role_tries).find(|it| recast::are_alike(model, it.0));
        found.or_else(alike).unwrap_or_else(draw)
    }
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
    let numbers = if N == 1 || roster.model.has_roles { Numbers::Changed } else { Numbers::Kept };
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
        let rng = cx.rng();
        let mut applied = 0;
        for _ in 0..self.draws {
            let roster = walk.current();
            let [aim, care] = rng.below_each([8, 4]);
            let (nurses, day) = self.promising_pair(roster, if aim < 5 { TRIES } else { 0 }, rng);
            let [a, b] = nurses.map(|nurse| roster.row(nurse));
            let draw = self.prepare(roster, nurses, day, a[day], temperature);
            // Mostly a nurse is given no shift that she is full of, since the draw would then be refused.
            let [full_a, full_b] = [0, 1].map(|i| if care == 0 { 0 } else { draw.tallies[i].full });
            let drawn = self.lattice.draw(roster, &draw, rng, |day, picks, _| {
                (picks[0].0, picks[1].0) = ([a[day], b[day]], [b[day], a[day]]);
                if roster.model.has_roles {
                    let Some(pick) = recast::exchange(roster, nurses, day) else { return 1 };
                    picks[1] = pick;
                }
                1 + usize::from((a[day] != b[day]) & !has(full_a, b[day]) & !has(full_b, a[day]))
            });
            applied += u64::from(drawn.is_some_and(|drawn| commit(walk, &draw, drawn, rng)));
        }
        cx.count_moves(self.name(), self.draws, applied);
    }

    fn name(&self) -> &'static str {
        "Exchanges"
    }
}

impl Redraw<1> {
    /// Draws for a nurse whose row breaks a hard rule, as long as there is one.
    pub(super) fn broken_only(self) -> Self {
        Self { broken_only: true, ..self }
    }
}

impl<'a> Burst<Roster<'a>> for Redraw<1> {
    fn run(&mut self, walk: &mut Walk<Roster<'a>>, temperature: f64, cx: &mut Context) {
        let model = walk.current().model;
        let rng = cx.rng();
        let mut applied = 0;
        let wanted = |&nurse: &usize| walk.current().evaluate_row(nurse)[HARD] > 0;
        let first = if self.broken_only { rng.below(model.nurses) } else { 0 };
        let broken = (first..model.nurses).chain(0..first).take_while(|_| self.broken_only).find(wanted);
        for _ in 0..self.draws {
            let [nurse, day] = rng.below_each([model.nurses, self.days.len()]);
            let roster = walk.current();
            let nurse = broken.unwrap_or(nurse);
            let favoured = rng.choose(&model.rules.rows[nurse].shifts).copied().unwrap_or(1);
            let draw = self.prepare(roster, [nurse], self.days.start + day, favoured, temperature);
            let options = |day, picks: &mut _, rng: &mut _| own_options(roster, &draw, day, favoured, picks, rng);
            let drawn = self.lattice.draw(roster, &draw, rng, options);
            applied += u64::from(drawn.is_some_and(|drawn| commit(walk, &draw, drawn, rng)));
        }
        cx.count_moves(self.name(), self.draws, applied);
    }

    fn name(&self) -> &'static str {
        "Replans"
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
    let model = roster.model;
    let nurse = draw.nurses[0];
    let old = roster.row(nurse)[day];
    let margins = &roster.screen.margins[day * model.symbols..][..model.symbols];
    let cells = &roster.screen.guide.cells[(nurse * model.days + day) * model.symbols..][..model.symbols];
    let energy = |symbol: Symbol| cells[usize::from(symbol)] + margins[usize::from(symbol)][1];
    let shifts = &model.rules.rows[nurse].shifts;
    let (early, late) = shifts.split_at(rng.below(shifts.len()));
    let others = late.iter().chain(early).copied();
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
