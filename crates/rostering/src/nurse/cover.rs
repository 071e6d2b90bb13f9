//! The ward's lines of cover, worked out for each day.

use std::collections::BTreeMap;
use std::ops::Range;

use metaheur_files::{Error, Locate, Names, Result, at_most};

use super::rules::validate_bounds;
use super::staff::Skills;
use super::terms::{Symbol, day_in};
use super::{Cover, Period, Problem, Weight, limits};

/// What one shift needs on one day, of all nurses or of those with a skill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Demand {
    /// The skill's bit, or 0 for all nurses.
    pub(crate) skill: u64,
    pub(crate) least: u32,
    pub(crate) wanted: Option<u32>,
    pub(crate) most: Option<u32>,
    pub(crate) weight: Weight,
    pub(crate) under: u32,
    pub(crate) over: u32,
    /// The line that it comes from.
    pub(crate) line: Option<usize>,
}

impl Demand {
    const OPEN: Self =
        Self { skill: 0, least: 0, wanted: None, most: None, weight: Weight::Hard, under: 0, over: 0, line: None };
    const CLOSED: Self = Self { most: Some(0), ..Self::OPEN };

    fn new(cover: &Cover, line: usize, skills: &mut Skills) -> Result<Self> {
        let Cover { least, wanted, most, .. } = *cover;
        for (low, high) in [(least, most), (least, wanted), (wanted, most)] {
            low.or(high).map_or(Ok(()), |_| validate_bounds(low, high))?;
        }
        if wanted.is_none() && cover.under.or(cover.over).is_some() {
            return Err(Error::new("`under` and `over` are measured from `wanted`, which is missing", "add it"));
        }
        if cover.weight.is_some() && least.or(most).is_none() {
            return Err(Error::new("`weight` is for `least` and `most`, which are missing", "use `under` and `over`"));
        }
        let (weight, under, over) =
            (cover.weight.unwrap_or(Weight::Hard), cover.under.unwrap_or(100), cover.over.unwrap_or(1));
        [weight, under.into(), over.into()].into_iter().try_for_each(Weight::validate)?;
        let skill = skills.mask(cover.skill.as_slice())?;
        Ok(Self { skill, least: least.unwrap_or(0), wanted, most, weight, under, over, line: Some(line) })
    }

    pub(crate) fn counts(&self, skills: u64) -> bool {
        skills & self.skill == self.skill
    }
}

/// All demands, by day and symbol. Each pair has one for all nurses, which comes first; a day off's asks nothing.
#[derive(Clone, Debug)]
pub(crate) struct Demands {
    pub(crate) all: Vec<Demand>,
    starts: Vec<usize>,
    symbols: usize,
}

impl Demands {
    pub(crate) fn new(ward: &Problem, days: usize, shifts: &Names, skills: &mut Skills) -> Result<Self> {
        let symbols = ward.shifts.len() + 1;
        // For each day and symbol, by skill: the most specific line so far, and how specific it is.
        let mut chosen = vec![BTreeMap::<u64, (usize, Demand)>::new(); days * symbols];
        let mut entries = 0;
        let mut order: Vec<_> = ward.cover.iter().enumerate().collect();
        order.sort_by_key(|(_, cover)| specificity(cover));
        let mut add = |line, cover: &Cover| {
            let (symbol, demand) = (shifts.find(&cover.shift).within("shift")? + 1, Demand::new(cover, line, skills)?);
            for day in days_of(cover, ward, days)? {
                entries += 1;
                at_most(entries, limits::ENTRIES, "days in lines of cover")?;
                let earlier = chosen[day * symbols + symbol].insert(demand.skill, (specificity(cover), demand));
                if earlier.is_some_and(|(rank, other)| rank == specificity(cover) && other.line != demand.line) {
                    let cause = format!("{} on {} has two lines of cover", cover.shift, ward.start.plus(day as isize));
                    return Err(Error::new(cause, "keep one of them"));
                }
            }
            Ok(())
        };
        order.into_iter().try_for_each(|(line, cover)| add(line, cover).within_item("cover", line))?;

        let (mut all, mut starts) = (Vec::new(), vec![0]);
        for (slot, lines) in chosen.into_iter().enumerate() {
            if !lines.contains_key(&0) {
                all.push(if lines.is_empty() && slot % symbols != 0 { Demand::CLOSED } else { Demand::OPEN });
            }
            all.extend(lines.into_values().map(|(_, demand)| demand));
            starts.push(all.len());
        }
        Ok(Self { all, starts, symbols })
    }

    pub(crate) fn days(&self) -> usize {
        self.starts.len().saturating_sub(1) / self.symbols
    }

    /// The positions in `all` of one shift's demands on one day.
    #[inline]
    pub(crate) fn range(&self, day: usize, symbol: Symbol) -> Range<usize> {
        let slot = day * self.symbols + usize::from(symbol);
        self.starts[slot]..self.starts[slot + 1]
    }

    pub(crate) fn on(&self, day: usize, symbol: Symbol) -> &[Demand] {
        &self.all[self.range(day, symbol)]
    }
}

fn specificity(cover: &Cover) -> usize {
    if cover.dates.is_empty() { usize::from(!cover.weekdays.is_empty()) } else { 2 }
}

fn days_of(cover: &Cover, ward: &Problem, days: usize) -> Result<Vec<usize>> {
    let horizon = Period::new(ward.start, ward.end)?;
    let mut named = vec![cover.dates.is_empty(); days];
    for period in &cover.dates {
        let day = |date| day_in(horizon, date).within("dates");
        named[day(period.first())?..=day(period.last())?].fill(true);
    }
    let on_weekday =
        |day: usize| cover.weekdays.is_empty() || cover.weekdays.contains(&ward.start.weekday().plus(day as isize));
    Ok((0..days).filter(|&day| named[day] && on_weekday(day)).collect())
}
