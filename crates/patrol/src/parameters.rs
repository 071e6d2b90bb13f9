//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use crate::Method;

pub(crate) const STRENGTH: Parameter =
    Parameter::whole("strength", 10, [1, 100], "The successful moves of a perturbation");

impl Method {
    /// What [`Options::parameter`](crate::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD],
            Self::Published => &[STRENGTH],
            #[cfg(feature = "milp")]
            Self::Exact => &[],
        }
    }
}
