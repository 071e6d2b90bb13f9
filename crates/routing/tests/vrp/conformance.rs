//! Agreement with the best known solutions.

use metaheur_routing::vrp::{check, format, solve};

use crate::common::{path, table};
use crate::iterations;

#[test]
#[ignore = "needs the benchmark files"]
fn every_solution_is_valid_at_its_cost_and_every_instance_is_solved() {
    let (rows, mut twins) = (table("vrptw/best-known.csv"), 0);
    for row in &rows {
        let file = |folder: &str, extension: &str| path(&format!("vrptw/{folder}/{}.{extension}", row["instance"]));
        let folder =
            ["solomon", "gh200", "gh400", "gh1000", "cvrp-x"].into_iter().find(|it| file(it, "vrp").exists()).unwrap();
        let instance = format::read_instance(file(folder, "vrp")).unwrap();
        let plan = format::read_plan(&instance, file(folder, "sol")).unwrap();
        let report = check(&instance, &plan);
        assert_eq!((report.is_feasible(), report.cost_matches), (true, Some(true)), "{}", row["instance"]);
        assert_eq!(report.objective().to_string(), row["value"].trim_end_matches(".0"));
        assert!(solve(&instance, &iterations(3)).unwrap().objective().is_some(), "{}", row["instance"]);
        if file("solomon-layout", "txt").exists() {
            assert_eq!(format::read_instance(file("solomon-layout", "txt")).unwrap().problem(), instance.problem());
            twins += 1;
        }
    }
    assert!(rows.len() >= 62 && twins >= 4);
}
