//! The layer against enumeration, and each way in which a solve can end.

use std::ffi::c_int;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use metaheur::{Budget, Cancel, Context, Rng};
use metaheur_milp::{Expression, Limits, Model, Outcome, Solution, Var, sum};

fn optimum(model: &mut Model) -> Solution {
    match model.solve(&Limits::new()).unwrap() {
        Outcome::Optimal(solution) => solution,
        other => panic!("{other:?}"),
    }
}

fn near(value: Option<f64>, expected: f64) -> bool {
    value.is_some_and(|value| (value - expected).abs() < 1e-6)
}

#[test]
fn random_integer_programs_agree_with_enumeration() {
    let mut infeasible = 0;
    for seed in 0..150 {
        let mut rng = Rng::new(seed);
        let mut row = || [(); 5].map(|()| rng.below(13) as i64 - 6);
        let (costs, rows) = (row(), [row(), row(), row()]);
        let value = |row: &[i64; 5], x: [i64; 4]| row[4] + (0..4).map(|i| row[i] * x[i]).sum::<i64>();
        let points = (0..256).map(|code| [0, 2, 4, 6].map(|bit| (code >> bit & 3) - 1));
        let keeps = |x| value(&rows[0], x) <= 0 && value(&rows[1], x) >= 0 && value(&rows[2], x) == 0;
        let best = points.filter(|&x| keeps(x)).map(|x| value(&costs, x)).max();
        infeasible += usize::from(best.is_none());

        let mut model = Model::new();
        let x = [(); 4].map(|()| model.integer(-1..3));
        let linear = |row: &[i64; 5]| sum((0..4).map(|i| row[i] * x[i])) + row[4];
        model.add(linear(&rows[0]).at_most(0));
        model.add(linear(&rows[1]).at_least(0));
        model.add(linear(&rows[2]).equals(0));
        model.maximize(linear(&costs));
        for solves in [0, 3, 1000] {
            let outcome = model.solve(&Limits::new().dive_first(solves)).unwrap();
            let found = outcome.solution().map(|solution| x.map(|x| solution.value(x)));
            assert_eq!(found.filter(|&x| keeps(x)).map(|x| value(&costs, x)), best, "seed {seed}");
            assert!(best.map_or(matches!(outcome, Outcome::Infeasible), |best| near(outcome.bound(), best as f64)));
        }
    }
    assert!((10..140).contains(&infeasible), "{infeasible}");
}

#[test]
fn a_dive_that_branches_on_a_sum_first_sees_that_it_cannot_be_whole() {
    let dive = |priority| {
        let mut model = Model::new();
        let parts = [(); 12].map(|()| model.integer(0..=3));
        let total = model.integer(0..=36);
        model.add((sum(parts) - total).equals(0));
        model.add((total + total).equals(11));
        model.set_priority(total, priority);
        parts.into_iter().for_each(|part| model.set_priority(part, 1));
        model.solve(&Limits::new().dive_only(5)).unwrap()
    };
    assert!(matches!(dive(2), Outcome::Infeasible));
    assert!(matches!(dive(0), Outcome::Stopped { .. }));
}

#[test]
fn a_poor_start_is_not_called_optimal() {
    // Left to itself, HiGHS 1.16.0 prices this start at 0 and not 16, and so finds nothing better.
    let mut model = Model::new();
    let all = [(); 6].map(|()| model.binary());
    let [a, b, c, d, e, f] = all;
    model.add((a + c + f).at_least(1));
    model.add((4.0 * a - 2 * c + 2 * d + 2 * e - 5 * f).at_least(-3));
    model.add((a - b + 6 * d + 3 * e).at_most(6));
    model.minimize(6 * a + 8 * b + 9 * c + 8 * d + 5 * e);
    for (variable, value) in all.into_iter().zip([false, true, false, true, false, true]) {
        model.start(variable, value);
    }
    let best = optimum(&mut model);
    assert_eq!(all.map(|variable| best.value(variable)), [false, false, false, false, true, true]);
}

#[test]
fn unbounded_is_told_from_infeasible() {
    for (whole, possible) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut model = Model::new();
        let [free, a, b] = [model.continuous(0.0..), model.continuous(0.0..), model.continuous(0.0..)];
        if whole {
            [free, a, b].into_iter().for_each(|x| _ = model.make_integer(x));
        }
        model.add((a + b).at_least(3));
        model.add((a + b).at_most(if possible { 4 } else { 2 }));
        model.maximize(free);
        let outcome = model.solve(&Limits::new().dive_first(5)).unwrap();
        assert!(if possible { matches!(outcome, Outcome::Unbounded) } else { matches!(outcome, Outcome::Infeasible) });
        assert!(outcome.solution().is_none() && outcome.bound().is_none());
    }
}

#[test]
fn a_model_without_variables_still_obeys_its_rows() {
    let mut model = Model::new();
    model.minimize(7);
    assert_eq!(optimum(&mut model).objective(), 7.0);
    model.add(Expression::from(1).at_most(0));
    assert!(matches!(model.solve(&Limits::new()), Ok(Outcome::Infeasible)));
}

