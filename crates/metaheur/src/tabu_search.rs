//! Tabu search.

use std::collections::HashMap;
use std::ops::{ControlFlow, RangeInclusive};

use crate::cost::is_lower;
use crate::scan::{LOWEST, Scanner};
use crate::{Context, Cost, Improve, Neighborhood, Solution, Strategy, Walk};

/// The moves of an iteration.
const MOVES: u64 = 100;
/// Attributes below this are kept in a table, and the others by their hash.
const DENSE: usize = 1 << 24;

/// Says which features of a solution a move changes, such as "job 3 runs before job 7". Number them densely from 0.
///
/// ```
/// # use std::ops::ControlFlow;
/// # use metaheur::{Attributes, Neighborhood, Solution};
/// # #[derive(Clone)]
/// # struct Jobs { machine_of: Vec<usize> }
/// # impl Solution for Jobs { type Cost = i64; fn evaluate(&self) -> i64 { 0 } }
/// # struct Reassign;
/// # impl Neighborhood<Jobs> for Reassign {
/// #     type Move = (usize, usize);
/// #     fn visit(&self, _: &Jobs, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> { f((0, 1)) }
/// #     fn apply(&self, jobs: &mut Jobs, (job, machine): Self::Move) { jobs.machine_of[job] = machine }
/// # }
/// const MACHINES: usize = 4;
///
/// /// An attribute is a job on a machine, so a job may not go back to one that it has just left.
/// impl Attributes<Jobs> for Reassign {
///     fn gained(&self, _: &Jobs, (job, machine): Self::Move) -> impl IntoIterator<Item = usize> {
///         [job * MACHINES + machine]
///     }
///
///     fn lost(&self, jobs: &Jobs, (job, _): Self::Move) -> impl IntoIterator<Item = usize> {
///         [job * MACHINES + jobs.machine_of[job]]
///     }
/// }
/// ```
pub trait Attributes<S: Solution>: Neighborhood<S> {
    /// Those that the solution has only after the move.
    fn gained(&self, solution: &S, step: Self::Move) -> impl IntoIterator<Item = usize>;

    /// Those that it has only before the move.
    fn lost(&self, solution: &S, step: Self::Move) -> impl IntoIterator<Item = usize>;
}

/// Tabu search: make the best move, uphill if need be, but none that brings back an attribute which was lately lost. Such a
/// move is allowed if it leads to a new best solution. If no move is allowed, one is drawn at random.
///
/// As a [`Strategy`], an iteration is 100 moves. As an [`Improve`], it ends when its [patience](Self::patience) does.
///
/// See Glover, "Tabu search, part I" (1989), and for the random tenure Taillard, "Robust taboo search for the quadratic
/// assignment problem" (1991).
///
/// ```
/// use metaheur::ready::{Assignment, Change};
/// use metaheur::{Budget, Search, TabuSearch};
///
/// let clashes = |colours: &[usize]| colours.windows(2).filter(|pair| pair[0] == pair[1]).count() as i64;
/// let method = TabuSearch::new(Change).tenure(2..=5);
/// assert_eq!(Search::new(Budget::new().iterations(50)).run(Assignment::new(9, 3, clashes), method).cost, 0);
/// ```
#[derive(Clone, Debug)]
pub struct TabuSearch<N> {
    neighborhood: N,
    tenure: RangeInclusive<usize>,
    patience: u64,
    aspires: bool,
    needs_all: bool,
    memory: Memory,
    scanner: Scanner,
}

impl<N> TabuSearch<N> {
    /// With a tenure of 5 to 15 moves, and a patience of 1,000.
    pub fn new(neighborhood: N) -> Self {
        let memory = Memory::default();
        Self {
            neighborhood,
            tenure: 5..=15,
            patience: 1000,
            aspires: true,
            needs_all: false,
            memory,
            scanner: Scanner::new(),
        }
    }

    /// Sets for how many moves a lost attribute is tabu. That is drawn anew for each, which breaks cycles.
    #[must_use]
    pub fn tenure(self, moves: RangeInclusive<usize>) -> Self {
        Self { tenure: moves, ..self }
    }

