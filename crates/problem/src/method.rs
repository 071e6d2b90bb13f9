//! A method as a command or a study names it.

/// A method with its name.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NamedMethod<M> {
    /// One word in lower case.
    pub name: &'static str,
    /// A line for a command's help.
    pub about: &'static str,
    /// The method, or `None` if it needs HiGHS and this build lacks that.
    pub method: Option<M>,
}

impl<M> NamedMethod<M> {
    /// Names a method.
    pub fn new(name: &'static str, about: &'static str, method: impl Into<Option<M>>) -> Self {
        Self { name, about, method: method.into() }
    }
}
