//! MiniZinc data, in the dialects of the MiniZinc Challenge, of Kletzander and others (`groups`), and in camel case.

use std::collections::BTreeMap;

use metaheur_files::{Error, Hours, Lines, Locate, Result, at_most, text, unknown};

use crate::rotating::symbol::OFF_ID;
use crate::rotating::{Problem, Shift, limits};

/// The spellings of each field. The first is the one that the code asks for.
const FIELDS: [&[&str]; 23] = [
    &["week_length", "scheduleLength"],
    &["nb_workers", "groups", "numberEmployees"],
    &["nb_shifts", "numShifts", "numberShifts"],
    &["shift_name", "shiftNames"],
    &["shift_start"],
    &["shift_length"],
    &["temp_req", "demand", "requirements"],
    &["shift_block_min", "minShift", "minDaysShift"],
    &["shift_block_max", "maxShift", "maxDaysShift"],
    &["min_daysoff", "minOff", "minDaysOff"],
    &["max_daysoff", "maxOff", "maxDaysOff"],
    &["min_work", "minOn", "minDaysWork"],
    &["max_work", "maxOn", "maxDaysWork"],
    &["nb_forbidden"],
    &["forbidden_before"],
    &["forbidden_after"],
    &["forbidden_daysoff"],
    &["forbidden"],
    &["forbidden3"],
    &["numberForbiddenShifts2"],
    &["forbiddenShifts2"],
    &["numberForbiddenShifts3"],
    &["forbiddenShifts3"],
];

pub(super) fn is_dzn(text: &str) -> bool {
    text.lines()
        .filter_map(|line| line.split(['#', '%']).next())
        .any(|code| code.contains('=') && !code.starts_with("sep="))
}

/// Each field's line and value.
struct Fields(BTreeMap<&'static str, (usize, String)>);

impl Fields {
    fn parse(text: &str) -> Result<Self> {
        let code: String = text.lines().flat_map(|line| [line.split('%').next().unwrap_or(""), "\n"]).collect();
        let (mut fields, mut line) = (BTreeMap::new(), 1);
        for statement in code.split(';') {
            let (before, value) = statement.split_once('=').unwrap_or((statement, ""));
            let at = line + before.trim_end().matches('\n').count();
            line += statement.matches('\n').count();
            // Only the first statement may have a title above it.
            let key = if fields.is_empty() { before.trim().lines().last().unwrap_or("") } else { before }.trim();
            if key.is_empty() && value.is_empty() {
                continue;
            }
            let field = FIELDS.iter().find(|names| names.iter().any(|name| name.eq_ignore_ascii_case(key)));
            let name = field.ok_or_else(|| unknown("field", key, FIELDS.concat())).at_line(at)?[0];
            if value.contains('=') {
                return Err(Error::new(format!("{key} does not end in a semicolon"), "add one").at_line(at));
            }
            if fields.insert(name, (at, value.to_owned())).is_some() {
                return Err(Error::new(format!("{key} is given twice"), "keep one").at_line(at));
            }
        }
        Ok(Self(fields))
    }

    fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Hands what is in a field's brackets to `parse`, without the index sets of an `array2d`.
    fn read<T>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let Some((line, value)) = self.0.get(name) else {
            let names = FIELDS.iter().find(|names| names[0] == name).map_or(String::new(), |names| names.join(" or "));
            return Err(Error::new(format!("the field {names} is missing"), "add it").at_line(1));
        };
        parse(value.split_once('[').map_or(value, |(_, rest)| rest.rsplit_once(']').map_or(rest, |inner| inner.0)))
            .at_line(*line)
    }

    /// A list or matrix. Its length must be `count`, if that is given, and a multiple of `width`.
    fn list<T>(&self, name: &str, count: Option<usize>, width: usize, item: fn(&str) -> Result<T>) -> Result<Vec<T>> {
        self.read(name, |value| {
            let (items, rows) = (items(value).map(item).collect::<Result<Vec<_>>>()?, value.split('|'));
            let ragged = rows.map(|row| self::items(row).count()).any(|row| row != 0 && row != width);
            let expected = count.unwrap_or(items.len().next_multiple_of(width));
            if items.len() != expected || ragged && value.contains('|') {
                let cause = format!("there are {} values where {expected} are expected", items.len());
                let cause = if items.len() == expected { format!("a row does not have {width} values") } else { cause };
                return Err(Error::new(cause, "correct the list, or the field that counts it"));
            }
            Ok(items)
        })
    }

    fn numbers(&self, name: &str, count: usize) -> Result<Vec<u32>> {
        self.list(name, Some(count), 1, text::whole)
    }

    fn number(&self, name: &str) -> Result<u32> {
        self.read(name, text::whole)
    }

    fn count(&self, name: &str, limit: usize, what: &str) -> Result<usize> {
        self.read(name, |value| {
            text::whole(value).map(|it| it as usize).and_then(|it| at_most(it, limit, what).map(|()| it))
        })
    }

    fn shifts(&self) -> Result<Vec<Shift>> {
        let days = if self.has("week_length") { self.count("week_length", limits::DAYS, "days")?.max(1) } else { 7 };
        let count = self.count("nb_shifts", limits::SHIFTS, "shifts")?;
        let ids = match self.has("shift_name") {
            true => self.list("shift_name", Some(count), 1, |word| Ok(word.trim_matches('"').to_owned()))?,
            false => (1..=count).map(|number| number.to_string()).collect(),
        };
        let demand = self.list("temp_req", Some(count * days), days, text::whole)?;
        let (fewest, most) = (self.numbers("shift_block_min", count)?, self.numbers("shift_block_max", count)?);
        let starts =
            self.has("shift_start").then(|| self.list("shift_start", Some(count), 1, str::parse)).transpose()?;
        let lengths = self.has("shift_length").then(|| self.numbers("shift_length", count)).transpose()?;
        let shift = |(index, (id, required)): (usize, (String, &[u32]))| Shift {
            start: starts.as_ref().map(|starts| starts[index]),
            hours: lengths.as_ref().map(|lengths| Hours::from_minutes(lengths[index])),
            days_in_a_row: Some([fewest[index], most[index]]),
            ..Shift::new(id, required)
        };
        Ok(ids.into_iter().zip(demand.chunks(days)).enumerate().map(shift).collect())
    }

    /// Sequences of shift numbers, with 0 for a day off, and the field that each is from. A dialect's fields come
    /// together, and one dialect's must be there.
    fn forbidden(&self, shifts: usize) -> Result<Vec<(&'static str, Vec<u32>)>> {
        let [challenge, groups, camel] =
            [13..17, 17..19, 19..23].map(|it| FIELDS[it].iter().any(|name| self.has(name[0])));
        let mut found = Vec::new();
        if challenge || !(groups || camel) {
            let count = self.number("nb_forbidden")? as usize;
            let ends =
                self.numbers("forbidden_before", count)?.into_iter().zip(self.numbers("forbidden_after", count)?);
            let rules = ends.zip(self.list("forbidden_daysoff", Some(count), 1, text::truth)?);
            found.extend(rules.map(|((a, b), gap)| ("forbidden_before", if gap { vec![a, 0, b] } else { vec![a, b] })));
        }
        if groups {
            found.extend(
                self.read("forbidden", |value| successors(value, shifts))?.into_iter().map(|it| ("forbidden", it)),
            );
            let triples = self.list("forbidden3", None, 3, text::whole)?;
            found.extend(triples.chunks(3).map(|triple| ("forbidden3", triple.to_vec())));
        }
        let camel_fields =
            [("numberForbiddenShifts2", "forbiddenShifts2", 0), ("numberForbiddenShifts3", "forbiddenShifts3", 1)];
        for (count, name, gap) in camel_fields.into_iter().filter(|_| camel) {
            let ends = self.list(name, Some(2 * self.number(count)? as usize), 2, text::whole)?;
            found.extend(ends.chunks(2).map(|ends| (name, [&ends[..1], &[0][..gap], &ends[1..]].concat())));
        }
        Ok(found)
    }
}

