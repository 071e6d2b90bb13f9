//! Validates the parts of a ward, and looks up their ids.

use metaheur_files::{Error, Hours, Locate, Names, Result, at_most};

use crate::nurse::duty::Duties;
use crate::nurse::rules::{self, Rest, Rule, Scope};
use crate::nurse::staff::Skills;
use crate::nurse::{Period, Problem, Request, Safeguard, Shift, Weight, limits};

pub(super) fn implied_rules(ward: &Problem, duties: &Duties) -> Vec<Rule> {
    let mut rules = Vec::new();
    if ward.safeguards.contains(&Safeguard::NoOverlap) && duties.can_overlap() {
        rules.push(Rest::new(Hours::new(0), Weight::Hard).into());
    }
    if ward.safeguards.contains(&Safeguard::SkillsRequired) && ward.shifts.iter().any(|shift| !shift.skills.is_empty())
    {
        rules.push(rules::Skills::new(Weight::Hard).into());
    }
    rules
}

pub(super) fn duties(ward: &Problem, days: usize) -> Result<Duties> {
    let mut duties = Duties::new(&ward.shifts, name_shifts(&ward.shifts)?);
    for (index, cover) in ward.cover.iter().enumerate() {
        let Some(role) = &cover.role else { continue };
        cover.shifts().try_for_each(|shift| duties.add_role(shift, role)).within_item("cover", index)?;
    }
    for (index, pair) in ward.pairs.iter().enumerate() {
        duties.add_pair(pair).within_item("pairs", index)?;
    }
    at_most(ward.nurses.len() * days * duties.all.len(), limits::ASSIGNMENTS, "nurses × days × shifts")?;
    let admit = |code: &String| match duties.names.get(code) {
        Some(_) => Err(Error::new(format!("`{code}` is both a shift and a code for leave"), "rename one")),
        None => Ok(()),
    };
    ward.leave_codes.iter().try_for_each(admit).within("leave_codes")?;
    for (index, nurse) in ward.nurses.iter().enumerate() {
        let mut absences = nurse.absences.iter().enumerate();
        absences.try_for_each(|(at, it)| admit(&it.code).within_item("absences", at)).within_item("nurses", index)?;
    }
    Ok(duties)
}

/// The skills that each symbol's shifts call for.
pub(super) fn needs(shifts: &[Shift], duties: &Duties, skills: &mut Skills) -> Result<Vec<u64>> {
    let own = shifts.iter().enumerate().map(|(index, shift)| skills.mask(&shift.skills).within_item("shifts", index));
    let own: Vec<_> = own.collect::<Result<_>>()?;
    let needs = duties.all.iter().map(|duty| duty.shifts.iter().fold(0, |needs, &shift| needs | own[shift]));
    Ok(std::iter::once(0).chain(needs).collect())
}

pub(super) fn validate_size(ward: &Problem) -> Result<usize> {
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
    at_most(ward.requests.len(), limits::ENTRIES, "requests").within("requests")?;
    at_most(ward.even_shares.len(), limits::RULES, "even shares").within("even_shares")?;
    Ok(days)
}

pub(super) fn names<'a>(kind: &'static str, list: &str, ids: impl Iterator<Item = &'a str>) -> Result<Names> {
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

pub(super) fn prepare_rules(ward: &mut Problem, duties: &Duties, nurse_names: &Names) -> Result<()> {
    let scope = Scope { shifts: &ward.shifts, duties, nurse_names };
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
pub(super) fn prepare_request(
    request: &mut Request,
    horizon: Period,
    nurses: &Names,
    duties: &Duties,
) -> Result<usize> {
    match (&mut request.wanted, &mut request.unwanted) {
        (Some(choice), None) | (None, Some(choice)) => choice.resolve(duties)?,
        _ => return Err(Error::new("a request is either for or against something", "give one of `for` and `against`")),
    }
    request.weight.validate()?;
    request.validate_dates(horizon)?;
    nurses.find(&request.nurse)
}
