//! The solution trait, and cheap copies of large solutions.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::Cost;

/// One point of the search space. It usually borrows its instance, and holds the caches that make deltas fast.
pub trait Solution: Clone {
    /// What is minimised.
    type Cost: Cost;

    /// The cost from scratch, trusting no cache. Every delta is tested against this.
    fn evaluate(&self) -> Self::Cost;

    /// The cost, asked for about once an iteration. Override it if your moves keep a running total.
    fn cost(&self) -> Self::Cost {
        self.evaluate()
    }

    /// Makes `self` equal to `source`. Searches copy through this alone.
    ///
    /// A derived `Clone` allocates on every copy. Override this to reuse buffers or, with [`Stamps`], to copy only
    /// the parts that differ.
    fn copy_from(&mut self, source: &Self) {
        self.clone_from(source);
    }
}

/// A solution that is changed in place, and can take the changes back. A [`Journal`](crate::Journal) is the usual way.
///
/// A search asks for its [`cost`](Solution::cost) a few times in each step, so keep a running total.
pub trait Reversible: Solution {
    /// Makes the changes final.
    fn commit(&mut self);

    /// Goes back to the last commit.
    fn rollback(&mut self);
}

/// Knows which parts (routes, rows) of two solutions are still the same, so that a copy can skip them.
///
/// Keep one in your solution, [`touch`](Self::touch) each part that you change, and call
/// [`catch_up`](Self::catch_up) from [`Solution::copy_from`].
///
/// ```
/// let mut original = metaheur::Stamps::new(100);
/// let mut copy = original.clone();
/// original.touch(7);
/// let mut copied = Vec::new();
/// copy.catch_up(&original, |part| copied.push(part));
/// assert_eq!(copied, [7]);
/// ```
#[derive(Debug)]
pub struct Stamps {
    /// The author and serial number of each part's last change: no two contents ever share a pair.
    parts: Vec<(u64, u64)>,
    author: u64,
    serial: u64,
}

fn new_author() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Stamps {
    /// Stamps for a new solution, which shares no part with any other.
    pub fn new(parts: usize) -> Self {
        let author = new_author();
        Self { parts: vec![(author, 0); parts], author, serial: 0 }
    }

    /// Notes that a part has changed.
    ///
    /// # Panics
    /// If there is no such part.
    #[inline]
    pub fn touch(&mut self, part: usize) {
        self.serial += 1;
        self.parts[part] = (self.author, self.serial);
    }

    /// Calls `copy` for each part that may differ from `source`'s, and counts it as equal from then on.
    ///
    /// # Panics
    /// If the two have different numbers of parts.
    pub fn catch_up(&mut self, source: &Self, mut copy: impl FnMut(usize)) {
        assert_eq!(self.parts.len(), source.parts.len(), "the solutions have different numbers of parts");
        for (part, (mine, theirs)) in self.parts.iter_mut().zip(&source.parts).enumerate() {
            if mine != theirs {
                *mine = *theirs;
                copy(part);
            }
        }
    }
}

impl Clone for Stamps {
    fn clone(&self) -> Self {
        Self { parts: self.parts.clone(), author: new_author(), serial: 0 }
    }
}

/// Implements `Clone` for a struct, with a `clone_from` that reuses the buffers of its fields. List them all.
///
/// ```
/// struct Route { stops: Vec<u32>, length: i64 }
/// metaheur::clone_reusing!(Route { stops, length });
///
/// let mut copy = Route { stops: Vec::with_capacity(100), length: 0 };
/// copy.clone_from(&Route { stops: vec![4, 2], length: 7 });
/// assert!(copy.length == 7 && copy.stops.capacity() >= 100);
/// ```
#[macro_export]
macro_rules! clone_reusing {
    ($name:ident $(<const $size:ident>)? { $($field:ident),+ $(,)? }) => {
        impl$(<const $size: usize>)? Clone for $name$(<$size>)? {
            fn clone(&self) -> Self {
                Self { $($field: Clone::clone(&self.$field)),+ }
            }

            #[inline]
            fn clone_from(&mut self, source: &Self) {
                $(Clone::clone_from(&mut self.$field, &source.$field);)+
            }
        }
    };
}
