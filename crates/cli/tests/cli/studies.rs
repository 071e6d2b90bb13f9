//! `metaheur bench`, and the methods' parameters.

use std::process::Stdio;
use std::time::Duration;

use metaheur::Rng;
use metaheur_files::table::Table;
use serde_json::Value;

use crate::{Folder, SAMPLES};

const ROUTES: &str = "version = 1\niterations = 2\nseeds = 2\n[[set]]\nproblem = 'vrp'\ninstances = 'data/vrp/*.vrp'\n";

fn with_study(text: &str) -> Folder {
    let folder = Folder::of("bench");
    folder.write("s.toml", text);
    folder
}

/// Every table, without its columns of times.
fn tables(folder: &Folder, results: &str) -> Vec<Vec<String>> {
    folder.text(0, &format!("report {results} --output t.csv"));
    let rows = |name| {
        let table = Table::read(folder.path(name), &["study"]).unwrap();
        let is_time = |heading: &str| heading.starts_with("s ") || heading.starts_with("primal");
        let kept: Vec<_> = table.headings().cells().enumerate().filter(|it| !is_time(it.1)).map(|it| it.0).collect();
        table.rows().map(|row| kept.iter().map(|&it| row.get(it).to_owned()).collect()).collect::<Vec<_>>()
    };
    ["t.csv", "t-instances.csv", "t-tests.csv", "t-runs.csv"].into_iter().flat_map(rows).collect()
}

#[test]
fn a_study_that_is_killed_or_sharded_gives_the_tables_of_an_unbroken_one() {
    // Nine problems give runs that three shards share evenly.
    let sets = SAMPLES.into_iter().filter(|sample| sample[0] != "fleet").map(|[problem, sample, _]| {
        let methods =
            if ["vrp", "rotating", "technicians"].contains(&problem) { "" } else { "methods = ['tuned', 'hot']\n" };
        format!("[[set]]\nproblem = '{problem}'\ninstances = 'data/{problem}/{sample}'\n{methods}")
    });
    let head =
        "version = 1\niterations = 12\nseeds = [3, 4]\nmethods = 'tuned'\n[method.hot]\nparameters = { heat = 3 }\n";
    let folder = with_study(&(head.to_owned() + &sets.collect::<String>()));
    assert!(folder.text(0, "run s.toml --results whole").starts_with("30 runs done and 0 reused"));
    let (mut rng, mut counts) = (Rng::new(1), vec![0]);
    while counts.last() < Some(&20) {
        let mut study =
            folder.command("bench run s.toml --results killed --jobs 1").stdout(Stdio::null()).spawn().unwrap();
        let count = || std::fs::read_dir(folder.path("killed/runs")).map_or(0, Iterator::count);
        let goal = counts[counts.len() - 1] + rng.below(5);
        while count() < goal && study.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(1));
        }
        std::thread::sleep(Duration::from_micros(rng.below(20_000) as u64));
        study.kill().and_then(|()| study.wait()).unwrap();
        counts.push(count());
    }
    assert!(!folder.text(0, "run s.toml --results killed").starts_with("30 "));
    assert!(folder.text(0, "run s.toml --results shards --shard 2/3").starts_with("10 runs done"));
    assert!(folder.text(1, "report shards").contains("20 runs are missing"));
    let shards = ["1/3", "3/3"].map(|it| {
        folder.command(&format!("bench run s.toml --results shards --shard {it}")).stdout(Stdio::null()).spawn()
    });
    assert!(shards.into_iter().all(|shard| shard.unwrap().wait().unwrap().success()));
    let whole = tables(&folder, "whole");
    assert_eq!(whole.len(), 15 + 15 + 6 + 30);
    assert_eq!((&tables(&folder, "killed"), &tables(&folder, "shards")), (&whole, &whole));
}

