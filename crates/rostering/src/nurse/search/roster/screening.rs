//! Keeps a roster's screen current.

use std::ops::Range;

use super::Roster;
use crate::nurse::search::screen::{Day, Screen, Summary};
use crate::nurse::search::{HARD, Score};
use crate::nurse::terms::Symbol;

impl Roster<'_> {
    /// The days on which the cover, a sequence or a cell breaks a hard rule.
    pub(in crate::nurse::search) fn broken_days(&self) -> Vec<usize> {
        let model = self.model;
        let hard = self.screen.guide.weights[HARD] as f32;
        let broken = |&day: &usize| {
            let mut demands = model.instance.demands.of_day(day);
            demands.any(|demand| model.rules.needs[demand].cost(self.counts[demand])[HARD] > 0)
                || (0..model.nurses).any(|nurse| self.screen.days_of(nurse)[day].both >= hard)
        };
        (0..model.days).filter(broken).collect()
    }

    pub(in crate::nurse::search) fn refresh_screen(&mut self) {
        let model = self.model;
        for nurse in 0..model.nurses {
            let days = &mut self.screen.days[nurse * self.screen.stride..];
            days[0].state = model.rules.rows[nurse].start;
            days[model.days].symbol = model.symbols as Symbol;
            self.refresh_row(nurse, 0..model.days);
        }
        let mut shared = self.shares.iter().map(|share| share.1).sum::<Score>();
        shared += model.rules.ties.cost(&self.cells, model.days);
        let joint = (0..model.days).flat_map(|day| model.instance.demands.joint(day));
        shared += joint.map(|demand| model.rules.needs[demand].cost(self.counts[demand])).sum();
        for slot in 0..model.days * model.symbols {
            let demands = model.instance.demands.range(slot / model.symbols, (slot % model.symbols) as Symbol);
            self.screen.note_count(slot, &model.rules.needs[demands.start], self.counts[demands.start]);
            shared += demands.skip(1).map(|demand| model.rules.needs[demand].cost(self.counts[demand])).sum();
        }
        self.screen.note_shared(shared - self.screen.shared);
    }

    /// Catches up with a nurse's cells and totals, after some days have changed.
    pub(in crate::nurse::search) fn refresh_row(&mut self, nurse: usize, changed: Range<usize>) {
        let model = self.model;
        let Screen { guide, days, summaries, stride, .. } = &mut self.screen;
        let days = &mut days[nurse * *stride..][..*stride];
        let mut state = days[changed.start].state;
        for (index, day) in days.iter_mut().enumerate().take(model.days + 1).skip(changed.start) {
            // The day after the change is redone in any case: its energy may be that of another guide.
            if index > changed.end && state == day.state {
                break;
            }
            let cell = nurse * model.days + index;
            let (symbol, own) = match index < model.days {
                true => (self.cells[cell], guide.cells[cell * model.symbols + usize::from(self.cells[cell])]),
                false => (day.symbol, 0.0),
            };
            let step = guide.steps[state as usize + usize::from(symbol)];
            *day = Day { state, step: step.energy, both: step.energy + own, symbol };
            state = step.next;
        }
        let row = &self.rows[nurse];
        let totals = model.rules.rows[nurse].totals.iter().zip(&row.totals).map(|(total, &value)| total.cost(value));
        summaries[nurse] =
            Summary { load: row.totals.first().copied().unwrap_or(0), rest: guide.energy(row.slow + totals.sum()) };
    }
}
