//! The clauses of the contract. Each works on the files that the earlier ones have left.

use metaheur_files::Result;
use serde_json::{Value, json};

use super::trial::{Trial, expect, require};

const INSTANCE: &str = "instance.json";
const SOLVE: &str = "solve instance.json --iterations 20 --seed 3 --threads 2";

pub(super) fn verify(trial: &Trial, size: &str, maximizes: bool) -> Result<()> {
    generate_repeats(trial, size)?;
    let solved = solve_has_its_keys(trial)?;
    check_agrees(trial, &solved)?;
    solve_repeats_and_hands_out(trial)?;
    a_start_is_not_made_worse(trial, &solved, maximizes)?;
    bad_input_touches_no_file(trial)?;
    #[cfg(target_os = "linux")]
    ["INT", "TERM"].into_iter().try_for_each(|signal| a_signal_keeps_the_plan(trial, signal))?;
    a_study_runs(trial)
}

fn generate_repeats(trial: &Trial, size: &str) -> Result<()> {
    let [printed, _] = trial.run(0, &format!("generate {size}"))?;
    let [other, _] = trial.run(0, &format!("generate {size} --seed 1"))?;
    require(printed != other, "generate ignores its seed")?;
    require(trial.run(0, &format!("generate {size}"))?[0] == printed, "generate does not repeat")?;
    // Readers tell a format by its content, so this name suits all.
    trial.write(INSTANCE, printed)
}

fn solve_has_its_keys(trial: &Trial) -> Result<Value> {
    let solved = trial.json(&format!("{SOLVE} --output {}", trial.plan))?;
    for key in ["status", "objective", "bound", "seconds", "seconds_to_best", "iterations", "method", "warnings"] {
        require(solved.get(key).is_some(), format!("solve --json lacks the key {key}"))?;
    }
    require(solved["status"] == "feasible" || solved["status"] == "optimal", "a valid plan has another status")?;
    require(solved["seed"] == 3 && solved["threads"] == 2, "solve --json has another seed or other threads")?;
    Ok(solved)
}

fn check_agrees(trial: &Trial, solved: &Value) -> Result<()> {
    let checked = trial.json(&format!("check {INSTANCE} {}", trial.plan))?;
    require(checked["violations"] == json!([]) && checked["feasible"] == true, "check refuses the plan")?;
    require(checked["breakdown"].is_object(), "check --json lacks the object breakdown")?;
    let [claimed, found] = [solved, &checked].map(|it| &it["objective"]);
    require(found.is_number() && claimed == found, format!("solve says {claimed}, and check {found}"))
}

fn solve_repeats_and_hands_out(trial: &Trial) -> Result<()> {
    let first = trial.read(&trial.plan)?;
    trial
        .run(0, &format!("{SOLVE} --output {} --report plan.html --export plan.csv --export plan.xlsx", trial.plan))?;
    require(trial.read(&trial.plan)? == first, "the same seed, threads and iterations give another plan")?;
    require(trial.read("plan.html")?.starts_with(b"<!DOCTYPE html>"), "the report is no page")?;
    require(trial.read("plan.xlsx")?.starts_with(b"PK"), "the export is no workbook")?;
    require(trial.read("plan.csv")?.trim_ascii().contains(&b'\n'), "the export has no rows")
}

fn a_start_is_not_made_worse(trial: &Trial, solved: &Value, maximizes: bool) -> Result<()> {
    let again = trial.json(&format!("solve {INSTANCE} --initial {} --time-limit 0", trial.plan))?;
    let [before, after] = [solved, &again].map(|it| it["objective"].as_f64());
    let is_kept = if maximizes { after >= before } else { after <= before };
    require(is_kept, format!("--initial has {}, and the result {}", solved["objective"], again["objective"]))
}

fn bad_input_touches_no_file(trial: &Trial) -> Result<()> {
    let plan = &trial.plan;
    let before = [trial.read(INSTANCE)?, trial.read(plan)?];
    trial.write("bad.json", "{ nonsense")?;
    for (arguments, named) in [
        (format!("solve bad.json --output {plan}"), "bad.json"),
        (format!("solve missing.json --output {plan}"), "missing.json"),
        (format!("check {INSTANCE} bad.json"), "bad.json"),
        (format!("{SOLVE} --output nowhere/{plan}.json"), "nowhere"),
        (format!("{SOLVE} --output {INSTANCE}"), INSTANCE),
        (format!("{SOLVE} --param nonsense=1"), "nonsense"),
    ] {
        let [stdout, stderr] = trial.run(2, &arguments)?;
        require(stdout.is_empty() && stderr.contains(named), format!("`{arguments}` does not name {named} on stderr"))?;
    }
    require([trial.read(INSTANCE)?, trial.read(plan)?] == before, "a call that was refused has changed a file")
}

#[cfg(target_os = "linux")]
fn a_signal_keeps_the_plan(trial: &Trial, name: &str) -> Result<()> {
    use rustix::process::{Pid, Signal, kill_process};

    use super::trial::{breach, one_line_of_json};

    let signal = if name == "INT" { Signal::INT } else { Signal::TERM };
    let output = format!("{name}-{}", trial.plan);
    let arguments = format!("solve {INSTANCE} --initial {} --time-limit 60 --output {output} --json", trial.plan);
    let mut child = trial.command(trial.problem, &arguments).spawn().map_err(breach)?;
    // The program may prove its plan and end first.
    while child.try_wait().map_err(breach)?.is_none() {
        if catches(child.id(), signal.as_raw()) {
            kill_process(Pid::from_child(&child), signal).map_err(breach)?;
            // A handler is listed a moment before it has its action, so one signal may be lost.
            std::thread::sleep(std::time::Duration::from_millis(200));
            if child.try_wait().map_err(breach)?.is_none() {
                kill_process(Pid::from_child(&child), signal).map_err(breach)?;
            }
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    let [stdout, _] = expect(0, &arguments, child.wait_with_output())?;
    let solved = one_line_of_json(&stdout)?;
    require(solved["stop"] != "time", format!("SIG{name} does not stop the search"))?;
    let checked = trial.json(&format!("check {INSTANCE} {output}"))?;
    require(checked["objective"] == solved["objective"], format!("after SIG{name} the output is another plan"))
}

/// Whether a process has a handler for a signal.
#[cfg(target_os = "linux")]
fn catches(process: u32, signal: i32) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    crate::signals::is_listed(&status, "SigCgt:", signal) == Some(true)
}

fn a_study_runs(trial: &Trial) -> Result<()> {
    let problem = trial.problem;
    trial.write(
        "study.toml",
        format!("version = 1\niterations = 20\n[[set]]\nproblem = '{problem}'\ninstances = '{INSTANCE}'"),
    )?;
    for arguments in ["run study.toml", "report study.toml --output study.md"] {
        expect(0, arguments, trial.command("bench", arguments).output())?;
    }
    require(!trial.read("study.md")?.is_empty(), "the study has no report")
}
