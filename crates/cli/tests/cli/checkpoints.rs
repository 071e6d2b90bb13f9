//! A long search keeps its output current, and can run until it is stopped.

use std::process::Stdio;
use std::time::Duration;

use crate::{Folder, SAMPLES};

#[test]
fn a_search_that_is_killed_leaves_a_valid_plan() {
    // A rotating roster is final as soon as it is valid.
    let samples = SAMPLES.into_iter().filter(|sample| sample[0] != "rotating");
    let runs = samples.chain([["technicians", "", "folder/"]]).map(|[problem, _, plan]| {
        let folder = Folder::of(problem);
        folder.write("generated", folder.text(0, "generate"));
        let solve = format!("{problem} solve generated --until-stopped --threads 1 --output {plan}");
        let child = folder.command(&solve).stdout(Stdio::null()).spawn().unwrap();
        (folder, plan, child)
    });
    let mut killed = 0;
    for (folder, plan, mut child) in runs.collect::<Vec<_>>() {
        let check = format!("{} check generated {plan}", folder.1);
        let is_valid = || folder.command(&check).output().unwrap().status.success();
        while !is_valid() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(100));
        }
        // One that has proved its plan has ended by itself.
        killed += usize::from(child.try_wait().unwrap().is_none());
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!(is_valid(), "{check}");
    }
    assert!(killed >= 6, "{killed}");
}

#[test]
fn a_search_without_end_takes_no_other_limit_and_is_not_shared() {
    let folder = Folder::of("homecare");
    assert!(folder.error("solve town.json --until-stopped -t 5").contains("cannot be used with"));
    assert!(folder.error("solve town.json --until-stopped --front plans").contains("has no end"));
}

#[test]
fn json_counts_each_operator() {
    let solved = Folder::of("vrp").json(0, "solve town.vrp --iterations 1 --threads 1");
    let steps = &solved["moves"]["Rebuild"];
    let strings = &solved["operators"]["Strings"];
    assert!(steps["tried"] == 500 && strings["tried"] == 500 && strings["accepted"] == steps["applied"], "{solved}");
}
