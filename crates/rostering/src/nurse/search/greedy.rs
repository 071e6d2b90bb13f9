//! A first roster, day by day.

use metaheur::{Context, Cost};

use super::Score;
use super::model::Model;
use super::roster::{Edit, Numbers, Roster};
use crate::nurse::terms::{OFF, Symbol};

impl<'a> Roster<'a> {
    /// Staffs each shift of each day with the free nurses who cost least there, ties at random. It meets the cover
    /// if enough nurses are free, and may break other hard rules.
    pub fn greedy(model: &'a Model<'a>, cx: &mut Context) -> Self {
        let mut roster = Self::from_cells(model, &vec![OFF; model.nurses * model.days]);
        (0..model.days).for_each(|day| roster.fill(day, |_| true, cx));
        roster
    }

    /// Staffs the gaps of some days, as far as that makes the roster better.
    pub(crate) fn refill(&mut self, days: impl IntoIterator<Item = usize>, cx: &mut Context) {
        days.into_iter().for_each(|day| self.fill(day, |delta| delta < Score::ZERO, cx));
    }

    /// Brings each shift up to its least and then to its wanted number, scarce skills first.
    fn fill(&mut self, day: usize, accept: fn(Score) -> bool, cx: &mut Context) {
        let (model, demands) = (self.model, &self.model.instance.demands);
        let shifts = 1..model.symbols as Symbol;
        let mut open: Vec<_> =
            shifts.flat_map(|symbol| demands.range(day, symbol).map(move |demand| (demand, symbol))).collect();
        open.sort_by_key(|&(demand, symbol)| {
            (demands.all[demand].skill == 0, model.instance.needs[usize::from(symbol)] == 0)
        });
        for wanted in [false, true] {
            for &(demand, symbol) in &open {
                let (need, symbols) = (&model.rules.needs[demand], [symbol]);
                let (target, edit) = (if wanted { need.wanted } else { need.least }, |nurse| {
                    [Edit { nurse, from: day, symbols: &symbols }]
                });
                if self.counts[demand] >= target {
                    continue;
                }
                let qualified = |nurse: usize| demands.all[demand].counts(model.instance.members[nurse].skills);
                let mut free: Vec<_> =
                    (0..model.nurses).filter(|&nurse| self.row(nurse)[day] == OFF && qualified(nurse)).collect();
                cx.rng().shuffle(&mut free);
                // Out of time, any free nurse will do: the roster must still be whole.
                if !cx.should_stop() {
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
