//! The cooling schedule of simulated annealing: the fall of a temperature over a budget.

use crate::{Context, Parameter};

/// Iterations of the first annealing run when the budget has no end to aim at. Each later one takes twice as many.
pub(crate) const OPEN_ENDED: u64 = 16;

/// Follows one annealing run after another. Each lasts a given number of iterations, or to the end of the budget.
#[derive(Clone, Debug, Default)]
pub(crate) struct CoolingSchedule {
    pub(crate) length: Option<u64>,
    /// The share of the budget at which it must be cold, if that is not the end.
    pub(crate) until: Option<f64>,
    /// How far the last iteration was along its annealing run, from 0 to 1.
    pub(crate) done: f64,
    finished: u32,
    /// The iteration and the share of the budget at which this annealing run began.
    began: Option<(u64, f64)>,
}

impl CoolingSchedule {
    pub(crate) fn lasting(iterations: u64, until: f64) -> Self {
        Self { length: Some(iterations), until: Some(until), ..Self::default() }
    }

    /// The temperature of this iteration, on a geometric path from `hot` to `cold`.
    pub(crate) fn temperature(&mut self, (hot, cold): (f64, f64), cx: &Context) -> f64 {
        let done = self.advance(cx);
        let hot = hot * cx.value(Parameter::HEAT);
        let cold = cold * cx.value(Parameter::COLD);
        self.done = done;
        if hot > 0.0 && cold > 0.0 { hot * (cold / hot).powf(done) } else { hot + (cold - hot) * done }.max(0.0)
    }

    fn advance(&mut self, cx: &Context) -> f64 {
        let now = cx.iterations();
        let spent = cx.progress();
        let length = self.length.or_else(|| spent.is_none().then(|| OPEN_ENDED << self.finished.min(40)));
        let start = (now, spent.unwrap_or(0.0));
        let (first, from) = *self.began.get_or_insert(start);
        if length.is_some_and(|length| now.saturating_sub(first) >= length.max(1)) {
            self.finished += 1;
            self.began = Some(start);
            return self.advance(cx);
        }
        // Measured at the iteration's end, so that the last one is cold even when there are few.
        let step = cx.budget.iterations.map_or(0.0, |limit| 1.0 / limit as f64);
        let span = (self.until.map_or(1.0, |until| until.min(1.0)) - from).max(f64::MIN_POSITIVE);
        let by_budget = spent.map_or(0.0, |spent| (spent + step - from) / span);
        let by_length = length.map_or(0.0, |length| (now.saturating_sub(first) + 1) as f64 / length as f64);
        by_budget.max(by_length).min(1.0)
    }
}
