//! The choices that the paper leaves open.

/// Which result of its local search Musliu's method goes on from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Acceptance {
    /// One that is better than the best.
    Better,
    /// Any.
    Always,
    /// One that is not much worse than the best.
    #[default]
    Threshold,
}

/// How many random swaps Musliu's method makes between local searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Perturbation {
    /// Always the same number.
    Fixed,
    /// More while the cost stays the same.
    #[default]
    Adaptive,
}
