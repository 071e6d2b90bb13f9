//! The whole program: its problems, and the way from arguments to an exit status.

#[cfg(test)]
mod tests;

use std::fmt::{self, Debug};
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use clap::{Arg, ArgMatches, Subcommand, value_parser};
use clap_complete::Shell;
use metaheur_files::Result;
use metaheur_report::View;

use crate::bench::{self, Catalog};
use crate::flags::parse;
use crate::problems::{cleaning, cohorts, fleet, homecare, nurse, patrol, rotating, technicians, vrp, windows};
use crate::{Call, Command, Reply, forecast, help, highs};

type Run = dyn Fn(&ArgMatches, &mut Call) -> Result<Reply>;

/// A command-line program. Besides its problems it has `bench` for studies, and `completions`.
pub struct App {
    root: clap::Command,
    /// What each word after the program's name runs.
    topics: Vec<(&'static str, Box<Run>)>,
    problems: Vec<bench::Problem>,
    examples: &'static str,
}

impl App {
    /// A program of this name, with no problem yet.
    pub fn new(name: &'static str) -> Self {
        let root = clap::Command::new(name).about("Solves planning problems, and checks plans");
        let root = root.after_help("Exit status: 0 a valid plan, 1 no valid plan, 2 bad usage or input.");
        Self { root: with_verbs(root), topics: Vec::new(), problems: Vec::new(), examples: "" }
    }

    /// The `metaheur` command.
    pub fn metaheur() -> Self {
        let app = Self::new("metaheur").version(highs::version()).examples(include_str!("examples.txt"));
        let forecast = forecast::Command::augment_subcommands(clap::Command::new("forecast"));
        let forecast = forecast.about("Lead times of purchases: train, predict and evaluate");
        app.standard_problems()
            .topic("forecast", forecast, |arguments, call| parse::<forecast::Command>(arguments)?.run(call))
    }

    /// Sets what `--version` prints after the name.
    #[must_use]
    pub fn version(self, version: &'static str) -> Self {
        Self { root: self.root.version(version), ..self }
    }

    /// Gives whole command lines, one a line. The help of each problem and verb shows those that begin with it.
    #[must_use]
    pub fn examples(self, examples: &'static str) -> Self {
        Self { examples, ..self }
    }

    /// Adds a problem, under its name.
    ///
    /// # Panics
    /// If that name is taken.
    #[must_use]
    pub fn problem<P: View>(mut self, command: Command<P>) -> Self {
        self.problems.push(bench::Problem::of::<P>());
        self.topic(P::NAME, command.definition(), move |arguments, call| command.run(arguments, call))
    }

    /// Adds all of metaheur's planning problems.
    #[must_use]
    pub fn standard_problems(self) -> Self {
        self.problem(nurse::command())
            .problem(rotating::command())
            .problem(cohorts::command())
            .problem(technicians::command())
            .problem(vrp::command())
            .problem(fleet::command())
            .problem(windows::command())
            .problem(homecare::command())
            .problem(patrol::command())
            .problem(cleaning::command())
    }

    fn topic(
        mut self,
        name: &'static str,
        definition: clap::Command,
        run: impl Fn(&ArgMatches, &mut Call) -> Result<Reply> + 'static,
    ) -> Self {
        let is_taken = self.root.find_subcommand(name).is_some() || ["bench", "completions"].contains(&name);
        assert!(!is_taken, "the name {name} is taken");
        self.topics.push((name, Box::new(run)));
        Self { root: self.root.subcommand(with_verbs(definition)), ..self }
    }

    /// All verbs and flags.
    pub(crate) fn definition(&self) -> clap::Command {
        self.completed(self.root.clone())
    }

    fn completed(&self, root: clap::Command) -> clap::Command {
        let bench = bench::Command::augment_subcommands(clap::Command::new("bench"));
        let bench = bench.about("Experiments: run a study, report on it, spread it over a cluster, or tune a method");
        let shell = Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
        let completions = clap::Command::new("completions").arg(shell.help("The shell"));
        let completions = completions.about("Print a script with which a shell completes this command");
        help::with_examples(root.subcommand(with_verbs(bench)).subcommand(completions), self.examples)
    }

    /// Does what the process's arguments say. Call it first in `main`, since a time limit counts from here, and return its
    /// result. After bad usage or `--help`, and while HiGHS is still at work, it ends the process itself.
    pub fn run(mut self) -> ExitCode {
        let started = Instant::now();
        // A copy takes as long as a small solve, and a topic has no further use for the definition.
        let is_topic = std::env::args_os().nth(1).is_some_and(|word| self.topics.iter().any(|topic| word == topic.0));
        let root = if is_topic { std::mem::take(&mut self.root) } else { self.root.clone() };
        let arguments = self.completed(root).get_matches();
        let reply = self.dispatch(&arguments, &mut Call::new(started, &arguments));
        let status = reply.and_then(Reply::deliver).unwrap_or_else(|error| {
            let _ = writeln!(io::stderr(), "error: {error}");
            2
        });
        #[cfg(feature = "milp")]
        if metaheur_milp::is_running() {
            // All is written, and an orderly exit would wait for HiGHS, past the time limit.
            signal_hook::low_level::exit(status.into());
        }
        status.into()
    }

    fn dispatch(&self, arguments: &ArgMatches, call: &mut Call) -> Result<Reply> {
        let (name, arguments) = arguments.subcommand().expect("a subcommand is required");
        if let Some((_, run)) = self.topics.iter().find(|topic| topic.0 == name) {
            return run(arguments, call);
        }
        if name == "bench" {
            let catalog = Catalog { problems: self.problems.clone(), definition: self.definition() };
            return parse::<bench::Command>(arguments)?.run(&catalog, call);
        }
        let shell = arguments.get_one("shell").expect("the shell is required");
        Ok(Reply::text(help::completions(*shell, self.definition()), true))
    }
}

/// A command that shows its help unless it is given a verb.
fn with_verbs(command: clap::Command) -> clap::Command {
    command.subcommand_required(true).arg_required_else_help(true)
}

impl Debug for App {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("App").field("name", &self.root.get_name()).finish_non_exhaustive()
    }
}
