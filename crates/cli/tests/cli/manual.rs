//! Every `metaheur` command in the manual and in `--help` runs, in the order in which a reader meets it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::osrm::{Mood, StandIn};
use crate::{Folder, SAMPLES, repository};

fn run(folder: &Folder, arguments: &str) {
    let arguments = arguments.split(" #").next().and_then(|it| it.split(" > ").next()).unwrap_or(arguments);
    if arguments.starts_with("nurse edit ") {
        let mut editor = folder.command(arguments).stdout(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(editor.stdout.take().unwrap()).lines().next();
        editor.kill().and_then(|()| editor.wait()).unwrap();
        return assert!(first.unwrap().unwrap().starts_with("Open http://127.0.0.1:"));
    }
    // A stand-in takes the place of the reader's road server.
    let osrm = StandIn::new(Mood::Good);
    let arguments =
        &arguments.replace("127.0.0.1:5000", &osrm.address()).replace("car:5000", &format!("car:{}", osrm.port));
    // A count of iterations makes the outcome certain, however slow the machine.
    let searches = [" solve ", " reoptimize ", " replan "].iter().any(|verb| arguments.contains(verb));
    let steady = if searches && !arguments.contains("--iterations") { "--iterations 60 --threads 1" } else { "" };
    folder.expect(0, &format!("{arguments} {steady}"));
}

#[test]
fn the_manuals_commands_succeed() {
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|page| page.unwrap().path());
    let readmes = ["README.md", "crates/cli/README.md"].map(|name| repository().join(name));
    let mut commands = 0;
    for page in pages.filter(|page| page.is_file()).chain(readmes) {
        let (folder, text) = (Folder::new(), fs::read_to_string(page).unwrap().replace("\\\n", " "));
        let blocks = text.split("```sh\n").skip(1).filter_map(|block| block.split("```").next());
        for arguments in blocks.flat_map(str::lines).filter_map(|line| line.strip_prefix("metaheur ")) {
            run(&folder, arguments);
            commands += 1;
        }
    }
    assert!(commands >= 10, "{commands}");
}

#[test]
fn the_examples_in_the_help_succeed() {
    for topic in SAMPLES.map(|[problem, ..]| problem).into_iter().chain(["forecast", "bench", "completions"]) {
        let folder = Folder::of(topic);
        let help = folder.text(0, "--help").replace("study.toml", "data/bench/routes.toml");
        // The help wraps a long example.
        let examples = help.split_once("Examples:").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ");
        examples.split("metaheur ").skip(1).for_each(|arguments| run(&folder, arguments));
    }
}

#[test]
fn each_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Folder::of("completions").text(0, shell).contains("most-free-weekends"), "{shell}");
    }
}
