//! Rules that decide whether a search goes on from a new solution.

mod dueck;

pub use dueck::{GreatDeluge, RecordToRecord};

use crate::cooling::CoolingSchedule;
use crate::{Context, Cost};

/// Decides whether a candidate replaces the current solution. A closure with the arguments of
/// [`accept`](Self::accept) is one.
pub trait Acceptance<C: Cost> {
    /// `best` is the lowest cost before this candidate. A new best is kept whatever the answer.
    fn accept(&mut self, candidate: C, current: C, best: C, cx: &mut Context) -> bool;

    /// The highest cost that it will accept next, if it knows that before it sees the candidate. A search that gets one
    /// decides by it and does not call [`accept`](Self::accept), so it can give up on a candidate early.
    fn ceiling(&mut self, _current: C, _best: C, _cx: &mut Context) -> Option<Ceiling<C>> {
        None
    }

    /// Is called before each batch of ceilings, for work that is too slow for each, such as reading the clock.
    fn prepare(&mut self, _cx: &mut Context) {}
}

/// The costs that a rule will accept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ceiling<C> {
    base: C,
    rise: f64,
    is_strict: bool,
}

impl<C: Cost> Ceiling<C> {
    /// Those that are lower than this.
    pub fn below(cost: C) -> Self {
        Self { is_strict: true, ..Self::at(cost) }
    }

    /// Those that are no higher than this.
    pub fn at(cost: C) -> Self {
        Self::above(cost, 0.0)
    }

    /// Those that are higher by a [rise](Cost::rise) of at most so much.
    pub fn above(cost: C, rise: f64) -> Self {
        Self { base: cost, rise, is_strict: false }
    }

    /// Whether a cost is one of them.
    #[inline]
    pub fn admits(self, cost: C) -> bool {
        cost < self.base || !self.is_strict && self.room(cost) >= 0.0
    }

    /// How far a cost is below the ceiling.
    #[inline]
    pub fn room(self, cost: C) -> f64 {
        self.rise - (cost - self.base).rise()
    }

    /// Whether it admits a move. A rise from the current cost is measured as the move's neighbourhood weighs it.
    pub(crate) fn admits_weighed(self, current: C, delta: C, weight: f64) -> bool {
        if self.rise > 0.0 && self.base == current { weight <= self.rise } else { self.admits(current + delta) }
    }

    #[inline]
    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { rise: self.rise * factor, ..self }
    }
}

impl<C: Cost, F: FnMut(C, C, C, &mut Context) -> bool> Acceptance<C> for F {
    fn accept(&mut self, candidate: C, current: C, best: C, cx: &mut Context) -> bool {
        self(candidate, current, best, cx)
    }
}

/// Accepts a candidate that costs less than the current solution.
#[derive(Clone, Copy, Debug, Default)]
pub struct Better;

impl<C: Cost> Acceptance<C> for Better {
    fn accept(&mut self, candidate: C, current: C, _: C, _: &mut Context) -> bool {
        candidate < current
    }

    fn ceiling(&mut self, current: C, _: C, _: &mut Context) -> Option<Ceiling<C>> {
        Some(Ceiling::below(current))
    }
}

/// Accepts every candidate: a random walk.
#[derive(Clone, Copy, Debug, Default)]
pub struct Always;

impl<C: Cost> Acceptance<C> for Always {
    fn accept(&mut self, _: C, _: C, _: C, _: &mut Context) -> bool {
        true
    }
}

/// Accepts a candidate that is worse by no more than a margin.
#[derive(Clone, Copy, Debug)]
pub struct Threshold<C> {
    margin: C,
    from_best: bool,
}

impl<C: Cost> Threshold<C> {
    /// Measures from the current solution. A margin of zero accepts equal candidates, and so crosses plateaus.
    pub fn above_current(margin: C) -> Self {
        Self { margin, from_best: false }
    }

    /// Measures from the best solution, as [`RecordToRecord`] does with a share of that.
    pub fn above_best(margin: C) -> Self {
        Self { margin, from_best: true }
    }
}

impl<C: Cost> Acceptance<C> for Threshold<C> {
    fn accept(&mut self, candidate: C, current: C, best: C, _: &mut Context) -> bool {
        candidate - if self.from_best { best } else { current } <= self.margin
    }

    fn ceiling(&mut self, current: C, best: C, _: &mut Context) -> Option<Ceiling<C>> {
        Some(Ceiling::at(if self.from_best { best } else { current } + self.margin))
    }
}

/// Accepts a rise with probability `exp(-rise / temperature)`, at the [temperature](Context::temperature) that the
/// search's schedule sets.
#[derive(Clone, Copy, Debug, Default)]
pub struct Metropolis;

impl Metropolis {
    #[inline]
    fn draw<C: Cost>(current: C, cx: &mut Context) -> Ceiling<C> {
        Ceiling::above(current, cx.temperature() * cx.rng().exponential())
    }
}

impl<C: Cost> Acceptance<C> for Metropolis {
    fn accept(&mut self, candidate: C, current: C, _: C, cx: &mut Context) -> bool {
        Self::draw(current, cx).admits(candidate)
    }

