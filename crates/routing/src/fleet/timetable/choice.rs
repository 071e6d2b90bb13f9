//! The departure and the legs of the breaks that make a route's day shortest.

use metaheur_files::Decimal;

use super::{Halt, Rest};
use crate::floats::is_past;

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
        (!is_past(self.soonest, closes)).then(|| Self {
            busy: self.busy + work,
            soonest: self.soonest.max(opens) + work,
            latest: self.latest.min(closes - self.busy),
            ..self
        })
    }

    /// On to the end of the leg that began as `from`. Its breaks can be taken anywhere on it.
    fn along(self, from: Self, drive: f64) -> Self {
        let unhindered = from.soonest + (self.busy - from.busy) + drive;
        Self { busy: self.busy + drive, soonest: self.soonest.max(unhindered), ..self }
    }

    /// Lists this way, and each that goes on through further breaks while `load` is on board.
    fn rested(self, rests: &[Rest], load: &[Decimal], ways: &mut Vec<Self>) {
        ways.clear();
        ways.push(self);
        for (index, rest) in rests.iter().enumerate().skip(self.rests).take_while(|it| it.1.allows(load)) {
            for at in 0..ways.len() {
                let Some(way) = ways.get(at).copied().filter(|way| way.rests == index) else { continue };
                let more = rest.windows.iter().filter_map(|&window| way.through(window, rest.duration));
                more.for_each(|way| keep(ways, Self { rests: index + 1, ..way }));
            }
        }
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
    for leg in halts.windows(2) {
        stages.push(arrivals(&stages[stages.len() - 1], &leg[0].load, &leg[1], rests));
    }
    // A break that is left is taken after the return.
    let afterwards = |way: Way, rest: &Rest| {
        let closes = rest.windows.iter().map(|window| window[1]).fold(0.0, f64::max);
        way.through([0.0, closes], 0.0).filter(|_| !rest.on_route)
    };
    let finish = |way: &Way| rests[way.rests..].iter().try_fold(*way, afterwards);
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
        let soonest =
            rests[..count].iter().map(|rest| rest.windows[0][0] + rest.duration).fold(start.release, f64::max);
        Way { busy: 0.0, soonest, latest: f64::INFINITY, rests: count, parent: 0 }.through(start.windows[0], 0.0)
    };
    (0..=rests.iter().take_while(|rest| !rest.on_route).count()).filter_map(way).collect()
}

fn arrivals(before: &[Way], load: &[Decimal], halt: &Halt, rests: &[Rest]) -> Vec<Way> {
    let mut ways = Vec::new();
    let mut rested = Vec::new();
    for (parent, &way) in before.iter().enumerate() {
        way.rested(rests, load, &mut rested);
        for there in rested.iter().map(|rested| rested.along(way, halt.drive)) {
            for done in halt.windows.iter().filter_map(|&window| there.through(window, halt.work)) {
                keep(&mut ways, Way { soonest: done.soonest.max(halt.release), parent, ..done });
            }
        }
    }
    ways
}

/// Adds a way that no other beats.
fn keep(ways: &mut Vec<Way>, new: Way) {
    if !ways.iter().any(|old| old.beats(new)) {
        ways.retain(|old| !new.beats(*old));
        ways.push(new);
    }
}
