//! The names of the method's parts.

/// A part of the published method that can be [switched off](crate::Options::without).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Component {
    /// N1: remove an optional visit.
    Remove,
    /// N2: swap two visits of a route.
    Swap,
    /// N3: reverse a stretch.
    TwoOpt,
    /// N4: move a visit within its route.
    Relocate,
    /// N5: insert a visit.
    Insert,
    /// N6: let an unmade optional visit take a made one's place.
    Replace,
    /// The perturbation that moves a visit to another period.
    RelocatePeriod,
    /// The perturbation that swaps visits of two periods.
    SwapPeriod,
}

impl Component {
    /// The neighbourhoods, in the order of the descent.
    pub const NEIGHBORHOODS: [Self; 6] =
        [Self::Remove, Self::Swap, Self::TwoOpt, Self::Relocate, Self::Insert, Self::Replace];
    /// The perturbations.
    pub const PERTURBATIONS: [Self; 2] = [Self::RelocatePeriod, Self::SwapPeriod];

    /// Its name in [`Published`](crate::published::Published), which is that of its variant.
    pub fn name(self) -> &'static str {
        ["Remove", "Swap", "TwoOpt", "Relocate", "Insert", "Replace", "RelocatePeriod", "SwapPeriod"][self as usize]
    }
}
