//! Changing a roster as little as possible.

mod reoptimize;
mod repair;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use metaheur_files::{Error, Result};

pub use self::reoptimize::Reoptimized;
pub use self::repair::{Repair, Repairs};
use super::increments::Goal;
use super::replace::{Replacement, replacements};
use super::search::{Compiled, DISTANCE, Model, PREFERENCE, at_level};
use super::terms::{OFF, meant_by, symbol};
use super::{Instance, Method, Options, Plan, Wishes};

/// A ward and its present roster, compiled once for any number of edits.
///
/// ```
/// use metaheur::Budget;
/// use metaheur_rostering::nurse::{Generator, Options, Planner, Wishes, solve};
///
/// let instance = Generator::new().generate(1)?;
/// let options = Options::new().budget(Budget::new().iterations(100));
/// let roster = solve(&instance, &options.clone().ranked(true))?.plan.ok_or("no roster")?;
///
/// let mut planner = Planner::new(instance, roster)?;
/// let answer = planner.reoptimize(&Wishes::new().absent(3, 9..=11).freeze_until(7), &options)?;
/// assert!(answer.changes.iter().all(|change| change.day > 7));
/// planner.set_plan(answer.solved.plan.ok_or("no roster")?)?;
/// assert_eq!(planner.plan().shift(3, 10), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Planner {
    instance: Instance,
    /// Those of the ward without absences.
    rules: OnceLock<Arc<Compiled>>,
    plan: Plan,
}

impl Planner {
    /// Takes a ward and its roster.
    ///
    /// # Errors
    /// As [`set_plan`](Self::set_plan).
    pub fn new(instance: Instance, plan: Plan) -> Result<Self> {
        let mut planner = Self { rules: OnceLock::new(), plan: Plan::new(&instance), instance };
        planner.set_plan(plan)?;
        Ok(planner)
    }

    /// The ward.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The present roster.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Makes this the present roster. It need not be valid.
    ///
    /// # Errors
    /// If it is for a ward of another size, or gives a nurse two shifts on one day.
    pub fn set_plan(&mut self, plan: Plan) -> Result<()> {
        plan.fits(&self.instance)?;
        if let Some(&(nurse, day, _)) = plan.doubles.first() {
            return Err(Error::new(format!("{} has more than one shift", self.cell(nurse, day)), "keep one of them"));
        }
        self.plan = plan;
        Ok(())
    }

    /// Who could take a nurse's shift on one day with nothing else changed: every colleague who is neither away
    /// nor on that shift, by the hard rules that it would break and then by its cost. If the nurse is
    /// [absent](Plan::set_absent), it is the shift that she misses.
    ///
    /// # Errors
    /// If the nurse has no shift on that day.
    pub fn replacements(&self, nurse: usize, day: usize) -> Result<Vec<Replacement>> {
        self.instance.has_cell(nurse, day, None)?;
        match (self.plan.duty(nurse, day), self.plan.missed(nurse, day)) {
            (Some(duty), _) => Ok(replacements(&self.minded(), &self.plan, Some(nurse), day, duty)),
            (_, Some(duty)) => self.reinforcements(day, duty),
            _ => Err(Error::new(
                format!("{} has no shift", self.cell(nurse, day)),
                "name a day on which the nurse works",
            )),
        }
    }

    /// Who could be added to a shift or another [duty](Instance::duties), in the order of [`replacements`](Self::replacements).
    ///
    /// # Errors
    /// If the ward has no such day or duty.
    pub fn reinforcements(&self, day: usize, duty: usize) -> Result<Vec<Replacement>> {
        if day >= self.instance.days() || duty >= self.instance.duties().len() {
            return Err(Error::new(format!("the ward has no day {day} or duty {duty}"), "count each from 0"));
        }
        Ok(replacements(&self.minded(), &self.plan, None, day, duty))
    }

    /// The ward with the present roster's absences.
    fn minded(&self) -> Cow<'_, Instance> {
        self.instance.minding(&self.plan.absences)
    }

    /// `instance` is the ward with some absences.
    fn model<'a>(&self, instance: &'a Instance, goal: Goal, wishes: &Wishes) -> Result<Model<'a>> {
        wishes.validate(instance)?;
        let plan = &self.plan;
        let compile = || Arc::new(Compiled::new(instance, goal));
        let is_usual = goal == Goal::Ranks && instance.absences().is_empty();
        let rules = if is_usual { Arc::clone(self.rules.get_or_init(compile)) } else { compile() };
        let mut model = Model::with_rules(instance, rules).starting_from(plan);
        for (nurse, day) in cells(instance, 0..instance.days()).filter(|_| !wishes.ignores_distance) {
            model.charge(nurse, day, !(1 << plan.row(nurse)[day]), at_level(DISTANCE, 1));
        }
        for wish in &wishes.preferences {
            let granting = meant_by(symbol(wish.shift), &instance.duties);
            model.charge(wish.nurse, wish.day, !granting, at_level(PREFERENCE, 1));
        }
        let frozen = cells(instance, 0..wishes.first_free_day());
        frozen.chain(wishes.pins()).for_each(|(nurse, day)| model.fix(nurse, day, plan.row(nurse)[day]));
        for (nurse, day) in wishes.absences() {
            if model.fixed(nurse, day).is_some_and(|kept| kept != OFF) {
                return Err(Error::new(
                    format!("{} is absent, but the shift is pinned or frozen", self.cell(nurse, day)),
                    "drop one of the two",
                ));
            }
            model.fix(nurse, day, OFF);
        }
        model.troubles = wishes.preferences.iter().map(|wish| wish.day).collect();
        model.troubles.extend(wishes.absences.iter().flat_map(|(_, days)| days.clone()));
        if let Some(most) = wishes.max_changes {
            let forced = self.forced_changes(&model);
            if forced > most {
                return Err(Error::new(
                    format!("the absences alone change {forced} cells, and only {most} may change"),
                    "allow more changes",
                ));
            }
            model.limit_changes(plan.cells(), most);
        }
        Ok(model)
    }

    fn forced_changes(&self, model: &Model) -> usize {
        self.plan.changes_to(&Plan::from_cells(model.instance, model.corrected(self.plan.cells()))).len()
    }

    fn cell(&self, nurse: usize, day: usize) -> String {
        format!("on {}, nurse {}", self.instance.date(day), self.instance.problem().nurses[nurse].id)
    }
}

/// Refuses the options that make no sense for changing a roster.
fn admit(options: &Options) -> Result<()> {
    options.admit_parameters()?;
    options.admit_published(super::published::method())?;
    if options.initial.is_some() {
        return Err(Error::new("a reoptimisation starts from the planner's roster", "give it no initial one"));
    }
    if options.method == Method::Exact {
        return Err(Error::new("a reoptimisation has no exact method", "use the tuned one"));
    }
    Ok(())
}

/// Every nurse on each of the days.
fn cells(instance: &Instance, days: std::ops::Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    days.flat_map(|day| (0..instance.nurses()).map(move |nurse| (nurse, day)))
}
