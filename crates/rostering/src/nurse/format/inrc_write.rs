//! Writes a ward as INRC-2010's XML, if it has only that competition's rules.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use metaheur_files::xml::escape;
use metaheur_files::{Error, Locate, Result, Weekday};

use super::inrc::{self, BOUNDED};
use super::inrc_ids::Ids;
use crate::nurse::member::Weekend;
use crate::nurse::rules::Rule;
use crate::nurse::terms::{Symbol, WORK};
use crate::nurse::{Choice, Instance, Lasting, Nurse, Request, Shift, Weight};

fn refuse<T>(what: &str) -> Result<T> {
    Err(Error::new(format!("INRC-2010's format has no place for {what}"), "write JSON"))
}

fn soft(weight: Weight) -> Result<u32> {
    match weight {
        Weight::Soft(weight) => Ok(weight),
        Weight::Hard => refuse("a hard rule other than cover"),
    }
}

fn leaf(name: &str, text: impl Display) -> String {
    format!("<{name}>{}</{name}>", escape(&text.to_string()))
}

/// An element on one line. `head` is its name and attributes.
fn inline(head: &str, children: &[String]) -> String {
    format!("<{head}>{}</{}>", children.concat(), head.split(' ').next().unwrap_or(head))
}

/// An element with a line for each child, or nothing if it has none.
fn block(head: &str, children: impl IntoIterator<Item = String>) -> String {
    let children: Vec<_> = children.into_iter().filter(|child| !child.is_empty()).collect();
    if children.is_empty() {
        return String::new();
    }
    inline(head, &[format!("\n{}", children.join("\n")).replace('\n', "\n  "), "\n".into()])
}

fn skills<'a>(skills: impl IntoIterator<Item = &'a String>, ids: &Ids) -> String {
    let mut seen = BTreeSet::new();
    let written = skills.into_iter().map(|skill| ids.skill(skill)).filter(|&skill| seen.insert(skill));
    block("Skills", written.map(|skill| leaf("Skill", skill)))
}

/// What version 2 of our format has added.
fn refuse_newer(instance: &Instance) -> Result<()> {
    let ward = instance.problem();
    let is_implied = |nurse| instance.rules_of(nurse).count() > instance.stated_rules_of(nurse).count();
    let is_newer = |rule: &Rule| rule.is_rolling() || rule.reward() > 0;
    let newer = [
        (instance.duties().len() > ward.shifts.len(), "roles, or pairs of shifts"),
        (instance.demands.has_joint(), "cover over several shifts"),
        (ward.nurses.iter().any(|nurse| !nurse.absences.is_empty()), "absences"),
        (
            ward.requests.iter().any(|it| it.lasts != Lasting::OneDay || !it.weekdays.is_empty()),
            "a request for several days",
        ),
        ((0..instance.nurses()).flat_map(|it| instance.rules_of(it)).any(is_newer), "rolling limits, or rewards"),
        ((0..instance.nurses()).any(is_implied), "the safeguards against overlaps and missing skills"),
    ];
    newer.into_iter().find(|it| it.0).map_or(Ok(()), |(_, what)| refuse(what))
}