    /// Sets the moves without a new best solution after which it ends as an [`Improve`].
    #[must_use]
    pub fn patience(self, moves: u64) -> Self {
        Self { patience: moves, ..self }
    }

    /// Makes a move tabu only if all that it gains is, and not if any is.
    #[must_use]
    pub fn only_if_all(self) -> Self {
        Self { needs_all: true, ..self }
    }

    /// Keeps a move tabu even if it leads to a new best solution.
    #[must_use]
    pub fn without_aspiration(self) -> Self {
        Self { aspires: false, ..self }
    }

    /// Returns false if there is no move, or no time.
    #[inline]
    fn step<S: Solution>(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> bool
    where
        N: Attributes<S>,
    {
        let Self { neighborhood, memory, .. } = self;
        let solution = walk.current();
        let is_allowed = |step, delta| {
            let mut gained = neighborhood.gained(solution, step).into_iter().map(|it| memory.is_tabu(it));
            let is_tabu = if self.needs_all { gained.all(|it| it) } else { gained.any(|it| it) };
            !is_tabu || self.aspires && is_lower(walk.cost() + delta, walk.best_cost())
        };
        let found = self.scanner.choose::<S, N, LOWEST>(neighborhood, solution, S::Cost::ZERO, is_allowed, cx);
        let chosen = found.chosen.or_else(|| by_lot(neighborhood, solution, cx));
        cx.count_moves(neighborhood.name(), found.priced, chosen.is_some().into());
        let Some((step, delta)) = chosen else { return false };

        memory.now += 1;
        for attribute in neighborhood.lost(solution, step) {
            memory.forbid(attribute, cx.rng().between(*self.tenure.start(), *self.tenure.end()));
        }
        walk.apply(neighborhood, step, delta);
        true
    }
}

/// Any move that has a delta, each with the same chance.
#[cold]
fn by_lot<S: Solution, N: Neighborhood<S>>(
    neighborhood: &N,
    solution: &S,
    cx: &mut Context,
) -> Option<(N::Move, S::Cost)> {
    if cx.should_stop() {
        return None;
    }
    let mut moves = Vec::new();
    let _ = neighborhood.visit(solution, |step| {
        moves.push(step);
        ControlFlow::Continue(())
    });
    cx.rng().shuffle(&mut moves);
    moves.into_iter().find_map(|step| Some((step, neighborhood.delta(solution, step)?)))
}

impl<S: Solution, N: Attributes<S>> Strategy<S> for TabuSearch<N> {
    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        if !(0..MOVES).all(|_| self.step(walk, cx)) && !cx.should_stop() {
            cx.finish();
        }
    }
}

impl<S: Solution, N: Attributes<S>> Improve<S> for TabuSearch<N> {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        self.memory.forget();
        let mut walk = Walk::new(solution.clone());
        let start = walk.cost();
        let mut best = start;
        let mut idle = 0;
        while idle < self.patience && self.step(&mut walk, cx) {
            idle = if walk.best_cost() < best { 0 } else { idle + 1 };
            best = walk.best_cost();
        }
        solution.copy_from(walk.best());
        best < start
    }
}

/// For each attribute, the move until which it is tabu.
#[derive(Clone, Debug, Default)]
struct Memory {
    now: u64,
    /// The latest of them.
    horizon: u64,
    dense: Vec<u64>,
    sparse: HashMap<usize, u64>,
}

impl Memory {
    #[inline]
    fn is_tabu(&self, attribute: usize) -> bool {
        let until = if attribute < DENSE { self.dense.get(attribute) } else { self.sparse.get(&attribute) };
        until.is_some_and(|&until| until > self.now)
    }

    #[inline]
    fn forbid(&mut self, attribute: usize, moves: usize) {
        let until = self.now + moves.min(u32::MAX as usize) as u64;
        self.horizon = self.horizon.max(until);
        if attribute < DENSE {
            self.dense.resize(self.dense.len().max(attribute + 1), 0);
            self.dense[attribute] = until;
        } else {
            if self.sparse.len() == self.sparse.capacity() {
                self.sparse.retain(|_, until| *until > self.now);
            }
            self.sparse.insert(attribute, until);
        }
    }

    fn forget(&mut self) {
        self.now = self.now.max(self.horizon);
    }
}
