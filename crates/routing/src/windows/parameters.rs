//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const ALONE: Parameter =
    Parameter::real("alone", 0.4, [0.05, 0.9], "The most of the budget that the scenarios get alone");
#[cfg(feature = "milp")]
pub(crate) const RUNS: Parameter = Parameter::whole("runs", 5, [1, 20], "The searches of each scenario");
#[cfg(feature = "milp")]
pub(crate) const ALPHA: Parameter =
    Parameter::real("alpha", 0.05, [0.01, 1.0], "The moves of a perturbation, for each customer");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, ALONE],
            #[cfg(feature = "milp")]
            Self::Published => &[RUNS, ALPHA],
            #[cfg(feature = "milp")]
            Self::Exact => &[],
        }
    }
}
