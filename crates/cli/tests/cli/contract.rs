//! What outside scripts rely on.

use std::fs;

use metaheur_cli::Contract;
use serde_json::json;

use crate::Folder;

macro_rules! keep_the_contract {
    ($($name:ident: $instance:ty,)*) => {$(
        #[test]
        fn $name() {
            Contract::new(env!("CARGO_BIN_EXE_metaheur")).verify::<$instance>().unwrap();
        }
    )*};
}

keep_the_contract! {
    nurse: metaheur_rostering::nurse::Instance,
    rotating: metaheur_rostering::rotating::Instance,
    cohorts: metaheur_rostering::cohorts::Instance,
    technicians: metaheur_rostering::technicians::Instance,
    vrp: metaheur_routing::vrp::Instance,
    fleet: metaheur_routing::fleet::Instance,
    windows: metaheur_routing::windows::Instance,
    homecare: metaheur_routing::homecare::Instance,
    patrol: metaheur_patrol::Instance,
    cleaning: metaheur_cleaning::Instance,
}

#[cfg(unix)]
#[test]
fn a_program_that_breaks_the_contract_is_told_how() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    for (tampering, breach) in [
        ("sed 's/\"bound\"/\"limit\"/'", "lacks the key bound"),
        ("sed '/^{\"feasible/s/\"objective\":/&1/'", "solve says"),
        ("sed '/^{\"status/s/^/done /'", "one line of JSON"),
    ] {
        folder.write("tampered", format!("#!/bin/sh\n'{}' \"$@\" | {tampering}\n", env!("CARGO_BIN_EXE_metaheur")));
        let program = folder.path(&breach.replace(' ', "-"));
        // Another process makes the copy that runs. Our own open file could reach a child of another test, and block it.
        assert!(
            std::process::Command::new("cp").arg(folder.path("tampered")).arg(&program).status().unwrap().success()
        );
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
        let error =
            Contract::new(program).size("--customers 9").verify::<metaheur_routing::vrp::Instance>().unwrap_err();
        assert!(error.cause().contains(breach), "{error}");
    }
}

#[test]
fn generate_solve_and_check_agree_in_every_format() {
    let folder = Folder::new();
    folder.text(0, "generate --output w.json");
    assert_eq!(folder.text(0, "generate"), folder.read("w.json"));
    for (roster, start) in [("r.json", "{"), ("r.XML", "<?xml"), ("r.sol", "nurse-")] {
        let solved = folder.json(0, &format!("solve w.json --iterations 20 --seed 3 --threads 2 --output {roster}"));
        let expected =
            json!({"status": "feasible", "bound": null, "iterations": 20, "seed": 3, "threads": 2, "method": "tuned"});
        assert!(expected.as_object().unwrap().iter().all(|(key, value)| solved.get(key) == Some(value)), "{solved}");
        assert!(
            solved["seconds_to_best"].as_f64() <= solved["seconds"].as_f64() && folder.read(roster).starts_with(start)
        );
        let checked = folder.json(0, &format!("check w.json {roster}"));
        assert_eq!(
            [&checked["feasible"], &checked["objective"], &checked["violations"]],
            [&json!(true), &solved["objective"], &json!([])]
        );
        let sum =
            |key: &str| checked[key].as_object().unwrap().values().map(|cost| cost.as_i64().unwrap()).sum::<i64>();
        assert_eq!(
            [json!(sum("breakdown")), json!(sum("per_nurse"))],
            [solved["objective"].clone(), solved["objective"].clone()]
        );
    }
}

#[test]
fn each_flag_of_generate_changes_the_ward() {
    let folder = Folder::new();
    let wards = ["", "--seed 1", "--nurses 4", "--days 9"].map(|flags| folder.text(0, &format!("generate {flags}")));
    assert!(wards[1..].iter().all(|ward| *ward != wards[0]));
    assert!(!wards[2].contains("nurse-5") && wards[3].contains("\"end\": \"2027-03-09\""));
}

#[test]
fn the_same_flags_give_the_same_bytes_and_each_flag_matters() {
    let folder = Folder::new();
    folder.text(0, "generate --nurses 12 -o w.json");
    let roster = |flags: &str| {
        folder.json(0, &format!("solve w.json -o r.json {flags}"));
        folder.read("r.json")
    };
    let usual = "--iterations 70 --threads 2";
    assert_eq!(roster(usual), roster(usual));
    let others = ["--seed 1", "--ranked", "--method published", "--method 1-swap", "--method 1-7-swap"]
        .map(|flag| format!("{usual} {flag}"));
    let rosters = others.iter().map(String::as_str).chain([usual, "--iterations 9 --threads 2"]).map(roster);
    assert_eq!(rosters.collect::<std::collections::BTreeSet<_>>().len(), 7);
    let moves = |threads| {
        folder.json(0, &format!("solve w.json --iterations 5 --threads {threads}"))["moves"]["Exchanges"]["tried"]
            .as_u64()
    };
    assert_eq!(moves(3), moves(1).map(|tried| 3 * tried));
}

