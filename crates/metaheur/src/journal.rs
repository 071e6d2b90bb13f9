//! Changes that can be taken back.

use std::ops::Deref;

use crate::Stamps;

/// The parts of a solution, such as its routes. It remembers what the edited ones were, so that a refused step costs no
/// more than the parts that it touched, and a copy no more than those that differ.
///
/// Parts are copied by [`Clone::clone_from`], which should reuse their buffers.
///
/// ```
/// let mut routes = metaheur::Journal::new(vec![vec![1, 2], vec![3]]);
/// routes.edit(1).push(4);
/// routes.commit();
/// routes.edit(0).clear();
/// assert_eq!(routes.touched(), [0]);
/// routes.rollback();
/// assert_eq!(*routes, [vec![1, 2], vec![3, 4]]);
/// ```
#[derive(Clone, Debug)]
pub struct Journal<T> {
    parts: Vec<T>,
    stamps: Stamps,
    touched: Vec<usize>,
    is_touched: Vec<bool>,
    /// The touched parts as they were. Those beyond are spare buffers.
    saved: Vec<T>,
}

impl<T: Clone> Journal<T> {
    /// The parts, with nothing to take back.
    pub fn new(parts: Vec<T>) -> Self {
        let stamps = Stamps::new(parts.len());
        let is_touched = vec![false; parts.len()];
        Self { parts, stamps, touched: Vec::new(), is_touched, saved: Vec::new() }
    }

    /// A part to change.
    ///
    /// # Panics
    /// If there is no such part.
    #[inline]
    pub fn edit(&mut self, index: usize) -> &mut T {
        if !std::mem::replace(&mut self.is_touched[index], true) {
            match self.saved.get_mut(self.touched.len()) {
                Some(buffer) => buffer.clone_from(&self.parts[index]),
                None => self.saved.push(self.parts[index].clone()),
            }
            self.touched.push(index);
        }
        &mut self.parts[index]
    }

    /// The parts with changes that are not yet committed.
    #[inline]
    pub fn touched(&self) -> &[usize] {
        &self.touched
    }

    /// Whether a part is one of those.
    #[inline]
    pub fn is_touched(&self, index: usize) -> bool {
        self.is_touched.get(index) == Some(&true)
    }

    /// Each of those parts: its index, what it was, and what it is.
    pub fn changes(&self) -> impl Iterator<Item = (usize, &T, &T)> + Clone {
        self.touched.iter().zip(&self.saved).map(|(&index, was)| (index, was, &self.parts[index]))
    }

    /// Makes the changes final.
    pub fn commit(&mut self) {
        for index in self.touched.drain(..) {
            self.is_touched[index] = false;
            self.stamps.touch(index);
        }
    }

    /// Goes back to what was last committed.
    pub fn rollback(&mut self) {
        for (index, saved) in self.touched.drain(..).zip(&mut self.saved) {
            self.is_touched[index] = false;
            std::mem::swap(&mut self.parts[index], saved);
        }
    }

    /// The earlier name of [`commit`](Self::commit).
    #[deprecated(note = "use `commit`, the name that `Reversible` has")]
    pub fn keep(&mut self) {
        self.commit();
    }

    /// The earlier name of [`rollback`](Self::rollback).
    #[deprecated(note = "use `rollback`, the name that `Reversible` has")]
    pub fn undo(&mut self) {
        self.rollback();
    }

    /// Makes the parts equal to those of `source`, with nothing to take back. Before that, `watch` sees those that
    /// differ as [`changes`](Self::changes), and can bring other data up to date.
    ///
    /// # Panics
    /// If the two have different numbers of parts.
    pub fn copy_from(&mut self, source: &Self, watch: impl FnOnce(&Self)) {
        self.commit();
        let Self { stamps, touched, .. } = self;
        stamps.catch_up(&source.stamps, |index| touched.push(index));
        for &index in &source.touched {
            stamps.touch(index);
            if !touched.contains(&index) {
                touched.push(index);
            }
        }
        for (at, &index) in self.touched.iter().enumerate() {
            if at == self.saved.len() {
                self.saved.push(source[index].clone());
            }
            self.saved[at].clone_from(&source[index]);
            std::mem::swap(&mut self.saved[at], &mut self.parts[index]);
        }
        watch(self);
        self.touched.clear();
    }
}

impl<T> Deref for Journal<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.parts
    }
}