    fn ceiling(&mut self, current: C, _: C, cx: &mut Context) -> Option<Ceiling<C>> {
        Some(Self::draw(current, cx))
    }
}

/// The [`Metropolis`] rule with temperatures of its own. It cools as [`Annealing`](crate::Annealing) does.
///
/// Of a [`Lex`](crate::Lex) cost it lets only the last level rise, unless it is given [`weights`](Self::weights).
#[derive(Clone, Debug)]
pub struct Annealed {
    temperatures: Option<(f64, f64)>,
    rises: Vec<f64>,
    weights: Option<Vec<f64>>,
    cooling: CoolingSchedule,
}

impl Annealed {
    const RISES_TO_FIT: usize = 15;

    /// Cools from `hot` to `cold` over the budget.
    pub fn new(hot: f64, cold: f64) -> Self {
        Self { temperatures: Some((hot, cold)), ..Self::fitted() }
    }

    /// Refuses the first 15 rises, and then cools from half their median to a hundredth of that.
    pub fn fitted() -> Self {
        Self { temperatures: None, rises: Vec::new(), weights: None, cooling: CoolingSchedule::default() }
    }

    /// Takes a rise as the weighted sum of a cost's [levels](Cost::levels). One whose weight is infinite or missing never rises.
    /// It then knows no [ceiling](Acceptance::ceiling).
    ///
    /// ```
    /// use metaheur::{Acceptance, Budget, Context, Lex, accept::Annealed};
    ///
    /// let cx = &mut Context::new(1, Budget::new());
    /// let mut accepts = |mut rule: Annealed| rule.accept(Lex([1, 100]), Lex([0, 1000]), Lex([0, 1000]), cx);
    /// assert!(!accepts(Annealed::new(50.0, 1.0)));
    /// assert!(accepts(Annealed::new(50.0, 1.0).weights([500.0, 1.0])));
    /// ```
    #[must_use]
    pub fn weights(self, weights: impl IntoIterator<Item = f64>) -> Self {
        Self { weights: Some(weights.into_iter().collect()), ..self }
    }

    /// For a difference that is above zero.
    fn rise(&self, difference: impl Cost) -> f64 {
        let Some(weights) = &self.weights else { return difference.rise() };
        let weights = weights.iter().copied().chain(std::iter::repeat(f64::INFINITY));
        let mut sum = 0.0;
        for (level, weight) in difference.levels().zip(weights) {
            match weight.is_finite() {
                true => sum += weight * level,
                false if level > 0.0 => return f64::INFINITY,
                false => {}
            }
        }
        sum
    }

    fn learn(&mut self, rise: f64) {
        self.rises.extend(Some(rise).filter(|&rise| rise > 0.0 && rise.is_finite()));
        if self.rises.len() == Self::RISES_TO_FIT {
            self.rises.sort_by(f64::total_cmp);
            let hot = self.rises[Self::RISES_TO_FIT / 2] / 2.0;
            self.temperatures = Some((hot, hot / 100.0));
        }
    }
}

impl<C: Cost> Acceptance<C> for Annealed {
    fn accept(&mut self, candidate: C, current: C, _: C, cx: &mut Context) -> bool {
        if candidate <= current {
            return true;
        }
        let rise = self.rise(candidate - current);
        let Some(range) = self.temperatures else {
            self.learn(rise);
            return false;
        };
        rise <= self.cooling.temperature(range, cx) * cx.rng().exponential()
    }

    fn ceiling(&mut self, current: C, _: C, cx: &mut Context) -> Option<Ceiling<C>> {
        self.temperatures.filter(|_| self.weights.is_none()).map(|_| Metropolis::draw(current, cx))
    }

    fn prepare(&mut self, cx: &mut Context) {
        if let Some(range) = self.temperatures {
            cx.set_temperature(self.cooling.temperature(range, cx));
        }
    }
}

/// Accepts a candidate that is no worse than the current solution is now, or was a fixed number of decisions ago.
///
/// See Burke and Bykov, "The late acceptance hill-climbing heuristic" (2017).
#[derive(Clone, Debug)]
pub struct LateAcceptance<C> {
    length: usize,
    history: Vec<C>,
    next: usize,
}

impl<C: Cost> LateAcceptance<C> {
    /// Looks back `length` decisions, and at least one.
    pub fn new(length: usize) -> Self {
        Self { length: length.max(1), history: Vec::new(), next: 0 }
    }
}

impl<C: Cost> Acceptance<C> for LateAcceptance<C> {
    fn accept(&mut self, candidate: C, current: C, _: C, _: &mut Context) -> bool {
        self.history.resize(self.length, current);
        let accepted = candidate <= current.max(self.history[self.next]);
        self.history[self.next] = if accepted { candidate } else { current };
        self.next = (self.next + 1) % self.length;
        accepted
    }

    fn ceiling(&mut self, current: C, _: C, _: &mut Context) -> Option<Ceiling<C>> {
        self.history.resize(self.length, current);
        // Only now is it known how the last decision ended.
        self.history[self.next.checked_sub(1).unwrap_or(self.length - 1)] = current;
        let late = self.history[self.next];
        self.next = (self.next + 1) % self.length;
        Some(Ceiling::at(current.max(late)))
    }
}
