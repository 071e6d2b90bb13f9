//! A ward that has been validated, with its ids turned into positions.

mod validate;

use std::borrow::Cow;
use std::sync::Arc;

use metaheur_files::{Date, Error, Locate, Names, Result, Warning, at_most, text};

use self::validate::{duties, implied_rules, names, needs, prepare_request, prepare_rules, validate_size};
use super::custom::{CustomRule, Schedule};
use super::demands::Demands;
use super::duty::Duties;
use super::frame::Frame;
use super::member::{Absences, Member};
use super::rules::Rule;
use super::staff::Skills;
use super::terms::{Symbol, day_in, symbol_of};
use super::{Duty, Period, Problem, Request, Weight, limits};

/// A valid ward. Nurses and shifts are numbered from 0 in the ward's order, and days from its start.
#[derive(Clone, Debug)]
pub struct Instance {
    ward: Problem,
    period: Period,
    nurse_names: Names,
    pub(crate) duties: Duties,
    pub(crate) members: Vec<Member>,
    /// The skills that each symbol calls for.
    pub(crate) needs: Vec<u64>,
    /// The skill that each symbol's role calls for.
    pub(crate) roles: Vec<u64>,
    pub(crate) demands: Demands,
    /// The rules that the safeguards stand for.
    implied: Vec<Rule>,
    most_reward: i64,
    pub(crate) custom: Vec<Arc<dyn CustomRule>>,
    pub(crate) origin: Origin,
    pub(crate) warnings: Vec<Warning>,
}

