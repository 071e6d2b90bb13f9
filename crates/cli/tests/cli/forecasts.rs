//! `forecast`.

use std::fs;

use serde_json::{Value, json};

use crate::Folder;

const DATA: &str = "orders.csv --target delivered --date ordered --features supplier,product,quantity";

#[test]
fn forecasts_follow_the_inputs_columns_and_stay_text() {
    let folder = Folder::of("forecast");
    assert_eq!(folder.json(0, &format!("train {DATA} --loss absolute --output lead.model"))["model"], "auto");
    fs::write(
        folder.path("new.csv"),
        "ordered;supplier;product;quantity;due;note\n2027-01-11;S1;P1;100;99;=A1\n2027-01-11;S1;P1;100;1\n",
    )
    .unwrap();
    let rows = |flags| {
        let text = folder.text(0, &format!("predict lead.model new.csv {flags}"));
        text.lines().map(|line| line.split(',').map(String::from).collect()).collect::<Vec<Vec<_>>>()
    };
    let (plain, wide) = (rows("--promise due"), rows("--coverage 99% --promise 99"));
    assert_eq!(plain[0][5..], ["note", "prediction", "low", "high", "expected_date", "late_chance", "late"]);
    assert_eq!([&plain[1][5], &plain[1][11], &plain[2][11], &wide[2][11]], ["'=A1", "no", "yes", "no"]);
    assert!(wide[1][8].parse::<f64>().unwrap() > plain[1][8].parse().unwrap());
    assert!(folder.error("predict lead.model new.csv --output new.csv").contains("would replace"));
    assert!(folder.error("predict orders.csv new.csv").contains("this is no model"));
}

#[test]
fn an_evaluation_has_the_means_and_states_its_filters() {
    let folder = Folder::of("forecast");
    // Some of these make knn worse than the mean, which draws a warning.
    let run = |flags: &str| -> Value {
        let output = folder.expect(0, &format!("forecast evaluate {DATA} --model knn {flags} --json"));
        serde_json::from_slice(&output.stdout).unwrap()
    };
    let (plain, figure) = (run(""), |found: &Value| ["mse", "covered"].map(|it| found["scores"]["knn"][it].clone()));
    assert_eq!(plain["scores"].as_object().unwrap().keys().collect::<Vec<_>>(), ["mean", "supplier-mean", "knn"]);
    for flags in [
        "--split random",
        "--by category",
        "--encoding codes",
        "--tune",
        "--seed 3",
        "--coverage 0.5",
        "--cap 20",
        "--drop-outliers",
    ] {
        assert_ne!(figure(&run(flags)), figure(&plain), "{flags}");
    }
    assert_ne!(figure(&run("--split order --order product")), figure(&run("--split order")));
    assert_eq!(run("--drop-duplicates")["filters"], json!(["without duplicate rows"]));
    assert_eq!(run("--categorical quantity --supplier category")["features"][0], "category");
    assert!(
        folder
            .text(0, &format!("evaluate {DATA} --model linear --cap 20"))
            .contains("split by time; only lead times up to 20 days")
    );
    assert!(folder.error(&format!("train {DATA} --tune --output m")).contains("the paper's models"));
}

#[test]
fn a_leak_draws_a_warning() {
    let folder = Folder::of("forecast");
    fs::write(
        folder.path("leak.csv"),
        "days,hint\n".to_owned() + &(0..30).map(|it| format!("{it},{}\n", it / 2)).collect::<String>(),
    )
    .unwrap();
    let output = folder.expect(0, "forecast train leak.csv --target days --features hint --output lead.model");
    assert!(String::from_utf8(output.stderr).unwrap().starts_with("warning: hint alone explains"));
}

#[test]
fn dates_that_a_spreadsheet_saved_as_counts_of_days_are_dates() {
    let (folder, first) = (Folder::of("forecast"), metaheur_files::Date::new(1899, 12, 30).unwrap());
    let count = |cell: &str| {
        cell.parse().ok().filter(|_| cell.contains('-')).map(|date: metaheur_files::Date| date.since(first))
    };
    let line = |line: &str| {
        line.split(',').map(|it| count(it).map_or(it.into(), |days| format!("{days}.25"))).collect::<Vec<_>>().join(",")
            + "\n"
    };
    folder.write("counts.csv", folder.read("orders.csv").lines().map(line).collect::<String>());
    let suppliers =
        |file| folder.json(0, &format!("suppliers {file} --target delivered --date ordered --features supplier"));
    assert!(folder.read("counts.csv").contains("\n46"));
    assert_eq!(suppliers("counts.csv"), suppliers("orders.csv"));
}