pub(super) fn write(instance: &Instance) -> Result<String> {
    let ward = instance.problem();
    if !ward.even_shares.is_empty() {
        return refuse("even shares");
    }
    if ward.nurses.is_empty() || ward.shifts.is_empty() {
        return refuse("a ward without nurses or shifts");
    }
    refuse_newer(instance)?;
    let ids = &Ids::of(instance);
    let mut patterns = Vec::new();
    let contracts = (0..ward.contracts.len())
        .map(|index| contract(instance, ids, index, &mut patterns).within_item("contracts", index));
    let contracts: Vec<_> = contracts.collect::<Result<_>>()?;
    let nurses = ward
        .nurses
        .iter()
        .enumerate()
        .map(|(index, one)| nurse(instance, ids, index, one).within_item("nurses", index));
    let all_skills =
        ward.shifts.iter().flat_map(|shift| &shift.skills).chain(ward.nurses.iter().flat_map(|nurse| &nurse.skills));
    let mut parts = vec![
        leaf("StartDate", ward.start),
        leaf("EndDate", ward.end),
        skills(all_skills.collect::<BTreeSet<_>>(), ids),
        block("ShiftTypes", ward.shifts.iter().map(|one| shift(one, ids))),
        block("Patterns", patterns),
        block("Contracts", contracts),
        block("Employees", nurses.collect::<Result<Vec<_>>>()?),
        block("CoverRequirements", cover(instance, ids).within("cover")?),
    ];
    let mut requests = BTreeMap::<_, Vec<_>>::new();
    for (index, one) in ward.requests.iter().enumerate() {
        let (kind, element) = request(instance, ids, one).within_item("requests", index)?;
        requests.entry(kind).or_default().push(element);
    }
    parts.extend(requests.into_iter().map(|(kind, elements)| block(&format!("{kind}Requests"), elements)));
    let root = block(&format!("SchedulingPeriod ID=\"{}\"", escape(&ward.name)), parts);
    Ok(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n"))
}

fn shift(shift: &Shift, ids: &Ids) -> String {
    let (start, end) = shift.span().unwrap_or_default();
    let time = |name, minutes: u32| leaf(name, format_args!("{:02}:{:02}:00", minutes / 60 % 24, minutes % 60));
    let children =
        [time("StartTime", start), time("EndTime", end), leaf("Description", &shift.name), skills(&shift.skills, ids)];
    block(&format!("Shift ID=\"{}\"", ids.shifts.written(&shift.id)), children)
}

fn contract(instance: &Instance, ids: &Ids, index: usize, patterns: &mut Vec<String>) -> Result<String> {
    let contract = &instance.problem().contracts[index];
    let weekend = Weekend::new(&contract.weekend)?;
    let Some(weekend) = inrc::weekend_name(weekend.first, weekend.length) else { return refuse("this weekend") };
    let single = "<SingleAssignmentPerDay weight=\"1\">true</SingleAssignmentPerDay>".to_owned();
    let mut children = vec![leaf("Description", &contract.name), single, leaf("WeekendDefinition", weekend)];
    let (mut unwanted, mut used) = (Vec::new(), BTreeSet::new());
    for rule in instance.problem().rules.iter().chain(&contract.rules) {
        let weight = soft(rule.weight())?;
        let Some(names) = inrc::names_of(rule) else {
            unwanted.push(leaf("Pattern", patterns.len()));
            let entries = block("PatternEntries", pattern(instance, ids, rule)?);
            patterns.push(block(&format!("Pattern ID=\"{}\" weight=\"{weight}\"", patterns.len()), [entries]));
            continue;
        };
        for (name, bound) in names {
            children.push(match BOUNDED.contains(&&*name) {
                true => inline(&format!("{name} on=\"1\" weight=\"{weight}\""), &[bound.to_string()]),
                false => inline(&format!("{name} weight=\"{weight}\""), &["true".into()]),
            });
            if !used.insert(name) {
                return refuse("two rules of one kind");
            }
        }
    }
    children.push(block("UnwantedPatterns", unwanted));
    Ok(block(&format!("Contract ID=\"{}\"", ids.contracts.written(&contract.id)), children))
}

/// The competition's word for a choice.
fn word<'a>(instance: &'a Instance, choice: &Choice) -> Result<&'a str> {
    match choice.mask() {
        WORK => Ok("Any"),
        1 => Ok("None"),
        mask if mask.is_power_of_two() => Ok(instance.word(mask.trailing_zeros() as Symbol)),
        _ => refuse("a choice of shifts"),
    }
}

