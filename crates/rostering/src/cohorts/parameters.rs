//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const PENALTY: Parameter =
    Parameter::scale("penalty", 3.0, [0.5, 100.0], "What an uncovered hour weighs at first, in hours of deviation");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, PENALTY],
            #[cfg(feature = "milp")]
            Self::Published | Self::Exact => &[],
        }
    }
}
