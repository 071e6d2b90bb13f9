//! Examples in `--help`, and completions.

use clap::Command;
use clap_complete::Shell;

/// Gives each level of a program those of the command lines that begin with it.
pub(crate) fn with_examples(program: Command, examples: &str) -> Command {
    let name = program.get_name().to_owned();
    program.mut_subcommands(|topic| with_own_examples(topic, &name, examples))
}

fn with_own_examples(command: Command, parent: &str, examples: &str) -> Command {
    let path = format!("{parent} {}", command.get_name());
    let is_own = |line: &&str| line.strip_prefix(&path).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '));
    let lines: String = examples.lines().filter(is_own).map(|line| format!("\n  {line}")).collect();
    let before = command.get_after_help().map(|text| format!("{text}\n\n")).unwrap_or_default();
    let command = if lines.is_empty() { command } else { command.after_help(format!("{before}Examples:{lines}")) };
    command.mut_subcommands(|verb| with_own_examples(verb, &path, examples))
}

pub(crate) fn completions(shell: Shell, mut program: Command) -> String {
    let name = program.get_name().to_owned();
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, name, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
