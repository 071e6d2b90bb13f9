//! A validated workplace.

use metaheur_files::{Error, Locate, Names, Result, Warning, Weekday, at_most};

use super::automaton::Rules;
use super::symbol::{OFF_ID, Symbol};
use super::{Problem, Shift, limits};

/// A workplace that is well formed and within the [limits]. It may still have no valid roster.
#[derive(Clone, Debug)]
pub struct Instance {
    workplace: Problem,
    /// A day off, and then the shifts.
    ids: Names,
    pub(super) forbidden: Vec<Vec<Symbol>>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a workplace.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(workplace: Problem) -> Result<Self> {
        let Some(first) = workplace.shifts.first() else {
            return Err(Error::new("there is no shift", "list at least one").within("shifts"));
        };
        let (days, employees) = (first.required.len(), workplace.employees as usize);
        if employees == 0 {
            return Err(Error::new("there is no employee", "give at least one").within("employees"));
        }
        at_most(employees, limits::EMPLOYEES, "employees").within("employees")?;
        at_most(workplace.shifts.len(), limits::SHIFTS, "shifts").within("shifts")?;
        block(workplace.working_days_in_a_row, limits::BLOCK).within("working_days_in_a_row")?;
        block(workplace.free_days_in_a_row, limits::BLOCK).within("free_days_in_a_row")?;
        let mut ids = Names::new("shift");
        ids.add(OFF_ID)?;
        for (index, shift) in workplace.shifts.iter().enumerate() {
            admit(shift, days, &mut ids).within_item("shifts", index)?;
        }
        at_most(employees * days, limits::CELLS, "cells").within("employees")?;
        at_most(workplace.forbidden.len(), limits::SEQUENCES, "forbidden sequences").within("forbidden")?;
        let sequences = workplace.forbidden.iter().enumerate();
        let forbidden = sequences.map(|(index, days)| sequence(days, &ids).within_item("forbidden", index));
        let instance = Self { forbidden: forbidden.collect::<Result<_>>()?, workplace, ids };
        at_most(days * instance.rules().most_steps(), limits::STEPS, "steps between days").within("shifts")?;
        Ok(instance)
    }

    /// Says so if there is nothing to plan.
    pub fn warnings(&self) -> Vec<Warning> {
        let is_empty = self.problem().shifts.iter().flat_map(|shift| &shift.required).all(|&count| count == 0);
        is_empty.then(|| Warning::nothing_to_plan("no shift needs anyone")).into_iter().collect()
    }

    /// The workplace.
    pub fn problem(&self) -> &Problem {
        &self.workplace
    }

    /// The employees, and so the rows.
    pub fn employees(&self) -> usize {
        self.workplace.employees as usize
    }

    /// The days of a row.
    pub fn days(&self) -> usize {
        self.workplace.shifts[0].required.len()
    }

    /// The weekday if a row is a week, and else the day's number from 1.
    pub fn day_name(&self, day: usize) -> String {
        if self.days() == 7 { format!("{:.3}", Weekday::Mon.plus(day as isize)) } else { format!("day {}", day + 1) }
    }

    pub(super) fn symbols(&self) -> usize {
        self.workplace.shifts.len() + 1
    }

    pub(super) fn symbol(&self, id: &str) -> Result<Symbol> {
        Ok(self.ids.find(id)? as Symbol)
    }

    pub(super) fn id(&self, symbol: Symbol) -> &str {
        symbol.checked_sub(1).map_or(OFF_ID, |shift| &self.workplace.shifts[usize::from(shift)].id)
    }

    /// The fewest and most days in a row.
    pub(super) fn run(&self, symbol: Symbol) -> [u32; 2] {
        match symbol.checked_sub(1) {
            Some(shift) => self.workplace.shifts[usize::from(shift)].days_in_a_row.unwrap_or([1, u32::MAX]),
            None => self.workplace.free_days_in_a_row,
        }
    }

    /// Its rules on sequences.
    pub(super) fn rules(&self) -> Rules<'_> {
        let runs = (0..self.symbols() as Symbol).map(|symbol| self.run(symbol)).collect();
        Rules::new(runs, self.workplace.working_days_in_a_row, &self.forbidden)
    }

    pub(super) fn working(&self, day: usize) -> usize {
        self.workplace.shifts.iter().map(|shift| shift.required[day] as usize).sum()
    }

    /// How many have the symbol on a day. Nobody is off where the shifts need more than all.
    pub(super) fn required(&self, symbol: Symbol, day: usize) -> usize {
        match symbol.checked_sub(1) {
            Some(shift) => self.workplace.shifts[usize::from(shift)].required[day] as usize,
            None => self.employees().saturating_sub(self.working(day)),
        }
    }
}

fn block([fewest, most]: [u32; 2], limit: usize) -> Result<()> {
    if fewest > most {
        return Err(Error::new(
            format!("the fewest, {fewest}, are more than the most, {most}"),
            "write the fewest first",
        ));
    }
    at_most(fewest as usize, limits::BLOCK, "days in a row")?;
    at_most(most as usize, limit, "days in a row")
}

fn admit(shift: &Shift, days: usize, ids: &mut Names) -> Result<()> {
    if shift.id == OFF_ID || shift.id.contains(|c: char| c.is_whitespace() || ",;#\"{[/".contains(c)) {
        let remedy = "use one word that is not `-` and has none of , ; # \" { [ /";
        return Err(Error::new("this id cannot stand in a roster", remedy).within("id"));
    }
    ids.add(&shift.id).within("id")?;
    if shift.required.len() != days || days == 0 {
        let cause = format!("there are {} numbers where the first shift has {days}", shift.required.len());
        return Err(Error::new(cause, "give each shift one for each day of the week").within("required"));
    }
    at_most(days, limits::DAYS, "days of a row").within("required")?;
    let mut counts = shift.required.iter();
    counts.try_for_each(|&count| at_most(count as usize, limits::EMPLOYEES, "employees")).within("required")?;
    shift.days_in_a_row.map_or(Ok(()), |bounds| block(bounds, usize::MAX)).within("days_in_a_row")
}

fn sequence(days: &[String], ids: &Names) -> Result<Vec<Symbol>> {
    if !(2..=3).contains(&days.len()) {
        return Err(Error::new(format!("the sequence has {} days", days.len()), "give it two or three"));
    }
    days.iter().map(|id| Ok(ids.find(id)? as Symbol)).collect()
}
