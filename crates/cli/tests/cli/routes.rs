//! `vrp`, `fleet` and `windows`.

use std::fs;

use serde_json::{Value, json};

use crate::Folder;

#[test]
fn routes_are_solved_and_checked_under_each_rounding() {
    let (folder, mut costs) = (Folder::of("vrp"), Vec::new());
    for round in ["dimacs", "nearest", "exact"] {
        let solved = folder.json(0, &format!("solve town.vrp --round {round} --iterations 5 --output {round}.sol"));
        let checked = folder.json(0, &format!("check town.vrp {round}.sol --round {round}"));
        assert_eq!(
            [&checked["objective"], &checked["cost_matches"], &checked["round"]],
            [&solved["objective"], &json!(true), &json!(round)]
        );
        assert!(!costs.contains(&solved["objective"]));
        costs.push(solved["objective"].clone());
    }
    assert!(folder.text(0, "check town.vrp exact.sol").contains("perhaps under another rounding"));
    assert_eq!(folder.json(0, "solve town.vrp --initial dimacs.sol --iterations 0")["objective"], costs[0]);
    assert_ne!(folder.json(0, "solve town.vrp --iterations 0")["objective"], costs[0]);
    assert!(folder.error("solve town.vrp --output plan.json").contains("end the name in .sol"));
}

#[test]
fn an_impossible_customer_is_named_and_generation_follows_its_flags() {
    let folder = Folder::of("vrp");
    let text = folder.text(0, "generate --customers 7 --no-windows");
    assert!(text.contains("DIMENSION : 8") && !text.contains("TIME_WINDOW"));
    fs::write(folder.path("small.vrp"), text.replace("CAPACITY : 200", "CAPACITY : 0.5")).unwrap();
    assert!(folder.text(1, "solve small.vrp --output plan.sol").contains("customer 1 needs"));
    assert!(!folder.path("plan.sol").exists());
}

#[cfg(feature = "milp")]
#[test]
fn windows_are_solved_by_each_method_and_checked() {
    let folder = Folder::of("windows");
    let exact = folder.json(0, "solve shops.json --method exact --output plan.json");
    assert_eq!([&exact["status"], &exact["bound"]], [&json!("optimal"), &exact["objective"]]);
    assert_eq!(folder.json(0, "check shops.json plan.json")["objective"], exact["objective"]);
    for flags in ["--iterations 30", "--iterations 0 --initial plan.json"] {
        assert_eq!(folder.json(0, &format!("solve shops.json {flags}"))["objective"], exact["objective"]);
    }
    let published = folder.json(0, "solve shops.json --method published --iterations 10");
    assert!(published["pool"].as_u64() > Some(100) && published["objective"].as_f64() >= exact["objective"].as_f64());
    assert!(folder.text(0, "schema").contains("width"));
    assert_eq!(folder.text(0, "generate --customers 4 --scenarios 5").matches("\"c4\":").count(), 5);
}

#[test]
fn promises_are_kept_for_some_customers_or_for_a_new_day() {
    let folder = Folder::of("windows");
    let promises = |name: &str| serde_json::from_str::<Value>(&folder.read(name)).unwrap()["promises"].clone();
    let given =
        json!([{ "customer": "c1", "window": [13.125, 15.125] }, { "customer": "c2", "window": [13.375, 15.375] }]);
    fs::write(folder.path("given.json"), json!({ "problem": "windows", "version": 1, "promises": given }).to_string())
        .unwrap();
    folder.text(0, "solve shops.json --promises given.json --only c2 --iterations 5 --output plan.json");
    assert!(promises("plan.json")[0] != given[0] && promises("plan.json")[1] == given[1]);

    folder.text(0, "solve shops.json --promises plan.json --day monday.csv --iterations 5 --output day.json");
    assert_eq!(promises("day.json"), promises("plan.json"));
    folder.text(0, "check shops.json day.json --promises plan.json --day monday.csv");
    folder.expect(1, "windows check shops.json day.json");
    assert!(folder.error("solve shops.json --promises given.json --only c3").contains("--only: unknown customer"));
}

#[test]
fn each_rounding_gives_a_fleet_another_cost() {
    let folder = Folder::of("fleet");
    folder.text(0, "solve depots.vrp --round up --iterations 3 --output plan.sol");
    let cost = |round| folder.json(0, &format!("check depots.vrp plan.sol --round {round}"))["objective"].to_string();
    let costs = ["dimacs", "nearest", "thousandths", "up", "exact"].map(cost);
    assert_eq!(std::collections::BTreeSet::from(costs.clone()).len(), 5, "{costs:?}");
    folder.text(0, "convert depots.vrp --output depots.json");
    assert_eq!(folder.json(0, "check depots.json plan.sol")["objective"].to_string(), costs[2]);
}

#[test]
fn an_overfull_day_is_written_with_its_reasons() {
    let folder = Folder::of("fleet");
    folder.write("full.json", folder.read("bakery.json").replace("\"crates\": 14}", "\"crates\": 140}"));
    let text = folder.text(1, "solve full.json --iterations 5 --output plan.json --export stops.csv");
    assert!(
        text.contains("no vehicle has room for it, even alone (capacity)") && text.contains("NOT ALL JOBS FIT"),
        "{text}"
    );
    assert_eq!(folder.json(1, "check full.json plan.json")["unserved"][0]["rule"], "capacity");
    assert!(folder.read("stops-unserved.csv").contains(",capacity,") && folder.read("stops.csv").contains(",return,"));
}

/// Adds the keys of a change to the things with their ids, or else adds the things.
fn change(problem: &mut serde_json::Value, changes: &serde_json::Value) {
    for (key, new) in changes.as_object().unwrap() {
        let Some(things) = problem[key].as_array_mut() else {
            problem[key] = new.clone();
            continue;
        };
        for thing in new.as_array().unwrap() {
            match things.iter_mut().find(|old| old["id"] == thing["id"]) {
                Some(old) => old.as_object_mut().unwrap().extend(thing.as_object().unwrap().clone()),
                None => things.push(thing.clone()),
            }
        }
    }
}

#[test]
fn each_step_of_the_fleets_manual_has_the_cost_that_it_states() {
    let folder = Folder::of("fleet");
    let page = fs::read_to_string(crate::repository().join("docs/fleet.md")).unwrap().replace('\n', " ");
    let mut problem = serde_json::json!({});
    let mut found = Vec::new();
    for block in page.split("```json").skip(1) {
        change(&mut problem, &serde_json::from_str(block.split("```").next().unwrap()).unwrap());
        folder.write("day.json", problem.to_string());
        let cost = folder.json(0, "solve day.json --iterations 8 --threads 1")["objective"].as_f64().unwrap();
        found.push((1000.0 * cost).round() / 1000.0);
    }
    let numbers =
        page.split(" costs ").filter_map(|it| it.split([' ', ',']).next()?.trim_end_matches('.').parse().ok());
    assert_eq!(found, numbers.collect::<Vec<f64>>());
}
