//! What a command prints and writes, and its exit status.

use std::io::{self, Write};

use metaheur_files::{Error, Output, Result};
use serde::Serialize;
use serde_json::Value;

/// What a verb prints and writes, and whether it has succeeded. Without success the exit status is 1.
#[derive(Debug)]
pub struct Reply {
    text: String,
    status: u8,
    files: Vec<Result<(Output, Vec<u8>)>>,
}

/// Whether an output is `-`. Standard output then holds that file alone, so that it can be piped.
pub(crate) fn is_dash(path: &std::path::Path) -> bool {
    path.as_os_str() == "-"
}

impl Reply {
    /// Text for a person.
    pub fn text(text: String, success: bool) -> Self {
        Self { text, status: u8::from(!success), files: Vec::new() }
    }

    /// With another program's exit status.
    pub(crate) fn with_status(self, status: u8) -> Self {
        Self { status, ..self }
    }

    /// One line of JSON.
    pub fn json(value: &impl Serialize, success: bool) -> Self {
        Self::text(format!("{}\n", to_value(value)), success)
    }

    /// A document for the output file, or for stdout if there is none.
    pub fn document(text: String, output: Option<Output>) -> Self {
        match output {
            Some(output) => Self::text(String::new(), true).writing(Some((output, text))),
            None => Self::text(text, true),
        }
    }

    /// A document as [`document`](Self::document), and then a remark for a person, which must not mix with it.
    pub(crate) fn document_with_remark(text: String, output: Option<Output>, remark: String) -> Result<Self> {
        let output = output.map_or_else(|| Output::prepare("-".as_ref()), Ok)?;
        Ok(Self::text(remark, true).writing(Some((output, text))))
    }

    /// Adds files, which were [claimed](crate::Call::claim).
    #[must_use]
    pub fn writing(self, files: impl IntoIterator<Item = (Output, impl Into<Vec<u8>>)>) -> Self {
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
        let is_piped = self.files.iter().flatten().any(|(output, _)| is_dash(output.path()));
        let written = self
            .files
            .into_iter()
            .map(|file| file.and_then(|(output, contents)| output.write(contents)))
            .fold(Ok(()), Result::and);
        let stream: &mut dyn Write = if is_piped { &mut io::stderr() } else { &mut io::stdout() };
        let printed = stream.write_all(self.text.as_bytes()).and_then(|()| stream.flush());
        written?;
        match printed {
            // A reader such as `head` may leave early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot print: {error}"), "check where the output goes"))
            }
            _ => Ok(self.status),
        }
    }
}

/// The members of all the objects. A later one replaces an earlier one's value.
pub(crate) fn merged(objects: impl IntoIterator<Item = Value>) -> Value {
    let members =
        objects.into_iter().filter_map(|object| if let Value::Object(members) = object { Some(members) } else { None });
    Value::Object(members.flatten().collect())
}

/// What JSON cannot hold, such as a map with pairs for keys, becomes null.
pub(crate) fn to_value(value: impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}

/// Each on a line of its own, and safe for a terminal.
pub(crate) fn lines(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| metaheur_report::text::printable(&item.to_string()) + "\n").collect()
}
