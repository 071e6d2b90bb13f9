//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const NOISE: Parameter =
    Parameter::real("noise", 1.5, [0.0, 10.0], "The most that chance adds to a route's price, in temperatures");
pub(crate) const REMOVED: Parameter =
    Parameter::real("removed", 0.2, [0.01, 1.0], "The share of the patients that a perturbation removes");
pub(crate) const GEOMETRIC: Parameter =
    Parameter::scale("geometric", 0.05, [0.005, 0.9], "How strongly it favours those with the most nurses");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, NOISE],
            Self::Published => &[REMOVED, GEOMETRIC],
        }
    }
}
