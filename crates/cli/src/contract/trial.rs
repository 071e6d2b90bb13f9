//! A program under test, in a folder of its own.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use metaheur_files::{Error, Result};
use serde_json::Value;
use tempfile::TempDir;

pub(super) struct Trial {
    program: PathBuf,
    pub(super) problem: &'static str,
    /// The name of the plan's file.
    pub(super) plan: String,
    folder: TempDir,
}

pub(super) fn breach(cause: impl Display) -> Error {
    Error::new(cause.to_string(), "the manual's page on the command says what scripts rely on")
}

pub(super) fn require(holds: bool, breach_text: impl Display) -> Result<()> {
    if holds { Ok(()) } else { Err(breach(breach_text)) }
}

/// What a call has printed, if it ended with this status.
pub(super) fn expect(status: i32, arguments: &str, output: std::io::Result<Output>) -> Result<[String; 2]> {
    let output = output.map_err(|error| breach(format!("cannot run the program: {error}")))?;
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let cause =
        format!("`{arguments}` should have status {status}, and ends with {}: {}", output.status, stderr.trim());
    require(output.status.code() == Some(status), cause)?;
    Ok([stdout, stderr])
}

pub(super) fn one_line_of_json(stdout: &str) -> Result<Value> {
    let value = serde_json::from_str(stdout).ok().filter(|_| stdout.lines().count() == 1);
    value.ok_or_else(|| breach("--json prints something else than one line of JSON"))
}

impl Trial {
    pub(super) fn new(program: &Path, problem: &'static str, extension: &str) -> Result<Self> {
        let program = std::path::absolute(program).map_err(breach)?;
        Ok(Self { program, problem, plan: format!("plan.{extension}"), folder: TempDir::new().map_err(breach)? })
    }

    pub(super) fn read(&self, name: &str) -> Result<Vec<u8>> {
        std::fs::read(self.folder.path().join(name)).map_err(|_| breach(format!("{name} was not written")))
    }

    pub(super) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        std::fs::write(self.folder.path().join(name), contents).map_err(breach)
    }

    pub(super) fn command(&self, topic: &str, arguments: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(topic).args(arguments.split_whitespace()).current_dir(&self.folder);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The stdout and stderr of one of the problem's verbs.
    pub(super) fn run(&self, status: i32, arguments: &str) -> Result<[String; 2]> {
        expect(status, arguments, self.command(self.problem, arguments).output())
    }

    pub(super) fn json(&self, arguments: &str) -> Result<Value> {
        let [stdout, _] = self.run(0, &format!("{arguments} --json"))?;
        one_line_of_json(&stdout)
    }
}
