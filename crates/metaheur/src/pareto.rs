//! The trade-off between goals.

/// An archive of the items that no other beats. One beats another if none of its `N` costs is higher.
///
/// ```
/// let mut front = metaheur::Pareto::new();
/// for (costs, name) in [([3, 3], "fair"), ([1, 5], "cheap"), ([4, 3], "worse"), ([2, 3], "better")] {
///     front.offer(costs, || name);
/// }
/// assert_eq!(front.entries(), [([1, 5], "cheap"), ([2, 3], "better")]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pareto<T, const N: usize> {
    entries: Vec<([i64; N], T)>,
}

fn beats<const N: usize>(one: &[i64; N], other: &[i64; N]) -> bool {
    one.iter().zip(other).all(|(one, other)| one <= other)
}

impl<T, const N: usize> Pareto<T, N> {
    /// An empty archive.
    pub fn new() -> Self {
        Self { entries: Vec::new() }
    }

    /// Whether an item of these costs would be kept.
    pub fn admits(&self, costs: [i64; N]) -> bool {
        // Only an earlier entry can beat it, and the nearest is the likeliest to.
        let earlier = &self.entries[..self.entries.partition_point(|entry| entry.0 <= costs)];
        !earlier.iter().rev().any(|entry| beats(&entry.0, &costs))
    }

    /// Keeps an item unless it is beaten, drops those that it beats, and returns whether it was kept. `item` is called
    /// only then, so a search can offer every solution that it passes.
    pub fn offer(&mut self, costs: [i64; N], item: impl FnOnce() -> T) -> bool {
        let admitted = self.admits(costs);
        if admitted {
            self.entries.retain(|entry| !beats(&costs, &entry.0));
            self.entries.insert(self.entries.partition_point(|entry| entry.0 < costs), (costs, item()));
        }
        admitted
    }

    /// The costs and items, in rising order of the first cost.
    pub fn entries(&self) -> &[([i64; N], T)] {
        &self.entries
    }
}

impl<T, const N: usize> Default for Pareto<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// Offers each item.
impl<T, const N: usize> FromIterator<([i64; N], T)> for Pareto<T, N> {
    fn from_iter<I: IntoIterator<Item = ([i64; N], T)>>(entries: I) -> Self {
        let mut archive = Self::new();
        for (costs, item) in entries {
            archive.offer(costs, || item);
        }
        archive
    }
}

impl<T, const N: usize> IntoIterator for Pareto<T, N> {
    type Item = ([i64; N], T);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}
