//! From a workbook to the pages of carers and cars.

use calamine::{Reader, Xlsx, open_workbook};
use serde_json::{Value, json};

use crate::Folder;
use crate::osrm::{Mood, StandIn};

const PATIENTS: &str = "patient,lat,lon\nOffice,47.38,8.5\n<b>Å,47.37,8.54\n";
const VISITS: &str = "patient,visit,duration,days,window,after,min_gap\n<b>Å,morning,10,Mon-Tue,7:00-9:00,,\n<b>Å,evening,10,Mon,,morning,480\n";
const STAFF: &str = "carer,days,shift\n=C,Mon-Fri,07:00-19:00\n";

fn sheet_names(folder: &Folder, name: &str) -> Vec<String> {
    open_workbook::<Xlsx<_>, _>(folder.path(name)).unwrap().sheet_names()
}

fn imported(folder: &Folder, problem: &str, tables: [&str; 3], flags: &str) -> Result<Value, String> {
    ["clients.csv", "visits.csv", "staff.csv"]
        .into_iter()
        .zip(tables)
        .for_each(|(name, text)| folder.write(name, text));
    let arguments =
        format!("{problem} import --clients clients.csv --visits visits.csv --staff staff.csv -o week.json {flags}");
    let output = folder.command(&arguments).output().unwrap();
    match output.status.success() {
        true => Ok(serde_json::from_str(&folder.read("week.json")).unwrap()),
        false => Err(String::from_utf8(output.stderr).unwrap()),
    }
}

#[test]
fn an_agencys_workbook_becomes_the_carers_pages() {
    let folder = Folder::of("homecare");
    assert!(folder.text(0, "import agency.xlsx -o week.json").contains("Patients: 80 "));
    folder.text(0, "solve week.json --iterations 20 --threads 1 -o plan.json");
    folder.text(0, "handout week.json plan.json -o pages.html -o pages.xlsx");
    let pages = folder.read("pages.html");
    assert_eq!(pages.matches("<h2>Patient ").count(), 80);
    assert!(["<h2>Carer A</h2>", " and Carer ", "Break", "Leave Home of Carer "].iter().all(|it| pages.contains(it)));
    assert_eq!(sheet_names(&folder, "pages.xlsx")[..3], ["Overview", "Patients", "Carer A"]);
}

#[test]
fn a_firms_workbook_becomes_sheets_for_three_cars() {
    let folder = Folder::of("patrol");
    folder.text(0, "import firm.xlsx -o week.json");
    folder.text(0, "solve week.json --iterations 20 --threads 1 -o plan.json --export visits.csv");
    folder.text(0, "handout week.json plan.json -o cars.html -o cars.xlsx");
    assert_eq!(sheet_names(&folder, "cars.xlsx"), ["Overview", "Car 1", "Car 2", "Car 3"]);
    assert_eq!(folder.read("cars.html").matches("Leave North garage").count(), 7);
    assert!(folder.read("visits.csv").contains("period,car,stop"));
    assert!(folder.error("import data/homecare/agency.xlsx").contains("agency.xlsx, sheet `"));
    assert!(folder.error("solve week.json --cars 2").contains("its own cars"));
}

#[test]
fn tables_saved_in_other_ways_give_the_same_problem_and_names_stay_text() {
    let folder = Folder::of("homecare");
    let typed = "Week 12\n\nClient;Call;Length (h);Days;From;To;Follows;Min gap\n<B>å;morning;0:10;monday, TUE;7.00;9.00;;\n\n<b>Å;evening;10 min;mon;;;morning;8:00\n";
    let other = imported(&folder, "homecare", [PATIENTS, typed, STAFF], "");
    assert_eq!(other.unwrap(), imported(&folder, "homecare", [PATIENTS, VISITS, STAFF], "").unwrap());
    assert!(folder.text(0, "solve week.json --iterations 2 -o plan.json").contains("15:0"));
    folder.text(0, "handout week.json plan.json -o pages.html");
    assert!(folder.read("pages.html").contains("<h2>&lt;b&gt;Å</h2>"));
}

#[test]
fn a_fault_of_a_table_names_its_line() {
    let folder = Folder::of("homecare");
    for (old, new, expected) in [
        ("Å,evening", "B,evening", "visits.csv, line 3"),
        (",morning,480", ",noon,480", "visits.csv, line 3"),
        (",morning,480", ",,480", "no visit to count it from"),
        ("7:00-9:00", "7:00-9:00 or 10:00-11:00", "several stretches"),
        ("Mon-Fri", "Mon-Fry", "staff.csv, line 2"),
        ("Office", "Yard", "called Office"),
    ] {
        let tables = [PATIENTS, VISITS, STAFF].map(|table| table.replace(old, new));
        let error = imported(&folder, "homecare", [&tables[0], &tables[1], &tables[2]], "").unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn travel_comes_from_a_speed_a_table_or_a_server() {
    let folder = Folder::of("homecare");
    let travel =
        |flags: &str| imported(&folder, "homecare", [PATIENTS, VISITS, STAFF], flags).unwrap()["travel"].clone();
    assert_eq!(travel("--speed 60")["speed"], 1.0);
    folder.write("times.csv", "seconds,Office,<b>Å\nOffice,0,600\n<b>Å,720,0\n");
    assert_eq!(travel("--times times.csv")["times"], json!([[0, 10], [12, 0]]));
    let server = StandIn::new(Mood::Good);
    let minutes = travel(&format!("--osrm {}", server.address()))["times"][0][1].as_f64().unwrap();
    assert!((minutes - 5.0 / 0.6).abs() < 0.2, "{minutes}");
}

#[test]
fn the_small_hours_belong_to_the_night_before() {
    let sites = "site,x,y\nBase,0,0\nA,1,0\n";
    let visits = "site,duration,window\nA,5,02:00-03:00; 23:30-00:30\nA,5,21:00-23:00\n";
    let cars = "car,days,shift\n1,Fri,22:00-06:00\n2,Fri,01:00-05:00\n";
    let problem = imported(&Folder::of("patrol"), "patrol", [sites, visits, cars], "").unwrap();
    assert_eq!(problem["periods"], json!([{"id": "Friday", "hours": [1320, 1800]}]));
    assert_eq!(problem["cars"][1]["hours"], json!([1500, 1740]));
    assert_eq!(problem["requests"][0]["window"], json!([[1410, 1470], [1560, 1620]]));
    assert_eq!(problem["requests"][1]["window"], json!([1260, 1380]));
}

#[test]
fn cars_and_a_margin_have_their_effects() {
    let folder = Folder::of("patrol");
    let score = |cars| {
        folder.json(0, &format!("solve district.json --cars {cars} --iterations 20 --threads 1"))["score"].as_f64()
    };
    assert!(score(2) > score(1));
    let folder = Folder::of("windows");
    folder.text(0, "solve shops.json --iterations 5 --threads 1 -o plan.json");
    let problem: Value = serde_json::from_str(&folder.read("shops.json")).unwrap();
    let least =
        problem["customers"].as_array().unwrap().iter().filter_map(|it| it["width"].as_f64()).fold(f64::MAX, f64::min);
    assert!(folder.text(1, &format!("check shops.json plan.json --margin {least}")).contains("for delay"));
    assert!(folder.error("solve shops.json --margin 100000").contains("--margin"));
}
