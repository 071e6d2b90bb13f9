//! Outside programs in a study.

use metaheur_files::table::Table;

use crate::Folder;

const SET: &str = "[[set]]\nproblem = 'vrp'\ninstances = '*.vrp'\n";

/// A rival that is a line of shell, to which the instance, output and time limit are arguments.
fn script(name: &str, line: &str) -> String {
    format!("[method.{name}]\ncommand = ['sh', '-c', '{line}', 'sh', '{{instance}}', '{{output}}', '{{time_limit}}']\n")
}

fn folder(study: &str) -> Folder {
    let folder = Folder::of("bench");
    // A shell would make something else of this name.
    folder.write("a $b; c.vrp", folder.read("data/vrp/town.vrp"));
    folder.write("s.toml", format!("{study}{SET}"));
    folder
}

#[test]
fn our_check_judges_each_rival_and_each_failure_has_its_name() {
    let program = env!("CARGO_BIN_EXE_metaheur");
    let methods = [
        script("honest", &format!("{program} vrp solve \"$1\" --iterations 1 --output \"$2\"")),
        script("liar", "printf \"Route #1: 1\\nCost 1\\n\" > \"$2\""),
        script("modest", "echo Route \\#1: 1 > \"$2\"; exit 1"),
        script("mute", "true"),
        script("noise", "echo Route \\#1: what > \"$2\""),
        script("panic", "echo out of cheese >&2; exit 1"),
        script("slow", "(sleep 2; touch alive) & wait") + "grace = 0.2\n",
        "[method.void]\ncommand = ['./none', '{instance}', '{output}', '{time_limit}']\n".into(),
    ];
    let patient =
        |method: &String| if method.contains("grace") { method.clone() } else { format!("{method}grace = 600\n") };
    let folder =
        folder(&format!("version = 2\ntime_limits = 0.1\n{}", methods.iter().map(patient).collect::<String>()));
    assert!(folder.text(1, "run s.toml").contains("5 failed"));
    folder.text(0, "report s.toml -o t.csv -o t.md");
    let runs = Table::read(folder.path("t-runs.csv"), &["study"]).unwrap();
    let statuses: Vec<_> = runs.rows().map(|row| row.get(5).to_owned()).collect();
    assert_eq!(statuses, ["feasible", "wrong", "unknown", "unknown", "wrong", "crashed", "hung", "crashed"]);
    for message in
        ["check finds", "cannot read its plan", "out of cheese", "overran its limit of 0.1 s", "cannot start"]
    {
        assert!(folder.read("t.md").contains(message), "{message}");
    }
    std::thread::sleep(std::time::Duration::from_secs(2));
    assert!(!folder.path("alive").exists());
}

#[test]
fn a_rival_gets_its_placeholders_and_runs_again_when_its_script_changes() {
    let command = "['sh', 'rival.sh', '{seed}/{threads}/{iterations}', '{{seed}}', '{instance}', '{output}']";
    let head = "version = 2\niterations = 7\nseeds = [5]\nthreads = 2\nmethods = ['tuned', 'rival']\n";
    let folder = folder(&format!("{head}[method.rival]\ncommand = {command}\n"));
    folder.write("rival.sh", "echo \"$1 $2 ${3##*/}\" > told");
    assert!(folder.text(0, "run s.toml").starts_with("2 runs done"));
    assert_eq!(folder.read("told"), "5/2/7 {seed} a $b; c.vrp\n");
    folder.write("rival.sh", "true");
    assert!(folder.text(0, "run s.toml").starts_with("1 runs done and 1 reused"));
    folder.text(0, "report s.toml -o r.html -o t.csv");
    assert!(["Critical difference", "Profile of the objective"].iter().all(|it| folder.read("r.html").contains(it)));
    assert!(
        folder.read("t-ranks.csv").contains("rival,2.000")
            && folder.read("t-post-hoc.csv").contains("tuned,rival,1.000")
    );
}

#[test]
fn a_command_that_cannot_work_is_refused_before_any_run() {
    let sound = "version = 2\ntime_limits = 1\n[method.r]\ncommand = ['x', '{instance}', '{output}', '{time_limit}']\n";
    for (old, new, message) in [
        ("version = 2", "version = 1", "write `version = 2`"),
        ("{output}", "out", "has no {output}"),
        ("{time_limit}", "{limit}", "placeholder"),
        ("{time_limit}", "{time_limit", "brace"),
        ("time_limits", "iterations", "cannot be told a budget of 1 iterations"),
        ("command", "flags = ['--seed']\ncommand", "for our own `solve`"),
        ("command", "grace = -1\ncommand", "-1 is no time"),
        ("command =", "grace = 1\n#", "is for an outside program"),
    ] {
        let error = folder(&sound.replace(old, new)).error("run s.toml");
        assert!(error.contains(message) && error.contains("method r"), "{error}");
    }
}
