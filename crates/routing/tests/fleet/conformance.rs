//! Agreement with the best known solutions of the eight variants.

use metaheur_routing::fleet::{check, format, solve};

use crate::common::{path, table};
use crate::iterations;

const VARIANTS: [&str; 8] = ["hfvrp", "mdvrptw", "sdvrptw", "pdptw", "pcvrptw", "mtvrptwr", "vrpb", "gvrp"];

#[test]
#[ignore = "needs the benchmark files"]
fn every_solution_is_valid_at_its_cost_and_every_instance_is_solved() {
    let rows = table("fleet/best-known.csv");
    for row in &rows {
        let name = &row["instance"];
        let mut solutions = VARIANTS.map(|variant| path(&format!("fleet/{variant}/{name}.sol"))).into_iter();
        let solution = solutions.find(|it| it.exists()).unwrap();
        let problem = ["vrp", "txt"].map(|it| solution.with_extension(it)).into_iter().find(|it| it.exists()).unwrap();
        let instance = format::read_instance(problem).unwrap();
        let plan = format::read_plan(&instance, solution).unwrap();
        let report = check(&instance, &plan);
        assert_eq!((report.violations.first(), report.cost_matches), (None, Some(true)), "{name}");
        assert!((report.objective() - row["value"].parse::<f64>().unwrap()).abs() < 1e-3, "{name}");
        assert!(solve(&instance, &iterations(100)).unwrap().objective().is_some(), "{name}");
        assert!(
            solve(&instance, &iterations(0).initial(plan)).unwrap().objective() <= Some(report.objective()),
            "{name}"
        );
    }
    assert!(rows.len() >= 32);
}
