//! Proofs by the paper's model: night by night, unless customers' floors link the nights.

mod night;

use metaheur::{Context, Settings, Solution, Stop, Violation};
use metaheur_files::{Error, Result, at_most};
use metaheur_milp::{self as milp, Limits, Outcome, sum};
use night::Night;

use crate::parameters::OPENING;
use crate::search::{MISSING, Model, ParetoArchive, Round, Rounds, SHORTFALL, Score, choose, record, visits_at};
use crate::tuned::{anneal, everything};
use crate::{Solved, limits};

/// The share of a time limit for the search that gives the models a start.
const WARM_UP: f64 = 0.2;
/// Nodes of each model, for each iteration that is allowed.
const NODES: u64 = 1000;

/// What a model has shown. The bound is on the cost.
enum Proof {
    Optimal(Vec<Round>),
    Infeasible,
    Open { best: Option<Vec<Round>>, bound: Option<i64> },
}

pub(crate) fn solve(
    model: &Model,
    initial: Option<Rounds>,
    options: &crate::Options,
    settings: &Settings<Score>,
) -> Result<Solved> {
    let arcs = model.shifts.iter().map(|shift| shift.visits.pow(2));
    at_most(
        if model.floors.is_empty() { arcs.max().unwrap_or(0) } else { arcs.sum() },
        limits::ARCS,
        "arcs of the exact model",
    )?;
    let budget = settings.limits();
    let brief = if budget.iteration_limit().is_some() { budget.clone() } else { budget.share(WARM_UP) };
    let warm = anneal(
        model,
        initial,
        options,
        &settings.clone().budget(brief.iterations(settings.context().value(OPENING) as u64)),
    );
    let mut prover = Prover { model, start: &warm.best, cx: settings.context(), solves: 0 };
    let proof = if model.floors.is_empty() { prover.night_by_night()? } else { prover.all_nights()? };
    let (finished, now) = (!matches!(proof, Proof::Open { .. }), prover.cx.elapsed());
    let effort = prover.cx.into_effort(finished, prover.solves, now);
    let (found, bound) = match proof {
        Proof::Infeasible if warm.cost[MISSING] + warm.cost[SHORTFALL] == 0 => {
            return Err(Error::internal("the model refuses a valid plan"));
        }
        Proof::Infeasible => {
            let conflict = Violation::new("no-routes", "no routes make every mandatory visit and reach the floors");
            return Ok(Solved::impossible(vec![conflict], warm.effort.then(effort, false)));
        }
        Proof::Optimal(rounds) => (Some(rounds.clone()), Some(rounds.iter().map(|round| round.cost).sum())),
        Proof::Open { best, bound } => (best, bound.max(Some(everything(model)))),
    };
    let better = found.map(|rounds| Rounds { model, rounds }).filter(|rounds| rounds.cost() < warm.cost);
    let effort = warm.effort.then(effort, better.is_some());
    let solved = Solved::checked(better.as_ref().unwrap_or(&warm.best), bound, effort)?;
    debug_assert!(solved.effort.stop != Stop::Finished || solved.objective().is_some());
    Ok(solved)
}

struct Prover<'a> {
    model: &'a Model<'a>,
    start: &'a Rounds<'a>,
    cx: Context,
    solves: u64,
}

