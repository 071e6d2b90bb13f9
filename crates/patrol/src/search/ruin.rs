//! Taking visits out of a night, reordering it, and choosing the jobs to try in it.

use std::ops::Range;

use metaheur::Rng;

use super::night::Night;
use super::prices::jobs_at;

/// The chances that the seed is on the route, that the route's end is cut off, and that a string is from anywhere.
const SEED_ON_ROUTE: f64 = 0.7;
const TAIL: f64 = 0.01;
const ANYWHERE: f64 = 0.7;
/// The most strings, their usual limit, and the chance of long ones.
const STRINGS: usize = 3;
const LONGEST: usize = 6;
const LONG: f64 = 0.05;
/// The mean rank of an invited job among the neighbours, and the chance that it is from anywhere.
const RANK: f64 = 4.0;
const FAR: f64 = 0.2;
/// The chance of a reordering: where time is free, and where it has a weight.
const REORDER: [f64; 2] = [0.25, 0.1];

#[derive(Clone, Debug, Default)]
pub(super) struct Ruin {
    /// The jobs to try, each once.
    pub(super) wanted: Vec<u32>,
    /// A job that is to go in first, whatever it costs, to draw the route its way.
    pub(super) lead: Option<u32>,
    order: Vec<u32>,
    cuts: Vec<Range<usize>>,
}

/// Marks a visit of `order` that is taken out.
const GONE: u32 = u32::MAX;

impl Ruin {
    /// Makes `ruined` from `night`.
    pub(super) fn apply(&mut self, night: &Night, ruined: &mut Night, rng: &mut Rng) {
        self.wanted.clear();
        self.order.clear();
        self.order.extend(night.visits().iter().map(|stop| stop.job));
        let seed = match rng.choose(&self.order).filter(|_| rng.chance(SEED_ON_ROUTE)) {
            Some(&job) => job,
            None => rng.below(night.shift.jobs.len()) as u32,
        };
        let is_new = |&job: &u32| night.made.get(job as usize) == Some(&0);
        self.lead = Some(seed).filter(is_new);
        let seed = night.shift.jobs.get(seed as usize).map_or(0, |job| job.node);
        if self.order.len() > 2 && rng.chance(REORDER[usize::from(night.model.rate > 0)]) {
            self.reorder(night, rng);
        } else if night.model.rate > 0 && rng.chance(TAIL) {
            // The last visits may together be worth less than the wait for them.
            let first = self.order.len() - rng.below(self.order.len() / 2 + 1);
            self.cut(first..self.order.len());
        } else {
            self.strings(night, seed, rng);
        }
        self.order.retain(|&job| job != GONE);
        ruined.load(&self.order, |job| self.wanted.push(job));
        self.invite(night, seed, rng);
        self.wanted.sort_unstable();
        self.wanted.dedup();
    }

    fn cut(&mut self, range: Range<usize>) {
        let jobs = self.order[range].iter_mut().map(|job| std::mem::replace(job, GONE));
        self.wanted.extend(jobs.filter(|&job| job != GONE));
    }

    /// Cuts strings that pass near the seed, and at times one anywhere, which frees time for elsewhere.
    fn strings(&mut self, night: &Night, seed: u32, rng: &mut Rng) {
        let (len, strings) = (self.order.len(), rng.between(1, STRINGS));
        let longest = if rng.chance(LONG) { 40 } else { LONGEST };
        let anywhere = rng.chance(ANYWHERE).then(|| rng.below(len)).filter(|_| len > 0);
        let (turn, nodes) =
            (rng.below(60), [seed].into_iter().chain(night.model.neighbours[seed as usize].iter().copied()));
        let jobs = nodes.flat_map(|node| jobs_at(night, node));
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
    fn reorder(&mut self, night: &Night, rng: &mut Rng) {
        let (stops, legs, len) = (&night.stops, &night.model.legs, self.order.len());
        let leg = |from: usize, to: usize| legs.get(stops[from].node, stops[to].node);
        let (reach, kind) = (len.min([8, 25, 60, 200][rng.below(4)]), rng.below(4));
        let draw = |_| {
            let first = rng.below(len + 1 - reach);
            let mut seams = rng.below_each([reach + 1; 3]).map(|seam| first + seam);
            seams.sort_unstable();
            let [a, b, c] = seams;
            let added = match kind {
                0 => leg(a, c) + leg(a + 1, c + 1) + stops[b].leg,
                1 => leg(a, b + 1) + leg(c, a + 1) + leg(b, c + 1),
                2 => leg(a, b + 1) + leg(c, b) + leg(a + 1, c + 1),
                _ => leg(a, c) + leg(b + 1, a + 1) + leg(b, c + 1),
            };
            (a < b && b < c).then(|| (added - stops[a].leg - stops[b].leg - stops[c].leg, seams))
        };
        let Some((_, [a, b, c])) = (0..reach).filter_map(draw).min() else {
            return;
        };
        match kind {
            0 => self.order[a..c].reverse(),
            2 => self.order[a..b].reverse(),
            3 => self.order[b..c].reverse(),
            _ => {}
        }
        self.order[a..c].rotate_left(if kind == 0 { 0 } else { b - a });
        for seam in [a, a + c - b, c] {
            let [before, after] = rng.below_each([2; 2]);
            self.cut(seam.saturating_sub(before)..(seam + after).min(len));
        }
    }

    /// Adds jobs that have a visit left: near the seed, near those taken out, and anywhere.
    fn invite(&mut self, night: &Night, seed: u32, rng: &mut Rng) {
        let (jobs, removed) = (&night.shift.jobs, self.wanted.len());
        let is_open = |job: &u32| night.next_value(*job).is_some();
        self.wanted.extend(jobs_at(night, seed).filter(is_open));
        let most = removed + (if rng.chance(0.1) { 30.0 } else { 4.0 } + 0.5 * removed as f64) as usize;
        for _ in 0..3 * most {
            if self.wanted.len() >= most {
                break;
            }
            let centre = rng
                .choose(&self.wanted[..removed])
                .filter(|_| self.lead.is_none() || rng.chance(0.3))
                .map_or(seed, |&job| jobs[job as usize].node);
            let rank = (rng.exponential() * RANK) as usize;
            match night.model.neighbours[centre as usize].get(rank).filter(|_| !rng.chance(FAR)) {
                Some(&node) => self.wanted.extend(jobs_at(night, node).filter(is_open)),
                None => {
                    self.wanted.extend(Some(rng.below(jobs.len()) as u32).filter(|_| !jobs.is_empty()).filter(is_open))
                }
            }
        }
        if night.missing > 0 {
            self.wanted
                .extend((0..jobs.len() as u32).filter(|job| jobs[*job as usize].mandatory && is_open(job)).take(100));
        }
    }
}
