//! The times of a given route: those that miss its windows least, of those the shortest day, and of those the earliest.
//!
//! A step's *lead* is its start, less all work and driving before it. Leads never fall along a route. In some best timetable, each
//! is one at which a step meets the edge of a window, so a dynamic programme over those finds it.

use metaheur::Lex;
use metaheur_files::{Result, at_most};

/// The most steps times leads.
const CELLS: usize = 20_000_000;

/// The bounds that are broken, the seconds outside windows, the length of the day, and the sum of all times.
type Cost = Lex<4>;

pub(super) struct Slot {
    pub(super) windows: Vec<[i64; 2]>,
    /// Unlike a window, these must hold.
    pub(super) bounds: [i64; 2],
    pub(super) work: i64,
    /// The leg that ends here. A break has none, and lies anywhere on the next.
    pub(super) leg: Option<i64>,
}

/// By how much a time is after the nearest window, or if negative before it.
pub(super) fn miss(windows: &[[i64; 2]], time: i64) -> i64 {
    windows.iter().map(|window| time - time.clamp(window[0], window[1])).min_by_key(|miss| miss.abs()).unwrap_or(0)
}

struct Chain<'s> {
    slots: &'s [Slot],
    /// For each slot, the work and the whole legs before its start.
    offsets: Vec<i64>,
    leads: Vec<i64>,
}

/// The start of each slot, or `None` if their bounds cannot be kept. The first and the last are no breaks.
pub(super) fn starts(slots: &[Slot]) -> Result<Option<Vec<i64>>> {
    let chain = Chain::new(slots);
    at_most(slots.len() * chain.leads.len(), CELLS, "steps times edges of windows")?;
    let stops: Vec<_> = (0..slots.len()).filter(|&at| slots[at].leg.is_some()).collect();
    let mut costs: Vec<_> = chain.leads.iter().map(|&lead| chain.cost(0, lead)).collect();
    let mut parents = Vec::new();
    for leg in stops.windows(2) {
        let arrivals = chain.arrivals([leg[0], leg[1]], &costs);
        costs = arrivals.iter().zip(&chain.leads).map(|(it, &lead)| it.0 + chain.cost(leg[1], lead)).collect();
        parents.push(arrivals.into_iter().map(|it| it.1).collect::<Vec<_>>());
    }
    let Some(mut lead) = (0..costs.len()).min_by_key(|&it| costs[it]).filter(|&it| costs[it][0] == 0) else {
        return Ok(None);
    };
    let mut starts = chain.offsets.clone();
    for (leg, parents) in stops.windows(2).zip(&parents).rev() {
        let before = parents[lead] as usize;
        starts[leg[1]] += chain.leads[lead];
        chain.place_breaks([leg[0], leg[1]], [before, lead], &mut starts);
        lead = before;
    }
    starts[0] += chain.leads[lead];
    Ok(Some(starts))
}

impl<'s> Chain<'s> {
    fn new(slots: &'s [Slot]) -> Self {
        let mut offsets = vec![0];
        for (before, slot) in slots.iter().zip(&slots[1..]) {
            offsets.push(offsets[offsets.len() - 1] + before.work + slot.leg.unwrap_or(0));
        }
        let mut leads = Vec::new();
        for (at, slot) in slots.iter().enumerate() {
            // A break may come before its leg or after it.
            let coming = if slot.leg.is_some() { 0 } else { slots[at..].iter().find_map(|it| it.leg).unwrap_or(0) };
            let edges = slot.windows.iter().chain([&slot.bounds]).flatten();
            leads.extend(edges.flat_map(|edge| [edge - offsets[at], edge - offsets[at] - coming]));
        }
        leads.sort_unstable();
        leads.dedup();
        Self { slots, offsets, leads }
    }

    fn cost(&self, at: usize, lead: i64) -> Cost {
        let slot = &self.slots[at];
        let time = lead + self.offsets[at];
        let day = time * (i64::from(at + 1 == self.slots.len()) - i64::from(at == 0));
        Lex([i64::from(time < slot.bounds[0] || time > slot.bounds[1]), miss(&slot.windows, time).abs(), day, time])
    }

    /// For each lead at a stop, the least cost of all before it, and the lead at the stop before that gives it.
    fn arrivals(&self, leg @ [from, to]: [usize; 2], costs: &[Cost]) -> Vec<(Cost, u32)> {
        let mut best: Vec<_> = costs.iter().copied().zip(0..).collect();
        if to == from + 1 {
            (1..best.len()).for_each(|lead| best[lead] = best[lead].min(best[lead - 1]));
            return best;
        }
        let grid = self.grid(to);
        best.fill((Lex([i64::MAX / 2, 0, 0, 0]), 0));
        for (before, &cost) in costs.iter().enumerate().filter(|it| it.1[0] == 0) {
            let grid = &grid[grid.partition_point(|&it| it < self.leads[before])..];
            let resting = self.resting(leg, grid).pop().unwrap_or_default();
            for (lead, best) in self.leads.iter().zip(&mut best).skip(before) {
                *best = (cost + resting[self.last_point(grid, to, *lead)], before as u32).min(*best);
            }
        }
        best
    }

