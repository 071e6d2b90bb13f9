//! Reports and exports. What needs a browser is in `tests/browser`.

use calamine::{Data, Reader, Xlsx};
use metaheur_files::table::Table;
use serde_json::{Value, json};

use crate::{Folder, SAMPLES};

const QUICK: &str = "--iterations 30 --threads 1";

fn workbook(folder: &Folder, name: &str) -> Xlsx<std::io::BufReader<std::fs::File>> {
    calamine::open_workbook(folder.path(name)).unwrap()
}

/// A ward whose nurses' ids are hostile, and its roster as JSON and in every export.
fn exported() -> Folder {
    let folder = Folder::new();
    let ids = [("\"A\"", "=1+1"), ("\"B\"", "\"; --"), ("\"C\"", "<script>"), ("\"D\"", "Zoë")];
    folder.write(
        "ward.json",
        ids.iter().fold(folder.read("ward.json"), |text, (old, new)| text.replace(old, &json!(new).to_string())),
    );
    folder.text(0, &format!("solve ward.json {QUICK} --output roster.json --export roster.csv --export roster.xlsx"));
    folder
}

fn cells(folder: &Folder, name: &str) -> Vec<Vec<String>> {
    let table = Table::read(folder.path(name), &[]).unwrap();
    let width = table.headings().cells().len();
    [table.headings()]
        .into_iter()
        .chain(table.rows())
        .map(|row| (0..width).map(|it| row.get(it).into()).collect())
        .collect()
}

/// The workbook again, as a spreadsheet would save it after these edits of sheet, row and column.
fn edited(folder: &Folder, edits: &[(&str, u32, u16, &str)]) {
    let mut saved = rust_xlsxwriter::Workbook::new();
    for (name, table) in Table::sheets(folder.path("roster.xlsx"), &["nurse"]).unwrap() {
        let sheet = saved.add_worksheet().set_name(&name).unwrap();
        for (cells, row) in [table.headings()].into_iter().chain(table.rows()).zip(0..) {
            sheet.write_row(row, 0, cells.cells()).unwrap();
        }
        edits
            .iter()
            .filter(|edit| edit.0 == name)
            .for_each(|&(_, row, column, text)| _ = sheet.write(row, column, text).unwrap());
    }
    saved.save(folder.path("edited.xlsx")).unwrap();
}

#[test]
fn every_export_has_a_row_for_each_assignment_and_both_forms_agree() {
    for [problem, sample, plan] in SAMPLES {
        let folder = Folder::of(problem);
        folder.text(0, &format!("solve {sample} {QUICK} --output {plan} --export solved.csv"));
        folder.text(0, &format!("check {sample} {plan} --export a.csv --export a.xlsx"));
        assert_eq!(folder.read("a.csv"), folder.read("solved.csv"));
        let (csv, xlsx, plan) = (cells(&folder, "a.csv"), cells(&folder, "a.xlsx"), folder.read(plan));
        assert_eq!((csv.len(), &csv[0], &csv[1][0]), (xlsx.len(), &xlsx[0], &xlsx[1][0]), "{problem}");
        let expected = match problem {
            "vrp" => {
                plan.lines().filter_map(|line| line.split_once(':')).map(|it| it.1.split_whitespace().count()).sum()
            }
            "nurse" => ["\"E\"", "\"L\"", "\"N\""].iter().map(|shift| plan.matches(shift).count()).sum(),
            "fleet" => plan.matches("\"arrival\"").count() + 2 * plan.matches("\"departure\"").count(),
            "rotating" => 33,
            "technicians" => folder.read(sample).matches("\"duration\"").count(),
            "windows" | "cleaning" | "patrol" => plan.matches("\"start\"").count(),
            "homecare" => plan.matches("\"request\"").count(),
            _ => {
                plan.lines().filter_map(|line| line.split_once("\"weeks\":")).map(|it| it.1.matches(':').count()).sum()
            }
        };
        assert_eq!(csv.len() - 1, expected, "{problem}");
        assert_eq!(folder.path("a-grid.csv").exists(), ["nurse", "rotating", "cohorts", "cleaning"].contains(&problem));
    }
}

#[test]
fn names_stay_text_and_every_export_reads_back() {
    let folder = exported();
    assert!(folder.read("roster.csv").contains("\n'=1+1,") && folder.read("roster.csv").contains("\n\"\"\"; --\","));
    let mut book = workbook(&folder, "roster.xlsx");
    assert_eq!(book.worksheet_range("Grid").unwrap().get((1, 0)), Some(&Data::String("=1+1".into())));
    assert!(book.worksheet_formula("Grid").unwrap().is_empty());
    let grid = folder.read("roster-grid.csv");
    let german = (1..=28)
        .fold(grid.replace(',', ";"), |text, day| text.replace(&format!("2027-03-{day:02}"), &format!("{day}.3.2027")));
    folder.write(
        "saved.csv",
        format!("March\r\n\r\n{}\r\nTotal;;7;7\r\n", german.replace('\u{feff}', ""))
            .chars()
            .map(|c| c as u8)
            .collect::<Vec<_>>(),
    );
    let serial = |text: String, day| text.replace(&format!("2027-03-{day:02}"), &format!("{}", 46446 + day));
    folder.write("bare.csv", (1..=28).fold(grid.replacen("nurse", "", 1), serial));
    let expected = folder.text(0, "check ward.json roster.json");
    for name in ["bare.csv", "roster.csv", "roster-grid.csv", "roster.xlsx", "saved.csv"] {
        assert_eq!(folder.text(0, &format!("check ward.json {name}")), expected, "{name}");
    }
    folder.write("short.csv", grid.lines().take(10).collect::<Vec<_>>().join("\n"));
    assert!(folder.error("check ward.json short.csv").contains("nurse M has no row"));
    folder.write("slip.csv", grid.replacen(",E,", ",Q,", 1));
    assert!(folder.error("check ward.json slip.csv").contains("line 2"));
}

