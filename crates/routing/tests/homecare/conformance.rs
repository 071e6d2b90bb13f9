//! Agreement with the reference plans.

use metaheur_routing::homecare::{check, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn reference_plans_have_their_cost_and_every_instance_is_solved() {
    let mut plans = 0;
    for row in table("homecare/best-known.csv") {
        let [instance, plan] =
            ["instances", "solutions"].map(|it| path(&format!("homecare/{it}/{}.json", row["instance"])));
        let instance = format::read_instance(instance).unwrap();
        assert!(solve(&instance, &options(10)).unwrap().objective().is_some(), "{}", row["instance"]);
        if plan.exists() {
            let report = check(&instance, &format::read_plan(&instance, plan).unwrap());
            assert_eq!(
                (report.violations, [report.cost, report.overhead]),
                (Vec::new(), ["value", "overhead"].map(|it| row[it].parse().unwrap()))
            );
            plans += 1;
        }
    }
    assert!(plans >= 6);
}

#[test]
#[ignore = "needs the benchmark files"]
fn the_plans_of_hhcrsp_have_their_cost() {
    let rows = table("hhcrsp/best-known.csv");
    for row in &rows {
        let [instance, plan] =
            ["instances", "solutions"].map(|it| path(&format!("hhcrsp/{it}/{}.json", row["instance"])));
        let instance = format::read_instance(instance).unwrap();
        let report = check(&instance, &format::read_plan(&instance, plan).unwrap());
        assert_eq!(
            (report.violations, report.cost),
            (Vec::new(), row["value"].parse().unwrap()),
            "{}",
            row["instance"]
        );
    }
    assert!(rows.len() >= 14);
}