#[test]
fn only_what_a_change_touches_is_run_again() {
    let folder = with_study(ROUTES);
    let done = |text: &str| {
        folder.write("s.toml", text);
        folder.text(0, "run s.toml")[..1].to_owned()
    };
    assert_eq!([done(ROUTES), done(ROUTES), done(&ROUTES.replace("seeds = 2", "seeds = 3"))], ["2", "0", "1"]);
    assert_eq!(done(&format!("{ROUTES}references = {{ town = 1.0 }}\ntarget = 5")), "0");
    for change in ["threads = 2", "flags = ['--round', 'exact']", "[method.tuned]\nparameters = { heat = 2 }"] {
        assert_eq!(done(&format!("{ROUTES}{change}")), "2", "{change}");
    }
    let from_plan = format!("{ROUTES}[method.tuned]\nflags = ['--initial', 'start.sol']");
    for plan in ["Route #1: 1\n", "Route #1: 2\n"] {
        folder.write("start.sol", plan);
        assert_eq!(done(&from_plan), "2");
    }
    folder.write("data/vrp/town.vrp", folder.read("data/vrp/town.vrp") + "\n");
    assert_eq!(done(ROUTES), "2");
}

#[test]
fn a_crash_and_a_hang_are_recorded_and_the_rest_go_on() {
    let endless = "[[set]]\nname = 'endless'\nproblem = 'vrp'\ninstances = 'data/vrp/town.vrp'\niterations = 1000000000\nseeds = 1\n";
    let folder = with_study(&format!("timeout = 3\n{ROUTES}{endless}"));
    folder.write("data/vrp/<b>.vrp", "nonsense");
    assert!(folder.text(1, "run s.toml").contains("5 runs done and 0 reused, in s-results. 3 failed"));
    let report = folder.text(0, "report s.toml");
    assert_eq!((report.matches("| crashed |").count(), report.matches("| hung |").count()), (2, 1), "{report}");
    folder.write("s.toml", ROUTES);
    assert!(folder.text(1, "run s.toml").starts_with("0 ") && folder.text(1, "run s.toml --retry").starts_with("2 "));
    folder.text(0, "report s.toml -o r.html -o r.tex -o r.md");
    assert!(["r.html", "r.tex", "r.md"].iter().all(|name| !folder.read(name).contains("<b>")));
}

#[test]
fn a_faulty_study_is_refused_before_any_run() {
    for (old, new, said) in [
        ("version = 1", "version = 3", "line 1: version 3"),
        ("seeds", "sedes", "line 3: unknown field `sedes`"),
        ("'vrp'", "'vpr'", "`vrp`"),
        ("*.vrp", "*.json", "matches nothing"),
        ("iterations = 2", "", "no budget"),
        ("iterations = 2", "time_limits = -1", "no time"),
        ("seeds = 2", "seeds = [1, 1]", "listed twice"),
        ("seeds = 2", "seeds = 99999999999", "limit"),
        ("seeds = 2", "methods = 'exact'", "unknown method"),
        ("seeds = 2", "[method.x]\nparameters = { heat = 99 }", "from 0.05 to 20"),
        ("seeds = 2", "[method.x]\nflags = ['--seed', '3']", "--seed"),
        ("seeds = 2", "methods = 'tuned'\n[method.x]", "no set runs"),
        ("problem =", "references = { city = 3 }\nproblem =", "none of the instances"),
    ] {
        let folder = with_study(&ROUTES.replace(old, new));
        let error = folder.error("run s.toml");
        assert!(error.contains(said) && error.contains("s.toml") && !folder.path("s-results").exists(), "{error}");
    }
}

#[test]
fn references_set_the_gaps_and_a_page_is_renewed_in_place() {
    let folder = with_study(&format!("{ROUTES}references = 'best.csv'"));
    folder.write("best.csv", "Instance;Value;Overhead\nvrp/town;100;50\n");
    folder.text(0, "run s.toml");
    let run = tables(&folder, "s.toml").pop().unwrap();
    assert_eq!((&*run[1], run[7].parse()), ("vrp/town", run[6].parse().map(|it: f64| 100.0 * (it - 100.0) / 50.0)));
    folder.write(
        "page.md",
        "Before\n<!-- table means vrp -->\n| old |\n<!-- end -->\n<!-- table means other -->\n| kept |\n",
    );
    folder.text(0, "report s.toml --into page.md");
    let page = folder.read("page.md");
    assert!(
        page.starts_with("Before\n")
            && page.contains("| vrp/town | 100 |")
            && !page.contains("old")
            && page.ends_with("| kept |\n")
    );
    folder.write("page.md", "<!-- table summary v* -->\n<!-- end -->\n");
    folder.text(0, "report s.toml --into page.md");
    assert!(folder.read("page.md").contains("| vrp | 2 iterations | tuned |"));
    folder.write("page.md", "<!-- table means vrp -->\nMy own words.\n<!-- end -->\n");
    assert!(folder.error("report s.toml --into page.md").contains("not closed"));
}

