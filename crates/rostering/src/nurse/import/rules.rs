//! The table of rules.

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import};
use metaheur_files::{Error, Hours, Locate, Result, text, unknown};

use super::cells::{choice, number, words};
use super::sheet::{Places, push};
use crate::nurse::format::people::People;
use crate::nurse::rules::{
    Apart, CompleteWeekends, EvenShare, FreeDaysInARow, IdenticalWeekends, Pattern, Per, Rest, Rule, Shifts,
    SignedWeight, Skills, Together, WeeklyRest, WorkingDaysInARow, WorkingHours, WorkingWeekends,
    WorkingWeekendsInARow,
};
use crate::nurse::{Choice, Nurse, Problem, Weight};

pub(super) const FIELDS: [Field; 11] = [
    Field::required("rule", &[]),
    Field::optional("who", &["name", "nurse", "for"]),
    Field::optional("of", &["shift", "shifts"]),
    Field::optional("least", &["min", "minimum", "at least"]),
    Field::optional("most", &["max", "maximum", "at most"]),
    Field::optional("per", &[]),
    Field::optional("scaled", &["pro rata"]),
    Field::optional("hours", &[]).measured_in(Unit::Hours),
    Field::optional("with", &[]),
    Field::optional("dates", &[]),
    Field::optional("weight", &[]),
];

/// Each rule, and the columns that it reads beside `who` and `weight`.
const RULES: [(&str, &[&str]); 16] = [
    ("shifts", &["of", "least", "most", "per", "scaled"]),
    ("working hours", &["least", "most", "per", "scaled"]),
    ("working days in a row", &["of", "least", "most"]),
    ("free days in a row", &["least", "most"]),
    ("working weekends", &["least", "most", "scaled"]),
    ("working weekends in a row", &["least", "most"]),
    ("complete weekends", &[]),
    ("identical weekends", &[]),
    ("rest", &["hours"]),
    ("weekly rest", &["hours"]),
    ("pattern", &["of"]),
    ("skills", &[]),
    ("together", &["with", "of"]),
    ("apart", &["with", "of"]),
    ("even share", &["of", "most", "dates"]),
    ("pair", &["of"]),
];

pub(super) fn read(import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    let nurses = ward.nurses.clone();
    let people = People::new(&nurses);
    places.read(import, |cells| {
        let row = Row { cells, kind: kind(cells)?, nurses: &nurses, people: &people };
        match row.kind {
            "even share" => Ok(push("even_shares", &mut ward.even_shares, row.share()?)),
            "pair" => Ok(push("pairs", &mut ward.pairs, row.pair()?)),
            _ => row.add(ward),
        }
    })
}

/// A rule's name reads like a note, if it stands below an empty row.
pub(super) fn reclaim(import: &mut Import) {
    import.reclaim("rule", |word| find(word).is_some());
}

fn find(word: &str) -> Option<(&'static str, &'static [&'static str])> {
    let plain = word.to_lowercase().replace(['_', '-'], " ");
    RULES.into_iter().find(|(name, _)| *name == plain)
}

fn kind(cells: &Cells) -> Result<&'static str> {
    let word = cells.required("rule")?;
    let (name, read) = find(word).ok_or_else(|| unknown("rule", word, RULES.iter().map(|rule| rule.0)))?;
    let is_idle = |column: &&&str| !read.contains(column) && !cells.text(column).is_empty();
    match RULES.iter().flat_map(|rule| rule.1).find(is_idle) {
        Some(column) => Err(Error::new(format!("the rule {name} has no use for `{column}`"), "empty that cell")),
        None => Ok(name),
    }
}

struct Row<'a> {
    cells: &'a Cells<'a>,
    kind: &'static str,
    nurses: &'a [Nurse],
    people: &'a People<'a>,
}

