//! A validated problem.

use metaheur_files::{Decimal, Error, Locate, Minutes, Names, Result, Weekday, at_most, each, within};

use crate::layout::Layout;
use crate::{Building, Employee, Location, Problem, Task, limits};

/// The patterns of each frequency, as bits from Monday.
const USUAL: [&[u8]; 7] = [&[1, 2, 4, 8, 16], &[0b01001, 0b10010], &[0b10101], &[0b11011], &[31], &[63], &[127]];

/// A problem that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    problem: Problem,
    pub(crate) layout: Layout,
    pub(crate) location_ids: Names,
    pub(crate) employee_ids: Names,
    /// By location: its building, and its patterns as bits from Monday.
    pub(crate) buildings: Vec<usize>,
    pub(crate) patterns: Vec<Vec<u8>>,
    /// By building.
    pub(crate) bases: Vec<usize>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(problem: Problem) -> Result<Self> {
        admit_numbers(&problem)?;
        let building_ids = Names::of("building", "buildings", problem.buildings.iter().map(|it| &*it.id))?;
        let location_ids = Names::of("location", "locations", problem.locations.iter().map(|it| &*it.id))?;
        let employee_ids = Names::of("employee", "employees", problem.employees.iter().map(|it| &*it.id))?;
        let buildings = each("locations", &problem.locations, |location| match &location.building {
            Some(id) => building_ids.find(id).within("building"),
            None if problem.buildings.len() == 1 => Ok(0),
            None => Err(Error::new("it names no building", "give one, as there is not just one")),
        })?;
        let mut common = each("patterns", &problem.patterns, |days| {
            set_of(days).ok_or_else(|| Error::new("a pattern needs one or more different days", "correct the days"))
        })?;
        common.sort_unstable();
        common.dedup();
        let patterns = each("locations", &problem.locations, |location| {
            admit_location(location).and_then(|()| patterns(location, &common))
        })?;
        let base = |it: &Building| match location_ids.find(&it.base)? {
            base if problem.buildings[buildings[base]].id == it.id => Ok(base),
            _ => Err(Error::new(format!("{} is in another building", it.base), "choose one in this building")),
        };
        let bases = each("buildings", &problem.buildings, |building| base(building).within("base"))?;
        let layout = Layout::new(&problem, &location_ids, &buildings, &bases)?;
        Ok(Self { problem, layout, location_ids, employee_ids, buildings, patterns, bases })
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The visits in one week of a valid plan.
    pub fn visits(&self) -> usize {
        let rooms = self.problem.locations.iter().zip(&self.patterns);
        rooms.map(|(room, patterns)| room.tasks.len() * patterns[0].count_ones() as usize).sum()
    }

    pub(crate) fn duration(&self, task: &Task, day: Weekday) -> Decimal {
        Decimal::ratio(task.duration.millionths_times(self.problem.duration_factors.on(day)), 1000)
    }

    /// The position of a task among its location's.
    pub(crate) fn task(&self, location: usize, id: &str) -> Option<usize> {
        let tasks = &self.problem.locations[location].tasks;
        tasks.iter().position(|it| it.id == id).or_else(|| tasks.iter().position(|it| it.id.eq_ignore_ascii_case(id)))
    }
}

fn positive(number: Decimal, limit: i32) -> Result<()> {
    match number.up_to(limit)?.is_zero() {
        true => Err(Error::new("it is 0", "write a number from 0.001")),
        false => Ok(()),
    }
}

fn amount(number: Option<Decimal>, key: &str) -> Result<()> {
    number.map_or(Ok(()), |number| number.up_to(limits::NUMBER).map(drop).within(key))
}

