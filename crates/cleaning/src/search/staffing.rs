//! Finding a duty's crew, and exchanging duties between employees.

use metaheur::lns::Tweak;
use metaheur::{Context, Reversible, Rng};
use metaheur_routing::days;

use super::Week;
use super::memory::NOBODY;

/// The time left below which a contract counts as tight, and the weight of the daily limit in that.
const TIGHT: f64 = 40000.0;
const DAILY: f64 = 0.3;
/// The mean rise in strain that a trade is allowed.
const RESTLESSNESS: f64 = 0.08;

impl Week<'_> {
    /// Fills a duty's vacant weeks: with the employee of the week before, else the one with the most time for each day
    /// left. Those who alone can work on a scarce day are spared a little. Returns false if it must be undone.
    pub(super) fn recruit(&mut self, index: usize, rng: &mut Rng) -> bool {
        let model = self.model;
        let day = self.duties[index].day;
        let span = self.duties[index].span;
        let salt = rng.bits();
        for week in 0..model.weeks {
            if self.duties[index].crew[week] != NOBODY {
                continue;
            }
            let before = week.checked_sub(1).map(|week| usize::from(self.duties[index].crew[week]));
            let rank = |&employee: &usize| {
                let contract = &model.contracts[employee];
                let sheet = self.roster.sheet(employee, week);
                let open = (contract.available[week] & !sheet.days).count_ones();
                let left = contract.days - sheet.days.count_ones();
                let time = contract.daily.min(contract.weekly - sheet.load) as f32;
                let luck = (salt.wrapping_mul(2 * employee as u64 + 1) >> 56) as f32 / 256.0;
                (time * (left.min(open) as f32 / open as f32).powf(0.5) * (1.0 + luck * 0.2)) as i64
            };
            let suits = |&employee: &usize| self.suits(employee, week, day, span);
            let Some(employee) =
                before.filter(suits).or_else(|| (0..model.contracts.len()).filter(suits).max_by_key(rank))
            else {
                return false;
            };
            self.assign(index, week, employee as u16);
        }
        self.settle(index, 0)
    }

    /// In one week, one employee hands a duty to another, who may hand one back. Returns false if it must be undone.
    pub(crate) fn trade(&mut self, week: usize, pair: [usize; 2], duties: [Option<usize>; 2]) -> bool {
        duties.into_iter().flatten().for_each(|index| self.assign(index, week, NOBODY));
        duties.into_iter().zip([pair[1], pair[0]]).all(|(index, taker)| {
            index.is_none_or(|index| {
                let day = self.duties[index].day;
                let span = self.duties[index].span;
                let begin = self.duties[index].begin;
                self.suits(taker, week, day, span) && {
                    self.assign(index, week, taker as u16);
                    self.settle(index, begin)
                }
            })
        })
    }

    /// How tightly an employee's week is packed with one duty less and one more, or `None` if the hours forbid it.
    fn strain(&self, employee: usize, week: usize, [less, more]: [Option<usize>; 2]) -> Option<f64> {
        let contract = &self.model.contracts[employee];
        let sheet = self.roster.sheet(employee, week);
        let length = |index: Option<usize>| index.map_or(0, |index| self.duties[index].span.length());
        let tight = |left: i32| (-f64::from(left) / TIGHT).exp();
        let load = sheet.load - length(less) + length(more);
        let daily = |index| tight(contract.daily - length(index));
        (load <= contract.weekly && length(more) <= contract.daily)
            .then(|| tight(contract.weekly - load) + DAILY * (daily(more) - daily(less)))
    }

    /// Tries one random trade, and keeps it if it changes an initial plan no further.
    pub(super) fn reshuffle_for_free(&mut self, rng: &mut Rng) {
        if self.reshuffle(rng).is_some_and(|rise| rise <= 0) { self.commit() } else { self.rollback() }
    }

    /// Makes one random trade if it tends to spread the time that contracts have left, and does not keep it yet. Returns
    /// what it costs in changes to an initial plan.
    pub(super) fn reshuffle(&mut self, rng: &mut Rng) -> Option<i64> {
        let staff = self.model.contracts.len();
        let before = self.objective();
        let [giver, taker, week, first, second] = rng.below_each([staff, staff, self.model.weeks, 7, 14]);
        let given = (staff > 0).then(|| self.roster.duty_on(giver, 7 * week + first))??;
        let back = self.roster.duty_on(taker, 7 * week + first).or_else(|| {
            let worked = self.roster.sheet(taker, week).days;
            days(worked).nth(second % 7).and_then(|day| self.roster.duty_on(taker, 7 * week + day))
        });
        let strain = |[out, back]: [Option<usize>; 2]| {
            Some(self.strain(giver, week, [out, back])? + self.strain(taker, week, [back, out])?)
        };
        let made = if giver == taker {
            let wish = [0, i32::MAX, self.duties[given].begin + 1000 * (rng.below(121) as i32 - 60)][second % 3];
            self.model.rest_reach > 0 && self.settle(given, wish)
        } else {
            let eases = strain([Some(given), back])
                .zip(strain([None; 2]))
                .is_some_and(|(after, now)| after <= now + RESTLESSNESS * rng.exponential());
            eases && self.trade(week, [giver, taker], [Some(given), back])
        };
        if !made {
            self.rollback();
        }
        made.then(|| self.objective() - before)
    }
}

/// Trades of duties between employees, between the steps of a search.
pub(super) struct Trade;

impl<'a> Tweak<Week<'a>> for Trade {
    #[inline]
    fn attempt(&mut self, week: &mut Week, _: f64, rng: &mut Rng) -> Option<f64> {
        week.reshuffle(rng).map(|rise| rise as f64)
    }

    fn attempts(&self, week: &Week, _: &Context) -> f64 {
        if week.unplaced.is_empty() { 3.0 } else { 8.0 }
    }
}