#[test]
fn a_start_is_kept_and_a_time_limit_stops_the_search() {
    let folder = Folder::new();
    let first = folder.json(0, "solve ward.json --iterations 40 -o r.json");
    let again = folder.json(0, "solve ward.json --initial r.json --time-limit 0 -o r.json");
    assert_eq!([&again["objective"], &again["stop"]], [&first["objective"], &json!("time")]);
}

#[test]
fn a_person_gets_the_grid_and_the_costs() {
    let folder = Folder::new();
    fs::write(folder.path("r.sol"), "A,1,E\nA,2,E\nA,3,L\nB,0,L\nB,1,L\nC,0,E\nC,4,E\nC,6,E\n").unwrap();
    let text = folder.text(0, "check curtois.txt r.sol");
    let grid =
        "   Mo Tu We Th Fr Sa Su\n    1  2  3  4  5  6  7  shifts  cost\nA   x  E  E  L  .  .  .       3     0\n";
    assert!(
        text.contains(grid) && text.contains("  under cover  450\n") && text.ends_with("Valid roster. Cost 453.\n"),
        "{text}"
    );
}

#[test]
fn no_valid_roster_is_status_1_with_the_reason_and_a_marked_roster() {
    let folder = Folder::new();
    fs::write(folder.path("w.json"), folder.read("ward.json").replace("\"least\": 4, \"most\": 4", "\"least\": 9"))
        .unwrap();
    let solved = folder.json(1, "solve w.json --iterations 20 -o r.json");
    assert_eq!([&solved["status"], &solved["objective"]], [&json!("infeasible"), &json!(null)]);
    assert!(
        solved["conflicts"][0].as_str().unwrap().contains("on 2027-03-17")
            && folder.read("r.json").contains("\"feasible\": false")
    );
    assert_eq!(folder.json(1, "check w.json r.json")["violations"], solved["violations"]);
    let text = folder.text(1, "solve w.json --iterations 20");
    assert!(text.contains("Why no valid roster exists") && text.contains("NOT VALID"), "{text}");
}

#[test]
fn bad_input_is_status_2_and_touches_no_file() {
    let folder = Folder::new();
    fs::write(folder.path("bad.txt"), folder.read("curtois.txt").replace("L,500", "L,lots")).unwrap();
    fs::write(folder.path("kept.json"), "precious").unwrap();
    // With an hour's limit, a refusal that came after the search would hang the test.
    for (arguments, message) in [
        ("solve bad.txt -o kept.json", "error: bad.txt, line 7: `lots` is not a whole number"),
        ("solve missing.json -o kept.json", "error: missing.json: cannot read it"),
        ("solve data", "error: data: cannot read it"),
        ("solve ward.json -t 3600 -o nowhere/r.json", "error: nowhere/r.json: cannot write it"),
        ("solve ward.json -t 3600 -o r.pdf", "end the name in .json or .xml or .sol"),
        ("solve ward.json -t 3600 -o ./ward.json", "would replace the instance"),
        ("solve ward.json --time-limit=-1", "a number of seconds"),
        ("solve ward.json --threads 0", "1..=1024"),
        ("check ward.json inrc.txt", "error: inrc.txt, line"),
        ("convert ward.json -o w.xml", "error: ward.json: INRC-2010's format has no place for"),
    ] {
        let error = folder.error(arguments);
        assert!(error.contains(message), "{arguments}: {error}");
    }
    assert_eq!(folder.read("kept.json"), "precious");
}

#[test]
fn convert_keeps_a_rosters_cost() {
    let folder = Folder::new();
    let objective = folder.json(0, "solve inrc.txt --iterations 1 -o r.xml")["objective"].clone();
    folder.text(0, "convert inrc.txt -o w.json");
    folder.text(0, "convert w.json -o w.xml");
    assert!(
        ["w.json", "w.xml"].iter().all(|ward| folder.json(0, &format!("check {ward} r.xml"))["objective"] == objective)
    );
    assert_eq!(folder.text(0, "schema"), folder.read("ward.schema.json"));
}

#[test]
fn a_closed_pipe_loses_no_roster() {
    let (folder, (reader, writer)) = (Folder::new(), std::io::pipe().unwrap());
    drop(reader);
    assert!(folder.command("nurse solve inrc.txt --iterations 1 -o r.json").stdout(writer).status().unwrap().success());
    folder.json(0, "check inrc.txt r.json");
}
