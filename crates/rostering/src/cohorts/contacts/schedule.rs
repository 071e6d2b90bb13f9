//! Who works where and when, and the time that people spend together.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, Names, Result, at_most};

use super::graph::{Contacts, Graph, SectorContacts};
use crate::cohorts::{Plan, limits};

/// In thousandths of a minute, as all times here. Those who spend so long together are in contact.
pub(super) const HOUR: i64 = 60_000;

/// Any schedule. Unlike a [`Plan`], it may move people between sectors and give them hours of their own.
#[derive(Clone, Debug)]
pub struct Schedule {
    employees: Ids,
    sectors: Ids,
    shifts: Ids,
    /// By sector and week.
    stints: BTreeMap<(usize, usize), Vec<Stint>>,
}

/// One stretch of work. Only those of one shift can overlap; times of day all count as one shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Stint {
    shift: usize,
    employee: usize,
    from: i64,
    to: i64,
}

/// Ids that are numbered as they come up.
#[derive(Clone, Debug)]
struct Ids {
    names: Names,
    written: Vec<String>,
}

impl Ids {
    fn new(kind: &'static str) -> Self {
        Self { names: Names::new(kind), written: Vec::new() }
    }

    fn number(&mut self, id: &str) -> Result<usize> {
        if let Some(known) = self.names.get(id) {
            return Ok(known);
        }
        let number = self.names.add(id)?;
        self.written.push(id.to_owned());
        Ok(number)
    }
}

impl Schedule {
    pub(super) fn empty() -> Self {
        let [employees, sectors, shifts] = ["employee", "sector", "shift"].map(Ids::new);
        Self { employees, sectors, shifts, stints: BTreeMap::new() }
    }

    /// That of a plan. Two who are on one shift spend the shorter of their hours together.
    ///
    /// # Errors
    /// If an id is empty.
    pub fn of_plan(plan: &Plan) -> Result<Self> {
        let mut schedule = Self::empty();
        for assignment in &plan.assignments {
            for (week, number) in assignment.weeks.iter().zip(1..) {
                for (shift, hours) in &week.0 {
                    let place = [&*assignment.employee, &assignment.sector, shift];
                    schedule.add(place, number, [0, length(*hours)])?;
                }
            }
        }
        Ok(schedule)
    }

    pub(super) fn add(
        &mut self,
        [employee, sector, shift]: [&str; 3],
        week: usize,
        [from, to]: [i64; 2],
    ) -> Result<()> {
        if from < to {
            let stint =
                Stint { shift: self.shifts.number(shift)?, employee: self.employees.number(employee)?, from, to };
            self.stints.entry((self.sectors.number(sector)?, week)).or_default().push(stint);
        }
        Ok(())
    }

    /// The graph of each sector and week.
    ///
    /// # Errors
    /// If more pairs of stints overlap than [`limits::OVERLAPS`].
    pub fn contacts(&self) -> Result<Contacts> {
        let sector = |id: &String| SectorContacts { id: id.clone(), weeks: Vec::new() };
        let mut sectors: Vec<_> = self.sectors.written.iter().map(sector).collect();
        let mut overlaps = 0;
        for (&(sector, week), stints) in &self.stints {
            let mut present: Vec<_> = stints.iter().map(|stint| stint.employee).collect();
            present.sort_unstable();
            present.dedup();
            let together = time_together(merged(stints), &mut overlaps)?.into_iter().filter(|&(_, time)| time >= HOUR);
            let edges =
                together.map(|(pair, _)| pair.map(|employee| present.partition_point(|&it| it < employee))).collect();
            let employees = present.iter().map(|&employee| self.employees.written[employee].clone()).collect();
            sectors[sector].weeks.push(Graph { week, employees, edges });
        }
        Ok(Contacts { sectors })
    }
}

/// Hours as a time.
fn length(hours: Decimal) -> i64 {
    60 * hours.thousandths().clamp(0, 1000 * i64::from(limits::HOURS))
}

/// Without overlaps between one employee's, so that a row that stands twice counts once.
fn merged(stints: &[Stint]) -> Vec<Stint> {
    let mut stints = stints.to_vec();
    stints.sort_unstable();
    stints.dedup_by(|next, kept| {
        let joins = (next.shift, next.employee) == (kept.shift, kept.employee) && next.from <= kept.to;
        if joins {
            kept.to = kept.to.max(next.to);
        }
        joins
    });
    stints
}

/// By pair of employees. It adds to the count of `overlaps`.
fn time_together(mut stints: Vec<Stint>, overlaps: &mut usize) -> Result<BTreeMap<[usize; 2], i64>> {
    stints.sort_unstable_by_key(|stint| (stint.shift, stint.from));
    let met = |at: usize| {
        let later = &stints[at + 1..];
        &later[..later.partition_point(|other| (other.shift, other.from) < (stints[at].shift, stints[at].to))]
    };
    *overlaps += (0..stints.len()).map(|at| met(at).len()).sum::<usize>();
    at_most(*overlaps, limits::OVERLAPS, "pairs of rows that overlap")?;
    let mut together = BTreeMap::new();
    for (at, stint) in stints.iter().enumerate() {
        for other in met(at) {
            let pair = [stint.employee.min(other.employee), stint.employee.max(other.employee)];
            *together.entry(pair).or_default() += stint.to.min(other.to) - other.from;
        }
    }
    Ok(together)
}
