//! The verbs and flags of `metaheur`.

use std::collections::BTreeSet;

use clap::{Arg, Command};

use super::App;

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
        format!("{path}: {}", verb.get_arguments().map(spelling).collect::<Vec<_>>().join(" "))
    };
    let offered: BTreeSet<_> = leaves(&App::metaheur().definition(), "").iter().map(line).collect();
    let pinned = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/promised/flags.txt")).unwrap();
    let pinned: BTreeSet<_> = pinned.lines().map(String::from).collect();
    let differences: Vec<_> = offered.symmetric_difference(&pinned).collect();
    assert!(differences.is_empty(), "add to tests/promised/flags.txt, but take nothing from it: {differences:#?}");
}

#[test]
fn every_verb_has_an_example() {
    for (path, verb) in leaves(&App::metaheur().definition(), "").iter().filter(|it| !it.1.is_hide_set()) {
        assert!(verb.get_after_help().is_some_and(|text| text.to_string().contains(path)), "{path}");
    }
}
