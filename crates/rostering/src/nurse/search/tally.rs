//! Follows three of a nurse's totals through a lattice, packed into 32 bits.
//!
//! From the low end: the change in workload (16 bits), a flag for work in the present weekend, the working weekends
//! (7 bits), and the change in one count of shifts (8 bits).

use std::ops::Range;

use super::guide::Limits;
use super::roster::Roster;
use crate::nurse::increments::{Measure, Total};
use crate::nurse::terms::{OFF, Symbol, has};

const FLAG: u32 = 1 << 16;
const LOAD_ZERO: i32 = 1 << 15;
/// How many of its shortest shifts a path's workload may be ahead of the present one's, or behind it.
const DRIFT: i32 = 4;
/// The same under a hard bound, which few paths that stray far come back to.
const HARD_DRIFT: i32 = 2;

/// What one option of one day does to a tally.
#[derive(Clone, Copy)]
pub(super) struct Count {
    set: u32,
    add: u32,
    fold: u32,
}

impl Count {
    #[inline(always)]
    pub(super) fn add_to(self, tally: u32) -> u32 {
        let tally = (tally | self.set).wrapping_add(self.add);
        // At a weekend's end the flag is added to itself, which clears it and carries into the count above.
        tally.wrapping_add(tally & self.fold)
    }
}

/// How to keep one nurse's tally over some days. Bit i of a mask of days stands for the i-th of them.
pub(super) struct Tally {
    amounts: [i16; 64],
    drift: i32,
    weekend_days: u32,
    /// The last day of each weekend, and those of them whose weekend is worked on a day outside.
    weekend_ends: u32,
    worked_outside: u32,
    /// The symbols of the count that is followed.
    counted: u64,
    /// The symbols of the counts that are not followed and are at their most.
    pub(super) full: u64,
    /// The present value and the limits of the workload, the weekends and the count.
    totals: [(i32, Limits); 3],
}

impl Tally {
    pub(super) const START: u32 = 128 << 24 | LOAD_ZERO as u32;

    /// Follows the count, if any, that has one of `favoured`'s symbols.
    pub(super) fn new(roster: &Roster, nurse: usize, days: &Range<usize>, favoured: Symbol) -> Self {
        let guide = &roster.screen.guide.rows[nurse];
        let totals = &roster.model.rules.rows[nurse].totals;
        let shortest = guide.amounts[1..roster.model.symbols].iter().copied().min().unwrap_or(0);
        let mut tally = Self {
            amounts: guide.amounts,
            drift: (if totals.first().is_some_and(Total::is_hard) { HARD_DRIFT } else { DRIFT } * i32::from(shortest))
                .min(LOAD_ZERO / 2),
            weekend_days: 0,
            weekend_ends: 0,
            worked_outside: 0,
            counted: 0,
            full: 0,
            totals: [(0, Limits::NONE); 3],
        };
        for (index, ((total, &value), limits)) in
            totals.iter().zip(&roster.rows[nurse].totals).zip(&guide.limits).enumerate()
        {
            match &total.measure {
                _ if index == 0 && shortest > 0 => tally.totals[0] = (value, *limits),
                Measure::Worked(weekends) => {
                    tally.totals[1] = (value, *limits);
                    tally.mark(weekends, days, roster.row(nurse));
                }
                Measure::Sum(..) if tally.counted == 0 && has(guide.counted[index], favoured) => {
                    tally.counted = guide.counted[index];
                    tally.totals[2] = (value, *limits);
                }
                Measure::Sum(..) if limits.energy(value + 1) > limits.energy(value) => {
                    tally.full |= guide.counted[index]
                }
                Measure::Sum(..) => {}
            }
        }
        tally
    }

    fn mark(&mut self, weekends: &[Range<usize>], days: &Range<usize>, row: &[Symbol]) {
        let near =
            weekends.iter().skip((days.start / 7).saturating_sub(1)).take_while(|weekend| weekend.start < days.end);
        for weekend in near.filter(|weekend| weekend.end > days.start) {
            let inside =
                weekend.clone().filter(|day| days.contains(day)).fold(0u32, |mask, day| mask | 1 << (day - days.start));
            let end = 1 << inside.ilog2();
            self.weekend_days |= inside;
            self.weekend_ends |= end;
            if weekend.clone().any(|day| !days.contains(&day) && row[day] != OFF) {
                self.worked_outside |= end;
            }
        }
    }

    #[inline(always)]
    pub(super) fn count(&self, offset: usize, old: Symbol, new: Symbol) -> Count {
        let amount = |symbol: Symbol| {
            i32::from(self.amounts[usize::from(symbol & 63)]) + (i32::from(has(self.counted, symbol)) << 24)
        };
        let flag = |days: u32| (days >> offset & 1) * FLAG;
        let set = flag(self.worked_outside | if new == OFF { 0 } else { self.weekend_days });
        Count { set, add: (amount(new) - amount(old)) as u32, fold: flag(self.weekend_ends) }
    }

    #[inline(always)]
    pub(super) fn has_strayed(&self, tally: u32) -> bool {
        (i32::from(tally as u16) - LOAD_ZERO + self.drift) as u32 > 2 * self.drift as u32
    }

    /// The rise in the totals' energy, for a path that ends with `tally` where the present one ends with `present`.
    #[inline]
    pub(super) fn rise(&self, tally: u32, present: u32) -> f32 {
        let lane = |index: usize, shift: u32, mask: u32| {
            let (value, limits) = &self.totals[index];
            let change = (tally >> shift & mask) as i32 - (present >> shift & mask) as i32;
            if change == 0 { 0.0 } else { limits.energy(value + change) - limits.energy(*value) }
        };
        lane(0, 0, 0xffff) + lane(1, 17, 0x7f) + lane(2, 24, 0xff)
    }
}
