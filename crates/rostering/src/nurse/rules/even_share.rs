//! Nights, weekends, hours and other duties, spread evenly over the nurses.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, Error, Hours, Locate, Result, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Scope;
use super::line::{Charge, Line, counted};
use crate::nurse::frame::Frame;
use crate::nurse::increments::{Measure, Score, Share, Sharer};
use crate::nurse::member::Member;
use crate::nurse::terms::{Symbol, is_default, marked};
use crate::nurse::{Choice, Period, Rank, Report, Safeguard, Weight, limits};

/// The most stretches of dates in one share.
const MOST_DATES: usize = 100;

/// Each nurse has a part of some duty in proportion to the contract's percent. A unit is a whole duty, or a whole hour, too few
/// or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EvenShare {
    /// The shifts to count, or "weekends", or "hours".
    pub of: Choice,
    /// Counts these dates alone, such as holidays. They may lie outside the roster.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dates: Vec<Period>,
    /// The ids of the nurses who share them: all, unless given.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub among: Vec<String>,
    /// By nurse: how much more than a fair share the nurse has had in earlier rosters, or if negative how much less.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub carried: BTreeMap<String, Decimal>,
    /// How far from a fair share a nurse may be at no cost.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tolerance: u32,
    /// For each unit.
    pub weight: Weight,
}

#[derive(Clone, Copy, PartialEq)]
enum Shared {
    Shifts,
    Weekends,
    Minutes,
}

impl Shared {
    fn unit(self) -> i64 {
        if self == Self::Minutes { 60 } else { 1 }
    }
}

/// Where a nurse stands, in hundredths of what is counted.
struct Standing {
    sharer: Sharer,
    count: u32,
    /// The nurse's count and balance less the fair share, times the sum of all parts.
    surplus: i64,
}

impl EvenShare {
    /// The rule for all nurses, with no tolerance.
    pub fn new(of: impl Into<Choice>, weight: impl Into<Weight>) -> Self {
        let (dates, among, carried) = Default::default();
        Self { of: of.into(), dates, among, carried, tolerance: 0, weight: weight.into() }
    }

    /// A ward may have a shift that is called "hours".
    fn shared(&self, duties: &crate::nurse::duty::Duties) -> Shared {
        match self.of.words() {
            [word] if word.eq_ignore_ascii_case("weekends") => Shared::Weekends,
            [word] if word.eq_ignore_ascii_case("hours") && duties.names.get(word).is_none() => Shared::Minutes,
            _ => Shared::Shifts,
        }
    }

    pub(crate) fn prepare(&mut self, scope: &Scope) -> Result<()> {
        self.weight.validate()?;
        self.among.iter().try_for_each(|id| scope.nurse_names.find(id).map(drop)).within("among")?;
        at_most(self.dates.len(), MOST_DATES, "stretches of dates").within("dates")?;
        for (id, balance) in &self.carried {
            scope.nurse_names.find(id).within("carried")?;
            at_most(balance.to_f64().abs() as usize, limits::BOUND as usize, "duties or hours").within("carried")?;
        }
        match self.shared(scope.duties) {
            Shared::Weekends if !self.dates.is_empty() => Err(Error::new(
                "a share of weekends has no dates",
                "write \"of\": \"any\" to share the shifts of these dates",
            )),
            Shared::Weekends => Ok(()),
            Shared::Minutes => scope.require(|shift| shift.minutes().is_some(), "hours, or a start and an end"),
            Shared::Shifts => self.of.resolve(scope.duties).within("of"),
        }
    }

    /// For each day, whether it counts for a nurse.
    fn days(&self, frame: Frame, member: &Member) -> Vec<bool> {
        let is_weekend = |day| member.weekend.position(frame.start.weekday().plus(day as isize)).is_some();
        match self.shared(frame.duties) {
            Shared::Weekends => (0..frame.days).map(is_weekend).collect(),
            _ if self.dates.is_empty() => vec![true; frame.days],
            _ => marked(&self.dates, frame.start, frame.days),
        }
    }

    fn part(&self, frame: Frame, member: &Member) -> i64 {
        let days = self.days(frame, member);
        let counted = days.iter().filter(|&&counts| counts).count();
        let present = (0..frame.days).filter(|&day| days[day] && !member.is_on_leave(day)).count();
        let percent = i64::from(member.percent);
        match frame.has(Safeguard::SharesWithLeave) {
            // Weekends differ in length, so it is the part of the days that counts.
            true => (percent * (frame.days * present) as i64).checked_div(counted as i64).unwrap_or(0),
            false if counted == 0 && !self.dates.is_empty() => 0,
            false => percent,
        }
    }

