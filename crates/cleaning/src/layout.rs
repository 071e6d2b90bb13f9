//! Travel by floor and elevator, worked out when it is asked for unless a floor has corridors or a matrix.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, Error, Locate, Names, Result, at_most};

use crate::walks::{Source, Ways};
use crate::{Problem, limits};

/// Longer than any building is open, in thousandths of a minute. Longer walks count as this.
pub(crate) const NEVER: i32 = 1000 * limits::CLOSING + 1;
const _: () = assert!(limits::LOCATIONS <= u16::MAX as usize);

/// All that travel needs to know of a location.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub(crate) place: [i32; 2],
    /// Counts the floors of all buildings, each from its lowest.
    pub(crate) floor: u16,
    /// Its position in its floor's table of walks, if that has one.
    row: u16,
    /// Twice the walk to the nearest elevator, and the ride.
    lift: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// By location.
    pub(crate) spots: Vec<Spot>,
    speed: i64,
    pace: f64,
    /// The walks of each floor by their ends' rows, or none where they are straight. It is empty if all are.
    tables: Vec<Vec<Vec<i32>>>,
    /// Whether a detour may be quicker than a walk.
    has_matrix: bool,
}

impl Layout {
    /// `buildings` has that of each location, and `bases` that of each building.
    pub(crate) fn new(problem: &Problem, ids: &Names, buildings: &[usize], bases: &[usize]) -> Result<Self> {
        let mut floors = BTreeMap::<_, Vec<usize>>::new();
        let mut spots = Vec::new();
        for (at, location) in problem.locations.iter().enumerate() {
            floors.entry((buildings[at], location.floor)).or_default().push(at);
            spots.push(Spot {
                place: [location.x, location.y].map(|it| it.thousandths() as i32),
                floor: 0,
                row: 0,
                lift: 0,
            });
        }
        for (number, members) in floors.values().enumerate() {
            members.iter().for_each(|&member| spots[member].floor = number as u16);
        }
        let speed = problem.travel.speed.thousandths();
        let mut layout = Self { spots, speed, pace: 1000.0 / speed as f64, tables: Vec::new(), has_matrix: false };
        if !problem.corridors.is_empty() || !problem.distances.is_empty() {
            let is_visited = |&at: &usize| {
                let location = &problem.locations[at];
                location.elevator || !location.tasks.is_empty() || bases[buildings[at]] == at
            };
            layout.tabulate(problem, ids, floors.values(), is_visited)?;
        }
        for (&(building, floor), members) in &floors {
            let home = &problem.buildings[building];
            let is_tall = floors.range((building, i32::MIN)..=(building, i32::MAX)).nth(1).is_some();
            let elevators: Vec<_> = members.iter().copied().filter(|&it| problem.locations[it].elevator).collect();
            at_most(elevators.len(), limits::ELEVATORS, "elevators on a floor").within("locations")?;
            if is_tall && elevators.is_empty() {
                let error = Error::new(
                    format!("floor {floor} of {} has no elevator", home.id),
                    "mark one of its locations as an elevator",
                );
                return Err(error.within_item("locations", members[0]));
            }
            layout.find_lifts(members, &elevators, home.elevator_time);
        }
        Ok(layout)
    }

    /// Works out the walks between the places that are visited, on each floor where they are not straight.
    fn tabulate<'m>(
        &mut self,
        problem: &Problem,
        ids: &Names,
        floors: impl Iterator<Item = &'m Vec<usize>>,
        is_visited: impl Fn(&usize) -> bool,
    ) -> Result<()> {
        let ways = Ways::new(problem, ids, &self.spots.iter().map(|spot| spot.floor).collect::<Vec<_>>())?;
        let mut walks = 0;
        let mut work = 0;
        for members in floors {
            let source = ways.source(members)?;
            let visited: Vec<_> =
                members.iter().copied().filter(|it| source != Source::Straight && is_visited(it)).collect();
            walks += visited.len().pow(2);
            work += visited.len() * ways.corridors_at(members);
            at_most(walks, limits::WALKS, "pairs of rooms on floors with corridors or distances")
                .within("locations")?;
            at_most(work, limits::PATH_WORK, "rooms times the corridors of their floors").within("corridors")?;

            let time = |length: i64| ((2000 * length + self.speed) / (2 * self.speed)).min(NEVER.into()) as i32;
            let row =
                |&from: &usize| Ok(ways.lengths(source, from, &visited, members)?.into_iter().map(time).collect());
            self.tables.push(visited.iter().map(row).collect::<Result<_>>()?);
            self.has_matrix |= source == Source::Matrix;
            visited.iter().enumerate().for_each(|(row, &at)| self.spots[at].row = row as u16);
        }
        Ok(())
    }

    fn find_lifts(&mut self, members: &[usize], elevators: &[usize], ride: Decimal) {
        for &member in members {
            let walks = elevators.iter().map(|&elevator| self.walk(self.spots[member], self.spots[elevator]));
            self.spots[member].lift = 2 * walks.min().unwrap_or(NEVER) + ride.thousandths().min(NEVER.into()) as i32;
        }
    }

    #[inline]
    fn walk(&self, from: Spot, to: Spot) -> i32 {
        if self.tables.is_empty() { self.straight(from, to) } else { self.looked_up(from, to) }
    }

    /// It is kept out of line, so that hospitals without tables lose no speed.
    #[inline(never)]
    fn looked_up(&self, from: Spot, to: Spot) -> i32 {
        let row = self.tables[usize::from(from.floor)].get(usize::from(from.row));
        row.map_or_else(|| self.straight(from, to), |row| row[usize::from(to.row)])
    }

    /// Rounded to the nearest thousandth. Whole numbers decide where a float is too near a half.
    #[inline]
    fn straight(&self, from: Spot, to: Spot) -> i32 {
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
        if self.has_matrix { 0 } else { self.travel(from, to).min((from.lift + to.lift) / 2) }
    }
}
