//! Taking visits out of a night, reordering it, and choosing the jobs to try in it.

use std::ops::Range;

use metaheur::{Context, Destroy, Rng};

use super::night::Night;
use super::{Draft, Model};

/// The chances that the seed is on the route, and that a string is from anywhere.
const SEED_ON_ROUTE: f64 = 0.7;
const ANYWHERE: f64 = 0.7;
/// The most strings, their usual limit, and the chance of long ones.
const STRINGS: usize = 3;
const LONGEST: usize = 6;
const LONG: f64 = 0.05;
const LONGEST_RARE: usize = 40;
/// The mean rank of an invited job among the neighbours, and the chance that it is from anywhere.
const RANK: f64 = 4.0;
const FAR: f64 = 0.2;
/// Marks a visit of the order that is taken out.
const GONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Kind {
    #[default]
    Strings,
    Reorder,
    Tail,
}

/// What becomes of two stretches that follow one another: 2-opt, and the three moves of 3-opt that swap them.
#[derive(Clone, Copy, PartialEq)]
enum Reordering {
    Reverse,
    Swap,
    SwapReversingFirst,
    SwapReversingSecond,
}

impl Reordering {
    const ALL: [Self; 4] = [Self::Reverse, Self::Swap, Self::SwapReversingFirst, Self::SwapReversingSecond];
}

/// Each kind, with its name and its share of the steps. Where time is free, a route's end costs nothing.
pub(super) fn kinds(model: &Model) -> [(Kind, &'static str, f64); 3] {
    let [reorder, tail] = if model.rate == 0 { [0.25, 0.0] } else { [0.1, 0.009] };
    [(Kind::Strings, "Strings", 1.0 - reorder - tail), (Kind::Reorder, "Reorder", reorder), (Kind::Tail, "Tail", tail)]
}

/// Takes visits out of a route in one of three ways, and invites some requests nearby that have visits left. The default
/// is strings.
#[derive(Clone, Debug, Default)]
pub struct Ruin {
    pub(super) kind: Kind,
    order: Vec<u32>,
    /// The jobs that have lost visits.
    taken: Vec<u32>,
    cuts: Vec<Range<usize>>,
}

impl Destroy<Draft<'_>> for Ruin {
    fn destroy(&mut self, draft: &mut Draft, cx: &mut Context) {
        let rng = cx.rng();
        let night = &draft.night;
        self.order.clear();
        self.order.extend(night.visits().iter().map(|stop| stop.job));
        let seed = match rng.choose(&self.order).filter(|_| rng.chance(SEED_ON_ROUTE)) {
            Some(&job) => job,
            None => rng.below(night.shift.jobs.len()) as u32,
        };
        draft.lead = Some(seed).filter(|&job| night.made.get(job as usize) == Some(&0));
        let seed = night.shift.jobs.get(seed as usize).map_or(0, |job| job.node);
        match self.kind {
            Kind::Reorder if self.order.len() > 2 => self.rearrange(night, rng),
            Kind::Tail => self.cut(self.order.len() - rng.below(self.order.len() / 2 + 1)..self.order.len()),
            Kind::Strings | Kind::Reorder => self.cut_strings(night, seed, rng),
        }
        self.order.retain(|&job| job != GONE);
        draft.wanted.append(&mut self.taken);
        draft.reload(&self.order);
        invite(&mut draft.wanted, &draft.spare, seed, draft.lead.is_some(), rng);
    }
}

impl Ruin {
    /// Cuts out a few strings of visits.
    pub fn strings() -> Self {
        Self::of(Kind::Strings)
    }

    /// Reverses a stretch of the route or moves it.
    pub fn reorder() -> Self {
        Self::of(Kind::Reorder)
    }

    /// Cuts off the last visits, which may together be worth less than the wait for them.
    pub fn tail() -> Self {
        Self::of(Kind::Tail)
    }

