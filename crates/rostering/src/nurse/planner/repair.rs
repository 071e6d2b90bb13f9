//! The smallest change that makes good a sick call.

use std::time::Duration;

use metaheur::{Feed, Settings, Status};
use metaheur_files::{Error, Result};

use super::{Planner, admit};
use crate::nurse::diagnose::{self, Conflict};
use crate::nurse::increments::Goal;
use crate::nurse::refusal::{Refusal, explain};
use crate::nurse::search::{Mended, Mender, Model, Roster, Score, tuned};
use crate::nurse::terms::Symbol;
use crate::nurse::{Change, Method, OpenShift, Options, Plan, Report, Solved, Wishes, check, solve};

/// With reading and writing, a command then ends within a second.
const USUAL_TIME: Duration = Duration::from_millis(700);
/// The share of what is left of it that is annealed, where the tree finds no valid roster.
const ANNEALING_SHARE: f64 = 0.7;

/// One way to repair a roster.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The new roster, which records the absences.
    pub plan: Plan,
    /// Its independent check.
    pub report: Report,
    /// The cells that differ from the old one, those of the absences included.
    pub changes: Vec<Change>,
    /// The shifts that it leaves open.
    pub open: Vec<OpenShift>,
    /// The preferences that it does not grant.
    pub refusals: Vec<Refusal>,
}

/// The answer to a sick call.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repairs {
    /// The best way, and then up to three others. Each of those spares a colleague whom the earlier ones need, or leaves open a
    /// shift that is wanted but not required.
    pub ways: Vec<Repair>,
    /// The first way as the result of a search. It is never `Optimal`, since the cost is the last goal.
    pub solved: Solved,
    /// Whether it is proved that the first way meets every goal with the fewest cells, then people, and then the least cost.
    pub is_fewest: bool,
}

impl Planner {
    /// Makes good some absences with as few changes as it can, and keeps the present roster.
    ///
    /// The days before the first absence or preference stay, and each missed shift is credited to the nurse's hours. Its goals are, in
    /// this order: hard rules, the cover that the roster had, preferences, few changed cells, few people, and the cost. Without
    /// an absence among the wishes it fills the shifts that are open. Unless the budget has a limit, it takes up to 0.7 s.
    ///
    /// ```
    /// use metaheur::Budget;
    /// use metaheur_rostering::nurse::{Generator, Options, Planner, Wishes, solve};
    ///
    /// let instance = Generator::new().generate(1)?;
    /// let options = Options::new().budget(Budget::new().iterations(100));
    /// let roster = solve(&instance, &options)?.plan.ok_or("no roster")?;
    ///
    /// let repairs = Planner::new(instance, roster)?.repair(&Wishes::new().absent(3, 9..=10), &options)?;
    /// let best = &repairs.ways[0];
    /// assert!(best.plan.is_absent(3, 9) && best.changes.iter().all(|change| change.day >= 9));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// ```
    /// use metaheur::Budget;
    /// use metaheur_rostering::nurse::{Generator, Options, Planner, Wishes, solve};
    ///
    /// let ward = Generator::new().generate(1)?;
    /// let options = Options::new().budget(Budget::new().iterations(50));
    /// let roster = solve(&ward, &options)?.plan.ok_or("no roster")?;
    /// let nurse = ward.find_nurse("nurse-3")?;
    /// let day = (0..ward.days()).find(|&day| roster.shift(nurse, day).is_some()).ok_or("no shift")?;
    ///
    /// let planner = Planner::new(ward, roster)?;
    /// let repairs = planner.repair(&Wishes::new().absent(nurse, day..=day), &options)?;
    /// let mut changes = repairs.ways[0].changes.iter().map(|change| change.describe(planner.instance()));
    /// assert!(changes.any(|text| text.starts_with("nurse-3 on 2027-") && text.contains(": off in place of ")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`reoptimize`](Self::reoptimize), and for any method but the tuned one.
    pub fn repair(&self, wishes: &Wishes, options: &Options) -> Result<Repairs> {
        if options.method != Method::Tuned {
            return Err(Error::new("a repair has only the tuned method", "use that, or reoptimise"));
        }
        admit(options).and_then(|()| wishes.validate(&self.instance))?;
        let settings = options.settings.started(USUAL_TIME);
        let wishes = self.without_past(wishes);
        let mut marked = self.plan.clone();
        wishes.absences().for_each(|(nurse, day)| marked.set_absent(nurse, day));
        let instance = self.instance.minding(&marked.absences);
        let model = self.model(&instance, Goal::Ranks, &wishes)?;
        let hard = self.model(&instance, Goal::Validity, &wishes)?;
        options.admit_changes(|| tuned::sample(&hard))?;

        let mut mender = Mender::new(&hard, &model, self.plan.cells(), &wishes, settings.context());
        let best = mender.best(|cells| anneal(&hard, cells, options, &settings));
        let others = mender.others(&best);
        let ways: Vec<_> =
            [&best.cells].into_iter().chain(&others).map(|cells| self.way(&model, cells, &wishes, &mender)).collect();
        let solved = conclude(&model, &ways[0], &best, mender);
        Ok(Repairs { ways, solved, is_fewest: best.is_fewest })
    }

