//! The staff divided into groups, with each group's running sums.

mod hours;

use metaheur::{Cost, Lex, Solution, Stamps};

use super::turn::{Choice, Turn, score};
use super::{Model, Score};
use crate::cohorts::Plan;

/// A group for each employee, and who works which extra shifts. The best hours follow from that.
#[derive(Clone, Debug)]
pub struct Division<'a> {
    pub(in crate::cohorts) model: &'a Model<'a>,
    pub(in crate::cohorts) groups: Vec<Group>,
    pub(in crate::cohorts) group_of: Vec<usize>,
    /// By employee and turn.
    choices: Vec<Choice>,
    cost: Score,
    stamps: Stamps,
}

#[derive(Clone, Debug)]
pub(in crate::cohorts) struct Group {
    pub(in crate::cohorts) sector: usize,
    pub(in crate::cohorts) members: Vec<usize>,
    /// For each turn.
    pub(super) sums: Vec<Vec<i64>>,
    pub(in crate::cohorts) cost: Score,
}

impl<'a> Division<'a> {
    /// Puts each employee where that costs least, those with the fewest sectors first.
    pub fn greedy(model: &'a Model<'a>) -> Self {
        let mut division = Self::empty(model);
        division.fill();
        division
    }

    /// The groups and extra shifts of a plan, as far as they fit the instance. The other employees are added greedily.
    pub fn near(model: &'a Model<'a>, plan: &Plan) -> Self {
        let instance = model.instance;
        let mut division = Self::empty(model);
        for assignment in &plan.assignments {
            let employee = instance.employee_ids.get(&assignment.employee).filter(|&it| !division.is_placed(it));
            let found =
                (employee, instance.sector_ids.get(&assignment.sector), instance.rotation.get(&assignment.first_shift));
            if let (Some(employee), Some(sector), Some(first)) = found
                && model.allows(employee, sector)
            {
                let choice = |turn: usize| {
                    let week = assignment.weeks.get((turn + model.weeks - first) % model.weeks);
                    let worked = week.into_iter().flat_map(|week| &week.0).filter(|(_, hours)| hours.thousandths() > 0);
                    let worked: Vec<_> = worked.filter_map(|(id, _)| instance.shifts[sector].ids.get(id)).collect();
                    let shifts = &instance.shifts[sector].turns[turn];
                    model.turns(sector)[turn].choice(model.contract_of[employee], |at| worked.contains(&shifts[at]))
                };
                division.join(employee, sector * model.weeks + first, choice);
            }
        }
        division.fill();
        division
    }

    /// The plan with the best hours for these groups.
    pub fn plan(&self) -> Plan {
        hours::plan(self)
    }

    pub(in crate::cohorts) fn empty(model: &'a Model<'a>) -> Self {
        let group = |index: usize| {
            let sector = index / model.weeks;
            let turns = model.turns(index / model.weeks);
            let mut group = Group {
                sector,
                members: Vec::new(),
                sums: turns.iter().map(|it| it.empty.clone()).collect(),
                cost: Score::ZERO,
            };
            group.cost = group.score(model);
            group
        };
        let groups: Vec<_> = (0..model.groups()).map(group).collect();
        let employees = model.employees();
        let cost = groups.iter().map(|group| group.cost).sum();
        let stamps = Stamps::new(groups.len());
        Self {
            model,
            groups,
            group_of: vec![usize::MAX; employees],
            choices: vec![0; employees * model.weeks],
            cost,
            stamps,
        }
    }

    fn is_placed(&self, employee: usize) -> bool {
        self.group_of[employee] != usize::MAX
    }

    fn fill(&mut self) {
        let model = self.model;
        let mut waiting: Vec<_> = (0..model.employees()).filter(|&employee| !self.is_placed(employee)).collect();
        waiting.sort_by_key(|&employee| model.sectors_of[employee].len());
        for employee in waiting {
            // A sample of the sectors keeps this quick where there are hundreds.
            let own = &model.sectors_of[employee];
            let step = model.sectors_of[employee].len().div_ceil(32).max(1);
            let groups =
                own.iter().skip(employee % step).step_by(step).flat_map(|it| it * model.weeks..(it + 1) * model.weeks);
            let price = |&group: &usize| (self.delta(group, None, Some(employee)), self.groups[group].members.len());
            if let Some(group) = groups.min_by_key(price) {
                self.join_best(employee, group);
            }
        }
    }

    #[inline]
    pub(in crate::cohorts) fn choice(&self, employee: usize, turn: usize) -> Choice {
        self.choices[employee * self.model.weeks + turn]
    }

