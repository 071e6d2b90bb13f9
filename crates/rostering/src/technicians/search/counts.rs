//! Sets of requirements, and a count for each, packed so that one operation works on all.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// The binary digits of a count.
const DIGITS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mask<const W: usize>([u64; W]);

impl<const W: usize> Mask<W> {
    pub(crate) const NONE: Self = Self([0; W]);

    pub(crate) fn with(mut self, bit: usize) -> Self {
        self.0[bit / 64] |= 1 << (bit % 64);
        self
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.0.into_iter().fold(0, BitOr::bitor) == 0
    }

    #[inline]
    pub(crate) fn len(self) -> i32 {
        self.0.into_iter().map(u64::count_ones).sum::<u32>() as i32
    }
}

macro_rules! wordwise {
    ($($name:ident $method:ident),+) => {$(
        impl<const W: usize> $name for Mask<W> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|word| self.0[word].$method(other.0[word])))
            }
        }
    )+};
}

wordwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const W: usize> Not for Mask<W> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(Not::not))
    }
}

/// A mask for each binary digit, the lowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts<const W: usize>([Mask<W>; DIGITS]);

impl<const W: usize> Counts<W> {
    pub(crate) const ZERO: Self = Self([Mask::NONE; DIGITS]);

    pub(crate) fn single(bit: usize, count: u32) -> Self {
        Self(from_fn(|digit| if count >> digit & 1 == 1 { Mask::NONE.with(bit) } else { Mask::NONE }))
    }

    #[inline]
    pub(crate) fn add(&mut self, mut carry: Mask<W>) {
        self.0.iter_mut().for_each(|digit| (*digit, carry) = (*digit ^ carry, *digit & carry));
    }

    #[inline]
    pub(crate) fn remove(&mut self, mut borrow: Mask<W>) {
        self.0.iter_mut().for_each(|digit| (*digit, borrow) = (*digit ^ borrow, !*digit & borrow));
    }

    /// Where it is less than the other, and where it is no more.
    #[inline]
    pub(crate) fn below(&self, other: &Self) -> [Mask<W>; 2] {
        let step = |[less, same]: [Mask<W>; 2], (&a, &b): (&Mask<W>, &Mask<W>)| [less | same & !a & b, same & !(a ^ b)];
        let [less, same] = self.0.iter().zip(&other.0).rev().fold([Mask::NONE, !Mask::NONE], step);
        [less, less | same]
    }

    #[inline]
    pub(crate) fn max(&self, other: &Self) -> Self {
        let [less, _] = self.below(other);
        Self(from_fn(|digit| self.0[digit] & !less | other.0[digit] & less))
    }

    /// The most by which it falls short of the other anywhere.
    #[inline]
    pub(crate) fn deficit(&self, other: &Self) -> i32 {
        let mut borrow = Mask::NONE;
        let difference: [_; DIGITS] = from_fn(|digit| {
            let a = other.0[digit];
            let b = self.0[digit];
            let before = borrow;
            borrow = !a & b | !(a ^ b) & before;
            a ^ b ^ before
        });
        let narrow = |(most, among): (i32, Mask<W>), &digit: &Mask<W>| match among & digit {
            high if high.is_empty() => (2 * most, among),
            high => (2 * most + 1, high),
        };
        difference.iter().rev().fold((0, !borrow), narrow).0
    }
}

#[cfg(test)]
mod tests {
    use metaheur::Rng;

    use super::*;

    #[test]
    fn packed_counts_agree_with_plain_ones() {
        let rng = &mut Rng::new(1);
        let pack = |counts: [usize; 4]| {
            (0..4).fold(Counts::<2>::ZERO, |all, at| all.max(&Counts::single(40 * at, counts[at] as u32)))
        };
        for _ in 0..2000 {
            let (a, b) = (rng.below_each([63; 4]), rng.below_each([64; 4]));
            assert_eq!(pack(a).deficit(&pack(b)) as usize, (0..4).map(|at| b[at].saturating_sub(a[at])).max().unwrap());
            assert_eq!(pack(a).below(&pack(b))[0].len() as usize, (0..4).filter(|&at| a[at] < b[at]).count());
            let mut more = pack(a);
            let mask = Mask::NONE.with(0).with(80);
            more.add(mask);
            assert_eq!(more, pack([a[0] + 1, a[1], a[2] + 1, a[3]]));
            more.remove(mask);
            assert_eq!(more, pack(a));
        }
    }
}
