//! Agreement with the expected verdicts and the best known values.

use std::collections::BTreeSet;

use metaheur_rostering::technicians::{Method, check, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn each_solution_has_its_verdict_cost_and_broken_rules() {
    let rows = table("roadef2007/solutions/expected.csv");
    for row in &rows {
        let instance = format::read_instance(path(&format!("roadef2007/{}", row["instance"]))).unwrap();
        let report = check(
            &instance,
            &format::read_plan(&instance, path(&format!("roadef2007/solutions/{}", row["solution"]))).unwrap(),
        );
        let rules: BTreeSet<_> = report.violations.iter().map(|it| it.rule()).collect();
        assert_eq!(
            (report.cost.to_string(), rules),
            (row["objective"].clone(), row["broken_rules"].split_whitespace().collect()),
            "{row:?}"
        );
    }
    assert!(rows.len() >= 18);
}

#[test]
#[ignore = "needs the benchmark files"]
fn no_bound_passes_a_best_known_value() {
    for row in table("roadef2007/best-known.csv") {
        let solved = solve(
            &format::read_instance(path(&format!("roadef2007/{}", row["instance"]))).unwrap(),
            &options(Method::Tuned, 2),
        )
        .unwrap();
        assert!(solved.objective().is_some() && solved.bound <= row["value"].parse().ok(), "{}", row["instance"]);
    }
}
