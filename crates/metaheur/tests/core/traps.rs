//! Three ways in which a search could be wrong without a word: real costs, estimates, and ranked costs.

use std::ops::ControlFlow;

use metaheur::accept::{Annealed, Metropolis};
use metaheur::testing::{check_moves, check_samples};
use metaheur::{
    Acceptance, Annealing, Budget, Context, Descent, Improve, Lex, Neighborhood, Real, Rng, Sample, Search, Solution,
    Stop,
};

/// A place on a ring of heights.
#[derive(Clone)]
struct Ring<C: 'static>(usize, &'static [C]);

impl<C: metaheur::Cost> Solution for Ring<C> {
    type Cost = C;

    fn evaluate(&self) -> C {
        self.1[self.0]
    }
}

/// A step either way, whose delta is off by an error.
struct Step<C, const ADMITS: bool>(C);

impl<C: metaheur::Cost, const ADMITS: bool> Neighborhood<Ring<C>> for Step<C, ADMITS> {
    type Move = usize;
    const ESTIMATES: bool = ADMITS;

    fn visit(&self, ring: &Ring<C>, f: impl FnMut(usize) -> ControlFlow<()>) -> ControlFlow<()> {
        [1, ring.1.len() - 1].into_iter().map(|by| (ring.0 + by) % ring.1.len()).try_for_each(f)
    }

    fn delta(&self, ring: &Ring<C>, to: usize) -> Option<C> {
        Some(ring.1[to] - ring.1[ring.0] + self.0)
    }

    fn apply(&self, ring: &mut Ring<C>, to: usize) {
        ring.0 = to;
    }
}

impl<C: metaheur::Cost, const ADMITS: bool> Sample<Ring<C>> for Step<C, ADMITS> {
    fn sample(&self, ring: &Ring<C>, rng: &mut Rng) -> Option<usize> {
        Some((ring.0 + [1, ring.1.len() - 1][rng.below(2)]) % ring.1.len())
    }
}

fn reals(heights: &[f64]) -> Ring<Real> {
    Ring(0, heights.iter().copied().map(Real::from).collect::<Vec<_>>().leak())
}

#[test]
fn a_descent_takes_no_rounding_for_a_gain_and_cannot_cycle() {
    for (error, most_moves) in [(-1e-17, 0), (-1e-3, 64)] {
        let cx = &mut Context::new(0, Budget::new());
        let mut descent = Descent::first(Step::<_, false>(Real::from(error))).at_most(1000);
        assert!(!descent.improve(&mut reals(&[0.3; 4]), cx));
        assert_eq!(cx.statistics().kinds()[0].applied, most_moves);
    }
    let mut slope = reals(&[0.3, 0.2, 0.1, 0.4]);
    assert!(Descent::best(Step::<_, false>(Real::default())).improve(&mut slope, &mut Context::new(0, Budget::new())));
    assert_eq!(slope.0, 2);
}

#[test]
fn a_sum_that_drifts_makes_no_false_best() {
    let mut improvements = 0;
    let search = Search::new(Budget::new().iterations(50));
    let search = search.observer(|it: &metaheur::Progress<Real>| improvements += usize::from(it.improved));
    let annealing = Annealing::new().moves(Step::<_, false>(Real::from(-1e-13)), 10_000).temperatures(1.0, 1.0);
    let outcome = search.run(reals(&[0.1, 0.2, 0.3, 0.2]), annealing);
    assert_eq!((outcome.best.0, outcome.cost.get(), outcome.claimed, improvements), (0, 0.1, None, 1));
}

#[test]
fn the_kit_allows_for_rounding_and_no_more() {
    let check = |error: f64| check_samples(&Step::<_, false>(error.into()), &mut reals(&[0.1, 7e5, 0.0, 0.3]), 100, 1);
    assert!(check(1e-14).is_ok() && check(1e-6).is_err());
}

#[test]
fn an_infinite_cost_is_left_and_what_is_no_number_is_never_best() {
    let annealing = Annealing::new().moves(Step::<_, false>(Real::default()), 100).temperatures(1.0, 0.1);
    let outcome =
        Search::new(Budget::new().iterations(5)).run(reals(&[f64::NAN, f64::INFINITY, 2.0, 1.0, f64::NAN]), annealing);
    assert_eq!(outcome.cost.get(), 1.0);
}

const HILLS: Ring<i64> = Ring(0, &[9, 8, 7, 9, 5, 6, 9]);

fn anneal<const ADMITS: bool>(threads: usize) -> metaheur::Outcome<Ring<i64>> {
    let annealing = || Annealing::new().moves(Step::<_, ADMITS>(-2), 100).temperatures(3.0, 3.0);
    Search::new(Budget::new().iterations(20)).target(4).run_parallel(threads, |_| (HILLS, annealing()))
}

#[test]
fn wrong_deltas_give_no_false_cost_and_no_false_stop() {
    for outcome in [1, 3].map(anneal::<false>) {
        assert_eq!((outcome.cost, outcome.effort.stop), (outcome.best.evaluate(), Stop::Iterations));
        assert!(outcome.claimed.is_some_and(|claimed| claimed < 4));
    }
}

#[test]
fn estimates_that_are_declared_choose_the_true_best() {
    for outcome in [1, 3].map(anneal::<true>) {
        assert_eq!((outcome.best.0, outcome.cost, outcome.claimed), (4, 5, None));
    }
    let mut ring = HILLS;
    assert!(Descent::best(Step::<_, true>(-3)).improve(&mut ring, &mut Context::new(0, Budget::new())) && ring.0 == 2);
    assert!(check_moves(&Step::<_, true>(-2), &mut ring, 20, 1).is_ok());
    assert!(check_moves(&Step::<_, false>(-2), &mut ring, 20, 1).is_err());
}

fn accepted(mut rule: impl Acceptance<Lex<2>>, delta: [i64; 2]) -> usize {
    let cx = &mut Context::new(0, Budget::new().iterations(1 << 40));
    cx.set_temperature(100.0);
    (0..1000).filter(|_| rule.accept(Lex(delta), Lex([0; 2]), Lex([0; 2]), cx)).count()
}

#[test]
fn no_temperature_lets_a_hard_level_rise() {
    let rule = || Annealed::new(100.0, 1.0);
    assert_eq!(
        [accepted(rule(), [1, -900]), accepted(Annealed::fitted(), [1, -900]), accepted(Metropolis, [1, -900])],
        [0; 3]
    );
    assert!((320..420).contains(&accepted(rule(), [0, 100])) && accepted(rule(), [-1, 900]) == 1000);

    let ring = Ring(0, &[Lex([0, 900]), Lex([1, 0]), Lex([1, 0])]);
    let annealing = Annealing::new().moves(Step::<_, false>(Lex([0; 2])), 100).temperatures(100.0, 100.0);
    assert_eq!(Search::new(Budget::new().iterations(1)).run(ring, annealing).effort.statistics.kinds()[0].applied, 0);
}

#[test]
fn weights_trade_levels_against_each_other() {
    let rule = |weights: &[f64]| Annealed::new(100.0, 1.0).weights(weights.to_vec());
    assert!((320..420).contains(&accepted(rule(&[1000.0, 1.0]), [1, -900])));
    assert_eq!([accepted(rule(&[f64::INFINITY, 1.0]), [1, -900]), accepted(rule(&[1.0]), [0, 1])], [0; 2]);
}