fn admit_numbers(problem: &Problem) -> Result<()> {
    at_most(problem.buildings.len(), limits::BUILDINGS, "buildings").within("buildings")?;
    at_most(problem.locations.len(), limits::LOCATIONS, "locations").within("locations")?;
    at_most(problem.locations.iter().map(|it| it.tasks.len()).sum(), limits::TASKS, "tasks").within("locations")?;
    at_most(problem.employees.len(), limits::EMPLOYEES, "employees").within("employees")?;
    within(problem.weeks, 1..=limits::WEEKS).within("weeks")?;
    positive(problem.travel.speed, limits::LENGTH).within("travel.speed")?;
    for day in Weekday::ALL {
        positive(problem.duration_factors.on(day), limits::FACTOR)
            .within(format!("duration_factors.{day:.3}").to_lowercase())?;
    }
    amount(problem.max_route_duration, "max_route_duration")?;
    amount(problem.max_wait, "max_wait")?;
    amount(Some(problem.hourly_cost), "hourly_cost")?;
    each("buildings", &problem.buildings, |building| {
        Minutes::interval(building.hours, limits::CLOSING).within("hours")?;
        amount(Some(building.elevator_time), "elevator_time")
    })?;
    each("employees", &problem.employees, |employee| admit_employee(employee, problem.weeks)).map(drop)
}

fn admit_employee(employee: &Employee, weeks: usize) -> Result<()> {
    amount(employee.max_daily_time, "max_daily_time")?;
    amount(employee.max_weekly_time, "max_weekly_time")?;
    amount(employee.hourly_cost, "hourly_cost")?;
    employee.min_rest.up_to(limits::REST).within("min_rest")?;
    within(employee.max_weekly_days.unwrap_or(7), 0..=7).within("max_weekly_days")?;
    within(employee.max_consecutive_days.unwrap_or(1), 1..=limits::NUMBER as usize).within("max_consecutive_days")?;
    at_most(employee.absences.len() + employee.days_off.len(), 14 * limits::WEEKS, "absences and days off")?;
    each("absences", &employee.absences, |&day| within(day, 1..=7 * weeks)).map(drop)
}

fn admit_location(location: &Location) -> Result<()> {
    for (key, coordinate) in [("x", location.x), ("y", location.y)] {
        coordinate.max(Decimal::ZERO - coordinate).up_to(limits::LENGTH).within(key)?;
    }
    at_most(location.tasks.len(), limits::TASKS_EACH, "tasks of one location").within("tasks")?;
    Names::of("task", "tasks", location.tasks.iter().map(|task| &*task.id))?;
    each("tasks", &location.tasks, |task| {
        task.window.map(|window| Minutes::interval(window, limits::NUMBER)).transpose().within("window")?;
        positive(task.duration, limits::NUMBER).within("duration")
    })
    .map(drop)
}

/// As bits from Monday, unless there is none or one stands twice.
fn set_of(days: &[Weekday]) -> Option<u8> {
    let set = days.iter().fold(0u8, |set, &day| set | 1 << day as u8);
    Some(set).filter(|set| *set > 0 && set.count_ones() as usize == days.len())
}

/// A room's own, or else the problem's `common` ones of its frequency, or else the usual ones.
fn patterns(location: &Location, common: &[u8]) -> Result<Vec<u8>> {
    let frequency = within(location.frequency.unwrap_or(7), 1..=7).within("frequency")?;
    let Some(given) = &location.patterns else {
        let common: Vec<_> = common.iter().copied().filter(|set| set.count_ones() as usize == frequency).collect();
        return Ok(if common.is_empty() { USUAL[frequency - 1].to_vec() } else { common });
    };
    let size = location.frequency.or(given.first().map(Vec::len)).unwrap_or(1).max(1);
    let misfit = || {
        Error::new(
            format!("each of one or more patterns needs {size} different days"),
            "correct the days, or the frequency",
        )
    };
    let mut sets = each("patterns", given, |days| set_of(days).filter(|_| days.len() == size).ok_or_else(misfit))?;
    sets.sort_unstable();
    sets.dedup();
    if sets.is_empty() { Err(misfit().within("patterns")) } else { Ok(sets) }
}
