//! A ward's month: from its workbook to the wall and the calendars, and on to the next.

use calamine::{Data, Reader, Xlsx, open_workbook};
use icalendar::{Calendar, CalendarComponent, CalendarDateTime, Component, DatePerhapsTime, Event};
use serde_json::Value;

use crate::Folder;

const STEADY: &str = "--iterations 150 --threads 1";

fn value(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

fn events(folder: &Folder, name: &str) -> Vec<Event> {
    let text = folder.read(name);
    assert!(text.split_terminator("\r\n").all(|line| line.len() <= 76 && !line.contains('\n')));
    text.parse::<Calendar>().unwrap().components.iter().filter_map(CalendarComponent::as_event).cloned().collect()
}

fn shifts(roster: &Value, nurse: usize) -> Vec<&str> {
    roster["nurses"][nurse]["shifts"].as_array().unwrap().iter().map(|it| it.as_str().unwrap()).collect()
}

/// How far the nurse who is furthest from a fair share of all nights so far is from it.
fn unevenness(folder: &Folder, ward: &str) -> f64 {
    value(folder, ward)["even_shares"][0]["carried"]
        .as_object()
        .unwrap()
        .values()
        .map(|it| it.as_f64().unwrap().abs())
        .fold(0.0, f64::max)
}

#[test]
fn a_workbook_becomes_a_wall_and_calendars_and_the_next_month_evens_the_nights() {
    let folder = Folder::of("nurse");
    let account = folder.text(0, "import icu.xlsx --month 2027-03 -o march.json");
    assert!(account.contains("Nurses: 34. Part-time: 8.") && account.contains("Days of history: 28."), "{account}");
    folder.text(0, &format!("solve march.json -o roster.json --export first.ics {STEADY}"));
    folder.text(0, "handout march.json roster.json -o pages.html -o roster.ics");
    folder.text(0, "handout march.json roster.json -o wall.html --wall-only");
    assert_eq!(["pages.html", "wall.html"].map(|it| folder.read(it).matches("<h2>Nurse").count()), [34, 0]);
    assert!(folder.read("wall.html").contains(">AL<"));

    let roster = value(&folder, "roster.json");
    let own = events(&folder, "roster-Nurse_02.ics");
    assert_eq!((own.len(), events(&folder, "roster.ics").len(), own[8].get_summary()), (31, 31 * 34, Some("AL")));
    for (day, (event, shift)) in own.iter().zip(shifts(&roster, 1)).enumerate() {
        let start = match event.get_start().unwrap() {
            DatePerhapsTime::DateTime(CalendarDateTime::Floating(time)) => time.to_string(),
            other => other.date_naive().to_string(),
        };
        let time = [("D", " 07:00:00"), ("N", " 19:00:00"), ("off", "")].iter().find(|it| it.0 == shift).unwrap().1;
        assert_eq!(start, format!("2027-03-{:02}{time}", day + 1));
    }
    let ids = |events: &[Event]| {
        events.iter().map(|it| it.get_uid().unwrap().to_owned()).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!((ids(&own), ids(&own).len()), (ids(&events(&folder, "first-Nurse_02.ics")), 31));

    folder.text(0, "next march.json roster.json --workbook icu.xlsx -o april.json");
    folder.text(0, &format!("solve april.json -o second.json {STEADY}"));
    folder.text(0, "next april.json second.json --end 2027-05-28 -o may.json");
    assert_eq!(value(&folder, "april.json")["requests"].as_array().unwrap().len(), 3);
    assert_eq!(value(&folder, "may.json")["end"], "2027-05-28");
    assert!(unevenness(&folder, "march.json") > 4.0 && unevenness(&folder, "may.json") < 2.0);
}

/// A sheet as a German spreadsheet saves it, below a title.
fn as_csv(rows: calamine::Rows<Data>) -> Vec<u8> {
    let cell = |cell: &Data| match cell {
        Data::DateTime(time) if time.as_f64() < 1.0 => {
            let minutes = (1440.0 * time.as_f64()).round() as u32;
            format!("{}:{:02}", minutes / 60, minutes % 60)
        }
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{day}.{month}.{year}")
        }
        Data::Float(number) => number.to_string().replace('.', ","),
        other => other.to_string(),
    };
    let lines = rows.map(|row| row.iter().map(cell).collect::<Vec<_>>().join(";"));
    let lines = lines.enumerate().map(|(at, line)| if at == 0 { line.to_uppercase() } else { line });
    format!("\u{feff}Ward 7\r\n\r\n{}\r\n", lines.collect::<Vec<_>>().join("\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn the_sheets_as_files_of_their_own_give_the_same_ward() {
    let folder = Folder::of("nurse");
    let mut workbook: Xlsx<_> = open_workbook(folder.path("icu.xlsx")).unwrap();
    let mut flags = String::new();
    for (name, sheet) in workbook.worksheets() {
        let topic = name.to_lowercase().replace("last month", "history");
        folder.write(&format!("{topic}.csv"), as_csv(sheet.rows()));
        flags += &format!(" --{topic} {topic}.csv");
    }
    folder.text(0, "import icu.xlsx --month 2027-03 -o whole.json");
    folder.text(0, &format!("import --start 1.3.2027 --end 2027-03-31 --name icu{flags} -o parts.json"));
    assert_eq!(folder.read("parts.json"), folder.read("whole.json"));
}

#[test]
fn the_template_is_a_ward_and_a_fault_names_its_row() {
    let folder = Folder::of("nurse");
    folder.text(0, "import --template mine.xlsx");
    folder.text(0, "import mine.xlsx --month 2027-03 -o mine.json");
    folder.text(0, &format!("solve mine.json {STEADY}"));
    let days: Vec<_> = (22..=28).map(|day| day.to_string()).collect();
    let history = format!("Name,{}\nNurse A,D,TOIL,,,,,N\n", days.join(","));
    let cases = [
        ("cover", "Shift,Least\nD,1\nX,1\n", "line 3: unknown shift"),
        ("rules", "Rule,Hours,Most\nrest,11,\nrest,11,4\n", "line 3: the rule rest has no use for `most`"),
        ("leave", "Name,From\nNurse Q,2027-03-01\n", "line 2: unknown nurse"),
        ("history", &history, "line 2: 2027-02-23: unknown shift"),
    ];
    for (topic, table, message) in cases {
        folder.write("t.csv", table);
        let output =
            folder.command(&format!("nurse import mine.xlsx --month 2027-03 --{topic} t.csv")).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && said.contains(&format!("t.csv, {message}")), "{said}");
    }
    folder.expect(0, "nurse import mine.xlsx --month 2027-03 --history t.csv --leave-codes TOIL");
    folder.write("t.csv", "Rule,Most,Per,Scaled\nworking hours,40,week,yes\n");
    assert!(
        folder
            .text(0, "import mine.xlsx --month 2027-03 --rules t.csv -o scaled.json")
            .contains("at most 24 hours a week")
    );
}

#[test]
fn a_rule_below_an_empty_row_is_no_note() {
    let folder = Folder::of("nurse");
    folder.text(0, "import --template mine.xlsx");
    folder.write("t.csv", "Rule,Hours,Weight\nrest,11\n\ncomplete weekends,,4\nidentical weekends\n");
    folder.text(0, "import mine.xlsx --month 2027-03 --rules t.csv -o mine.json");
    assert_eq!(value(&folder, "mine.json")["rules"].as_array().unwrap().len(), 3);
}

#[test]
fn a_folder_of_inrc2_is_solved_into_a_folder() {
    let folder = Folder::of("nurse");
    let solved = folder.json(0, &format!("solve inrc2 -o weeks {STEADY}"));
    assert!(folder.read("weeks/sol-week0.txt").starts_with("SOLUTION\n0 n003w1"));
    assert_eq!(folder.json(0, "check inrc2 weeks")["objective"], solved["objective"]);
}

#[test]
fn each_recipe_of_the_manual_gives_a_valid_roster() {
    let folder = Folder::of("nurse");
    let page = std::fs::read_to_string(crate::repository().join("docs/ward-month.md")).unwrap();
    let recipes: Vec<_> = page.split("```json\n").skip(1).filter_map(|block| block.split("```").next()).collect();
    assert_eq!(recipes.len(), 5);
    for recipe in recipes {
        let mut ward = serde_json::json!({
            "problem": "nurse", "version": 2, "start": "2027-03-01", "end": "2027-03-14",
            "shifts": [{"id": "D", "start": "07:00", "end": "15:00"}], "nurses": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "E"}],
        });
        ward.as_object_mut().unwrap().extend(serde_json::from_str::<serde_json::Map<_, _>>(recipe).unwrap());
        let cover =
            ward["shifts"].as_array().unwrap().iter().map(|it| serde_json::json!({"shift": it["id"], "least": 1}));
        ward["cover"] = cover.collect();
        folder.write("recipe.json", ward.to_string());
        folder.text(0, "solve recipe.json --iterations 50 --threads 1");
    }
}
