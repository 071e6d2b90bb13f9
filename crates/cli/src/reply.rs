//! What a command prints and writes, and its exit status.

use std::io::{self, Write};

use metaheur::Violation;
use metaheur_files::{Error, Output, Result};
use serde_json::{Value, json};

pub(crate) struct Reply {
    text: String,
    success: bool,
    files: Vec<Result<(Output, Vec<u8>)>>,
}

impl Reply {
    pub(crate) fn text(text: String, success: bool) -> Self {
        Self { text, success, files: Vec::new() }
    }

    pub(crate) fn json(value: &Value, success: bool) -> Self {
        Self::text(format!("{value}\n"), success)
    }

    /// A document for the output file, or for stdout if there is none.
    pub(crate) fn document(text: String, output: Option<Output>) -> Self {
        match output {
            Some(output) => Self::text(String::new(), true).writing(Some((output, text))),
            None => Self::text(text, true),
        }
    }

    pub(crate) fn writing(self, files: impl IntoIterator<Item = (Output, impl Into<Vec<u8>>)>) -> Self {
        self.trying(files.into_iter().map(|(output, contents)| Ok((output, contents.into()))))
    }

    /// A file that could not be made is reported once the others are written.
    pub(crate) fn trying(mut self, files: impl IntoIterator<Item = Result<(Output, Vec<u8>)>>) -> Self {
        self.files.extend(files);
        self
    }

    /// Each file and the text goes out even if another cannot, so that a search's result is not lost. Returns the
    /// exit status.
    pub(crate) fn deliver(self) -> Result<u8> {
        let written = self
            .files
            .into_iter()
            .map(|file| file.and_then(|(output, contents)| output.write(contents)))
            .fold(Ok(()), Result::and);
        let mut stdout = io::stdout().lock();
        let printed = stdout.write_all(self.text.as_bytes()).and_then(|()| stdout.flush());
        written?;
        match printed {
            // A reader such as `head` may leave early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot print: {error}"), "check where the output goes"))
            }
            _ => Ok(u8::from(!self.success)),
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
