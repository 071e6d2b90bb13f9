//! Each example runs, and shows what it is meant to.

use std::process::Command;

/// The whole numbers on each line of the program's output.
fn numbers(program: &str, arguments: &[&str]) -> Vec<Vec<i64>> {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let line = |line: &str| line.split([' ', ',']).filter_map(|word| word.parse().ok()).collect();
    String::from_utf8(output.stdout).unwrap().lines().map(line).collect()
}

/// The first number that an example prints for one of the small generated files, and that file's numbers.
fn classic(program: &str, file: &str) -> (i64, Vec<i64>) {
    let path = format!("{}/../data/classic/{file}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap();
    let words = text.lines().skip(1).flat_map(str::split_whitespace).filter_map(|word| word.parse().ok());
    assert!(
        !Command::new(program)
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"))
            .output()
            .unwrap()
            .status
            .success()
    );
    (numbers(program, &[&path])[0][0], words.collect())
}

/// The least of a function over all orders of the items from a position on.
fn least_order(items: &mut [usize], fixed: usize, cost: &impl Fn(&[usize]) -> i64) -> i64 {
    let orders = (fixed..items.len()).map(|next| {
        items.swap(fixed, next);
        let least = least_order(items, fixed + 1, cost);
        items.swap(fixed, next);
        least
    });
    orders.min().unwrap_or_else(|| cost(items))
}

#[test]
fn tsp_finds_the_shortest_tour_of_a_grid() {
    assert_eq!(classic(env!("CARGO_BIN_EXE_tsp"), "grid.tsp").0, 4800);
}

#[test]
fn qap_agrees_with_enumeration() {
    let (found, numbers) = classic(env!("CARGO_BIN_EXE_qap"), "qap.txt");
    let cost =
        |at: &[usize]| (0..64).map(|cell| numbers[1 + cell] * numbers[65 + 8 * at[cell / 8] + at[cell % 8]]).sum();
    assert_eq!(found, least_order(&mut [0, 1, 2, 3, 4, 5, 6, 7], 0, &cost));
}

#[test]
fn job_shop_agrees_with_enumeration() {
    /// Tries each job's next operation in turn, while that can beat `best`.
    fn branch(rows: &[i64], done: [usize; 4], free: [[i64; 4]; 2], best: &mut i64) {
        if done == [4; 4] {
            *best = free[0].into_iter().max().unwrap().min(*best);
        }
        for job in (0..4).filter(|&job| done[job] < 4) {
            let machine = rows[8 * job + 2 * done[job]] as usize;
            let duration = rows[8 * job + 2 * done[job] + 1];
            let end = free[0][job].max(free[1][machine]) + duration;
            let mut done = done;
            let mut free = free;
            (done[job], free[0][job], free[1][machine]) = (done[job] + 1, end, end);
            if end < *best {
                branch(rows, done, free, best);
            }
        }
    }
    let (found, numbers) = classic(env!("CARGO_BIN_EXE_job_shop"), "job-shop.txt");
    let mut best = found + 1;
    branch(&numbers[2..], [0; 4], [[0; 4]; 2], &mut best);
    assert_eq!(found, best);
}

#[test]
fn knapsack_agrees_with_dynamic_programming() {
    let (found, numbers) = classic(env!("CARGO_BIN_EXE_knapsack"), "knapsack.txt");
    let mut best = vec![0; numbers[0] as usize + 1];
    for item in numbers[1..].chunks(2) {
        for room in (item[0] as usize..best.len()).rev() {
            best[room] = best[room].max(best[room - item[0] as usize] + item[1]);
        }
    }
    assert_eq!(Some(&found), best.last());
}

#[test]
fn own_acceptance_changes_the_result() {
    let lines = numbers(env!("CARGO_BIN_EXE_own_acceptance"), &[]);
    assert_ne!(lines[0][0], lines[1][0]);
}

#[test]
fn own_rule_is_kept_only_when_it_is_added() {
    let lines = numbers(env!("CARGO_BIN_EXE_own_rule"), &[]);
    assert!(lines[0][1] > 0 && lines[1][1] == 0, "{lines:?}");
}

#[test]
fn the_study_prints_a_table_for_each_count_of_preferences() {
    let lines = numbers(env!("CARGO_BIN_EXE_reoptimization_study"), &["2", "0.02"]);
    assert_eq!((lines.len(), &lines[1][..], &lines[10][..]), (18, &[5, 2][..], &[10, 2][..]));
}

#[test]
fn the_repair_study_counts_calls_of_one_day_and_of_two() {
    let lines = numbers(env!("CARGO_BIN_EXE_repair_study"), &["4"]);
    assert_eq!((&lines[1][..2], &lines[2][..2]), (&[1, 2][..], &[2, 2][..]));
}

#[test]
fn the_cohorts_study_prints_its_grid_and_its_densities() {
    let output = Command::new(env!("CARGO_BIN_EXE_cohorts_study")).arg("0.02").output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!((text.matches("\nE").count(), text.matches("5% ").count()), (27, 10), "{text}");
}

#[test]
fn the_patrol_and_cleaning_studies_print_a_line_for_each_setting() {
    let hospital = concat!(env!("CARGO_MANIFEST_DIR"), "/../data/cleaning/hospital.json");
    assert_eq!(numbers(env!("CARGO_BIN_EXE_patrol_study"), &["0.01"]).len(), 13);
    assert_eq!(numbers(env!("CARGO_BIN_EXE_cleaning_study"), &["0.05", hospital])[9][0], 40);
}

#[test]
fn both_experiments_have_only_valid_runs_and_methods_that_differ() {
    for (program, runs) in [(env!("CARGO_BIN_EXE_flow_shop"), "36"), (env!("CARGO_BIN_EXE_own_perturbation"), "16")] {
        let folder = tempfile::tempdir().unwrap();
        numbers(program, &[folder.path().to_str().unwrap(), "0.03"]);
        let report = metaheur_study::Report::open(&folder).unwrap();
        let summary = &report.tables()[0].rows;
        assert!(summary.iter().all(|row| row[2] == runs && row[3] == runs), "{summary:?}");
        assert_ne!(summary[0][5], summary[1][5]);
    }
}

#[test]
fn own_operator_takes_its_share_of_the_steps_and_finds_gains() {
    let lines = numbers(env!("CARGO_BIN_EXE_own_operator"), &[]);
    let [strings, circle] = [&lines[4], &lines[5]];
    assert!(strings[0] + circle[0] == lines[1][0] && circle[0] > lines[1][0] / 3 && circle[1] > 0, "{lines:?}");
}

#[test]
fn late_acceptance_changes_the_result() {
    let lines = numbers(env!("CARGO_BIN_EXE_late_acceptance"), &[]);
    assert_ne!(lines[0][0], lines[1][0]);
}

#[test]
fn the_service_streams_plans_that_never_get_worse() {
    let distances = numbers(env!("CARGO_BIN_EXE_service"), &[]).concat();
    assert!(distances.is_sorted_by(|a, b| a >= b) && distances.first() > distances.last(), "{distances:?}");
}

#[test]
fn a_papers_method_is_changed_in_a_few_lines() {
    let output = Command::new(env!("CARGO_BIN_EXE_changed_paper")).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let scores: Vec<f64> = text.lines().map(|line| line.split_once(": ").unwrap().1.parse().unwrap()).collect();
    assert_ne!(scores[0], scores[1]);
    assert!(include_str!("../src/bin/changed_paper.rs").lines().count() <= 25);
}

#[test]
fn the_patrols_bound_lies_above_both_plans() {
    let district = concat!(env!("CARGO_MANIFEST_DIR"), "/../data/patrol/district.json");
    let output = Command::new(env!("CARGO_BIN_EXE_patrol_bounds")).args(["1", district]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let row: Vec<_> = text.lines().nth(1).unwrap().split_whitespace().map(|cell| cell.parse::<f64>().ok()).collect();
    assert!(row[5].is_some() && row[2].is_none_or(|bound| Some(bound) >= row[5] && Some(bound) >= row[1]), "{text}");
}

#[test]
fn hazardous_loads_are_kept_apart_only_with_the_rule() {
    let lines = numbers(env!("CARGO_BIN_EXE_hazardous_loads"), &[]);
    assert!(lines[0][1] > 0 && lines[1][1] == 0, "{lines:?}");
}
