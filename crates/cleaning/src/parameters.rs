//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use crate::Method;

pub(crate) const EXCHANGES: Parameter =
    Parameter::scale("exchanges", 1.0, [0.05, 10.0], "A factor on the small moves that follow each ruin");
#[cfg(feature = "milp")]
pub(crate) const SAMPLED: Parameter =
    Parameter::whole("sampled", 10, [1, 50], "The paper's phi: one in so many visits is a move's first");

impl Method {
    /// What [`Options::parameter`](crate::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, EXCHANGES],
            #[cfg(feature = "milp")]
            Self::Published => &[SAMPLED],
        }
    }
}