    fn sharers(&self, frame: Frame) -> Vec<Sharer> {
        let mut named = vec![self.among.is_empty(); frame.members.len()];
        self.among.iter().flat_map(|id| frame.nurse_names.find(id)).for_each(|nurse| named[nurse] = true);
        let hundredths = 100.0 * self.shared(frame.duties).unit() as f64;
        let mut carried = vec![0; frame.members.len()];
        for (id, balance) in &self.carried {
            frame
                .nurse_names
                .get(id)
                .into_iter()
                .for_each(|it| carried[it] = (hundredths * balance.to_f64()).round() as i64);
        }
        let sharer = |(nurse, member)| Sharer { nurse, part: self.part(frame, member), carried: carried[nurse] };
        frame.members.iter().enumerate().map(sharer).filter(|it| named[it.nurse] && it.part > 0).collect()
    }

    fn amount(&self, frame: Frame, shared: Shared, symbol: Symbol) -> u32 {
        if shared == Shared::Minutes { frame.minutes(symbol) } else { self.of.count(symbol) }
    }

    /// Each sharer's standing, and the sum of all parts.
    fn standings<'a>(&self, frame: Frame, row: impl Fn(usize) -> &'a [Symbol]) -> (Vec<Standing>, i64) {
        let shared = self.shared(frame.duties);
        let count = |nurse| match shared {
            Shared::Weekends => Line::new(frame, nurse, row(nurse), &mut Report::default()).working_weekends() as u32,
            _ => {
                let days = row(nurse).iter().zip(self.days(frame, &frame.members[nurse]));
                days.filter(|&(_, counts)| counts).map(|(&symbol, _)| self.amount(frame, shared, symbol)).sum()
            }
        };
        let sharers: Vec<_> = self.sharers(frame).into_iter().map(|sharer| (sharer, count(sharer.nurse))).collect();
        let held = |&(sharer, count): &(Sharer, u32)| 100 * i64::from(count) + sharer.carried;
        let whole: i64 = sharers.iter().map(|(sharer, _)| sharer.part).sum();
        let total: i64 = sharers.iter().map(held).sum();
        let standing =
            |it: &(Sharer, u32)| Standing { sharer: it.0, count: it.1, surplus: held(it) * whole - total * it.0.part };
        (sharers.iter().map(standing).collect(), whole)
    }

    pub(crate) fn judge<'a>(&self, frame: Frame, row: impl Fn(usize) -> &'a [Symbol], report: &mut Report) {
        let shared = self.shared(frame.duties);
        let (standings, whole) = self.standings(frame, &row);
        let one = 100 * shared.unit() * whole;
        for Standing { sharer, count, surplus } in standings {
            let units = ((surplus.abs() / one) as usize).saturating_sub(self.tolerance as usize);
            let has = match shared {
                Shared::Shifts => counted(count as usize, &format!("{} shift", self.of)),
                Shared::Weekends => counted(count as usize, "working weekend"),
                Shared::Minutes => format!("{} hours", Hours::from_minutes(count)),
            };
            let when = if self.dates.is_empty() { "" } else { " on the listed dates" };
            let fair = (100 * i64::from(count) * whole - surplus) as f64 / one as f64;
            let charge = Charge { rule: "even_share", weight: self.weight, rank: Rank::Comfort };
            let mut line = Line::new(frame, sharer.nurse, row(sharer.nurse), report);
            line.breach(charge, units, line.roster(), format_args!("{has}{when}, a fair share is {fair:.1}"));
        }
    }

    /// What the next roster carries. A nurse who had no part in this one keeps the balance.
    pub(crate) fn balances<'a>(&self, frame: Frame, row: impl Fn(usize) -> &'a [Symbol]) -> BTreeMap<String, Decimal> {
        let id = |nurse: usize| frame.members[nurse].id.clone();
        let old = self.carried.iter().filter_map(|(who, &balance)| Some((id(frame.nurse_names.get(who)?), balance)));
        let (standings, whole) = self.standings(frame, row);
        let hundredth = (self.shared(frame.duties).unit() * whole) as f64;
        let new = standings
            .iter()
            .map(|it| (id(it.sharer.nurse), Decimal::nearest((it.surplus as f64 / hundredth).round() / 100.0)));
        let mut balances: BTreeMap<_, _> = old.chain(new).collect();
        balances.retain(|_, balance| !balance.is_zero());
        balances
    }

    pub(crate) fn compile(&self, frame: Frame, price: impl Fn(Weight, Rank) -> Score) -> Share {
        let shared = self.shared(frame.duties);
        let measures = |member| {
            if shared == Shared::Weekends {
                return vec![Measure::weekends(frame, member)];
            }
            let days: Vec<_> =
                self.days(frame, member).into_iter().enumerate().filter(|day| day.1).map(|day| day.0).collect();
            let sum =
                |run: &[usize]| Measure::sum(run[0]..run[0] + run.len(), frame, |it| self.amount(frame, shared, it));
            days.chunk_by(|a, b| a + 1 == *b).map(sum).collect()
        };
        let measures = frame.members.iter().map(measures).collect();
        Share::new(measures, self.sharers(frame), shared.unit(), self.tolerance, price(self.weight, Rank::Comfort))
    }
}
