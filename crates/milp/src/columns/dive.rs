//! The search for solutions: fix what the relaxation favours, solve again, and back up a little on failure.

use metaheur::Rng;

use super::point::{Point, WHOLE, forbid, require};
use super::{Node, is_cut};

/// The nodes that may be cut in one dive, and the ways back that it remembers.
const FAILURES: u32 = 12;
const DEPTH: usize = 64;
/// The chance, at each node, that a whole option is held. That speeds up pricing, and takes freedom.
const HOLD: f64 = 0.3;

#[derive(Debug)]
pub(super) struct Dive {
    stack: Vec<Node>,
    failures: u32,
    /// By how much of itself a share may be underrated.
    noise: f64,
    pub(super) steps: u32,
}

impl Dive {
    pub(super) fn new(start: Node, noise: f64) -> Self {
        Self { stack: vec![start], failures: 0, noise, steps: 0 }
    }

    pub(super) fn next(&mut self, cutoff: i64) -> Option<Node> {
        std::iter::from_fn(|| self.stack.pop()).find(|node| !is_cut(node.bound, cutoff)).filter(|_| !self.gave_up())
    }

    pub(super) fn fail(&mut self) {
        self.failures += 1;
    }

    pub(super) fn gave_up(&self) -> bool {
        self.failures >= FAILURES
    }

    /// Requires some options that are whole, and the nearest to whole of the others until a whole one's worth is rounded
    /// up. The way back forbids the last of those instead.
    pub(super) fn expand(&mut self, point: &Point, rng: &mut Rng) {
        let (whole, mixed): (Vec<_>, Vec<_>) =
            point.leaders().filter(|it| point.is_open(it.0)).partition(|it| it.2 >= WHOLE);
        let mut mixed: Vec<_> = mixed.into_iter().map(|it| (it.2 * (1.0 - self.noise * rng.unit()), it)).collect();
        mixed.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut room = 1.0;
        let fits = |(_, (.., share)): &&(f64, (usize, u8, f64))| {
            room -= 1.0 - share;
            room > 0.0
        };
        let batch = mixed.iter().take_while(fits).count().max(1);
        let Some(&(_, (cell, option, _))) = mixed.get(batch - 1) else { return self.stack.clear() };
        self.stack.drain(..self.stack.len().saturating_sub(DEPTH));
        self.stack.push(point.node.child([forbid(cell, option)]));
        let whole = whole.into_iter().filter(|_| rng.chance(HOLD)).collect::<Vec<_>>();
        let fixed = mixed[..batch].iter().map(|it| it.1).chain(whole);
        self.stack.push(point.node.child(fixed.map(|(cell, option, _)| require(cell, option))));
    }
}
