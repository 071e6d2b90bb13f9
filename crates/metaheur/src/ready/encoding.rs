//! The three kinds of list.

use std::fmt::Debug;

use crate::Rng;

/// What a [`Listing`](super::Listing) may hold. Only the three kinds of this module are one.
pub trait Encoding: sealed::Rules<Self::Value> + Copy + Send + Sync {
    /// One entry of the list.
    type Value: Copy + Eq + Debug + Into<usize> + Send + Sync;
}

pub(super) mod sealed {
    pub trait Rules<T> {
        /// How many values an entry of a list of this length can have.
        fn width(&self, length: usize) -> usize;

        fn admits(&self, values: &[T]) -> bool;

        fn randomize(&self, values: &mut [T], rng: &mut super::Rng);
    }

    /// A list whose entries do not depend on each other.
    pub trait Free {}
}

/// The kind of a [`Permutation`](super::Permutation).
#[derive(Clone, Copy, Debug)]
pub struct Positions;

/// The kind of an [`Assignment`](super::Assignment).
#[derive(Clone, Copy, Debug)]
pub struct Choices(pub(super) usize);

/// The kind of a [`Subset`](super::Subset).
#[derive(Clone, Copy, Debug)]
pub struct Flags;

impl Encoding for Positions {
    type Value = usize;
}

impl sealed::Rules<usize> for Positions {
    fn width(&self, length: usize) -> usize {
        length
    }

    fn admits(&self, values: &[usize]) -> bool {
        let mut sorted = values.to_vec();
        sorted.sort_unstable();
        sorted.into_iter().eq(0..values.len())
    }

    fn randomize(&self, values: &mut [usize], rng: &mut Rng) {
        rng.shuffle(values);
    }
}

impl Encoding for Choices {
    type Value = usize;
}

impl sealed::Free for Choices {}

impl sealed::Rules<usize> for Choices {
    fn width(&self, _: usize) -> usize {
        self.0
    }

    fn admits(&self, values: &[usize]) -> bool {
        values.iter().all(|&option| option < self.0)
    }

    fn randomize(&self, values: &mut [usize], rng: &mut Rng) {
        values.fill_with(|| rng.below(self.0));
    }
}

impl Encoding for Flags {
    type Value = bool;
}

impl sealed::Free for Flags {}

impl sealed::Rules<bool> for Flags {
    fn width(&self, _: usize) -> usize {
        2
    }

    fn admits(&self, _: &[bool]) -> bool {
        true
    }

    fn randomize(&self, values: &mut [bool], rng: &mut Rng) {
        values.fill_with(|| rng.chance(0.5));
    }
}