fn items(value: &str) -> impl Iterator<Item = &str> {
    value.split([',', '|']).map(str::trim).filter(|item| !item.is_empty())
}

/// The pairs of a list with a set for each shift, such as `{}, {1}, {1, 2}`.
fn successors(value: &str, shifts: usize) -> Result<Vec<Vec<u32>>> {
    let sets: Vec<_> = value.split('{').skip(1).map(|set| set.split('}').next().unwrap_or(set)).collect();
    if sets.len() != shifts {
        let cause = format!("there are {} sets where {shifts} are expected", sets.len());
        return Err(Error::new(cause, "write one in { } for each shift"));
    }
    sets.into_iter().zip(1..).flat_map(|(set, a)| items(set).map(move |b| Ok(vec![a, text::whole(b)?]))).collect()
}

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let fields = Fields::parse(text)?;
    let work = [fields.number("min_work")?, fields.number("max_work")?];
    let off = [fields.number("min_daysoff")?, fields.number("max_daysoff")?];
    let mut workplace = Problem { shifts: fields.shifts()?, ..Problem::new(fields.number("nb_workers")?, work, off) };
    let ids: Vec<_> = [OFF_ID].into_iter().chain(workplace.shifts.iter().map(|shift| &*shift.id)).collect();
    let id = |&number: &u32| match ids.get(number as usize) {
        Some(&id) => Ok(id.to_owned()),
        None => Err(Error::new(format!("no shift has the number {number}"), "count the shifts from 1")),
    };
    for (name, days) in fields.forbidden(workplace.shifts.len())? {
        workplace.forbidden.push(fields.read(name, |_| days.iter().map(id).collect())?);
    }
    let mut note = |path: &str, name| fields.0.get(name).into_iter().for_each(|field| lines.note(path, field.0));
    note("employees", "nb_workers");
    note("working_days_in_a_row", "max_work");
    note("free_days_in_a_row", "max_daysoff");
    note("shifts", "nb_shifts");
    for index in 0..workplace.shifts.len() {
        for (key, name) in [("id", "shift_name"), ("required", "temp_req"), ("days_in_a_row", "shift_block_max")] {
            note(&format!("shifts[{index}].{key}"), name);
        }
    }
    Ok(workplace)
}
