//! Solving a model.

use std::time::Instant;

use metaheur::{Cancel, Context};

use crate::job::{Answer, Call, End, Job};
use crate::worker::Worker;
use crate::{Error, Limits, Model, Outcome, Solution};

impl Model {
    /// Solves on one core, and returns within some 50 ms of a time limit or a cancellation.
    ///
    /// If HiGHS cannot be stopped just then, its thread runs on in the background until it can. The program's exit
    /// waits for that, for at most 10 s.
    ///
    /// # Errors
    /// If a mistake was made in building the model, or HiGHS fails.
    pub fn solve(&mut self, limits: &Limits) -> Result<Outcome, Error> {
        self.solve_until(limits, &mut || false)
    }

    /// Like [`solve`](Self::solve), but also stops when the search that `cx` belongs to must.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_in(&mut self, cx: &mut Context, limits: &Limits) -> Result<Outcome, Error> {
        let time = limits.time.into_iter().chain(cx.time_left()).min();
        self.solve_until(&Limits { time, ..limits.clone() }, &mut || cx.should_stop())
    }

    fn solve_until(&mut self, limits: &Limits, also: &mut dyn FnMut() -> bool) -> Result<Outcome, Error> {
        self.mistake.clone().map_or(Ok(()), Err)?;
        let (started, sign) = (Instant::now(), if self.maximize { -1.0 } else { 1.0 });
        let mut should_stop = || {
            let late = limits.time.is_some_and(|limit| started.elapsed() >= limit);
            late || limits.cancel.as_ref().is_some_and(Cancel::is_cancelled) || also()
        };
        let mut call = Call { sign, limits, started, should_stop: &mut should_stop };
        let answer = self.dive_and_ask(&mut call)?;
        self.start.clear();
        let bound = answer.bound.map(|bound| sign * bound + self.offset);
        Ok(match (answer.end, self.solution(answer, sign)) {
            (End::Optimal, Some(solution)) => Outcome::Optimal(solution),
            (End::Infeasible, _) => Outcome::Infeasible,
            (End::Unbounded, _) => Outcome::Unbounded,
            // Without its objective the model cannot be unbounded, which tells the two apart.
            (End::UnboundedOrInfeasible, _) => match self.ask(&mut Call { sign: 0.0, ..call }, false)? {
                Answer { values: Some(_), .. } => Outcome::Unbounded,
                Answer { end: End::Stopped, .. } => Outcome::Stopped { bound: None },
                _ => Outcome::Infeasible,
            },
            (_, Some(solution)) => Outcome::Feasible { solution, bound },
            (_, None) => Outcome::Stopped { bound },
        })
    }

    fn dive_and_ask(&mut self, call: &mut Call) -> Result<Answer, Error> {
        if call.limits.dive == 0 || !self.columns.iter().any(|column| column.integer) {
            return self.ask_from_start(call);
        }
        let dived = self.dive(call.limits.dive, call)?;
        if dived.end != End::Stopped || call.limits.only_dives {
            return Ok(dived);
        }
        if let Some(values) = dived.values.as_ref().filter(|_| self.start.is_empty()) {
            self.start = (0..).zip(values.iter().copied()).collect();
        }
        let answer = self.ask_from_start(call)?;
        Ok(self.combined(dived, answer, call.sign))
    }

    /// Asks again without the start if HiGHS has misjudged it.
    fn ask_from_start(&mut self, call: &mut Call) -> Result<Answer, Error> {
        let first = self.ask(call, false)?;
        if first.end != End::MisjudgedStart {
            return Ok(first);
        }
        self.start.clear();
        let second = self.ask(call, false)?;
        Ok(self.combined(first, second, call.sign))
    }

    /// The later answer, with the better bound and the better solution of the two.
    fn combined(&self, earlier: Answer, mut later: Answer, sign: f64) -> Answer {
        let cost = |answer: &Answer| answer.values.as_ref().map_or(f64::INFINITY, |it| sign * self.cost_of(it));
        later.bound = later.bound.into_iter().chain(earlier.bound).reduce(f64::max);
        if cost(&earlier) <= cost(&later) {
            later.values = earlier.values;
            later.found_after = earlier.found_after;
        }
        later
    }

    pub(crate) fn ask(&mut self, call: &mut Call, relaxed: bool) -> Result<Answer, Error> {
        if self.columns.is_empty() {
            return Ok(self.answer_without_variables());
        }
        if (call.should_stop)() {
            return Ok(Answer::default());
        }
        let worker = self.worker.take().map_or_else(Worker::spawn, Ok)?;
        let job = Job::new(self, worker.known, call, relaxed);
        let answer;
        (answer, self.worker) = worker.run(job, call.should_stop)?;
        Ok(answer)
    }

    /// HiGHS calls such a model empty, whatever its rows say.
    fn answer_without_variables(&self) -> Answer {
        if !self.rows.iter().all(|row| row.bounds.0 <= 0.0 && row.bounds.1 >= 0.0) {
            return Answer { end: End::Infeasible, ..Answer::default() };
        }
        Answer { end: End::Optimal, values: Some(Vec::new()), duals: vec![0.0; self.rows.len()], ..Answer::default() }
    }

    pub(crate) fn cost_of(&self, values: &[f64]) -> f64 {
        self.columns.iter().zip(values).map(|(column, value)| column.cost * value).sum()
    }

    fn solution(&self, answer: Answer, sign: f64) -> Option<Solution> {
        let values = answer.values?;
        let signed = |list: Vec<f64>| list.into_iter().map(|value| sign * value).collect();
        Some(Solution {
            model: self.id,
            objective: self.offset + self.cost_of(&values),
            values,
            duals: signed(answer.duals),
            reduced_costs: signed(answer.reduced_costs),
            found_after: answer.found_after,
        })
    }
}
