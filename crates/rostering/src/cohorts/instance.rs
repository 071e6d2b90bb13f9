//! A validated workplace.

use std::collections::HashSet;

use metaheur_files::{Error, Locate, Names, Result, Warning, at_most, each};

use super::{Employee, Plan, Problem, Sector, Shift, limits};

/// A workplace that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    workplace: Problem,
    pub(super) rotation: Names,
    pub(super) sector_ids: Names,
    pub(super) employee_ids: Names,
    pub(super) shifts: Vec<Shifts>,
    /// Each employee's sectors, in order.
    pub(super) qualified: Vec<Vec<usize>>,
}

/// One sector's shifts, by their positions.
#[derive(Clone, Debug)]
pub(super) struct Shifts {
    pub(super) ids: Names,
    /// For each turn of the rotation: the main shift, and then its extras.
    pub(super) turns: Vec<Vec<usize>>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a workplace.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(workplace: Problem) -> Result<Self> {
        let Problem { rotation: mains, sectors, employees, .. } = &workplace;
        if mains.is_empty() {
            return Err(Error::new("there is no main shift", "list at least one").within("rotation"));
        }
        at_most(mains.len(), limits::ROTATION, "main shifts").within("rotation")?;
        at_most(sectors.len(), limits::SECTORS, "sectors").within("sectors")?;
        at_most(employees.len(), limits::EMPLOYEES, "employees").within("employees")?;
        at_most(employees.len() * sectors.len(), limits::SKILLS, "pairs of employee and sector").within("employees")?;
        let rotation = Names::of("main shift", "rotation", mains.iter().map(|id| &**id))?;
        let sector_ids = Names::of("sector", "sectors", sectors.iter().map(|sector| &*sector.id))?;
        let employee_ids = Names::of("employee", "employees", employees.iter().map(|employee| &*employee.id))?;
        let shifts = each("sectors", sectors, |sector| Shifts::new(sector, mains, &rotation))?;
        let qualified = each("employees", employees, |employee| qualifications(employee, &sector_ids, sectors.len()))?;
        let contracts: HashSet<_> = employees.iter().map(|it| (it.contract_hours, it.max_hours)).collect();
        let ways: usize = shifts.iter().flat_map(|shifts| &shifts.turns).map(|turn| 1 << (2 * (turn.len() - 1))).sum();
        at_most(contracts.len() * ways, limits::COMBINATIONS, "combinations of contract and shifts")
            .within("sectors")?;
        Ok(Self { workplace, rotation, sector_ids, employee_ids, shifts, qualified })
    }

    /// Says so if there is nothing to plan.
    pub fn warnings(&self) -> Vec<Warning> {
        let is_empty = self.problem().employees.is_empty();
        is_empty.then(|| Warning::nothing_to_plan("there is no employee")).into_iter().collect()
    }

    /// The workplace.
    pub fn problem(&self) -> &Problem {
        &self.workplace
    }

    /// The weeks of a plan: one for each main shift.
    pub fn weeks(&self) -> usize {
        self.workplace.rotation.len()
    }

    /// The same workplace, but with each employee of the plan held in the sector that it gives: the paper's
    /// Scenario I.
    ///
    /// # Errors
    /// If the plan names an unknown employee or sector, or a sector that the employee is not qualified for.
    pub fn with_sectors_of(&self, plan: &Plan) -> Result<Self> {
        let mut workplace = self.workplace.clone();
        each("assignments", &plan.assignments, |assignment| {
            let (employee, sector) = self.placed(&assignment.employee, &assignment.sector)?;
            workplace.employees[employee].sectors = Some(vec![workplace.sectors[sector].id.clone()]);
            Ok(())
        })?;
        Self::new(workplace)
    }

    /// The same workplace, but with no group larger than this.
    #[must_use]
    pub fn with_max_group_size(&self, size: u32) -> Self {
        let mut capped = self.clone();
        for sector in &mut capped.workplace.sectors {
            sector.max_group_size = Some(sector.max_group_size.map_or(size, |own| own.min(size)));
        }
        capped
    }

    /// The positions of an employee and of one of the employee's sectors.
    fn placed(&self, employee: &str, sector: &str) -> Result<(usize, usize)> {
        let found = (self.employee_ids.find(employee)?, self.sector_ids.find(sector)?);
        let unqualified =
            || Error::new(format!("{employee} is not qualified for {sector}"), "correct one of the files");
        self.qualified[found.0].binary_search(&found.1).map(|_| found).map_err(|_| unqualified())
    }

    /// A sector's main shift of one turn, and then its extras.
    pub(super) fn turn(&self, sector: usize, turn: usize) -> impl Iterator<Item = &Shift> + Clone {
        self.shifts[sector].turns[turn].iter().map(move |&shift| &self.workplace.sectors[sector].shifts[shift])
    }
}

impl Shifts {
    fn new(sector: &Sector, mains: &[String], rotation: &Names) -> Result<Self> {
        let ids = Names::of("shift", "shifts", sector.shifts.iter().map(|shift| &*shift.id))?;
        let turn_of = each("shifts", &sector.shifts, |shift| admit(shift, rotation))?;
        let turn = |(turn, id): (usize, &String)| {
            let mut shifts: Vec<_> = (0..turn_of.len()).filter(|&shift| turn_of[shift] == turn).collect();
            shifts.sort_by_key(|&shift| sector.shifts[shift].extra_to.is_some());
            if shifts.iter().filter(|&&shift| sector.shifts[shift].extra_to.is_none()).count() != 1 {
                let cause = format!("the main shift {id} is missing or stands twice");
                return Err(Error::new(
                    cause,
                    "list every shift of the rotation once, if need be with 0 required hours",
                ));
            }
            at_most(shifts.len() - 1, limits::EXTRAS, "extras of one main shift").map(|()| shifts)
        };
        Ok(Self { ids, turns: mains.iter().enumerate().map(turn).collect::<Result<_>>().within("shifts")? })
    }
}

/// The turn of the rotation in which the shift is worked.
fn admit(shift: &Shift, rotation: &Names) -> Result<usize> {
    shift.max_hours.up_to(limits::HOURS).within("max_hours")?;
    shift.required_hours.up_to(limits::REQUIRED_HOURS).within("required_hours")?;
    if shift.min_hours.up_to(limits::HOURS).within("min_hours")? > shift.max_hours {
        return Err(Error::new("it is more than max_hours", "lower it").within("min_hours"));
    }
    if ["meta", "$schema"].contains(&&*shift.id) {
        return Err(Error::new("readers skip a key of this name in a plan", "choose another").within("id"));
    }
    match (&shift.extra_to, rotation.get(&shift.id)) {
        (None, Some(turn)) => Ok(turn),
        (Some(main), None) => rotation.find(main).within("extra_to"),
        (Some(_), Some(_)) => Err(Error::new("a shift of the rotation is no extra", "remove it").within("extra_to")),
        (None, None) => {
            Err(Error::new(format!("{} is not in the rotation", shift.id), "add it there, or give it an extra_to"))
        }
    }
}

fn qualifications(employee: &Employee, sectors: &Names, count: usize) -> Result<Vec<usize>> {
    employee.contract_hours.up_to(limits::HOURS).within("contract_hours")?;
    employee.max_hours.map(|hours| hours.up_to(limits::HOURS)).transpose().within("max_hours")?;
    let Some(ids) = &employee.sectors else { return Ok((0..count).collect()) };
    let mut found = each("sectors", ids, |id| sectors.find(id))?;
    found.sort_unstable();
    found.dedup();
    Ok(found)
}
