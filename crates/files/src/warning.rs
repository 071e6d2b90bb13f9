//! Doubts about an input that can be used all the same.

use std::fmt::{self, Display};
use std::path::Path;

use crate::{Error, Locate};

/// A doubt about an input: where it is, why it may not be what was meant, and what to do then. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(Error);

impl Warning {
    /// A warning that has no place yet. Both texts start in lower case and have no full stop.
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self(Error::new(cause, remedy))
    }

    /// For a problem that asks for nothing. `why` says what it lacks.
    #[doc(hidden)]
    pub fn nothing_to_plan(why: &str) -> Self {
        Self::new(format!("{why}, so there is nothing to plan"), "check that the input is whole")
    }

    /// The file, if the input was one.
    pub fn file(&self) -> Option<&Path> {
        self.0.file()
    }

    /// The line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line()
    }

    /// What is in doubt.
    pub fn cause(&self) -> &str {
        self.0.cause()
    }

    /// What to do if it is not what was meant.
    pub fn remedy(&self) -> &str {
        self.0.remedy()
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

impl Locate for Warning {
    fn amend(mut self, change: impl FnOnce(&mut Error)) -> Self {
        change(&mut self.0);
        self
    }
}