    pub(super) fn of(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    fn cut(&mut self, range: Range<usize>) {
        let jobs = self.order[range].iter_mut().map(|job| std::mem::replace(job, GONE));
        self.taken.extend(jobs.filter(|&job| job != GONE));
    }

    /// Cuts strings that pass near the seed, and at times one anywhere, which frees time for elsewhere.
    fn cut_strings(&mut self, night: &Night, seed: u32, rng: &mut Rng) {
        let len = self.order.len();
        let strings = rng.between(1, STRINGS);
        let longest = if rng.chance(LONG) { LONGEST_RARE } else { LONGEST };
        let anywhere = rng.chance(ANYWHERE).then(|| rng.below(len)).filter(|_| len > 0);
        // Of a job with several visits, any may be the first to go.
        let turn = rng.below(60);
        let nodes = [seed].into_iter().chain(night.model.neighbours[seed as usize].iter().copied());
        let jobs = nodes.flat_map(|node| night.shift.jobs_at(node));
        let near = jobs.flat_map(|job| {
            let made = night.made[job as usize] as usize;
            (0..made).map(move |later| night.position(job, (turn + later) % made) - 1)
        });
        self.cuts.clear();
        for at in anywhere.into_iter().chain(near) {
            if self.cuts.len() == strings {
                break;
            }
            if self.order[at] != GONE {
                let count = rng.between(1, longest.min(len));
                let first = rng.between((at + 1).saturating_sub(count), at.min(len - count));
                self.cut(first..first + count);
                self.cuts.push(first..first + count);
            }
        }
    }

    /// Reverses a stretch or moves it, and cuts a little at the seams. Of several draws, the shortest drive is taken.
    fn rearrange(&mut self, night: &Night, rng: &mut Rng) {
        let stops = &night.stops;
        let legs = &night.model.legs;
        let len = self.order.len();
        let leg = |from: usize, to: usize| legs.get(stops[from].node, stops[to].node);
        let reach = len.min([8, 25, 60, 200][rng.below(4)]);
        let way = Reordering::ALL[rng.below(4)];
        let draw = |_| {
            let first = rng.below(len + 1 - reach);
            let mut seams = rng.below_each([reach + 1; 3]).map(|seam| first + seam);
            seams.sort_unstable();
            let [a, b, c] = seams;
            let added = match way {
                Reordering::Reverse => leg(a, c) + leg(a + 1, c + 1) + stops[b].leg,
                Reordering::Swap => leg(a, b + 1) + leg(c, a + 1) + leg(b, c + 1),
                Reordering::SwapReversingFirst => leg(a, b + 1) + leg(c, b) + leg(a + 1, c + 1),
                Reordering::SwapReversingSecond => leg(a, c) + leg(b + 1, a + 1) + leg(b, c + 1),
            };
            (a < b && b < c).then(|| (added - stops[a].leg - stops[b].leg - stops[c].leg, seams))
        };
        let Some((_, [a, b, c])) = (0..reach).filter_map(draw).min() else {
            return;
        };
        match way {
            Reordering::Reverse => self.order[a..c].reverse(),
            Reordering::Swap => {}
            Reordering::SwapReversingFirst => self.order[a..b].reverse(),
            Reordering::SwapReversingSecond => self.order[b..c].reverse(),
        }
        self.order[a..c].rotate_left(if way == Reordering::Reverse { 0 } else { b - a });
        for seam in [a, a + c - b, c] {
            let [before, after] = rng.below_each([2; 2]);
            self.cut(seam.saturating_sub(before)..(seam + after).min(len));
        }
    }
}

/// Adds jobs that had a visit left before the ruin: near the seed, near those taken out, and anywhere.
fn invite(wanted: &mut Vec<u32>, night: &Night, seed: u32, has_lead: bool, rng: &mut Rng) {
    let jobs = &night.shift.jobs;
    let removed = wanted.len();
    let is_open = |job: &u32| night.next_value(*job).is_some();
    wanted.extend(night.shift.jobs_at(seed).filter(is_open));
    // A few more than were taken out, and now and then many.
    let most = removed + (if rng.chance(0.1) { 30.0 } else { 4.0 } + 0.5 * removed as f64) as usize;
    for _ in 0..3 * most {
        if wanted.len() >= most {
            break;
        }
        let centre = rng
            .choose(&wanted[..removed])
            .filter(|_| !has_lead || rng.chance(0.3))
            .map_or(seed, |&job| jobs[job as usize].node);
        let rank = (rng.exponential() * RANK) as usize;
        match night.model.neighbours[centre as usize].get(rank).filter(|_| !rng.chance(FAR)) {
            Some(&node) => wanted.extend(night.shift.jobs_at(node).filter(is_open)),
            None => wanted.extend(Some(rng.below(jobs.len()) as u32).filter(|_| !jobs.is_empty()).filter(is_open)),
        }
    }
    if night.missing > 0 {
        wanted.extend((0..jobs.len() as u32).filter(|job| jobs[*job as usize].mandatory && is_open(job)).take(100));
    }
}
