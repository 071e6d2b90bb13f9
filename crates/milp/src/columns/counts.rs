//! A row's cost as a function of its count.

/// The corners of a convex function, as counts and costs in order. It has none if no count is allowed.
#[derive(Clone, Debug)]
pub(super) struct Corners(Vec<(f64, f64)>);

impl Corners {
    pub(super) fn new(costs: &[Option<i64>]) -> Self {
        let points: Vec<_> = costs.iter().enumerate().filter_map(|(count, &cost)| Some((count, cost?))).collect();
        let bends =
            |&i: &usize| i == 0 || i + 1 == points.len() || points[i - 1].1 + points[i + 1].1 != 2 * points[i].1;
        Self((0..points.len()).filter(bends).map(|i| (points[i].0 as f64, points[i].1 as f64)).collect())
    }

    /// The count at which cost plus `price` times count is least, and that least.
    pub(super) fn cheapest(&self, price: f64) -> (f64, f64) {
        let values = self.0.iter().map(|&(count, cost)| (count, cost + price * count));
        values.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0.0, f64::INFINITY))
    }

    /// The nearest price that does not drive the count to 0 or to `blocks` for nothing. A best one is among those.
    pub(super) fn useful(&self, price: f64, blocks: usize) -> f64 {
        let price_of = |ends: &[(f64, f64)]| (ends[0].1 - ends[1].1) / (ends[1].0 - ends[0].0);
        let first = self.0.windows(2).next().filter(|ends| ends[0].0 == 0.0).map_or(f64::INFINITY, price_of);
        let last = self.0.windows(2).next_back().filter(|ends| ends[1].0 >= blocks as f64);
        price.min(first).max(last.map_or(f64::NEG_INFINITY, price_of))
    }

    /// How far `count` is below the nearest count that is cheapest at the price.
    pub(super) fn shortfall(&self, price: f64, count: f64) -> f64 {
        let least = self.cheapest(price).1;
        let mut counts = self.0.iter().filter(|it| it.1 + price * it.0 <= least + 1e-7).map(|it| it.0);
        let low = counts.next().unwrap_or(count);
        count.clamp(low, counts.next_back().unwrap_or(low)) - count
    }

    /// The straight pieces on both sides of the cheapest count: their direction from it, length, and cost for a unit.
    pub(super) fn pieces(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        let anchor = self.cheapest(0.0).0;
        self.0.windows(2).map(move |ends| {
            let length = ends[1].0 - ends[0].0;
            (if ends[0].0 < anchor { -1.0 } else { 1.0 }, length, (ends[1].1 - ends[0].1).abs() / length)
        })
    }
}
