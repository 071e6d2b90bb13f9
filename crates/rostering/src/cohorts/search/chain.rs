//! Chains of up to three employees, each of whom takes the next one's place.

use std::ops::ControlFlow;

use metaheur::{Cost, Neighborhood, Rng, Sample};

use super::{Division, Score};

/// Members of a group that are asked whether they can close a chain.
const ASKED: usize = 6;

/// Moves one, two or three employees of different groups on. The last goes to another group, or to the first one's.
#[derive(Clone, Copy, Debug)]
pub struct Chains {
    penalty: f64,
}

/// One move of [`Chains`].
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    employees: [usize; 3],
    length: usize,
    /// The group that the last one joins.
    end: usize,
}

impl Chains {
    /// While annealing, an hour that is not covered weighs as much as `penalty` hours of deviation.
    pub fn new(penalty: f64) -> Self {
        Self { penalty }
    }
}

impl Chain {
    fn then(mut self, employee: usize, end: usize) -> Self {
        self.employees[self.length] = employee;
        Self { length: self.length + 1, end, ..self }
    }

    fn start(employee: usize, end: usize) -> Self {
        Self { employees: [employee; 3], length: 1, end }
    }

    fn employees(&self) -> &[usize] {
        &self.employees[..self.length]
    }

    /// Whether it ends in a group that it has not passed.
    fn is_open(&self, division: &Division) -> bool {
        self.employees().iter().all(|&employee| division.group_of[employee] != self.end)
    }
}

fn groups_of<'a>(division: &'a Division, employee: usize) -> impl Iterator<Item = usize> + 'a {
    let weeks = division.model.weeks;
    division.model.sectors_of[employee].iter().flat_map(move |sector| sector * weeks..(sector + 1) * weeks)
}

fn visit_from(division: &Division, chain: Chain, f: &mut impl FnMut(Chain) -> ControlFlow<()>) -> ControlFlow<()> {
    if !chain.is_open(division) {
        let closes = chain.length > 1 && chain.end == division.group_of[chain.employees[0]];
        return if closes { f(chain) } else { ControlFlow::Continue(()) };
    }
    f(chain)?;
    let next = division.groups[chain.end].members.iter().filter(|_| chain.length < 3);
    let mut longer = next.flat_map(|&next| groups_of(division, next).map(move |end| chain.then(next, end)));
    longer.try_for_each(|longer| visit_from(division, longer, f))
}

impl Neighborhood<Division<'_>> for Chains {
    type Move = Chain;

    fn visit(&self, division: &Division, mut f: impl FnMut(Chain) -> ControlFlow<()>) -> ControlFlow<()> {
        let employees = 0..division.model.employees();
        let mut starts =
            employees.flat_map(|first| groups_of(division, first).map(move |end| Chain::start(first, end)));
        starts.try_for_each(|start| visit_from(division, start, &mut f))
    }

    #[inline]
    fn delta(&self, division: &Division, chain: Chain) -> Option<Score> {
        let employees = chain.employees();
        let first = chain.employees[0];
        let home = division.group_of[first];
        let last = Some(employees[chain.length - 1]);
        let mut delta = match chain.end == home {
            true => division.delta(home, Some(first), last),
            false => division.delta(home, Some(first), None) + division.delta(chain.end, None, last),
        };
        for pair in employees.windows(2) {
            delta += division.delta(division.group_of[pair[1]], Some(pair[1]), Some(pair[0]));
        }
        Some(delta)
    }

    fn apply(&self, division: &mut Division, chain: Chain) {
        let homes = chain.employees.map(|employee| division.group_of[employee]);
        chain.employees().iter().for_each(|&employee| division.leave(employee));
        let targets = homes[1..chain.length].iter().chain([&chain.end]);
        chain.employees().iter().zip(targets).for_each(|(&employee, &group)| division.join_best(employee, group));
    }
}

impl Sample<Division<'_>> for Chains {
    /// Most chains are closed, since a good plan has few groups that can spare a member.
    #[inline]
    fn sample(&self, division: &Division, rng: &mut Rng) -> Option<Chain> {
        let model = division.model;
        let [first, kind] = rng.below_each([model.employees(), 16]);
        let home = *division.group_of.get(first)?;
        let elsewhere = |employee: usize, rng: &mut Rng| {
            let [sector, turn] = rng.below_each([model.sectors_of[employee].len(), model.weeks]);
            model.sectors_of[employee][sector] * model.weeks + turn
        };
        let mut chain = Some(Chain::start(first, elsewhere(first, rng))).filter(|chain| chain.end != home)?;
        let members = &division.groups[chain.end].members;
        if kind == 0 || members.is_empty() {
            return Some(chain);
        }
        if kind < 9 {
            let second = members[rng.below(members.len())];
            chain = Some(chain.then(second, elsewhere(second, rng))).filter(|it| it.is_open(division))?;
            if kind == 1 {
                return Some(chain);
            }
        }
        let members = &division.groups[chain.end].members;
        let sector = division.groups[home].sector;
        let mut at = rng.below(members.len());
        for _ in 0..members.len().min(ASKED) {
            if model.allows(members[at], sector) {
                return Some(chain.then(members[at], home));
            }
            at = if at + 1 == members.len() { 0 } else { at + 1 };
        }
        None
    }

    #[inline]
    fn delta_within(&self, division: &Division, chain: Chain, limit: f64) -> Option<Score> {
        // No group can gain more than it costs now, so a bad first link settles most chains.
        let groups = chain.employees().iter().map(|&employee| division.group_of[employee]);
        let targets = groups.clone().skip(1).chain([chain.end]);
        let cost = |group: usize| self.weigh(division, division.groups[group].cost);
        if chain.length > 1 && !chain.is_open(division) {
            let mut hope = groups.map(cost).sum::<f64>();
            let mut delta = Score::ZERO;
            for (at, group) in targets.enumerate() {
                let leaving = chain.employees[if at + 1 == chain.length { 0 } else { at + 1 }];
                delta += division.delta(group, Some(leaving), Some(chain.employees[at]));
                hope -= cost(group);
                if self.weigh(division, delta) - hope > limit {
                    return None;
                }
            }
            return Some(delta);
        }
        self.delta(division, chain).filter(|&delta| self.weigh(division, delta) <= limit)
    }

    #[inline]
    fn weigh(&self, _: &Division, delta: Score) -> f64 {
        super::weigh(delta, self.penalty)
    }
}
