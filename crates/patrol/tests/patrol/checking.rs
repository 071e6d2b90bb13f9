//! The readers, the check, and mandatory visits that clash.

use metaheur::Status;
use metaheur_patrol::{Method, Report, check, format, solve};

use crate::{options, random};

const PROBLEM: &str = r#"{"problem": "patrol", "version": 1, "depot": "base", "min_gap": 20, "min_quality": 0.6,
 "min_customer_quality": 0.5, "weights": {"score": 2, "working_time": 0.1}, "travel": {"speed": 2},
 "locations": [{"id": "base", "x": 0, "y": 0}, {"id": "mill", "x": 6, "y": 8}, {"id": "quay", "x": 6, "y": 0}],
 "periods": [{"id": "one", "hours": ["23:00", "25:00"]}, {"id": "two", "hours": [1380, 1500]}],
 "services": [{"id": "lock", "duration": 3, "mandatory": true}, {"id": "look", "duration": 1}],
 "requests": [{"id": "m", "location": "mill", "service": "lock", "periods": ["one"], "window": [1390, 1395], "score": [4]},
  {"id": "q", "location": "quay", "service": "look", "visits": 2, "score": 10}]}"#;
const PLAN: &str = r#"{"problem": "patrol", "version": 1, "objective": 32.658, "routes": [{"period": "two", "visits": []},
 {"period": "one", "visits": [{"request": "q", "start": 1383}, {"request": "m", "start": "23:10"}, {"request": "q", "start": 1403}]}]}"#;
const OPTW: &str = "4 1 2 1\r\n0 200\r\n 0 0 0 0 0 0 0 0 30\r\n 1 1 3 2 10 1 1 1 5 9\r\n 2 4 7 1 7 1 1 1 0 20\r\n\r\n";

fn judge(old: &str, new: &str) -> Report {
    let instance = format::parse_instance(&PROBLEM.replace(old, new)).unwrap();
    check(&instance, &format::parse_plan(&instance, &PLAN.replace(old, new)).unwrap())
}

#[test]
fn the_indicators_are_as_by_hand() {
    let report = judge("?", "");
    assert_eq!(
        (report.is_feasible(), report.millionths, report.working_time, report.distance),
        (true, 32_658_000, 27.into(), Some(28.into()))
    );
    let quay = &report.customers[1].indicators;
    assert_eq!((quay.score.to_f64(), quay.quality(), quay.mean_gap()), (13.679, 0.5, Some(20.into())));
}

#[test]
fn each_rule_is_named() {
    for (old, new, rule) in [
        ("\"period\": \"two\"", "\"period\": \"one\"", "duplicate-period"),
        ("\"period\": \"two\"", "\"period\": \"six\"", "unknown-period"),
        ("[\"one\"]", "[]", "not-requested"),
        ("1383", "1382.999", "before-arrival"),
        ("[1390,", "[1391,", "window"),
        ("\"25:00\"", "\"23:26\"", "hours"),
        ("gap\": 20", "gap\": 20.001", "min-gap"),
        ("\"visits\": 2", "\"visits\": 1", "too-many-visits"),
        ("[\"one\"]", "[\"one\", \"two\"]", "mandatory"),
        ("0.6,", "0.601,", "min-quality"),
        ("0.5,", "0.501,", "min-customer-quality"),
        ("32.658", "32.66", "wrong-objective"),
    ] {
        assert_eq!(judge(old, new).violations[0].rule(), rule);
    }
}

#[test]
fn mandatory_visits_that_clash_are_named() {
    let other = r#"{"id": "x", "location": "base", "service": "lock", "window": [1391, 1393]}, {"id": "q""#;
    for (old, new, words) in
        [("{\"id\": \"q\"", other, "x and m are both mandatory"), ("[1390, 1395]", "[1380, 1384]", "all visits of m")]
    {
        let solved =
            solve(&format::parse_instance(&PROBLEM.replace(old, new)).unwrap(), &options(Method::Tuned, 0)).unwrap();
        assert!(
            solved.status == Status::Infeasible && solved.conflicts[0].to_string().contains(words),
            "{:?}",
            solved.conflicts
        );
    }
}

#[test]
fn bad_input_has_its_line_and_cause() {
    for (text, words) in [
        (PROBLEM.replace("\"25:00\"", "\"01:00\""), "count on past midnight"),
        (PROBLEM.replace("[1390, 1395]", "[60, 70]"), "line 6: requests[0].window"),
        (PROBLEM.replace("[4]", "[4, 3]"), "2 numbers for 1 visits"),
        (PROBLEM.replace("\"score\": 10", "\"score\": [1, 2]"), "list the highest first"),
        (OPTW.replace("4 1 2", "4 1 3"), "fewer follow"),
        (OPTW.replace("5 9", "9 5"), "line 4"),
    ] {
        let error = format::parse_instance(&text).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn orienteering_text_is_one_period_with_distances_rounded_down() {
    for (text, travel) in
        [(OPTW.to_owned(), 16.1), (OPTW.replacen("2 1", "2\n1", 1), 16.1), (OPTW.replace(" 4 7 ", " 4.001 7 "), 16.22)]
    {
        let instance = format::parse_instance(&text).unwrap();
        let plan = format::parse_plan(&instance, "Route #1: 1 2\nRoute #2:\n").unwrap();
        let report = check(&instance, &plan);
        assert_eq!((report.is_feasible(), report.objective(), report.travel_time.to_f64()), (true, 17.0, travel));
        assert_eq!(format::write_plan_as(&instance, &plan, format::PlanFormat::Line).unwrap(), "Route #1: 1 2\n");
        assert!(!check(&instance, &format::parse_plan(&instance, "Route #1: 2 1").unwrap()).is_feasible());
    }
}

#[test]
fn problems_and_plans_survive_a_round_trip() {
    for instance in (0..10).map(|seed| random(seed, 6)) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
        let plan = solve(&instance, &options(Method::Tuned, 0)).unwrap().plan.unwrap_or_default();
        assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
    }
}

#[test]
fn kilometres_by_road_change_only_the_distance() {
    let roads = "\"version\": 2, \"distances\": [[0, 11, 7], [12, 0, 9], [6.5, 8.25, 0]], \"depot\"";
    let report = judge("\"version\": 1, \"depot\"", roads);
    assert_eq!((report.distance, report.millionths), (Some("30.75".parse().unwrap()), 32_658_000));

    let problem = PROBLEM.replace("\"version\": 1, \"depot\"", roads);
    let instance = format::parse_instance(&problem).unwrap();
    let text = format::write_instance(&instance);
    assert!(text.contains("\"version\": 2") && format::parse_instance(&text).unwrap().problem() == instance.problem());
    let error = format::parse_instance(&problem.replace(", [6.5, 8.25, 0]", "")).unwrap_err().to_string();
    assert!(error.contains("distances"), "{error}");
}
