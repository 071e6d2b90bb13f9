//! Stored files keep opening, and scripts keep their keys. What is in `tests/promised` is added to, and never changed.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, IMPORTED, SAMPLES, repository};

fn answer(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_slice(&folder.command(&format!("{arguments} --json")).output().unwrap().stdout).expect(arguments)
}

/// Whether `new` is `old`, but for added keys.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn stored_problems_and_plans_get_the_stored_answers() {
    let folder = Folder::stored();
    for line in (folder.stored_answers() + &folder.read("release-2/answers.jsonl")).lines() {
        let stored: Value = serde_json::from_str(line).unwrap();
        let now = answer(&folder, stored["run"].as_str().unwrap());
        assert!(extends(&now, &stored["answer"]), "{now}\n{stored}");
    }
}

#[test]
fn version_1_migrates_with_its_costs() {
    let folder = Folder::stored();
    for problem in ["nurse", "windows", "homecare", "patrol", "cleaning"] {
        let file = format!("{problem}/instance.json");
        let check = format!("{problem} check {file} {problem}/plan.json");
        let mut old = answer(&folder, &check);
        old.as_object_mut().unwrap().remove("warnings");
        // Only a ward's version 2 has other defaults. The others' add keys.
        let migrated = match problem {
            "nurse" => String::from_utf8(folder.expect(0, &format!("nurse convert {file}")).stdout).unwrap(),
            _ => folder.read(&file).replacen("\"version\": 1", "\"version\": 2", 1),
        };
        assert!(migrated.contains("\"version\": 2"), "{problem}");
        folder.write(&file, migrated);
        assert!(extends(&answer(&folder, &check), &old), "{problem}");
    }
}

#[test]
fn stored_tables_give_the_stored_problems() {
    let folder = Folder::stored();
    for problem in IMPORTED {
        let now = serde_json::from_slice(&folder.expect(0, &folder.stored_import(problem).0).stdout).unwrap();
        let stored = serde_json::from_str(&folder.read(&format!("release-2/{problem}/imported.json"))).unwrap();
        assert!(extends(&now, &stored), "{now}\n{stored}");
    }
}

#[cfg(unix)]
#[test]
fn a_stored_study_with_a_rival_runs() {
    let folder = Folder::stored();
    folder.expect(0, "bench run release-2/study.toml --results rivals");
    assert!(String::from_utf8(folder.expect(0, "bench report rivals").stdout).unwrap().contains("| rival |"));
}

#[test]
fn stored_models_give_the_stored_forecasts() {
    let folder = Folder::stored();
    for kind in ["auto", "mean", "supplier-mean", "linear", "svr", "forest", "knn", "mlp"] {
        folder.expect(0, &format!("forecast predict forecast/{kind}.model forecast/open.csv --output now.csv"));
        assert_eq!(folder.read("now.csv"), folder.read(&format!("forecast/{kind}.csv")), "{kind}");
    }
}

#[test]
fn json_keeps_its_keys() {
    let folder = Folder::stored();
    for line in fs::read_to_string(repository().join("crates/cli/tests/promised/keys.txt")).unwrap().lines() {
        let (arguments, keys) = line.split_once(": ").unwrap();
        let now = answer(&folder, arguments);
        assert_eq!(keys.split(' ').find(|key| now.get(key).is_none()), None, "{arguments}");
    }
}

