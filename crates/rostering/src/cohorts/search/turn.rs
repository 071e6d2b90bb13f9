//! The cost of one group's week on one main shift, from running sums.
//!
//! Once it is settled who works which extra shifts that have a minimum (each member's *choice*), everyone's hours lie
//! in a box with a limit on its total. Each member starts at the total nearest to the contract. What a set of shifts
//! can then get, for free or at all, is a sum over the members; and by max-flow min-cut the overtime needed is the
//! largest shortfall of any set. So a member is a row of numbers, and a group is the sum of its rows.

use metaheur::Lex;

use super::Score;
use crate::cohorts::{Shift, limits};

static NOBODY: [i64; 4 << limits::EXTRAS] = [0; _];

/// In thousandths of an hour, as are all numbers here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cohorts) struct Contract {
    pub(in crate::cohorts) target: i64,
    pub(in crate::cohorts) most: i64,
}

/// A bit for each extra shift with a minimum, in their order.
pub(in crate::cohorts) type Choice = u8;

/// What one member may work.
#[derive(Clone, Debug)]
pub(in crate::cohorts) struct Range {
    /// On each shift.
    pub(in crate::cohorts) least: Vec<i64>,
    pub(in crate::cohorts) most: Vec<i64>,
    /// The total that is nearest to the contract, and the largest.
    pub(in crate::cohorts) ideal: i64,
    pub(in crate::cohorts) limit: i64,
}

/// A main shift of one sector, with its extras.
#[derive(Clone, Debug)]
pub(in crate::cohorts) struct Turn {
    /// Each shift's fewest and most hours for one member.
    hours: Vec<(i64, i64)>,
    pub(in crate::cohorts) required: Vec<i64>,
    /// The sums of a group without members: no deviation, and then each set's requirement as a debt, twice.
    pub(in crate::cohorts) empty: Vec<i64>,
    choices: usize,
    /// By contract and choice: the deviation, what each set gets for free, and what it can get at all.
    rows: Vec<i64>,
    /// By contract: the choices that its limit allows, but for those that another beats in every way.
    useful: Vec<Vec<Choice>>,
}

impl Turn {
    pub(super) fn new<'a>(shifts: impl Iterator<Item = &'a Shift> + Clone, contracts: &[Contract]) -> Self {
        let hours: Vec<_> = shifts.clone().map(|it| (it.min_hours.thousandths(), it.max_hours.thousandths())).collect();
        let required: Vec<_> = shifts.map(|shift| shift.required_hours.thousandths()).collect();
        let needed = (0..required.len()).filter(|&shift| required[shift] > 0).fold(0, |set, shift| set | 1 << shift);
        let sets: Vec<usize> = (1..=needed).filter(|set| set & !needed == 0).collect();
        let debts = sets.iter().map(|&set| -total(&required, set));
        let empty = [0].into_iter().chain(debts.clone()).chain(debts).collect();
        let choices = 1 << hours[1..].iter().filter(|hours| hours.0 > 0).count();
        let mut turn = Self { hours, required, empty, choices, rows: Vec::new(), useful: Vec::new() };
        for (index, &contract) in contracts.iter().enumerate() {
            let ranges: Vec<_> = (0..choices).map(|choice| turn.range(contract, choice as Choice)).collect();
            for range in &ranges {
                turn.rows.push((range.ideal - contract.target).abs());
                for budget in [range.ideal, range.limit] {
                    let gets = |&set: &usize| total(&range.most, set).min(budget - total(&range.least, !set));
                    turn.rows.extend(sets.iter().map(gets));
                }
            }
            let allowed = (0..choices).filter(|&choice| total(&ranges[choice].least, !0) <= contract.most);
            turn.useful.push(turn.undominated(index, allowed.map(|choice| choice as Choice).collect()));
        }
        turn
    }

    /// Of choices that are equally good, the one with the fewest extras stays.
    fn undominated(&self, contract: usize, allowed: Vec<Choice>) -> Vec<Choice> {
        let as_good = |a, b| self.as_good(contract, a, b);
        let beaten = |b: Choice| allowed.iter().any(|&a| a != b && as_good(a, b) && (a < b || !as_good(b, a)));
        allowed.iter().copied().filter(|&choice| !beaten(choice)).collect()
    }

    fn as_good(&self, contract: usize, a: Choice, b: Choice) -> bool {
        let (a, b) = (self.row(contract, a), self.row(contract, b));
        a[0] <= b[0] && a[1..].iter().zip(&b[1..]).all(|(a, b)| a >= b)
    }

    /// A useful choice that is as good as working the given shifts, or else the first.
    pub(in crate::cohorts) fn choice(&self, contract: usize, works: impl Fn(usize) -> bool) -> Choice {
        let with_minimum = (1..self.hours.len()).filter(|&shift| self.hours[shift].0 > 0);
        let wanted = with_minimum.enumerate().map(|(bit, shift)| Choice::from(works(shift)) << bit).sum();
        let useful = self.choices(contract);
        useful.iter().copied().find(|&choice| self.as_good(contract, choice, wanted)).unwrap_or(useful[0])
    }

    pub(in crate::cohorts) fn range(&self, contract: Contract, choice: Choice) -> Range {
        let mut bits = (0..).map(|bit| choice >> bit & 1 == 1);
        let mut open = |shift: usize| shift == 0 || self.hours[shift].0 == 0 || bits.next() == Some(true);
        let hours = (0..self.hours.len()).map(|shift| if open(shift) { self.hours[shift] } else { (0, 0) });
        let (least, most): (Vec<_>, Vec<_>) = hours.unzip();
        let limit = total(&most, !0).min(contract.most);
        Range { ideal: contract.target.max(total(&least, !0)).min(limit), limit, least, most }
    }

    #[inline]
    pub(in crate::cohorts) fn choices(&self, contract: usize) -> &[Choice] {
        &self.useful[contract]
    }

    #[inline]
    pub(in crate::cohorts) fn row(&self, contract: usize, choice: Choice) -> &[i64] {
        let width = self.empty.len();
        &self.rows[(contract * self.choices + usize::from(choice)) * width..][..width]
    }

    /// The row of no member.
    #[inline]
    pub(super) fn nobody(&self) -> &[i64] {
        &NOBODY[..self.empty.len()]
    }
}

/// The score of a group with these sums, after one row has left it and another has come.
#[inline(always)]
pub(in crate::cohorts) fn score(sums: &[i64], left: &[i64], come: &[i64]) -> Score {
    let (left, come) = (&left[..sums.len()], &come[..sums.len()]);
    let sum = |at: usize| sums[at] - left[at] + come[at];
    let lack = |sets: usize, from: usize| -(from..from + sets).map(sum).fold(0, i64::min);
    let with = |sets: usize| Lex([lack(sets, 1 + sets), sum(0) + lack(sets, 1)]);
    // The usual widths get loops of a known length.
    match sums.len() {
        3 => with(1),
        7 => with(3),
        width => with(width / 2),
    }
}

/// The sum over the shifts whose bits are set.
fn total(hours: &[i64], set: usize) -> i64 {
    hours.iter().enumerate().filter(|(shift, _)| set >> shift & 1 == 1).map(|(_, hours)| hours).sum()
}
