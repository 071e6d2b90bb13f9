//! What the hard rules leave possible for one nurse. Each answer errs on the side of "possible", so a "no" is a proof.

use rustc_hash::FxHashMap;

use super::HARD;
use super::model::Model;
use crate::nurse::increments::{Measure, Total, gcd};
use crate::nurse::terms::{OFF, Symbol, has};

/// Steps that may still be taken. It bounds the time of a diagnosis without reading the clock.
pub(crate) struct StepBudget(pub(crate) usize);

/// What a nurse's walks through the automaton can add up to.
enum Sums {
    /// No walk keeps the hard rules.
    None,
    Between(i32, i32),
    /// The step budget ran out.
    Unknown,
}

impl Model<'_> {
    /// A bit for each symbol that neither a fixed cell nor a hard rule of single days forbids.
    pub(crate) fn allowed(&self, nurse: usize, day: usize) -> u64 {
        let cells = self.cells_of(nurse)[day * self.symbols..][..self.symbols].iter().rev();
        let mask = cells.fold(0, |mask, &cell| mask << 1 | u64::from(self.score(cell)[HARD] == 0));
        self.fixed(nurse, day).map_or(mask, |symbol| mask & 1 << symbol)
    }

    /// Whether it is proved that the nurse cannot keep the hard rules, whatever the colleagues do.
    pub(crate) fn is_impossible(&self, nurse: usize, steps: &mut StepBudget) -> bool {
        let mut unreachable = |total: &Total| {
            let (least, most) = total.hard_bounds();
            let Measure::Sum(days, amounts) = &total.measure else {
                return i64::from(least) > total.measure.ceiling().min(most.into());
            };
            let step = amounts.iter().fold(0, |step, &amount| gcd(step, amount)).max(1);
            let capped =
                (0..).zip(amounts).map(|(symbol, &amount)| i64::from(amount) * self.cap(nurse, 1 << symbol) as i64);
            let amount = |day, symbol: Symbol| if days.contains(&day) { amounts[usize::from(symbol)] } else { 0 };
            most / step * step < least
                || least > 0 && steps.0 > 0 && capped.sum::<i64>() < least.into()
                || matches!(self.sums(nurse, amount, steps), Sums::Between(low, high) if high < least || low > most)
        };
        self.hard_totals(nurse).any(&mut unreachable) || matches!(self.sums(nurse, |_, _| 0, steps), Sums::None)
    }

    /// The most days on which the nurse can have one of the mask's symbols.
    pub(crate) fn most_days(&self, nurse: usize, mask: u64, steps: &mut StepBudget) -> usize {
        match self.sums(nurse, |_, symbol| has(mask, symbol).into(), steps) {
            Sums::Between(_, high) => self.cap(nurse, mask).min(high as usize),
            _ => self.cap(nurse, mask),
        }
    }

    /// The most minutes that the nurse's hard limits on hours allow, where no duty is longer than `longest`.
    pub(crate) fn most_minutes(&self, nurse: usize, longest: usize) -> usize {
        let frame = self.instance.frame();
        let minutes: Vec<_> = frame.each_symbol().map(|symbol| frame.minutes(symbol) as i32).collect();
        let limit = |total: &Total| match &total.measure {
            Measure::Sum(days, amounts) if *amounts == minutes => Some((days.clone(), total.hard_bounds().1 as usize)),
            _ => None,
        };
        let limits: Vec<_> = self.hard_totals(nurse).filter_map(limit).collect();
        // The least that limits which follow each other allow up to each day.
        let mut most = vec![0];
        for day in 0..self.days {
            let alone = most[day] + if self.allowed(nurse, day) > 1 { longest } else { 0 };
            let ending = limits.iter().filter(|(days, _)| days.end == day + 1);
            most.push(ending.map(|(days, limit)| most[days.start] + limit).fold(alone, usize::min));
        }
        most[self.days]
    }

    /// The fewest shifts that the nurse's totals call for.
    pub(crate) fn fewest_shifts(&self, nurse: usize) -> usize {
        let needed = |total: &Total| match &total.measure {
            Measure::Sum(_, amounts) if amounts[usize::from(OFF)] == 0 => {
                (total.hard_bounds().0 as usize).div_ceil(amounts.iter().copied().max().unwrap_or(1).max(1) as usize)
            }
            _ => 0,
        };
        self.hard_totals(nurse).map(needed).max().unwrap_or(0)
    }

    /// The hard limit on the nurse's working weekends, if there is one.
    pub(crate) fn most_weekends(&self, nurse: usize) -> Option<usize> {
        let total = self.hard_totals(nurse).find(|total| matches!(total.measure, Measure::Worked(_)))?;
        Some(total.hard_bounds().1).filter(|&most| most < i32::MAX).map(|most| most as usize)
    }

    fn hard_totals(&self, nurse: usize) -> impl Iterator<Item = &Total> {
        self.rules.rows[nurse].totals.iter().filter(|total| total.is_hard())
    }

    /// Like `most_days`, from single days and totals alone.
    fn cap(&self, nurse: usize, mask: u64) -> usize {
        let open =
            |days: &mut dyn Iterator<Item = usize>| days.filter(|&day| self.allowed(nurse, day) & mask != 0).count();
        let all = open(&mut (0..self.days));
        let mut weekly = 0;
        let mut covered = 0;
        let mut cap = all;
        for total in self.hard_totals(nurse) {
            let Measure::Sum(days, amounts) = &total.measure else { continue };
            let Some(most) = most_days_of(mask, days.len(), amounts, total.hard_bounds()) else { continue };
            let lost = open(&mut days.clone()).saturating_sub(most);
            cap = cap.min(all - lost);
            // What is lost in stretches that do not overlap adds up.
            if days.start >= covered && days.len() < self.days {
                weekly += lost;
                covered = days.end;
            }
        }
        cap.min(all - weekly)
    }

    /// The range of a sum over all rows that keep the automaton's hard rules and the limit on weekends.
    fn sums(&self, nurse: usize, amount: impl Fn(usize, Symbol) -> i32, steps: &mut StepBudget) -> Sums {
        let edges = &self.rules.edges;
        let weekend = self.instance.members[nurse].weekend;
        let limit = self.most_weekends(nurse);
        // By state, working weekends, and whether this one is among them: the lowest and highest sum.
        let mut reached = FxHashMap::from_iter([((self.rules.rows[nurse].start, 0, false), (0, 0))]);
        for day in 0..self.days {
            steps.0 = steps.0.saturating_sub(reached.len() * self.symbols);
            if steps.0 == 0 {
                return Sums::Unknown;
            }
            let counts = limit.is_some()
                && weekend.position(self.instance.problem().start.weekday().plus(day as isize)).is_some();
            let allowed = self.allowed(nurse, day);
            let mut next = FxHashMap::default();
            for (&(state, weekends, worked), &(low, high)) in &reached {
                for symbol in (0..self.symbols as Symbol).filter(|&symbol| has(allowed, symbol)) {
                    let edge = edges[state as usize + usize::from(symbol)];
                    let add = amount(day, symbol);
                    let works = counts && symbol != OFF;
                    let weekends = weekends + usize::from(works && !worked);
                    if self.score(edge.cost)[HARD] == 0 && limit.is_none_or(|limit| weekends <= limit) {
                        let range =
                            next.entry((edge.next, weekends, counts && (worked || works))).or_insert((i32::MAX, 0));
                        *range = (range.0.min(low + add), range.1.max(high + add));
                    }
                }
            }
            reached = next;
        }
        let ends = reached
            .into_iter()
            .filter(|&((state, ..), _)| self.score(edges[state as usize + self.symbols].cost)[HARD] == 0);
        let range = ends.map(|(_, range)| range).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        range.map_or(Sums::None, |(low, high)| Sums::Between(low, high))
    }
}

/// On how many of some days the bounds of a sum allow one of the mask's symbols. A least does so if others count for more, as
/// days off do in a count of free days.
fn most_days_of(mask: u64, days: usize, amounts: &[i32], (least, most): (i32, i32)) -> Option<usize> {
    let own = || (0..).zip(amounts).filter(|&(symbol, _)| has(mask, symbol)).map(|(_, &amount)| amount);
    let top = *amounts.iter().max()?;
    let by_most = most.checked_div(own().min()?);
    let by_least = (days as i32 * top - least).max(0).checked_div(top - own().max()?);
    by_most.into_iter().chain(by_least).min().map(|days| days as usize)
}
