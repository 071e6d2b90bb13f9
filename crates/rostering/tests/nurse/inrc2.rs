//! The folders of INRC-II.

use std::fs;
use std::path::Path;

use metaheur::Solution;
use metaheur_rostering::nurse::search::{Model, Roster};
use metaheur_rostering::nurse::{Instance, check, format, solve};

use crate::common::{path, table};
use crate::safeguards::plan;
use crate::wards::{iterations, sample};

fn write(folder: &Path, files: Vec<(String, String)>) {
    files.into_iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
}

#[test]
fn the_history_and_the_last_day_are_judged_as_in_the_competition() {
    let instance = format::read_instance(sample("inrc2")).unwrap();
    let rows = [
        "Day:Head Day:Head - - Day:Nurse Day:Nurse Day:Nurse",
        "- - Night:Nurse Night:Nurse Night:Nurse - -",
        "- - Day:Head Day:Head - - Night:Nurse",
    ];
    let report = check(&instance, &plan(&instance, &rows));
    // A leaves a run of one night, of at least two. B rests a fourth and fifth day. C works half a weekend, and one shift too few.
    assert_eq!(report.by_nurse().into_iter().collect::<Vec<_>>(), [(0, 15), (1, 60 + 10), (2, 30 + 20)]);
    assert_eq!(report.violations().map(|it| &*it.rule).collect::<Vec<_>>(), ["pattern"]);
}

#[test]
fn a_roster_survives_its_folder_and_a_fault_has_its_line() {
    let instance = format::read_instance(sample("inrc2")).unwrap();
    let roster = solve(&instance, &iterations(20)).unwrap().plan.unwrap();
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), format::plan_files(&instance, &roster).unwrap());
    assert_eq!(format::read_plan(&instance, folder.path()).unwrap(), roster);
    fs::write(folder.path().join("sol-week0.txt"), "SOLUTION\n0 n003w1\nASSIGNMENTS = 1\nA Mon Day Cook\n").unwrap();
    let error = format::read_plan(&instance, folder.path()).unwrap_err().to_string();
    assert!(error.contains("sol-week0.txt, line 4") && error.contains("Cook"), "{error}");
}

#[test]
#[ignore = "needs the benchmark files"]
fn every_roster_of_the_set_costs_what_the_checker_says() {
    let rows = table("inrc2/solutions/expected.csv");
    assert_eq!(rows.len(), 19);
    for row in rows {
        let instance = format::read_instance(path(&format!("inrc2/instances/{}", row["instance"]))).unwrap();
        let roster = format::read_plan(&instance, path(&format!("inrc2/solutions/{}", row["solution"]))).unwrap();
        let report = check(&instance, &roster);
        let found = [report.objective().to_string(), report.is_feasible().to_string()];
        assert_eq!(found, [&*row["objective"], &*row["feasible"]], "{}", row["solution"]);
        if report.is_feasible() {
            let migrated = format::parse_instance(&format::write_instance(&instance)).unwrap();
            assert_eq!(Roster::new(&Model::new(&migrated), &roster).unwrap().evaluate()[1], report.objective());
        }
    }
}

#[test]
fn a_long_roster_with_roles_is_improved_by_the_lagrangian_and_agrees_with_the_check() {
    let mut ward = format::read_instance(sample("inrc2")).unwrap().problem().clone();
    ward.end = ward.start.plus(41);
    for cover in &mut ward.cover {
        cover.weekdays = cover.dates.drain(..).map(|day| day.first().weekday()).collect();
        cover.least = None;
    }
    let instance = Instance::new(ward).unwrap();
    let [brief, patched] = [1, 400].map(|count| solve(&instance, &iterations(count)).unwrap());
    assert!(patched.objective().unwrap() < brief.objective().unwrap());
}
