//! A local search whose neighbourhoods have names, so that a user can drop or replace one.

use std::fmt::{self, Debug};

use crate::cost::is_lower;
use crate::parts::{Handle, Mistake, Part};
use crate::{Context, Improve, ParameterError, Rng, Solution};

type Step<'a, S> = Part<dyn Improve<S> + Send + 'a>;

/// How a [`LocalSearch`] goes through its neighbourhoods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// From the first again after each gain, until none has one: variable neighbourhood descent (VND).
    Fixed,
    /// The same in a new random order after each gain (RVND).
    Random,
    /// Each in turn, whatever it does to the cost.
    Rounds {
        /// The most rounds.
        most: u32,
        /// It also ends after so many rounds in a row that leave the cost as it was.
        patience: u32,
    },
}

impl Order {
    /// Each neighbourhood once.
    pub const ONCE: Self = Self::Rounds { most: 1, patience: 1 };
}

/// Like a [`Vnd`](crate::Vnd), but with names, and with a second list for the search that follows each gain.
///
/// ```
/// use metaheur::accept::Better;
/// use metaheur::perturb::RandomMove;
/// use metaheur::ready::{Permutation, Reverse, Swap};
/// use metaheur::{Budget, Descent, Ils, LocalSearch, Order, Search};
///
/// let misplaced = |order: &[usize]| order.iter().rev().enumerate().filter(|(at, item)| at != *item).count() as i64;
/// let descent = LocalSearch::new(Order::Random)
///     .neighborhood("Swap", Descent::first(Swap))
///     .neighborhood("Reverse", Descent::first(Reverse));
/// let method = Ils::new(descent, RandomMove(Swap), Better);
/// assert_eq!(Search::new(Budget::new().iterations(5)).run(Permutation::new(8, misplaced), method).cost, 0);
/// ```
pub struct LocalSearch<'a, S> {
    steps: Vec<Step<'a, S>>,
    after_gain: Vec<Step<'a, S>>,
    order: Order,
    mistake: Mistake,
}

impl<'a, S: Solution> LocalSearch<'a, S> {
    /// With no neighbourhood, it changes nothing.
    pub fn new(order: Order) -> Self {
        Self { steps: Vec::new(), after_gain: Vec::new(), order, mistake: Mistake::default() }
    }

    /// Sets the order.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Puts the search of a neighbourhood in the place of the one that has the name, or else adds it at the end.
    #[must_use]
    pub fn neighborhood(mut self, name: &'static str, search: impl Improve<S> + Send + 'a) -> Self {
        let step = Step::new(name, Box::new(search));
        match self.steps.iter_mut().chain(&mut self.after_gain).find(|old| old.name == name) {
            Some(old) => *old = step,
            None => self.steps.push(step),
        }
        self
    }

    /// Adds a neighbourhood to the descent that follows each gain of the others, as moves within a route follow one
    /// between routes.
    #[must_use]
    pub fn after_gain(mut self, name: &'static str, search: impl Improve<S> + Send + 'a) -> Self {
        self.steps.retain(|step| step.name != name);
        Step::new(name, Box::new(search)).join(&mut self.after_gain);
        self
    }

    /// Takes a neighbourhood out.
    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        let mut mistake = std::mem::take(&mut self.mistake);
        mistake.reweigh(self.handles(), name, 0.0);
        Self { mistake, ..self }
    }

    /// The name of each, with 1 if it is in use and else 0.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        self.steps.iter().chain(&self.after_gain).map(|step| (step.name, step.weight)).collect()
    }

    /// # Errors
    /// If a call has named no part, and so has been ignored.
    pub fn validate(&self) -> Result<(), ParameterError> {
        self.mistake.clone().into_result()
    }

    pub(crate) fn handles(&mut self) -> impl Iterator<Item = Handle<'_>> {
        self.steps.iter_mut().chain(&mut self.after_gain).map(Part::handle)
    }

    fn rounds(&mut self, most: u32, patience: u32, solution: &mut S, cx: &mut Context) -> bool {
        let start = solution.cost();
        let mut cost = start;
        let mut stalls = 0;
        for _ in 0..most {
            for step in in_use(&mut self.steps) {
                if step.inner.improve(solution, cx) {
                    descend(&mut self.after_gain, &mut [], Order::Fixed, solution, cx);
                }
            }
            let before = std::mem::replace(&mut cost, solution.cost());
            stalls = if cost == before { stalls + 1 } else { 0 };
            if stalls >= patience.max(1) || cx.should_stop() {
                break;
            }
        }
        is_lower(cost, start)
    }
}

fn in_use<'s, 'a, S>(steps: &'s mut [Step<'a, S>]) -> impl Iterator<Item = &'s mut Step<'a, S>> {
    steps.iter_mut().filter(|step| step.weight > 0.0)
}

fn arrange<S>(steps: &mut [Step<S>], order: Order, rng: &mut Rng) {
    if order == Order::Random {
        rng.shuffle(steps);
    }
}

fn descend<'a, S: Solution>(
    steps: &mut [Step<'a, S>],
    after_gain: &mut [Step<'a, S>],
    order: Order,
    solution: &mut S,
    cx: &mut Context,
) -> bool {
    let mut has_gained = false;
    while !steps.is_empty() && !cx.should_stop() {
        arrange(steps, order, cx.rng());
        if !in_use(steps).any(|step| step.inner.improve(solution, cx)) {
            break;
        }
        descend(after_gain, &mut [], order, solution, cx);
        has_gained = true;
    }
    has_gained
}

impl<S: Solution> Improve<S> for LocalSearch<'_, S> {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        match self.order {
            Order::Rounds { most, patience } => self.rounds(most, patience, solution, cx),
            order => descend(&mut self.steps, &mut self.after_gain, order, solution, cx),
        }
    }
}

impl<S: Solution> Debug for LocalSearch<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LocalSearch").field("order", &self.order).field("parts", &self.parts()).finish()
    }
}
