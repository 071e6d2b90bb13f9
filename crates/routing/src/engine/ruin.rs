//! Taking strings of customers out of neighbouring routes.
//!
//! See Christiaens and Vanden Berghe, "Slack induction by string removals for vehicle routing problems" (2020).

use std::ops::Range;

use metaheur::Rng;

use super::Node;

/// The customers that a step takes out, on average.
const SIZE: f64 = 12.0;
/// The longest string: usually, and in a rare step, with that one's chance.
const LONGEST: f64 = 10.0;
const LONGEST_RARE: f64 = 30.0;
const RARE: f64 = 0.1;
/// The chance that a stretch in a string's middle is spared, and that stretch's mean length.
const SPARE: f64 = 0.5;
const SPARED_LENGTH: f64 = 9.0;
/// The chances that two ruined routes exchange their tails, and that one gives its tail to a new route.
const CROSS: f64 = 0.3;
const PART: f64 = 0.02;
/// Two of those in the fast form of the search.
const BOLD_SPARED_LENGTH: f64 = 50.0;
const BOLD_CROSS: f64 = 0.7;

/// A ruined route, and the first stop after its gap.
pub(crate) type Gap = (usize, usize);

/// Routes of any model that strings can be cut from. Stops count from a route's start, 0.
pub(crate) trait Ruinable {
    /// The customers of a route in use, on average.
    fn mean_route(&self) -> f64;

    /// The nearest other customers, nearest first.
    fn near(&self, node: Node) -> &[Node];

    /// A customer's route if this step has not changed it, its stop there, and the stops between start and end.
    fn untouched_stop(&self, node: Node) -> Option<(usize, usize, usize)>;

    /// Takes two runs of stops out, and whatever depends on them. Returns the stop after the gap, or `None` if a rule is broken.
    fn take(&mut self, route: usize, stops: [Range<usize>; 2]) -> Option<usize>;

    /// An empty route.
    fn spare(&self) -> Option<usize>;

    /// Exchanges what follows two gaps, if that keeps the rules. Insertions alone would take many steps to do the same.
    /// Returns false if the step must be undone.
    fn cross_tails(&mut self, gaps: [Gap; 2], buffers: &mut [Vec<Node>; 2], rng: &mut Rng) -> bool;
}

/// Takes strings of customers out of neighbouring routes, as SISR does. At times two of those also exchange their tails.
#[derive(Clone, Debug)]
#[doc(alias = "SISR")]
pub struct Strings {
    /// The customers that are taken out, on average.
    size: f64,
    spared_length: f64,
    cross: f64,
    gaps: Vec<Gap>,
    buffers: [Vec<Node>; 2],
}

impl Strings {
    /// Takes out some twelve customers.
    pub fn new() -> Self {
        Self { size: SIZE, spared_length: SPARED_LENGTH, cross: CROSS, gaps: Vec::new(), buffers: Default::default() }
    }

    /// Reaches further along a route and crosses more tails, which pays where steps are cheap.
    pub(super) fn bold() -> Self {
        Self { spared_length: BOLD_SPARED_LENGTH, cross: BOLD_CROSS, ..Self::new() }
    }

    /// Sets how many customers it takes out, on average.
    #[must_use]
    pub fn size(self, customers: usize) -> Self {
        Self { size: customers.min(Node::MAX as usize) as f64, ..self }
    }

    /// Returns false if a route now breaks a rule, as can happen where a detour is quicker than the direct leg. The
    /// caller must then undo.
    #[inline(always)]
    pub(crate) fn apply(&mut self, routes: &mut impl Ruinable, seed: Node, rng: &mut Rng) -> bool {
        let longest = if rng.chance(RARE) { LONGEST_RARE } else { LONGEST }.min(routes.mean_route());
        // The longer the strings, the fewer: together they have the wanted size on average.
        let strings = (rng.unit() * (4.0 * self.size / (1.0 + longest) - 1.0)) as usize + 1;
        self.gaps.clear();
        for rank in 0..=routes.near(seed).len() {
            let node = if rank == 0 { seed } else { routes.near(seed)[rank - 1] };
            let Some((route, at, len)) = routes.untouched_stop(node) else { continue };
            let Some(gap) = routes.take(route, string(at, len, longest, self.spared_length, rng)) else { return false };
            self.gaps.push((route, gap));
            if self.gaps.len() == strings {
                break;
            }
        }
        if self.gaps.len() > 1 && rng.chance(self.cross) {
            let other = self.gaps[rng.between(1, self.gaps.len() - 1)];
            return routes.cross_tails([self.gaps[0], other], &mut self.buffers, rng);
        }
        match self.gaps.first().filter(|_| rng.chance(PART)).and_then(|&gap| Some([gap, (routes.spare()?, 1)])) {
            Some(gaps) => routes.cross_tails(gaps, &mut self.buffers, rng),
            None => true,
        }
    }

    /// Those of the last step.
    pub(crate) fn gaps(&self) -> &[Gap] {
        &self.gaps
    }
}

/// A string that holds a stop of a route of some length: its parts before and after any stretch that is spared.
#[inline(always)]
fn string(at: usize, len: usize, longest: f64, spared_length: f64, rng: &mut Rng) -> [Range<usize>; 2] {
    let count = ((rng.unit() * longest.min(len as f64)) as usize + 1).min(len);
    let mut spared = 0;
    if count > 1 && count < len && rng.chance(SPARE) {
        spared = (1 + (rng.exponential() * spared_length) as usize).min(len - count);
    }
    let span = count + spared;
    let first = rng.between((at + 1).saturating_sub(span).max(1), at.min(len + 1 - span));
    let middle = first + if spared > 0 { rng.between(1, count - 1) } else { count };
    [first..middle, middle + spared..first + span]
}

impl Default for Strings {
    fn default() -> Self {
        Self::new()
    }
}
