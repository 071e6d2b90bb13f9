//! A problem that is just past a limit is refused by that number, in little memory.
#![cfg(target_os = "linux")]

use serde_json::{Value, json};

use crate::Folder;
use crate::faults::after;

/// Copies the last item. Each copy gets an id of its own, and so does a word that is not one of the sample's shifts.
fn lengthen(items: &mut Vec<Value>, length: usize) {
    let last = items[items.len() - 1].clone();
    for number in items.len()..length {
        let mut copy = last.clone();
        let id = if copy.is_object() { copy.get_mut("id") } else { Some(&mut copy) };
        id.filter(|id| id.as_str().is_some_and(|id| id != "E"))
            .into_iter()
            .for_each(|id| *id = format!("x{number}").into());
        items.push(copy);
    }
}

fn change(problem: &mut Value, change: &str) {
    if let Some((list, length)) = change.split_once('*') {
        return lengthen(
            problem.pointer_mut(list).and_then(Value::as_array_mut).expect(change),
            length.parse().unwrap(),
        );
    }
    let (pointer, value) = change.split_once('=').unwrap();
    if let Some((list, length)) = pointer.split_once('#') {
        let item = |number: usize| serde_json::from_str::<Value>(&value.replace('@', &number.to_string())).unwrap();
        *problem.pointer_mut(list).expect(change) = (1..=length.parse().unwrap()).map(item).collect();
        return;
    }
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    let (parent, value) = (problem.pointer_mut(parent).expect(change), serde_json::from_str(value).unwrap());
    match key.parse::<usize>() {
        Ok(index) => parent[index] = value,
        Err(_) => parent[key] = value,
    }
}

/// What the command says, unless it refuses with the limit.
fn fault(folder: &Folder, arguments: &str, limit: &str) -> Option<String> {
    let output = after(folder, "ulimit -v 1000000", arguments);
    let error = String::from_utf8(output.stderr).unwrap();
    let is_named = error.split([' ', ';', ',', '\n']).any(|word| word == limit);
    (output.status.code() != Some(2) || !is_named).then_some(error)
}

#[test]
fn each_limit_is_named() {
    let (folder, mut faults) = (Folder::stored(), Vec::new());
    for line in include_str!("limits.txt").lines().skip(1) {
        let [sample, words @ .., limit] = &line.split(' ').collect::<Vec<_>>()[..] else { unreachable!() };
        let name = sample.trim_start_matches("release-2/");
        if words.contains(&"--method=exact") && crate::lacks_method(name, "exact") {
            continue;
        }
        let (flags, changes): (Vec<_>, Vec<_>) = words.iter().copied().partition(|word| word.starts_with("--"));
        let mut problem = serde_json::from_str(&folder.read(&format!("{sample}/instance.json"))).unwrap();
        changes.iter().for_each(|it| change(&mut problem, it));
        folder.write("past.json", problem.to_string());
        let arguments = format!("{name} solve past.json --iterations 0 --threads 1 {}", flags.join(" "));
        faults.extend(fault(&folder, arguments.trim_end(), limit).map(|error| format!("{line}: {error}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn so_are_those_of_other_files() {
    let folder = Folder::stored();
    let (vrp, night, wishes) =
        ("vrp solve", "patrol solve", "nurse reoptimize nurse/instance.json nurse/plan.json --wishes");
    let preferences = vec![r#""K:2027-03-22:L""#; 1000].join(",");
    for (command, sample, old, new, limit) in [
        (vrp, "vrp/instance.vrp", "DIMENSION : 7", "DIMENSION : 100002", "100000"),
        (vrp, "vrp/instance.vrp", "CAPACITY : 200", "CAPACITY : 10000000001", "1e10"),
        (vrp, "vrp/instance.vrp", "2 71 62", "2 100000100 62", "1e8"),
        (night, "patrol/instance.txt", "1 1 3 1", "1 1 3001 1", "3000"),
        (wishes, "nurse/wishes.json", r#""K:2027-03-22:L""#, &preferences, "1000"),
    ] {
        folder.write("past", folder.read(sample).replacen(old, new, 1));
        assert_eq!(fault(&folder, &format!("{command} past"), limit), None, "{sample}");
    }
}

#[test]
fn so_is_that_of_cover() {
    let folder = Folder::stored();
    let mut ward = serde_json::from_str(&folder.read("nurse/instance.json")).unwrap();
    [r#"/end="2029-02-27""#, "/shifts*50", r#"/nurses/0/skills#40="k@""#].iter().for_each(|it| change(&mut ward, it));
    let line = |shift: usize, skill: usize| json!({ "shift": format!("x{shift}"), "skill": format!("k{skill}") });
    ward["cover"] = (10..50).flat_map(|shift| (1..=40).map(move |skill| line(shift, skill))).collect();
    folder.write("past.json", ward.to_string());
    assert_eq!(fault(&folder, "nurse solve past.json", "1000000"), None);
}

#[test]
fn so_is_that_of_features() {
    let folder = Folder::stored();
    // A date adds three features.
    for count in [198, 201, 401] {
        let names = (0..count).map(|number| format!("f{number}")).collect::<Vec<_>>().join(",");
        let row = format!("2026-01-20,5{}\n", ",1".repeat(count));
        folder.write("past.csv", format!("ordered,days,{names}\n{}", row.repeat(20)));
        let arguments =
            format!("forecast train past.csv --target days --date ordered --features {names} --output model");
        assert_eq!(fault(&folder, &arguments, "200"), None, "{count}");
    }
}

#[test]
fn so_are_those_of_imported_tables() {
    let folder = Folder::stored();
    for (problem, table, row, count, limit) in [
        ("nurse", "staff", "n@", 2001, "2000"),
        ("nurse", "shifts", "s@", 64, "63"),
        ("fleet", "stops", "s@,,47,8", 5001, "5000"),
        ("fleet", "vehicles", "v@,1,Depot,800", 5001, "5000"),
        ("homecare", "clients", "p@,,47,8", 50_001, "50000"),
        ("homecare", "visits", "Patient A,v@,5", 30_001, "30000"),
        ("homecare", "staff", "c@", 1001, "1000"),
        ("patrol", "visits", "Bank,v@,5", 20_001, "20000"),
        ("patrol", "staff", "c@,,22:00-06:00", 101, "100"),
    ] {
        let file = format!("release-2/{problem}/tables/{table}.csv");
        let whole = folder.read(&file);
        let rows: String = (0..count).map(|number| row.replace('@', &number.to_string()) + "\n").collect();
        folder.write(&file, whole.clone() + &rows);
        assert_eq!(fault(&folder, &folder.stored_import(problem).0, limit), None, "{file}");
        folder.write(&file, whole);
    }
}

#[test]
fn so_are_those_on_the_parts_of_a_fleets_json() {
    let folder = Folder::stored();
    let many = |item: &str, count: usize| format!("[{}{item}]", format!("{item},").repeat(count));
    for (command, key, list, limit) in [
        ("fleet solve", r#""problem": "fleet", "version": 1, "jobs""#, many("{}", 500_000), "500000"),
        (
            "fleet check fleet/instance.json",
            r#""problem": "fleet", "version": 1, "routes""#,
            many("[]", 2_000_000),
            "2000000",
        ),
        ("fleet vroom -i", r#""vehicles""#, many(r#""""#, 5_000_000), "5000000"),
        ("fleet vroom -i", r#""matrix""#, many("0", 55_000_001), "55000000"),
    ] {
        folder.write("past.json", format!("{{{key}: {list}}}"));
        assert_eq!(fault(&folder, &format!("{command} past.json"), limit), None, "{key}");
    }
}
