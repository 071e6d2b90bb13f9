//! A problem from outside gets the whole command, and the reports serve it without one.

use std::fs;
use std::path::Path;
use std::process::Command;

use metaheur_cli::Contract;
use metaheur_examples::packing::Packing;
use metaheur_files::Output;
use metaheur_problem::Problem;
use metaheur_report::grid::{Cell, Column, Grid, Line};
use metaheur_report::map::{Map, Way};
use metaheur_report::timeline::{Bar, Lane, Timeline};
use metaheur_report::{Export, Html, Page, Sheet, row};
use metaheur_rostering::nurse;
use serde_json::Value;
use tempfile::TempDir;

const PACKER: &str = env!("CARGO_BIN_EXE_packer");

/// It holds three items that need two bins.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("items.json"),
        r#"{"problem": "packing", "version": 1, "capacity": 10, "sizes": [6, 5, 4]}"#,
    )
    .unwrap();
    folder
}

/// All that a call prints.
fn packer(folder: &TempDir, status: i32, arguments: &str) -> String {
    let output = Command::new(PACKER).args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{arguments}: {printed}");
    printed
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn it_keeps_the_contract_of_our_own_problems() {
    Contract::new(PACKER).verify::<Packing>().unwrap();
}

#[test]
fn the_calls_in_its_help_and_in_the_manual_run() {
    let folder = folder();
    assert_eq!(packer(&folder, 0, "--version"), "packer 1.0\n");
    assert!(packer(&folder, 0, "packing bound --help").contains("packer packing bound items.json"));
    for text in [include_str!("../src/bin/packer.rs"), include_str!("../../docs/own-problem.md")] {
        let calls: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("packer ")).collect();
        assert!(calls.len() >= 3);
        calls.iter().for_each(|call| _ = packer(&folder, 0, call.trim_end_matches(['"', ';'])));
    }
}

#[test]
fn its_own_flags_add_to_the_text_the_json_the_report_and_the_files() {
    let folder = folder();
    let text = packer(&folder, 0, "packing solve items.json --label <b>Monday --count count.txt --report bins.html");
    assert!(text.contains("Shipment <b>Monday"), "{text}");
    assert!(read(&folder, "bins.html").contains("<p>&lt;b&gt;Monday</p>"));
    assert_eq!(read(&folder, "count.txt"), "2\n");
    let json: Value = packer(&folder, 0, "packing solve items.json --label Monday --json").parse().unwrap();
    assert!(json["label"] == "Monday" && json["status"] == "optimal", "{json}");
}

#[test]
fn its_own_output_cannot_replace_an_input() {
    let folder = folder();
    assert!(packer(&folder, 2, "packing solve items.json --count items.json").contains("items.json"));
    assert_eq!(packer(&folder, 0, "packing bound items.json"), "2\n");
}

#[test]
fn a_broken_plan_is_refused_and_marked_where_it_breaks() {
    let folder = folder();
    fs::write(folder.path().join("bins.json"), r#"{"problem": "packing", "version": 1, "bins": [[0, 1], [2]]}"#)
        .unwrap();
    let sentence = "bin 1 holds 11, and has room for 10";
    assert!(packer(&folder, 1, "packing check items.json bins.json --report bins.html").contains(sentence));
    assert!(read(&folder, "bins.html").matches(sentence).count() >= 2, "it is in the list and in the picture");
}

#[test]
fn one_call_writes_a_plan_as_its_path_says() {
    let folder = folder();
    let path = |name| folder.path().join(name);
    fs::write(path("bins.json"), r#"{"problem": "packing", "version": 1, "bins": [[0, 2], [1]]}"#).unwrap();
    let packing = Packing::read(&path("items.json")).unwrap();
    let plan = packing.read_plan(&path("bins.json")).unwrap();
    metaheur_report::write(&packing, &plan, path("bins.csv")).unwrap();
    assert_eq!(read(&folder, "bins.csv"), "bin,item,size\n1,0,6\n1,2,4\n2,1,5\n");
    let error = metaheur_report::write(&packing, &plan, path("bins.pdf")).unwrap_err().to_string();
    assert!(error.contains("xlsx") && !path("bins.pdf").exists(), "{error}");
}

#[test]
fn a_sheet_that_was_not_announced_is_an_error_and_not_lost() {
    let folder = folder();
    let export = Export::prepare::<Packing>(&folder.path().join("bins.csv"), Output::prepare).unwrap();
    let sheets = ["Items", "Loads"].map(|name| Sheet::new(name, row!["bin"], []));
    assert!(export.files(&sheets).unwrap_err().to_string().contains("Loads"));
}

#[test]
fn users_text_stays_text_in_every_picture() {
    let name = "<script>";
    let mut grid = Grid::new([Column::new(name)]);
    grid.lines.push(Line::new(Cell::new(name), [Cell::coloured(name, 1).broken(Some(name.into()))]));
    let lanes = [Lane::new(name, [Bar::new(name, 0.0, 1.0)])];
    let map = Map::new(&[[0.0, 0.0], [1.0, 2.0]], 300.0).unwrap();
    for picture in [
        grid.draw(),
        Timeline::new(&lanes).draw(&lanes),
        map.draw(name, &[Way::new(name, [(0, name), (1, name)])], &[0], &[(1, name.into())]),
        Html::section(name, name, Html::paragraph(name)),
        Html::table(&[name], [vec![name.to_owned()]]),
        Html::legend([name]),
    ] {
        assert!(picture.as_str().contains("&lt;script&gt;"), "{picture:?}");
        assert!(!Page::new(name).pictures(picture).html().contains(name));
    }
    assert!(Page::new("").pictures(Html::trusted("<hr>")).html().contains("<hr>"));
}

#[test]
fn a_ward_gets_its_report_and_workbook_without_the_command() {
    let folder = tempfile::tempdir().unwrap();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../data/nurse/ward.json");
    let output = Command::new(env!("CARGO_BIN_EXE_ward_report")).arg(&path).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert!(read(&folder, "roster.html").contains("<dd>Valid</dd>"));
    let ward = nurse::format::read_instance(path).unwrap();
    let roster = ward.read_plan(&folder.path().join("roster.xlsx")).unwrap();
    assert!(nurse::check(&ward, &roster).is_feasible());
}