#[cfg(unix)]
#[test]
fn the_scripts_for_slurm_and_irace_run_from_any_folder() {
    let folder =
        with_study(&format!("{ROUTES}name = \"it's; $(exit 3)\"\n[method.'a b']\nparameters = {{ cold = 2 }}"));
    std::fs::rename(folder.path("s.toml"), folder.path("$x'.toml")).unwrap();
    let shell = |program: &str, words: &[&str]| {
        let mut command = std::process::Command::new("sh");
        let output = command
            .arg(folder.path(program))
            .args(words)
            .env("SLURM_ARRAY_TASK_ID", "2")
            .current_dir("/")
            .output()
            .unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    folder.text(0, "slurm $x'.toml --shards 9 --output array.sh");
    assert!(folder.read("array.sh").contains("--array=1-2\n") && shell("array.sh", &[]).starts_with("1 runs done"));
    folder.text(0, "irace $x'.toml --output tuning --experiments 123");
    let parameters = folder.read("tuning/parameters.txt");
    assert!(parameters.contains("heat \"--param=heat=\" r,log (0.05, 20)") && !parameters.contains("cold"));
    assert!(folder.read("tuning/scenario.txt").contains("maxExperiments = 123"));
    let cost: f64 = shell("tuning/target-runner", &["1", "1", "77", "1", "--param=heat=9"]).trim().parse().unwrap();
    let own =
        Folder::of("vrp").json(0, "solve town.vrp --iterations 2 --threads 1 --seed 77 --param heat=9 --param cold=2");
    assert_eq!(own["objective"], cost);
}

#[test]
fn every_parameter_has_an_effect_and_its_default_has_none() {
    let all = Folder::of("bench").json(0, "parameters");
    for [problem, sample, plan] in SAMPLES {
        let folder = Folder::of(problem);
        folder.expect(0, "patrol generate --customers 3 --output small.json");
        let sample = match problem {
            "nurse" | "rotating" | "cohorts" | "technicians" | "patrol" => {
                let size = match problem {
                    "rotating" => "--employees 14",
                    "technicians" => "--jobs 50",
                    _ => "",
                };
                folder.text(0, &format!("generate {size} --seed 2 --output generated.json"));
                "generated.json"
            }
            _ => sample,
        };
        for (method, parameters) in all[problem].as_object().unwrap().iter().filter(|it| it.1[0].is_object()) {
            if (problem, &**method) == ("rotating", "tuned") && !crate::HAS_HIGHS {
                // Its one parameter needs HiGHS.
                continue;
            }
            let count = match (problem, &**method) {
                ("nurse", "exact") => 40,
                ("cohorts", _) => 200,
                _ => 6,
            };
            // The exact model would take minutes on the usual district.
            let sample = if (problem, &**method) == ("patrol", "exact") { "small.json" } else { sample };
            let run = |flags: String| {
                let words = format!(
                    "{problem} solve {sample} --method {method} --iterations {count} --threads 1 --json -o {plan} {flags}"
                );
                let answer: Value = serde_json::from_slice(&folder.command(&words).output().unwrap().stdout).unwrap();
                (answer["moves"].to_string(), std::fs::read_to_string(folder.path(plan)).unwrap_or_default())
            };
            let (parameters, set) = (parameters.as_array().unwrap(), |it: &Value, value: &Value| {
                format!("--param {}={value} ", it["name"].as_str().unwrap())
            });
            let usual = run(String::new());
            assert_eq!(run(parameters.iter().map(|it| set(it, &it["default"])).collect()), usual, "{problem} {method}");
            for it in parameters {
                assert!(
                    (0..2).any(|end| run(set(it, &it["range"][end])) != usual),
                    "{problem} {method} {}",
                    it["name"]
                );
            }
        }
        assert!(folder.error(&format!("solve {sample} --param haet=1")).contains("no parameter"));
    }
}
