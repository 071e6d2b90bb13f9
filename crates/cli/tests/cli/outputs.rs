//! No output replaces an input or another output, and streams are added to.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::Folder;
use crate::faults::after;

const QUICK: &str = "--iterations 1 --threads 1";

fn contents(folder: &Folder) -> Vec<(std::path::PathBuf, Vec<u8>)> {
    let pattern = format!("{}/**/*", glob::Pattern::escape(folder.path("").to_str().unwrap()));
    let paths = glob::glob(&pattern).unwrap().map(Result::unwrap);
    paths.filter_map(|path| Some((path.clone(), fs::read(path).ok()?))).collect()
}

#[test]
fn an_output_that_is_an_input_or_another_output_is_refused_before_any_work() {
    let folder = Folder::stored();
    symlink("r.html", folder.path("r.json")).unwrap();
    symlink("nurse", folder.path("linked")).unwrap();
    fs::hard_link(folder.path("nurse/instance.json"), folder.path("twin.json")).unwrap();
    fs::copy(folder.path("homecare/instance.json"), folder.path("homecare/plan-7.json")).unwrap();
    fs::copy(folder.path("patrol/instance.json"), folder.path("night-2.json")).unwrap();
    fs::copy(folder.path("data/cleaning/staff.csv"), folder.path("staff.json")).unwrap();
    let before = contents(&folder);
    let ward = "nurse solve nurse/instance.json --time-limit 600";
    let day = "windows solve windows/instance.json --promises windows/plan.json --day windows/day.csv";
    let orders = "forecast/orders.csv --target delivered --date ordered --features supplier";
    for arguments in [
        format!("{ward} --output linked/instance.json"),
        format!("{ward} --output twin.json"),
        format!("{ward} --output r.json --report r.html"),
        format!("{ward} --export b.csv --export b-grid.csv"),
        format!("{ward} --export b.csv --export nurse/../b.csv"),
        format!("{ward} --initial nurse/plan-grid.csv --export nurse/plan.csv"),
        format!("{day} --export windows/day.csv"),
        format!("{day} --output windows/plan.json"),
        format!("forecast train {orders} --output forecast/orders.csv"),
        "nurse reoptimize nurse/instance.json nurse/plan.json --wishes nurse/wishes.json -o nurse/wishes.json".into(),
        "nurse check nurse/instance.json nurse/plan-grid.csv --export nurse/plan.csv".into(),
        "cohorts solve cohorts/instance.json --keep-sectors cohorts/plan.json --output cohorts/plan.json".into(),
        "homecare solve homecare/plan-7.json --front homecare".into(),
        "homecare solve homecare/instance.json --front vrp --output vrp/plan-1.json".into(),
        "patrol solve night-2.json --variants 2 --output night.json".into(),
        "technicians convert technicians/instance/instance --output technicians/instance".into(),
        "cleaning import --rooms data/cleaning/rooms.csv --tasks data/cleaning/tasks.csv --staff staff.json -o staff.json"
            .into(),
        "bench slurm data/bench/routes.toml --output data/vrp/town.vrp".into(),
    ] {
        let error = String::from_utf8(folder.expect(2, &arguments).stderr).unwrap();
        assert!(error.contains("this would replace"), "{arguments}: {error}");
    }
    assert!(contents(&folder) == before);
}

#[test]
fn the_plan_may_replace_the_one_that_it_starts_from_and_a_device_takes_any_number() {
    let folder = Folder::stored();
    folder.expect(0, &format!("vrp solve vrp/instance.vrp {QUICK} --initial vrp/plan.sol --output vrp/plan.sol"));
    folder.expect(0, &format!("nurse reoptimize nurse/instance.json nurse/plan.json {QUICK} --output nurse/plan.json"));
    folder.expect(0, &format!("vrp solve vrp/instance.vrp {QUICK} --output /dev/null --export /dev/null"));
}

#[test]
fn a_link_to_a_new_file_is_followed() {
    let folder = Folder::of("vrp");
    symlink("true.sol", folder.path("link.sol")).unwrap();
    folder.text(0, &format!("solve town.vrp {QUICK} --output link.sol"));
    assert!(folder.path("link.sol").is_symlink() && folder.read("true.sol").starts_with("Route #1"));
}

#[test]
fn a_stream_is_added_to_and_a_dash_has_the_plan_alone() {
    let folder = Folder::of("vrp");
    for (redirection, output) in [("exec >>log", "/dev/stdout"), ("exec 3>>log", "/dev/fd/3")] {
        folder.write("log", "old\n");
        after(&folder, redirection, &format!("vrp solve town.vrp {QUICK} --output {output}"));
        assert!(folder.read("log").starts_with("old\nRoute #1"), "{output}");
        assert_eq!(folder.read("log").contains("Valid plan"), output == "/dev/stdout");
    }
    for problem in ["vrp solve data/vrp/town.vrp", "technicians solve data/technicians/jobs.json"] {
        let piped = folder.expect(0, &format!("{problem} {QUICK} --output -"));
        folder.write("piped", piped.stdout);
        folder.expect(0, &(problem.replace("solve", "check") + " piped"));
        assert!(!piped.stderr.is_empty() && !folder.path("-").exists());
    }
    assert!(folder.error("solve town.vrp --json --output -").contains("standard output is taken"));
}

#[test]
fn a_hang_up_ends_a_search_unless_it_is_under_nohup() {
    let folder = Folder::of("vrp");
    for (wrapper, stop) in [("env", "cancelled"), ("nohup", "time")] {
        let mut command = Command::new("env");
        command.args(["--default-signal=HUP", wrapper, env!("CARGO_BIN_EXE_metaheur"), "vrp", "solve", "town.vrp"]);
        command.args(["--json", "--threads", "1", "--time-limit", if stop == "time" { "1.5" } else { "600" }]);
        let child = command.current_dir(folder.path("")).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        wait_for_handler(child.id());
        Command::new("sh").args(["-c", &format!("kill -HUP {}", child.id())]).status().unwrap();
        let answer: serde_json::Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(answer["stop"], stop);
    }
}

/// Until the process catches SIGTERM, or has ended.
fn wait_for_handler(process: u32) {
    loop {
        let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
        let caught = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigCgt:")?.trim(), 16).ok());
        if caught.unwrap() >> 14 & 1 == 1 || status.contains("zombie") {
            return;
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}
