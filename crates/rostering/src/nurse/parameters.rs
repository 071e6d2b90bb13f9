//! The numbers of each method that can be set by name.

use metaheur::Parameter;

use super::Method;

pub(crate) const OPENING: Parameter =
    Parameter::whole("opening", 20, [1, 500], "Iterations of annealing before the proof begins");
pub(crate) const STRENGTH: Parameter = Parameter::scale(
    "strength",
    0.05,
    [0.005, 0.5],
    "The paper's alpha: the share of the cells that a perturbation rotates",
);
pub(crate) const ROTATED: Parameter = Parameter::whole("rotated", 7, [1, 28], "The most days of a rotated block");

impl Method {
    /// What [`Options::parameter`](super::Options::parameter) can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD],
            Self::Exact => &[Parameter::HEAT, Parameter::COLD, OPENING],
            Self::Published => &[STRENGTH, ROTATED],
            Self::OneSwap | Self::BlockSwap => &[],
        }
    }
}
