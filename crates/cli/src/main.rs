//! The `metaheur` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    metaheur_cli::App::metaheur().run()
}
