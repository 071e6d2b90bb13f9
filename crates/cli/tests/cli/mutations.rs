//! No damaged file makes the command panic, hang, or disagree with its own check.
//!
//! Each reader gets a few seeded mutations. `MUTATIONS=2000` makes it a fuzzer, and `SEED` moves it on.

use std::process::Stdio;
use std::time::{Duration, Instant};

use metaheur::Rng;
use serde_json::Value;

use crate::damage::mutate;
use crate::{Folder, IMPORTED, SAMPLES, setting};

/// What went wrong, if anything did.
fn fault(folder: &Folder, arguments: &str) -> Option<String> {
    let (stderr, started) = (std::fs::File::create(folder.path("stderr")).unwrap(), Instant::now());
    let mut child = folder.command(arguments).stdout(Stdio::null()).stderr(stderr).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        if started.elapsed() > Duration::from_secs(120) {
            child.kill().unwrap();
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    let (status, said) = (child.wait().unwrap(), folder.read("stderr"));
    let is_ours = !matches!(status.code(), Some(0..=2)) || said.contains("panicked") || said.contains("report this");
    is_ours.then(|| format!("{status}: {}", said.chars().take(400).collect::<String>()))
}

/// Each target is a file and the commands that read it, which take turns.
fn survive(targets: impl IntoIterator<Item = (String, Vec<String>)>) {
    let (folder, first, mut faults) = (Folder::stored(), setting("SEED", 0), Vec::new());
    for (file, commands) in targets {
        // Were the whole file refused, no mutation would show anything.
        for arguments in &commands {
            let output = folder.command(arguments).output().unwrap();
            assert_ne!(output.status.code(), Some(2), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        }
        let whole = folder.read(&file);
        for (seed, arguments) in (first..first + setting("MUTATIONS", 12)).zip(commands.iter().cycle()) {
            let mut rng = Rng::new(seed);
            let text = (0..rng.between(1, 3)).fold(whole.clone(), |text, _| mutate(&text, &mut rng));
            folder.write(&file, &text);
            if let Some(fault) = fault(&folder, arguments) {
                let kept = format!("{}/{seed}-{}", env!("CARGO_TARGET_TMPDIR"), file.replace('/', "-"));
                std::fs::write(&kept, text).unwrap();
                faults.push(format!("{arguments}, with {kept}: {fault}"));
            }
        }
        folder.write(&file, whole);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const SHORT: &str = "--iterations 1 --time-limit 0.3 --threads 1 --report out.html --export out.csv";

fn solving(problem: &str, instance: &str) -> Vec<String> {
    let methods = ["tuned", "published", "tuned", "exact"].into_iter();
    let known = methods.filter(|&it| {
        it == "tuned"
            || !["vrp", "fleet"].contains(&problem) && (it != "exact" || !["homecare", "cleaning"].contains(&problem))
    });
    let known = known.filter(|method| !crate::lacks_method(problem, method));
    known.map(|method| format!("{problem} solve {instance} --method {method} {SHORT}")).collect()
}

#[test]
fn damaged_problems() {
    let own = SAMPLES.map(|[it, ..]| (it, format!("{it}/instance.{}", if it == "vrp" { "vrp" } else { "json" })));
    let foreign = [
        ("nurse", "nurse/instance.xml"),
        ("nurse", "data/nurse/inrc.txt"),
        ("nurse", "data/nurse/curtois.txt"),
        ("rotating", "data/rotating/plant.txt"),
        ("rotating", "data/rotating/plant.dzn"),
        ("patrol", "patrol/instance.txt"),
        ("vrp", "data/vrp/solomon.txt"),
        ("vrp", "data/vrp/matrix.txt"),
        ("fleet", "data/vrp/matrix.txt"),
        ("fleet", "data/fleet/depots.vrp"),
        ("fleet", "data/fleet/pairs.txt"),
        ("fleet", "data/fleet/request.json"),
    ];
    let files = own.into_iter().chain(foreign.map(|(problem, file)| (problem, file.into())));
    let parts = ["instance", "interv_list", "tech_list"]
        .map(|part| (format!("technicians/instance/{part}"), solving("technicians", "technicians/instance")));
    survive(files.map(|(problem, file)| (file.clone(), solving(problem, &file))).chain(parts));
}

#[test]
fn damaged_plans() {
    let answers = Folder::stored().stored_answers();
    let checks =
        answers.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["run"].as_str().unwrap().to_owned());
    survive(checks.filter(|check| !check.ends_with("xlsx")).flat_map(|check| {
        let [problem, _, instance, plan] = check.split(' ').collect::<Vec<_>>().try_into().unwrap();
        let check = format!("{problem} check {instance} {plan} --report out.html --export out.xlsx");
        let methods = solving(problem, instance).into_iter().filter(|it| problem != "cleaning" || it.contains("tuned"));
        let starts = methods.map(|solve| format!("{solve} --initial {plan}"));
        let commands: Vec<_> = starts.flat_map(|start| [check.clone(), start]).collect();
        let parts: &[&str] = if plan.contains('.') { &[""] } else { &["/interv_dates", "/tech_teams"] };
        parts.iter().map(|part| (format!("{plan}{part}"), commands.clone())).collect::<Vec<_>>()
    }));
}

#[test]
fn damaged_tables_wishes_and_studies() {
    let import = ["rooms", "tasks", "staff"].map(|it| format!("--{it} data/cleaning/{it}.csv")).join(" ");
    let orders = "forecast/orders.csv --target delivered --date ordered --features supplier,product,quantity";
    let verbs =
        ["train --output m", "evaluate --model linear,svr,knn --report out.html", "suppliers", "late --promise 9"];
    let day = "windows solve windows/instance.json --promises windows/plan.json --day windows/day.csv";
    let wished = "nurse reoptimize nurse/instance.json nurse/plan.json --wishes nurse/wishes.json";
    let single = [
        ("forecast/open.csv", "forecast predict forecast/auto.model forecast/open.csv".into()),
        ("nurse/wishes.json", format!("{wished} {SHORT}")),
        ("windows/day.csv", format!("{day} {SHORT}")),
        ("data/bench/routes.toml", "bench slurm data/bench/routes.toml --shards 2".into()),
        ("results/study.json", "bench report results --output out.html".into()),
    ];
    let tables = ["rooms", "tasks", "staff"]
        .map(|it| (format!("data/cleaning/{it}.csv"), vec![format!("cleaning import {import}")]));
    let history = ("forecast/orders.csv".into(), verbs.map(|verb| format!("forecast {verb} {orders}")).into());
    survive(single.into_iter().map(|(file, command)| (file.into(), vec![command])).chain(tables).chain([history]));
}

#[test]
fn damaged_days_of_a_dispatcher() {
    let plans = ["fleet/plan.json", "fleet/noon.json"].map(|plan| {
        let replan = format!("fleet replan fleet/instance.json {plan} --at 6:50 {SHORT}");
        (plan.into(), vec![replan, format!("fleet handout fleet/instance.json {plan} -o out.html -o out.xlsx")])
    });
    survive(plans);
}

#[test]
fn damaged_files_of_the_second_release() {
    let problems = ["nurse", "fleet", "homecare", "patrol", "windows", "cleaning"];
    survive(problems.into_iter().flat_map(|problem| {
        let [instance, plan] = ["instance", "plan"].map(|file| format!("release-2/{problem}/{file}.json"));
        let solve = format!("{problem} solve {instance} {SHORT}");
        let mut uses =
            vec![format!("{problem} check {instance} {plan} --report out.html"), format!("{solve} --initial {plan}")];
        if IMPORTED.contains(&problem) {
            uses.push(format!("{problem} handout {instance} {plan} -o out.html -o out.xlsx"));
        }
        if problem == "nurse" {
            uses.push(format!("nurse repair {instance} {plan} --absent F:2027-03-12 {SHORT}"));
            uses.push(format!("nurse next {instance} {plan}"));
        }
        [(instance, [vec![solve], uses.clone()].concat()), (plan, uses)]
    }));
}

#[test]
fn damaged_tables_of_the_importers() {
    let imports = IMPORTED.map(|problem| Folder::stored().stored_import(problem));
    survive(
        imports.into_iter().flat_map(|(call, files)| files.into_iter().map(move |file| (file, vec![call.clone()]))),
    );
}
