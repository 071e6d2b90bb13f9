//! One demand in an augmented Lagrangian.
//!
//! Its cost is charged for a *target*, which is tied to the count by a price and a spring:
//! `cost(target) + price × (target − count) + stiffness × (target − count)² / 2`. The target is always the best for the count.

#[derive(Debug)]
pub(super) struct Multiplier {
    /// The cost of each count, which is infinite where it is not allowed.
    costs: Vec<f32>,
    count: usize,
    target: usize,
    price: f32,
    /// What one more nurse would add, and what the last one has added.
    pub(super) next: f32,
    pub(super) last: f32,
}

impl Multiplier {
    /// `None` if no count is allowed.
    pub(super) fn new(costs: &[Option<i64>]) -> Option<Self> {
        let target = costs.iter().position(Option::is_some)?;
        let costs = costs.iter().map(|cost| cost.map_or(f32::INFINITY, |cost| cost as f32)).collect();
        Some(Self { costs, count: 0, target, price: 0.0, next: 0.0, last: 0.0 })
    }

    /// By how much the count misses the target.
    pub(super) fn gap(&self) -> usize {
        self.target.abs_diff(self.count)
    }

    pub(super) fn add(&mut self, nurses: isize, stiffness: f32) {
        self.count = self.count.wrapping_add_signed(nurses);
        self.refresh(stiffness);
    }

    /// Moves the price by a share of the spring's pull.
    pub(super) fn adjust(&mut self, share: f32, stiffness: f32) {
        self.price += share * stiffness * (self.target as f32 - self.count as f32);
        self.refresh(stiffness);
    }

    fn refresh(&mut self, stiffness: f32) {
        let count = self.count as f32;
        let (target, cost) = self.best_target(count, stiffness);
        self.target = target;
        self.next = self.best_target(count + 1.0, stiffness).1 - cost;
        self.last = cost - self.best_target(count - 1.0, stiffness).1;
    }

    /// Costs of cover are convex, so it lies downhill from the last one.
    fn best_target(&self, count: f32, stiffness: f32) -> (usize, f32) {
        let cost = |target: usize| {
            let gap = target as f32 - count;
            self.costs.get(target).map_or(f32::INFINITY, |cost| cost + gap * (self.price + 0.5 * stiffness * gap))
        };
        let mut best = (self.target, cost(self.target));
        for step in [1, -1] {
            while let Some(lower) = best.0.checked_add_signed(step).map(|it| (it, cost(it))).filter(|it| it.1 < best.1)
            {
                best = lower;
            }
        }
        best
    }
}
