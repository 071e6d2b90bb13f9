//! Bounds and proofs.

use std::sync::{Arc, Mutex};

use metaheur::{Budget, Cancel, Status, Stop};
use metaheur_rostering::nurse::{
    Generator, Instance, Method, Options, Plan, Planner, Rank, Weight, Wishes, check, solve,
};

use crate::wards::{Dice, Steady, all_plans, iterations, ward};

fn exact(count: u64) -> Options {
    iterations(count).method(Method::Exact)
}

/// The least of a figure over all valid rosters.
fn least(instance: &Instance, figure: fn(&metaheur_rostering::nurse::Report) -> i64) -> Option<i64> {
    all_plans(instance).map(|plan| check(instance, &plan)).filter(|it| it.is_feasible()).map(|it| figure(&it)).min()
}

#[test]
fn exact_matches_enumeration_with_every_kind_of_rule() {
    let mut counts = [0; 2];
    for seed in 0..240 {
        let (nurses, days, shifts) = [(2, 3, 2), (3, 3, 1), (2, 5, 1), (3, 2, 2)][seed as usize % 4];
        let instance = Dice::ward(seed, nurses, days, shifts);
        let instance = if seed % 7 == 0 { instance.with_rule(Steady(Weight::Soft(3))).unwrap() } else { instance };
        let (best, solved) = (least(&instance, |it| it.objective()), solve(&instance, &exact(20_000)).unwrap());
        let expected = if best.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((solved.status, solved.bound), (expected, best), "seed {seed}");
        assert_eq!((solved.objective(), solved.conflicts.is_empty()), (best, best.is_some()));
        counts[usize::from(best.is_some())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
}

#[test]
fn proofs_match_enumeration_with_safeguards_roles_and_pairs() {
    let mut counts = [0; 2];
    for seed in 0..400 {
        let size =
            [[2, 2, 2, 2], [3, 3, 1, 0], [2, 3, 1, 1], [3, 2, 1, 1], [1, 8, 1, 0], [2, 3, 2, 0]][seed as usize % 6];
        let instance = Dice::safeguarded(seed, size);
        let best = least(&instance, |it| it.objective());
        let solved = solve(&instance, &exact(20_000)).unwrap();
        let expected = if best.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((solved.status, solved.bound, solved.objective()), (expected, best, best), "seed {seed}");
        // A search that has found nothing asks each kind of shortage for a proof.
        let idle = solve(&instance, &iterations(0).initial(Plan::new(&instance))).unwrap();
        assert!(idle.conflicts.is_empty() || best.is_none(), "seed {seed}: {:?}", idle.conflicts);
        counts[usize::from(best.is_some())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 80), "{counts:?}");
}

#[test]
fn a_ranked_search_bounds_the_regulations() {
    for seed in 0..60 {
        let instance = Dice::ward(seed, 2, 3, 2);
        let solved = solve(&instance, &exact(600).ranked(true)).unwrap();
        assert_eq!(solved.bound, least(&instance, |it| it.cost_of_rank(Rank::Regulation)), "seed {seed}");
        assert!(solved.status != Status::Optimal || solved.report.as_ref().unwrap().cost_of_rank(Rank::Comfort) == 0);
    }
}

#[test]
fn tuned_stops_at_its_proof_and_no_bound_on_the_way_is_too_high() {
    let instance = Generator::new().nurses(7).days(14).generate(3).unwrap();
    let run = |threads| {
        let bounds = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&bounds);
        let options = iterations(20_000)
            .threads(threads)
            .observer(move |it| seen.lock().unwrap().extend(it.bound.map(|it| it[1])));
        let (solved, bounds) = (solve(&instance, &options).unwrap(), bounds.lock().unwrap().clone());
        assert_eq!((solved.status, solved.effort.stop), (Status::Optimal, Stop::Finished));
        assert!(
            bounds.is_sorted()
                && bounds.last() == Some(&solved.report.as_ref().unwrap().objective())
                && solved.report.as_ref().unwrap().objective() > 0
        );
        solved
    };
    let (alone, two) = (run(1), run(2));
    assert_eq!((alone.bound, &two.plan), (two.bound, &run(2).plan));
}

#[test]
fn a_rule_that_pricing_cannot_carry_weakens_the_bound_and_no_more() {
    let plain = Generator::new().nurses(7).days(14).generate(3).unwrap();
    let steady = plain.clone().with_rule(Steady(Weight::Soft(20))).unwrap();
    let [plain, steady] = [plain, steady].map(|instance| solve(&instance, &iterations(600)).unwrap());
    assert!(steady.bound.is_some_and(|bound| 0 < bound && bound <= plain.report.as_ref().unwrap().objective()));
    assert!(steady.report.as_ref().unwrap().is_feasible() && steady.status == Status::Feasible);
}

#[test]
fn branching_proves_what_counting_cannot() {
    // Saturday needs both nurses, who must then work Sunday too, when there is room for one.
    let instance = ward(
        7,
        r#""nurses": [{"id": "A"}, {"id": "B"}], "rules": [{"complete_weekends": {"weight": "hard"}}],
        "cover": [{"shift": "E", "most": 1}, {"shift": "E", "weekdays": ["sat"], "least": 2}]"#,
    );
    let [counted, branched] = [iterations(50), exact(1000)].map(|options| solve(&instance, &options).unwrap());
    assert_eq!((counted.status, branched.status, branched.conflicts.len()), (Status::Unknown, Status::Infeasible, 1));
}

#[test]
fn a_cancellation_inside_the_proof_returns_the_best_roster() {
    let (instance, cancel) = (Generator::new().nurses(30).generate(1).unwrap(), Cancel::new());
    let options = Options::new().method(Method::Exact).budget(Budget::new().iterations(1 << 40).cancelled_by(&cancel));
    let solved =
        solve(&instance, &options.observer(move |it| it.bound.into_iter().for_each(|_| cancel.cancel()))).unwrap();
    assert_eq!((solved.effort.stop, solved.status), (Stop::Cancelled, Status::Feasible));
    assert!(solved.bound.is_some_and(|bound| bound < solved.report.as_ref().unwrap().objective()));
    assert!(Planner::new(instance, solved.plan.unwrap()).unwrap().reoptimize(&Wishes::new(), &exact(1)).is_err());
}

#[test]
fn sweeps_take_a_long_roster_as_far_as_annealing_does() {
    let instance = Generator::new().nurses(20).days(56).generate(1).unwrap();
    let sweeping = solve(&instance, &iterations(200)).unwrap();
    // A method that counts as changed keeps to annealing.
    let annealing = solve(&instance, &iterations(200).tuned(|annealing| annealing)).unwrap();
    assert!(4 * sweeping.effort.statistics.tried() < annealing.effort.statistics.tried());
    assert!(sweeping.objective().unwrap() <= annealing.objective().unwrap());
    assert_eq!(sweeping.plan, solve(&instance, &iterations(200)).unwrap().plan);
}