impl Prover<'_> {
    /// Each night's best route. If together they miss the floor, each night's best with more visits too, and a knapsack.
    fn night_by_night(&mut self) -> Result<Proof> {
        let (groups, mut best) = (self.model.alike(), self.start.rounds.clone());
        let (mut archives, mut bound, mut open) = (vec![ParetoArchive::new(); best.len()], Some(0), false);
        for (done, group) in groups.iter().enumerate() {
            let (round, least) = match self.one_night(group[0], 0, 2.0 / (groups.len() - done) as f64)? {
                Proof::Infeasible => return Ok(Proof::Infeasible),
                Proof::Optimal(rounds) => (rounds.first().cloned(), rounds.first().map(|round| round.cost)),
                Proof::Open { best, bound } => (best.and_then(|mut rounds| rounds.pop()), bound),
            };
            open |= round.as_ref().is_none_or(|round| Some(round.cost) != least);
            bound = bound.zip(least).map(|(sum, least)| sum + least * group.len() as i64);
            for (&period, round) in group.iter().zip(round.iter().cycle()) {
                record(&mut archives[period], round);
                best[period] = std::cmp::min_by_key(best[period].clone(), round.clone(), |it| (it.missing, it.cost));
            }
        }
        if open {
            return Ok(Proof::Open { best: Some(best), bound });
        }
        let lacking = self.model.floor - archives.iter().map(|archive| visits_at(archive, 0)).sum::<i64>();
        for group in &groups {
            if !self.fuller(group, lacking, &mut archives)? {
                return Ok(Proof::Open { best: None, bound });
            }
        }
        let chosen = choose(&archives.iter().collect::<Vec<_>>(), self.model.floor).into_iter().zip(&archives);
        let rounds: Vec<_> = chosen.map(|(at, archive)| archive.entries()[at].1.clone()).collect();
        let visits = rounds.iter().map(|round| round.jobs.len() as i64).sum::<i64>();
        Ok(if visits >= self.model.floor { Proof::Optimal(rounds) } else { Proof::Infeasible })
    }

    /// Archives the best routes with up to `lacking` more visits. Returns whether all are proved.
    fn fuller(&mut self, group: &[usize], lacking: i64, archives: &mut [ParetoArchive]) -> Result<bool> {
        let mut visits = visits_at(&archives[group[0]], 0);
        let enough = (visits + lacking).min(self.model.shifts[group[0]].visits as i64);
        while visits < enough {
            match self.one_night(group[0], visits + 1, 1.0)? {
                Proof::Infeasible => break,
                Proof::Open { .. } => return Ok(false),
                Proof::Optimal(rounds) => {
                    group.iter().for_each(|&period| record(&mut archives[period], &rounds[0]));
                    visits = rounds[0].jobs.len() as i64;
                }
            }
        }
        Ok(true)
    }

    fn one_night(&mut self, period: usize, visits: i64, share: f64) -> Result<Proof> {
        if self.cx.should_stop() {
            return Ok(Proof::Open { best: None, bound: None });
        }
        let mut milp = milp::Model::new();
        let night = Night::add(&mut milp, self.model, period);
        milp.add(sum(night.visits().map(|visit| visit.1)).at_least(visits as f64));
        self.run(milp, &[night], share)
    }

    fn all_nights(&mut self) -> Result<Proof> {
        let mut milp = milp::Model::new();
        let nights: Vec<_> =
            (0..self.model.shifts.len()).map(|period| Night::add(&mut milp, self.model, period)).collect();
        let visits = || nights.iter().flat_map(Night::visits);
        milp.add(sum(visits().map(|visit| visit.1)).at_least(self.model.floor as f64)); // (5.9)
        for (&floor, node) in self.model.floors.iter().zip(0..).filter(|it| *it.0 > 0) {
            milp.add(sum(visits().filter(|visit| visit.0 == node).map(|visit| visit.1)).at_least(floor as f64));
        }
        self.run(milp, &nights, 1.0)
    }

    /// A result counts as proved only if its order, timed in exact numbers, has the model's objective.
    fn run(&mut self, mut milp: milp::Model, nights: &[Night], share: f64) -> Result<Proof> {
        milp.maximize(sum(nights.iter().map(|night| night.objective.clone()))); // (5.1)
        nights.iter().for_each(|night| night.start(&mut milp, &self.start.rounds[night.period]));
        let limits = self
            .cx
            .budget()
            .iteration_limit()
            .into_iter()
            .fold(Limits::new(), |it, n| it.nodes(n.saturating_mul(NODES)));
        let outcome = milp.solve_in(&mut self.cx.phase(share.min(1.0)), &limits).map_err(Error::internal)?;
        self.solves += 1;
        let read = |solution| nights.iter().map(|night| night.read(solution)).collect::<Option<Vec<_>>>();
        let best = outcome.solution().and_then(read);
        let agrees = |rounds: &[Round], objective: f64| {
            (rounds.iter().map(|round| round.cost).sum::<i64>() as f64 / 1e6 + objective).abs()
                <= 1e-4 + 1e-9 * objective.abs()
        };
        Ok(match (&outcome, best) {
            (Outcome::Infeasible, _) => Proof::Infeasible,
            (Outcome::Optimal(solution), Some(rounds)) if agrees(&rounds, solution.objective()) => {
                Proof::Optimal(rounds)
            }
            (_, best) => Proof::Open { best, bound: outcome.bound().map(|bound| (-1e6 * bound - 100.0) as i64) },
        })
    }
}
