//! Agreement with the reference plans.

use metaheur_cleaning::{check, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn reference_plans_have_their_time_and_every_instance_is_solved() {
    let mut plans = 0;
    for row in table("cleaning/best-known.csv") {
        let [instance, plan] =
            ["instances", "solutions"].map(|it| path(&format!("cleaning/{it}/{}.json", row["instance"])));
        let instance = format::read_instance(instance).unwrap();
        assert!(solve(&instance, &options(10)).unwrap().objective().is_some(), "{}", row["instance"]);
        if plan.exists() {
            let report = check(&instance, &format::read_plan(&instance, plan).unwrap());
            assert_eq!((report.violations, report.working_time), (Vec::new(), row["value"].parse().unwrap()));
            plans += 1;
        }
    }
    assert!(plans >= 5);
}
