//! What a report shows of a plan that was edited by hand.

use metaheur_files::Minutes;
use serde_json::{Value, json};

use crate::Folder;

/// A sample's plan.
fn solved(problem: &'static str, sample: &str) -> (Folder, Value) {
    let folder = Folder::of(problem);
    folder.text(0, &format!("solve {sample} --iterations 30 --threads 1 --output plan.json"));
    let plan = serde_json::from_str(&folder.read("plan.json")).unwrap();
    (folder, plan)
}

/// What `check --json` says of a plan, and its page.
fn checked(folder: &Folder, sample: &str, plan: &Value) -> (Value, String) {
    folder.write("edited.json", plan.to_string());
    let output =
        folder.command(&format!("{} check {sample} edited.json --json --report r.html", folder.1)).output().unwrap();
    (serde_json::from_slice(&output.stdout).unwrap(), folder.read("r.html"))
}

/// The captions of the maps that have red in them.
fn red_maps(page: &str) -> Vec<&str> {
    let maps = page.split("<figure").filter(|part| part.contains("<figcaption>"));
    let maps = maps.map(|part| part.split("</figure>").next().unwrap()).filter(|map| map.contains("broken\""));
    maps.map(|map| map.split("<figcaption>").nth(1).unwrap().split('<').next().unwrap()).collect()
}

#[test]
fn a_deleted_visit_is_red_on_its_day_alone() {
    for [problem, sample, group, subject] in [
        ["patrol", "district.json", "period", "request"],
        ["homecare", "town.json", "day", "request"],
        ["cleaning", "hospital.json", "day", "location"],
        ["windows", "shops.json", "scenario", "customer"],
    ] {
        let (folder, plan) = solved(problem, sample);
        let routes = plan["routes"].as_array().unwrap();
        let visits = routes[0]["visits"].as_array().unwrap();
        let is_repeated = |id: &Value| {
            routes.iter().any(|it| it[group] != routes[0][group] && it["visits"].to_string().contains(&id.to_string()))
        };
        let mut spoiled = (0..visits.len()).filter(|&at| is_repeated(&visits[at][subject])).map(|at| {
            let mut plan = plan.clone();
            plan["routes"][0]["visits"].as_array_mut().unwrap().remove(at);
            (visits[at][subject].as_str().unwrap(), checked(&folder, sample, &plan))
        });
        let (id, (answer, page)) = spoiled.find(|(_, (answer, _))| answer["feasible"] == false).expect(problem);
        let day = routes[0][group].as_str().unwrap().to_lowercase();
        let text = answer["violations"][0].as_str().unwrap();
        assert!(text.contains(id) && text.to_lowercase().contains(&day), "{problem}: {text}");

        let red: Vec<_> = red_maps(&page).iter().map(|caption| caption.to_lowercase()).collect();
        let is_visited = |caption: &String| {
            let others = routes.iter().filter(|it| it[group] != routes[0][group]);
            let mut visiting = others.filter(|it| it["visits"].to_string().contains(&json!(id).to_string()));
            visiting.any(|it| caption.starts_with(&it[group].as_str().unwrap().to_lowercase()))
        };
        assert!(red.iter().any(|it| it.starts_with(&day)) && !red.iter().any(is_visited), "{problem}: {red:?}");
        assert!(problem == "patrol" || !page.contains("<rect class=\"broken"), "{problem}");
    }
}

#[test]
fn a_technician_in_two_teams_and_a_passed_budget_are_red() {
    let (folder, plan) = solved("technicians", "jobs.json");
    let mut twice = plan.clone();
    let team =
        json!({ "day": plan["teams"][0]["day"], "technicians": [plan["teams"][0]["technicians"][0]], "jobs": [] });
    twice["teams"].as_array_mut().unwrap().push(team);
    assert_eq!(checked(&folder, "jobs.json", &twice).1.matches("<text class=\"broken").count(), 2);
    let mut idle = plan;
    idle["teams"] = json!([]);
    let page = checked(&folder, "jobs.json", &idle).1;
    assert!(page.contains("<p class=\"broken\">! outsourcing costs") && page.contains("columns broken"));
}

#[test]
fn a_legal_swap_is_valid_at_its_new_cost_with_a_remark() {
    let (folder, mut plan) = solved("homecare", "town.json");
    let visits = plan["routes"][0]["visits"].as_array_mut().unwrap();
    let other = visits.iter().position(|visit| visit["patient"] != visits[0]["patient"]).unwrap();
    visits.swap(0, other + 1);
    let (answer, page) = checked(&folder, "town.json", &plan);
    assert!(answer["feasible"] == true && answer["objective"] != plan["objective"], "{answer}");
    assert!(page.contains("<dd>Valid</dd>") && page.contains("the plan states an objective of"));
    for [problem, sample] in [
        ["cohorts", "warehouse.json"],
        ["technicians", "jobs.json"],
        ["windows", "shops.json"],
        ["patrol", "district.json"],
        ["cleaning", "hospital.json"],
    ] {
        let (folder, mut plan) = solved(problem, sample);
        plan["objective"] = 123_456.into();
        let (answer, _) = checked(&folder, sample, &plan);
        assert!(answer["feasible"] == true && answer["warnings"].to_string().contains("123456"), "{problem}: {answer}");
    }
}

#[test]
fn each_cleaner_has_her_rooms_in_order() {
    let (folder, plan) = solved("cleaning", "hospital.json");
    let page = checked(&folder, "hospital.json", &plan).1;
    let route = &plan["routes"][0];
    let mut visits: Vec<_> = route["visits"].as_array().unwrap().iter().collect();
    visits.dedup_by_key(|visit| &visit["location"]);
    let word = |visit: &Value, key: &str| visit[key].as_str().unwrap().to_owned();
    let clock = |visit: &Value| format!("{:.5}", serde_json::from_value::<Minutes>(visit["start"].clone()).unwrap());
    let rooms: Vec<_> = visits.iter().map(|visit| format!("{} {}", clock(visit), word(visit, "location"))).collect();
    let own = page.split(&format!("<h3>{}</h3>", route["employees"][0].as_str().unwrap())).nth(1).unwrap();
    assert!(own.split("<h3>").next().unwrap().contains(&rooms.join(" · ")), "{rooms:?}");
}
