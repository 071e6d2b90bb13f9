use metaheur::{Budget, Cancel, Context, Descent, Improve, Solution, Vnd};

use crate::tsp::{Exchange, Tour, TwoOpt, lowest_delta};

fn context(seed: u64) -> Context {
    Context::new(seed, Budget::new())
}

#[test]
fn descents_end_in_a_local_optimum() {
    for mut descent in [Descent::first(TwoOpt), Descent::best(TwoOpt)] {
        let mut tour = Tour::random(30, 1);
        assert!(descent.improve(&mut tour, &mut context(0)));
        assert_eq!(lowest_delta(&TwoOpt, &tour), 0);
        assert!(!descent.improve(&mut tour, &mut context(0)));
    }
}

#[test]
fn best_improvement_prices_every_move_and_takes_the_lowest() {
    let (mut tour, mut cx) = (Tour::random(30, 2), context(0));
    let expected = tour.evaluate() + lowest_delta(&TwoOpt, &tour);
    Descent::best(TwoOpt).at_most(1).improve(&mut tour, &mut cx);
    assert_eq!(tour.evaluate(), expected);
    let counts = cx.statistics().kinds()[0];
    assert_eq!((counts.kind, counts.tried, counts.applied), ("TwoOpt", 30 * 29 / 2, 1));
}

#[test]
fn first_improvement_stops_its_scan_early() {
    let mut cx = context(0);
    Descent::first(TwoOpt).at_most(1).improve(&mut Tour::random(30, 2), &mut cx);
    assert!(cx.statistics().tried() < 30);
}

#[test]
fn vnd_ends_in_an_optimum_of_every_neighbourhood() {
    for vnd in [Vnd::new(), Vnd::randomized()] {
        let mut tour = Tour::random(20, 3);
        vnd.then(Descent::first(Exchange)).then(Descent::best(TwoOpt)).improve(&mut tour, &mut context(0));
        assert!(lowest_delta(&TwoOpt, &tour) >= 0 && lowest_delta(&Exchange, &tour) >= 0);
    }
}

#[test]
fn only_the_randomised_vnd_varies_its_order() {
    let first_kinds = |make: fn() -> Vnd<'static, Tour>| {
        let kinds = (0..20).map(|seed| {
            let mut cx = context(seed);
            make()
                .then(Descent::first(Exchange))
                .then(Descent::first(TwoOpt))
                .improve(&mut Tour::random(8, 0), &mut cx);
            cx.statistics().kinds()[0].kind
        });
        kinds.collect::<std::collections::BTreeSet<_>>().into_iter().collect::<Vec<_>>()
    };
    assert_eq!(first_kinds(Vnd::new), ["Exchange"]);
    assert_eq!(first_kinds(Vnd::randomized), ["Exchange", "TwoOpt"]);
}

#[test]
fn a_cancelled_descent_prices_nothing() {
    let token = Cancel::new();
    token.cancel();
    let mut cx = Context::new(0, Budget::new().cancelled_by(&token));
    assert!(!Descent::best(TwoOpt).improve(&mut Tour::random(50, 1), &mut cx));
    assert_eq!(cx.statistics().tried(), 0);
}
