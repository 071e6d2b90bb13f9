//! The integer flow model, with cuts until its solution is one cycle.

use std::ops::Range;

use metaheur::Context;
use metaheur_files::{Error, Result};
use metaheur_milp::{Expression, Limits, Model, Outcome, Solution, Var, sum};

use super::graph::{Arc, Graph};
use super::paths::{Path, contract};
use super::tour;
use crate::rotating::Instance;
use crate::rotating::symbol::{OFF, Symbol};

/// Nodes of one solve, under a limit on iterations.
const NODES: u64 = 10_000;
/// Linear solves that are tried first. They settle most models, in a tenth of the time.
const DIVE: u64 = 100;
/// The same for a first look, and the flows that this may find to fall into several cycles.
const GLANCE: u64 = 15;
const GLANCES: u64 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Staff {
    Fixed,
    Any,
}

/// Rosters are their cells, row after row.
pub(super) enum Answer {
    Best(Vec<Symbol>),
    None,
    Stopped(Option<Vec<Symbol>>),
}

pub(super) struct Flow {
    graph: Graph,
    paths: Vec<(Path, Var<i64>)>,
    model: Model,
    /// The working days of the whole roster.
    work: usize,
    solves: u64,
    cut: bool,
}

impl Flow {
    pub(super) fn new(instance: &Instance, staff: Staff) -> Self {
        let open = |symbol| symbol == OFF && staff == Staff::Any;
        let graph = Graph::new(instance, |symbol, day| open(symbol) || instance.required(symbol, day) > 0);
        let (mut model, mut paths) = (Model::new(), Vec::new());
        let mut balance = vec![Expression::default(); graph.nodes()];
        let mut cover = vec![vec![Expression::default(); instance.symbols()]; graph.days];
        for path in contract(&graph) {
            let arcs = || path.arcs.iter().map(|&arc| graph.arcs[arc]);
            let most = arcs().filter(|arc| !open(arc.symbol)).map(|arc| instance.required(arc.symbol, arc.day)).min();
            let times =
                model.integer(0..=most.unwrap_or((0..graph.days).map(|day| instance.working(day)).sum()) as i64);
            balance[path.head] += times;
            balance[path.tail] -= times;
            arcs().for_each(|arc| cover[arc.day][usize::from(arc.symbol)] += times);
            paths.push((path, times));
        }
        let mut nodes: Vec<_> = paths.iter().map(|(path, _)| path.tail).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes.into_iter().for_each(|node| _ = model.add(balance[node].clone().equals(0)));
        for (day, symbol) in (0..graph.days).flat_map(|day| (1..instance.symbols()).map(move |it| (day, it))) {
            model.add(cover[day][symbol].clone().equals(instance.required(symbol as Symbol, day)));
        }
        // Every employee passes the first day once. With that, the days off follow from the balance.
        if staff == Staff::Fixed {
            model.add(sum(&cover[0]).equals(instance.employees()));
        }
        let work = (0..graph.days).map(|day| instance.working(day)).sum();
        let mut flow = Self { graph, paths, model, work, solves: 0, cut: false };
        flow.add_totals(instance.symbols());
        flow
    }

    /// A path's flow can nearly always move to another path, so branching on it settles little. Dives branch first on the number of
    /// runs of each symbol, and then on those of days off that begin on each day.
    fn add_totals(&mut self, symbols: usize) {
        let begins = |arc: Arc, symbol: Symbol| arc.symbol == symbol && self.graph.symbol_before(arc.tail) != symbol;
        let runs =
            (0..symbols as Symbol).map(|symbol| (self.count(|arc| begins(arc, symbol)), 2 + u8::from(symbol == OFF)));
        let rests = (0..self.graph.days).map(|day| (self.count(|arc| arc.day == day && begins(arc, OFF)), 1));
        let totals: Vec<_> = runs.chain(rests).collect();
        for (sum, priority) in totals {
            let total = self.model.integer(0..=self.work as i64 + 1);
            self.model.add((sum - total).equals(0));
            self.model.set_priority(total, priority);
        }
    }

    pub(super) fn solves(&self) -> u64 {
        self.solves
    }

