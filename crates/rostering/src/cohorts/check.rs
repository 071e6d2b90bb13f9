//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

use metaheur::{Place, Violation};
use metaheur_files::{Decimal, Names};

use super::{Assignment, Employee, Instance, Plan, Report, SectorReport, Week};

/// Names each rule that a plan breaks, and works out its deviation and risk.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let (workplace, weeks) = (instance.problem(), instance.weeks());
    let empty = SectorReport { weekly_deviation: vec![Decimal::ZERO; weeks], group_sizes: vec![0; weeks] };
    let mut checker = Checker {
        instance,
        place: Place::Whole,
        report: Report { violations: Vec::new(), sectors: vec![empty; workplace.sectors.len()] },
        assignments: vec![0; workplace.employees.len()],
        covered: workplace.sectors.iter().map(|it| vec![vec![Decimal::ZERO; weeks]; it.shifts.len()]).collect(),
    };
    for (index, assignment) in plan.assignments.iter().enumerate() {
        checker.assignment(index, assignment);
    }
    checker.staff();
    (0..workplace.sectors.len()).for_each(|sector| checker.sector(sector));
    let objective = (checker.report.deviation().thousandths(), plan.objective.map(Decimal::thousandths));
    checker.report.violations.extend(Violation::of_claims((&workplace.name, plan.instance.as_deref()), objective));
    checker.report
}

struct Checker<'a> {
    instance: &'a Instance,
    /// Where it is looking.
    place: Place,
    report: Report,
    /// For each employee.
    assignments: Vec<usize>,
    /// By sector, shift and week.
    covered: Vec<Vec<Vec<Decimal>>>,
}

impl Checker<'_> {
    fn breaks(&mut self, rule: &'static str, text: String) {
        self.report.violations.push(Violation::new(rule, text).at(self.place.clone()));
    }

    fn find(&mut self, names: &Names, id: &str, rule: &'static str) -> Option<usize> {
        names.find(id).map_err(|error| self.breaks(rule, error.to_string())).ok()
    }

    fn assignment(&mut self, index: usize, assignment: &Assignment) {
        self.place = Place::Row(index);
        let instance = self.instance;
        let employee = self.find(&instance.employee_ids, &assignment.employee, "unknown-employee");
        let sector = self.find(&instance.sector_ids, &assignment.sector, "unknown-sector");
        let first = self.find(&instance.rotation, &assignment.first_shift, "unknown-shift");
        employee.into_iter().for_each(|employee| self.assignments[employee] += 1);
        let (id, weeks) = (&assignment.employee, instance.weeks());
        if assignment.weeks.len() != weeks {
            return self.breaks("week-count", format!("{id} has {} weeks, and needs {weeks}", assignment.weeks.len()));
        }
        let (Some(employee), Some(sector), Some(first)) = (employee, sector, first) else { return };
        if !instance.qualified[employee].contains(&sector) {
            self.breaks("unqualified", format!("{id} is not qualified for {}", assignment.sector));
        }
        self.report.sectors[sector].group_sizes[first] += 1;
        for (week, hours) in assignment.weeks.iter().enumerate() {
            self.place = Place::Cell(index, week);
            self.week(&instance.problem().employees[employee], sector, (week, (first + week) % weeks), hours);
        }
    }

    fn week(&mut self, employee: &Employee, sector: usize, (week, turn): (usize, usize), hours: &Week) {
        let (shifts, open) = (&self.instance.shifts[sector], &self.instance.shifts[sector].turns[turn]);
        let (place, id, number) = (&self.instance.problem().sectors[sector], &employee.id, week + 1);
        let mut worked = std::collections::BTreeMap::from([(open[0], Decimal::ZERO)]);
        for (shift, hours) in &hours.0 {
            if let Some(shift) = self.find(&shifts.ids, shift, "unknown-shift") {
                *worked.entry(shift).or_default() += *hours;
            }
        }
        for (index, hours) in worked.into_iter().filter(|&(shift, hours)| shift == open[0] || hours != Decimal::ZERO) {
            let shift = &place.shifts[index];
            let what = || format!("{id} works {hours} h on {} in week {number}", shift.id);
            if hours < Decimal::ZERO {
                self.breaks("negative-hours", what());
            } else if !open.contains(&index) {
                self.breaks("wrong-shift", format!("{}, when the group is on {}", what(), place.shifts[open[0]].id));
            } else {
                self.covered[sector][index][week] += hours;
                if hours < shift.min_hours || hours > shift.max_hours {
                    let text = format!("{}, where {} to {} are allowed", what(), shift.min_hours, shift.max_hours);
                    self.breaks("shift-hours", text);
                }
            }
        }
        let (total, contract) = (hours.total(), employee.contract_hours);
        if let Some(most) = employee.max_hours.filter(|&most| total > most) {
            self.breaks("employee-hours", format!("{id} works {total} h in week {number}, and may work {most}"));
        }
        self.report.sectors[sector].weekly_deviation[week] += total.max(contract) - total.min(contract);
    }

    fn staff(&mut self) {
        for (index, employee) in self.instance.problem().employees.iter().enumerate() {
            self.place = Place::named(&employee.id);
            match self.assignments[index] {
                0 => self.breaks("missing-employee", format!("{} has no assignment", employee.id)),
                1 => {}
                count => self.breaks("repeated-employee", format!("{} has {count} assignments", employee.id)),
            }
        }
    }

    fn sector(&mut self, index: usize) {
        let workplace = self.instance.problem();
        let (sector, id) = (&workplace.sectors[index], &workplace.sectors[index].id);
        self.place = Place::named(id);
        for (first, size) in workplace.rotation.iter().zip(self.report.sectors[index].group_sizes.clone()) {
            if let Some(most) = sector.max_group_size.filter(|&most| size > most as usize) {
                self.breaks("group-size", format!("{size} start on {first} in {id}, where a group may have {most}"));
            }
        }
        for (shift, weeks) in sector.shifts.iter().zip(self.covered[index].clone()) {
            for (hours, week) in weeks.into_iter().zip(1..).filter(|&(hours, _)| hours < shift.required_hours) {
                let text =
                    format!("{} in {id} has {hours} h in week {week}, and needs {}", shift.id, shift.required_hours);
                self.breaks("uncovered", text);
            }
        }
    }
}