#[test]
fn duals_are_the_objectives_change_in_either_sense() {
    for sign in [1.0, -1.0] {
        let mut model = Model::new();
        let [x, y, idle] = [(); 3].map(|()| model.continuous(0.0..));
        let rows = [model.add((x + y + idle).at_most(4)), model.add((x + 3 * y).at_most(6))];
        let profit: Expression = 2 * x + 3 * y + idle;
        if sign > 0.0 {
            model.maximize(profit)
        } else {
            model.minimize(-profit)
        }
        let best = optimum(&mut model);
        assert!(near(Some(best.objective()), sign * 9.0) && near(best.evaluate(&(x - y + 1)), 3.0));
        assert!(near(best.dual(rows[0]), sign * 1.5) && near(best.dual(rows[1]), sign * 0.5));
        assert!(near(best.reduced_cost(idle), sign * -0.5));
    }
}

#[test]
fn a_model_grows_by_columns_and_rows_between_solves() {
    let mut model = Model::new();
    let rows = [(); 3].map(|()| model.add(Expression::default().at_least(1)));
    let singles = rows.map(|row| model.column(0.0.., 1.0, [(row, 0.5), (row, 0.5)]));
    let first = optimum(&mut model);
    assert!(near(Some(first.objective()), 3.0) && near(first.dual(rows[1]), 1.0));

    let pairs = [0, 1, 2].map(|i| model.column(0.0.., 1.0, [(rows[i], 1.0), (rows[(i + 1) % 3], 1.0)]));
    assert!(near(Some(optimum(&mut model).objective()), 1.5));
    assert_eq!(first.get(pairs[0]), None);

    let cap = model.add(sum(pairs).at_most(1.25));
    let triple = model.column(0.0.., 4.0, rows.into_iter().chain([cap]).map(|row| (row, 1.0)));
    assert!(near(Some(optimum(&mut model).objective()), 1.75));

    pairs.into_iter().chain(singles).for_each(|x| _ = model.make_integer(x));
    let whole = optimum(&mut model);
    assert!(near(Some(whole.objective()), 2.0) && whole.dual(cap).is_none() && whole.reduced_cost(triple).is_none());

    model.set_cost(triple, 0.25);
    model.set_range(singles[0], 1.0..);
    assert!(near(Some(optimum(&mut model).objective()), 1.25));
}

/// Cornuéjols and Dawande's market split, which is far too hard to prove. The first half of the items is a solution.
fn market_split(slack: bool) -> (Model, Vec<Var<bool>>, Vec<Expression>) {
    let (mut model, mut rng) = (Model::new(), Rng::new(1));
    let x: Vec<_> = (0..60).map(|_| model.binary()).collect();
    let (mut misses, mut rows) = (Vec::new(), Vec::new());
    for _ in 0..7 {
        let weights: Vec<_> = x.iter().map(|_| rng.below(100)).collect();
        let [over, under] = [(); 2].map(|()| model.continuous(0.0..=if slack { 1e4 } else { 0.0 }));
        let row = sum(weights.iter().zip(&x).map(|(&weight, &x)| weight * x)) - over + under
            - weights[..30].iter().sum::<usize>();
        model.add(row.clone().equals(0));
        rows.push(row);
        misses.extend([over, under]);
    }
    model.minimize(sum(misses));
    (model, x, rows)
}

#[test]
fn a_limit_leaves_true_values_or_none() {
    let cancel = Cancel::new();
    let limits =
        [Limits::new().nodes(20), Limits::new().time(Duration::from_millis(400)), Limits::new().cancelled_by(&cancel)];
    for (index, limits) in limits.iter().enumerate() {
        thread::scope(|scope| {
            if index == 2 {
                scope.spawn(|| (thread::sleep(Duration::from_millis(400)), cancel.cancel()));
            }
            let (mut model, _, rows) = market_split(true);
            match model.solve(limits).unwrap() {
                Outcome::Feasible { solution, bound } => {
                    assert!(rows.iter().all(|row| solution.evaluate(row).unwrap().abs() < 1e-4));
                    assert!(bound.is_none_or(|bound| bound < solution.objective()));
                }
                outcome => assert!(index > 0 && matches!(outcome, Outcome::Stopped { .. }), "{outcome:?}"),
            }
        });
        assert!(matches!(market_split(false).0.solve(limits), Ok(Outcome::Stopped { .. })));
    }
}

#[test]
fn a_search_stops_its_model_which_can_then_be_solved_again_from_a_start() {
    let (mut model, x, _) = market_split(false);
    let mut cx = Context::new(0, Budget::new().time(Duration::from_millis(50)));
    assert!(matches!(model.solve_in(&mut cx, &Limits::new()), Ok(Outcome::Stopped { .. })));
    x.iter().enumerate().for_each(|(at, &x)| model.start(x, at < 30));
    assert!(matches!(model.solve(&Limits::new().nodes(1)), Ok(Outcome::Optimal(_))));
    assert!(matches!(model.solve(&Limits::new().nodes(1)), Ok(Outcome::Stopped { .. })), "a start serves once");
}

