//! A problem that is just past a limit is refused by that number, in little memory.
#![cfg(target_os = "linux")]

use serde_json::Value;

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
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    let (parent, value) = (problem.pointer_mut(parent).expect(change), serde_json::from_str(value).unwrap());
    match key.parse::<usize>() {
        Ok(index) => parent[index] = value,
        Err(_) => parent[key] = value,
    }
}

#[test]
fn each_limit_is_named() {
    let (folder, mut faults) = (Folder::of_version_1(), Vec::new());
    for line in include_str!("limits.txt").lines().skip(1) {
        let [name, changes @ .., limit] = &line.split(' ').collect::<Vec<_>>()[..] else { unreachable!() };
        let mut problem = serde_json::from_str(&folder.read(&format!("{name}/instance.json"))).unwrap();
        changes.iter().for_each(|it| change(&mut problem, it));
        folder.write("past.json", problem.to_string());
        let output = after(&folder, "ulimit -v 1000000", &format!("{name} solve past.json --iterations 0 --threads 1"));
        let error = String::from_utf8(output.stderr).unwrap();
        let is_named = error.split([' ', ';', ',', '\n']).any(|word| word == *limit);
        faults.extend((output.status.code() != Some(2) || !is_named).then(|| format!("{line}: {error}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