impl Row<'_> {
    /// The nurses that a cell means by names or skills. A name may hold a comma, so semicolons part them.
    fn nurses(&self, column: &str) -> Result<Vec<usize>> {
        let mut found = Vec::new();
        for word in self.cells.text(column).split([';', '\n']).map(str::trim).filter(|word| !word.is_empty()) {
            let has_skill =
                |&nurse: &usize| self.nurses[nurse].skills.iter().any(|it| it.to_lowercase() == word.to_lowercase());
            let skilled: Vec<_> = (0..self.nurses.len()).filter(has_skill).collect();
            found.extend(if skilled.is_empty() { vec![self.people.find(word).within(column)?] } else { skilled });
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    fn ids(&self, column: &str) -> Result<Vec<String>> {
        Ok(self.nurses(column)?.into_iter().map(|nurse| self.nurses[nurse].id.clone()).collect())
    }

    fn weight(&self) -> Result<Weight> {
        Ok(self.cells.read("weight", str::parse)?.unwrap_or(Weight::Hard))
    }

    fn share(&self) -> Result<EvenShare> {
        let dates = self.cells.text("dates").split([';', '\n']).map(str::trim).filter(|date| !date.is_empty());
        Ok(EvenShare {
            among: self.ids("who")?,
            dates: dates.map(str::parse).collect::<Result<_>>().within("dates")?,
            tolerance: number(self.cells, "most")?.unwrap_or(0),
            ..EvenShare::new(Choice::new(words(self.cells.required("of")?)), self.weight()?)
        })
    }

    fn pair(&self) -> Result<[String; 2]> {
        if !["who", "weight"].iter().all(|column| self.cells.text(column).is_empty()) {
            return Err(Error::new("a pair is open to everybody, and has no weight", "empty `who` and `weight`"));
        }
        let shifts = words(&self.cells.required("of")?.replace('+', ","));
        shifts.try_into().map_err(|_| Error::new("a pair has two shifts", "write them as in D+C"))
    }

    fn add(&self, ward: &mut Problem) -> Result<Vec<String>> {
        let is_scaled = self.cells.truth("scaled")?;
        let nurses = match self.nurses("who")? {
            named if !named.is_empty() => named,
            _ if is_scaled => (0..self.nurses.len()).collect(),
            _ => return Ok(push("rules", &mut ward.rules, self.rule(100)?)),
        };
        let mut paths = Vec::new();
        for nurse in nurses {
            let contract =
                ward.contracts.iter().find(|it| is_scaled && Some(&it.id) == self.nurses[nurse].contract.as_ref());
            let rule = self.rule(contract.and_then(|it| it.percent).unwrap_or(100))?;
            paths.extend(push(&format!("nurses[{nurse}].rules"), &mut ward.nurses[nurse].rules, rule));
        }
        Ok(paths)
    }

    /// `roster`, `week`, or a number of days.
    fn per(&self) -> Result<(Per, Option<u32>)> {
        let cell = self.cells.text("per").to_lowercase();
        match cell.trim_start_matches("any").trim_end_matches("days").trim() {
            "" | "roster" | "month" => Ok((Per::Roster, None)),
            "week" => Ok((Per::Week, None)),
            days => text::whole(days)
                .map(|days| (Per::Roster, Some(days)))
                .map_err(|_| unknown("period", &cell, ["roster", "week", "7 days"])),
        }
    }

    fn hours(&self) -> Result<Hours> {
        self.cells
            .hours("hours", 168)?
            .ok_or_else(|| Error::new("the length of the rest is missing", "fill in `hours`"))
    }

    fn working_hours(&self, percent: u32) -> Result<Rule> {
        let minutes = |name| self.cells.read(name, |it| it.parse().map(Hours::minutes));
        let [least, most] =
            scaled([minutes("least")?, minutes("most")?], percent).map(|it| it.map(Hours::from_minutes));
        let (per, days) = self.per()?;
        Ok(WorkingHours { per, days, ..WorkingHours::new(least, most, self.weight()?) }.into())
    }

    /// Commas part the days, and slashes what one day may have.
    fn pattern(&self) -> Result<Rule> {
        let days = self.cells.required("of")?.split([',', ';']).map(|day| Choice::new(words(day))).collect();
        let weight = self.cells.read("weight", str::parse)?.unwrap_or(SignedWeight::Cost(Weight::Hard));
        Ok(Pattern::signed(days, &weight).into())
    }

    fn rule(&self, percent: u32) -> Result<Rule> {
        match self.kind {
            "working hours" => return self.working_hours(percent),
            "pattern" => return self.pattern(),
            _ => {}
        }
        let [least, most] = scaled([number(self.cells, "least")?, number(self.cells, "most")?], percent);
        let (per, days) = self.per()?;
        let of = choice(self.cells, "of");
        let weight = self.weight()?;
        Ok(match self.kind {
            "shifts" => Shifts { of, per, days, ..Shifts::new(least, most, weight) }.into(),
            "working days in a row" => WorkingDaysInARow { of, ..WorkingDaysInARow::new(least, most, weight) }.into(),
            "free days in a row" => FreeDaysInARow::new(least, most, weight).into(),
            "working weekends" => WorkingWeekends::new(least, most, weight).into(),
            "working weekends in a row" => WorkingWeekendsInARow::new(least, most, weight).into(),
            "complete weekends" => CompleteWeekends::new(weight).into(),
            "identical weekends" => IdenticalWeekends::new(weight).into(),
            "rest" => Rest::new(self.hours()?, weight).into(),
            "weekly rest" => WeeklyRest::new(self.hours()?, weight).into(),
            "together" => Together { of, ..Together::new(self.ids("with")?, weight) }.into(),
            "apart" => Apart { of, ..Apart::new(self.ids("with")?, weight) }.into(),
            _ => Skills::new(weight).into(),
        })
    }
}

/// A part of both bounds, rounded outwards.
fn scaled([least, most]: [Option<u32>; 2], percent: u32) -> [Option<u32>; 2] {
    let part =
        |bound: u32, up: u64| u32::try_from((u64::from(bound) * u64::from(percent) + up) / 100).unwrap_or(u32::MAX);
    [least.map(|least| part(least, 0)), most.map(|most| part(most, 99))]
}
