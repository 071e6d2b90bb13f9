//! The readers, the check, and the requests that cannot be met.

use metaheur::Status;
use metaheur_routing::homecare::{Report, check, format, solve};

use crate::{options, random};

const PROBLEM: &str = r#"{"problem": "homecare", "version": 1, "name": "two", "weights": {"loyalty": 10}, "max_spread": 99,
 "hospital": {"location": "h"}, "locations": [{"id": "h"}, {"id": "a"}, {"id": "b"}],
 "travel": {"times": [[0, 5, 7], [6, 0, 4], [9, 8, 0]]},
 "services": [{"id": "wash", "duration": 30}, {"id": "jab", "duration": 10}],
 "patients": [{"id": "A", "location": "a"}, {"id": "B", "location": "b", "days": ["thu"]}],
 "requests": [{"id": "r1", "patient": "A", "service": "wash", "frequency": 2, "min_days_apart": 3},
  {"id": "r2", "patient": "B", "service": "jab"}],
 "nurses": [{"id": "N", "days": ["mon", "thu"], "services": ["wash", "jab"], "regular_time": 50, "max_overtime": 20},
  {"id": "M", "days": ["sun"]}]}"#;
const PLAN: &str = r#"{"problem": "homecare", "version": 1, "instance": "two", "objective": 127, "routes": [
 {"nurse": "N", "day": "mon", "visits": [{"request": "r1"}]}, {"nurse": "M", "day": "mon", "visits": []},
 {"nurse": "N", "day": "thu", "visits": [{"request": "r1"}, {"request": "r2"}]}]}"#;

fn judge(old: &str, new: &str) -> Report {
    let instance = format::parse_instance(&PROBLEM.replace(old, new)).unwrap();
    check(&instance, &format::parse_plan(&instance, &PLAN.replace(old, new)).unwrap())
}

#[test]
fn the_terms_are_as_by_hand() {
    let report = judge("?", "");
    assert_eq!((report.travel, report.service, report.overtime, report.loyalty), (29.into(), 70.into(), 8.into(), 2));
    assert_eq!((report.is_feasible(), report.overhead, report.spread.to_f64()), (true, 57.into(), 49.5));
    assert_eq!((report.workloads[0].days[3], report.nurses_of[1].first()), (58.into(), Some(&0)));
}

#[test]
fn each_rule_is_named() {
    for (old, new, rule) in [
        ("\"frequency\": 2", "\"frequency\": 3", "frequency"),
        ("apart\": 3", "apart\": 4", "min-days-apart"),
        ("[\"thu\"]", "[\"fri\"]", "unavailable-day"),
        ("\"nurse\": \"M\"", "\"nurse\": \"N\"", "duplicate-route"),
        ("[\"mon\", \"thu\"]", "[\"thu\"]", "day-off"),
        ("[\"wash\", \"jab\"]", "[\"wash\"]", "not-qualified"),
        ("overtime\": 20", "overtime\": 7.999", "max-overtime"),
        ("[6, 0, 4]", "[6, 0, null]", "no-way"),
        ("spread\": 99", "spread\": 49.499", "max-spread"),
        ("\"nurse\": \"M\"", "\"nurse\": \"X\"", "unknown-nurse"),
        ("\"request\": \"r2\"", "\"request\": \"r3\"", "unknown-request"),
        ("127", "127.002", "wrong-objective"),
    ] {
        assert_eq!(judge(old, new).violations[0].rule(), rule);
    }
}

#[test]
fn a_request_that_cannot_be_met_is_named() {
    for (old, new, words) in [
        ("apart\": 3", "apart\": 7", "r1 of A needs 2 visits at least 7 days apart"),
        ("[\"wash\", \"jab\"]", "[\"wash\"]", "a nurse can perform jab on no day"),
        ("[[0, 5, 7], [6, 0, 4]", "[[0, 5, null], [6, 0, null]", "no nurse can visit B"),
    ] {
        let solved = solve(&format::parse_instance(&PROBLEM.replace(old, new)).unwrap(), &options(0)).unwrap();
        assert!(
            solved.status == Status::Infeasible && solved.conflicts[0].to_string().contains(words),
            "{:?}",
            solved.conflicts
        );
    }
}

#[test]
fn bad_input_has_its_line_and_cause() {
    for (old, new, words) in [
        ("\"frequency\": 2", "\"frequency\": 8", "line 6: requests[0].frequency"),
        ("\"patient\": \"B\"", "\"patient\": \"C\"", "unknown patient"),
        ("[\"sun\"]", "[\"sun\", \"Sunday\"]", "listed twice"),
        ("regular_time", "regular", "did you mean `regular_time`"),
        ("\"times\"", "\"costs\"", "leave the costs out"),
    ] {
        let error = format::parse_instance(&PROBLEM.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn problems_and_plans_survive_a_round_trip() {
    for instance in (0..10).map(|seed| random(seed, 6, 3)) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
        let plan = solve(&instance, &options(0)).unwrap().plan.unwrap_or_default();
        assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
    }
}