#[test]
fn an_edit_on_either_sheet_counts_and_two_that_clash_are_named() {
    let folder = exported();
    let first = cells(&folder, "roster.csv").swap_remove(1);
    let column = 1 + first[2][8..].parse::<u16>().unwrap();
    let others: Vec<_> = ["E", "L", "N"].into_iter().filter(|&it| it != first[4]).collect();
    let (in_list, in_grid) = (("Shifts", 1, 4, others[0]), ("Grid", 1, column, others[1]));
    for (edit, shift) in [(in_list, others[0]), (in_grid, others[1])] {
        edited(&folder, &[edit]);
        folder.command("nurse check ward.json edited.xlsx --export back.csv").output().unwrap();
        assert_eq!(cells(&folder, "back.csv")[1][4], shift);
    }
    edited(&folder, &[in_list, in_grid]);
    assert!(folder.error("check ward.json edited.xlsx").contains(&format!("different shifts on {}", first[2])));
}

#[test]
fn a_broken_rule_is_marked_where_it_is() {
    let spoil: [(_, fn(&mut Value)); 9] = [
        ("nurse", |plan| plan["nurses"][2]["shifts"][9] = "N".into()),
        ("rotating", |plan| plan["rows"][0] = json!(["N", "D", "N", "D", "N", "D", "N"])),
        ("cohorts", |plan| plan["assignments"][0]["weeks"][0] = json!({ "morning": 99 })),
        ("technicians", |plan| plan["teams"][0]["jobs"][0]["start"] = 9999.into()),
        ("fleet", |plan| plan["routes"][0]["stops"].as_array_mut().unwrap().reverse()),
        ("windows", |plan| plan["routes"][0]["visits"][0]["start"] = 0.into()),
        ("homecare", |plan| plan["routes"][0]["visits"][1] = plan["routes"][0]["visits"][0].clone()),
        ("patrol", |plan| plan["routes"][0]["visits"][0]["start"] = 0.into()),
        ("cleaning", |plan| plan["routes"][0]["visits"][1]["start"] = 0.into()),
    ];
    for [problem, sample, name] in SAMPLES {
        let folder = Folder::of(problem);
        folder.text(0, &format!("solve {sample} {QUICK} --output {name}"));
        match spoil.iter().find(|it| it.0 == problem) {
            Some((_, spoil)) => {
                let mut plan = serde_json::from_str(&folder.read(name)).unwrap();
                spoil(&mut plan);
                plan.as_object_mut().unwrap().remove("objective");
                folder.write(name, plan.to_string());
            }
            None => folder.write(name, folder.read(name).replacen(": ", ": 1 2 ", 1)),
        }
        let broken = folder.json(1, &format!("check {sample} {name} --report r.html"))["violations"].clone();
        let page = folder.read("r.html");
        let is_marked = |text: &Value| page.matches(text.as_str().unwrap()).count() > 1;
        assert!(page.contains("Not valid") && broken.as_array().unwrap().iter().any(is_marked), "{problem}: {broken}");
    }
}

#[test]
fn the_trace_ends_at_the_result_and_the_front_and_departure_are_shown() {
    for [problem, sample, _] in SAMPLES {
        let answer = Folder::of(problem).json(0, &format!("solve {sample} {QUICK} --trace"));
        let trace = answer["trace"].as_array().unwrap();
        let sign = if problem == "patrol" { -1.0 } else { 1.0 };
        let objectives: Vec<_> = trace.iter().filter_map(|it| Some(sign * it[1].as_f64()?)).collect();
        assert!(objectives.is_sorted_by(|a, b| a + 0.002 >= *b), "{problem}: {trace:?}");
        assert_eq!(objectives.last().map(|it| sign * it), answer["objective"].as_f64());
        assert!(objectives.len() > 1 || problem == "rotating", "{problem}");
    }
    let folder = Folder::of("homecare");
    folder.write(
        "town.json",
        folder.read("town.json").replace("\"hospital\": {", "\"hospital\": {\"departure\": \"05:00\", "),
    );
    folder.text(0, "solve town.json --iterations 3 --front front --report r.html --export a.csv");
    assert!(folder.read("r.html").contains("Cost against loyalty") && folder.read("a.csv").contains(",05:"));
}

#[test]
fn a_handout_that_cannot_be_written_is_refused_and_no_plan_still_has_a_report() {
    let folder = exported();
    assert!(folder.error("solve ward.json --report missing/r.html").contains("cannot write"));
    assert!(folder.error("solve ward.json --export plan.pdf").contains(".csv or .xlsx"));
    assert!(folder.error("check ward.json roster.csv --export roster.csv").contains("being read"));
    assert!(folder.error("edit ward.json roster.xlsx").contains("--output"));
    assert!(folder.error("edit ward.json roster.xlsx --output roster.json").contains("it exists"));
    let folder = Folder::of("rotating");
    folder.write("plant.json", folder.read("plant.json").replace("\"employees\": 8", "\"employees\": 4"));
    folder.text(1, "solve plant.json --report r.html --export a.csv");
    assert!(folder.read("r.html").contains("Why no valid plan exists") && !folder.path("a.csv").exists());
}
