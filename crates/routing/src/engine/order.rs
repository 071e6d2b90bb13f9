//! The order in which a repair puts things back.

use metaheur::Rng;

/// What an order can go by.
pub(crate) struct Traits {
    pub(crate) load: i64,
    /// The distance from the depot.
    pub(crate) remoteness: i64,
    pub(crate) window: [i64; 2],
}

/// The buffer of a sort.
#[derive(Clone, Debug, Default)]
pub(crate) struct Order(Vec<(i64, u32)>);

impl Order {
    /// Sorts by one of several rules, chosen at random.
    #[inline]
    pub(crate) fn sort(&mut self, items: &mut [u32], rng: &mut Rng, traits: impl Fn(u32) -> Traits) {
        let rule = rng.below(14);
        rng.shuffle(items);
        let key = |item: u32| match rule {
            // As shuffled.
            0..4 => 0,
            // The heaviest first.
            4..7 => -traits(item).load,
            // The farthest from the depot first, or the nearest.
            7..9 => -traits(item).remoteness,
            9 => traits(item).remoteness,
            // The narrowest window first, the one that opens first, or the one that closes last.
            10..12 => traits(item).window[1] - traits(item).window[0],
            12 => traits(item).window[0],
            _ => -traits(item).window[1],
        };
        self.0.clear();
        self.0.extend(items.iter().map(|&item| (key(item), item)));
        self.0.sort_by_key(|keyed| keyed.0);
        items.iter_mut().zip(&self.0).for_each(|(item, keyed)| *item = keyed.1);
    }
}
