//! Stops that can be reached only through each other.
//!
//! Where roads are missing, or a detour is quicker than the direct leg, a stop may fit nowhere alone and yet fit together
//! with others. Putting stops in one by one never finds that.

use metaheur::Rng;

/// The gaps that are tried for one stop.
pub const GAPS: usize = 3;
/// Up to this many nodes, any matrix is searched as if it had detours. That costs time, of which there is plenty.
pub const TINY: usize = 20;
/// The chances that a search overlooks some of the free stops, and that one of them is overlooked then.
const CHOOSY: f64 = 0.5;
const OVERLOOKED: f64 = 0.3;

/// A stretch of route that is being laid into a gap between two stops.
pub trait Gap {
    /// What a vehicle has used up when it leaves a stop. Less is better, and time counts first.
    type State: Copy + Ord;

    /// As it leaves the stop before the gap.
    fn start(&self) -> Self::State;

    /// As it leaves `to`, if it can serve that in time. `from` is `None` for the stop before the gap.
    fn visit(&self, from: Option<u32>, state: Self::State, to: u32) -> Option<Self::State>;

    /// Whether it can go on from here to the stop after the gap.
    fn closes(&self, from: u32, state: Self::State) -> bool;
}

/// A way across the gap that passes `wanted`, and such of the `free` stops as it needs: the quickest to it, and then the
/// quickest on from it.
pub fn chain<G: Gap>(gap: &G, wanted: u32, free: impl IntoIterator<Item = u32>, rng: &mut Rng) -> Option<Vec<u32>> {
    let overlooked = if rng.chance(CHOOSY) { OVERLOOKED } else { 0.0 };
    let mut free: Vec<_> = free.into_iter().filter(|_| !rng.chance(overlooked)).collect();
    rng.shuffle(&mut free);
    free.push(wanted);
    let (mut stops, state) = quickest(gap, None, gap.start(), &mut free, |stop, _| stop == wanted)?;
    if !gap.closes(wanted, state) {
        stops.extend(quickest(gap, Some(wanted), state, &mut free, |stop, state| gap.closes(stop, state))?.0);
    }
    Some(stops)
}

/// Dijkstra's algorithm over the free stops. Those of the way that it finds are free no more.
fn quickest<G: Gap>(
    gap: &G,
    from: Option<u32>,
    state: G::State,
    free: &mut Vec<u32>,
    is_goal: impl Fn(u32, G::State) -> bool,
) -> Option<(Vec<u32>, G::State)> {
    let mut states: Vec<_> = free.iter().map(|&to| gap.visit(from, state, to)).collect();
    let mut before = vec![None; free.len()];
    let mut open: Vec<_> = (0..free.len()).collect();
    let (last, state) = loop {
        let (state, position) =
            open.iter().zip(0..).filter_map(|(&at, position)| Some((states[at]?, position))).min()?;
        let at = open.swap_remove(position);
        if is_goal(free[at], state) {
            break (at, state);
        }
        for &next in &open {
            let offer = gap.visit(Some(free[at]), state, free[next]);
            if offer.is_some_and(|offer| states[next].is_none_or(|known| offer < known)) {
                states[next] = offer;
                before[next] = Some(at);
            }
        }
    };
    let mut way: Vec<_> = std::iter::successors(Some(last), |&at| before[at]).collect();
    let stops = way.iter().rev().map(|&at| free[at]).collect();
    way.sort_unstable();
    way.into_iter().rev().for_each(|at| _ = free.swap_remove(at));
    Some((stops, state))
}
