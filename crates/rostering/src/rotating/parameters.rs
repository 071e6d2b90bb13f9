//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const SHORT_SEARCH: Parameter =
    Parameter::whole("short_search", 200, [0, 2000], "Tens of iterations, times employees, before the flow model");
pub(crate) const LONGEST_BLOCK: Parameter = Parameter::whole("block", 7, [1, 14], "The most days of a swapped block");
pub(crate) const TENURE: Parameter = Parameter::whole("tenure", 10, [0, 200], "The steps for which a swap is tabu");
pub(crate) const PATIENCE: Parameter =
    Parameter::whole("patience", 200, [1, 5000], "Steps without a gain after which the local search returns");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[SHORT_SEARCH],
            Self::Published => &[LONGEST_BLOCK, TENURE, PATIENCE],
            #[cfg(feature = "milp")]
            Self::Exact => &[],
        }
    }
}
