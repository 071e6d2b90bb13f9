//! Plans while a search runs, and budgets without an end.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;

use metaheur::{Budget, Cancel, Feed, Settings, Solution, Stop};

use crate::tsp::{Tour, ils};

const HOUR: Duration = Duration::from_secs(3600);

fn search(feed: &Feed<i64, i64>, budget: Budget, built: &AtomicUsize) -> metaheur::Outcome<Tour> {
    let plan = |tour: &Tour| {
        built.fetch_add(1, Ordering::Relaxed);
        Some(tour.evaluate())
    };
    feed.search(&Settings::new().budget(budget).threads(2), None, plan, |_| (Tour::random(60, 1), ils()))
}

#[test]
fn a_long_interval_leaves_the_first_and_the_last_and_builds_no_plan_unasked() {
    for (delay, calls) in [(Duration::ZERO, 1..=2), (HOUR, 1..=1)] {
        let (sender, told) = mpsc::channel();
        let feed = Feed::every(HOUR, move |it| sender.send((it.cost, it.has_ended)).unwrap()).after(delay);
        let built = AtomicUsize::new(0);
        let outcome = search(&feed, Budget::new().iterations(300), &built);
        let told: Vec<_> = told.try_iter().collect();
        assert!(calls.contains(&told.len()) && told[told.len() - 1].0 == outcome.cost, "{told:?}");
        assert!(built.into_inner() == 0 && (delay.is_zero() || told[0].1));
    }
}

#[test]
fn a_callback_can_cancel_a_search_that_has_no_end() {
    let cancel = Cancel::new();
    let budget = Budget::new().until_cancelled(&cancel);
    let feed = Feed::every(Duration::ZERO, move |it| {
        assert_eq!(it.plan(), Some(it.cost));
        cancel.cancel();
    });
    assert_eq!(search(&feed, budget, &AtomicUsize::new(0)).effort.stop, Stop::Cancelled);
}

#[test]
fn only_a_budget_that_asks_for_it_escapes_the_default_time() {
    let cancel = Cancel::new();
    let is_limited = |budget| Settings::<i64>::new().budget(budget).started(HOUR).limits().is_limited();
    assert!(is_limited(Budget::new().cancelled_by(&cancel)) && !is_limited(Budget::new().until_cancelled(&cancel)));
    assert!(!Budget::new().until_cancelled(&cancel).iterations(5).is_endless());
}
