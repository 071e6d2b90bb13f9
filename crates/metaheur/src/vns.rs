//! Variable neighbourhood search.

use std::fmt::{self, Debug};

use crate::cost::is_lower;
use crate::{Context, Improve, Perturbation, Solution, Strategy, Walk};

/// Variable neighbourhood search: shake the solution and descend. After a gain, go on from there with the first shake;
/// otherwise try the next, which should reach further. An iteration is one shake.
///
/// See Mladenović and Hansen, "Variable neighborhood search" (1997). With a [`Vnd`](crate::Vnd) to descend it is their general
/// search, and with `()` the reduced one.
///
/// ```
/// use metaheur::ready::{Assignment, Change};
/// use metaheur::perturb::{RandomMove, Strength};
/// use metaheur::{Budget, Descent, Search, Vns};
///
/// let clashes = |colours: &[usize]| colours.windows(2).filter(|pair| pair[0] == pair[1]).count() as i64;
/// let shakes = (1..=3).map(|moves| Strength::fixed(RandomMove(Change), moves));
/// let method = Vns::new(Descent::first(Change)).shakes(shakes);
/// assert_eq!(Search::new(Budget::new().iterations(50)).run(Assignment::new(9, 3, clashes), method).cost, 0);
/// ```
pub struct Vns<'a, S, I> {
    descent: I,
    shakes: Vec<Box<dyn Perturbation<S> + Send + 'a>>,
    next: usize,
    /// Kept between iterations for its buffers.
    candidate: Option<S>,
}

impl<'a, S: Solution, I: Improve<S>> Vns<'a, S, I> {
    /// One without shakes.
    pub fn new(descent: I) -> Self {
        Self { descent, shakes: Vec::new(), next: 0, candidate: None }
    }

    /// Adds a shake after the others.
    #[must_use]
    pub fn shake(mut self, shake: impl Perturbation<S> + Send + 'a) -> Self {
        self.shakes.push(Box::new(shake));
        self
    }

    /// Adds several, such as one for each [strength](crate::perturb::Strength).
    #[must_use]
    pub fn shakes(self, shakes: impl IntoIterator<Item = impl Perturbation<S> + Send + 'a>) -> Self {
        shakes.into_iter().fold(self, Self::shake)
    }
}

impl<S: Solution, I: Improve<S>> Strategy<S> for Vns<'_, S, I> {
    fn start(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        walk.change(|solution| {
            self.descent.improve(solution, cx);
        });
    }

    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        let Some(shake) = self.shakes.get_mut(self.next) else { return cx.finish() };
        let candidate = self.candidate.get_or_insert_with(|| walk.current().clone());
        candidate.copy_from(walk.current());
        shake.perturb(candidate, cx);
        self.descent.improve(candidate, cx);

        let cost = candidate.cost();
        if is_lower(cost, walk.cost()) {
            walk.move_to(candidate, cost);
            self.next = 0;
        } else {
            self.next = (self.next + 1) % self.shakes.len();
        }
    }
}

impl<S, I> Debug for Vns<'_, S, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vns").field("shakes", &self.shakes.len()).field("next", &self.next).finish_non_exhaustive()
    }
}
