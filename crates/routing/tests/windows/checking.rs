//! The readers, travel and the check.

use metaheur_routing::windows::{check, format};

use crate::random;

const PROBLEM: &str = r#"{"problem": "windows", "version": 1, "name": "two", "capacity": 8, "travel": {"speed": 2},
 "locations": [{"id": "yard", "x": 0, "y": 0}, {"id": "mill", "x": 6, "y": 8}, {"id": "quay", "x": 6, "y": 0}],
 "depot": {"location": "yard", "hours": [0, 20]},
 "customers": [{"id": "m", "location": "mill", "window": [4, 12], "width": 1, "duration": 1},
  {"id": "q", "location": "quay", "width": 3}],
 "scenarios": [{"id": "both", "weight": 2, "demands": {"m": 3, "q": 5}}, {"id": "one", "demands": {"q": 0}}]}"#;
const PLAN: &str = r#"{"problem": "windows", "version": 1, "instance": "two", "objective": 10,
 "promises": [{"customer": "m", "window": [5, 6]}, {"customer": "q", "window": [8, 11]}],
 "routes": [{"scenario": "both", "visits": [{"customer": "m", "start": 5}, {"customer": "q", "start": 10}]},
  {"scenario": "one", "visits": [{"customer": "q", "start": 8}]}, {"scenario": "one", "visits": []}]}"#;

fn judge(old: &str, new: &str) -> metaheur_routing::windows::Report {
    let instance = format::parse_instance(&PROBLEM.replace(old, new)).unwrap();
    check(&instance, &format::parse_plan(&instance, &PLAN.replace(old, new)).unwrap())
}

#[test]
fn costs_are_as_by_hand_on_a_plane_and_on_the_globe() {
    let report = judge("?", "");
    assert_eq!(
        (report.is_feasible(), report.cost, report.scenario_costs),
        (true, 10.into(), vec![12.into(), 6.into()])
    );
    // Six degrees of the equator are 667.170 km.
    let globe = PROBLEM.replace("\"x\"", "\"lon\"").replace("\"y\"", "\"lat\"");
    let globe = format::parse_instance(&globe).unwrap();
    let report = check(&globe, &format::parse_plan(&globe, PLAN).unwrap());
    assert_eq!(report.scenario_costs[1].to_string(), "667.17");
}

#[test]
fn each_rule_is_named() {
    for (old, new, rule) in [
        (r#""m", "window""#, r#""q", "window""#, "missing-promise"),
        (r#""m", "window""#, r#""q", "window""#, "repeated-promise"),
        ("[5, 6]", "[5, 6.001]", "promise-width"),
        ("[4, 12]", "[5.5, 12]", "promise-outside-window"),
        (r#""q", "start": 8"#, r#""m", "start": 8"#, "missing-visit"),
        (r#""q", "start": 8"#, r#""m", "start": 8"#, "absent-customer"),
        (r#""q", "start": 8"#, r#""z", "start": 8"#, "unknown-customer"),
        (r#""scenario": "one""#, r#""scenario": "both""#, "repeated-visit"),
        (r#""scenario": "one""#, r#""scenario": "none""#, "unknown-scenario"),
        (r#""start": 8"#, r#""start": 7.999"#, "broken-promise"),
        (r#""start": 10"#, r#""start": 9.999"#, "too-early"),
        ("[0, 20]", "[0, 12.999]", "late-return"),
        (r#""q": 5"#, r#""q": 5.001"#, "over-capacity"),
        (r#""speed": 2"#, r#""times": [[0, 5, 3], [5, 0, null], [3, 4, 0]]"#, "no-way"),
        (r#""name": "two""#, r#""name": "three""#, "wrong-instance"),
        (r#""objective": 10"#, r#""objective": 10.002"#, "wrong-objective"),
    ] {
        assert!(judge(old, new).violations.iter().any(|violation| violation.rule() == rule), "{rule}");
    }
}

#[test]
fn faults_are_named_with_their_place() {
    for (old, new, message) in [
        (r#""speed": 2"#, r#""speed": 0"#, "line 1: travel: the way to travel is not clear"),
        (r#""speed": 2"#, r#""speed": 1e-9"#, "more than the limit of 2000000"),
        (
            r#""speed": 2"#,
            r#""times": [[0, 1, 1], [1, 0], [1, 1, 0]]"#,
            "travel.times[1]: it has 2 items for 3 locations",
        ),
        (r#", "x": 6, "y": 0"#, "", "line 2: locations[2]: a speed needs coordinates"),
        (r#""width": 1"#, r#""width": 9"#, "line 4: customers[0].width: it is more than the window's 8"),
        (r#""location": "quay""#, r#""location": "quai""#, "did you mean `quay`?"),
        (r#""q": 0"#, r#""q": 0, "q": 1"#, "line 6: scenarios[1].demands: the key `q` stands twice"),
    ] {
        let error = format::parse_instance(&PROBLEM.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn problems_and_plans_survive_a_round_trip() {
    for instance in (0..40).map(|seed| random(seed, 5)) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
    }
    let instance = format::parse_instance(PROBLEM).unwrap();
    let plan = format::parse_plan(&instance, PLAN).unwrap();
    assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
}
