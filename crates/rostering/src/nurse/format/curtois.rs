//! Reads the text of Curtois and Qu's shift scheduling benchmark.

use metaheur_files::records::Record;
use metaheur_files::text::whole;
use metaheur_files::{Date, Error, Hours, Lines, Locate, Names, Result, at_most};

use super::sections::{Sections, append};
use crate::nurse::rules::{FreeDaysInARow, Pattern, Rule, Shifts, WorkingDaysInARow, WorkingHours, WorkingWeekends};
use crate::nurse::{Choice, Cover, Nurse, Problem, Request, Shift, Weight, limits};

const SECTIONS: [&str; 7] = [
    "SECTION_HORIZON",
    "SECTION_SHIFTS",
    "SECTION_STAFF",
    "SECTION_DAYS_OFF",
    "SECTION_SHIFT_ON_REQUESTS",
    "SECTION_SHIFT_OFF_REQUESTS",
    "SECTION_COVER",
];

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let sections = Sections::headed(text, &SECTIONS)?;
    let horizon = sections.single("SECTION_HORIZON")?;
    let days = whole(horizon.columns(["days"], 1)?[0]).at_line(horizon.line())? as usize;
    at_most(days, limits::DAYS, "days").at_line(horizon.line())?;
    lines.note("end", horizon.line());
    // The format has no dates, only that day 0 is a Monday.
    let start = Date::new(2024, 1, 1)?;
    let date = |word: &str| match whole(word)? as usize {
        day if day < days => Ok(start.plus(day as isize)),
        day => Err(Error::new(format!("there is no day {day}"), format!("count from 0, and stay below {days}"))),
    };
    let mut ward = Problem::new(start, start.plus(days as isize - 1));
    shifts(&mut ward, sections.required("SECTION_SHIFTS")?, lines)?;
    append(&mut ward.nurses, "nurses", sections.required("SECTION_STAFF")?, lines, |record| nurse(record, days))?;
    days_off(&mut ward, &sections, date)?;
    for (name, on) in [("SECTION_SHIFT_ON_REQUESTS", true), ("SECTION_SHIFT_OFF_REQUESTS", false)] {
        append(&mut ward.requests, "requests", sections.optional(name), lines, |record| {
            let [nurse, day, shift, weight] = record.columns(["employee", "day", "shift", "weight"], 4)?;
            let (date, weight) = (date(day)?, whole(weight)?);
            Ok(if on {
                Request::wanting(nurse, date, shift, weight)
            } else {
                Request::against(nurse, date, shift, weight)
            })
        })?;
    }
    // A shift that has no line of cover is free here, where our own format would close it.
    ward.cover = ward.shifts.iter().map(|shift| Cover::new(&shift.id)).collect();
    append(&mut ward.cover, "cover", sections.required("SECTION_COVER")?, lines, |record| {
        let [day, shift, numbers @ ..] =
            record.columns(["day", "shift", "demand", "weight for under", "weight for over"], 5)?;
        let [wanted, under, over] = numbers.map(|number| whole(number).map(Some));
        Ok(Cover { dates: vec![date(day)?.into()], wanted: wanted?, under: under?, over: over?, ..Cover::new(shift) })
    })?;
    Ok(ward)
}

fn alternatives(field: &str) -> impl Iterator<Item = &str> {
    field.split('|').map(str::trim).filter(|part| !part.is_empty())
}

fn shifts(ward: &mut Problem, records: &[Record], lines: &mut Lines) -> Result<()> {
    at_most(records.len(), limits::SHIFTS, "shifts").at_line(records.last().map_or(1, Record::line))?;
    // Shifts with the same bans share a pattern, which keeps the automaton small.
    let mut bans: Vec<(Vec<String>, Choice, usize)> = Vec::new();
    append(&mut ward.shifts, "shifts", records, lines, |record| {
        let [id, minutes, banned] = record.columns(["shift", "minutes", "shifts that may not follow"], 2)?;
        let banned = Choice::new(alternatives(banned));
        match bans.iter_mut().find(|ban| ban.1 == banned) {
            Some(ban) => ban.0.push(id.into()),
            None => bans.push((vec![id.into()], banned, record.line())),
        }
        Ok(Shift { hours: Some(Hours::from_minutes(whole(minutes)?)), ..Shift::new(id) })
    })?;
    for (first, banned, line) in bans.into_iter().filter(|ban| !ban.1.words().is_empty()) {
        lines.note(format!("rules[{}]", ward.rules.len()), line);
        ward.rules.push(Pattern::new([Choice::new(first), banned], Weight::Hard).into());
    }
    Ok(())
}

fn nurse(record: &Record, days: usize) -> Result<Nurse> {
    let names = [
        "employee",
        "shift=most|…",
        "most minutes",
        "least minutes",
        "most days on",
        "least days on",
        "least days off",
        "most weekends",
    ];
    let [id, limits, numbers @ ..] = record.columns(names, 8)?;
    let [most, least, most_on, least_on, least_off, weekends] = numbers.map(|number| whole(number).map(Some));
    let mut rules: Vec<Rule> = vec![
        WorkingHours::new(least?.map(Hours::from_minutes), most?.map(Hours::from_minutes), Weight::Hard).into(),
        WorkingDaysInARow::new(least_on?, most_on?, Weight::Hard).into(),
        FreeDaysInARow::new(least_off?, None, Weight::Hard).into(),
        WorkingWeekends::new(None, weekends?, Weight::Hard).into(),
    ];
    for limit in alternatives(limits) {
        let (shift, most) =
            limit.split_once('=').ok_or_else(|| Error::new("a limit on a shift has no =", "write it as in N=4"))?;
        rules.push(Shifts::new(None, Some(whole(most)?.min(days as u32)), Weight::Hard).of(shift.trim()).into());
    }
    Ok(Nurse { rules, ..Nurse::new(id) })
}

fn days_off(ward: &mut Problem, sections: &Sections, date: impl Fn(&str) -> Result<Date>) -> Result<()> {
    let mut names = Names::new("nurse");
    for (nurse, record) in ward.nurses.iter().zip(sections.required("SECTION_STAFF")?) {
        names.add(&nurse.id).at_line(record.line())?;
    }
    for record in sections.optional("SECTION_DAYS_OFF") {
        let nurse = names.find(&record.fields()[0]).at_line(record.line())?;
        for day in &record.fields()[1..] {
            ward.nurses[nurse].leave.push(date(day).at_line(record.line())?.into());
        }
    }
    Ok(())
}
