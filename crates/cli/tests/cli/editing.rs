//! `reoptimize` and `replace`.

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