/// Each JSON file, the command that prints its schema, and one that reads it.
fn json_files(folder: &Folder) -> Vec<[String; 3]> {
    let run = fs::read_dir(folder.path("results/runs")).unwrap().next().unwrap().unwrap().file_name();
    let wished = "nurse reoptimize nurse/instance.json nurse/plan.json --wishes nurse/wishes.json";
    let others = [
        ["nurse/wishes.json", "nurse schema wishes", wished],
        ["nurse/marked.json", "nurse schema plan", "nurse check nurse/instance.json nurse/marked.json"],
        [&format!("results/runs/{}", run.display()), "bench schema run", "bench report results"],
        ["results/study.json", "bench schema manifest", "bench report results"],
    ];
    let problems = SAMPLES.into_iter().map(|[problem, ..]| problem).filter(|&problem| problem != "vrp");
    let pair = |top: &str, it: &str| {
        let check = format!("{it} check {top}{it}/instance.json {top}{it}/plan.json");
        ["instance", "plan"]
            .map(|file| [format!("{top}{it}/{file}.json"), format!("{it} schema {file}"), check.clone()])
    };
    let later = problems.clone().filter(|it| folder.path(&format!("release-2/{it}/plan.json")).exists());
    let own = problems.flat_map(|it| pair("", it)).chain(later.flat_map(|it| pair("release-2/", it)));
    own.chain(others.map(|row| row.map(String::from))).collect()
}

fn validator(folder: &Folder, arguments: &str) -> impl Fn(&Value) -> Result<(), String> + use<> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    let schema = serde_json::from_slice(&folder.expect(0, arguments).stdout).unwrap();
    compiler.add_resource("urn:schema", schema).unwrap();
    let index = compiler.compile("urn:schema", &mut schemas).unwrap();
    move |value| schemas.validate(value, index).map_err(|error| format!("{error:#}"))
}

#[test]
fn each_file_meets_its_schema() {
    let folder = Folder::stored();
    for [file, schema, _] in json_files(&folder) {
        let (validate, mut value) = (validator(&folder, &schema), serde_json::from_str(&folder.read(&file)).unwrap());
        assert_eq!(validate(&value), Ok(()), "{file}");
        value.as_object_mut().unwrap().values_mut().skip(2).for_each(|member| *member = json!([[true]]));
        assert!(validate(&value).is_err(), "{file}");
    }
    let validate = validator(&folder, "bench schema");
    for study in fs::read_dir(repository().join("benches/studies")).unwrap().map(|it| it.unwrap().path()) {
        let text = study.is_file().then(|| fs::read_to_string(&study).unwrap());
        text.into_iter().for_each(|text| assert_eq!(validate(&toml::from_str(&text).unwrap()), Ok(()), "{study:?}"));
    }
    assert!(validate(&json!({ "version": 1, "set": [{ "problem": "vrp" }] })).is_err());
}

#[test]
fn a_newer_version_is_refused_by_name() {
    let folder = Folder::stored();
    let json = json_files(&folder).into_iter().map(|[file, _, reader]| (file, reader, "\"version\": "));
    let others = [
        ("data/bench/routes.toml", "bench run data/bench/routes.toml", "version = "),
        ("forecast/linear.model", "forecast predict forecast/linear.model forecast/open.csv", "version "),
    ];
    for (file, reader, mark) in json.chain(others.map(|(file, reader, mark)| (file.into(), reader.into(), mark))) {
        let old = fs::read(folder.path(&file)).unwrap();
        let (at, mut new) = (old.windows(mark.len()).position(|it| it == mark.as_bytes()).unwrap(), old.clone());
        new[at + mark.len()] = b'7';
        folder.write(&file, new);
        let error = String::from_utf8(folder.expect(2, &reader).stderr).unwrap();
        assert!(error.contains(&file) && error.contains("version 7 is not known here"), "{error}");
        folder.write(&file, old);
    }
}

#[test]
fn serde_validates_an_instance() {
    use metaheur_rostering::rotating::{Generator, Instance};

    let instance = Generator::new().generate(1).unwrap();
    let mut value = serde_json::to_value(&instance).unwrap();
    assert_eq!(serde_json::from_value::<Instance>(value.clone()).unwrap().problem(), instance.problem());
    value["employees"] = json!(50_001);
    assert!(serde_json::from_value::<Instance>(value).unwrap_err().to_string().contains("limit of 50000"));
}
