//! The `metaheur` command.

mod bench;
mod call;
mod checkpoint;
mod cleaning;
mod cohorts;
mod files;
mod flags;
mod forecast;
mod handout;
mod help;
mod highs;
mod homecare;
mod nurse;
mod patrol;
mod progress;
mod reply;
mod report;
mod rotating;
mod series;
mod session;
mod sheet;
mod signals;
mod table;
mod technicians;
mod vrp;
mod windows;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use clap::{FromArgMatches, Parser, Subcommand};

/// Solves planning problems, and checks plans.
#[derive(Parser)]
#[command(
    name = "metaheur",
    version = highs::version(),
    after_help = "Exit status: 0 a valid plan, 1 no valid plan, 2 bad usage or input."
)]
struct Cli {
    #[command(subcommand)]
    problem: Problem,
}

#[derive(Subcommand)]
enum Problem {
    /// Nurse rostering
    #[command(subcommand)]
    Nurse(nurse::Command),
    /// Rotating rosters: one cycle of weeks for all
    #[command(subcommand)]
    Rotating(rotating::Command),
    /// Fixed groups on rotating shifts, so that few people meet
    #[command(subcommand)]
    Cohorts(cohorts::Command),
    /// Teams of technicians, day by day, for jobs with skills and priorities
    #[command(subcommand)]
    Technicians(technicians::Command),
    /// Vehicle routing with capacities and time windows
    #[command(subcommand)]
    Vrp(vrp::Command),
    /// Delivery windows that hold in every demand scenario
    #[command(subcommand)]
    Windows(windows::Command),
    /// Home care: a week of routes, with the same nurse at the door
    #[command(subcommand)]
    Homecare(homecare::Command),
    /// Security patrols: each night's round, with windows, gaps and scores
    #[command(subcommand)]
    Patrol(patrol::Command),
    /// Hospital cleaning: days, routes and staff
    #[command(subcommand)]
    Cleaning(cleaning::Command),
    /// Lead times of purchases: train, predict and evaluate
    #[command(subcommand)]
    Forecast(forecast::Command),
    /// Experiments: run a study, report on it, spread it over a cluster, or tune a method
    #[command(subcommand)]
    Bench(bench::Command),
    /// Print a script with which a shell completes this command
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let started = Instant::now();
    let arguments = help::command().get_matches();
    let cli = Cli::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    let call = &mut call::Call::new(started, &arguments);
    let reply = match cli.problem {
        Problem::Completions { shell } => Ok(reply::Reply::text(help::completions(shell), true)),
        Problem::Nurse(command) => command.run(call),
        Problem::Rotating(command) => command.run(call),
        Problem::Cohorts(command) => command.run(call),
        Problem::Technicians(command) => command.run(call),
        Problem::Forecast(command) => command.run(call),
        Problem::Bench(command) => command.run(call),
        Problem::Vrp(command) => command.run(call),
        Problem::Windows(command) => command.run(call),
        Problem::Homecare(command) => command.run(call),
        Problem::Patrol(command) => command.run(call),
        Problem::Cleaning(command) => command.run(call),
    };
    let status = reply.and_then(reply::Reply::deliver).unwrap_or_else(|error| {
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
