//! Local searches and iterated ones whose parts have names.

use std::sync::Mutex;

use metaheur::accept::Always;
use metaheur::perturb::Mix;
use metaheur::{Budget, Context, IlsParts, Improve, LocalSearch, Order, Perturbation, Search, Solution};

#[derive(Clone, Debug, PartialEq)]
struct Number(i64);

impl Solution for Number {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        self.0
    }
}

/// Divides the number if that leaves no remainder, and notes each call.
fn divide(by: i64, log: &Mutex<String>) -> impl Improve<Number> + Send {
    move |number: &mut Number, _: &mut Context| {
        log.lock().unwrap().push_str(&by.to_string());
        let divides = number.0 % by == 0;
        number.0 /= if divides { by } else { 1 };
        divides
    }
}

type Change = for<'a> fn(LocalSearch<'a, Number>, &'a Mutex<String>) -> LocalSearch<'a, Number>;

/// What is left of 180, and the divisors that were tried.
fn run(order: Order, seed: u64, change: Change) -> (i64, String) {
    let log = Mutex::new(String::new());
    let search = LocalSearch::new(order).neighborhood("Two", divide(2, &log)).neighborhood("Three", divide(3, &log));
    let mut number = Number(180);
    assert!(change(search, &log).improve(&mut number, &mut Context::new(seed, Budget::new())));
    (number.0, log.into_inner().unwrap())
}

#[test]
fn each_order_goes_its_own_way() {
    let of = |order, seed| run(order, seed, |it, _| it);
    assert_eq!(of(Order::Fixed, 0), (5, "22232323".into()));
    assert_eq!(of(Order::ONCE, 0), (30, "23".into()));
    assert_eq!(of(Order::Rounds { most: 9, patience: 2 }, 0), (5, "23232323".into()));
    let random: Vec<_> = (0..8).map(|seed| of(Order::Random, seed)).collect();
    assert!(random.iter().all(|it| it.0 == 5) && random.iter().any(|it| *it != random[0]), "{random:?}");
}

#[test]
fn a_neighbourhood_is_dropped_replaced_or_follows_each_gain() {
    assert_eq!(run(Order::Fixed, 0, |it, _| it.without("Two")), (20, "333".into()));
    assert_eq!(run(Order::ONCE, 0, |it, log| it.neighborhood("Two", divide(5, log))), (12, "53".into()));
    assert_eq!(run(Order::Fixed, 0, |it, log| it.after_gain("Three", divide(3, log))), (5, "2333232".into()));
}

#[test]
fn perturbations_take_turns_by_their_weights() {
    let append = |digit| move |number: &mut Number, _: &mut Context| number.0 = 10 * number.0 + digit;
    let mut mix = Mix::new().with("One", append(1)).with("Two", append(2)).reweigh("Two", 2.0).in_turns();
    let mut number = Number(0);
    (0..6).for_each(|_| mix.perturb(&mut number, &mut Context::new(0, Budget::new())));
    assert_eq!(number.0, 212_212);
}

#[test]
fn each_part_of_an_ils_can_be_swapped() {
    static LOG: Mutex<String> = Mutex::new(String::new());
    type Parts<'a> = IlsParts<'a, i64, Number>;
    let best = |change: fn(Parts) -> Parts| {
        let halve = divide(2, &LOG);
        let triple = |number: &mut Number, _: &mut Context| number.0 = 3 * number.0 + 1;
        let usual = Parts::new(|first, _: &mut Context| Number(first)).neighborhood("Halve", halve);
        let mut parts = change(usual.perturbation("Triple", triple));
        let start = (parts.construction)(28, &mut Context::new(0, Budget::new()));
        parts.validate().map(|()| Search::new(Budget::new().iterations(9)).run(start, parts.into_ils()).cost)
    };
    assert_eq!(best(|it| it).unwrap(), 7);
    assert_eq!(best(|it| it.acceptance(Always)).unwrap(), 1);
    assert_eq!(best(|it| it.acceptance(Always).without("Triple")).unwrap(), 7);
    assert_eq!(best(|it| it.without("Halve")).unwrap(), 28);
    assert_eq!(best(|it| it.order(Order::ONCE)).unwrap(), 14);
    assert_eq!(best(|it| it.construction(|first, _: &mut Context| Number(first - 22))).unwrap(), 3);
    let error = best(|it| it.without("Quarter")).unwrap_err().to_string();
    assert!(error.contains("Quarter") && error.contains("Halve") && error.contains("Triple"), "{error}");
}
