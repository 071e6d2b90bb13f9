//! How far the published method's choices of patterns lie apart.

/// The paper's ξ: how far each choice of patterns lies from all earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// So many of the model's variables.
    Variables(u32),
    /// So many percent of the most that can differ.
    Percent(u32),
}
