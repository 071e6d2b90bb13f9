//! Changing a roster as little as possible.

use std::sync::Arc;
use std::time::Duration;

use metaheur::Context;
use metaheur_files::{Error, Result};

use super::refusal::{Refusal, explain};
use super::replace::{Replacement, replacements};
use super::search::{Compiled, DISTANCE, Model, PREFERENCE, Roster, at_level, tuned};
use super::terms::{OFF, meant_by, symbol};
use super::{Instance, Options, Plan, Solved, Wishes, solve};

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
    rules: Arc<Compiled>,
    plan: Plan,
}

/// The answer to some [`Wishes`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reoptimized {
    /// The new roster.
    pub solved: Solved,
    /// The cells that differ from the old one.
    pub changes: Vec<Change>,
    /// The preferences that were not granted, each with what stands in its way.
    pub refusals: Vec<Refusal>,
}

/// A cell that changed. `None` is a day off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// Whose.
    pub nurse: usize,
    /// When.
    pub day: usize,
    /// The old shift.
    pub from: Option<usize>,
    /// The new shift.
    pub to: Option<usize>,
    /// The old and the new [duty](Instance::duties). They differ also where only a role or a second shift changes.
    pub duties: [Option<usize>; 2],
}

impl Planner {
    /// Compiles the ward.
    ///
    /// # Errors
    /// As [`set_plan`](Self::set_plan).
    pub fn new(instance: Instance, plan: Plan) -> Result<Self> {
        let mut planner =
            Self { rules: Arc::new(Compiled::new(&instance, true)), plan: Plan::new(&instance), instance };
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

    /// Finds a new roster, and keeps the present one. It minimises, in this order: broken hard rules, regulations,
    /// preferences not granted, comfort, and changed cells. Unless the budget has a limit, it takes 2 s.
    ///
    /// # Errors
    /// If a wish names what the ward lacks, an absence falls on a pinned or frozen shift, or the absences alone
    /// change more cells than are allowed. Also if the options have an initial roster: the start is the present one.
    pub fn reoptimize(&self, wishes: &Wishes, options: &Options) -> Result<Reoptimized> {
        options.admit_parameters()?;
        options.admit_published(super::published::method())?;
        if options.initial.is_some() {
            return Err(Error::new("a reoptimisation starts from the planner's roster", "give it no initial one"));
        }
        if options.method == super::Method::Exact {
            return Err(Error::new("a reoptimisation has no exact method", "use the tuned one"));
        }
        let settings = options.settings.started(Duration::from_secs(2));
        let model = self.model(wishes)?;
        options.admit_changes(|| tuned::sample(&model))?;
        let start = |cx: &mut Context| {
            let mut roster = Roster::from_cells(&model, self.plan.cells());
            let emptied: std::collections::BTreeSet<_> =
                self.changes(&roster.plan()).iter().map(|change| change.day).collect();
            roster.refill(emptied, cx);
            roster
        };
        let mut outcome = solve::search(&self.instance, options, settings, start);
        let refusals = explain(&mut outcome, wishes, options.method);
        let solved = solve::conclude(&model, &outcome)?;
        Ok(Reoptimized { changes: self.changes(&outcome.best.plan()), solved, refusals })
    }

    /// Who could take a nurse's shift on one day with nothing else changed: every colleague who is neither on leave
    /// nor on that shift, by the hard rules that it would break and then by its cost.
    ///
    /// # Errors
    /// If the nurse has no shift on that day.
    pub fn replacements(&self, nurse: usize, day: usize) -> Result<Vec<Replacement>> {
        self.instance.has_cell(nurse, day, None)?;
        if self.plan.shift(nurse, day).is_none() {
            return Err(Error::new(
                format!("{} has no shift", self.cell(nurse, day)),
                "name a day on which the nurse works",
            ));
        }
        Ok(replacements(&self.instance, &self.plan, nurse, day))
    }

    fn model(&self, wishes: &Wishes) -> Result<Model<'_>> {
        wishes.validate(&self.instance)?;
        let (instance, plan) = (&self.instance, &self.plan);
        let mut model = Model::with_rules(instance, Arc::clone(&self.rules)).starting_from(plan);
        for (nurse, day) in cells(instance, 0..instance.days()).filter(|_| !wishes.ignores_distance) {
            model.charge(nurse, day, !(1 << plan.row(nurse)[day]), at_level(DISTANCE, 1));
        }
        for wish in &wishes.preferences {
            model.charge(
                wish.nurse,
                wish.day,
                !meant_by(symbol(wish.shift), &instance.duties),
                at_level(PREFERENCE, 1),
            );
        }
        let frozen = cells(instance, 0..wishes.frozen_until.map_or(0, |day| day + 1));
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
            let forced = self.changes(&Plan::from_cells(instance, model.corrected(plan.cells()))).len();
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

    fn changes(&self, new: &Plan) -> Vec<Change> {
        let change = |(nurse, day)| Change {
            nurse,
            day,
            from: self.plan.shift(nurse, day),
            to: new.shift(nurse, day),
            duties: [self.plan.duty(nurse, day), new.duty(nurse, day)],
        };
        cells(&self.instance, 0..self.instance.days())
            .map(change)
            .filter(|change| change.duties[0] != change.duties[1])
            .collect()
    }

    fn cell(&self, nurse: usize, day: usize) -> String {
        format!("on {}, nurse {}", self.instance.date(day), self.instance.problem().nurses[nurse].id)
    }
}

/// Every nurse on each of the days.
fn cells(instance: &Instance, days: std::ops::Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    days.flat_map(|day| (0..instance.nurses()).map(move |nurse| (nurse, day)))
}
