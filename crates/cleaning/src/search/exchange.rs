//! Small moves that bring a visit next to one of its neighbours. The walk alone refuses most of them.

use std::ops::Range;

use metaheur::lns::Tweak;
use metaheur::{Context, Reversible, Rng};

use super::Week;
use super::duty::{Duty, Stop};
use crate::parameters::EXCHANGES;

/// Of ten moves, those that reverse a stretch, and those that do that or bring nothing back.
const REVERSALS: usize = 3;
const ONE_WAY: usize = 5;
/// A length that reaches the end of any duty.
const WHOLE: usize = 1 << 16;

/// Some stops of a duty, perhaps none, and the direction in which they are to be walked.
#[derive(Clone)]
struct Piece<'d> {
    duty: &'d Duty,
    range: Range<usize>,
    reversed: bool,
}

impl Piece<'_> {
    fn stops(&self) -> impl Iterator<Item = &Stop> {
        let stops = &self.duty.stops[self.range.clone()];
        (0..stops.len()).map(move |at| &stops[if self.reversed { stops.len() - 1 - at } else { at }])
    }

    fn frame(&self) -> [&Stop; 2] {
        [&self.duty.stops[self.range.start - 1], &self.duty.stops[self.range.end]]
    }

    /// The legs at its ends.
    fn seams(&self) -> i32 {
        self.frame()[0].leg + if self.range.is_empty() { 0 } else { self.duty.stops[self.range.end - 1].leg }
    }

    /// Those legs if it stood in another's place.
    #[inline(always)]
    fn seams_in(&self, week: &Week, hole: &Self) -> [i32; 2] {
        let [&Stop { site: before, .. }, &Stop { site: after, .. }] = hole.frame();
        let stops = &self.duty.stops[self.range.clone()];
        let (Some(first), Some(last)) = (stops.first(), stops.last()) else {
            return [week.model.travel(before, after), 0];
        };
        let [first, last] = if self.reversed { [last.site, first.site] } else { [first.site, last.site] };
        [week.model.travel(before, first), week.model.travel(last, after)]
    }

    /// Its cleaning, and the walks within it.
    fn work(&self) -> i32 {
        let [before, after] = self.frame();
        after.work - before.work - before.service - self.seams()
    }

    /// Whether it keeps all windows in another's place, as long as nothing else changes there.
    fn is_timely_in(&self, hole: &Self, [into, out]: [i32; 2]) -> bool {
        let [before, after] = hole.frame();
        let mut time = before.early + before.service + into;
        let mut last = None::<&Stop>;
        for stop in self.stops() {
            time = (time + last.map_or(0, |last| if self.reversed { stop.leg } else { last.leg })).max(stop.ready);
            if time > stop.due {
                return false;
            }
            time += stop.service;
            last = Some(stop);
        }
        time + out <= after.late
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Exchange {
    sites: [Vec<u32>; 2],
}

/// The stops from a position onwards, or up to it.
fn stretch(duty: &Duty, at: usize, onwards: bool, length: usize) -> Range<usize> {
    if onwards { at..(at + length).min(duty.stops.len() - 1) } else { at.saturating_sub(length).max(1)..at }
}

/// Whether two pieces could change places within the allowance. Within one duty, the test of times is a rough one.
#[inline]
fn is_promising(week: &Week, going: &Piece, coming: &Piece, allowance: i32) -> bool {
    let own = going.duty;
    let near = coming.duty;
    let same = std::ptr::eq(going.duty, coming.duty);
    let (there, here) = (going.seams_in(week, coming), coming.seams_in(week, going));
    let walks = [here[0] + here[1] - going.seams(), there[0] + there[1] - coming.seams()];
    let waiting = [own, near].map(|it| it.span.waiting());
    if walks[0] + walks[1] - waiting[0] - if same { 0 } else { waiting[1] } > allowance {
        return false;
    }
    let gained = coming.work() - going.work();
    let has_room = |duty: &Duty, added: i32| {
        added - duty.span.waiting() <= week.roster.room(week.model, duty)
            && (!duty.breaks.is_empty() || duty.span.work + added <= week.model.longest_route)
    };
    if same {
        let hole = &own.stops[coming.range.start - 1..=coming.range.end];
        going.stops().all(|stop| {
            stop.due + going.work() >= hole[0].early && stop.ready <= hole[hole.len() - 1].late + going.work()
        })
    } else {
        has_room(own, walks[0] + gained)
            && has_room(near, walks[1] - gained)
            && going.is_timely_in(coming, there)
            && coming.is_timely_in(going, here)
    }
}

impl<'a> Tweak<Week<'a>> for Exchange {
    #[inline]
    fn attempt(&mut self, week: &mut Week, allowance: f64, rng: &mut Rng) -> Option<f64> {
        let splices = self.draw(week, allowance as i32, rng)?;
        let before = week.objective();
        if !self.make(week, splices) {
            week.rollback();
            return None;
        }
        Some(week.weekly(week.objective() - before))
    }

    fn attempts(&self, week: &Week, cx: &Context) -> f64 {
        cx.value(EXCHANGES) * if week.model.is_small() { 4.0 } else { 40.0 }
    }
}

impl Exchange {
    /// Returns whether the duties keep the rules. If not, the caller must undo.
    #[inline]
    fn make(&mut self, week: &mut Week, splices: [(usize, Range<usize>); 2]) -> bool {
        let mut order = [0, 1];
        order.sort_by_key(|&side| std::cmp::Reverse(splices[side].1.start));
        let [(first, early), (second, late)] = order.map(|side| splices[side].clone());
        if first == second {
            // As one splice, since the half of it may well be too late.
            let between = week.duties[first].stops[late.end..early.start].iter().map(|stop| stop.site);
            let [front, back] = self.sites.get_disjoint_mut([order[1], order[0]]).unwrap_or_else(|_| unreachable!());
            front.extend(between.chain(back.iter().copied()));
            week.change(first, late.start..early.end, front)
        } else {
            let begins =
                [first, second].map(|index| if week.model.rest_reach > 0 { week.duties[index].begin } else { 0 });
            // Both are in the journal before a visit stands in the two at once.
            week.duties.edit(second);
            week.splice(first, early, &self.sites[order[0]])
                && week.splice(second, late, &self.sites[order[1]])
                && week.settle(first, begins[0])
                && week.settle(second, begins[1])
        }
    }

    /// Two ranges of duties, for which `sites` then has the new contents.
    #[inline]
    fn draw(&mut self, week: &Week, allowance: i32, rng: &mut Rng) -> Option<[(usize, Range<usize>); 2]> {
        let (task, day) = week.any_job(rng)?;
        let [rank, spread, kind, sides, long, short] = rng.below_each([16, 40, 10, 4, 1 << 12, 1 << 12]);
        let other = *week.model.neighbours[task as usize].get(rank * (spread + 10) / 25)?;
        let ((a, i), (b, j)) = (week.seat((task, day))?, week.seat((other, day))?);
        let own = &week.duties[a];
        let near = &week.duties[b];
        let onwards = sides & 1 == 1;
        let behind = sides & 2 == 2;
        let length =
            |bits: usize| [1, 1, 2, 3, 1 + bits / 8 % 8, 1 + bits / 8 % 16, 1 + bits / 8 % 40, WHOLE][bits % 8];
        if a == b && kind < REVERSALS {
            let piece = Piece {
                duty: own,
                range: i.min(j) + usize::from(onwards)..i.max(j) + usize::from(onwards),
                reversed: true,
            };
            let seams = piece.seams_in(week, &piece);
            let gains = seams[0] + seams[1] - piece.seams() - own.span.waiting() <= allowance;
            (gains && piece.range.len() > 1 && piece.is_timely_in(&piece, seams)).then_some(())?;
            self.note([&piece, &Piece { range: 1..1, ..piece.clone() }]);
            return Some([(a, piece.range.clone()), (a, piece.range.end..piece.range.end)]);
        }
        let going = Piece {
            duty: own,
            range: stretch(own, i + usize::from(!onwards), onwards, length(long)),
            reversed: onwards != behind,
        };
        let size = if kind < ONE_WAY {
            0
        } else if long % 8 == 7 {
            WHOLE
        } else {
            length(short)
        };
        let coming = Piece {
            duty: near,
            range: stretch(near, j + usize::from(behind), behind, size),
            reversed: size < WHOLE && short & 2048 != 0,
        };
        if a == b && going.range.start <= coming.range.end && coming.range.start <= going.range.end {
            return None;
        }
        is_promising(week, &going, &coming, allowance).then(|| self.note([&coming, &going]))?;
        Some([(a, going.range), (b, coming.range)])
    }

    fn note(&mut self, pieces: [&Piece; 2]) {
        for (sites, piece) in self.sites.iter_mut().zip(pieces) {
            sites.clear();
            sites.extend(piece.stops().map(|stop| stop.site));
        }
    }
}
