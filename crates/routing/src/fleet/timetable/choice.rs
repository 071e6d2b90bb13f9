//! The departure and the legs of the breaks that make a route's day shortest.

use super::{Halt, Rest};
use crate::floats::TOLERANCE;

pub(super) struct Choice {
    pub(super) departure: f64,
    /// For each halt, the breaks that are over when the vehicle gets there.
    pub(super) rests: Vec<usize>,
}

/// One way through the halts so far. With a departure `t` up to `latest`, it is through at `t + busy`, or at `soonest` if
/// that is later.
#[derive(Clone, Copy)]
struct Way {
    busy: f64,
    soonest: f64,
    latest: f64,
    rests: usize,
    /// Its position among the ways of the halt before.
    parent: usize,
}

impl Way {
    /// On through work that starts within a window.
    fn through(self, [opens, closes]: [f64; 2], work: f64) -> Option<Self> {
        (self.soonest <= closes + TOLERANCE).then(|| Self {
            busy: self.busy + work,
            soonest: self.soonest.max(opens) + work,
            latest: self.latest.min(closes - self.busy),
            ..self
        })
    }

    /// On along a leg, with the breaks up to one that is given. They can be taken anywhere on it.
    fn along(self, drive: f64, rests: &[Rest]) -> Option<Self> {
        let rested = rests[self.rests..].iter().try_fold(self, |way, rest| way.through(rest.window, rest.duration))?;
        let unhindered = self.soonest + (rested.busy - self.busy) + drive;
        Some(Self { busy: rested.busy + drive, soonest: rested.soonest.max(unhindered), rests: rests.len(), ..rested })
    }

    fn duration(self) -> f64 {
        self.busy.max(self.soonest - self.latest)
    }

    fn beats(self, other: Self) -> bool {
        let is_no_worse = self.busy <= other.busy + 1e-9 && self.soonest <= other.soonest + 1e-9;
        self.rests == other.rests && is_no_worse && self.latest >= other.latest - 1e-9
    }
}

pub(super) fn best_choice(halts: &[Halt], rests: &[Rest]) -> Option<Choice> {
    let mut stages = vec![departures(&halts[0], rests)];
    for halt in &halts[1..] {
        stages.push(arrivals(&stages[stages.len() - 1], halt, rests));
    }
    // A break that is left is taken after the return.
    let finish =
        |way: &Way| rests[way.rests..].iter().try_fold(*way, |way, rest| way.through([0.0, rest.window[1]], 0.0));
    let key = |way: &Way| [way.duration(), way.soonest].map(|it| (it * 1e7).round());
    let ends = stages.pop()?.iter().filter_map(finish).collect::<Vec<_>>();
    let mut way = ends.into_iter().reduce(|best, way| if key(&way) < key(&best) { way } else { best })?;

    let departure = way.soonest - way.duration();
    let mut taken = vec![way.rests];
    for stage in stages.iter().rev() {
        way = stage[way.parent];
        taken.push(way.rests);
    }
    taken.reverse();
    Some(Choice { departure: departure.max(way.soonest), rests: taken })
}

/// One for each number of breaks that are over before the vehicle leaves.
fn departures(start: &Halt, rests: &[Rest]) -> Vec<Way> {
    let way = |count: usize| {
        let soonest = rests[..count].iter().map(|rest| rest.window[0] + rest.duration).fold(start.release, f64::max);
        Way { busy: 0.0, soonest, latest: f64::INFINITY, rests: count, parent: 0 }.through(start.windows[0], 0.0)
    };
    (0..=rests.len()).filter_map(way).collect()
}

fn arrivals(before: &[Way], halt: &Halt, rests: &[Rest]) -> Vec<Way> {
    let mut ways: Vec<Way> = Vec::new();
    for (parent, way) in before.iter().enumerate() {
        for there in (way.rests..=rests.len()).map_while(|count| way.along(halt.drive, &rests[..count])) {
            for done in halt.windows.iter().filter_map(|&window| there.through(window, halt.work)) {
                let new = Way { soonest: done.soonest.max(halt.release), parent, ..done };
                if !ways.iter().any(|old| old.beats(new)) {
                    ways.retain(|old| !new.beats(*old));
                    ways.push(new);
                }
            }
        }
    }
    ways
}
