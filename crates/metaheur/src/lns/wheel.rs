//! Drawing an operator, and learning which ones pay.

use crate::parts::{Handle, Part};
use crate::perturb::Verdict;
use crate::{Context, OperatorCount, Rng};

/// No operator's score falls below this share of the highest, so that it can come back.
const LEAST_SHARE: f64 = 0.01;

/// How a search draws its operators.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Selection {
    reaction: f64,
    segment: u64,
    rewards: [f64; 3],
}

impl Selection {
    /// By their weights.
    pub fn fixed() -> Self {
        Self { reaction: 0.0, ..Self::adaptive() }
    }

    /// By their weights times their scores, which follow what each has lately earned in a step. The clock has no say.
    ///
    /// See Ropke and Pisinger, "An adaptive large neighborhood search heuristic for the pickup and delivery problem with
    /// time windows" (2006). They reward only solutions that are new, and here one counts as new if its price is. Earnings
    /// count as a share of the best operator's.
    pub fn adaptive() -> Self {
        Self { reaction: 0.1, segment: 100, rewards: [33.0, 9.0, 13.0] }
    }

    /// Sets the share of a score that one segment replaces, from 0 to 1. It is 0.1 unless set.
    #[must_use]
    pub fn reaction(self, share: f64) -> Self {
        Self { reaction: share.clamp(0.0, 1.0), ..self }
    }

    /// Sets the steps between two updates of the scores. They are 100 unless set.
    #[must_use]
    pub fn segment(self, steps: u64) -> Self {
        Self { segment: steps, ..self }
    }

    /// Sets what an operator earns for the lowest price so far, for one below the current price, and for a higher one
    /// that is accepted. It is 33, 9 and 13 unless set.
    #[must_use]
    pub fn rewards(self, best: u32, better: u32, accepted: u32) -> Self {
        Self { rewards: [best, better, accepted].map(f64::from), ..self }
    }

    fn reward(&self, verdict: Verdict) -> f64 {
        match verdict {
            Verdict::Best => self.rewards[0],
            Verdict::Better => self.rewards[1],
            Verdict::Accepted => self.rewards[2],
            Verdict::Rejected => 0.0,
        }
    }
}

/// What became of a step.
#[derive(Clone, Copy)]
pub(super) struct Fate {
    pub(super) verdict: Verdict,
    pub(super) has_new_price: bool,
}

struct Slot<T: ?Sized> {
    part: Part<T>,
    score: f64,
    /// In this segment.
    uses: u64,
    earned: f64,
    /// Since the last report.
    count: OperatorCount,
}

impl<T: ?Sized> Slot<T> {
    /// What it has earned in a step of this segment.
    fn rate(&self) -> f64 {
        self.earned / self.uses.max(1) as f64
    }
}

/// The operators of one kind.
pub(super) struct Wheel<T: ?Sized> {
    slots: Vec<Slot<T>>,
    /// The steps of this segment.
    steps: u64,
}

impl<T: ?Sized> Wheel<T> {
    pub(super) fn new() -> Self {
        Self { slots: Vec::new(), steps: 0 }
    }

    pub(super) fn add(&mut self, name: &'static str, operator: Box<T>) {
        self.slots.retain(|slot| slot.part.name != name);
        let part = Part::new(name, operator);
        self.slots.push(Slot { part, score: 1.0, uses: 0, earned: 0.0, count: OperatorCount::new(name) });
    }

    pub(super) fn handles(&mut self) -> impl Iterator<Item = Handle<'_>> {
        self.slots.iter_mut().map(|slot| slot.part.handle())
    }

    pub(super) fn weights(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.slots.iter().map(|slot| (slot.part.name, slot.part.weight))
    }

    /// Whether none is in use.
    pub(super) fn is_empty(&self) -> bool {
        self.slots.iter().all(|slot| slot.part.weight == 0.0)
    }

    /// The position of an operator.
    #[inline]
    pub(super) fn spin(&self, rng: &mut Rng) -> Option<usize> {
        match &self.slots[..] {
            [only] => (only.part.weight > 0.0).then_some(0),
            slots => rng.weighted(slots.iter().map(|slot| slot.part.weight * slot.score)),
        }
    }

    #[inline]
    pub(super) fn operator(&mut self, position: usize) -> &mut T {
        &mut self.slots[position].part.inner
    }

    #[inline]
    pub(super) fn learn(&mut self, position: usize, fate: Fate, selection: &Selection) {
        let slot = &mut self.slots[position];
        slot.count.note(fate.verdict);
        if selection.reaction > 0.0 {
            slot.uses += 1;
            slot.earned += if fate.has_new_price { selection.reward(fate.verdict) } else { 0.0 };
            self.steps += 1;
            if self.steps >= selection.segment {
                self.end_segment(selection.reaction);
            }
        }
    }

    fn end_segment(&mut self, reaction: f64) {
        self.steps = 0;
        let top = self.slots.iter().map(Slot::rate).fold(0.0, f64::max);
        // While none earns, nothing tells them apart, so the segment goes on.
        if top == 0.0 {
            return;
        }
        for slot in self.slots.iter_mut().filter(|slot| slot.uses > 0) {
            // Beside the top rate, so that scores move as fast late in a search, when all earn little.
            slot.score += reaction * (slot.rate() / top - slot.score);
            slot.uses = 0;
            slot.earned = 0.0;
        }
        let in_use = self.slots.iter().filter(|slot| slot.part.weight > 0.0);
        let least = LEAST_SHARE * in_use.map(|slot| slot.score).fold(0.0, f64::max);
        self.slots.iter_mut().for_each(|slot| slot.score = slot.score.max(least));
    }

    /// Hands its counts to the statistics.
    pub(super) fn report(&mut self, cx: &mut Context) {
        for slot in self.slots.iter_mut().filter(|slot| slot.part.weight > 0.0) {
            cx.statistics.add_operator(std::mem::replace(&mut slot.count, OperatorCount::new(slot.part.name)));
        }
    }
}
