//! What a command prints and writes, and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use metaheur::Violation;
use metaheur_files::{Error, Output, Result};
use serde_json::{Value, json};

pub(crate) struct Reply {
    text: String,
    success: bool,
    files: Vec<(Output, Vec<u8>)>,
}

impl Reply {
    pub(crate) fn text(text: String, success: bool) -> Self {
        Self { text, success, files: Vec::new() }
    }

    pub(crate) fn json(value: &Value, success: bool) -> Self {
        Self::text(format!("{value}\n"), success)
    }

    /// The answer of `check`, as JSON or for a person.
    pub(crate) fn checked(
        valid: bool,
        as_json: bool,
        json: impl FnOnce() -> Value,
        text: impl FnOnce() -> String,
    ) -> Self {
        if as_json { Self::json(&json(), valid) } else { Self::text(text(), valid) }
    }

    /// A document for the output file, or for stdout if there is none.
    pub(crate) fn document(text: String, output: Option<Output>) -> Self {
        match output {
            Some(output) => Self::text(String::new(), true).writing(Some((output, text))),
            None => Self::text(text, true),
        }
    }

    pub(crate) fn writing(mut self, files: impl IntoIterator<Item = (Output, impl Into<Vec<u8>>)>) -> Self {
        self.files.extend(files.into_iter().map(|(output, contents)| (output, contents.into())));
        self
    }

    /// Each file and the text goes out even if another cannot, so that a search's result is not lost.
    pub(crate) fn deliver(self) -> Result<ExitCode> {
        let written = self.files.iter().map(|(output, contents)| output.write(contents)).fold(Ok(()), Result::and);
        let mut stdout = io::stdout().lock();
        let printed = stdout.write_all(self.text.as_bytes()).and_then(|()| stdout.flush());
        written?;
        match printed {
            // A reader such as `head` may leave early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot print: {error}"), "check where the output goes"))
            }
            _ => Ok(ExitCode::from(u8::from(!self.success))),
        }
    }
}

/// The members of all the objects. A later one replaces an earlier one's value.
pub(crate) fn merged(objects: impl IntoIterator<Item = Value>) -> Value {
    let members =
        objects.into_iter().filter_map(|object| if let Value::Object(members) = object { Some(members) } else { None });
    Value::Object(members.flatten().collect())
}

pub(crate) fn sentences(items: &[impl ToString]) -> Value {
    items.iter().map(ToString::to_string).collect()
}

/// The keys that every `check` starts with.
pub(crate) fn verdict(violations: &[Violation], objective: Value) -> Value {
    json!({ "feasible": violations.is_empty(), "objective": objective, "violations": sentences(violations) })
}
