//! A ward that has been validated, with its ids turned into positions.

use std::sync::Arc;

use metaheur_files::{Date, Error, Locate, Names, Result, Warning, at_most, text};

use super::cover::Demands;
use super::custom::{CustomRule, Schedule};
use super::frame::Frame;
use super::member::Member;
use super::rules::{Rule, Scope};
use super::staff::Skills;
use super::terms::{Symbol, day_in, symbol_of};
use super::{Period, Problem, Request, Shift, limits};

/// A valid ward. Nurses and shifts are numbered from 0 in the ward's order, and days from its start.
#[derive(Clone, Debug)]
pub struct Instance {
    ward: Problem,
    period: Period,
    nurse_names: Names,
    pub(crate) shift_names: Names,
    pub(crate) members: Vec<Member>,
    /// The skills that each symbol calls for.
    pub(crate) needs: Vec<u64>,
    pub(crate) demands: Demands,
    pub(crate) custom: Vec<Arc<dyn CustomRule>>,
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
        let shift_names = name_shifts(&ward.shifts)?;
        let nurse_names = names("nurse", "nurses", ward.nurses.iter().map(|nurse| &*nurse.id))?;
        let contracts = names("contract", "contracts", ward.contracts.iter().map(|contract| &*contract.id))?;
        prepare_rules(&mut ward, &shift_names, &nurse_names)?;

        let mut skills = Skills::default();
        let mut members = Member::all(&ward, days, &contracts, &shift_names, &mut skills)?;
        let needs =
            ward.shifts.iter().enumerate().map(|(i, shift)| skills.mask(&shift.skills).within_item("shifts", i));
        let needs = std::iter::once(Ok(0)).chain(needs).collect::<Result<_>>()?;
        let demands = Demands::new(&ward, days, &shift_names, &mut skills)?;
        let horizon = Period::new(ward.start, ward.end)?;
        for (index, request) in ward.requests.iter_mut().enumerate() {
            let nurse = prepare_request(request, horizon, &nurse_names, &shift_names).within_item("requests", index)?;
            members[nurse].requests.push(index);
        }
        Ok(Self { ward, period: horizon, nurse_names, shift_names, members, needs, demands, custom: Vec::new() })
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

    /// Says so if there is nothing to plan.
    pub fn warnings(&self) -> Vec<Warning> {
        let is_empty = self.nurses() == 0 || self.problem().cover.is_empty() && self.problem().requests.is_empty();
        is_empty.then(|| Warning::nothing_to_plan("the ward has no nurse, or asks for no cover")).into_iter().collect()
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
        symbol_of(id, &self.shift_names).map(|symbol| usize::from(symbol).checked_sub(1))
    }

    /// The number of symbols: one for each shift, and one for a day off.
    pub(crate) fn symbols(&self) -> usize {
        self.needs.len()
    }

    pub(crate) fn word(&self, symbol: Symbol) -> &str {
        self.frame().word(symbol)
    }

    pub(crate) fn frame(&self) -> Frame<'_> {
        let Self { ward, needs, members, nurse_names, .. } = self;
        Frame { start: ward.start, days: self.days(), shifts: &ward.shifts, needs, members, nurse_names }
    }

    /// One nurse's row, for a rule of the user's own.
    pub(crate) fn schedule<'a>(&'a self, nurse: usize, row: &'a [Symbol]) -> Schedule<'a> {
        Schedule::new(self.frame(), &self.ward.nurses[nurse], row)
    }

    /// The ward's rules, the contract's and the nurse's own.
    pub(crate) fn rules_of(&self, nurse: usize) -> impl Iterator<Item = &Rule> {
        let contract = self.members[nurse].contract.iter().flat_map(|&contract| &self.ward.contracts[contract].rules);
        self.ward.rules.iter().chain(contract).chain(&self.ward.nurses[nurse].rules)
    }
}

fn validate_size(ward: &Problem) -> Result<usize> {
    Period::new(ward.start, ward.end).within("end")?;
    let days = ward.end.since(ward.start) as usize + 1;
    at_most(days, limits::DAYS, "days").within("end")?;
    for (list, count, limit) in
        [("shifts", ward.shifts.len(), limits::SHIFTS), ("nurses", ward.nurses.len(), limits::NURSES)]
    {
        at_most(count, limit, list).within(list)?;
        if count == 0 {
            return Err(Error::new(format!("the ward has no {list}"), "add at least one").within(list));
        }
    }
    at_most(ward.nurses.len() * days * ward.shifts.len(), limits::ASSIGNMENTS, "nurses × days × shifts")?;
    at_most(ward.requests.len(), limits::ENTRIES, "requests").within("requests")?;
    at_most(ward.even_shares.len(), limits::RULES, "even shares").within("even_shares")?;
    Ok(days)
}

fn names<'a>(kind: &'static str, list: &str, ids: impl Iterator<Item = &'a str>) -> Result<Names> {
    let mut names = Names::new(kind);
    for (index, id) in ids.enumerate() {
        names.add(id).within_item(list, index)?;
    }
    Ok(names)
}

fn name_shifts(shifts: &[Shift]) -> Result<Names> {
    for (index, shift) in shifts.iter().enumerate() {
        let fault = if ["off", "any", "weekends", "-"].iter().any(|word| shift.id.eq_ignore_ascii_case(word)) {
            Error::new(format!("`{}` has a meaning of its own", shift.id), "give the shift another id")
        } else if shift.start.is_some() != shift.end.is_some() {
            Error::new("the shift has only one of start and end", "give both or neither")
        } else if shift.minutes() > Some(48 * 60) {
            Error::new("the shift is longer than the limit of 48 hours", "check the unit of its length")
        } else {
            continue;
        };
        return Err(fault.within_item("shifts", index));
    }
    names("shift", "shifts", shifts.iter().map(|shift| &*shift.id))
}

fn prepare_rules(ward: &mut Problem, shift_names: &Names, nurse_names: &Names) -> Result<()> {
    let scope = Scope { shifts: &ward.shifts, shift_names, nurse_names };
    let prepare = |rules: &mut [Rule]| {
        rules.iter_mut().enumerate().try_for_each(|(index, rule)| rule.prepare(&scope).within_item("rules", index))
    };
    prepare(&mut ward.rules)?;
    for (index, contract) in ward.contracts.iter_mut().enumerate() {
        prepare(&mut contract.rules).within_item("contracts", index)?;
    }
    for (index, nurse) in ward.nurses.iter_mut().enumerate() {
        prepare(&mut nurse.rules).within_item("nurses", index)?;
    }
    let mut shares = ward.even_shares.iter_mut().enumerate();
    shares.try_for_each(|(index, share)| share.prepare(&scope).within_item("even_shares", index))
}

/// Returns whose request it is.
fn prepare_request(request: &mut Request, horizon: Period, nurses: &Names, shifts: &Names) -> Result<usize> {
    match (&mut request.wanted, &mut request.unwanted) {
        (Some(choice), None) | (None, Some(choice)) => choice.resolve(shifts)?,
        _ => return Err(Error::new("a request is either for or against something", "give one of `for` and `against`")),
    }
    request.weight.validate()?;
    day_in(horizon, request.date)?;
    nurses.find(&request.nurse)
}