    /// The same wishes, with the days before the first absence frozen. Without any absence, those that have left a shift open count.
    fn without_past(&self, wishes: &Wishes) -> Wishes {
        let mut wishes = wishes.clone();
        let first_free = wishes.first_free_day();
        if wishes.absences.is_empty() {
            for open in self.plan.open_shifts(&self.instance).iter().filter(|open| open.day >= first_free) {
                wishes.absences.extend(open.missed_by.iter().map(|&nurse| (nurse, open.day..=open.day)));
            }
        }
        let asked = wishes.preferences.iter().filter(|wish| self.plan.shift(wish.nurse, wish.day) != wish.shift);
        let first_absence = wishes.absences().map(|(_, day)| day).min();
        let first = first_absence.map(|first| asked.map(|wish| wish.day).fold(first, usize::min));
        wishes.frozen_until = wishes.frozen_until.max(first.and_then(|day| day.checked_sub(1)));
        wishes
    }

    fn way(&self, model: &Model, cells: &[Symbol], wishes: &Wishes, mender: &Mender) -> Repair {
        let instance = model.instance;
        let roster = Roster::from_cells(model, cells);
        let plan = roster.plan();
        let open = mender
            .short_demands(cells)
            .into_iter()
            .filter_map(|(day, demand)| OpenShift::new(instance, &plan, day, demand));
        let open = open.map(|open| {
            let day = open.day;
            open.explained(instance, &plan, |nurse| model.fixed(nurse, day).is_some())
        });
        Repair {
            report: check(instance, &plan),
            changes: self.plan.changes_to(&plan),
            open: open.collect(),
            refusals: explain(&roster, wishes),
            plan,
        }
    }
}

/// Looks far for a valid roster, and then for a closer one. Its costs are not the ward's, so nobody is told of them.
fn anneal(hard: &Model, cells: &[Symbol], options: &Options, settings: &Settings<Score>) -> Vec<Symbol> {
    let limits = settings.limits();
    let budget = match limits.iteration_limit() {
        Some(_) => limits.clone(),
        None if limits.is_endless() => limits.clone().iterations(10_000),
        None => limits.share(ANNEALING_SHARE),
    };
    let options = options.clone().feed(Feed::default());
    let settings = settings.clone().budget(budget).observer(|_| ());
    solve::search(hard.instance, &options, settings, |_| Roster::from_cells(hard, cells)).best.plan().cells().to_vec()
}

fn conclude(model: &Model, way: &Repair, best: &Mended, mender: Mender) -> Solved {
    let mut conflicts = diagnose::conflicts(model, &way.report);
    if conflicts.is_empty() && best.is_hopeless && !way.report.is_feasible() {
        conflicts.push(Conflict::by_trying_all(model));
    }
    let status = match way.report.is_feasible() {
        true => Status::Feasible,
        false if conflicts.is_empty() => Status::Unknown,
        false => Status::Infeasible,
    };
    let plan = Some(way.plan.clone());
    let report = Some(way.report.clone());
    Solved { plan, report, status, conflicts, bound: None, effort: mender.into_effort(best) }
}
