//! Coordinates from which the costs of legs follow.

use crate::travel::distance;

#[derive(Debug)]
pub(crate) struct Plane {
    /// For each node, in the units of a cost.
    pub(super) points: Vec<[f64; 2]>,
    /// `None` if legs are not rounded to anything coarser than those units.
    pub(super) grain: Option<Grain>,
    /// From the depot to the farthest node.
    pub(super) radius: f64,
}

/// A leg is so many times `size`: its length in those, plus `offset`, rounded down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grain {
    pub(super) size: i64,
    pub(super) offset: f64,
}

impl Plane {
    /// A length of 1 between points costs `scale`. Legs may be rounded to a step of some length, with an offset as in a [`Grain`].
    pub(crate) fn new(points: &[[f64; 3]], scale: f64, rounding: Option<(f64, f64)>) -> Self {
        let grain = rounding
            .filter(|(step, _)| step * scale > 0.99)
            .map(|(step, offset)| Grain { size: (step * scale).round() as i64, offset });
        Self {
            points: points.iter().map(|point| [point[0] * scale, point[1] * scale]).collect(),
            grain,
            radius: scale * points.iter().map(|&point| distance(points[0], point)).fold(0.0, f64::max),
        }
    }
}
