//! What a command prints and writes, and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use metaheur_files::{Error, Output, Result};

pub(crate) struct Reply {
    text: String,
    success: bool,
    file: Option<(Output, String)>,
}

impl Reply {
    pub(crate) fn text(text: String, success: bool) -> Self {
        Self { text, success, file: None }
    }

    pub(crate) fn json(value: &serde_json::Value, success: bool) -> Self {
        Self::text(format!("{value}\n"), success)
    }

    /// A document for the output file, or for stdout if there is none.
    pub(crate) fn document(text: String, output: Option<Output>) -> Self {
        match output {
            Some(output) => Self::text(String::new(), true).writing(Some((output, text))),
            None => Self::text(text, true),
        }
    }

    pub(crate) fn writing(self, file: Option<(Output, String)>) -> Self {
        Self { file, ..self }
    }

    /// Each of the file and the text goes out even if the other cannot, so that a search's result is not lost.
    pub(crate) fn deliver(self) -> Result<ExitCode> {
        let written = self.file.map_or(Ok(()), |(output, contents)| output.write(&contents));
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
