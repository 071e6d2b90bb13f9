//! Meignan's reoptimisation: the best roster for some wishes, in which changed cells rank last.

use std::collections::BTreeSet;
use std::time::Duration;

use metaheur::{Context, Effort, Outcome, Settings};
use metaheur_files::Result;

use super::{Planner, admit};
use crate::nurse::increments::Goal;
use crate::nurse::refusal::{Refusal, explain, grant_gains};
use crate::nurse::search::{Model, Roster, Score, tuned};
use crate::nurse::{Change, Method, Options, Plan, Solved, Wishes, solve};

/// Before a reoptimisation roams, it spends these shares of its budget within so many cells of the present roster.
const CLOSE_SEARCHES: [(f64, usize); 3] = [(0.15, 6), (0.15, 9), (0.1, 16)];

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

impl Planner {
    /// Finds a new roster, and keeps the present one. It minimises, in this order: broken hard rules, regulations,
    /// preferences not granted, comfort, and changed cells. Unless the budget has a limit, it takes 2 s.
    ///
    /// # Errors
    /// If a wish names what the ward lacks, an absence falls on a pinned or frozen shift, or the absences alone
    /// change more cells than are allowed. Also if the options have an initial roster: the start is the present one.
    pub fn reoptimize(&self, wishes: &Wishes, options: &Options) -> Result<Reoptimized> {
        admit(options)?;
        let settings = options.settings.started(Duration::from_secs(2));
        let instance = self.minded();
        let model = self.model(&instance, Goal::Ranks, wishes)?;
        options.admit_changes(|| tuned::sample(&model))?;
        let mut outcome = self.search(&model, wishes, options, &settings)?;
        if options.method == Method::Tuned {
            grant_gains(&mut outcome, wishes);
        }
        Ok(Reoptimized {
            refusals: explain(&outcome.best, wishes),
            solved: solve::conclude(&model, &outcome)?,
            changes: self.plan.changes_to(&outcome.best.plan()),
        })
    }

    /// Where the lattice is blind to some costs, a free search drifts off before it has seen what lies near. So that comes first.
    fn search<'a>(
        &self,
        model: &'a Model<'a>,
        wishes: &Wishes,
        options: &'a Options,
        settings: &Settings<Score>,
    ) -> Result<Outcome<Roster<'a>>> {
        let limits = settings.limits();
        let drifts = model.has_unseen_costs() && options.method == Method::Tuned && !wishes.ignores_distance;
        let stages =
            CLOSE_SEARCHES.into_iter().filter(|_| drifts && wishes.max_changes.is_none() && !limits.is_endless());
        let mut close: Option<(Plan, Effort)> = None;
        let mut rest = limits.clone();
        for (share, cells) in stages {
            let wishes = wishes.clone().max_changes(self.forced_changes(model) + cells);
            let leashed = self.model(model.instance, Goal::Ranks, &wishes)?;
            let mut budget = limits.share(share);
            if let Some((all, left)) = limits.iteration_limit().zip(rest.iteration_limit()) {
                let part = (all as f64 * share) as u64;
                budget = limits.clone().iterations(part);
                rest = rest.iterations(left - part);
            }
            let outcome = self.search_from(&leashed, close.take(), options, settings.clone().budget(budget));
            close = Some((outcome.best.plan(), outcome.effort));
        }
        Ok(self.search_from(model, close, options, settings.clone().budget(rest)))
    }

    /// Goes on from an earlier search, or else from the present roster.
    fn search_from<'a>(
        &self,
        model: &'a Model<'a>,
        earlier: Option<(Plan, Effort)>,
        options: &'a Options,
        settings: Settings<Score>,
    ) -> Outcome<Roster<'a>> {
        let start = |cx: &mut Context| match &earlier {
            Some((plan, _)) => Roster::from_cells(model, plan.cells()),
            None => {
                let mut roster = Roster::from_cells(model, self.plan.cells());
                let emptied: BTreeSet<_> =
                    self.plan.changes_to(&roster.plan()).iter().map(|change| change.day).collect();
                roster.refill(emptied, cx);
                roster
            }
        };
        let mut outcome = solve::search(model.instance, options, settings, start);
        if let Some((plan, effort)) = earlier {
            outcome.effort = effort.then(outcome.effort, outcome.best.plan() != plan);
        }
        outcome
    }
}
