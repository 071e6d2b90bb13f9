//! A dispatcher's day: from sheets to the drivers' pages, and a breakdown.

use calamine::{Data, Reader, Xlsx, open_workbook};
use serde_json::{Value, json};

use crate::Folder;

const STEADY: &str = "--iterations 40 --threads 1";
const CSV: &str =
    "--stops day/stops.csv --vehicles day/vehicles.csv --times day/times.csv --distances day/distances.csv";

fn value(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// The problem of two small tables, and what was said of them.
fn imported(folder: &Folder, stops: impl AsRef<[u8]>, vehicles: &str, flags: &str) -> Result<Value, String> {
    folder.write("s.csv", stops);
    folder.write("v.csv", vehicles);
    let output = folder.command(&format!("fleet import --stops s.csv --vehicles v.csv {flags}")).output().unwrap();
    serde_json::from_slice(&output.stdout).map_err(|_| String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_workbook_becomes_pages_and_a_breakdown_moves_no_earlier_stop() {
    let folder = Folder::of("fleet");
    let account = folder.text(0, "import day.xlsx -o day.json");
    assert!(
        account.contains("Stops: 60 of 61 rows") && account.contains("Vehicles: 5, of which 5 take a break"),
        "{account}"
    );
    folder.text(0, &format!("solve day.json -o plan.json {STEADY}"));
    folder.text(0, "handout day.json plan.json -o drivers.html -o drivers.xlsx -o routes.geojson");
    let morning = value(&folder, "plan.json");
    let routes = morning["routes"].as_array().unwrap();
    let pages = folder.read("drivers.html");
    assert_eq!(pages.matches("class=\"handout driver\"").count(), routes.len());
    assert!(
        value(&folder, "day.json")["jobs"]
            .as_array()
            .unwrap()
            .iter()
            .all(|job| pages.contains(job["address"].as_str().unwrap()))
    );
    let workbook: Xlsx<_> = open_workbook(folder.path("drivers.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names().len(), 1 + routes.len());

    let van = routes[0]["vehicle"].as_str().unwrap();
    let answer = folder.json(0, &format!("replan day.json plan.json --at 11:00 --out \"{van}\" -o noon.json {STEADY}"));
    let news = answer["changes"].as_array().unwrap().iter().find(|it| it["vehicle"] == van).unwrap();
    assert!(answer["moved"].as_u64() > Some(0) && news["changes"][0] == "drops out", "{answer}");
    assert_eq!(folder.json(0, "check day.json noon.json")["objective"], answer["objective"]);
    let earlier = |plan: &Value| {
        let routes = plan["routes"].as_array().unwrap().iter();
        let stops = routes.flat_map(|route| route["stops"].as_array().unwrap().iter().map(move |stop| (route, stop)));
        let stops =
            stops.filter(|(_, stop)| stop["arrival"].as_f64().unwrap() + stop["wait"].as_f64().unwrap_or(0.0) < 660.0);
        stops
            .map(|(route, stop)| json!([route["vehicle"], stop["job"], stop["arrival"], stop["end"]]))
            .collect::<Vec<_>>()
    };
    assert!(earlier(&morning).len() > 10 && earlier(&morning) == earlier(&value(&folder, "noon.json")));
    folder.text(0, "handout day.json noon.json -o noon.html");
    assert!(
        ["Changed at 11:00", "Drops out", &format!("from {van}")]
            .iter()
            .all(|it| folder.read("noon.html").contains(it))
    );
}

#[test]
fn the_flags_of_a_replanning_have_their_effects() {
    let folder = Folder::of("fleet");
    folder.text(0, "import day.xlsx -o day.json");
    folder.text(0, &format!("solve day.json -o plan.json {STEADY}"));
    let van = value(&folder, "plan.json")["routes"][0]["vehicle"].clone();
    let replan =
        |flags: &str| folder.json(0, &format!("replan day.json plan.json --at 9:30 --out {van} {STEADY} {flags}"));
    assert!(replan("--handover 0")["objective"].as_f64() < replan("--handover 10")["objective"].as_f64());
    assert!(replan("").to_string().contains("fetches") && !replan("--shared-goods").to_string().contains("fetches"));
    folder.text(0, "solve day.json -o poor.json --iterations 0");
    let moved = |cost| {
        folder.json(0, &format!("replan day.json poor.json --at 7:00 {STEADY} --move-cost {cost}"))["moved"].clone()
    };
    assert!(moved(0).as_u64() > Some(0) && moved(5000) == 0);
    assert!(folder.error("replan day.json plan.json --at 11:00 --out Van").contains("there are 2 of Van"));

    let stops = folder.read("day/stops.csv");
    let last = value(&folder, "plan.json")["routes"][0]["stops"].as_array().unwrap().last().unwrap()["job"].clone();
    let kept: Vec<_> = stops.lines().filter(|line| !line.starts_with(last.as_str().unwrap())).collect();
    folder.write("day/stops.csv", kept.join("\n"));
    folder.text(0, &format!("import {CSV} -o day.json"));
    let text = folder.text(0, &format!("replan day.json plan.json --at 9:30 {STEADY}"));
    assert!(text.contains(&format!("loses {}, which is cancelled", last.as_str().unwrap())), "{text}");
}

#[test]
fn tables_saved_in_other_ways_give_the_same_problem() {
    let folder = Folder::of("fleet");
    folder.text(0, "import day.xlsx -o day.json");
    folder.text(0, &format!("import {CSV} -o csv.json"));
    assert_eq!(folder.read("csv.json"), folder.read("day.json"));

    folder.write("t.csv", "minutes,Depot,Café\nDepot,0,7.5\nCafé,7.5,0\n");
    let vehicles = "vehicle,count,capacity (kg),shift_start,shift_end,break,break_from,break_to\nVan,2,1500,08:00,16:00,30,11:30,13:00\n";
    let stops = "name,earliest,latest,service,delivery (kg)\nDepot\nCafé,09:00,13:30,7.5,250\n";
    let clean = imported(&folder, stops, vehicles, "--times t.csv").unwrap();
    let western = b"Orders of Monday\r\n\r\nCUSTOMER;Time window;Service [s];Weight (t)\r\nDepot;;;\r\nCaf\xe9;9-13:30;450;0,25\r\n";
    let others: [&[u8]; 3] = [
        western,
        "Name\tFrom\tUntil\tDuration\tKg\nDepot\nCafe\u{301}\t9:00 AM\t1:30 pm\t7.5 min\t250 kg\n".as_bytes(),
        "Load,Opens,Closes,Client,Minutes\n,,,Depot,\n250,900,1330,Café,7.5\n".as_bytes(),
    ];
    for other in others {
        assert_eq!(imported(&folder, other, vehicles, "--times t.csv").as_ref(), Ok(&clean));
    }
    let vans = "Van;Number;Max weight (kg);Start;End;Lunch (h);Lunch window\nVan;2;1500;8:00;16:00;0,5;11:30-13:00\n";
    assert_eq!(imported(&folder, stops, vans, "--times t.csv").as_ref(), Ok(&clean));
    for times in [
        "seconds;café;Other;depot\nDEPOT;450;1;\nOther;;;\nCafé;;1;\n",
        "Café,Depot,\n0:07:30,0,Depot\n0,0:07:30,Café\n",
    ] {
        folder.write("t.csv", times);
        assert_eq!(imported(&folder, stops, vehicles, "--times t.csv").as_ref(), Ok(&clean), "{times}");
    }
}

#[test]
fn each_column_reaches_the_problem() {
    let folder = Folder::of("fleet");
    let stops = "id,name,street,zip,city,type,x,y,window,pickup crates,skills,priority,van,note\n\
                 A,,,,,depot,0,0,6-15\nB,,,,,,1,1\n7,Inn,1 Hill,12,Ely,,3,4,8-9;11-12,2,cold/lift,3,Van 2,Ring\n";
    let vehicles = "vehicle,count,driver,end,capacity crates,shift,fixed cost (€),cost/km,cost per hour,max hours,range (mi),max stops,reload,skills\n\
                    Van,2,Early crew,B,9,5-14,€20,0.5,30,7:30,100,12,15,cold;lift\n";
    let problem = imported(&folder, stops, vehicles, "--speed 45").unwrap();
    let job = json!({
        "id": "7", "location": "7", "pickup": { "crates": 2 }, "windows": [[480, 540], [660, 720]], "skills": ["cold", "lift"],
        "pinned": "Van 2", "priority": 3, "address": "Inn, 1 Hill, 12 Ely", "note": "Ring",
    });
    assert_eq!((&problem["jobs"], &problem["travel"]["speed"]), (&json!([job]), &json!(0.75)));
    let van = &problem["vehicles"][0];
    let keys = ["start", "end", "shift", "capacity", "max_duration", "max_distance", "max_stops", "reloads", "note"];
    let expected = json!(["A", "B", [360, 840], { "crates": 9 }, 450, 160.934, 12, [{ "location": "A", "duration": 15 }], "Early crew"]);
    assert_eq!(json!(keys.map(|key| &van[key])), expected);
    assert_eq!(["fixed", "distance", "time"].map(|key| van["costs"][key].as_f64()), [20.0, 0.5, 0.5].map(Some));
}

#[test]
fn a_fault_of_a_table_names_its_line() {
    let folder = Folder::of("fleet");
    folder.write("t.csv", ",Depot,B\nDepot,0,1\nB,1,0\n");
    let good = "stop,x,y\nDepot,0,0\nA,1,1\n";
    let cases = [
        ("address\nDepot\n1 Hill\n", "vehicle\nVan\n", "", "s.csv, line 1: nothing says how far apart"),
        ("stop,x,y\nA,1,1\n", "vehicle\nVan\n", "", "v.csv, line 2: it has no depot"),
        ("stop,x,y\nDepot,0,0\nA,1,\n", "vehicle\nVan\n", "", "s.csv, line 3: it has only one of its two"),
        ("stop,x,y,kg\nDepot,0,0\nA,1,1,5\n", "vehicle,pallets\nVan,3\n", "", "unknown unit `kg`"),
        (
            "stop,x,y,from,to\nDepot,0,0\nA,1,1,14:00,9:00\n",
            "vehicle\nVan\n",
            "",
            "s.csv, line 3: window: 14:00 is after 09:00",
        ),
        ("stop,x,y,van\nDepot,0,0\nA,1,1,Bus\n", "vehicle\nVan\n", "", "s.csv, line 3: there is no vehicle `Bus`"),
        (good, "vehicle,break\nVan,30\n", "", "v.csv, line 2: its break has no window"),
        (good, "vehicle,cost per km\nVan,1\nBus,\n", "", "v.csv, line 3: cost per km: the cell is empty"),
        (good, "vehicle\nVan\n", "--times t.csv", "t.csv, line 1: `A` has no row"),
    ];
    for (stops, vehicles, flags, cause) in cases {
        let error = imported(&folder, stops, vehicles, flags).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_template_can_be_solved_and_replaces_nothing() {
    let folder = Folder::of("fleet");
    folder.text(0, "import --template t.xlsx");
    folder.text(0, "import --template t.csv");
    folder.text(0, "import t.xlsx -o a.json");
    folder.text(0, "import --stops t.csv --vehicles t-vehicles.csv -o b.json");
    assert_eq!(folder.read("a.json"), folder.read("b.json"));
    folder.text(0, "solve a.json --iterations 1");
    assert!(folder.error("import --template day.xlsx").contains("exists already"));
}

#[test]
fn names_stay_text() {
    let folder = Folder::of("fleet");
    let stops = "stop,address,lat,lon,note\nDepot,,47,9\n=1+1,<script>x</script>,47.1,9,@SUM(A1)\nB,,47,9.1\n";
    let long = "a/b [<img src=x>] with a name that is too long";
    imported(&folder, stops, &format!("vehicle,count,max stops\n{long},2,1\n"), "-o day.json").unwrap_err();
    folder.text(0, "solve day.json -o plan.json --iterations 1");
    folder.text(0, "handout day.json plan.json -o d.html -o d.xlsx -o d.geojson");
    assert!(
        ["d.html", "d.geojson"]
            .iter()
            .all(|name| ["<script", "<img"].iter().all(|tag| !folder.read(name).contains(tag)))
    );
    let features = value(&folder, "d.geojson")["features"].clone();
    let stop = features.as_array().unwrap().iter().find(|it| it["properties"]["id"] == "=1+1").unwrap();
    assert_eq!(
        (&stop["properties"]["address"], &stop["geometry"]["coordinates"]),
        (&json!("<script>x</script>"), &json!([9.0, 47.1]))
    );
    let mut workbook: Xlsx<_> = open_workbook(folder.path("d.xlsx")).unwrap();
    let sheets = workbook.worksheets();
    assert!(
        sheets.len() == 3
            && sheets.iter().any(|(_, cells)| cells.cells().any(|it| *it.2 == Data::String("=1+1".into())))
    );
    assert!(sheets.iter().all(|(name, _)| workbook.worksheet_formula(name).unwrap().is_empty()));
    folder.text(0, "solve bakery.json -o plan.json --iterations 5");
    assert!(folder.error("handout bakery.json plan.json -o d.geojson").contains("has no `lat` and `lon`"));
}
