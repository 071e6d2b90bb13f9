//! The six neighbourhoods of one period's route.

use std::cell::RefCell;
use std::ops::ControlFlow;

use metaheur::{Lex, Neighborhood, Solution};

use super::Component;
use crate::search::{Model, Needs, Round, Rounds, Score, Shift};

/// One period's route, and what the floors ask for beyond the whole plan.
#[derive(Clone)]
pub(super) struct Period<'a> {
    model: &'a Model<'a>,
    shift: &'a Shift,
    pub(super) round: Round,
    needs: Needs,
}

impl<'a> Period<'a> {
    pub(super) fn of(rounds: &Rounds<'a>, index: usize) -> Self {
        let (model, round) = (rounds.model, rounds.rounds[index].clone());
        Self { model, shift: &model.shifts[index], round, needs: rounds.needs(None) }
    }

    /// Whether the other has the same route, and every move the same delta. A move adds or removes one visit at most.
    pub(super) fn settles(&self, other: &Self) -> bool {
        let signs =
            |it: &Self| it.needs.by_node.iter().chain([&it.needs.total]).map(|need| need.signum()).collect::<Vec<_>>();
        self.round == other.round && signs(self) == signs(other)
    }

    /// How the floors' shortfall changes if a job loses a visit, and another gains one.
    fn shortfall(&self, lost: Option<u32>, gained: Option<u32>) -> i64 {
        let change = |need: i64, made: i64| (need - made).max(0) - need.max(0);
        let [lost, gained] = [lost, gained].map(|job| job.map(|job| self.shift.jobs[job as usize].node as usize));
        let own = |node: Option<usize>, made| {
            node.and_then(|it| self.needs.by_node.get(it)).map_or(0, |&need| change(need, made))
        };
        let customers = if lost == gained { 0 } else { own(lost, -1) + own(gained, 1) };
        customers + change(self.needs.total, i64::from(gained.is_some()) - i64::from(lost.is_some()))
    }
}

impl Solution for Period<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let round = Round::of(self.model, self.shift, self.round.jobs.clone()).unwrap_or_default();
        Lex([round.missing, self.needs.shortfall(), round.cost])
    }
}

pub(super) struct Moves {
    kind: Component,
    /// Buffers for the order after a move, and for following it.
    order: RefCell<Vec<u32>>,
    state: RefCell<Vec<(u32, i32)>>,
}

impl Moves {
    pub(super) fn new(kind: Component) -> Self {
        Self { kind, order: RefCell::default(), state: RefCell::default() }
    }

    /// Returns the jobs that lose a visit and gain one.
    fn change(&self, jobs: &mut Vec<u32>, (at, other): (usize, usize)) -> (Option<u32>, Option<u32>) {
        match self.kind {
            Component::Remove => return (Some(jobs.remove(at)), None),
            Component::Replace => return (Some(std::mem::replace(&mut jobs[at], other as u32)), Some(other as u32)),
            Component::Insert => {
                jobs.insert(at, other as u32);
                return (None, Some(other as u32));
            }
            Component::Swap => jobs.swap(at, other),
            Component::TwoOpt => jobs[at..=other].reverse(),
            _ if at < other => jobs[at..=other].rotate_left(1),
            _ => jobs[other..=at].rotate_right(1),
        }
        (None, None)
    }
}

impl Neighborhood<Period<'_>> for Moves {
    /// A position, and another position or a job.
    type Move = (usize, usize);

    fn visit(&self, period: &Period, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let (order, jobs, len) = (&period.round.jobs, &period.shift.jobs, period.round.jobs.len());
        let mut optional = (0..len).filter(|&at| !jobs[order[at] as usize].mandatory);
        let mut open = (0..jobs.len())
            .filter(|&job| order.iter().filter(|&&it| it as usize == job).count() < jobs[job].values.len());
        match self.kind {
            Component::Remove => optional.try_for_each(|at| f((at, at))),
            Component::Insert => open.try_for_each(|job| (0..=len).try_for_each(|at| f((at, job)))),
            Component::Replace => open.try_for_each(|job| optional.clone().try_for_each(|at| f((at, job)))),
            Component::Relocate => {
                (0..len).try_for_each(|at| (0..len).filter(|&to| to != at).try_for_each(|to| f((at, to))))
            }
            _ => (0..len).try_for_each(|at| (at + 1..len).try_for_each(|other| f((at, other)))),
        }
    }

    fn delta(&self, period: &Period, step: Self::Move) -> Option<Score> {
        let (jobs, state) = (&mut *self.order.borrow_mut(), &mut self.state.borrow_mut());
        jobs.clone_from(&period.round.jobs);
        let (lost, gained) = self.change(jobs, step);
        let (missing, cost) = Round::follow(period.model, period.shift, jobs.iter().copied(), state, |_| {})?;
        Some(Lex([missing - period.round.missing, period.shortfall(lost, gained), cost - period.round.cost]))
    }

    fn apply(&self, period: &mut Period, step: Self::Move) {
        let mut jobs = std::mem::take(&mut period.round.jobs);
        let (lost, gained) = self.change(&mut jobs, step);
        period.needs.count(period.shift, lost.as_slice(), -1);
        period.needs.count(period.shift, gained.as_slice(), 1);
        period.round = Round::of(period.model, period.shift, jobs).unwrap_or_else(|| Round::empty(period.shift));
    }

    fn name(&self) -> &'static str {
        match self.kind {
            Component::Remove => "Remove",
            Component::Swap => "Swap",
            Component::TwoOpt => "TwoOpt",
            Component::Relocate => "Relocate",
            Component::Insert => "Insert",
            _ => "Replace",
        }
    }
}

#[cfg(test)]
mod tests {
    use metaheur::Rng;
    use metaheur::testing::check_moves;

    use super::*;
    use crate::{Generator, Instance};

    #[test]
    fn deltas_agree_with_evaluation_under_both_floors() {
        let mut problem = Generator::new().customers(12).generate(3).unwrap().problem().clone();
        (problem.min_quality, problem.min_customer_quality) = ("0.8".parse().unwrap(), "0.8".parse().unwrap());
        let instance = Instance::new(problem).unwrap();
        let model = Model::new(&instance);
        let mut period = Period::of(&Rounds::greedy(&model, &mut Rng::new(1)), 0);
        for seed in 0..20 {
            Component::NEIGHBORHOODS
                .into_iter()
                .for_each(|kind| check_moves(&Moves::new(kind), &mut period, 1, seed).unwrap());
        }
    }
}
