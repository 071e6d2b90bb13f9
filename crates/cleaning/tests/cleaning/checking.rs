//! The readers, travel, the check, and what is named before a search.

use metaheur::Status;
use metaheur_cleaning::{Report, check, format, solve};

use crate::{options, random};

const PROBLEM: &str = r#"{"problem": "cleaning", "version": 1, "weeks": 2, "travel": {"speed": 10}, "hourly_cost": 30,
 "duration_factors": {"tue": 0.5}, "max_route_duration": 40, "max_wait": 10,
 "buildings": [{"id": "main", "base": "store", "hours": ["06:00", 600], "elevator_time": 2}],
 "locations": [{"id": "store", "x": 0, "y": 0}, {"id": "down", "x": 30, "y": 0, "elevator": true},
  {"id": "up", "floor": 1, "x": 30, "y": 0, "elevator": true},
  {"id": "desk", "x": 30, "y": 40, "frequency": 1, "tasks": [{"id": "dust", "duration": 10, "window": [365, 380]}]},
  {"id": "ward", "floor": 1, "x": 30, "y": 10, "patterns": [["mon", "tue"]], "tasks": [{"id": "mop", "duration": 20}]}],
 "employees": [{"id": "E", "max_daily_time": 60, "max_weekly_time": 80, "max_weekly_days": 2, "max_consecutive_days": 2,
  "min_rest": 1380, "absences": [3]}, {"id": "F"}]}"#;
const PLAN: &str = r#"{"problem": "cleaning", "version": 1, "objective": 158, "routes": [
 {"day": "mon", "employees": ["E", "E"], "visits": [{"location": "desk", "task": "dust", "start": 365}]},
 {"day": "mon", "employees": ["E", "E"], "visits": [{"location": "ward", "task": "mop", "start": 391}]},
 {"day": "tue", "employees": ["E", "F"], "visits": [{"location": "ward", "task": "mop", "start": 366}]}]}"#;

fn judge(old: &str, new: &str) -> Report {
    let instance = format::parse_instance(&PROBLEM.replace(old, new)).unwrap();
    check(&instance, &format::parse_plan(&instance, &PLAN.replace(old, new)).unwrap())
}

#[test]
fn the_times_are_as_by_hand() {
    let report = judge("?", "");
    assert_eq!(
        (report.service, report.travel, report.waiting, report.cost),
        (80.into(), 68.into(), 10.into(), 79.into())
    );
    assert_eq!((report.is_feasible(), &report.workloads[0].weeks[..]), (true, &[79.into(), 57.into()][..]));
}

#[test]
fn each_rule_is_named() {
    for (old, new, rule) in [
        ("[\"mon\", \"tue\"]", "[\"mon\", \"wed\"]", "pattern"),
        ("\"duration\": 20}", "\"duration\": 20}, {\"id\": \"more\", \"duration\": 1}", "coverage"),
        ("[365, 380]", "[366, 380]", "window"),
        (
            "\"start\": 365}",
            "\"start\": 365}, {\"location\": \"ward\", \"task\": \"mop\", \"start\": 381.999}",
            "timing",
        ),
        ("\"06:00\"", "\"06:01\"", "hours"),
        ("duration\": 40", "duration\": 31", "max-route-duration"),
        ("391", "385", "overlap"),
        ("wait\": 10", "wait\": 4", "max-wait"),
        ("time\": 60", "time\": 56", "max-daily-time"),
        ("time\": 80", "time\": 78", "max-weekly-time"),
        ("weekly_days\": 2", "weekly_days\": 1", "max-weekly-days"),
        ("consecutive_days\": 2", "consecutive_days\": 1", "max-consecutive-days"),
        ("[3]", "[8]", "unavailable"),
        ("1380", "1383.001", "min-rest"),
        ("[\"E\", \"F\"]", "[\"E\"]", "format"),
        ("158", "159", "wrong-objective"),
    ] {
        assert_eq!(judge(old, new).violations[0].rule(), rule);
    }
}

#[test]
fn too_few_hours_and_tasks_out_of_reach_are_named() {
    for (changes, words) in [
        (&[("[365, 380]", "[300, 362]")][..], "no route can start desk/dust"),
        (&[("duration\": 40", "duration\": 30")], "ward/mop takes"),
        (&[("[3]", "[9]"), ("{\"id\": \"F\"}", "")], "on Tuesday of week 2"),
        (&[("time\": 80", "time\": 34"), ("{\"id\": \"F\"}", "")], "in week 1"),
    ] {
        let text = changes.iter().fold(PROBLEM.to_owned(), |text, (old, new)| text.replace(old, new));
        let solved = solve(&format::parse_instance(&text).unwrap(), &options(0)).unwrap();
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
        ("\"up\", \"floor\": 1", "\"up\", \"floor\": 2", "floor 1 of main has no elevator"),
        ("[\"mon\", \"tue\"]", "[\"mon\", \"mon\"]", "line 7: locations[4].patterns[0]"),
        ("[3]", "[15]", "1 to 14"),
        ("\"speed\": 10", "\"speed\": 0", "travel.speed"),
    ] {
        let error = format::parse_instance(&PROBLEM.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn problems_and_plans_survive_a_round_trip() {
    for instance in (0..5).map(|seed| random(seed, 10)) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
        let plan = solve(&instance, &options(0)).unwrap().plan.unwrap_or_default();
        assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
    }
}
