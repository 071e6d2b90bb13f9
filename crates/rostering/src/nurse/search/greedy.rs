//! A first roster, day by day.

use metaheur::Context;

use super::model::Model;
use super::roster::{Edit, Numbers, Roster};
use crate::nurse::terms::{OFF, Symbol};

impl<'a> Roster<'a> {
    /// Staffs each shift of each day with the free nurses who cost least there, ties at random. It meets the cover
    /// if enough nurses are free, and may break other hard rules.
    pub fn greedy(model: &'a Model<'a>, cx: &mut Context) -> Self {
        let mut roster = Self::from_cells(model, &vec![OFF; model.nurses * model.days]);
        roster.fill(0..model.days, cx);
        roster
    }

    /// Brings each shift of these days up to its wanted number, or else its least.
    pub(crate) fn fill(&mut self, days: impl IntoIterator<Item = usize>, cx: &mut Context) {
        let (model, demands) = (self.model, &self.model.instance.demands);
        for day in days {
            // Out of time, any free nurse will do: the roster must still be whole.
            let hurried = cx.should_stop();
            let on_day = (1..model.symbols as Symbol)
                .flat_map(|symbol| demands.range(day, symbol).map(move |demand| (demand, symbol)));
            let mut open: Vec<_> = on_day.collect();
            // Scarce skills first, and every least before any wish for more.
            open.sort_by_key(|&(demand, symbol)| {
                (demands.all[demand].skill == 0, model.instance.needs[usize::from(symbol)] == 0)
            });
            for wanted in [false, true] {
                for &(demand, symbol) in &open {
                    let need = &model.rules.needs[demand];
                    let short = if wanted { need.wanted } else { need.least } - self.counts[demand];
                    if short > 0 {
                        self.staff(day, symbol, demand, short as usize, hurried, cx);
                    }
                }
            }
        }
    }

    fn staff(&mut self, day: usize, symbol: Symbol, demand: usize, count: usize, hurried: bool, cx: &mut Context) {
        let (model, symbols) = (self.model, [symbol]);
        let edit = |nurse| [Edit { nurse, from: day, symbols: &symbols }];
        let qualified = |nurse: usize| model.instance.demands.all[demand].counts(model.instance.members[nurse].skills);
        let mut free: Vec<_> =
            (0..model.nurses).filter(|&nurse| self.row(nurse)[day] == OFF && qualified(nurse)).collect();
        cx.rng().shuffle(&mut free);
        if !hurried {
            free.sort_by_cached_key(|&nurse| self.delta(&edit(nurse), Numbers::Changed));
        }
        let target = self.counts[demand] + count as i32;
        for nurse in free {
            if self.counts[demand] < target && self.delta(&edit(nurse), Numbers::Changed).is_some() {
                self.apply(&edit(nurse), Numbers::Changed);
            }
        }
    }
}
