//! What each classic method's own mechanism is good for.

use std::ops::ControlFlow;
use std::sync::Mutex;

use metaheur::accept::{GreatDeluge, RecordToRecord};
use metaheur::ready::{Flip, Subset};
use metaheur::{
    Acceptance, Attributes, Budget, Cancel, Construct, Context, Descent, Grasp, Improve, Lex, Memetic, Neighborhood,
    Search, Solution, Stop, Strategy, TabuSearch, Vns,
};

type Bits = Subset<'static, i64>;

/// Each item that is taken costs 1, but all of them together cost −10. So no small move leads there from none.
fn trap(items: usize) -> Bits {
    Subset::new(items, |taken| if taken.contains(&false) { taken.iter().filter(|it| **it).count() as i64 } else { -10 })
}

fn run<S: Solution>(start: S, iterations: u64, strategy: impl Strategy<S>) -> metaheur::Outcome<S> {
    Search::new(Budget::new().iterations(iterations)).run(start, strategy)
}

fn improved<S: Solution>(mut start: S, mut improve: impl Improve<S>) -> S::Cost {
    improve.improve(&mut start, &mut Context::new(0, Budget::new()));
    start.evaluate()
}

#[test]
fn tabu_search_leaves_an_optimum_at_which_a_descent_stays() {
    assert_eq!(improved(trap(6), Descent::best(Flip)), 0);
    assert_eq!(run(trap(6), 1, TabuSearch::new(Flip)).cost, -10);
    assert_eq!(run(trap(6), 1, TabuSearch::new(Flip).tenure(0..=0)).cost, 0);
    assert_eq!([5, 6].map(|moves| improved(trap(6), TabuSearch::new(Flip).patience(moves))), [0, -10]);
}

#[test]
fn a_random_tenure_breaks_a_cycle_that_a_fixed_one_keeps() {
    assert_eq!(run(trap(6), 10, TabuSearch::new(Flip).tenure(2..=2)).cost, 0);
    assert_eq!(run(trap(6), 10, TabuSearch::new(Flip).tenure(0..=5)).cost, -10);
}

#[test]
fn aspiration_allows_a_tabu_move_to_a_new_best() {
    // The walk takes the items 0, 1 and 2 in turn, and the best solution is then one without item 0.
    let cost = |taken: &[bool]| match taken {
        [false, false, false, false] => 5,
        [true, false, false, false] | [true, true, _, false] => 4,
        [false, true, true, false] => 0,
        _ => 9,
    };
    let search = || TabuSearch::new(Flip).tenure(9..=9).patience(3);
    assert_eq!(improved(Subset::new(4, cost), search()), 0);
    assert_eq!(improved(Subset::new(4, cost), search().without_aspiration()), 4);
}

/// Flips whose attributes are hashes, with one more that is never tabu.
struct Hashed;

impl Neighborhood<Bits> for Hashed {
    type Move = usize;

    fn visit(&self, bits: &Bits, f: impl FnMut(usize) -> ControlFlow<()>) -> ControlFlow<()> {
        Flip.visit(bits, f)
    }

    fn apply(&self, bits: &mut Bits, item: usize) {
        Flip.apply(bits, item);
    }
}

impl Attributes<Bits> for Hashed {
    fn gained(&self, _: &Bits, item: usize) -> impl IntoIterator<Item = usize> {
        [usize::MAX - item, 7]
    }

    fn lost(&self, _: &Bits, item: usize) -> impl IntoIterator<Item = usize> {
        [usize::MAX - item]
    }
}

#[test]
fn any_attribute_makes_a_move_tabu_unless_all_are_asked_for() {
    assert_eq!(run(trap(6), 1, TabuSearch::new(Hashed)).cost, -10);
    assert_eq!(run(trap(6), 1, TabuSearch::new(Hashed).only_if_all()).cost, 0);
}

#[test]
fn tabu_search_moves_by_lot_if_all_is_tabu_and_ends_if_there_is_no_move() {
    assert_eq!(run(trap(2), 1, TabuSearch::new(Flip).tenure(50..=50)).effort.statistics.kinds()[0].applied, 100);
    assert_eq!(run(trap(0), 5, TabuSearch::new(Flip)).effort.stop, Stop::Finished);
}

#[test]
fn variable_neighbourhood_search_reaches_further_until_it_gains_and_then_starts_over() {
    let shaken = &Mutex::new(Vec::new());
    let flip_first = |count: usize| {
        move |bits: &mut Bits, _: &mut Context| {
            shaken.lock().unwrap().push(count);
            (0..count).for_each(|item| Flip.apply(bits, item));
        }
    };
    assert_eq!(run(trap(6), 7, Vns::new(Descent::best(Flip)).shakes((1..=6).map(flip_first))).cost, -10);
    assert_eq!(*shaken.lock().unwrap(), [1, 2, 3, 4, 5, 1, 2]);
    assert_eq!(run(trap(6), 50, Vns::new(Descent::best(Flip)).shake(flip_first(2))).cost, 0);
}

/// Weights that are taken towards a sum of 100.
#[derive(Clone)]
struct Sack(Vec<i64>);

impl Solution for Sack {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        100 - self.0.iter().sum::<i64>()
    }
}

struct Heaviest;

impl Construct<Sack> for Heaviest {
    type Element = i64;

