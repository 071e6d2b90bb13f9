//! Every make-up that a small group can have.

use std::ops::ControlFlow;

use super::staffing::Staffing;
use crate::cohorts::search::Model;
use crate::cohorts::search::turn::{Choice, score};

/// Steps of the enumeration for each group, beyond which the groups are too large or the contracts too many.
const STEPS: usize = 10_000;
const MEMBERS: usize = 24;

/// One kind of member of one sector's groups.
pub(super) struct Kind {
    pub(super) sector: usize,
    pub(super) pool: usize,
    pub(super) contract: usize,
    /// For each turn.
    pub(super) choices: Vec<Choice>,
    /// The member's own deviation, in a group that needs no overtime.
    pub(super) cost: i64,
    available: usize,
}

/// A group that covers its shifts. One that needs no overtime is not made larger, since further members cost what they
/// would cost anywhere in the sector.
pub(super) struct Pattern {
    pub(super) sector: usize,
    /// Their kinds.
    pub(super) members: Vec<u32>,
    pub(super) cost: i64,
}

/// All kinds and patterns, unless there are too many.
pub(super) fn list(model: &Model, staffing: &Staffing) -> Option<(Vec<Kind>, Vec<Pattern>)> {
    let mut lister =
        Lister { model, kinds: Vec::new(), patterns: Vec::new(), members: Vec::new(), sums: Vec::new(), steps: 0 };
    for sector in 0..model.seats.len() {
        let first = lister.kinds.len();
        for (pool, contract, available) in staffing.pools_of(sector) {
            let turns = model.turns(sector);
            let ways = turns
                .iter()
                .try_fold(1, |ways, turn| Some(ways * turn.choices(contract).len()).filter(|&it| it <= 16))?;
            lister.kinds.extend((0..ways).map(|mut way| {
                let options = turns.iter().map(|turn| turn.choices(contract));
                let choices: Vec<_> = options.map(|it| (it[way % it.len()], way /= it.len()).0).collect();
                let cost = turns.iter().zip(&choices).map(|(turn, &choice)| turn.row(contract, choice)[0]).sum();
                Kind { sector, pool, contract, choices, cost, available }
            }));
        }
        lister.sums = model.turns(sector).iter().map(|turn| turn.empty.clone()).collect();
        lister.grow(sector, first).continue_value()?;
    }
    Some((lister.kinds, lister.patterns))
}

struct Lister<'a> {
    model: &'a Model<'a>,
    kinds: Vec<Kind>,
    patterns: Vec<Pattern>,
    /// The group so far, and its sums for each turn.
    members: Vec<u32>,
    sums: Vec<Vec<i64>>,
    steps: usize,
}

impl Lister<'_> {
    /// Lists the group so far, and those with more members of the kinds from `first` on.
    fn grow(&mut self, sector: usize, first: usize) -> ControlFlow<()> {
        self.steps += 1;
        if self.steps > STEPS * self.model.groups().min(200) || self.members.len() > MEMBERS {
            return ControlFlow::Break(());
        }
        let [uncovered, cost] = self.sums.iter().map(|sums| score(sums, sums, sums)).sum::<metaheur::Lex<2>>().0;
        if uncovered == 0 {
            self.patterns.push(Pattern { sector, members: self.members.clone(), cost });
        }
        let has_enough = uncovered == 0 && cost == self.sums.iter().map(|sums| sums[0]).sum::<i64>();
        if has_enough || self.members.len() == self.model.seats[sector] {
            return ControlFlow::Continue(());
        }
        for kind in first..self.kinds.len() {
            let alike = self.members.iter().filter(|&&other| self.kinds[other as usize].pool == self.kinds[kind].pool);
            if alike.count() < self.kinds[kind].available {
                self.members.push(kind as u32);
                self.count(kind, 1);
                self.grow(sector, kind)?;
                self.count(kind, -1);
                self.members.pop();
            }
        }
        ControlFlow::Continue(())
    }

    fn count(&mut self, kind: usize, sign: i64) {
        let kind = &self.kinds[kind];
        for ((turn, sums), &choice) in self.model.turns(kind.sector).iter().zip(&mut self.sums).zip(&kind.choices) {
            sums.iter_mut().zip(turn.row(kind.contract, choice)).for_each(|(sum, own)| *sum += sign * own);
        }
    }
}
