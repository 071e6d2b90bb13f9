//! Each example runs, and shows what it is meant to.

use std::process::Command;

/// The whole numbers on each line of the program's output.
fn numbers(program: &str, arguments: &[&str]) -> Vec<Vec<i64>> {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let line = |line: &str| line.split([' ', ',']).filter_map(|word| word.parse().ok()).collect();
    String::from_utf8(output.stdout).unwrap().lines().map(line).collect()
}

#[test]
fn tsp_finds_short_tours_in_both_ways() {
    let lines = numbers(env!("CARGO_BIN_EXE_tsp"), &[]);
    assert!(lines[1][0] < lines[0][0] / 5 && lines[2][0] < lines[0][0] / 5, "{lines:?}");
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
