//! Agreement with the reference plans and values.

use metaheur_patrol::{Method, check, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn reference_plans_have_their_objective() {
    let mut plans = 0;
    for row in table("patrol/best-known.csv") {
        let [instance, plan] =
            ["instances", "solutions"].map(|it| path(&format!("patrol/{it}/{}.json", row["instance"])));
        let instance = format::read_instance(instance).unwrap();
        if plan.exists() {
            let report = check(&instance, &format::read_plan(&instance, plan).unwrap());
            assert_eq!((report.objective(), report.violations), (row["value"].parse().unwrap(), Vec::new()));
            plans += 1;
        }
    }
    assert!(plans >= 12);
}

#[test]
#[ignore = "needs the benchmark files"]
fn no_proven_optimum_of_orienteering_is_passed() {
    for row in table("optw/best-known.csv").into_iter().filter(|row| !row["instance"].contains("-m")) {
        let instance = format::read_instance(path(&format!("optw/{}.txt", row["instance"]))).unwrap();
        let (found, best) = (
            solve(&instance, &options(Method::Tuned, 50)).unwrap().objective().unwrap(),
            row["value"].parse::<f64>().unwrap(),
        );
        assert!(found > 0.8 * best && (found <= best || row["proven_optimal"] == "false"), "{}", row["instance"]);
    }
}
