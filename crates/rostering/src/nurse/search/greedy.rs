//! A first roster, day by day.

use metaheur::{Context, Cost};

use super::Score;
use super::model::Model;
use super::roster::{Numbers, Roster};
use crate::nurse::increments::Edit;
use crate::nurse::terms::{OFF, Symbol, symbols_of};

/// The days in a row that a nurse works in a roster for which there is no time.
const HASTY_BLOCK: usize = 4;

impl<'a> Roster<'a> {
    /// Staffs each shift of each day with the free nurses who cost least there, ties at random. It meets the cover
    /// if enough nurses are free, and may break other hard rules.
    pub fn greedy(model: &'a Model<'a>, cx: &mut Context) -> Self {
        let mut roster = Self::from_cells(model, &vec![OFF; model.nurses * model.days]);
        for day in 0..model.days {
            if cx.is_overdue() {
                return roster.finished_in_haste(day);
            }
            roster.fill(day, |_| true, cx);
        }
        roster
    }

    /// Staffs the days from `first` on without pricing anything, since the roster must still be whole. The nurses stand in a
    /// ring that turns a little each day, so each works a few days and moves forwards through the shifts.
    fn finished_in_haste(mut self, first: usize) -> Self {
        let model = self.model;
        let needed: i32 = open_demands(model, first).iter().map(|open| model.rules.needs[open.0].least).sum();
        let turn = (needed as usize).div_ceil(HASTY_BLOCK);
        for day in first..model.days {
            let start = model.nurses - (day - first) * turn % model.nurses.max(1);
            for open in open_demands(model, day) {
                self.staff_in_turn(day, open, (start..model.nurses).chain(0..start));
            }
        }
        Self::from_cells(model, &self.cells)
    }

    /// Changes the cells alone, and none of the caches.
    fn staff_in_turn(
        &mut self,
        day: usize,
        (demand, symbol): (usize, Symbol),
        ring: impl Iterator<Item = usize> + Clone,
    ) {
        let model = self.model;
        let able =
            ring.filter(|&nurse| model.instance.demands.all[demand].counts(model.instance.members[nurse].skills));
        let present = able.clone().filter(|&nurse| self.row(nurse)[day] == symbol).count();
        let lacking = (model.rules.needs[demand].least as usize).saturating_sub(present);
        let free = able.filter(|&nurse| self.row(nurse)[day] == OFF && model.fixed(nurse, day).is_none());
        for nurse in free.take(lacking).collect::<Vec<_>>() {
            self.cells[nurse * model.days + day] = symbol;
        }
    }

    /// Staffs the gaps of some days, as far as that makes the roster better.
    pub(crate) fn refill(&mut self, days: impl IntoIterator<Item = usize>, cx: &mut Context) {
        days.into_iter().for_each(|day| self.fill(day, |delta| delta < Score::ZERO, cx));
    }

    /// Brings each shift up to its least and then to its wanted number, scarce skills first.
    fn fill(&mut self, day: usize, accept: fn(Score) -> bool, cx: &mut Context) {
        let model = self.model;
        let demands = &self.model.instance.demands;
        let open = open_demands(model, day);
        for wanted in [false, true] {
            for &(demand, symbol) in &open {
                let need = &model.rules.needs[demand];
                let symbols = [symbol];
                let target = if wanted { need.wanted } else { need.least };
                let edit = |nurse| [Edit { nurse, from: day, symbols: &symbols }];
                if self.counts[demand] >= target {
                    continue;
                }
                let qualified = |nurse: usize| {
                    demands.all[demand].counts(model.instance.members[nurse].skills)
                        && model.instance.can_fill(nurse, symbol)
                };
                let mut free: Vec<_> =
                    (0..model.nurses).filter(|&nurse| self.row(nurse)[day] == OFF && qualified(nurse)).collect();
                cx.rng().shuffle(&mut free);
                if !cx.is_overdue() {
                    free.sort_by_cached_key(|&nurse| self.delta(&edit(nurse), Numbers::Changed));
                }
                for nurse in free {
                    if self.counts[demand] < target && self.delta(&edit(nurse), Numbers::Changed).is_some_and(accept) {
                        self.apply(&edit(nurse), Numbers::Changed);
                    }
                }
            }
        }
    }
}

/// A day's demands, each with its shift, scarce skills first.
fn open_demands(model: &Model, day: usize) -> Vec<(usize, Symbol)> {
    let demands = &model.instance.demands;
    let with_symbol = |demand: usize| {
        let mut symbols = symbols_of(demands.all[demand].symbols).filter(|&symbol| symbol != OFF);
        Some((demand, symbols.find(|&symbol| !demands.is_closed(day, symbol))?))
    };
    let mut open: Vec<_> = demands.of_day(day).filter_map(with_symbol).collect();
    open.sort_by_key(|&(demand, symbol)| {
        let [role, needs] = [&model.instance.roles, &model.instance.needs].map(|skills| skills[usize::from(symbol)]);
        (role == 0, demands.all[demand].skill == 0, needs == 0)
    });
    open
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use metaheur::Budget;

    use super::*;
    use crate::nurse::{Generator, check};

    #[test]
    fn an_overdue_first_roster_is_priced_nowhere_and_covers_every_shift() {
        let instance = Generator::new().nurses(50).generate(1).unwrap();
        let model = Model::new(&instance);
        let cx = &mut Context::new(0, Budget::new().time(Duration::ZERO));
        while !cx.is_overdue() {}
        let [one, other] = [(); 2].map(|()| Roster::greedy(&model, cx).plan());
        assert!(one == other && check(&instance, &one).violations().all(|breach| breach.rule != "least_cover"));
    }
}
