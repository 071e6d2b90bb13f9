//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const TEMPERATURE: Parameter =
    Parameter::scale("temperature", 0.1, [0.005, 2.0], "That of an attempt to meet a deadline, in mean jobs");
pub(crate) const PATIENCE: Parameter =
    Parameter::scale("patience", 1.5, [0.1, 20.0], "The steps of a first attempt, for each job");
#[cfg(feature = "milp")]
pub(crate) const ORDERS: Parameter =
    Parameter::whole("orders", 24, [1, 24], "The orders of priority that the greedy tries");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[TEMPERATURE, PATIENCE],
            #[cfg(feature = "milp")]
            Self::Published => &[ORDERS],
            #[cfg(feature = "milp")]
            Self::Exact => &[],
        }
    }
}
