//! An instance of the competition, said in the general rules. A skill is a role.

use std::collections::BTreeMap;
use std::path::Path;

use metaheur_files::{Date, Error, Locate, Names, Result, Weekday, at_most, text, within};

use super::words::Words;
use crate::nurse::instance::Origin;
use crate::nurse::rules::{CompleteWeekends, FreeDaysInARow, Pattern, Shifts, WorkingDaysInARow, WorkingWeekends};
use crate::nurse::{Choice, Contract, Cover, Instance, Nurse, Period, Problem, Request, Shift, Weight, limits};

pub(super) const SCENARIO: &str = "scenario.txt";
pub(super) const HISTORY: &str = "history.txt";

// The competition's weights, which appear in no file.
const UNDER_COVER: u32 = 30;
const SHIFTS_IN_A_ROW: u32 = 15;
const DAYS_IN_A_ROW: u32 = 30;
const REQUEST: u32 = 10;
const WEEKEND: u32 = 30;
const ASSIGNMENT: u32 = 20;

pub(super) fn week_name(week: usize) -> String {
    format!("week{week}.txt")
}

/// A contract's bounds over the horizon. A nurse's history lowers them.
#[derive(Clone, Copy)]
struct Totals {
    shifts: [u32; 2],
    weekends: u32,
}

struct Reader {
    ward: Problem,
    weeks: usize,
    skills: Vec<String>,
    skill_names: Names,
    shifts: Names,
    nurses: Names,
    /// For each nurse.
    totals: Vec<Totals>,
    /// By shift, skill, and the least and best number.
    cover: BTreeMap<(usize, usize, [u32; 2]), Vec<Period>>,
}

pub(in crate::nurse::format) fn read_instance(folder: &Path) -> Result<Instance> {
    let mut reader = text::read(&folder.join(SCENARIO), |text| Reader::scenario(Words::new(text)?))?;
    text::read(&folder.join(HISTORY), |text| reader.history(Words::new(text)?))?;
    for week in 0..reader.weeks {
        text::read(&folder.join(week_name(week)), |text| reader.week(Words::new(text)?, week))?;
    }
    let mut instance = Instance::new(reader.finish()).in_file(folder)?;
    instance.origin = Origin::Inrc2;
    instance.demands.waive_under_below_least();
    Ok(instance)
}

fn ordered_pair(words: &mut Words) -> Result<[u32; 2]> {
    let [least, most] = words.pair()?;
    crate::nurse::rules::validate_bounds(Some(least), Some(most)).map_err(|error| words.place(error))?;
    Ok([least, most])
}

impl Reader {
    fn scenario(mut words: Words) -> Result<Self> {
        words.start("SCENARIO")?;
        let name = words.word("the scenario's name")?.to_owned();
        words.expect("WEEKS")?;
        let weeks = words.next("a number", |it| within(text::whole(it)? as usize, 1..=limits::DAYS / 7))?;
        // The format has no dates. This is a Monday.
        let start = Date::new(2024, 1, 1)?;
        let mut reader = Self {
            ward: Problem { name, ..Problem::new(start, start.plus(7 * weeks as isize - 1)) },
            weeks,
            skills: Vec::new(),
            skill_names: Names::new("skill"),
            shifts: Names::new("shift"),
            nurses: Names::new("nurse"),
            totals: Vec::new(),
            cover: BTreeMap::new(),
        };
        for _ in 0..words.count("SKILLS")? {
            reader.skills.push(words.next("a skill", |it| reader.skill_names.add(it).map(|_| it.to_owned()))?);
        }
        reader.shift_types(&mut words)?;
        let contracts = reader.contracts(&mut words)?;
        reader.staff(&mut words, &contracts)?;
        words.end(|_| true).map(|()| reader)
    }

    fn shift_types(&mut self, words: &mut Words) -> Result<()> {
        for _ in 0..words.count("SHIFT_TYPES")? {
            let id = words.next("a shift", |it| self.shifts.add(it).map(|_| it))?;
            let [least, most] = ordered_pair(words)?.map(Some);
            self.ward.shifts.push(Shift::new(id));
            self.ward.rules.push(
                WorkingDaysInARow { of: Some(id.into()), ..WorkingDaysInARow::new(least, most, SHIFTS_IN_A_ROW) }
                    .into(),
            );
        }
        words.expect("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")?;
        for _ in 0..self.ward.shifts.len() {
            let shift = |words: &mut Words| words.next("a shift", |it| self.shifts.find(it).map(|_| it.to_owned()));
            let first = shift(words)?;
            let next: Vec<_> = (0..words.number()?).map(|_| shift(words)).collect::<Result<_>>()?;
            if !next.is_empty() {
                self.ward.rules.push(Pattern::new([Choice::new([first]), Choice::new(next)], Weight::Hard).into());
            }
        }
        Ok(())
    }

    fn contracts(&mut self, words: &mut Words) -> Result<(Names, Vec<Totals>)> {
        let mut names = Names::new("contract");
        let mut totals = Vec::new();
        for _ in 0..words.count("CONTRACTS")? {
            let id = words.next("a contract", |it| names.add(it).map(|_| it))?;
            let shifts = ordered_pair(words)?;
            let [least, most] = ordered_pair(words)?.map(Some);
            let mut rules = vec![WorkingDaysInARow::new(least, most, DAYS_IN_A_ROW).into()];
            let [least, most] = ordered_pair(words)?.map(Some);
            rules.push(FreeDaysInARow::new(least, most, DAYS_IN_A_ROW).into());
            totals.push(Totals { shifts, weekends: words.number()? });
            rules.extend(words.next("0 or 1", text::truth)?.then(|| CompleteWeekends::new(WEEKEND).into()));
            self.ward.contracts.push(Contract::new(id, rules));
        }
        Ok((names, totals))
    }

