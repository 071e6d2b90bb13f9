//! Every `metaheur` command in the manual and in `--help` runs, in the order in which a reader meets it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::osrm::{Mood, StandIn};
use crate::{Folder, SAMPLES, repository};

/// Returns what it prints.
fn run(folder: &Folder, arguments: &str) -> String {
    let arguments = arguments.split(" #").next().and_then(|it| it.split(" > ").next()).unwrap_or(arguments);
    if arguments.starts_with("nurse edit ") {
        let mut editor = folder.command(arguments).stdout(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(editor.stdout.take().unwrap()).lines().next();
        editor.kill().and_then(|()| editor.wait()).unwrap();
        let first = first.unwrap().unwrap();
        assert!(first.starts_with("Open http://127.0.0.1:"));
        return first;
    }
    // A stand-in takes the place of the reader's road server.
    let osrm = StandIn::new(Mood::Good);
    let arguments =
        &arguments.replace("127.0.0.1:5000", &osrm.address()).replace("car:5000", &format!("car:{}", osrm.port));
    // A count of iterations makes the outcome certain, however slow the machine.
    let searches = [" solve ", " reoptimize ", " replan "].iter().any(|verb| arguments.contains(verb));
    let steady = if searches && !arguments.contains("--iterations") { "--iterations 60 --threads 1" } else { "" };
    String::from_utf8(folder.expect(0, &format!("{arguments} {steady}")).stdout).unwrap()
}

/// Does as a page says, and returns how many commands it has run and how many printed lines it has found.
fn follow(page: &str) -> [usize; 2] {
    let folder = Folder::new();
    let parts: Vec<_> = page.split("```").collect();
    let mut printed: Vec<String> = Vec::new();
    let mut found = 0;
    for pair in parts.chunks_exact(2) {
        let prose = pair[0].trim_end();
        let (language, block) = pair[1].split_once('\n').unwrap();
        if let Some((_, name)) = prose.rsplit_once("Save this as `") {
            folder.write(name.trim_end_matches("`:"), block);
        } else if prose.ends_with("Among what it prints is:") {
            let all = printed.concat();
            block.lines().for_each(|line| assert!(all.contains(line), "{line} is not in\n{all}"));
            found += block.lines().count();
        } else if language == "sh" {
            let calls = block.lines().filter_map(|line| line.strip_prefix("metaheur "));
            printed.extend(calls.map(|arguments| run(&folder, arguments)));
        }
    }
    [printed.len(), found]
}

#[test]
fn the_manuals_commands_succeed() {
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|page| page.unwrap().path());
    let readmes = ["README.md", "crates/cli/README.md"].map(|name| repository().join(name));
    let texts = pages.filter(|page| page.is_file()).chain(readmes).map(|page| fs::read_to_string(page).unwrap());
    let counts: Vec<_> = texts.map(|text| follow(&text.replace("\\\n", " "))).collect();
    assert!(counts.iter().map(|[commands, _]| commands).sum::<usize>() >= 100);
    assert!(counts.iter().filter(|[_, found]| *found > 0).count() >= 9);
}

#[test]
fn the_examples_in_the_help_succeed() {
    for topic in SAMPLES.map(|[problem, ..]| problem).into_iter().chain(["forecast", "bench", "completions"]) {
        let folder = Folder::of(topic);
        let help = folder.text(0, "--help").replace("study.toml", "data/bench/routes.toml");
        // The help wraps a long example.
        let examples = help.split_once("Examples:").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ");
        examples.split("metaheur ").skip(1).for_each(|arguments| drop(run(&folder, arguments)));
    }
}

#[test]
fn each_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Folder::of("completions").text(0, shell).contains("most-free-weekends"), "{shell}");
    }
}
