//! Agreement with the reference plans.

use metaheur_routing::windows::{Method, check, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn reference_plans_have_their_cost_and_the_proven_ones_are_proved() {
    let mut plans = 0;
    for row in table("windows/best-known.csv") {
        let [instance, plan] =
            ["instances", "solutions"].map(|it| path(&format!("windows/{it}/{}.json", row["instance"])));
        let (instance, value) = (format::read_instance(instance).unwrap(), row["value"].parse().unwrap());
        assert!(solve(&instance, &options(Method::Tuned, 3)).unwrap().objective().is_some(), "{}", row["instance"]);
        if plan.exists() {
            let report = check(&instance, &format::read_plan(&instance, plan).unwrap());
            assert_eq!((report.violations, report.cost), (Vec::new(), value));
            plans += 1;
        }
        #[cfg(feature = "milp")]
        if row["proven_optimal"] == "true" {
            assert_eq!(solve(&instance, &options(Method::Exact, 50)).unwrap().bound, Some(value));
        }
    }
    assert!(plans >= 12);
}
