//! Travel by floor and elevator, worked out when it is asked for.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, Error, Locate, Result, at_most};

use crate::{Problem, limits};

/// Longer than any building is open, in thousandths of a minute. Longer walks count as this.
pub(crate) const NEVER: i32 = 1000 * limits::CLOSING + 1;

/// All that travel needs to know of a location.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub(crate) place: [i32; 2],
    /// Counts the floors of all buildings, each from its lowest.
    pub(crate) floor: u32,
    /// Twice the walk to the nearest elevator, and the ride.
    lift: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// By location.
    pub(crate) spots: Vec<Spot>,
    speed: i64,
    pace: f64,
}

impl Layout {
    /// `buildings` has that of each location.
    pub(crate) fn new(problem: &Problem, buildings: &[usize]) -> Result<Self> {
        let (speed, mut floors) = (problem.travel.speed.thousandths(), BTreeMap::<_, Vec<usize>>::new());
        problem
            .locations
            .iter()
            .enumerate()
            .for_each(|(at, it)| floors.entry((buildings[at], it.floor)).or_default().push(at));
        let spots = problem.locations.iter().map(|it| Spot {
            place: [it.x, it.y].map(|it| it.thousandths() as i32),
            floor: 0,
            lift: 0,
        });
        let mut layout = Self { spots: spots.collect(), speed, pace: 1000.0 / speed as f64 };
        for ((&(building, floor), members), number) in floors.iter().zip(0..) {
            let elevators: Vec<_> =
                members.iter().filter(|&&it| problem.locations[it].elevator).map(|&it| layout.spots[it]).collect();
            at_most(elevators.len(), limits::ELEVATORS, "elevators on a floor").within("locations")?;
            let (home, is_tall) = (
                &problem.buildings[building],
                floors.range((building, i32::MIN)..=(building, i32::MAX)).nth(1).is_some(),
            );
            if is_tall && elevators.is_empty() {
                let cause = format!("floor {floor} of {} has no elevator", home.id);
                return Err(
                    Error::new(cause, "mark one of its locations as an elevator").within_item("locations", members[0])
                );
            }
            for &member in members {
                let walk = elevators
                    .iter()
                    .map(|&elevator| layout.walk(layout.spots[member], elevator))
                    .min()
                    .unwrap_or(NEVER);
                let lift = 2 * walk + home.elevator_time.thousandths().min(NEVER.into()) as i32;
                layout.spots[member] = Spot { floor: number, lift, ..layout.spots[member] };
            }
        }
        Ok(layout)
    }

    /// Rounded to the nearest thousandth. Whole numbers decide where a float is too near a half.
    #[inline]
    fn walk(&self, from: Spot, to: Spot) -> i32 {
        let dx = i64::from(from.place[0] - to.place[0]);
        let dy = i64::from(from.place[1] - to.place[1]);
        let square = dx * dx + dy * dy;
        let near = (square as f64).sqrt() * self.pace + 0.500_001;
        let capped = if near < f64::from(NEVER) { near } else { f64::from(NEVER) + 0.5 };
        // Beside 2³⁰, a float's last 22 bits are the fraction and the 30 before them the whole part. That spares two casts.
        let bits = (capped + f64::from(1 << 30)).to_bits();
        let is_close_call = bits & ((1 << 22) - 1) < 10;
        if is_close_call { self.exactly(square) } else { (bits >> 22) as i32 & ((1 << 30) - 1) }
    }

    #[cold]
    fn exactly(&self, square: i64) -> i32 {
        let speed = self.speed as u128;
        (((4_000_000 * square as u128).isqrt() + speed) / (2 * speed)).min(NEVER as u128) as i32
    }

    /// In thousandths of a minute, within one building.
    #[inline]
    pub(crate) fn travel(&self, from: Spot, to: Spot) -> i32 {
        if from.floor == to.floor { self.walk(from, to) } else { (from.lift + to.lift) / 2 }
    }

    pub(crate) fn between(&self, from: usize, to: usize) -> Decimal {
        Decimal::from_thousandths(self.travel(self.spots[from], self.spots[to]).into())
    }

    /// No way is quicker, not even one by another floor.
    pub(crate) fn at_least(&self, from: usize, to: usize) -> i32 {
        let (from, to) = (self.spots[from], self.spots[to]);
        self.travel(from, to).min((from.lift + to.lift) / 2)
    }
}
