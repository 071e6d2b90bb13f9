//! The greedy randomised adaptive search procedure.

use crate::{Context, Improve, Solution, Strategy, Walk};

/// Builds a solution one element at a time.
pub trait Construct<S> {
    /// What is added in one step, such as a city or an item.
    type Element: Copy;

    /// Empties a solution.
    fn clear(&self, solution: &mut S);

    /// Lists each element that could be added now, with its greedy cost. The solution is whole once there is none.
    fn candidates(&self, partial: &S, list: &mut Vec<(Self::Element, f64)>);

    /// Adds one of them.
    fn add(&self, partial: &mut S, element: Self::Element);
}

/// GRASP: build a solution by drawing each element from among the cheapest, descend, and start over. An iteration is one
/// solution.
///
/// See Feo and Resende, "Greedy randomized adaptive search procedures" (1995).
///
/// ```
/// use metaheur::ready::{Flip, Subset};
/// use metaheur::{Budget, Construct, Descent, Grasp, Search};
///
/// const COINS: [i64; 6] = [50, 20, 20, 20, 5, 2];
///
/// fn lacking(taken: &[bool]) -> i64 {
///     62 - COINS.iter().zip(taken).map(|(coin, &is_taken)| coin * i64::from(is_taken)).sum::<i64>()
/// }
///
/// /// Takes coins while they fit, and favours the large ones.
/// struct Largest;
///
/// impl<'a> Construct<Subset<'a, i64>> for Largest {
///     type Element = usize;
///
///     fn clear(&self, purse: &mut Subset<'a, i64>) {
///         *purse = purse.with_values(vec![false; COINS.len()]).unwrap();
///     }
///
///     fn candidates(&self, purse: &Subset<'a, i64>, list: &mut Vec<(usize, f64)>) {
///         let fits = |&coin: &usize| !purse.values()[coin] && COINS[coin] <= lacking(purse.values());
///         list.extend((0..COINS.len()).filter(fits).map(|coin| (coin, -COINS[coin] as f64)));
///     }
///
///     fn add(&self, purse: &mut Subset<'a, i64>, coin: usize) {
///         let mut taken = purse.values().to_vec();
///         taken[coin] = true;
///         *purse = purse.with_values(taken).unwrap();
///     }
/// }
///
/// let start = Subset::new(COINS.len(), |taken| lacking(taken).abs());
/// let method = Grasp::new(Largest, Descent::best(Flip)).alpha(1.0);
/// assert_eq!(Search::new(Budget::new().iterations(200)).run(start, method).cost, 0);
/// ```
#[derive(Clone, Debug)]
pub struct Grasp<S, B, I> {
    builder: B,
    descent: I,
    alpha: Option<f64>,
    /// Kept between iterations for its buffers.
    candidate: Option<S>,
}

impl<S: Solution, B: Construct<S>, I: Improve<S>> Grasp<S, B, I> {
    /// One that draws its [`alpha`](Self::alpha) anew for each solution.
    pub fn new(builder: B, descent: I) -> Self {
        Self { builder, descent, alpha: None, candidate: None }
    }

    /// Draws from the elements in this lowest share of the range of greedy costs: 0 is greedy, and 1 is at random.
    #[must_use]
    pub fn alpha(self, share: f64) -> Self {
        Self { alpha: Some(share), ..self }
    }
}

/// Returns false if it was stopped before the solution was whole.
fn construct<S, B: Construct<S>>(builder: &B, solution: &mut S, alpha: f64, cx: &mut Context) -> bool {
    let mut list = Vec::new();
    builder.clear(solution);
    while !cx.should_stop() {
        list.clear();
        builder.candidates(solution, &mut list);
        let costs = || list.iter().map(|it| it.1).filter(|cost| cost.is_finite());
        let least = costs().fold(f64::INFINITY, f64::min);
        let most = costs().fold(least, f64::max);
        if least.is_finite() {
            list.retain(|it| it.1 <= least + alpha.max(0.0) * (most - least));
        }
        let Some(&(element, _)) = cx.rng().choose(&list) else { return true };
        builder.add(solution, element);
    }
    false
}

impl<S: Solution, B: Construct<S>, I: Improve<S>> Strategy<S> for Grasp<S, B, I> {
    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        let candidate = self.candidate.get_or_insert_with(|| walk.current().clone());
        let alpha = self.alpha.unwrap_or_else(|| cx.rng().unit());
        if construct(&self.builder, candidate, alpha, cx) {
            self.descent.improve(candidate, cx);
            let cost = candidate.cost();
            walk.move_to(candidate, cost);
        }
    }

    /// No solution depends on an earlier one.
    fn adopt(&mut self, _: &mut Walk<S>) {}
}
