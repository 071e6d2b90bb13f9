//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const LENGTH: Parameter =
    Parameter::scale("length", 1.0, [0.01, 20.0], "A factor on the steps of each cooling");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, LENGTH],
        }
    }
}
