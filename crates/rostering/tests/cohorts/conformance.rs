//! Agreement with the reference plans.

use metaheur_rostering::cohorts::{Method, check, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn reference_plans_have_their_deviation_and_risk_and_no_bound_cuts_them_off() {
    let rows = table("cohorts/best-known.csv");
    assert!(rows.len() >= 14);
    for row in rows {
        let [instance, plan] =
            ["instances", "solutions"].map(|it| path(&format!("cohorts/{it}/{}.json", row["instance"])));
        let instance = format::read_instance(instance).unwrap();
        let report = check(&instance, &format::read_plan(&instance, plan).unwrap());
        assert_eq!(report.violations, []);
        assert_eq!([report.deviation(), report.risk()], ["value", "risk"].map(|key| row[key].parse().unwrap()));
        if row["proven_optimal"] == "true" {
            let solved = solve(&instance, &options(Method::Tuned)).unwrap();
            assert!(solved.bound <= Some(report.deviation()) && Some(report.deviation()) <= solved.objective());
        }
    }
}
