//! The ward's lines of cover, worked out for each day.

use std::collections::BTreeMap;
use std::ops::Range;

use metaheur_files::{Error, Locate, Result, at_most};

use super::duty::Duties;
use super::rules::validate_bounds;
use super::staff::Skills;
use super::terms::{Symbol, day_in, has};
use super::{Cover, Period, Problem, Weight, limits};

/// What some duties need on one day, of all nurses or of those with a skill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Demand {
    /// The symbols that it counts.
    pub(crate) symbols: u64,
    /// The skill's bit, or 0 for all nurses.
    pub(crate) skill: u64,
    pub(crate) least: u32,
    pub(crate) wanted: Option<u32>,
    pub(crate) most: Option<u32>,
    pub(crate) weight: Weight,
    pub(crate) under: u32,
    pub(crate) over: u32,
    /// Below this count nothing is charged for being under.
    pub(crate) under_from: u32,
    /// The line that it comes from.
    pub(crate) line: Option<usize>,
}

impl Demand {
    const OPEN: Self = Self {
        symbols: 0,
        under_from: 0,
        skill: 0,
        least: 0,
        wanted: None,
        most: None,
        weight: Weight::Hard,
        under: 0,
        over: 0,
        line: None,
    };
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
        Ok(Self { skill, least: least.unwrap_or(0), wanted, most, weight, under, over, line: Some(line), ..Self::OPEN })
    }

    /// The count from which no nurse is lacking.
    pub(crate) fn enough(&self) -> u32 {
        self.wanted.filter(|_| self.under > 0).unwrap_or(0).max(if self.weight == Weight::Soft(0) {
            0
        } else {
            self.least
        })
    }

    pub(crate) fn counts(&self, skills: u64) -> bool {
        skills & self.skill == self.skill
    }
}

/// The lines that hold on one day.
#[derive(Clone, Default)]
struct Chosen {
    /// By symbols and skill: the most specific line so far, and how specific it is.
    lines: BTreeMap<(u64, u64), (usize, Demand)>,
    /// The shifts and roles that a line names.
    named: u64,
}

impl Chosen {
    /// The demands that count this symbol alone. The one for all nurses comes first.
    fn own(&self, symbol: usize, duties: &Duties) -> impl Iterator<Item = Demand> {
        let symbols = 1 << symbol;
        let is_open = (1 | self.named | duties.twice_in(self.named)) & symbols != 0;
        let usual = Demand { symbols, ..if is_open { Demand::OPEN } else { Demand::CLOSED } };
        let lines = self.lines.range((symbols, 0)..=(symbols, u64::MAX)).map(|line| line.1.1);
        (!self.lines.contains_key(&(symbols, 0))).then_some(usual).into_iter().chain(lines)
    }

    fn joint(&self) -> impl Iterator<Item = Demand> {
        self.lines.values().map(|line| line.1).filter(|demand| !demand.symbols.is_power_of_two())
    }
}

/// The symbols that a line names, and those that it counts.
fn symbols(cover: &Cover, duties: &Duties) -> Result<(u64, u64)> {
    let mut named = 0;
    let mut counted = 0;
    for id in cover.shifts() {
        let shift = duties.shift_names.find(id).within("shift")?;
        let duty = cover.role.as_ref().and_then(|role| duties.in_role(shift, role)).unwrap_or(shift);
        named |= 2 << duty;
        counted |= duties.meant_by(duty);
    }
    Ok((named, counted))
}

fn choose(ward: &Problem, days: usize, duties: &Duties, skills: &mut Skills) -> Result<Vec<Chosen>> {
    let mut chosen = vec![Chosen::default(); days];
    let mut entries = 0;
    let mut order: Vec<_> = ward.cover.iter().enumerate().collect();
    order.sort_by_key(|(_, cover)| specificity(cover));
    let mut add = |line, cover: &Cover| {
        let (named, symbols) = symbols(cover, duties)?;
        let demand = Demand { symbols, ..Demand::new(cover, line, skills)? };
        for day in days_of(cover, ward, days)? {
            entries += 1;
            at_most(entries, limits::ENTRIES, "days in lines of cover")?;
            chosen[day].named |= named;
            let earlier = chosen[day].lines.insert((symbols, demand.skill), (specificity(cover), demand));
            if earlier.is_some_and(|(rank, other)| rank == specificity(cover) && other.line != demand.line) {
                let cause = format!("{} on {} has two lines of cover", cover.shift, ward.start.plus(day as isize));
                return Err(Error::new(cause, "keep one of them"));
            }
        }
        Ok(())
    };
    order.into_iter().try_for_each(|(line, cover)| add(line, cover).within_item("cover", line))?;
    Ok(chosen)
}

/// All demands. Each day and symbol has its own, of which the first is for all nurses; a day off's asks nothing. After those come
/// each day's joint ones, which count several symbols.
#[derive(Clone, Debug)]
pub(crate) struct Demands {
    pub(crate) all: Vec<Demand>,
    starts: Vec<usize>,
    joint_starts: Vec<usize>,
    symbols: usize,
}

impl Demands {
    pub(crate) fn new(ward: &Problem, days: usize, duties: &Duties, skills: &mut Skills) -> Result<Self> {
        let symbols = duties.all.len() + 1;
        let chosen = choose(ward, days, duties, skills)?;
        let mut all = Vec::new();
        let mut starts = vec![0];
        for (day, symbol) in chosen.iter().flat_map(|day| (0..symbols).map(move |symbol| (day, symbol))) {
            all.extend(day.own(symbol, duties));
            starts.push(all.len());
        }
        let mut joint_starts = vec![all.len()];
        for day in &chosen {
            all.extend(day.joint());
            joint_starts.push(all.len());
        }
        Ok(Self { all, starts, joint_starts, symbols })
    }

    /// Charges a gap below the least only as that, as the validator of INRC-II does.
    pub(crate) fn waive_under_below_least(&mut self) {
        self.all.iter_mut().for_each(|demand| demand.under_from = demand.least);
    }

    pub(crate) fn has_joint(&self) -> bool {
        self.joint_starts[0] < self.all.len()
    }

    /// The positions in `all` of one day's joint demands.
    #[inline]
    pub(crate) fn joint(&self, day: usize) -> Range<usize> {
        self.joint_starts[day]..self.joint_starts[day + 1]
    }

    /// The positions of all of a day's demands.
    pub(crate) fn of_day(&self, day: usize) -> impl Iterator<Item = usize> + use<> {
        (self.starts[day * self.symbols]..self.starts[(day + 1) * self.symbols]).chain(self.joint(day))
    }

    /// The positions of those that count a symbol.
    #[inline]
    pub(crate) fn counting(&self, day: usize, symbol: Symbol) -> impl Iterator<Item = usize> {
        self.range(day, symbol).chain(self.joint(day).filter(move |&demand| has(self.all[demand].symbols, symbol)))
    }

    /// Whether no line lets anybody have the symbol on this day.
    pub(crate) fn is_closed(&self, day: usize, symbol: Symbol) -> bool {
        let first = &self.on(day, symbol)[0];
        first.line.is_none() && first.most.is_some()
    }

    pub(crate) fn days(&self) -> usize {
        self.starts.len().saturating_sub(1) / self.symbols
    }

    /// The positions in `all` of one symbol's own demands on one day.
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
