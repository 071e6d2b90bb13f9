use std::sync::Mutex;
use std::time::{Duration, Instant};

use metaheur::accept::Always;
use metaheur::perturb::RandomMove;
use metaheur::{Annealing, Budget, Burst, Cancel, Context, Ils, Progress, Search, Solution, Stop, Strategy, Walk};

use crate::tsp::{Tour, TwoOpt, ils};

fn iterations(limit: u64) -> Search<i64> {
    Search::new(Budget::new().iterations(limit))
}

#[test]
fn ils_and_annealing_match_enumeration() {
    for seed in 0..5 {
        let start = Tour::random(9, seed);
        let shortest = start.clone().shortest(1);
        assert_eq!(iterations(200).run(start.clone(), ils()).best.evaluate(), shortest);
        assert_eq!(iterations(50).run(start, Annealing::new().moves(TwoOpt, 500)).best.evaluate(), shortest);
    }
}

#[test]
fn fitted_annealing_suits_any_scale() {
    let start = Tour::random(60, 1);
    let reference = iterations(300).run(start.clone(), ils()).cost;
    for scale in [1, 1_000_000] {
        let scaled = Tour(start.0.iter().map(|&(x, y)| (x * scale, y * scale)).collect());
        let cost = iterations(100).run(scaled, Annealing::new().moves(TwoOpt, 5000)).cost / scale;
        assert!(cost < reference * 104 / 100, "{cost} against {reference}");
    }
}

#[test]
fn the_best_solution_survives_a_random_walk() {
    let mut lowest = i64::MAX;
    let watch = |progress: &Progress<i64>| lowest = lowest.min(progress.current);
    let outcome = iterations(500).observer(watch).run(Tour::random(10, 1), Ils::new((), RandomMove(TwoOpt), Always));
    assert_eq!((outcome.cost, outcome.best.evaluate()), (lowest, lowest));
}

#[test]
#[allow(clippy::disallowed_methods)]
fn each_limit_stops_the_search_and_is_reported() {
    let cancelled = Cancel::new();
    cancelled.cancel();
    let a_second_ago = Instant::now() - Duration::from_secs(1);
    let start = Tour::random(9, 1);
    let shortest = start.clone().shortest(1);
    for threads in [1, 3] {
        for (search, stop) in [
            (iterations(70), Stop::Iterations),
            (Search::new(Budget::new().time(Duration::from_millis(5))), Stop::Time),
            (
                Search::new(Budget::new().time(Duration::from_secs(1)).counted_from(a_second_ago).iterations(9)),
                Stop::Time,
            ),
            (Search::new(Budget::new().stagnation(20)), Stop::Stagnation),
            (Search::new(Budget::new().stagnation(20).iterations(1 << 40)), Stop::Stagnation),
            (Search::new(Budget::new().cancelled_by(&cancelled)), Stop::Cancelled),
            (Search::new(Budget::new()).target(shortest), Stop::Target),
            (iterations(1 << 40).target(shortest), Stop::Target),
        ] {
            let outcome = search.run_parallel(threads, |_| (start.clone(), ils()));
            assert_eq!((outcome.effort.stop, outcome.cost), (stop, outcome.best.evaluate()));
            assert!(stop != Stop::Iterations || outcome.effort.iterations == 70);
        }
    }
}

#[test]
fn an_iteration_budget_repeats_on_any_number_of_threads() {
    for threads in [1, 2, 5] {
        let run = |seed| {
            let outcome = iterations(150).seed(seed).run_parallel(threads, |_| (Tour::random(40, 1), ils()));
            (outcome.best, outcome.effort.statistics)
        };
        assert_eq!(run(1), run(1));
        assert_ne!(run(1), run(2));
    }
}

/// Only thread 0 searches. The others stand still, so they improve only by what they are sent.
struct Leader<M>(M);

impl<M: Strategy<Tour>> Strategy<Tour> for Leader<M> {
    fn iterate(&mut self, walk: &mut Walk<Tour>, cx: &mut Context) {
        if cx.thread() == 0 {
            self.0.iterate(walk, cx);
        }
    }
}

#[test]
fn threads_share_their_best() {
    let start = Tour::random(20, 1);
    for budget in [Budget::new().time(Duration::from_secs(60)), Budget::new().iterations(1000)] {
        let shared = Cancel::new();
        let watch = |progress: &Progress<i64>| {
            if progress.thread == 1 && progress.current < start.evaluate() {
                shared.cancel();
            }
        };
        let search = Search::new(budget.cancelled_by(&shared)).observer(watch);
        assert_eq!(search.run_parallel(2, |_| (start.clone(), Leader(ils()))).effort.stop, Stop::Cancelled);
    }
}

#[test]
fn an_observer_sees_every_iteration_and_each_new_best_once() {
    let mut seen = Vec::new();
    let watch = |progress: &Progress<i64>| seen.push(*progress);
    let outcome = iterations(100).observer(watch).run_parallel(2, |_| (Tour::random(40, 1), ils()));
    assert_eq!(seen.len(), 2 * 101);
    assert!(seen.windows(2).all(|pair| pair[1].improved == (pair[1].best < pair[0].best)));
    assert_eq!(seen.last().map(|last| (last.best, last.spent)), Some((outcome.cost, Some(1.0))));
}

#[test]
#[should_panic(expected = "a user's bug")]
fn a_panic_in_one_thread_ends_an_unlimited_search() {
    let kick = |_: &mut Tour, cx: &mut Context| assert!(cx.thread() == 0, "a user's bug");
    Search::new(Budget::new()).run_parallel(2, |_| (Tour::random(5, 1), Ils::new((), kick, Always)));
}

struct Thermometer<'a>(&'a Mutex<Vec<f64>>);

impl Burst<Tour> for Thermometer<'_> {
    fn run(&mut self, _: &mut Walk<Tour>, temperature: f64, _: &mut Context) {
        self.0.lock().unwrap().push((temperature * 1000.0).round() / 1000.0);
    }
}

fn temperatures(budget: Budget, adjust: fn(Annealing<Tour>) -> Annealing<Tour>) -> Vec<f64> {
    let readings = Mutex::new(Vec::new());
    let annealing = Annealing::new().burst(Thermometer(&readings)).temperatures(16.0, 1.0);
    Search::new(budget).run(Tour::random(5, 1), adjust(annealing));
    readings.into_inner().unwrap()
}

#[test]
fn annealing_cools_over_its_budget_and_reheats_on_request() {
    let budget = |limit| Budget::new().iterations(limit);
    assert_eq!(temperatures(budget(4), |a| a), [8.0, 4.0, 2.0, 1.0]);
    assert_eq!(temperatures(budget(2), |a| a.rounds(2)), [4.0, 4.0, 1.0, 1.0]);
    assert_eq!(temperatures(budget(6), |a| a.reheat_every(4)), [8.0, 4.0, 2.0, 1.0, 4.0, 1.0]);
    assert_eq!(temperatures(budget(4), |a| a.temperatures(4.0, 0.0)), [3.0, 2.0, 1.0, 0.0]);
    let endless = temperatures(Budget::new().stagnation(50), |a| a);
    assert_eq!((0..50).filter(|&i| endless[i] == 1.0).collect::<Vec<_>>(), [15, 47]);
}
