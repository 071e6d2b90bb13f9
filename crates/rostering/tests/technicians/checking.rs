//! The formats, the check, and what is named before a search.

use std::fs;

use metaheur::Status;
use metaheur_rostering::technicians::{Generator, Method, Report, check, format, solve};

use crate::{options, random};

const PROBLEM: &str = r#"{"problem": "technicians", "version": 1, "day_length": 100, "budget": 7, "priority_weights": [10, 3],
 "skills": ["fibre"], "technicians": [{"id": "A", "skills": {"fibre": 2}, "days_off": [3]}, {"id": "B", "skills": {"fibre": 1}}],
 "jobs": [{"id": "dig", "duration": 60, "needs": [{"skill": "fibre", "count": 2}, {"skill": "fibre", "level": 2}]},
  {"id": "fill", "duration": 40, "priority": 2, "after": ["dig"]},
  {"id": "test", "duration": 30, "priority": 3, "after": ["fill"]}, {"id": "tidy", "duration": 5, "cost": 7}]}"#;
const PLAN: &str = r#"{"problem": "technicians", "version": 1, "objective": 1030, "teams": [
 {"day": 1, "technicians": ["A", "B"], "jobs": [{"job": "dig", "start": 0}, {"job": "fill", "start": 60}]},
 {"day": 2, "technicians": ["A"], "jobs": [{"job": "test", "start": 0}]}]}"#;

fn judge(old: &str, new: &str) -> Report {
    let instance = format::parse_instance(&PROBLEM.replace(old, new)).unwrap();
    check(&instance, &format::parse_plan(&instance, &PLAN.replace(old, new)).unwrap())
}

#[test]
fn the_cost_is_as_by_hand_and_each_rule_is_named() {
    let report = judge("?", "");
    assert_eq!(
        (report.is_feasible(), report.ends, report.makespan, report.outsourced),
        (true, vec![60, 100], 130, vec![3])
    );
    for (old, new, rule) in [
        ("\"start\": 60", "\"start\": 61", "window"),
        ("\"start\": 60", "\"start\": 59", "overlap"),
        ("\"day\": 2", "\"day\": 1", "membership"),
        ("[3]", "[2]", "availability"),
        ("\"level\": 2", "\"level\": 3", "skill"),
        ("[\"A\"]", "[]", "team"),
        ("[\"A\"]", "[\"C\"]", "unknown"),
        ("\"job\": \"test\"", "\"job\": \"fill\"", "repeated"),
        ("[\"fill\"]", "[\"tidy\"]", "outsourcing"),
        ("\"budget\": 7", "\"budget\": 6", "budget"),
        (", \"cost\": 7", "", "missing"),
        ("1030", "1031", "wrong-objective"),
    ] {
        assert_eq!(judge(old, new).violations[0].rule(), rule);
    }
    assert_eq!(judge("\"day\": 1", "\"day\": 4").violations[0].rule(), "precedence");
}

#[test]
fn a_cycle_and_a_job_without_a_team_are_named() {
    let error = format::parse_instance(&PROBLEM.replace("[\"dig\"]", "[\"test\"]")).unwrap_err().to_string();
    assert!(error.contains("fill after test after fill"), "{error}");
    let solved = |old, new| {
        solve(&format::parse_instance(&PROBLEM.replace(old, new)).unwrap(), &options(Method::Tuned, 1)).unwrap()
    };
    let impossible = solved("\"count\": 2", "\"count\": 3");
    assert!(impossible.status == Status::Infeasible && impossible.conflicts[0].to_string().contains("job dig needs 3"));
    assert_eq!(solved("\"duration\": 5", "\"duration\": 101").report.unwrap().outsourced, [3]);
}

#[test]
fn json_survives_a_round_trip() {
    for instance in (0..10).map(|seed| random(seed, 8, 4)) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
        let plan = solve(&instance, &options(Method::Tuned, 0)).unwrap().plan.unwrap_or_default();
        assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
    }
}

#[test]
fn the_challenges_folders_survive_a_round_trip_and_a_bad_line_is_named() {
    let (folder, instance) = (tempfile::tempdir().unwrap(), Generator::new().jobs(30).generate(1).unwrap());
    let solved = solve(&instance, &options(Method::Tuned, 1)).unwrap();
    let files = [
        format::instance_files(&instance).unwrap(),
        format::plan_files(&instance, solved.plan.as_ref().unwrap()).unwrap(),
    ];
    files.iter().flatten().for_each(|(name, contents)| fs::write(folder.path().join(name), contents).unwrap());
    let again = format::read_instance(&folder).unwrap();
    assert_eq!(format::instance_files(&again).unwrap(), files[0]);
    for instance in [&instance, &again] {
        assert_eq!(Some(check(instance, &format::read_plan(instance, &folder).unwrap())), solved.report);
    }
    fs::write(folder.path().join("tech_list"), files[0][2].1.replacen("]", "", 1)).unwrap();
    let error = format::read_instance(&folder).unwrap_err();
    assert!(error.file().unwrap().ends_with("tech_list") && error.line() == Some(2), "{error}");
}
