//! A model that counts each contract's employees in each group.
//!
//! Employees with one contract differ only in their skills, so counting them removes the symmetry of a model with
//! binaries. Skills are a flow, which has a whole solution whenever the counts are whole. Hours need no variables: a
//! group's overtime is the largest of a few linear shortfalls.

use metaheur_milp::{self as milp, Expression, Var, sum};

use super::staffing::Staffing;
use crate::cohorts::search::Division;
use crate::cohorts::search::turn::{Choice, Turn};

/// The members of one group who have one contract.
struct Count {
    group: usize,
    contract: usize,
    members: Var<i64>,
    /// For each turn, how many of them make each choice.
    choices: Vec<Vec<(Choice, Var<i64>)>>,
}

/// Divides the members of some groups anew among those groups.
pub(super) struct Counting<'a, 'd> {
    base: &'d Division<'a>,
    groups: Vec<usize>,
    pub(super) milp: milp::Model,
    counts: Vec<Count>,
    staffing: Staffing,
}

impl<'a, 'd> Counting<'a, 'd> {
    pub(super) fn new(base: &'d Division<'a>, groups: Vec<usize>) -> Self {
        let staffing = Staffing::new(base, &groups);
        let mut this = Self { base, groups, milp: milp::Model::new(), counts: Vec::new(), staffing };
        let mut placed = vec![Expression::default(); this.staffing.pools.len()];
        let deviation = sum(this.groups.clone().into_iter().map(|group| this.add_group(group, &mut placed)));
        this.staffing.supply(&mut this.milp, placed);
        this.milp.minimize(deviation);
        this
    }

    /// Returns the group's deviation, and adds its members to those placed from each pool.
    fn add_group(&mut self, group: usize, placed: &mut [Expression]) -> Expression {
        let (model, sector, first) = (self.base.model, self.base.groups[group].sector, self.counts.len());
        for (pool, contract, size) in self.staffing.pools_of(sector) {
            let most = size.min(model.seats[sector]) as i64;
            let members = self.milp.integer(0..=most);
            let mut split = |turn: &Turn| match *turn.choices(contract) {
                [only] => vec![(only, members)],
                ref several => {
                    let parts: Vec<_> = several.iter().map(|&choice| (choice, self.milp.integer(0..=most))).collect();
                    self.milp.add(sum(parts.iter().map(|part| part.1)).equals(members));
                    parts
                }
            };
            let choices = model.turns(sector).iter().map(&mut split).collect();
            placed[pool] += members;
            self.counts.push(Count { group, contract, members, choices });
        }
        let counts = &self.counts[first..];
        self.milp.add(sum(counts.iter().map(|count| count.members)).at_most(model.seats[sector]));
        sum(model.turns(sector).iter().enumerate().map(|(index, turn)| {
            let parts =
                || counts.iter().flat_map(|it| it.choices[index].iter().map(|&(c, n)| (turn.row(it.contract, c), n)));
            let total =
                |at: usize| sum(parts().map(|(row, n)| row[at] / model.grain * n)) + turn.empty[at] / model.grain;
            let (sets, overtime) = (turn.empty.len() / 2, self.milp.continuous(0.0..));
            for set in 1..=sets {
                self.milp.add((total(set) + overtime).at_least(0));
                self.milp.add(total(set + sets).at_least(0));
            }
            total(0) + overtime
        }))
    }

    pub(super) fn start_from_base(&mut self) {
        let Self { base, milp, counts, .. } = self;
        for count in counts {
            let members =
                base.groups[count.group].members.iter().filter(|&&it| base.model.contract_of[it] == count.contract);
            milp.start(count.members, members.clone().count() as i64);
            for (turn, choices) in count.choices.iter().enumerate() {
                for &(choice, making) in choices {
                    milp.start(making, members.clone().filter(|&&it| base.choice(it, turn) == choice).count() as i64);
                }
            }
        }
    }

    /// The base with the groups of a solution, unless the solver's rounding has spoilt them.
    pub(super) fn division(&self, solution: &milp::Solution) -> Option<Division<'a>> {
        let seats = self.counts.iter().flat_map(|count| {
            let each = |made: &Vec<(Choice, Var<i64>)>| -> Vec<_> {
                made.iter().flat_map(|&(choice, n)| std::iter::repeat_n(choice, solution.value(n) as usize)).collect()
            };
            let choices: Vec<_> = count.choices.iter().map(each).collect();
            let members = 0..choices.iter().map(Vec::len).min().unwrap_or(0);
            members.map(move |at| (count.group, count.contract, choices.iter().map(|turn| turn[at]).collect()))
        });
        self.staffing.seat(self.base, seats)
    }
}
