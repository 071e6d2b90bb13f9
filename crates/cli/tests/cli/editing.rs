//! `repair`, `reoptimize` and `replace`.

use std::fs;

use serde_json::json;

use crate::Folder;

/// Four days with one shift each. B should not work the last, and C should not work at all.
fn folder() -> Folder {
    let folder = Folder::new();
    let ward = json!({
        "problem": "nurse", "version": 1, "start": "2027-03-01", "end": "2027-03-04", "shifts": [{"id": "E"}],
        "nurses": [{"id": "A"}, {"id": "B"}, {"id": "C", "rules": [{"shifts": {"most": 0, "weight": 9}}]}],
        "cover": [{"shift": "E", "least": 1, "most": 1}],
        "requests": [{"nurse": "B", "date": "2027-03-04", "for": "off", "weight": 2}],
    });
    fs::write(folder.path("w.json"), ward.to_string()).unwrap();
    fs::write(folder.path("r.sol"), "A,0,E\nA,1,E\nB,2,E\nA,3,E\n").unwrap();
    folder
}

#[test]
fn each_wish_has_its_effect() {
    let folder = folder();
    fs::write(folder.path("asked.json"), r#"{"problem": "nurse", "version": 1, "prefer": ["A:2027-03-01:off"]}"#)
        .unwrap();
    for (flags, expected) in [
        ("", "AABA"),
        ("--prefer A:2027-03-01:off", "BABA"),
        ("--prefer A:0:off --prefer B:1:E", "BBBA"),
        ("--wishes asked.json --prefer B:1:E", "BBBA"),
        ("--prefer A:0:off --prefer B:1:E --freeze-until 2027-03-01", "ABBA"),
        ("--prefer A:0:off --max-changes 1", "AABA"),
        ("--absent A:2027-03-02..2027-03-04", "ABBB"),
        ("--absent A:2027-03-04 --pin B:2027-03-04", "AABC"),
        ("--prefer A:0:off --method 1-swap", "BABA"),
    ] {
        folder.json(0, &format!("reoptimize w.json r.sol --iterations 30 -o new.sol {flags}"));
        assert_eq!(folder.read("new.sol").lines().map(|line| &line[..1]).collect::<String>(), expected, "{flags}");
    }
}

#[test]
fn changes_and_refusals_are_printed() {
    let (folder, arguments) = (folder(), "reoptimize w.json r.sol --iterations 30 --prefer A:0:off --prefer A:3:off");
    let text = folder.text(0, arguments);
    for expected in [
        "Changed cells: 2\n  Mon 2027-03-01  A  E    -> off\n  Mon 2027-03-01  B  off  -> E\n",
        "A:2027-03-04:off: the cheapest way, an exchange with B, would\n    break: nurse B, 2027-03-04: asked for off (cost 2)\n",
        "Preferences granted: 1 of 2.",
    ] {
        assert!(text.contains(expected), "{text}");
    }
    let answer = folder.json(0, arguments);
    assert_eq!(
        [&answer["distance"], &answer["granted"], &answer["refused"][0]["breaks"][0]["rule"]],
        [&json!(2), &json!(1), &json!("request")]
    );
    assert!(folder.error("reoptimize w.json r.sol --absent Z:0").contains("--absent Z:0: unknown nurse `Z`"));
}

#[test]
fn replacements_are_ranked() {
    let folder = folder();
    let text = folder.text(0, "replace w.json r.sol A:2027-03-04");
    assert!(
        text.contains("1. B (free that day): cost +2\n") && text.contains("2. C (free that day): cost +9\n"),
        "{text}"
    );
    let top = folder.json(0, "replace w.json r.sol A:3 --top 1");
    assert_eq!((top["replacements"].as_array().unwrap().len(), &top["replacements"][0]["nurse"]), (1, &json!("B")));
    assert!(folder.error("replace w.json r.sol C:3").contains("has no shift"));
}

#[test]
fn only_the_colleagues_own_breaches_rule_a_replacement_out() {
    let folder = folder();
    let ward = folder.read("w.json");
    let with_rule =
        |rule: &str| ward.replace("\"nurses\"", &format!(r#""rules": [{{{rule}, "weight": "hard"}}}}], "nurses""#));
    fs::write(folder.path("w.json"), with_rule(r#""shifts": {"least": 3"#)).unwrap();
    let text = folder.text(0, "replace w.json r.sol A:3");
    assert!(text.contains("Whoever takes it\n  nurse A") && !text.contains("BREAKS"), "{text}");
    fs::write(folder.path("w.json"), with_rule(r#""shifts": {"most": 0"#)).unwrap();
    assert_eq!(folder.text(1, "replace w.json r.sol A:3").matches("BREAKS HARD RULES").count(), 2);
}

#[test]
fn a_repair_says_whom_to_tell_and_its_ways_can_be_chosen() {
    let folder = folder();
    let text = folder.text(0, "repair w.json r.sol --absent A:2027-03-04 -o new.json");
    let told =
        "Whom to tell: 2 cells for 2 people\n  A: Thu 2027-03-04 absent from E\n  B: Thu 2027-03-04 works E, was off\n";
    assert!(text.contains(told) && text.contains("--way 2: 2 cells for 2 people, cost 9"), "{text}");
    assert_eq!(folder.json(0, "check w.json new.json")["objective"], 2);
    let second = folder.json(0, "repair w.json r.sol --absent A:3 --way 2");
    assert_eq!(json!([second["changes"][1]["nurse"], second["objective"], second["fewest"]]), json!(["C", 9, false]));
    assert!(folder.error("repair w.json r.sol --absent A:3 --way 3").contains("from 1 to 2"));
    assert!(folder.error("repair w.json r.sol --method published").contains("only the tuned method"));
    assert!(warnings(&folder, 0, "repair w.json r.sol --absent A:3 -o new.sol").contains("no place for absences"));
}

fn warnings(folder: &Folder, status: i32, arguments: &str) -> String {
    String::from_utf8(folder.expect(status, &format!("nurse {arguments}")).stderr).unwrap()
}

#[test]
fn an_open_shift_is_explained_and_every_later_command_knows_of_it() {
    let folder = folder();
    let output = folder.expect(1, "nurse repair w.json r.sol --absent A:3 --absent C:3 --pin B:3 -o open.json");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.contains("no colleague is free\n    absent: A, C\n    pinned: B\n"), "{text}");
    for (status, arguments) in [
        (1, "check w.json open.json --export open.csv"),
        (1, "handout w.json open.json -o wall.html"),
        (0, "replace w.json open.json A:3"),
        (0, "reoptimize w.json open.json --iterations 30 -o new.json"),
    ] {
        let warnings = warnings(&folder, status, arguments);
        assert!(warnings.contains("open.json: shift E on Thursday 2027-03-04 is open"), "{arguments}: {warnings}");
    }
    assert!(
        folder.read("new.json").contains(r#""2027-03-04": "E""#) && !folder.read("open.csv").contains("2027-03-04")
    );
    assert_eq!(folder.json(0, "repair w.json open.json")["changes"][0]["nurse"], "B");
}

#[test]
fn an_absence_that_version_1_only_marks_keeps_its_cost_and_is_acted_on() {
    let folder = folder();
    let rows = json!([{"id": "A", "shifts": ["E", "E", "E", "E"]}]);
    let marked =
        json!({"problem": "nurse", "version": 1, "start": "2027-03-01", "nurses": rows, "wishes": {"absent": ["A:1"]}});
    folder.write("marked.json", marked.to_string());
    assert!(warnings(&folder, 0, "check w.json marked.json").contains("nurse A is marked as absent on 2027-03-02"));
    for verb in ["repair", "reoptimize"] {
        folder.expect(0, &format!("nurse {verb} w.json marked.json --iterations 30 -o new.json"));
        let new: serde_json::Value = serde_json::from_str(&folder.read("new.json")).unwrap();
        assert_eq!(json!([new["version"], new["nurses"][0]["absent"]]), json!([2, {"2027-03-02": "E"}]), "{verb}");
    }
}
