//! Each nurse's facts, looked up once.

use std::ops::Range;

use metaheur_files::{Error, Locate, Names, Result, Weekday, at_most};

use super::terms::{Symbol, symbol_of};
use super::{Contract, Nurse, Problem, limits};

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) contract: Option<usize>,
    pub(crate) percent: u32,
    pub(crate) weekend: Weekend,
    pub(crate) skills: u64,
    pub(crate) history: Vec<Symbol>,
    pub(crate) on_leave: Vec<bool>,
    /// Positions in the ward's list.
    pub(crate) requests: Vec<usize>,
}

impl Member {
    pub(crate) fn all(
        ward: &Problem,
        days: usize,
        contracts: &Names,
        shifts: &Names,
        skills: &mut Skills,
    ) -> Result<Vec<Self>> {
        let terms = ward.contracts.iter().enumerate().map(|(i, contract)| terms(contract).within_item("contracts", i));
        let terms: Vec<_> = terms.collect::<Result<_>>()?;
        let mut rules = 0;
        let mut member = |nurse: &Nurse| {
            let contract = nurse.contract.as_deref().map(|id| contracts.find(id)).transpose().within("contract")?;
            let shared = ward.rules.len() + contract.map_or(0, |contract| ward.contracts[contract].rules.len());
            at_most(shared + nurse.rules.len(), limits::RULES, "rules for one nurse")?;
            rules += shared + nurse.rules.len();
            at_most(rules * days, limits::ASSIGNMENTS, "nurses × days × rules")?;
            at_most(nurse.history.len(), limits::DAYS, "days of history").within("history")?;
            let history = nurse.history.iter().map(|word| symbol_of(word, shifts)).collect::<Result<_>>();
            let (percent, weekend) = contract.map_or((100, Weekend::USUAL), |contract| terms[contract]);
            let mut on_leave = vec![false; days];
            for period in &nurse.leave {
                let day = |offset: isize| offset.clamp(0, days as isize) as usize;
                on_leave[day(period.first().since(ward.start))..day(period.last().since(ward.start) + 1)].fill(true);
            }
            let (history, skills) = (history.within("history")?, skills.mask(&nurse.skills)?);
            Ok(Self { contract, percent, weekend, skills, history, on_leave, requests: Vec::new() })
        };
        ward.nurses.iter().enumerate().map(|(index, nurse)| member(nurse).within_item("nurses", index)).collect()
    }
}

fn terms(contract: &Contract) -> Result<(u32, Weekend)> {
    let percent = contract.percent.unwrap_or(100);
    at_most(percent as usize, 1000, "percent").within("percent")?;
    Ok((percent, Weekend::new(&contract.weekend).within("weekend")?))
}

/// Gives each skill a bit when it first appears. Letter case does not count.
#[derive(Debug, Default)]
pub(crate) struct Skills(Vec<String>);

impl Skills {
    pub(crate) fn mask(&mut self, skills: &[String]) -> Result<u64> {
        skills.iter().try_fold(0, |mask, skill| {
            let skill = skill.trim().to_lowercase();
            if !self.0.contains(&skill) {
                at_most(self.0.len() + 1, limits::SKILLS, "different skills").within("skills")?;
                self.0.push(skill.clone());
            }
            Ok(mask | 1 << self.0.iter().take_while(|&known| *known != skill).count())
        })
    }
}

/// The days in a row that make a nurse's weekend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Weekend {
    pub(crate) first: Weekday,
    pub(crate) length: usize,
}

impl Weekend {
    const USUAL: Self = Self { first: Weekday::Sat, length: 2 };

    pub(crate) fn new(days: &[Weekday]) -> Result<Self> {
        let length = days.len();
        let starts = |first: &&Weekday| (0..length).all(|offset| days.contains(&first.plus(offset as isize)));
        match days.iter().take(4).find(starts) {
            _ if days.is_empty() => Ok(Self::USUAL),
            Some(&first) if length <= 4 => Ok(Self { first, length }),
            _ => Err(Error::new("a weekend is one to four days in a row", "write it as in [\"sat\", \"sun\"]")),
        }
    }

    /// Which day of the weekend this is, from 0.
    pub(crate) fn position(self, day: Weekday) -> Option<usize> {
        Some(day.since(self.first)).filter(|&position| position < self.length)
    }

    /// The weekends among `days` days that start on `start`. One at either end may be cut short.
    pub(crate) fn ranges(self, start: Weekday, days: usize) -> Vec<Range<usize>> {
        let clip = |day: usize| day.saturating_sub(7).min(days);
        let firsts = (self.first.since(start)..days + 7).step_by(7);
        firsts.map(|first| clip(first)..clip(first + self.length)).filter(|range| !range.is_empty()).collect()
    }
}