#[allow(unsafe_code)]
unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
}

/// Returns after some milliseconds of an endless solve. It makes the exit slow, so that a HiGHS that ran on would come
/// to use what the exit has freed.
fn leave_solving(after: u64) {
    extern "C" fn linger() {
        thread::sleep(Duration::from_secs(1));
        assert!(!metaheur_milp::is_running());
    }
    assert_eq!(atexit(linger), 0);
    assert!(market_split(true).0.solve(&Limits::new().nodes(1)).is_ok());
    thread::spawn(|| market_split(true).0.solve(&Limits::new()));
    thread::sleep(Duration::from_millis(after));
}

#[test]
fn a_program_may_end_while_highs_runs() {
    const AFTER: &str = "EXIT_AFTER_MILLISECONDS";
    if let Ok(after) = env::var(AFTER) {
        return leave_solving(after.parse().unwrap());
    }
    let children = ["0", "100", "300", "900"].map(|after| {
        let mut child = Command::new(env::current_exe().unwrap());
        // Without glibc's caches of freed blocks, a write to one is fatal more often.
        child.env("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0:glibc.malloc.mxfast=0");
        child.arg("a_program_may_end_while_highs_runs").env(AFTER, after).stdout(Stdio::null()).spawn().unwrap()
    });
    assert_eq!(children.map(|mut child| child.wait().unwrap().code()), [Some(0); 4]);
}

#[test]
fn tolerance_seed_and_heuristics_change_the_course() {
    let run = |limits: Limits| market_split(true).0.solve(&limits.nodes(1)).unwrap();
    let objective = |limits| run(limits).solution().map(Solution::objective);
    assert!(matches!(run(Limits::new().tolerance(1e6)), Outcome::Optimal(_)));
    let plain = objective(Limits::new());
    assert_eq!(plain, objective(Limits::new()));
    assert!((1..5).any(|seed| objective(Limits::new().seed(seed)) != plain));
    assert_ne!(objective(Limits::new().without_heuristics()), plain);
}

#[test]
fn mistakes_are_errors() {
    let stranger = Model::new().continuous(..);
    type Mistake<'a> = &'a dyn Fn(&mut Model, Var<f64>);
    let mistakes: [Mistake; 4] = [
        &|model, x| _ = model.add((x + stranger).at_most(1)),
        &|model, x| model.minimize(f64::NAN * x),
        &|model, x| _ = model.add((1e20 * x).at_most(1)),
        &|model, x| model.set_range(x, f64::INFINITY..),
    ];
    for mistake in mistakes {
        let mut model = Model::new();
        let x = model.continuous(0.0..1.0);
        assert_eq!(optimum(&mut model).get(stranger), None);
        mistake(&mut model, x);
        assert!(model.solve(&Limits::new()).is_err());
    }
}

#[test]
fn a_coefficient_that_highs_would_drop_is_refused() {
    for tiny in [1e-9, -1e-9, 1e-300] {
        let mut by_row = Model::new();
        let x = by_row.continuous(0.0..=1e12);
        by_row.add((tiny * x).at_most(1));

        let mut by_column = Model::new();
        let row = by_column.add(Expression::default().at_most(1));
        by_column.column(0.0..=1e12, -1.0, [(row, tiny)]);

        for mut model in [by_row, by_column] {
            let error = model.solve(&Limits::new()).unwrap_err().to_string();
            assert!(error.contains(&format!("coefficient {tiny:e} for 0")), "{error}");
        }
    }
}

#[test]
fn small_coefficients_count_and_cancelled_ones_do_not() {
    let mut model = Model::new();
    let x = model.continuous(0.0..=1e12);
    let y = model.continuous(0.0..=1.0);
    model.add((2e-9 * x + 0.1 * y + 0.2 * y - 0.3 * y).at_most(1));
    model.maximize(x + 1e-12 * y);
    assert!((optimum(&mut model).value(x) - 5e8).abs() < 1.0);
}

#[test]
fn the_lp_file_keeps_names_as_text() {
    let mut model = Model::new();
    let (open, amount) = (model.binary(), model.continuous(..=2.5));
    let row = model.add((amount + amount).at_most(5 * open - 1));
    model.name(open, "open: a\nEnd");
    model.name_row(row, "link");
    model.maximize(amount - 0.5 * open + 3);
    let expected = "Maximize\n objective: -0.5 x0_open__a_End +1 x1 +3\nSubject To\n r0_link: -5 x0_open__a_End +2 x1 <= -1\n\
        Bounds\n +0 <= x0_open__a_End <= +1\n -inf <= x1 <= +2.5\nGeneral\n x0_open__a_End\nEnd\n";
    assert_eq!(model.to_lp(), expected);
}
