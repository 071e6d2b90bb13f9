//! Examples in `--help`, and completions.

use clap::{Command, CommandFactory};
use clap_complete::Shell;

/// Each problem's lines can be run from first to last, and a test does so.
const EXAMPLES: &str = include_str!("examples.txt");

/// The command, with its examples at every level.
pub(crate) fn command() -> Command {
    crate::Cli::command().mut_subcommands(|problem| with_examples(problem, "metaheur"))
}

fn with_examples(command: Command, parent: &str) -> Command {
    let path = format!("{parent} {}", command.get_name());
    let is_own = |line: &&str| line.strip_prefix(&path).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '));
    let lines: String = EXAMPLES.lines().filter(is_own).map(|line| format!("\n  {line}")).collect();
    let before = command.get_after_help().map(|text| format!("{text}\n\n")).unwrap_or_default();
    let command = if lines.is_empty() { command } else { command.after_help(format!("{before}Examples:{lines}")) };
    command.mut_subcommands(|verb| with_examples(verb, &path))
}

pub(crate) fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "metaheur", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

#[cfg(test)]
mod tests {
    use clap::{Arg, Command};

    /// Each command that has no verbs of its own, with the words that lead to it.
    fn leaves(command: &Command, parent: &str) -> Vec<(String, Command)> {
        let path = format!("{parent} {}", command.get_name()).trim_start().to_owned();
        match command.has_subcommands() {
            true => command.get_subcommands().flat_map(|it| leaves(it, &path)).collect(),
            false => vec![(path, command.clone())],
        }
    }

    /// As in `--seed=0`, `--output|-o`, `plan?` or `--round{dimacs,exact}`.
    fn spelling(argument: &Arg) -> String {
        let longs = argument.get_long().into_iter().chain(argument.get_all_aliases().unwrap_or_default());
        let names: Vec<_> =
            longs.map(|it| format!("--{it}")).chain(argument.get_short().map(|it| format!("-{it}"))).collect();
        let name = match (argument.is_positional(), argument.is_required_set()) {
            (true, true) => argument.get_id().to_string(),
            (true, false) => format!("{}?", argument.get_id()),
            (false, required) => names.join("|") + if required { "!" } else { "" },
        };
        let values: Vec<_> = argument.get_possible_values().iter().map(|it| it.get_name().to_owned()).collect();
        let is_free = values.is_empty() || !argument.get_action().takes_values();
        let values = if is_free { String::new() } else { format!("{{{}}}", values.join(",")) };
        let default = argument.get_default_values().iter().map(|it| format!("={}", it.display()));
        name + &values + &default.collect::<String>()
    }

    #[test]
    fn the_flags_are_those_that_were_promised() {
        let line = |(path, verb): &(String, Command)| {
            format!("{path}: {}\n", verb.get_arguments().map(spelling).collect::<Vec<_>>().join(" "))
        };
        let offered: String = leaves(&super::command(), "").iter().map(line).collect();
        let pinned = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/promised/flags.txt")).unwrap();
        assert!(offered == pinned, "add to tests/promised/flags.txt, but take nothing from it:\n{offered}");
    }

    #[test]
    fn every_verb_has_an_example() {
        for (path, verb) in leaves(&super::command(), "").iter().filter(|it| !it.1.is_hide_set()) {
            assert!(verb.get_after_help().is_some_and(|text| text.to_string().contains(path)), "{path}");
        }
    }
}
