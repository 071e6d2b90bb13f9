//! The ready-made solutions against enumeration, and their moves and crossovers against their rules.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use metaheur::ready::{
    Assignment, Change, Encoding, Flip, Listing, Permutation, Reverse, Shift, Subset, Swap, WithDelta,
};
use metaheur::testing::{check_moves, check_samples};
use metaheur::{Attributes, Budget, Context, Rng, Sample, Search, Solution, TabuSearch};

/// A cost with no structure but that each position and each neighbour counts.
fn jumble<T: Copy + Into<usize>>(values: &[T]) -> i64 {
    let term =
        |(at, pair): (usize, &[T])| Rng::new((at * 100 + pair[0].into() * 10 + pair[1].into()) as u64).below(50) as i64;
    values.windows(2).enumerate().map(term).sum()
}

/// The lowest cost of all lists that it admits, whose values are below `width`.
fn optimum<E: Encoding>(any: &Listing<E, i64>, width: usize, value: fn(usize) -> E::Value) -> i64 {
    let length = any.values().len() as u32;
    let digits = |number: usize| (0..length).map(|at| value(number / width.pow(at) % width)).collect();
    (0..width.pow(length)).filter_map(|number| any.with_values(digits(number))).map(|it| it.evaluate()).min().unwrap()
}

#[test]
fn a_cost_function_alone_gives_the_optimum_at_any_size() {
    let budget = || Budget::new().iterations(30);
    for length in [0, 1, 2, 6] {
        let order = Permutation::new(length, jumble);
        assert_eq!(optimum(&order, length.max(1), |it| it), order.solve(budget()).cost);
        let choices = Assignment::new(length, 3, jumble);
        assert_eq!(optimum(&choices, 3, |it| it), choices.solve(budget()).cost);
        let flags = Subset::new(2 * length, jumble);
        assert_eq!(optimum(&flags, 2, |it| it == 1), flags.solve(budget()).cost);
    }
}

/// Checks the deltas, that samples are the listed moves, and that a move's attributes are tabu for the way back.
fn check<E: Encoding, N>(moves: N, mut list: Listing<'static, E, i64>, count: usize)
where
    N: Sample<Listing<'static, E, i64>> + Attributes<Listing<'static, E, i64>>,
    N::Move: Ord,
{
    let mut listed = BTreeSet::new();
    let _ = moves.visit(&list, |step| (listed.insert(step), ControlFlow::Continue(())).1);
    let rng = &mut Rng::new(1);
    assert!(listed.len() == count && listed == (0..2000).filter_map(|_| moves.sample(&list, rng)).collect());
    for &step in &listed {
        let mut moved = list.clone();
        moves.apply(&mut moved, step);
        let lost: BTreeSet<_> = moves.lost(&list, step).into_iter().collect();
        let _ = moves.visit(&moved, |back| {
            let mut again = moved.clone();
            moves.apply(&mut again, back);
            assert!(again.distance(&list) > 0.0 || moves.gained(&moved, back).into_iter().all(|it| lost.contains(&it)));
            ControlFlow::Continue(())
        });
        assert!(moved.distance(&list) > 0.0 && list.with_values(moved.values().to_vec()).is_some());
    }
    check_moves(&moves, &mut list, 100, 1).unwrap();
    check_samples(&moves, &mut list, 100, 1).unwrap();
}

#[test]
fn each_move_keeps_its_rules() {
    let choices = Assignment::new(4, 3, jumble).with_values(vec![0, 2, 2, 1]).unwrap();
    check(Swap, Permutation::new(5, jumble), 10);
    check(Reverse, Permutation::new(5, jumble), 10);
    check(Shift, Permutation::new(5, jumble), 20);
    check(Swap, choices.clone(), 5);
    check(Change, choices, 8);
    check(Flip, Subset::new(5, jumble), 5);
}

#[test]
fn a_delta_spares_the_cost_function_and_the_kit_checks_it() {
    let calls = std::sync::atomic::AtomicUsize::new(0);
    let start = Subset::new(30, |taken| {
        calls.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        (0..30).filter(|&item| taken[item]).map(|item| item as i64 - 10).sum::<i64>()
    });
    let flip = WithDelta(Flip, |taken: &[bool], item: usize| (item as i64 - 10) * if taken[item] { -1 } else { 1 });
    assert_eq!(Search::new(Budget::new().iterations(5)).run(start.clone(), TabuSearch::new(flip)).cost, -55);
    assert_eq!(calls.load(std::sync::atomic::Ordering::Relaxed), 2);
    assert!(check_moves(&flip, &mut start.clone(), 100, 1).is_ok());
    let fault = check_moves(&WithDelta(Flip, |_: &[bool], item: usize| item as i64 - 10), &mut start.clone(), 100, 1);
    assert!(fault.unwrap_err().to_string().starts_with("Flip, step"));
}

#[test]
fn children_are_whole_keep_what_their_parents_share_and_mix_the_rest() {
    type Cross<T> = fn(&T, &T, &mut Context) -> T;
    fn check<E: Encoding>(mut mother: Listing<'static, E, i64>, cross: Cross<Listing<'static, E, i64>>, keeps: bool) {
        let cx = &mut Context::new(1, Budget::new());
        let mut mixed = 0;
        for _ in 0..100 {
            let father = mother.clone();
            mother.randomize(cx);
            let child = cross(&mother, &father, cx);
            assert!(mother.with_values(child.values().to_vec()).is_some_and(|it| it.cost() == child.cost()));
            let is_kept =
                |at: usize| mother.values()[at] != father.values()[at] || child.values()[at] == father.values()[at];
            assert!((!keeps || (0..12).all(is_kept)) && cross(&mother, &mother, cx).distance(&mother) == 0.0);
            mixed += usize::from(child.distance(&mother) > 0.0 && child.distance(&father) > 0.0);
        }
        assert!(mixed > 50, "{mixed}");
    }
    check(Permutation::new(12, jumble), Permutation::cross_by_order, false);
    check(Permutation::new(12, jumble), Permutation::cross_by_position, true);
    check(Assignment::new(12, 4, jumble), Assignment::cross_at_two_points, true);
    check(Subset::new(12, jumble), Subset::cross_uniformly, true);
}

#[test]
fn a_double_bridge_breaks_at_most_three_links() {
    let cx = &mut Context::new(1, Budget::new());
    let broken = (0..50).map(|_| {
        let mut order = Permutation::new(20, jumble);
        order.double_bridge(cx);
        order.values().windows(2).filter(|pair| pair[1] != pair[0] + 1).count()
    });
    assert_eq!(broken.max(), Some(3));
}
