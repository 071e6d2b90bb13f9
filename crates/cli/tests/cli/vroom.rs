//! `fleet vroom` as a script calls it.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::Folder;

fn sample(folder: &Folder) -> Value {
    serde_json::from_str(&folder.read("request.json")).unwrap()
}

/// Through the standard streams. The exit status must be the answer's code.
fn answer(folder: &Folder, flags: &str, request: &Value) -> Value {
    let mut command = folder.command(&format!("fleet vroom {flags}"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A wrong flag ends it before it reads.
    let _ = child.stdin.take().unwrap().write_all(request.to_string().as_bytes());
    let output = child.wait_with_output().unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(answer["code"], output.status.code().unwrap());
    assert_eq!(answer["code"] != 0, output.stderr.starts_with(b"[Error] "));
    answer
}

/// Sets the member at a JSON pointer, whose parent must be there.
fn with(mut request: Value, pointer: &str, value: Value) -> Value {
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    request.pointer_mut(parent).unwrap()[key] = value;
    request
}

fn column(route: &Value, key: &str) -> Value {
    route["steps"].as_array().unwrap().iter().map(|step| step[key].clone()).collect()
}

#[test]
fn a_solution_has_vrooms_keys_and_figures() {
    let folder = Folder::of("fleet");
    let mut solution = answer(&folder, "-t 1 -x 5 -l 10", &with(sample(&folder), "/options", json!({ "g": false })));
    let times = solution["summary"].as_object_mut().unwrap().remove("computing_times").unwrap();
    assert!(["loading", "solving", "routing"].iter().all(|key| times[key].is_u64()));
    let summary = json!({
        "cost": 3220, "routes": 1, "unassigned": 1, "delivery": [5], "amount": [5], "pickup": [3], "setup": 60, "service": 1200,
        "duration": 2220, "waiting_time": 0, "priority": 8, "distance": 18100, "violations": [],
    });
    assert_eq!(solution["summary"], summary);
    assert_eq!(
        solution["unassigned"],
        json!([{ "id": 2, "type": "job", "description": "too large", "location_index": 2 }])
    );
    let route = &solution["routes"][0];
    let job = json!({
        "type": "job", "id": 1, "job": 1, "location_index": 1, "setup": 0, "service": 300, "waiting_time": 0, "load": [0],
        "arrival": 30600, "duration": 600, "distance": 5000, "violations": [],
    });
    assert_eq!(route["steps"][1], job);
    assert_eq!(column(route, "type"), json!(["start", "job", "pickup", "delivery", "break", "end"]));
    assert_eq!(column(route, "arrival"), json!([30000, 30600, 31300, 31860, 32400, 33480]));
}

#[test]
fn each_key_has_its_effect() {
    let folder = Folder::of("fleet");
    let typed = with(sample(&folder), "/jobs/0/service_per_type", json!({ "quick": 100 }));
    let typed = with(typed, "/jobs/0/setup_per_type", json!({ "quick": 7 }));
    let cases = [
        ("/vehicles/0/speed_factor", json!(2), "duration", 1110),
        ("/vehicles/0/costs/per_hour", json!(1800), "cost", 2110),
        ("/vehicles/0/costs/per_km", json!(10), "cost", 3401),
        ("/vehicles/0/costs/per_task_hour", json!(3600), "cost", 3580),
        ("/matrices/car/costs", json!(vec![[2; 4]; 4]), "cost", 1008),
        ("/vehicles/0/type", json!("quick"), "service", 1000),
        ("/vehicles/0/type", json!("quick"), "setup", 67),
        ("/vehicles/0/end_index", Value::Null, "duration", 1500),
        ("/vehicles/0/max_tasks", json!(2), "unassigned", 2),
        ("/vehicles/0/max_travel_time", json!(2219), "unassigned", 2),
        ("/vehicles/0/max_distance", json!(17_000), "unassigned", 3),
        ("/shipments/0/skills", json!([1]), "unassigned", 3),
        ("/vehicles/0/breaks/0/time_windows", json!([[1, 2]]), "routes", 0),
    ];
    for (pointer, value, key, figure) in cases {
        assert_eq!(answer(&folder, "", &with(typed.clone(), pointer, value))["summary"][key], figure, "{pointer}");
    }
    let early = with(sample(&folder), "/vehicles/0/breaks/0/time_windows", json!([[29000, 29400]]));
    assert_eq!(answer(&folder, "", &early)["summary"]["unassigned"], 1);
    let light = with(early, "/vehicles/0/breaks/0/max_load", json!([1]));
    assert_eq!(answer(&folder, "", &light)["summary"]["unassigned"], 2);
}

#[test]
fn a_bad_request_gets_an_error_object_that_names_the_place() {
    let folder = Folder::of("fleet");
    let cases = [
        ("/jobs/0/colour", json!(1), "jobs[0].colour: unknown key `colour`"),
        ("/vehicles/0/max_task", json!(1), "did you mean `max_tasks`"),
        ("/shipments/0/pickup/priority", json!(1), "shipments[0].pickup.priority: it would not count"),
        ("/jobs/1/id", json!(1), "jobs[1].id: 1 stands twice"),
        ("/jobs/0/delivery", json!([1, 1]), "jobs[0].delivery: it has 2 numbers"),
        ("/jobs/0/priority", json!(101), "0 to 100"),
        ("/jobs/0/location_index", json!(4), "the index 4 is used, and there are 4 rows"),
        ("/jobs/0/location_index", Value::Null, "`location_index` is missing"),
        ("/jobs/0/time_windows", json!([[2, 1]]), "2 is after 1"),
        ("/vehicles/0/speed_factor", json!(0), "speed_factor"),
        ("/vehicles", json!([]), "no vehicle"),
        ("/vehicles/0/steps", json!([{ "type": "job", "id": 9 }]), "there is no job 9"),
        ("/vehicles/0/steps", json!([{ "type": "job", "id": 2 }]), "`steps` are not valid"),
    ];
    for (pointer, value, cause) in cases {
        let error = answer(&folder, "", &with(sample(&folder), pointer, value));
        assert!(error["code"] == 2 && error["error"].as_str().unwrap().contains(cause), "{error}");
    }
    for flags in
        ["-l soon", "-l -1", "-t many", "-r horse", "-p car:x", "-i none.json", "-i request.json -o request.json"]
    {
        assert_eq!(answer(&folder, flags, &sample(&folder))["code"], 2, "{flags}");
    }
}

#[test]
fn plan_mode_keeps_the_steps_and_names_what_they_break() {
    let folder = Folder::of("fleet");
    let steps = json!([{ "type": "delivery", "id": 3 }, { "type": "job", "id": 2, "service_after": 31380 }, { "type": "job", "id": 1 }]);
    let request = with(sample(&folder), "/vehicles/0/steps", steps);
    let solution = answer(&folder, "-c", &request);
    let route = &solution["routes"][0];
    assert_eq!(column(route, "arrival"), json!([30170, 30870, 31380, 31800, 32720]));
    let causes = json!([{ "cause": "load" }, { "cause": "precedence" }, { "cause": "delay", "duration": 300 }, { "cause": "missing_break" }]);
    assert_eq!([&route["violations"], &solution["summary"]["violations"]], [&causes; 2]);
    assert_eq!(solution["unassigned"][0]["type"], "pickup");
    assert_eq!(answer(&folder, "-c", &with(request, "/vehicles/0/steps/2/service_at", json!(0)))["code"], 2);
}

#[test]
fn a_search_starts_from_the_steps_and_its_level_and_limit_shorten_it() {
    let folder = Folder::of("fleet");
    let twins =
        json!([{ "id": 1, "start_index": 0 }, { "id": 2, "start_index": 0, "steps": [{ "type": "job", "id": 0 }] }]);
    let jobs: Vec<_> = (0..60).map(|id| json!({ "id": id, "location_index": 1 })).collect();
    let request = json!({ "vehicles": twins, "jobs": jobs, "matrix": [[0, 5], [5, 0]] });
    let solving = |flags| {
        let solution = answer(&folder, flags, &request);
        assert_eq!(solution["routes"][0]["vehicle"], 2);
        solution["summary"]["computing_times"]["solving"].as_u64().unwrap()
    };
    assert!(solving("-t 1 -x 0").max(solving("-t 1 -l 0")) < solving("-t 1"));
}

#[test]
fn the_other_verbs_read_a_request_and_its_solution() {
    let folder = Folder::of("fleet");
    folder.text(0, "vroom -i request.json -o solution.json");
    folder.text(0, "convert request.json -o ours.json");
    for problem in ["request.json", "ours.json"] {
        assert_eq!(folder.json(0, &format!("solve {problem} --iterations 5"))["objective"], 3220.0);
        assert!(folder.text(0, &format!("check {problem} solution.json")).contains("08:20  09:18"));
    }
    assert!(folder.error("solve addresses.json").contains("`metaheur fleet roads`"));
    assert!(folder.text(0, "vroom -v").starts_with("vroom 1.15"));
    assert!(folder.command("fleet vroom").arg(folder.read("request.json")).output().unwrap().status.success());
}
