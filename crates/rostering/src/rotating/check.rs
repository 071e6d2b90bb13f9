//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

use std::collections::HashSet;

use metaheur::{Place, Violation};

use super::symbol::{OFF, Symbol};
use super::{Instance, Plan};

/// What a check finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Their rules are `demand`, `shift-block`, `off-block`, `work-block` and `sequence`. Their place is a day for the
    /// first, and else the cell where the block or sequence starts.
    pub violations: Vec<Violation>,
    /// The weekends of the cycle with Saturday and Sunday both off, if a row is whole weeks.
    pub free_weekends: Option<usize>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the number of violations, which is 0 for a valid roster.
    pub fn objective(&self) -> usize {
        self.violations.len()
    }
}

/// Names each rule that a roster breaks, and where. One for a workplace of another size breaks the rule `size` alone.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    if let Err(misfit) = plan.fits(instance) {
        return Report { violations: vec![Violation::new("size", misfit.cause())], free_weekends: None };
    }
    let cells = &plan.cells;
    let violations = [demand, blocks, sequences].iter().flat_map(|rule| rule(instance, cells)).collect();
    let free_weekends = || cells.chunks(7).filter(|week| week[5..] == [OFF, OFF]).count();
    Report { violations, free_weekends: instance.days().is_multiple_of(7).then(free_weekends) }
}

fn place(instance: &Instance, cell: usize) -> String {
    format!("{} of row {}", instance.day_name(cell % instance.days()), cell / instance.days() + 1)
}

fn demand(instance: &Instance, cells: &[Symbol]) -> Vec<Violation> {
    let mut found = Vec::new();
    for (shift, symbol) in instance.problem().shifts.iter().zip(1..) {
        for (day, &required) in shift.required.iter().enumerate() {
            let count = cells.chunks(instance.days()).filter(|row| row[day] == symbol).count();
            if count != required as usize {
                let text = format!("{} has {count} on {}, and needs {required}", shift.id, instance.day_name(day));
                found.push(Violation::new("demand", text).at(Place::Column(day)));
            }
        }
    }
    found
}

/// The first cell and the length of each run round the cycle. A run that never ends has no length.
fn runs<T: PartialEq>(cells: &[T]) -> Vec<(usize, Option<usize>)> {
    let size = cells.len();
    let starts: Vec<_> = (0..size).filter(|&at| cells[at] != cells[(at + size - 1) % size]).collect();
    let Some(&first) = starts.first() else { return vec![(0, None)] };
    let ends = starts[1..].iter().copied().chain([first + size]);
    starts.iter().zip(ends).map(|(&start, end)| (start, Some(end - start))).collect()
}

fn blocks(instance: &Instance, cells: &[Symbol]) -> Vec<Violation> {
    let workplace = instance.problem();
    let judge = |rule, what: &str, (at, length): (usize, Option<usize>), [fewest, most]: [u32; 2]| {
        let allowed = format!("where {fewest} to {most} are allowed");
        let text = match length {
            Some(length) if (fewest as usize..=most as usize).contains(&length) => return None,
            Some(length) => format!("{what}: {length} in a row from {}, {allowed}", place(instance, at)),
            None => format!("{what}: they never end, {allowed}"),
        };
        Some(Violation::new(rule, text).at(Place::Cell(at / instance.days(), at % instance.days())))
    };
    let alike = runs(cells).into_iter().filter_map(|run| match usize::from(cells[run.0]).checked_sub(1) {
        Some(shift) => {
            let shift = &workplace.shifts[shift];
            judge("shift-block", &format!("days of {}", shift.id), run, shift.days_in_a_row?)
        }
        None => judge("off-block", "days off", run, workplace.free_days_in_a_row),
    });
    let works: Vec<_> = cells.iter().map(|&cell| cell != OFF).collect();
    let work = runs(&works).into_iter().filter(|run| works[run.0]);
    alike
        .chain(work.filter_map(|run| judge("work-block", "working days", run, workplace.working_days_in_a_row)))
        .collect()
}

fn sequences(instance: &Instance, cells: &[Symbol]) -> Vec<Violation> {
    let forbidden: HashSet<_> = instance.forbidden.iter().map(Vec::as_slice).collect();
    let wrapped: Vec<_> = cells.iter().cycle().take(cells.len() + 2).copied().collect();
    let windows = (0..cells.len()).flat_map(|at| [(at, &wrapped[at..at + 2]), (at, &wrapped[at..at + 3])]);
    let name = |(at, window): (usize, &[Symbol])| {
        let ids: Vec<_> = window.iter().map(|&symbol| instance.id(symbol)).collect();
        Violation::new(
            "sequence",
            format!("the forbidden sequence {} starts on {}", ids.join(" "), place(instance, at)),
        )
        .at(Place::Cell(at / instance.days(), at % instance.days()))
    };
    windows.filter(|(_, window)| forbidden.contains(window)).map(name).collect()
}
