//! What a method of several phases needs: bounds, an early end, and shares of a budget.

use std::time::Duration;

use metaheur::{Annealing, Budget, Context, Progress, Search, Solution, Stop, Strategy, Walk};

#[derive(Clone)]
struct Number(i64);

impl Solution for Number {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        self.0
    }
}

struct Each<F>(F);

impl<F: FnMut(&mut Walk<Number>, &mut Context)> Strategy<Number> for Each<F> {
    fn iterate(&mut self, walk: &mut Walk<Number>, cx: &mut Context) {
        (self.0)(walk, cx);
    }
}

#[test]
fn a_search_ends_at_a_bound_that_any_thread_proves() {
    for budget in [Budget::new(), Budget::new().iterations(1000)] {
        let step = |walk: &mut Walk<Number>, cx: &mut Context| match cx.thread() {
            0 => [7, 3].into_iter().for_each(|bound| walk.prove(bound)),
            _ => walk.change(|number| number.0 = 7.max(number.0 - 1)),
        };
        let mut seen = None;
        let search = Search::new(budget).observer(|progress: &Progress<i64>| seen = progress.bound);
        let outcome = search.run_parallel(2, |_| (Number(20), Each(step)));
        assert_eq!((outcome.cost, outcome.bound, seen, outcome.effort.stop), (7, Some(7), Some(7), Stop::Finished));
    }
}

#[test]
fn a_cooling_can_end_early_and_so_can_the_search() {
    let mut annealing = Annealing::new().temperatures(2.0, 1.0).cold_at(0.305);
    let step = |walk: &mut Walk<Number>, cx: &mut Context| {
        annealing.iterate(walk, cx);
        if annealing.is_cold() {
            cx.finish();
        }
    };
    let effort = Search::new(Budget::new().iterations(100)).run(Number(1), Each(step)).effort;
    assert_eq!((effort.iterations, effort.stop), (31, Stop::Finished));
}

#[test]
fn a_share_shortens_the_time_alone() {
    let share = Budget::new().time(Duration::from_secs(4000)).iterations(9).share(0.25);
    assert_eq!(share.iteration_limit(), Some(9));
    assert!((900..=1000).contains(&Context::new(0, share).time_left().unwrap().as_secs()));
}

#[test]
fn a_construction_is_overdue_only_some_time_after_a_stop() {
    let (cancel, pause) = (metaheur::Cancel::new(), || std::thread::sleep(std::time::Duration::from_millis(200)));
    let mut cx = Context::new(0, Budget::new().iterations(0).cancelled_by(&cancel));
    assert!(!cx.is_overdue());
    pause();
    cancel.cancel();
    assert!(cx.should_stop() && !cx.is_overdue());
    pause();
    assert!(cx.is_overdue());
}
