//! Walks, patterns and wages from tables; the risk of any schedule; and reorder points.

use serde_json::{Value, json};

use crate::Folder;

const IMPORT: &str = "import --rooms rooms.csv --tasks tasks.csv --staff staff.csv";

fn imported(folder: &Folder, flags: &str) -> Value {
    folder.text(0, &format!("{IMPORT} {flags} --output new.json"));
    serde_json::from_str(&folder.read("new.json")).unwrap()
}

#[test]
fn corridors_and_matrices_each_lengthen_the_walks() {
    let folder = Folder::of("cleaning");
    let minutes = |flags| {
        imported(&folder, flags);
        folder.json(0, "solve new.json --iterations 5")["objective"].as_f64().unwrap()
    };
    let both = "--corridors corridors.csv --distances first-floor.csv";
    assert!(["", "--corridors corridors.csv", both].map(minutes).is_sorted_by(|a, b| a < b));

    folder.write("corridors.csv", "from,to\nstore,lift0\nlift0,009\n");
    let error = folder.error(&format!("{IMPORT} {both}"));
    assert!(error.contains("corridors.csv, line 3") && error.contains("009"), "{error}");
    folder.write("first-floor.csv", folder.read("first-floor.csv").replace("16,21", "16,"));
    let error = folder.error(&format!("{IMPORT} --distances first-floor.csv"));
    assert!(error.contains("first-floor.csv, line 4") && error.contains("104 has no length"), "{error}");
}

#[test]
fn patterns_and_wages_come_from_columns_or_flags() {
    let folder = Folder::of("cleaning");
    assert_eq!(imported(&folder, "")["version"], 1);
    let problem = imported(&folder, "--patterns wed,sat --patterns 2,7 --hourly-cost 14.5");
    assert_eq!(problem["patterns"], json!([["wed", "sat"], ["tue", "sun"]]));
    assert_eq!((&problem["hourly_cost"], &problem["version"]), (&json!(14.5), &json!(2)));
    assert!(folder.error(&format!("{IMPORT} --patterns mon,noday")).contains("is no day"));

    folder.write("staff.csv", "employee,Hourly wage\ne1,17.25\ne2,\n");
    folder.write(
        "tasks.csv",
        "type,task,minutes,Cleaning days\noffice,full,5,Mon-Wed or 4/5/6\ntoilet,full,5,\nbedroom,full,5,\n",
    );
    let problem = imported(&folder, "");
    assert_eq!(problem["locations"][3]["patterns"], json!([["mon", "tue", "wed"], ["thu", "fri", "sat"]]));
    assert_eq!(problem["employees"][0]["hourly_cost"], 17.25);
}

#[test]
fn todays_schedule_stands_beside_a_plan() {
    let folder = Folder::of("cohorts");
    let solved = folder.json(0, "solve warehouse.json --iterations 20 --output plan.json");
    folder.write("mixed.csv", "employee,sector,shift\n<b>A,x,early\nB,x,early\nC,x,late\nB,x,late\nD,x,night\n");
    let schedules = &folder.json(0, "risk mixed.csv plan.json --report risk.html")["schedules"];
    assert_eq!(schedules[0]["sectors"][0]["weeks"][0]["contacts"], json!([["<b>A", "B"], ["B", "C"]]));
    assert_eq!(schedules[0]["risk"], 1.0);
    assert!((schedules[1]["risk"].as_f64().unwrap() - solved["risk"].as_f64().unwrap()).abs() < 1e-3);
    let page = folder.read("risk.html");
    assert!(page.contains("&lt;b&gt;A") && !page.contains("<b>A"));
}

#[test]
fn reorder_points_follow_demand_and_the_service_level() {
    let folder = Folder::of("forecast");
    folder.text(0, "train orders.csv --target delivered --date ordered --features supplier,product -o lead.model");
    folder.write("stock.csv", "product,supplier,demand,demand_sd,twice,none\nP4,S1,20,15,40,0\n");
    let point = |flags: &str| {
        let text = folder.text(0, &format!("reorder lead.model stock.csv {flags}"));
        let row: Vec<f64> = text.lines().nth(1).unwrap().split(',').skip(6).map(|it| it.parse().unwrap()).collect();
        assert!(text.contains("lead_time,reorder_point,safety_stock") && row[1] > row[2], "{text}");
        row[1]
    };
    let rising = ["--service-level 60%", "--demand-sd none", "", "--demand twice"].map(point);
    assert!(rising.is_sorted_by(|a, b| a < b), "{rising:?}");
    folder.write("stock.csv", "product,supplier,demand,demand_sd\nP4,S1,lots,1\n");
    let error = folder.error("reorder lead.model stock.csv");
    assert!(error.contains("stock.csv, line 2") && error.contains("is no number"), "{error}");
}
