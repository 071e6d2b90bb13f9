//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use crate::Method;

pub(crate) const STRENGTH: Parameter =
    Parameter::whole("strength", 10, [1, 100], "The successful moves of a perturbation");
#[cfg(feature = "milp")]
pub(crate) const OPENING: Parameter =
    Parameter::whole("opening", 100, [0, 10_000], "Iterations of the search that gives the models a start");

impl Method {
    /// What [`Options::parameter`](crate::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD],
            Self::Published => &[STRENGTH],
            #[cfg(feature = "milp")]
            Self::Exact => &[OPENING],
        }
    }
}
