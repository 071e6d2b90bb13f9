//! The random source.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A seeded ChaCha8 generator. A seed gives the same numbers on every platform.
#[derive(Clone, Debug)]
pub struct Rng(ChaCha8Rng);

impl Rng {
    /// The first stream of a seed.
    pub fn new(seed: u64) -> Self {
        Self::with_stream(seed, 0)
    }

    /// One of a seed's independent streams.
    pub fn with_stream(seed: u64, stream: u64) -> Self {
        let mut source = ChaCha8Rng::seed_from_u64(seed);
        source.set_stream(stream);
        Self(source)
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `0..bound`, or 0 if `bound` is 0. Each one's chance is right to within 2⁻⁶⁴.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let [number] = self.below_each([bound]);
        number
    }

    /// A number below each bound, all from a single draw: the fast way to choose a move.
    ///
    /// Each combination's chance is right to within 2⁻⁶⁴, so keep the product of the bounds well below 2⁶⁴.
    #[inline]
    pub fn below_each<const N: usize>(&mut self, bounds: [usize; N]) -> [usize; N] {
        let mut fraction = self.bits();
        std::array::from_fn(|i| {
            let scaled = u128::from(fraction) * bounds[i] as u128;
            fraction = scaled as u64;
            (scaled >> 64) as usize
        })
    }

    /// A number from `least` to `most`, both included; `least` if `most` is smaller.
    #[inline]
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most.saturating_sub(least).saturating_add(1))
    }

    /// A number that is at least 0 and less than 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    /// True with the given probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// An exponential variate with mean 1, right to within 0.01 and below 23.
    ///
    /// A rise of at most `temperature * exponential()` is the Metropolis rule, known before the move is priced.
    #[inline]
    pub fn exponential(&mut self) -> f64 {
        // A float's exponent is the whole part of its logarithm, and a parabola gives the rest.
        let bits = (f64::from(self.0.next_u32()) + 0.5).to_bits();
        let whole = (bits >> 52) as i32 - 1023 - 32;
        let rest = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52) - 1.0;
        -std::f64::consts::LN_2 * (f64::from(whole) + rest * (1.3431 - 0.3431 * rest))
    }

    /// One of the items, or `None` if there are none.
    #[inline]
    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len()))
    }

    /// The position of one of the weights, with a chance in proportion to it. `None` if none is above 0.
    #[inline]
    pub fn weighted(&mut self, weights: impl Iterator<Item = f64> + Clone) -> Option<usize> {
        let mut left = self.unit() * weights.clone().filter(|&weight| weight > 0.0).sum::<f64>();
        let mut chosen = None;
        for (position, weight) in weights.enumerate().filter(|it| it.1 > 0.0) {
            chosen = Some(position);
            left -= weight;
            if left < 0.0 {
                break;
            }
        }
        chosen
    }

    /// Puts the items in random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
