//! `rotating` and `cohorts`.

use std::fs;

use serde_json::json;

use crate::{Folder, HAS_HIGHS, lacks_method};

#[test]
fn a_rotating_roster_is_written_in_either_format_and_checked() {
    let folder = Folder::of("rotating");
    for (method, output) in [("tuned", "a.txt"), ("published", "b.json"), ("exact", "c.sol")] {
        if lacks_method("rotating", method) {
            continue;
        }
        let solved = folder.json(0, &format!("solve plant.dzn --method {method} --output {output}"));
        assert_eq!(
            [&solved["status"], &solved["objective"], &solved["method"]],
            [&json!("optimal"), &json!(0), &json!(method)]
        );
        assert_eq!(folder.json(0, &format!("check plant.txt {output}"))["violations"], json!([]));
    }
    folder.text(0, "solve plant.json --initial a.txt --seed 5 --output again.txt");
    assert_eq!(folder.read("a.txt"), folder.read("again.txt"));
    if HAS_HIGHS {
        assert_eq!(folder.json(0, "solve plant.json --most-free-weekends")["free_weekends"], 4);
    }
    assert_eq!(folder.text(0, "convert plant.txt"), folder.read("plant.json"));
    assert!(folder.text(0, "schema").contains("free_days_in_a_row"));

    fs::write(folder.path("a.txt"), folder.read("a.txt").replacen('N', "-", 1)).unwrap();
    assert_eq!(folder.json(1, "check plant.txt a.txt")["breakdown"]["demand"], 1);
}

#[test]
fn an_impossible_rotation_gets_a_reason_a_head_count_and_no_file() {
    let folder = Folder::of("rotating");
    fs::write(folder.path("few.json"), folder.read("plant.json").replace("\"employees\": 8", "\"employees\": 6"))
        .unwrap();
    let solved = folder.json(1, "solve few.json --output roster.txt");
    assert_eq!([&solved["status"], &solved["objective"]], [&json!("infeasible"), &json!(null)]);
    assert!(!folder.path("roster.txt").exists());
    let text = folder.text(1, "solve few.json");
    assert!(text.contains("the 33 working days make at least 6 blocks"), "{text}");
    assert_eq!(text.contains(&format!("One exists for {} employees", solved["head_count"])), HAS_HIGHS, "{text}");
}

#[test]
fn the_published_methods_variants_are_its_own() {
    let folder = Folder::of("rotating");
    assert!(folder.error("solve plant.json --acceptance always").contains("add --method published"));
    folder.text(0, "generate --employees 12 --seed 3 --output hard.json");
    let impossible = r#""forbidden": [["-", "-", "D"], ["-", "-", "A"], ["-", "-", "N"], "#;
    fs::write(folder.path("hard.json"), folder.read("hard.json").replace("\"forbidden\": [", impossible)).unwrap();
    let moves = |flags| {
        folder.json(1, &format!("solve hard.json --method published --iterations 100 --threads 1 {flags}"))["moves"]
            .clone()
    };
    let usual = moves("");
    assert!(moves("--acceptance better") != usual && moves("--perturbation fixed") != usual);
}

#[cfg(feature = "milp")]
#[test]
fn cohorts_are_solved_checked_and_limited() {
    let folder = Folder::of("cohorts");
    let best = folder.json(0, "solve warehouse.json --iterations 60 --output plan.json");
    assert_eq!([&best["status"], &best["bound"]], [&json!("optimal"), &best["objective"]]);
    let checked = folder.json(0, "check warehouse.json plan.json");
    assert_eq!([&checked["objective"], &checked["risk"]], [&best["objective"], &best["risk"]]);
    for flags in
        ["--method exact --iterations 60", "--method published --iterations 60", "--initial plan.json --iterations 0"]
    {
        assert_eq!(folder.json(0, &format!("solve warehouse.json {flags}"))["objective"], best["objective"], "{flags}");
    }
    folder.text(0, "solve warehouse.json --iterations 0 --output rough.json");
    let kept = folder.json(0, "solve warehouse.json --iterations 60 --keep-sectors rough.json");
    assert!(kept["objective"].as_f64() > best["objective"].as_f64());
    assert!(folder.text(1, "solve warehouse.json --max-group-size 3").contains("where 3 are allowed"));
    let front = &folder.json(0, "solve warehouse.json --iterations 60 --front")["front"];
    assert_eq!([&front[0]["objective"], &front[1]["status"]], [&best["objective"], &json!("infeasible")]);
    assert!(folder.error("solve warehouse.json --output plan.txt").contains("end the name in .json"));
    assert!(folder.text(0, "schema").contains("contract_hours"));
}

#[test]
fn generated_cohorts_follow_their_flags() {
    let text = Folder::of("cohorts").text(0, "generate --employees 9 --sectors 3 --skill-density 1 --seed 4");
    assert_eq!(text.matches(r#""sectors": ["s1", "s2", "s3"]"#).count(), 9);
}
