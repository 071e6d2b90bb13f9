//! Searches without a time limit need no clock. `make test-wasm` runs this where there is none.

// This file uses only a part of the problem.
#[allow(dead_code)]
#[path = "core/tsp.rs"]
mod tsp;

use std::time::Duration;

use metaheur::{Annealing, Budget, Cancel, Context, Progress, Search, Settings, Stop};
use tsp::{Tour, TwoOpt, ils};

#[test]
fn each_limit_but_time_finds_the_optimum() {
    let start = Tour::random(8, 1);
    let shortest = start.clone().shortest(1);
    let counted = Budget::new().iterations(100);
    let settings = Settings::new().budget(counted.clone()).observer(|_| ()).started(Duration::from_secs(1));
    let outcomes = [
        Search::new(counted.clone()).run(start.clone(), ils()),
        Search::new(counted).run(start.clone(), Annealing::new().moves(TwoOpt, 500)),
        Search::new(Budget::new().stagnation(100)).run(start.clone(), ils()),
        Search::new(Budget::new()).target(shortest).run(start.clone(), ils()),
        settings.search(None, |_| (start.clone(), ils())),
    ];
    for outcome in outcomes {
        assert_eq!(outcome.cost, shortest);
        assert_eq!(outcome.effort.elapsed.is_zero(), cfg!(target_family = "wasm"));
    }
}

#[test]
fn an_observer_can_cancel() {
    let cancel = Cancel::new();
    let watch = |progress: &Progress<i64>| {
        if progress.iterations == 3 {
            cancel.cancel();
        }
    };
    let outcome = Search::new(Budget::new().cancelled_by(&cancel)).observer(watch).run(Tour::random(8, 1), ils());
    assert_eq!((outcome.effort.stop, outcome.effort.iterations), (Stop::Cancelled, 3));
}

#[test]
fn a_phase_has_no_limit_of_its_own() {
    let mut phase = Context::new(1, Budget::new()).phase(0.5);
    assert!(!phase.is_overdue() && phase.time_left().is_none() && phase.progress().is_none());
}