    /// The change in a group's score if one employee left it and another came, with the best choices.
    #[inline]
    pub(super) fn delta(&self, group: usize, leaving: Option<usize>, coming: Option<usize>) -> Score {
        let model = self.model;
        let group = &self.groups[group];
        let size = group.members.len() + usize::from(coming.is_some()) - usize::from(leaving.is_some());
        let mut delta = crowding(model, group.sector, size) - group.cost;
        for (index, (turn, sums)) in model.turns(group.sector).iter().zip(&group.sums).enumerate() {
            let left = leaving.map_or(turn.nobody(), |it| turn.row(model.contract_of[it], self.choice(it, index)));
            delta += match coming {
                Some(coming) => best_choice(turn, model.contract_of[coming], sums, left).0,
                None => score(sums, left, turn.nobody()),
            };
        }
        delta
    }

    pub(in crate::cohorts) fn join_best(&mut self, employee: usize, index: usize) {
        let model = self.model;
        let group = &self.groups[index];
        for (at, (turn, sums)) in model.turns(group.sector).iter().zip(&group.sums).enumerate() {
            self.choices[employee * model.weeks + at] =
                best_choice(turn, model.contract_of[employee], sums, turn.nobody()).1;
        }
        self.enter(employee, index);
    }

    /// Adds an employee who has no group, with a choice for each turn.
    pub(in crate::cohorts) fn join(&mut self, employee: usize, group: usize, mut choice: impl FnMut(usize) -> Choice) {
        let weeks = self.model.weeks;
        (0..weeks).for_each(|turn| self.choices[employee * weeks + turn] = choice(turn));
        self.enter(employee, group);
    }

    fn enter(&mut self, employee: usize, group: usize) {
        self.group_of[employee] = group;
        self.groups[group].members.push(employee);
        self.count(employee, 1);
    }

    pub(in crate::cohorts) fn leave(&mut self, employee: usize) {
        self.groups[self.group_of[employee]].members.retain(|&member| member != employee);
        self.count(employee, -1);
        self.group_of[employee] = usize::MAX;
    }

    pub(super) fn choose(&mut self, employee: usize, turn: usize, choice: Choice) {
        self.count(employee, -1);
        self.choices[employee * self.model.weeks + turn] = choice;
        self.count(employee, 1);
    }

    /// Adds an employee's rows to the group's sums, or takes them away.
    fn count(&mut self, employee: usize, sign: i64) {
        let model = self.model;
        let index = self.group_of[employee];
        let group = &mut self.groups[index];
        let choices = &self.choices[employee * model.weeks..];
        for ((turn, sums), &choice) in model.turns(group.sector).iter().zip(&mut group.sums).zip(choices) {
            sums.iter_mut()
                .zip(turn.row(model.contract_of[employee], choice))
                .for_each(|(sum, own)| *sum += sign * own);
        }
        let score = group.score(model);
        self.cost += score - std::mem::replace(&mut group.cost, score);
        self.stamps.touch(index);
    }
}

impl Group {
    fn score(&self, model: &Model) -> Score {
        let turns = model
            .turns(self.sector)
            .iter()
            .zip(&self.sums)
            .map(|(turn, sums)| score(sums, turn.nobody(), turn.nobody()));
        crowding(model, self.sector, self.members.len()) + turns.sum()
    }
}

#[inline]
fn crowding(model: &Model, sector: usize, size: usize) -> Score {
    Lex([size.saturating_sub(model.seats[sector]) as i64 * model.week, 0])
}

/// The best score of a group after one row has left it and an employee has come, and that employee's choice.
#[inline(always)]
fn best_choice(turn: &Turn, contract: usize, sums: &[i64], left: &[i64]) -> (Score, Choice) {
    let mut best = (Lex([i64::MAX; 2]), 0);
    for &choice in turn.choices(contract) {
        let score = score(sums, left, turn.row(contract, choice));
        if score < best.0 {
            best = (score, choice);
        }
    }
    best
}

impl Solution for Division<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let mut fresh = Self::empty(self.model);
        for (employee, &group) in self.group_of.iter().enumerate() {
            fresh.join(employee, group, |turn| self.choice(employee, turn));
        }
        fresh.groups.iter().map(|group| group.score(self.model)).sum()
    }

    fn cost(&self) -> Score {
        self.cost
    }

    fn copy_from(&mut self, source: &Self) {
        let Self { groups, group_of, choices, model, .. } = self;
        self.stamps.catch_up(&source.stamps, |index| {
            let mine = &mut groups[index];
            let theirs = &source.groups[index];
            mine.members.clone_from(&theirs.members);
            mine.sums.clone_from(&theirs.sums);
            mine.cost = theirs.cost;
            for &member in &theirs.members {
                let own = member * model.weeks..(member + 1) * model.weeks;
                group_of[member] = index;
                choices[own.clone()].copy_from_slice(&source.choices[own]);
            }
        });
        self.cost = source.cost;
    }
}
