//! The tests that every problem's command must pass.

mod clauses;
mod trial;

use std::path::PathBuf;

use metaheur_files::{Locate, Result};
use metaheur_problem::{Problem, Sense};

use self::trial::Trial;

/// Tests that a program keeps the command's contract for one problem, as scripts and studies expect it.
///
/// It runs the program in a temporary folder, on an instance from its `generate`. That must have a valid plan within 20
/// iterations. The test covers the keys of `--json`, that `check` agrees with `solve`, that runs repeat, `--initial`, the time
/// limit, each exit status, reports, exports, a study, and on Linux Ctrl-C and SIGTERM.
///
/// ```no_run
/// use metaheur_cli::Contract;
/// use metaheur_routing::vrp::Instance;
///
/// // In a test of your own package, the path is `env!("CARGO_BIN_EXE_vans")`.
/// Contract::new("target/debug/vans").verify::<Instance>().unwrap();
/// ```
#[derive(Clone, Debug)]
pub struct Contract {
    program: PathBuf,
    size: String,
}

impl Contract {
    /// For the program at this path.
    pub fn new(program: impl Into<PathBuf>) -> Self {
        Self { program: program.into(), size: String::new() }
    }

    /// Gives `generate` flags, such as `--items 20` for a quicker test.
    #[must_use]
    pub fn size(self, flags: &str) -> Self {
        Self { size: flags.to_owned(), ..self }
    }

    /// Runs the tests.
    ///
    /// # Errors
    /// The first clause that the program breaks, with the call that shows it.
    pub fn verify<P: Problem>(&self) -> Result<()> {
        let trial = Trial::new(&self.program, P::NAME, P::PLAN_EXTENSION).within(P::NAME)?;
        clauses::verify(&trial, &self.size, P::SENSE == Sense::Maximize).within(P::NAME)
    }
}
