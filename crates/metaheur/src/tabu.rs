//! Short-term memory.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

/// Remembers the last few moves or attributes, so that a search does not undo them at once.
///
/// ```
/// let mut tabu = metaheur::TabuList::new(2);
/// for city in [4, 7, 9] {
///     tabu.push(city);
/// }
/// assert!(!tabu.contains(&4) && tabu.contains(&7) && tabu.contains(&9));
/// ```
#[derive(Clone, Debug)]
pub struct TabuList<K> {
    tenure: usize,
    order: VecDeque<K>,
    counts: HashMap<K, usize>,
}

impl<K: Clone + Eq + Hash> TabuList<K> {
    /// A list that holds the last `tenure` keys.
    pub fn new(tenure: usize) -> Self {
        Self { tenure, order: VecDeque::new(), counts: HashMap::new() }
    }

    /// Forbids a key, and frees the oldest if the list is full.
    pub fn push(&mut self, key: K) {
        *self.counts.entry(key.clone()).or_default() += 1;
        self.order.push_back(key);
        if self.order.len() > self.tenure
            && let Some(oldest) = self.order.pop_front()
            && let Some(count) = self.counts.get_mut(&oldest)
        {
            *count -= 1;
            if *count == 0 {
                self.counts.remove(&oldest);
            }
        }
    }

    /// Whether the key is forbidden.
    pub fn contains(&self, key: &K) -> bool {
        self.counts.contains_key(key)
    }

    /// Frees every key.
    pub fn clear(&mut self) {
        self.order.clear();
        self.counts.clear();
    }
}
