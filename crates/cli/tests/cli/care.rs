//! `homecare`, `patrol`, `cleaning` and `technicians`.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, HAS_HIGHS, lacks_method};

#[test]
fn each_problem_generates_solves_by_both_methods_and_checks() {
    for (problem, size) in [
        ("homecare", "--patients 20"),
        ("patrol", "--customers 9"),
        ("cleaning", "--rooms 6"),
        ("technicians", "--jobs 25 --technicians 6"),
    ] {
        let folder = Folder::of(problem);
        folder.text(0, &format!("generate {size} --output small.json"));
        assert!(
            folder.read("small.json").len() < folder.text(0, "generate").len() / 2
                && folder.text(0, "schema").contains(problem)
        );
        let tuned = folder.json(0, "solve small.json --iterations 30 --threads 1 --output plan.json");
        assert_eq!(folder.json(0, "check small.json plan.json")["objective"], tuned["objective"]);
        assert_eq!(
            folder.json(0, "solve small.json --iterations 0 --initial plan.json")["objective"],
            tuned["objective"]
        );
        if !lacks_method(problem, "published") {
            let published = folder.json(0, "solve small.json --iterations 2 --method published");
            assert_ne!(published["objective"], tuned["objective"]);
        }
        assert!(folder.text(0, "check small.json plan.json").contains("Valid plan"));
    }
}

#[test]
fn a_front_replaces_an_earlier_one_and_the_spread_and_changes_follow_their_flags() {
    let folder = Folder::of("homecare");
    for flags in ["--iterations 2", "--iterations 1 --method published"] {
        let solved = folder.json(0, &format!("solve town.json --front choices {flags} --threads 1"));
        let plans = solved["front"].as_array().unwrap();
        assert_eq!(
            [fs::read_dir(folder.path("choices")).unwrap().count(), folder.read("choices/front.csv").lines().count()],
            [plans.len() + 1; 2]
        );
        assert_eq!(folder.json(0, "check town.json choices/plan-1.json")["loyalty"], plans[0]["loyalty"]);
    }
    folder.text(1, "check town.json choices/plan-1.json --max-spread 0");
    let moved = |flags| {
        folder.json(0, &format!("solve town.json --initial choices/plan-1.json --iterations 3 {flags}"))["moved"]
            .clone()
    };
    assert!(moved("") == json!([]) && moved("--change-cost 0") != json!([]));
}

#[test]
fn patrols_have_variants_floors_parts_and_route_lines() {
    let folder = Folder::of("patrol");
    let solved = folder.json(0, "solve district.json --variants 2 --iterations 20 --output plan.json");
    assert_eq!(folder.json(0, "check district.json plan-2.json")["objective"], solved["variants"][1]["objective"]);
    folder.text(1, "check district.json plan.json --min-customer-quality 1");
    let moves =
        folder.json(0, "solve district.json --method published --without two-opt --iterations 1")["moves"].clone();
    assert!(moves["TwoOpt"].is_null() && moves["Swap"].is_object());
    assert!(folder.error("solve district.json --without swap").contains("--method published"));
    assert!(folder.error("solve district.json --output plan.sol").contains("use JSON"));

    fs::write(folder.path("night.txt"), "1 1 2 1\n0 0\n0 0 0 0 0 0 0 0 12\n1 3 0 1 5 1 1 1 0 9\n2 0 4 1 6 1 1 1 0 9\n")
        .unwrap();
    if HAS_HIGHS {
        assert_eq!(folder.json(0, "solve night.txt --method exact --output night.sol")["status"], "optimal");
    } else {
        folder.json(0, "solve night.txt --iterations 5 --output night.sol");
    }
    assert_eq!(folder.read("night.sol"), "Route #1: 2\n");
}

#[test]
fn tables_become_a_hospital_and_their_faults_are_placed() {
    let (folder, tables) = (Folder::of("cleaning"), "import --rooms rooms.csv --tasks tasks.csv --staff staff.csv");
    let flags = "--weeks 2 --speed 40 --opens 6:00 --closes 22:00 --elevator-time 1.5 --weekend-factor 0.5 --max-route-duration 200 --max-wait 9";
    let problem: Value =
        serde_json::from_slice(&folder.expect(0, &format!("cleaning {tables} {flags}")).stdout).unwrap();
    assert_eq!(
        problem["buildings"],
        json!([{ "id": "main", "base": "store", "hours": [360, 1320], "elevator_time": 1.5 }])
    );
    folder.write("none.csv", "room,x,y\n");
    assert!(folder.error(&tables.replace("rooms.csv", "none.csv")).contains("none.csv, line 1: there are no rooms"));
    let set = [
        "/weeks",
        "/travel/speed",
        "/duration_factors/sun",
        "/max_route_duration",
        "/max_wait",
        "/employees/1/max_weekly_time",
        "/employees/1/absences",
    ];
    assert_eq!(json!(set.map(|it| problem.pointer(it))), json!([2, 40, 0.5, 200, 9, 1200, [3, 4]]));
    let tasks = json!([{ "id": "full", "duration": 21, "window": [420, 660] }, { "id": "quick", "duration": 6, "window": [840, 1080] }]);
    assert_eq!((&problem["locations"][8]["tasks"], &problem["locations"][8]["frequency"]), (&tasks, &json!(7)));
    for (file, old, new, words) in [
        ("rooms.csv", "office", "ofice", "rooms.csv:5"),
        ("rooms.csv", "floor", "flor", "did you mean `floor`"),
        ("rooms.csv", "002", "001", "listed twice"),
        ("staff.csv", "3-4", "3-40", "staff.csv:3"),
    ] {
        let clean = folder.read(file);
        fs::write(folder.path(file), clean.replace(old, new)).unwrap();
        let error = folder.error(tables);
        assert!(error.replace(", line ", ":").replace(": line ", ":").contains(words), "{error}");
        fs::write(folder.path(file), clean).unwrap();
    }
}

#[test]
fn cleaning_takes_the_papers_parameters_and_a_cost_of_change() {
    let folder = Folder::of("cleaning");
    folder.text(0, "solve hospital.json --iterations 0 --output plan.json");
    let kept = |flags| {
        folder.json(0, &format!("solve hospital.json --initial plan.json --iterations 2 {flags}"))["kept"].as_f64()
    };
    assert!(kept("--change-cost 0") < kept("--change-cost 100"));
    let moves = |flags| {
        let output = folder
            .command(&format!("cleaning solve hospital.json --method published --iterations 2 --json {flags}"))
            .output();
        serde_json::from_slice::<Value>(&output.unwrap().stdout).unwrap()["moves"].clone()
    };
    if HAS_HIGHS {
        assert!(moves("--eta 0") == json!({}) && moves("--eta 1") != moves("--eta 1 --xi 100%"));
    }
    assert!(folder.error("solve hospital.json --eta 3").contains("--method published"));
}

#[cfg(feature = "milp")]
#[test]
fn technicians_read_and_write_the_challenges_folders() {
    let folder = Folder::of("technicians");
    folder.text(0, "convert jobs.json --output set");
    let solved = folder.json(0, "solve set --method exact --output plan");
    assert_eq!([&solved["status"], &solved["bound"]], [&json!("optimal"), &solved["objective"]]);
    assert_eq!(folder.json(0, "check jobs.json plan")["objective"], solved["objective"]);
    assert!(folder.text(0, "convert set/instance").contains("\"d1\""));
    assert!(folder.error("solve set --output jobs.json/plan").contains("cannot make the folder"));
}
