//! One call of the command: when it began, its files, and its warnings.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use clap::ArgMatches;
use metaheur_files::{Locate, Output, Result, Warning, by_extension};

use crate::files::Files;
use metaheur_report::text::printable;

/// One call of the program. It keeps outputs off inputs, and collects the warnings.
#[derive(Debug)]
pub struct Call {
    pub(crate) started: Instant,
    pub(crate) files: Files,
    warnings: Vec<String>,
}

impl Call {
    pub(crate) fn new(started: Instant, arguments: &ArgMatches) -> Self {
        Self { started, files: Files::named_in(arguments), warnings: Vec::new() }
    }

    /// Takes a path for an output, before the work begins.
    ///
    /// # Errors
    /// If it cannot be written, or is one of the call's inputs or other outputs.
    pub fn claim(&mut self, path: impl AsRef<Path>) -> Result<Output> {
        self.files.claim(path.as_ref())
    }

    /// The same for a file that can only be JSON.
    pub(crate) fn claim_json(&mut self, path: &Path) -> Result<Output> {
        by_extension(path, &[("json", ())]).and_then(|()| self.claim(path))
    }

    /// Prints warnings at once, so that a user need not wait for a search on the wrong input.
    pub fn warn(&mut self, warnings: impl IntoIterator<Item = impl ToString>) {
        for warning in warnings {
            let text = printable(&warning.to_string());
            let _ = writeln!(std::io::stderr(), "warning: {text}");
            self.warnings.push(text);
        }
    }

    /// The same for warnings about an input that do not know its name.
    pub(crate) fn warn_of(&mut self, file: &Path, warnings: Vec<Warning>) {
        self.warn(warnings.into_iter().map(|warning| warning.in_file(file)));
    }

    /// The key `warnings` of `--json`.
    pub(crate) fn warnings(&self) -> serde_json::Value {
        serde_json::json!({ "warnings": self.warnings })
    }
}
