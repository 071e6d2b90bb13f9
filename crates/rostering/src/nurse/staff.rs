//! Looks up each nurse's contract, skills, history and leave.

use metaheur_files::{Date, Locate, Names, Result, at_most};

use super::member::{Leave, Member, OVERHANG, Weekend};
use super::terms::symbol_of;
use super::{Contract, Nurse, Problem, limits};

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
            let leave = leave(nurse, ward.start, days)?;
            let (history, skills) = (history.within("history")?, skills.mask(&nurse.skills)?);
            Ok(Self {
                id: nurse.id.clone(),
                contract,
                percent,
                weekend,
                skills,
                history,
                leave,
                missed: Default::default(),
                requests: Vec::new(),
            })
        };
        ward.nurses.iter().enumerate().map(|(index, nurse)| member(nurse).within_item("nurses", index)).collect()
    }
}

fn leave(nurse: &Nurse, start: Date, days: usize) -> Result<Vec<Leave>> {
    let first = start.plus(-(nurse.history.len() as isize));
    let length = nurse.history.len() + days + OVERHANG;
    let mut leave = vec![Leave::No; length];
    nurse.leave.iter().for_each(|period| leave[period.days_from(first, length)].fill(Leave::Plain));
    for (index, absence) in nurse.absences.iter().enumerate() {
        let minutes = absence.hours.map(|hours| hours.minutes());
        at_most(minutes.unwrap_or(0).div_ceil(60) as usize, 24, "hours for a day").within_item("absences", index)?;
        leave[absence.dates.days_from(first, length)]
            .fill(minutes.map_or(Leave::Plain, |it| Leave::Credited(it as u16)));
    }
    Ok(leave)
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