    /// Whether a flow was found that falls into several cycles.
    pub(super) fn was_cut(&self) -> bool {
        self.cut
    }

    /// A range that holds every head count with a roster, unless the search had to stop.
    pub(super) fn head_counts(&mut self, cx: &mut Context) -> Result<Option<Range<usize>>> {
        let mut ends = Vec::new();
        for sign in [1.0, -1.0] {
            self.model.minimize(sign * self.count(|arc| arc.day == 0));
            match self.model.solve_in(cx, &Limits::new().dive_only(1)).map_err(Error::internal)? {
                Outcome::Infeasible => return Ok(Some(0..0)),
                outcome => ends.extend(outcome.bound().map(|bound| (sign * (bound - 0.01).ceil()) as usize)),
            }
        }
        Ok((ends.len() == 2).then(|| ends[0].max(1)..ends[1] + 1))
    }

    pub(super) fn maximize_free_weekends(&mut self) {
        let weekends = self.count(|arc| arc.day % 7 == 6 && arc.symbol == OFF && self.graph.follows_day_off(arc.tail));
        self.model.maximize(weekends);
    }

    /// Like [`solve`](Self::solve), but it gives up rather than wait for HiGHS's own branch and cut.
    pub(super) fn glance(&mut self, cx: &mut Context) -> Result<Answer> {
        self.solve_within(Limits::new().dive_only(GLANCE), Some(GLANCES), cx)
    }

    /// Gives up after `patience` solves, or after as many as the budget has iterations.
    pub(super) fn solve(&mut self, patience: Option<u64>, cx: &mut Context) -> Result<Answer> {
        self.solve_within(Limits::new().dive_first(DIVE), patience, cx)
    }

    fn solve_within(&mut self, limits: Limits, patience: Option<u64>, cx: &mut Context) -> Result<Answer> {
        let iterations = cx.budget().iteration_limit();
        let most_solves = iterations.into_iter().chain(patience).min();
        let limits = limits.tolerance(0.99).seed(cx.rng().bits());
        let limits = if iterations.is_some() { limits.nodes(NODES) } else { limits };
        while most_solves.is_none_or(|most| self.solves < most) {
            self.solves += 1;
            let outcome = self.model.solve_in(cx, &limits).map_err(Error::internal)?;
            let Some(solution) = outcome.solution() else {
                return Ok(if matches!(outcome, Outcome::Infeasible) { Answer::None } else { Answer::Stopped(None) });
            };
            let tours = tour::tours(&self.graph, &self.arc_flow(solution), cx.rng());
            if let [tour] = &tours[..] {
                let cells = tour.iter().map(|&arc| self.graph.arcs[arc].symbol).collect();
                let proved = matches!(outcome, Outcome::Optimal(_));
                return Ok(if proved { Answer::Best(cells) } else { Answer::Stopped(Some(cells)) });
            }
            tour::separate_sets(&self.graph, &tours).iter().for_each(|set| self.connect(set));
        }
        Ok(Answer::Stopped(None))
    }

    fn arc_flow(&self, solution: &Solution) -> Vec<usize> {
        let mut flow = vec![0; self.graph.arcs.len()];
        for (path, times) in &self.paths {
            path.arcs.iter().for_each(|&arc| flow[arc] += solution.value(*times) as usize);
        }
        flow
    }

    /// How many cells of the roster are arcs of some kind.
    fn count(&self, kind: impl Fn(Arc) -> bool) -> Expression {
        let on = |path: &Path| path.arcs.iter().filter(|&&arc| kind(self.graph.arcs[arc])).count();
        sum(self.paths.iter().map(|(path, times)| on(path) * *times))
    }

    /// One cycle leaves a set of nodes, or does none of its work there, or all of it.
    fn connect(&mut self, set: &[bool]) {
        let inside = self.count(|arc| set[arc.tail] && arc.symbol != OFF);
        let exits = self.count(|arc| set[arc.tail] && !set[arc.head]);
        let all = self.model.binary();
        self.model.add(inside.clone().at_least(self.work * all));
        self.model.add(inside.at_most(self.work * (exits + all)));
        self.cut = true;
    }
}
