//! The order of visits in every period. For a given order, the earliest starts are best.

use metaheur::{Lex, Solution};
use metaheur_files::Decimal;

use super::{Model, Score, Shift};
use crate::{Plan, Route, Visit};

/// One period's jobs in an order that keeps every time.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Round {
    pub(crate) jobs: Vec<u32>,
    /// The mandatory visits that it lacks.
    pub(crate) missing: i64,
    /// Its part of the objective, negated.
    pub(crate) cost: i64,
}

impl Round {
    pub(crate) fn empty(shift: &Shift) -> Self {
        Self { missing: shift.mandatory, ..Self::default() }
    }

    /// `None` if the order breaks a rule of its period.
    pub(crate) fn of(model: &Model, shift: &Shift, jobs: Vec<u32>) -> Option<Self> {
        let (missing, cost) = Self::follow(model, shift, jobs.iter().copied(), &mut Vec::new(), |_| {})?;
        Some(Self { jobs, missing, cost })
    }

    /// The missing visits and the cost of an order. `visit` is told each start, and `state` is a buffer.
    #[inline]
    pub(crate) fn follow(
        model: &Model,
        shift: &Shift,
        jobs: impl Iterator<Item = u32>,
        state: &mut Vec<(u32, i32)>,
        mut visit: impl FnMut(i32),
    ) -> Option<(i64, i64)> {
        state.clear();
        state.resize(shift.jobs.len(), (0, 0));
        let mut at = 0;
        let mut free = 0;
        let mut missing = shift.mandatory;
        let mut value = 0;
        for index in jobs {
            let job = &shift.jobs[index as usize];
            let (made, again) = &mut state[index as usize];
            let start =
                Some((free + model.legs.get(at, job.node)).max(job.ready).max(*again)).filter(|&it| it <= job.due)?;
            value += job.values.get(*made as usize)? - if job.repeats(start) { model.repeat_price } else { 0 };
            *made += 1;
            *again = start + job.gap;
            missing -= i64::from(job.mandatory);
            at = job.node;
            free = start + job.service;
            visit(start);
        }
        let end = free + model.legs.get(at, 0);
        (end <= shift.length).then(|| (missing, model.rate * i64::from(end) - value))
    }

    pub(crate) fn starts(&self, model: &Model, shift: &Shift) -> Vec<i32> {
        let mut starts = Vec::new();
        Self::follow(model, shift, self.jobs.iter().copied(), &mut Vec::new(), |start| starts.push(start));
        starts
    }
}

/// The visits that the floors still ask for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Needs {
    pub(crate) total: i64,
    /// Empty if customers have no floor.
    pub(crate) by_node: Vec<i64>,
}

impl Needs {
    pub(crate) fn count(&mut self, shift: &Shift, jobs: &[u32], sign: i64) {
        self.total -= sign * jobs.len() as i64;
        if !self.by_node.is_empty() {
            jobs.iter().for_each(|&job| self.by_node[shift.jobs[job as usize].node as usize] -= sign);
        }
    }

    pub(crate) fn shortfall(&self) -> i64 {
        self.by_node.iter().chain([&self.total]).map(|&need| need.max(0)).sum()
    }
}

/// A route for each period. Every one keeps its times, but visits may be missing.
#[derive(Clone, Debug)]
pub struct Rounds<'a> {
    pub(crate) model: &'a Model<'a>,
    pub(crate) rounds: Vec<Round>,
}

impl<'a> Rounds<'a> {
    pub(crate) fn empty(model: &'a Model<'a>) -> Self {
        Self { model, rounds: model.shifts.iter().map(Round::empty).collect() }
    }

    /// What the floors ask for beyond the visits of all periods but one.
    pub(crate) fn needs(&self, except: Option<usize>) -> Needs {
        let mut needs = Needs { total: self.model.floor, by_node: self.model.floors.clone() };
        let others = self.rounds.iter().enumerate().filter(|&(period, _)| Some(period) != except);
        others.for_each(|(period, round)| needs.count(&self.model.shifts[period], &round.jobs, 1));
        needs
    }

    /// The plan, with the earliest starts.
    pub fn plan(&self) -> Plan {
        let problem = self.model.instance.problem();
        let used =
            self.rounds.iter().zip(&self.model.shifts).zip(&problem.periods).filter(|it| !it.0.0.jobs.is_empty());
        let routes = used.map(|((round, shift), period)| {
            let visits = round.jobs.iter().zip(round.starts(self.model, shift)).map(|(&job, start)| {
                let request = &problem.requests[shift.jobs[job as usize].request];
                Visit::new(&request.id, period.hours[0].0 + Decimal::from_thousandths(start.into()))
            });
            Route::new(&period.id, visits.collect())
        });
        Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(routes.collect()) }
    }
}

impl Solution for Rounds<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let fresh = |(round, shift): (&Round, _)| {
            Round::of(self.model, shift, round.jobs.clone()).unwrap_or_else(|| Round::empty(shift))
        };
        Self { model: self.model, rounds: self.rounds.iter().zip(&self.model.shifts).map(fresh).collect() }.cost()
    }

    fn cost(&self) -> Score {
        let own = self.rounds.iter().map(|round| Lex([round.missing, 0, round.cost]));
        own.sum::<Score>() + Lex([0, self.needs(None).shortfall(), 0])
    }
}