/// The format that a ward was read from, where that matters to its rosters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Inrc2,
    Other,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a ward.
    ///
    /// # Errors
    /// If an id is unknown or repeated, a value makes no sense, or one of the [`limits`] is passed. The error's path
    /// says where. A ward that has no valid roster is no error.
    pub fn new(mut ward: Problem) -> Result<Self> {
        let days = validate_size(&ward)?;
        let duties = duties(&ward, days)?;
        let nurse_names = names("nurse", "nurses", ward.nurses.iter().map(|nurse| &*nurse.id))?;
        let contracts = names("contract", "contracts", ward.contracts.iter().map(|contract| &*contract.id))?;
        prepare_rules(&mut ward, &duties, &nurse_names)?;

        let mut skills = Skills::default();
        let mut members = Member::all(&ward, days, &contracts, &duties.names, &mut skills)?;
        let needs = needs(&ward.shifts, &duties, &mut skills)?;
        let demands = Demands::new(&ward, days, &duties, &mut skills)?;
        let roles = duties.all.iter().map(|duty| skills.mask(duty.role.as_slice()));
        let roles = std::iter::once(Ok(0)).chain(roles).collect::<Result<_>>()?;
        let period = Period::new(ward.start, ward.end)?;
        let mut requested = 0;
        for (index, request) in ward.requests.iter_mut().enumerate() {
            let nurse = prepare_request(request, period, &nurse_names, &duties).within_item("requests", index)?;
            members[nurse].requests.push(index);
            requested += request.days(period.first(), days).count();
            at_most(requested, limits::ENTRIES, "days in requests").within("requests")?;
        }
        let implied = implied_rules(&ward, &duties);
        let (custom, warnings) = Default::default();
        let origin = Origin::Other;
        let mut instance = Self {
            ward,
            period,
            nurse_names,
            duties,
            members,
            needs,
            roles,
            demands,
            implied,
            most_reward: 0,
            custom,
            origin,
            warnings,
        };
        instance.admit_rules()?;
        let rules = (0..instance.nurses()).flat_map(|nurse| instance.rules_of(nurse));
        instance.most_reward = rules.map(|rule| i64::from(rule.reward())).sum::<i64>() * days as i64;
        Ok(instance)
    }

    /// Some rules are compiled once for each day, or for each colleague.
    fn admit_rules(&self) -> Result<()> {
        let rules = || (0..self.nurses()).flat_map(|nurse| self.rules_of(nurse));
        at_most(
            rules().filter(|rule| rule.is_rolling()).count() * self.days(),
            limits::WINDOWS,
            "nurses × days × rolling limits",
        )?;
        let colleagues = rules().filter_map(|rule| rule.logic().company()).map(|company| company.ids.len());
        at_most(colleagues.sum(), limits::COLLEAGUES, "colleagues in rules about working together or apart")
    }

    /// Adds a rule of your own for every nurse. No file format stores it.
    ///
    /// # Errors
    /// If its weight, or the number of such rules, is above the limit.
    pub fn with_rule(mut self, rule: impl CustomRule + 'static) -> Result<Self> {
        rule.weight().validate().within(rule.name())?;
        at_most(self.custom.len() + 1, limits::RULES, "rules of your own")?;
        self.custom.push(Arc::new(rule));
        Ok(self)
    }

    /// Says so if there is nothing to plan, and where a file of version 1 lacks a [`Safeguard`](super::Safeguard) that would matter.
    pub fn warnings(&self) -> Vec<Warning> {
        let is_empty = self.nurses() == 0 || self.problem().cover.is_empty() && self.problem().requests.is_empty();
        is_empty
            .then(|| Warning::nothing_to_plan("the ward has no nurse, or asks for no cover"))
            .into_iter()
            .chain(self.warnings.clone())
            .collect()
    }

    /// The ward as it was given.
    pub fn problem(&self) -> &Problem {
        &self.ward
    }

    /// The number of nurses.
    pub fn nurses(&self) -> usize {
        self.members.len()
    }

    /// The number of days.
    pub fn days(&self) -> usize {
        self.demands.days()
    }

    /// The first and last day.
    pub fn period(&self) -> Period {
        self.period
    }

    /// The date of a day.
    pub fn date(&self, day: usize) -> Date {
        self.ward.start.plus(day as isize)
    }

    /// The day of a date.
    ///
    /// # Errors
    /// If it is outside the roster.
    pub fn day(&self, date: Date) -> Result<usize> {
        day_in(self.period, date)
    }

    /// The day that a user means by a date, or by a number from 0.
    ///
    /// # Errors
    /// If it is neither, or outside the roster.
    pub fn find_day(&self, word: &str) -> Result<usize> {
        match text::whole(word) {
            Ok(day) if (day as usize) < self.days() => Ok(day as usize),
            Ok(day) if day < 10_000 => {
                Err(Error::new(format!("there is no day {day}"), format!("use 0 to {}, or a date", self.days() - 1)))
            }
            _ => self.day(word.parse()?),
        }
    }

    /// The nurse with this id.
    ///
    /// # Errors
    /// If there is none.
    pub fn find_nurse(&self, id: &str) -> Result<usize> {
        self.nurse_names.find(id)
    }

    /// The shift with this id, or `None` for `off`.
    ///
    /// # Errors
    /// If there is none.
    pub fn find_shift(&self, id: &str) -> Result<Option<usize>> {
        symbol_of(id, &self.duties.shift_names).map(|symbol| usize::from(symbol).checked_sub(1))
    }

    /// What a nurse can do on a working day: each shift, then each role of a shift, and then each pair of shifts.
    pub fn duties(&self) -> &[Duty] {
        &self.duties.all
    }

    /// The duty with this id, or `None` for `off`.
    ///
    /// # Errors
    /// If there is none.
    pub fn find_duty(&self, id: &str) -> Result<Option<usize>> {
        symbol_of(id, &self.duties.names).map(|symbol| usize::from(symbol).checked_sub(1))
    }

    /// What all wanted patterns would earn if each occurred on every day. No objective is below its negative, and a search's
    /// score is that much above the objective, so that it is never negative.
    pub fn most_reward(&self) -> i64 {
        self.most_reward
    }

    /// The ward as a roster's absences leave it. Checks and searches read them from here.
    pub(crate) fn minding(&self, absences: &Absences) -> Cow<'_, Self> {
        if self.absences() == *absences {
            return Cow::Borrowed(self);
        }
        let mut ward = self.clone();
        ward.members.iter_mut().for_each(|member| member.missed.clear());
        for (&(nurse, day), &missed) in absences {
            ward.members[nurse].missed.insert(day, missed);
        }
        Cow::Owned(ward)
    }

    pub(crate) fn absences(&self) -> Absences {
        let members = self.members.iter().enumerate();
        members.flat_map(|(nurse, it)| it.missed.iter().map(move |(&day, &missed)| ((nurse, day), missed))).collect()
    }

    /// The days on which a nurse's request counts. An absence lifts a hard one.
    pub(crate) fn days_asked(&self, nurse: usize, request: &Request) -> impl Iterator<Item = usize> {
        let is_lifted = move |day| request.weight == Weight::Hard && self.members[nurse].is_absent(day);
        request.days(self.ward.start, self.days()).filter(move |&day| !is_lifted(day))
    }

    /// Whether a nurse has the skill for a symbol's role, if it has one.
    pub(crate) fn can_fill(&self, nurse: usize, symbol: Symbol) -> bool {
        self.roles[usize::from(symbol)] & !self.members[nurse].skills == 0
    }

    /// The number of symbols: one for each duty, and one for a day off.
    pub(crate) fn symbols(&self) -> usize {
        self.needs.len()
    }

    pub(crate) fn word(&self, symbol: Symbol) -> &str {
        self.frame().word(symbol)
    }

    pub(crate) fn frame(&self) -> Frame<'_> {
        let Self { ward, duties, needs, members, nurse_names, .. } = self;
        Frame {
            start: ward.start,
            days: self.days(),
            shifts: &ward.shifts,
            duties,
            safeguards: &ward.safeguards,
            needs,
            members,
            nurse_names,
        }
    }

    /// One nurse's row, for a rule of the user's own.
    pub(crate) fn schedule<'a>(&'a self, nurse: usize, row: &'a [Symbol]) -> Schedule<'a> {
        Schedule::new(self.frame(), &self.ward.nurses[nurse], row)
    }

    /// The ward's rules, the contract's, the nurse's own, and those of the safeguards that none of these replaces.
    pub(crate) fn rules_of(&self, nurse: usize) -> impl Iterator<Item = &Rule> {
        let stands = move |implied: &&Rule| !self.stated_rules_of(nurse).any(|rule| replaces(rule, implied));
        self.stated_rules_of(nurse).chain(self.implied.iter().filter(stands))
    }

    pub(crate) fn stated_rules_of(&self, nurse: usize) -> impl Iterator<Item = &Rule> {
        let contract = self.members[nurse].contract.iter().flat_map(|&contract| &self.ward.contracts[contract].rules);
        self.ward.rules.iter().chain(contract).chain(&self.ward.nurses[nurse].rules)
    }
}

fn replaces(stated: &Rule, implied: &Rule) -> bool {
    match (stated, implied) {
        (Rule::Rest(rest), Rule::Rest(_)) => rest.weight == Weight::Hard,
        _ => matches!((stated, implied), (Rule::Skills(_), Rule::Skills(_))),
    }
}
