//! A user's rules in the rest of a day. They still see whole routes, and only the jobs and vehicles that they know.

use std::sync::Arc;

use super::rest::Rest;
use crate::fleet::custom::{Call, Rule};

#[derive(Debug)]
struct Continued {
    rule: Arc<dyn Rule>,
    jobs: usize,
    /// By kind of the rest.
    pasts: Vec<Beginning>,
}

#[derive(Clone, Debug)]
struct Beginning {
    /// Its kind in the day.
    vehicle: usize,
    calls: Vec<Call>,
    /// The rule's state after those.
    state: i64,
}

impl Rest<'_> {
    pub(super) fn carry_rules_over(&mut self) {
        let fresh = |vehicle| Beginning { vehicle, calls: Vec::new(), state: 0 };
        for rule in &mut self.instance.rules {
            let mut pasts: Vec<_> = (0..self.instance.vehicles.len()).map(fresh).collect();
            for (seat, &kind) in &self.own_kinds {
                let calls: Vec<_> = self.pasts[seat].calls().collect();
                let state = calls.iter().fold(0, |state, &call| rule.step(seat.vehicle, state, call).unwrap_or(state));
                pasts[kind] = Beginning { vehicle: seat.vehicle, calls, state };
            }
            *rule = Arc::new(Continued { rule: rule.clone(), jobs: self.day.jobs.len(), pasts });
        }
    }
}

impl Continued {
    fn is_known(&self, call: &Call) -> bool {
        !matches!(call, Call::Job(job) if *job >= self.jobs)
    }
}

/// The search starts each route in the state 0, so states are counted from that of its past.
impl Rule for Continued {
    fn name(&self) -> &'static str {
        self.rule.name()
    }

    fn check(&self, vehicle: usize, calls: &[Call]) -> Option<String> {
        let past = &self.pasts[vehicle];
        let calls: Vec<_> = past.calls.iter().chain(calls).copied().filter(|call| self.is_known(call)).collect();
        self.rule.check(past.vehicle, &calls)
    }

    fn step(&self, vehicle: usize, state: i64, call: Call) -> Option<i64> {
        let past = &self.pasts[vehicle];
        if !self.is_known(&call) {
            return Some(state);
        }
        Some(self.rule.step(past.vehicle, state.wrapping_add(past.state), call)?.wrapping_sub(past.state))
    }

    fn may_end(&self, vehicle: usize, state: i64) -> bool {
        let past = &self.pasts[vehicle];
        self.rule.may_end(past.vehicle, state.wrapping_add(past.state))
    }
}
