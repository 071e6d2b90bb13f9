//! A broken rule.

use std::fmt::{self, Display};

/// A rule that a plan breaks, or that no plan can keep. It prints as a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Violation {
    rule: &'static str,
    text: String,
}

impl Violation {
    /// `rule` is a name that programs can rely on, and `text` is for people.
    pub fn new(rule: &'static str, text: impl Into<String>) -> Self {
        Self { rule, text: text.into() }
    }

    /// The rule's name, such as `group-size`.
    pub fn rule(&self) -> &'static str {
        self.rule
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
