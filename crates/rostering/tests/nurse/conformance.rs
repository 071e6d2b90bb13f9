//! Agreement with the public benchmarks, which are not in the repository: `make conformance BENCHMARKS=folder`.

use std::fs;

use metaheur::Solution;
use metaheur_rostering::nurse::format::{self, InstanceFormat};
use metaheur_rostering::nurse::search::{Model, Roster};
use metaheur_rostering::nurse::{Instance, Report, check, solve};

use crate::common::{path, table};
use crate::wards::iterations;

fn instances(folder: &str) -> Vec<Instance> {
    fs::read_dir(path(folder)).unwrap().map(|entry| format::read_instance(entry.unwrap().path()).unwrap()).collect()
}

/// Requires the cost of the ward as read, and after each of the conversions in turn.
fn assert_cost(instance: &str, roster: &str, cost: &str, conversions: &[InstanceFormat]) -> Report {
    let first = format::read_instance(path(instance)).unwrap();
    let mut wards = vec![first];
    for &kind in conversions {
        wards.push(format::parse_instance(&format::write_instance_as(&wards[wards.len() - 1], kind).unwrap()).unwrap());
    }
    let reports = wards.iter().map(|ward| {
        let plan = format::read_plan(ward, path(roster)).unwrap();
        let (report, model) = (check(ward, &plan), Model::new(ward));
        assert_eq!(report.objective().to_string(), cost, "{roster}");
        assert_eq!(Roster::new(&model, &plan).unwrap().evaluate()[1], report.objective(), "{roster}");
        report
    });
    reports.collect::<Vec<_>>().remove(0)
}

const THERE_AND_BACK: [InstanceFormat; 2] = [InstanceFormat::Json, InstanceFormat::InrcXml];

#[test]
#[ignore = "needs the benchmark files"]
fn inrc_rosters_cost_what_the_official_evaluator_says() {
    let rows = table("inrc2010/solutions/expected.csv");
    assert_eq!(rows.len(), 94);
    for row in rows {
        let (instance, roster) =
            (format!("inrc2010/instances/{}.xml", row["instance"]), format!("inrc2010/solutions/{}", row["solution"]));
        let report = assert_cost(&instance, &roster, &row["cost"], &THERE_AND_BACK);
        assert!(report.is_feasible(), "{roster}");
        for (theirs, ours) in [
            ("MaxNumAssignments", "most_shifts"),
            ("MinConsecutiveWorkingDays", "least_working_days_in_a_row"),
            ("MaxConsecutiveFreeDays", "most_free_days_in_a_row"),
            ("MinConsecutiveWorkingWeekends", "least_working_weekends_in_a_row"),
            ("CompleteWeekends", "complete_weekends"),
            ("IdenticalShiftTypesDuringWeekend", "identical_weekends"),
            ("AlternativeSkillCategory", "skills"),
        ] {
            assert_eq!(report.by_rule().get(ours).unwrap_or(&0).to_string(), row[theirs], "{roster}, {theirs}");
        }
    }
}

#[test]
#[ignore = "needs the benchmark files"]
fn inrc_rule_tests_cost_what_the_official_evaluator_says() {
    let rows = table("inrc2010/rule-tests/expected.csv");
    assert_eq!(rows.len(), 31);
    for row in rows {
        let [instance, roster] = ["instance", "solution"].map(|column| format!("inrc2010/rule-tests/{}", row[column]));
        assert_cost(&instance, &roster, &row["cost"], &THERE_AND_BACK);
    }
}

#[test]
#[ignore = "needs the benchmark files"]
fn every_inrc_file_is_solved_and_text_agrees_with_xml() {
    let (xml, text) = (instances("inrc2010/instances"), instances("inrc2010/instances-text"));
    assert_eq!((xml.len(), text.len()), (49, 6));
    for instance in xml.iter().chain(&text) {
        let solved = solve(instance, &iterations(2)).unwrap();
        let twin = xml.iter().find(|twin| twin.problem().name == instance.problem().name).unwrap();
        let written =
            format::write_plan_as(instance, solved.plan.as_ref().unwrap(), format::PlanFormat::InrcXml).unwrap();
        let report = check(twin, &format::parse_plan(twin, &written).unwrap());
        assert_eq!(
            (report.is_feasible(), report.by_rule()),
            (true, solved.report.as_ref().unwrap().by_rule()),
            "{}",
            instance.problem().name
        );
    }
}

#[test]
#[ignore = "needs the benchmark files"]
fn curtois_and_qu_rosters_have_their_costs_and_every_file_is_solved() {
    let (rows, all) = (table("shiftsched/solutions/expected.csv"), instances("shiftsched/instances"));
    assert_eq!((rows.len(), all.len()), (3, 16));
    for row in rows {
        let (instance, roster) = (
            format!("shiftsched/instances/{}.txt", row["instance"]),
            format!("shiftsched/solutions/{}", row["solution"]),
        );
        assert!(assert_cost(&instance, &roster, &row["cost"], &[InstanceFormat::Json]).is_feasible());
    }
    for instance in all {
        assert!(
            solve(&instance, &iterations(30)).unwrap().report.as_ref().unwrap().is_feasible(),
            "{} nurses",
            instance.nurses()
        );
    }
}
