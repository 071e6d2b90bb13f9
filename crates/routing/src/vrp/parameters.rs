//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, Parameter::LENGTH],
        }
    }
}
