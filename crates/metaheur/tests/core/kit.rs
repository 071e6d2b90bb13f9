use std::ops::ControlFlow;

use metaheur::testing::{check_moves, check_samples};
use metaheur::{Neighborhood, Rng, Sample, Solution, Stamps, TabuList};

use crate::tsp::{Exchange, Tour, TwoOpt};

#[test]
fn honest_moves_pass() {
    check_moves(&TwoOpt, &mut Tour::random(12, 1), 200, 1).unwrap();
    check_moves(&Exchange, &mut Tour::random(12, 1), 200, 1).unwrap();
    check_samples(&TwoOpt, &mut Tour::random(12, 1), 200, 1).unwrap();
}

#[derive(Clone, Copy, PartialEq)]
enum Flaw {
    Delta,
    Cache,
    Copy,
    Shortcut,
    Stuck,
}

/// Counts upwards, and shows its flaw on the way from 4 to 5.
#[derive(Clone)]
struct Counter {
    value: i64,
    cached: i64,
    flaw: Flaw,
}

impl Counter {
    fn shows(&self, flaw: Flaw) -> bool {
        self.flaw == flaw && self.value == 4
    }
}

impl Solution for Counter {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        self.value
    }

    fn cost(&self) -> i64 {
        self.cached
    }

    fn copy_from(&mut self, source: &Self) {
        if !(self.flaw == Flaw::Copy && source.value == 5) {
            self.clone_from(source);
        }
    }
}

struct Increment;

impl Neighborhood<Counter> for Increment {
    type Move = &'static str;

    fn visit(&self, _: &Counter, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        f("up")
    }

    fn delta(&self, counter: &Counter, _: Self::Move) -> Option<i64> {
        (counter.flaw != Flaw::Stuck).then_some(1 + i64::from(counter.shows(Flaw::Delta)))
    }

    fn apply(&self, counter: &mut Counter, _: Self::Move) {
        counter.cached += i64::from(!counter.shows(Flaw::Cache));
        counter.value += 1;
    }
}

impl Sample<Counter> for Increment {
    fn sample(&self, _: &Counter, _: &mut Rng) -> Option<Self::Move> {
        Some("up")
    }

    fn delta_within(&self, counter: &Counter, step: Self::Move, limit: f64) -> Option<i64> {
        self.delta(counter, step).filter(|&delta| delta as f64 <= limit && !counter.shows(Flaw::Shortcut))
    }
}

#[test]
fn each_kind_of_lie_is_named() {
    for (flaw, expected) in [
        (Flaw::Delta, "Increment, step 5, move \"up\": delta() said 2"),
        (Flaw::Cache, "Increment, step 5, move \"up\": cost() says 4"),
        (Flaw::Copy, "Increment, step 5, move \"up\": copy_from()"),
        (Flaw::Shortcut, "Increment, step 5, move \"up\": delta_within("),
        (Flaw::Stuck, "Increment, step 1, no move is allowed"),
    ] {
        let fault = check_samples(&Increment, &mut Counter { value: 0, cached: 0, flaw }, 10, 0).unwrap_err();
        assert!(fault.to_string().starts_with(expected), "{fault}");
    }
}

#[test]
fn stamps_keep_any_web_of_copies_equal() {
    let mut rng = Rng::new(1);
    let mut all = vec![([0u64; 4], Stamps::new(4)); 3];
    for _ in 0..2000 {
        let [a, b, part] = rng.below_each([3, 3, 4]);
        if let Ok([target, source]) = all.get_disjoint_mut([a, b]) {
            target.1.catch_up(&source.1, |part| target.0[part] = source.0[part]);
            assert_eq!(target.0, source.0);
        } else {
            all[a].0[part] = rng.bits();
            all[a].1.touch(part);
        }
    }
}

#[test]
fn a_key_pushed_twice_is_tabu_until_its_last_push_expires() {
    let mut tabu = TabuList::new(2);
    "aab".chars().for_each(|key| tabu.push(key));
    assert!(tabu.contains(&'a'));
    tabu.push('c');
    assert!(!tabu.contains(&'a'));
    tabu.clear();
    assert!(!tabu.contains(&'c'));
}
