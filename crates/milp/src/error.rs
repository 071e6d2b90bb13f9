//! Why a model could not be solved at all.

use std::fmt::{self, Display};

/// A model that is not well formed, or a failure inside HiGHS. An infeasible model is no error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) String);

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl std::error::Error for Error {}