    fn staff(&mut self, words: &mut Words, (contracts, totals): &(Names, Vec<Totals>)) -> Result<()> {
        for _ in 0..words.count("NURSES")? {
            let mut nurse = Nurse::new(words.next("a nurse", |it| self.nurses.add(it).map(|_| it))?);
            let contract = words.next("a contract", |it| contracts.find(it))?;
            nurse.contract = Some(self.ward.contracts[contract].id.clone());
            for _ in 0..words.number()? {
                nurse.skills.push(self.skills[words.next("a skill", |it| self.skill_names.find(it))?].clone());
            }
            self.totals.push(totals[contract]);
            self.ward.nurses.push(nurse);
        }
        Ok(())
    }

    fn history(&mut self, mut words: Words) -> Result<()> {
        words.start("HISTORY")?;
        ["0", &self.ward.name, "NURSE_HISTORY"].into_iter().try_for_each(|word| words.expect(word))?;
        for _ in 0..self.ward.nurses.len() {
            let nurse = words.next("a nurse", |it| self.nurses.find(it))?;
            let so_far = words.pair()?;
            let last = words.next("a shift", |it| {
                if it.eq_ignore_ascii_case("None") { Ok(None) } else { self.shifts.find(it).map(Some) }
            })?;
            let runs = [words.number()?, words.number()?, words.number()?].map(|days| days as usize);
            self.ward.nurses[nurse].history = self.last_days(last, runs).map_err(|error| words.place(error))?;
            self.add_totals(nurse, so_far).map_err(|error| words.place(error))?;
        }
        words.end(|_| true)
    }

    /// Days that end in these runs. The day before them shows that they began there.
    fn last_days(&self, last: Option<usize>, [same, working, free]: [usize; 3]) -> Result<Vec<String>> {
        at_most(working.max(free), limits::DAYS - 1, "days in a row")?;
        let id = |shift: usize| self.ward.shifts.get(shift).map(|it| it.id.as_str());
        let runs = match last.map(|last| (id(last), id(usize::from(last == 0)))) {
            None if same + working == 0 => vec![(id(0), free.min(1)), (Some("off"), free)],
            Some((last, other))
                if free == 0 && (1..=working).contains(&same) && (same == working || other.is_some()) =>
            {
                vec![(Some("off"), 1), (other, working - same), (last, same)]
            }
            _ => return Err(Error::new("the last shift and the three runs contradict each other", "correct them")),
        };
        Ok(runs
            .into_iter()
            .flat_map(|(word, days)| std::iter::repeat_n(word, days))
            .flatten()
            .map(Into::into)
            .collect())
    }

    fn add_totals(&mut self, nurse: usize, [shifts, weekends]: [u32; 2]) -> Result<()> {
        let Totals { shifts: [least, most], weekends: most_weekends } = self.totals[nurse];
        let rules = &mut self.ward.nurses[nurse].rules;
        if !rules.is_empty() {
            return Err(Error::new("the nurse is listed twice", "keep one"));
        }
        let Some((most, weekends)) = most.checked_sub(shifts).zip(most_weekends.checked_sub(weekends)) else {
            return Err(Error::new(
                "the history alone is beyond the contract's most",
                "give a history from before the horizon",
            ));
        };
        rules.push(Shifts::new(Some(least.saturating_sub(shifts)), Some(most), ASSIGNMENT).into());
        rules.push(WorkingWeekends::new(None, Some(weekends), WEEKEND).into());
        Ok(())
    }

    fn week(&mut self, mut words: Words, week: usize) -> Result<()> {
        let monday = self.ward.start.plus(7 * week as isize);
        words.start("WEEK_DATA")?;
        [&self.ward.name, "REQUIREMENTS"].into_iter().try_for_each(|word| words.expect(word))?;
        for _ in 0..self.ward.shifts.len() * self.skills.len() {
            let shift = words.next("a shift", |it| self.shifts.find(it))?;
            let skill = words.next("a skill", |it| self.skill_names.find(it))?;
            for day in 0..7 {
                self.cover.entry((shift, skill, ordered_pair(&mut words)?)).or_default().push(monday.plus(day).into());
            }
        }
        for _ in 0..words.count("SHIFT_OFF_REQUESTS")? {
            let nurse = words.next("a nurse", |it| self.nurses.find(it).map(|_| it))?;
            let shift = words.next("a shift", |it| {
                if it.eq_ignore_ascii_case("any") { Ok(it) } else { self.shifts.find(it).map(|_| it) }
            })?;
            let weekday: Weekday = words.next("a weekday", str::parse)?;
            self.ward.requests.push(Request::against(nurse, monday.plus(weekday as isize), shift, REQUEST));
        }
        words.end(|_| true)
    }

    fn finish(mut self) -> Problem {
        let line = |((shift, skill, [least, wanted]), dates): ((usize, usize, [u32; 2]), _)| Cover {
            dates,
            role: Some(self.skills[skill].clone()),
            least: Some(least),
            wanted: Some(wanted),
            under: Some(UNDER_COVER),
            over: Some(0),
            ..Cover::new(&self.ward.shifts[shift].id)
        };
        self.ward.cover = self.cover.into_iter().map(line).collect();
        self.ward
    }
}
