//! Branch and price in turns with the local search: it bounds the cost, and dives for rosters that the search polishes.
//! On many wards an augmented Lagrangian comes first, and on large ones it takes the place of the proof.

mod completion;
mod corridor;
mod cover;
mod detour;
mod graph;
mod labels;
mod lagrangian;
mod multiplier;
mod network;
mod nurses;
mod planner;
mod scout;
#[cfg(test)]
mod tests;
mod toll;
mod track;
mod week;

use metaheur::{Context, Solution, Strategy, Walk};
use metaheur_milp::columns::{Blocks, BranchAndPrice};

use super::tuned::{self, Change, Runs};
use super::{HARD, Model, REGULATION, Roster, Score, at_level};
use crate::nurse::parameters::OPENING;
use lagrangian::Lagrangian;
use nurses::Nurses;

/// The most days of a roster with roles on which branch and price pays.
const LONGEST_PROVED: usize = 35;
/// The shares of the budget at which the Lagrangian ends: before branch and price, and before a last polish.
const RELAXING_FIRST: f64 = 0.25;
const RELAXING_ALONE: f64 = 0.95;
/// Its most sweeps for each row of the master, where a proof may come soon after.
const SWEEPS_FIRST: f64 = 6.0;
/// The fewest cells of a roster without roles on which it is tried.
const FEWEST_RELAXED: usize = 500;

/// What a thread does about a proof.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// Nothing: it only searches.
    None,
    /// It tries where that should pay, and has no other thread to search meanwhile.
    Alone,
    /// The same, beside threads that search.
    Beside,
    /// It only dives, beside a thread that proves.
    Diving,
    /// It tries at any price.
    Exact,
}

enum Phase<'a> {
    /// The local search looks for a valid roster.
    Repairing,
    Relaxing(Box<Lagrangian<'a>>),
    /// It makes a short annealing run, for a first cutoff and first columns.
    Opening,
    Proving(Box<Proof<'a>>),
    Searching,
}

struct Proof<'a> {
    search: BranchAndPrice<Nurses<'a>>,
    ceiling: i64,
    /// What it counts costs in.
    unit: i64,
    /// The best roster that it has been told of.
    offered: Option<Score>,
}

pub(crate) struct Proving<'a> {
    role: Role,
    relaxes: bool,
    local: Runs<'a>,
    phase: Phase<'a>,
}

/// Whoever changes the annealing wants it run, so without roles the Lagrangian does not take its time if it `is_changed`.
pub(crate) fn strategy<'a>(
    roster: &Roster<'a>,
    role: Role,
    change: Change<'a>,
    is_changed: bool,
    cx: &Context,
) -> Proving<'a> {
    let model = roster.model;
    let relaxes = relaxes(role, model, cx) && (model.has_roles || !is_changed);
    let phase = if relaxes || proves(role, model, cx) { Phase::Repairing } else { Phase::Searching };
    Proving { role, relaxes, local: tuned::strategy(roster, change), phase }
}

/// Whether the Lagrangian is tried. It has been measured to pay on wards with roles, and on all but small ones without.
fn relaxes(role: Role, model: &Model, cx: &Context) -> bool {
    let is_priced = !model.has_unpriced_costs() && model.scale.soft_levels().all(|level| level == REGULATION);
    let pays = model.has_roles || model.nurses * model.days >= FEWEST_RELAXED;
    pays && is_priced && role != Role::Exact && cx.progress().is_some()
}

/// Whether branch and price is tried.
fn proves(role: Role, model: &Model, cx: &Context) -> bool {
    pays(role, model, 0, cx) && !(model.has_roles && model.days > LONGEST_PROVED && relaxes(role, model, cx))
}

/// Of the master. Those of a shift's roles are so sparse that they count as one.
fn rows(model: &Model) -> usize {
    model.nurses + model.days * model.instance.problem().shifts.len()
}

/// Whether the budget should suffice for the root and some dives. `work` is that of pricing all nurses.
fn pays(role: Role, model: &Model, work: usize, cx: &Context) -> bool {
    // Fitted to the benchmark wards. The master's solves take most of it, and grow with the cube of its rows.
    let seconds = 1e-6 * (rows(model) as f64).powi(3) + 5e-7 * work as f64;
    match (role, cx.budget().iteration_limit(), cx.time_left()) {
        (Role::None | Role::Exact, ..) => role == Role::Exact,
        (_, None, Some(left)) => seconds * if role == Role::Beside { 1.0 } else { 1.5 } <= left.as_secs_f64(),
        (_, limit, _) => limit.is_none_or(|limit| limit >= 300) && seconds <= 60.0,
    }
}

