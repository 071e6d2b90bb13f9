//! Sets of weekdays as bits.

/// The days in a set whose lowest bit is Monday, day 0.
///
/// ```
/// assert!(metaheur_routing::days(0b10101).eq([0, 2, 4]));
/// ```
#[inline]
pub fn days(mut set: u8) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let day = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(day)
    })
}