fn pattern(instance: &Instance, ids: &Ids, rule: &Rule) -> Result<Vec<String>> {
    let (words, on): (Vec<_>, _) = match rule {
        Rule::WorkAfterFreeDay(rule) => {
            ((0..=rule.within).map(|day| if day == 0 { "None" } else { "Any" }).collect(), rule.on)
        }
        Rule::Pattern(rule) => {
            match rule.days.iter().map(|choice| word(instance, choice)).collect::<Result<Vec<_>>>()? {
                // The competition gives this shape another meaning.
                words if words[0] == "None" && words[1..].iter().all(|&word| word == "Any") => {
                    return refuse("this pattern");
                }
                words => (words, rule.on),
            }
        }
        _ => {
            return refuse(
                "rules on hours, rest, weeks, single shifts, counts of weekends, or a least with open edges",
            );
        }
    };
    let entry = |(index, word)| {
        let day = on.map_or("Any".into(), |first: Weekday| first.plus(index).to_string());
        inline(
            &format!("PatternEntry index=\"{index}\""),
            &[leaf("ShiftType", ids.shifts.written(word)), leaf("Day", day)],
        )
    };
    Ok((0..).zip(words).map(entry).collect())
}

fn nurse(instance: &Instance, ids: &Ids, index: usize, nurse: &Nurse) -> Result<String> {
    let Some(contract) = instance.members[index].contract else { return refuse("a nurse without a contract") };
    if !(nurse.history.is_empty() && nurse.leave.is_empty() && nurse.rules.is_empty()) {
        return refuse("history, leave, or a nurse's own rules");
    }
    let children = [
        leaf("ContractID", ids.contracts.written(&instance.problem().contracts[contract].id)),
        leaf("Name", &nurse.name),
        skills(&nurse.skills, ids),
    ];
    Ok(block(&format!("Employee ID=\"{}\"", ids.nurses.written(&nurse.id)), children))
}

/// The first week gives the weekdays' cover, and later days that differ have their own.
fn cover(instance: &Instance, ids: &Ids) -> Result<Vec<String>> {
    let of_day = |day| {
        let line = |symbol| match instance.demands.on(day, symbol) {
            [demand] if demand.most == Some(demand.least) && demand.weight == Weight::Hard => {
                let shift = ids.shifts.written(instance.word(symbol));
                Ok(inline("Cover", &[leaf("Shift", shift), leaf("Preferred", demand.least)]))
            }
            _ => refuse("cover that is a range, weighted, or by skill"),
        };
        (1..instance.symbols() as Symbol).map(line).collect::<Result<Vec<_>>>()
    };
    let days: Vec<_> = (0..instance.days()).map(of_day).collect::<Result<_>>()?;
    let element = |(day, lines): (usize, &Vec<String>)| {
        let date = instance.date(day);
        let (name, when) = if day < 7 {
            ("DayOfWeekCover", leaf("Day", date.weekday()))
        } else {
            ("DateSpecificCover", leaf("Date", date))
        };
        block(name, std::iter::once(when).chain(lines.clone()))
    };
    Ok(days.iter().enumerate().filter(|&(day, lines)| day < 7 || *lines != days[day % 7]).map(element).collect())
}

fn request(instance: &Instance, ids: &Ids, request: &Request) -> Result<(&'static str, String)> {
    let Some(choice) = request.wanted.as_ref().or(request.unwanted.as_ref()) else { return refuse("an empty request") };
    let (kind, shift) = match (word(instance, choice)?, request.wanted.is_some()) {
        ("Any", true) | ("None", false) => ("DayOn", String::new()),
        ("Any", false) | ("None", true) => ("DayOff", String::new()),
        (shift, on) => (if on { "ShiftOn" } else { "ShiftOff" }, leaf("ShiftTypeID", ids.shifts.written(shift))),
    };
    let nurse = &instance.problem().nurses[instance.find_nurse(&request.nurse)?].id;
    let head = format!("{kind} weight=\"{}\"", soft(request.weight)?);
    Ok((kind, inline(&head, &[shift, leaf("EmployeeID", ids.nurses.written(nurse)), leaf("Date", request.date)])))
}
