//! The shifts that lack a nurse, and why each colleague cannot take them.

use std::fmt::{self, Display};

use metaheur_files::Warning;

use super::check::{Place, Staff};
use super::demands::Demand;
use super::replace::replacements;
use super::terms::{has, symbols_of};
use super::{Breach, Instance, Plan, Replacement, Weight};

/// A shift that lacks a nurse. It prints as a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OpenShift {
    /// When.
    pub day: usize,
    /// The shift, or another [duty](Instance::duties).
    pub duty: usize,
    /// Whether the gap makes the roster invalid.
    pub is_hard: bool,
    /// The absent nurses who would have worked it.
    pub missed_by: Vec<usize>,
    /// Each other nurse who would count for it, and what keeps her from taking it with nothing else changed.
    pub obstacles: Vec<(usize, Obstacle)>,
    /// Its position among the ward's.
    demand: usize,
    text: String,
}

/// What keeps a nurse from taking a shift.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// She is absent.
    Absent,
    /// She is on leave.
    OnLeave,
    /// Her day is pinned or frozen.
    Fixed,
    /// She works this shift, which cannot spare her.
    Needed(usize),
    /// She would break this hard rule.
    Breaks(Breach),
    /// Nothing: she could take it.
    None,
}

impl Display for OpenShift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl OpenShift {
    /// `None` if the demand at this position lacks nobody. No obstacles are filled in.
    pub(super) fn new(instance: &Instance, plan: &Plan, day: usize, position: usize) -> Option<Self> {
        let demand = &instance.demands.all[position];
        let counted = || counted(instance, demand);
        let count = counted().filter(|&nurse| has(demand.symbols, plan.row(nurse)[day])).count() as u32;
        let misses =
            |nurse: &usize| plan.absences.get(&(*nurse, day)).is_some_and(|&missed| has(demand.symbols, missed));
        let missed_by: Vec<_> = (count < demand.enough()).then(|| counted().filter(misses).collect())?;
        let is_hard = demand.weight == Weight::Hard && count < demand.least;
        let first = symbols_of(demand.symbols).next().and_then(|symbol| usize::from(symbol).checked_sub(1));
        let duty = missed_by.first().and_then(|&nurse| plan.missed(nurse, day)).or(first)?;
        let (bound, number) = if is_hard { ("needs", demand.least) } else { ("should have", demand.enough()) };
        let shift = Place(instance, demand);
        let date = instance.date(day);
        let staff = Staff(instance, demand, count);
        let text = format!("shift {shift} on {} {date} is open: it has {staff}, and {bound} {number}", date.weekday());
        Some(Self { day, duty, is_hard, missed_by, obstacles: Vec::new(), demand: position, text })
    }

    /// `is_fixed` tells the nurses whose cell on that day may not change. The instance must mind the plan's absences.
    pub(super) fn explained(self, instance: &Instance, plan: &Plan, is_fixed: impl Fn(usize) -> bool) -> Self {
        let demand = &instance.demands.all[self.demand];
        let choices = replacements(instance, plan, None, self.day, self.duty);
        let obstacle = |nurse: usize| match &instance.members[nurse] {
            member if member.is_absent(self.day) => Obstacle::Absent,
            member if member.is_on_leave(self.day) => Obstacle::OnLeave,
            _ if is_fixed(nurse) => Obstacle::Fixed,
            _ => choices.iter().find(|choice| choice.nurse == nurse).map_or(Obstacle::None, obstacle_to),
        };
        let others = counted(instance, demand).filter(|&nurse| !has(demand.symbols, plan.row(nurse)[self.day]));
        Self { obstacles: others.map(|nurse| (nurse, obstacle(nurse))).collect(), ..self }
    }

    /// The skill that it lacks, if it is about one.
    pub fn skill<'a>(&self, instance: &'a Instance) -> Option<&'a str> {
        let cover = instance.problem().cover.get(instance.demands.all.get(self.demand)?.line?)?;
        cover.skill.as_deref().or(cover.role.as_deref())
    }
}

/// The nurses who have what a demand asks for.
fn counted(instance: &Instance, demand: &Demand) -> impl Iterator<Item = usize> {
    let can_fill = move |nurse| symbols_of(demand.symbols).any(|symbol| instance.can_fill(nurse, symbol));
    (0..instance.nurses()).filter(move |&nurse| demand.counts(instance.members[nurse].skills) && can_fill(nurse))
}

fn obstacle_to(choice: &Replacement) -> Obstacle {
    let leaves_gap =
        choice.breaks.iter().any(|it| it.shift.is_some() && it.shift == choice.leaves && it.rule != "over_cover");
    match (choice.leaves.filter(|_| leaves_gap), choice.breaks.iter().find(|breach| breach.is_hard())) {
        (Some(shift), _) => Obstacle::Needed(shift),
        (_, Some(breach)) => Obstacle::Breaks(breach.clone()),
        _ => Obstacle::None,
    }
}

impl Plan {
    /// The shifts that an [absence](Self::set_absent) has left below the wanted number, and any others that are below a hard least.
    /// Their obstacles are left out: [`Planner::repair`](super::Planner::repair) gives them.
    pub fn open_shifts(&self, instance: &Instance) -> Vec<OpenShift> {
        let days = 0..self.fits(instance).map_or(0, |()| instance.days());
        let demands = days.flat_map(|day| instance.demands.of_day(day).map(move |demand| (day, demand)));
        let short = demands.filter_map(|(day, demand)| OpenShift::new(instance, self, day, demand));
        short.filter(|open| open.is_hard || !open.missed_by.is_empty()).collect()
    }

    /// Says which absences have left a shift open, and which its file marks without having taken the shift away.
    pub fn warnings(&self, instance: &Instance) -> Vec<Warning> {
        if self.absences.is_empty() && self.unheeded.0.is_empty() || self.fits(instance).is_err() {
            return Vec::new();
        }
        let id = |nurse: usize| &*instance.problem().nurses[nurse].id;
        let remedy = "find a colleague with `nurse repair`";
        let open = self.open_shifts(instance).into_iter().filter(|open| !open.missed_by.is_empty()).map(|open| {
            let absent: Vec<_> = open.missed_by.iter().map(|&nurse| id(nurse)).collect();
            Warning::new(format!("{open} (absent: {})", absent.join(", ")), remedy)
        });
        let unheeded = self.unheeded.0.iter().filter_map(|&(nurse, day)| {
            let shift = &instance.duties()[self.duty(nurse, day)?].id;
            let cause = format!(
                "nurse {} is marked as absent on {}, but still has shift {shift}",
                id(nurse),
                instance.date(day)
            );
            Some(Warning::new(cause, remedy))
        });
        open.chain(unheeded).collect()
    }
}