    fn clear(&self, sack: &mut Sack) {
        sack.0.clear();
    }

    fn candidates(&self, sack: &Sack, list: &mut Vec<(i64, f64)>) {
        let weights = [60, 51, 49].into_iter().chain(std::iter::repeat_n(30, 200));
        list.extend(weights.filter(|it| !sack.0.contains(it) && *it <= sack.evaluate()).map(|it| (it, -it as f64)));
    }

    fn add(&self, sack: &mut Sack, weight: i64) {
        sack.0.push(weight);
    }
}

#[test]
fn grasp_finds_what_neither_greed_nor_chance_does() {
    let cost = |alpha| run(Sack(Vec::new()), 10, Grasp::new(Heaviest, ()).alpha(alpha)).cost;
    assert!(cost(0.0) == 10 && cost(0.5) == 0 && cost(1.0) > 0);
    assert_eq!(run(Sack(Vec::new()), 20, Grasp::new(Heaviest, ())).cost, 0);
    let top_up = |sack: &mut Sack, _: &mut Context| (sack.0.push(1), true).1;
    assert_eq!(run(Sack(Vec::new()), 1, Grasp::new(Heaviest, top_up).alpha(0.0)).cost, 9);
}

#[test]
fn a_construction_that_is_cut_short_is_no_solution() {
    let cancel = Cancel::new();
    cancel.cancel();
    let mut walk = metaheur::Walk::new(Sack(vec![30]));
    Grasp::new(Heaviest, ()).iterate(&mut walk, &mut Context::new(0, Budget::new().cancelled_by(&cancel)));
    assert_eq!(walk.current().0, [30]);
}

/// Twelve traps of four items each, which a descent solves one time in three.
fn traps() -> Bits {
    Subset::new(48, |taken| {
        let count = |part: &[bool]| part.iter().filter(|it| **it).count() as i64;
        taken.chunks(4).map(|part| if count(part) == 4 { 0 } else { 1 + count(part) }).sum()
    })
}

fn memetic(cross: fn(&Bits, &Bits, &mut Context) -> Bits) -> Memetic<'static, Bits> {
    Memetic::new(Bits::randomize, cross, Descent::best(Flip), Bits::distance)
}

#[test]
fn crossover_joins_what_different_parents_have_found() {
    assert_eq!(run(traps(), 400, memetic(Bits::cross_at_two_points)).cost, 0);
    assert!(run(traps(), 400, memetic(|mother, _, _| mother.clone())).cost > 2);
    let threads = |_: &mut Context| (traps(), memetic(Bits::cross_at_two_points).size(6));
    let [first, second] = [0; 2].map(|_| Search::new(Budget::new().iterations(100)).run_parallel(2, threads).best);
    assert_eq!(first.values(), second.values());
}

#[test]
fn survival_by_diversity_keeps_a_population_apart() {
    let spread = |mut memetic: Memetic<Bits>| {
        let outcome = run(traps(), 300, &mut memetic);
        let members: Vec<_> = memetic.members().collect();
        assert!(members.len() == 12 && members[0].cost() == outcome.cost);
        members.iter().flat_map(|a| members.iter().map(|b| a.distance(b))).sum::<f64>()
    };
    let usual = || memetic(Bits::cross_at_two_points).size(12);
    assert!(spread(usual().elite(1)) > 1.2 * spread(usual().elite(12)));
    assert!(spread(usual().mutation(1.0, Bits::randomize)) > spread(usual().mutation(0.0, Bits::randomize)));
}

/// The answers to candidates in turn, from a cost of 100.
fn answers(mut rule: impl Acceptance<i64>, candidates: &[i64]) -> Vec<bool> {
    let cx = &mut Context::new(0, Budget::new());
    let mut current = 100;
    let mut best = 100;
    let answer = |&candidate: &i64| {
        let is_accepted = rule.accept(candidate, current, best, cx);
        current = if is_accepted { candidate } else { current };
        best = best.min(candidate);
        is_accepted
    };
    candidates.iter().map(answer).collect()
}

#[test]
fn the_deluges_level_sinks_whatever_is_found() {
    // The level is 110, 108, 106, 104, 102 and 100.
    assert_eq!(
        answers(GreatDeluge::new(10.0, 2.0), &[111, 50, 106, 107, 105, 106]),
        [false, true, true, false, true, false]
    );
}

#[test]
fn record_to_record_follows_the_record() {
    assert_eq!(answers(RecordToRecord::new(0.1), &[110, 111, 50, 56, 55]), [true, false, true, false, true]);
}

#[test]
fn duecks_rules_guard_a_hard_level() {
    let cx = &mut Context::new(0, Budget::new());
    let rules: [Box<dyn Acceptance<Lex<2>>>; 2] =
        [Box::new(GreatDeluge::new(50.0, 0.0)), Box::new(RecordToRecord::new(0.5))];
    for mut rule in rules {
        for now in [Lex([2, 100]), Lex([1, 500])] {
            assert!(rule.accept(now + Lex([0, 50]), now, now, cx) && !rule.accept(now + Lex([1, -90]), now, now, cx));
            assert!(rule.ceiling(now, now, cx).is_some_and(|it| !it.admits(now + Lex([0, 300]))));
        }
    }
}