impl<'a> Strategy<Roster<'a>> for Proving<'a> {
    fn iterate(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) {
        match &mut self.phase {
            Phase::Repairing if walk.best_cost()[HARD] > 0 && cx.iterations() < 100 => self.local.iterate(walk, cx),
            Phase::Repairing => {
                walk.return_to_best();
                match self.relax(walk.best(), cx) {
                    Some(lagrangian) => self.phase = Phase::Relaxing(lagrangian),
                    None => self.begin_opening(walk, 1.0, cx),
                }
            }
            Phase::Relaxing(lagrangian) => {
                if !lagrangian.step(walk, cx) {
                    walk.return_to_best();
                    self.begin_opening(walk, 0.4, cx);
                }
            }
            Phase::Searching => self.local.iterate(walk, cx),
            _ if self.local.is_running() => self.local.iterate(walk, cx),
            Phase::Opening => self.phase = self.open(walk.best().model, cx).map_or(Phase::Searching, Phase::Proving),
            Phase::Proving(proof) => {
                let stepped = proof.step(walk, cx);
                let goes_on = stepped.is_ok() && proof.goes_on(self.role, walk.best().model, cx);
                if let Ok(Some(roster)) = stepped {
                    walk.change(|current| *current = roster);
                    self.local.begin_brief(walk, 4, 0.3);
                }
                if self.role == Role::Exact && walk.bound().is_some_and(|bound| bound[HARD] > 0) {
                    cx.finish();
                }
                if !goes_on {
                    self.phase = Phase::Searching;
                }
            }
        }
    }

    fn adopt(&mut self, _: &mut Walk<Roster<'a>>) {}
}

impl<'a> Proving<'a> {
    fn relax(&self, roster: &Roster<'a>, cx: &mut Context) -> Option<Box<Lagrangian<'a>>> {
        self.relaxes.then_some(())?;
        let (until, sweeps) = match proves(self.role, roster.model, cx) {
            true if roster.model.has_roles => (RELAXING_FIRST, f64::INFINITY),
            true => (RELAXING_FIRST, SWEEPS_FIRST * rows(roster.model) as f64),
            false => (RELAXING_ALONE, f64::INFINITY),
        };
        Lagrangian::new(roster, until, sweeps, cx).map(Box::new)
    }

    fn begin_opening(&mut self, walk: &mut Walk<Roster<'a>>, warmth: f64, cx: &mut Context) {
        self.local.begin_brief(walk, cx.value(OPENING) as u64, warmth);
        self.phase = Phase::Opening;
        self.local.iterate(walk, cx);
    }

    fn open(&self, model: &'a Model<'a>, cx: &mut Context) -> Option<Box<Proof<'a>>> {
        let nurses = proves(self.role, model, cx).then(|| Nurses::new(model, cx))??;
        let work = nurses.networks.iter().map(network::Network::work).sum();
        let rows = nurses.row_costs();
        let ceiling = nurses.ceiling();
        let unit = nurses.unit;
        pays(self.role, model, work, cx).then_some(())?;
        let search = BranchAndPrice::new(nurses, &rows);
        let search = if self.role == Role::Diving { search.only_dives() } else { search };
        Some(Box::new(Proof { search, ceiling, unit, offered: None }))
    }
}

impl<'a> Proof<'a> {
    fn step(
        &mut self,
        walk: &mut Walk<Roster<'a>>,
        cx: &mut Context,
    ) -> Result<Option<Roster<'a>>, metaheur_milp::Error> {
        if self.offered.replace(walk.best_cost()) != Some(walk.best_cost()) {
            self.offer(walk.best(), walk.best_cost());
        }
        let found = self.search.step(cx)?.map(|cells| Roster::from_cells(walk.best().model, &cells));
        if let Some(roster) = &found {
            self.offer(roster, roster.evaluate());
        }
        if let Some(bound) = self.search.bound() {
            walk.prove(if bound > self.ceiling {
                at_level(HARD, 1)
            } else {
                at_level(REGULATION, self.unit * bound.max(0))
            });
        }
        Ok(found)
    }

    fn offer(&mut self, roster: &Roster, cost: Score) {
        self.search.offer(&roster.cells, (cost[HARD] == 0).then_some(cost[REGULATION] / self.unit));
    }

    /// A thread that is alone leaves the rest of its time to the local search, and more of it if the proof lags.
    fn goes_on(&self, role: Role, model: &Model, cx: &Context) -> bool {
        let spent = cx.progress().unwrap_or(0.0);
        !self.search.is_finished()
            && match role {
                Role::Exact => true,
                _ if model.has_unpriced_costs() && self.search.dives() > 0 => false,
                Role::Alone | Role::Diving => {
                    spent
                        < if self.search.dives() > 0 {
                            0.9
                        } else if self.search.has_root() {
                            0.7
                        } else {
                            0.4
                        }
                }
                _ => true,
            }
    }
}
