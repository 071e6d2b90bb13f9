//! Reads INRC-2010's text for a ward.

use metaheur_files::records::Record;
use metaheur_files::text::{truth, whole};
use metaheur_files::{Error, Lines, Locate, Result};

use super::inrc::{self, BOUNDED, Patterns, SWITCHED};
use super::sections::{Sections, append};
use crate::nurse::{Contract, Cover, Nurse, Problem, Request, Shift};

const SECTIONS: [&str; 12] = [
    "SCHEDULING_PERIOD",
    "SKILLS",
    "SHIFT_TYPES",
    "CONTRACTS",
    "PATTERNS",
    "EMPLOYEES",
    "DAY_OF_WEEK_COVER",
    "DATE_SPECIFIC_COVER",
    "DAY_OFF_REQUESTS",
    "DAY_ON_REQUESTS",
    "SHIFT_OFF_REQUESTS",
    "SHIFT_ON_REQUESTS",
];

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let sections = Sections::counted(text, &SECTIONS)?;
    let period = sections.single("SCHEDULING_PERIOD")?;
    let [name, start, end] = period.columns(["name", "first day", "last day"], 3)?;
    let mut ward = Problem::new(start.parse().at_line(period.line())?, end.parse().at_line(period.line())?);
    ward.name = name.into();
    lines.note("end", period.line());
    append(&mut ward.shifts, "shifts", sections.required("SHIFT_TYPES")?, lines, shift)?;
    let patterns = patterns(sections.optional("PATTERNS"))?;
    for (index, record) in sections.required("CONTRACTS")?.iter().enumerate() {
        lines.note(format!("contracts[{index}]"), record.line());
        ward.contracts.push(contract(record, index, &patterns, lines).at_line(record.line())?);
    }
    append(&mut ward.nurses, "nurses", sections.required("EMPLOYEES")?, lines, nurse)?;
    append(&mut ward.cover, "cover", sections.required("DAY_OF_WEEK_COVER")?, lines, |record| {
        let [weekday, shift, nurses] = record.columns(["weekday", "shift", "nurses"], 3)?;
        Ok(Cover { weekdays: vec![weekday.parse()?], ..Cover::exactly(shift, whole(nurses)?) })
    })?;
    append(&mut ward.cover, "cover", sections.optional("DATE_SPECIFIC_COVER"), lines, |record| {
        let [date, shift, nurses] = record.columns(["date", "shift", "nurses"], 3)?;
        Ok(Cover { dates: vec![date.parse()?], ..Cover::exactly(shift, whole(nurses)?) })
    })?;
    for name in SECTIONS.into_iter().filter(|name| name.ends_with("REQUESTS")) {
        append(&mut ward.requests, "requests", sections.optional(name), lines, |record| request(record, name))?;
    }
    Ok(ward)
}

/// Words between spaces, as many as `count` says.
fn listed<'a>(count: &str, words: impl Iterator<Item = &'a str>) -> Result<Vec<&'a str>> {
    let (count, words) = (whole(count)?, words.collect::<Vec<_>>());
    if words.len() == count as usize {
        return Ok(words);
    }
    Err(Error::new(
        format!("the line announces a list of {count}, but has one of {}", words.len()),
        "correct the count",
    ))
}

fn skills(count: &str, words: &str) -> Result<Vec<String>> {
    Ok(listed(count, words.split_whitespace())?.into_iter().map(Into::into).collect())
}

fn shift(record: &Record) -> Result<Shift> {
    let [id, name, start, end, count, words] =
        record.columns(["id", "name", "start", "end", "number of skills", "skills"], 5)?;
    Ok(Shift {
        name: name.into(),
        start: Some(start.parse()?),
        end: Some(end.parse()?),
        skills: skills(count, words)?,
        ..Shift::new(id)
    })
}

fn nurse(record: &Record) -> Result<Nurse> {
    let [id, name, contract, count, words] =
        record.columns(["id", "name", "contract", "number of skills", "skills"], 4)?;
    Ok(Nurse { name: name.into(), contract: Some(contract.into()), skills: skills(count, words)?, ..Nurse::new(id) })
}

/// The parts of `(a|b)` or `(a|b|c)`.
fn group<const N: usize>(field: &str) -> Result<[&str; N]> {
    let parts: Vec<_> = field.trim_matches(['(', ')', ' ']).split('|').map(str::trim).collect();
    let fault = |parts: Vec<_>| {
        Error::new(format!("a group in ( ) has {} parts where {N} are expected", parts.len()), "split them by |")
    };
    parts.try_into().map_err(fault)
}

fn patterns(records: &[Record]) -> Result<Patterns> {
    let mut patterns = Patterns::new();
    for record in records {
        let [id, weight, days] = record.columns(["id", "weight", "length and (shift|day) groups"], 3)?;
        let rule = || {
            let mut parts = days.split('(');
            let entries = listed(parts.next().unwrap_or_default(), parts)?
                .into_iter()
                .map(|entry| group::<2>(entry).map(Into::into));
            inrc::pattern(&entries.collect::<Result<Vec<_>>>()?, whole(weight)?)
        };
        patterns.add(id, rule().at_line(record.line())?, record.line())?;
    }
    Ok(patterns)
}

fn contract(record: &Record, index: usize, patterns: &Patterns, lines: &mut Lines) -> Result<Contract> {
    let mut names = ["id", "name", "SingleAssignmentPerDay"]
        .into_iter()
        .chain(BOUNDED)
        .chain(["WeekendDefinition"])
        .chain(SWITCHED);
    let names: [_; 20] =
        std::array::from_fn(|column| names.next().unwrap_or(["number of patterns", "patterns"][column % 2]));
    let fields = record.columns(names, 19)?;
    let mut contract = Contract {
        name: fields[1].into(),
        weekend: inrc::weekend(fields[12])?,
        ..Contract::new(fields[0], Vec::new())
    };
    for (name, field) in names.into_iter().zip(fields) {
        let [on, weight, bound] = match name {
            _ if BOUNDED.contains(&name) => group(field)?,
            _ if SWITCHED.contains(&name) => group(field).map(|[on, weight]| [on, weight, "0"])?,
            _ => continue,
        };
        if truth(on)?
            && let Some(rule) = inrc::rule(name, whole(weight)?, whole(bound)?)?
        {
            inrc::add_rule(&mut contract, index, (rule, record.line()), lines)?;
        }
    }
    for id in listed(fields[18], fields[19].split_whitespace())? {
        inrc::add_rule(&mut contract, index, patterns.get(id)?, lines)?;
    }
    Ok(contract)
}

fn request(record: &Record, section: &str) -> Result<Request> {
    let on = section.contains("_ON_");
    if section.starts_with("DAY") {
        let [nurse, date, weight] = record.columns(["nurse", "date", "weight"], 3)?;
        return inrc::request(on, nurse, date, None, whole(weight)?);
    }
    let [nurse, date, shift, weight] = record.columns(["nurse", "date", "shift", "weight"], 4)?;
    inrc::request(on, nurse, date, Some(shift), whole(weight)?)
}
