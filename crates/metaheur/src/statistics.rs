//! Counts of moves and operators.

use crate::perturb::Verdict;

/// How often one kind of move was tried and made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MoveCount {
    /// The neighbourhood's [name](crate::Neighborhood::name).
    pub kind: &'static str,
    /// Moves that were priced.
    pub tried: u64,
    /// Moves that were made.
    pub applied: u64,
}

/// What became of the steps in which one operator of an [`Lns`](crate::Lns) took part. Each count includes the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorCount {
    /// The operator's name.
    pub name: &'static str,
    /// All its steps.
    pub tried: u64,
    /// Those that were kept.
    pub accepted: u64,
    /// Those that lowered the current price.
    pub better: u64,
    /// Those that went below the price of the best solution.
    pub best: u64,
}

impl OperatorCount {
    /// With no step yet.
    pub fn new(name: &'static str) -> Self {
        Self { name, tried: 0, accepted: 0, better: 0, best: 0 }
    }

    /// Counts one step.
    #[inline]
    pub fn note(&mut self, verdict: Verdict) {
        self.tried += 1;
        self.accepted += u64::from(verdict != Verdict::Rejected);
        self.better += u64::from(matches!(verdict, Verdict::Better | Verdict::Best));
        self.best += u64::from(verdict == Verdict::Best);
    }
}

/// Counts for each kind of move, and for each operator.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    kinds: Vec<MoveCount>,
    operators: Vec<OperatorCount>,
}

impl Statistics {
    /// Each kind, in the order of first use. The steps of an [`Lns`](crate::Lns) are one kind.
    pub fn kinds(&self) -> &[MoveCount] {
        &self.kinds
    }

    /// Each destroy and repair operator. A step counts for one of each.
    pub fn operators(&self) -> &[OperatorCount] {
        &self.operators
    }

    /// The moves of all kinds that were priced.
    pub fn tried(&self) -> u64 {
        self.kinds.iter().map(|count| count.tried).sum()
    }

    pub(crate) fn add(&mut self, kind: &'static str, tried: u64, applied: u64) {
        match self.kinds.iter_mut().find(|count| count.kind == kind) {
            Some(count) => {
                count.tried += tried;
                count.applied += applied;
            }
            None => self.kinds.push(MoveCount { kind, tried, applied }),
        }
    }

    pub(crate) fn add_operator(&mut self, more: OperatorCount) {
        match self.operators.iter_mut().find(|count| count.name == more.name) {
            Some(count) => {
                count.tried += more.tried;
                count.accepted += more.accepted;
                count.better += more.better;
                count.best += more.best;
            }
            None => self.operators.push(more),
        }
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        other.kinds.iter().for_each(|count| self.add(count.kind, count.tried, count.applied));
        other.operators.iter().for_each(|&count| self.add_operator(count));
    }
}