    /// The leads that a break on the leg to a stop may have.
    fn grid(&self, to: usize) -> Vec<i64> {
        let mut grid: Vec<_> =
            self.leads.iter().flat_map(|&lead| [lead, lead + self.slots[to].leg.unwrap_or(0)]).collect();
        grid.sort_unstable();
        grid
    }

    /// The last point of a grid at which a break is over in time for a stop's lead.
    fn last_point(&self, grid: &[i64], to: usize, lead: i64) -> usize {
        grid.partition_point(|&it| it <= lead + self.slots[to].leg.unwrap_or(0)) - 1
    }

    /// For each break of a leg and each point, the least cost of the breaks up to it, with no lead beyond that point.
    fn resting(&self, [from, to]: [usize; 2], grid: &[i64]) -> Vec<Vec<Cost>> {
        let mut tables: Vec<Vec<Cost>> = Vec::new();
        for at in from + 1..to {
            let before = |point: usize| tables.last().map_or(Lex([0; 4]), |table| table[point]);
            let mut table: Vec<_> =
                grid.iter().enumerate().map(|(point, &lead)| before(point) + self.cost(at, lead)).collect();
            (1..table.len()).for_each(|point| table[point] = table[point].min(table[point - 1]));
            tables.push(table);
        }
        tables
    }

    fn place_breaks(&self, leg @ [from, to]: [usize; 2], leads: [usize; 2], starts: &mut [i64]) {
        if to == from + 1 {
            return;
        }
        let mut grid = self.grid(to);
        grid.retain(|&it| it >= self.leads[leads[0]]);
        let mut point = self.last_point(&grid, to, self.leads[leads[1]]);
        for (at, table) in (from + 1..to).zip(self.resting(leg, &grid)).rev() {
            point = table.partition_point(|&cost| cost > table[point]);
            starts[at] += grid[point];
        }
    }
}

#[cfg(test)]
mod tests {
    use metaheur::Rng;

    use super::*;

    const HORIZON: i64 = 26;

    /// The least cost from a slot on, second by second.
    fn least(slots: &[Slot], starts: &mut Vec<i64>) -> Option<[i64; 2]> {
        if starts.len() == slots.len() {
            return Some(cost(slots, starts));
        }
        let attempt = |time| {
            starts.push(time);
            let cost = is_possible(slots, starts).then(|| least(slots, starts)).flatten();
            starts.pop();
            cost
        };
        (0..=HORIZON).filter_map(attempt).min()
    }

    /// Whether the last of these starts can follow the others.
    fn is_possible(slots: &[Slot], starts: &[i64]) -> bool {
        let at = starts.len() - 1;
        let follows = |from: usize, drive| {
            starts[at] >= starts[from] + slots[from..at].iter().map(|it| it.work).sum::<i64>() + drive
        };
        let stop = (0..at).rfind(|&it| slots[it].leg.is_some());
        (slots[at].bounds[0]..=slots[at].bounds[1]).contains(&starts[at])
            && stop.is_none_or(|stop| follows(at - 1, 0) && follows(stop, slots[at].leg.unwrap_or(0)))
    }

    fn cost(slots: &[Slot], starts: &[i64]) -> [i64; 2] {
        [
            slots.iter().zip(starts).map(|(slot, &time)| miss(&slot.windows, time).abs()).sum(),
            starts[starts.len() - 1] - starts[0],
        ]
    }

    #[test]
    fn the_times_are_those_of_an_enumeration() {
        let mut missed = 0;
        for seed in 0..150 {
            let rng = &mut Rng::new(seed);
            let slot = |at: usize| {
                let [a, b, width, work, leg] = rng.below_each([20, 20, 3, 3, 5]).map(|it| it as i64);
                let bounds = if rng.chance(0.2) { [b, b + 6] } else { [0, HORIZON] };
                let is_stop = at == 0 || at == 4 || rng.chance(0.5);
                Slot { windows: vec![[a, a + width], [b, b]], bounds, work, leg: is_stop.then_some(leg) }
            };
            let slots: Vec<_> = (0..5).map(slot).collect();
            let found = starts(&slots).unwrap();
            assert!(found.iter().all(|it| (1..=5).all(|len| is_possible(&slots, &it[..len]))), "seed {seed}");
            let found = found.map(|starts| cost(&slots, &starts));
            assert_eq!(found, least(&slots, &mut Vec::new()), "seed {seed}");
            missed += usize::from(found.is_some_and(|cost| cost[0] > 0));
        }
        assert!(missed > 50, "{missed}");
    }
}
