//! What a check finds.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Display};

use super::{Period, Rank, Weight};

/// One rule, broken at one place. It prints as a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Breach {
    /// The rule's name, such as `most_working_days_in_a_row`.
    pub rule: String,
    /// Whose roster breaks it; `None` for cover.
    pub nurse: Option<usize>,
    /// Whose cover breaks it, if it is about cover.
    pub shift: Option<usize>,
    /// When.
    pub period: Period,
    /// By how many days, shifts, hours or nurses.
    pub units: u32,
    /// The rule's weight.
    pub weight: Weight,
    /// The rule's rank.
    pub rank: Rank,
    pub(crate) text: String,
}

impl Breach {
    fn kind(&self) -> (&str, Option<usize>, bool) {
        (&self.rule, self.nurse, self.is_hard())
    }

    /// Whether it makes the roster invalid.
    pub fn is_hard(&self) -> bool {
        self.weight == Weight::Hard
    }

    /// What it adds to the objective: nothing if it is hard.
    pub fn cost(&self) -> i64 {
        match self.weight {
            Weight::Hard => 0,
            Weight::Soft(weight) => i64::from(weight) * i64::from(self.units),
        }
    }
}

impl Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// Every rule that a roster breaks, but for those with a weight of 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub(crate) breaches: Vec<Breach>,
    pub(crate) rewards: Vec<Breach>,
}

impl Report {
    /// Hard and weighted breaches alike.
    pub fn breaches(&self) -> &[Breach] {
        &self.breaches
    }

    /// The occurrences of wanted patterns. What each would cost as a breach is taken off the objective.
    pub fn rewards(&self) -> &[Breach] {
        &self.rewards
    }

    /// Each weighted breach and each reward, with what it adds to the objective.
    fn terms(&self) -> impl Iterator<Item = (&Breach, i64)> {
        let costs = self.breaches.iter().filter(|breach| !breach.is_hard()).map(|breach| (breach, breach.cost()));
        costs.chain(self.rewards.iter().map(|reward| (reward, -reward.cost())))
    }

    /// The breaches of hard rules.
    pub fn violations(&self) -> impl Iterator<Item = &Breach> {
        self.breaches.iter().filter(|breach| breach.is_hard())
    }

    /// Whether no hard rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations().next().is_none()
    }

    /// The units by which hard rules are broken, all told.
    pub fn hard_units(&self) -> i64 {
        self.violations().map(|breach| i64::from(breach.units)).sum()
    }

    /// The cost of all weighted rules, less the rewards.
    pub fn objective(&self) -> i64 {
        self.terms().map(|(_, cost)| cost).sum()
    }

    /// The cost of the rules of one rank.
    pub fn cost_of_rank(&self, rank: Rank) -> i64 {
        self.terms().filter(|(breach, _)| breach.rank == rank).map(|(_, cost)| cost).sum()
    }

    /// The cost of each weighted rule that is broken.
    pub fn by_rule(&self) -> BTreeMap<&str, i64> {
        self.sums(|breach| Some(&*breach.rule))
    }

    /// The cost of each nurse who has one. Cover belongs to no nurse.
    pub fn by_nurse(&self) -> BTreeMap<usize, i64> {
        self.sums(|breach| breach.nurse)
    }

    /// The new breaches of each rule that a nurse, or the cover, now breaks by more.
    pub(crate) fn worse_than(&self, before: &Self) -> Vec<Breach> {
        let mut rises = BTreeMap::<_, i64>::new();
        for (report, sign) in [(self, 1), (before, -1)] {
            for breach in &report.breaches {
                *rises.entry(breach.kind()).or_default() += sign * breach.cost().max(breach.units.into());
            }
        }
        let old: HashSet<_> = before.breaches.iter().collect();
        self.breaches.iter().filter(|breach| rises[&breach.kind()] > 0 && !old.contains(breach)).cloned().collect()
    }

    fn sums<'a, K: Ord>(&'a self, key: impl Fn(&'a Breach) -> Option<K>) -> BTreeMap<K, i64> {
        let mut sums = BTreeMap::new();
        for (key, cost) in self.terms().filter_map(|(breach, cost)| Some((key(breach)?, cost))) {
            *sums.entry(key).or_default() += cost;
        }
        sums
    }
}
