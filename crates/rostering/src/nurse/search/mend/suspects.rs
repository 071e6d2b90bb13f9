//! For a broken hard rule, some changes of single cells of which any mended roster has at least one.

use std::cell::OnceCell;
use std::ops::Range;

use crate::nurse::increments::{Measure, Total};
use crate::nurse::search::{HARD, Model};
use crate::nurse::terms::{OFF, Symbol};

/// A cell, and the symbols that it could be changed to.
pub(super) type Suspect = (usize, u64);

pub(super) struct Suspects<'a> {
    /// It has only the hard rules.
    pub(super) model: &'a Model<'a>,
    /// The first day on which a cell can change. What is broken before it does not count.
    pub(super) first_day: usize,
    /// Each nurse's state before that day.
    starts: Vec<usize>,
    /// For each nurse, the states in which a valid row can be before each day from then on.
    reachable: Vec<OnceCell<Vec<Vec<usize>>>>,
    /// Whether each number of the palette breaks a hard rule, and by how much.
    units: Vec<i64>,
}

impl<'a> Suspects<'a> {
    pub(super) fn new(model: &'a Model<'a>, cells: &[Symbol], first_day: usize) -> Self {
        let start = |nurse: usize| {
            let past = cells[nurse * model.days..][..first_day].iter();
            past.fold(model.rules.rows[nurse].start as usize, |state, &it| {
                model.rules.edges[state + usize::from(it)].next as usize
            })
        };
        Self {
            model,
            first_day,
            starts: (0..model.nurses).map(start).collect(),
            reachable: vec![OnceCell::new(); model.nurses],
            units: model.palette.scores.iter().map(|score| score[HARD]).collect(),
        }
    }

    /// The next state and the hard units. The roster's end is one more symbol.
    #[inline]
    fn step(&self, state: usize, symbol: usize) -> (usize, i64) {
        let edge = self.model.rules.edges[state + symbol];
        (edge.next as usize, self.units[edge.cost as usize])
    }

    /// The symbol of a day, or that of the end.
    #[inline]
    fn symbol(&self, row: &[Symbol], day: usize) -> usize {
        row.get(day).map_or(self.model.symbols, |&symbol| symbol.into())
    }

    /// For each day that can change and for the end: the hard units of sequences, and those of the cell itself.
    #[inline]
    fn walk(&self, nurse: usize, row: &[Symbol]) -> impl Iterator<Item = (usize, i64, i64)> {
        let cells = self.model.cells_of(nurse);
        (self.first_day..=row.len()).scan(self.starts[nurse], move |state, day| {
            let symbol = self.symbol(row, day);
            let (next, units) = self.step(*state, symbol);
            *state = next;
            Some((
                day,
                units,
                cells.get(day * self.model.symbols + symbol).map_or(0, |&cell| self.units[cell as usize]),
            ))
        })
    }

    fn row<'r>(&self, nurse: usize, cells: &'r [Symbol]) -> &'r [Symbol] {
        &cells[nurse * self.model.days..][..self.model.days]
    }

    fn totals(&self, nurse: usize) -> impl Iterator<Item = &Total> {
        let is_past = |total: &Total| matches!(&total.measure, Measure::Sum(days, _) if days.end <= self.first_day);
        self.model.rules.rows[nurse].totals.iter().filter(move |total| !is_past(total))
    }

    fn slow_units(&self, nurse: usize, row: &[Symbol]) -> i64 {
        let rules = &self.model.rules;
        if rules.has_slow_rules(nurse) { rules.slow_cost(self.model.instance, nurse, row)[HARD] } else { 0 }
    }

    /// By how much a nurse's own hard rules are broken.
    pub(super) fn row_units(&self, nurse: usize, cells: &[Symbol]) -> i64 {
        let row = self.row(nurse, cells);
        let daily: i64 = self.walk(nurse, row).map(|(_, sequence, cell)| sequence + cell).sum();
        let totals: i64 = self.totals(nurse).map(|total| total.cost(total.measure.of(row))[HARD]).sum();
        daily + totals + self.slow_units(nurse, row)
    }

    /// By how much hard ties and even shares are broken.
    pub(super) fn link_units(&self, cells: &[Symbol]) -> i64 {
        self.model.evaluate_links(cells)[HARD]
    }

    /// Those of the row's first `breaches` breaches.
    pub(super) fn of_row(&self, nurse: usize, cells: &[Symbol], breaches: usize) -> Vec<Suspect> {
        let row = self.row(nurse, cells);
        let anything = |days: Range<usize>| days.map(|day| (day, u64::MAX)).collect::<Vec<_>>();
        let daily = self.walk(nurse, row).filter(|&(_, sequence, cell)| sequence + cell > 0);
        let daily =
            daily.map(|(day, _, cell)| anything(if cell > 0 { day..day + 1 } else { self.window(nurse, row, day) }));
        let totals = self.totals(nurse).filter_map(|total| self.of_total(total, row));
        let slow = std::iter::once_with(|| (self.slow_units(nurse, row) > 0).then(|| anything(0..row.len()))).flatten();
        let suspects = daily.chain(totals).chain(slow).take(breaches).flatten();
        suspects.map(|(day, symbols)| (nurse * row.len() + day, symbols)).collect()
    }

    /// The fewest days up to `last` whose symbols break a sequence whatever comes before them.
    fn window(&self, nurse: usize, row: &[Symbol], last: usize) -> Range<usize> {
        let reachable = self.reachable[nurse].get_or_init(|| self.reach(nurse));
        let breaks = |first: usize, mut state: usize| {
            (first..=last).any(|day| {
                let (next, units) = self.step(state, self.symbol(row, day));
                state = next;
                units > 0
            })
        };
        let is_enough = |&first: &usize| reachable[first - self.first_day].iter().all(|&state| breaks(first, state));
        (self.first_day..=last).rev().find(is_enough).unwrap_or(self.first_day)..row.len().min(last + 1)
    }

    fn reach(&self, nurse: usize) -> Vec<Vec<usize>> {
        let next_day = |states: &Vec<usize>| {
            let steps =
                states.iter().flat_map(|&state| (0..self.model.symbols).map(move |symbol| self.step(state, symbol)));
            let mut next: Vec<_> = steps.filter(|&(_, units)| units == 0).map(|(state, _)| state).collect();
            next.sort_unstable();
            next.dedup();
            Some(next)
        };
        std::iter::successors(Some(vec![self.starts[nurse]]), next_day)
            .take(self.model.days - self.first_day + 1)
            .collect()
    }

    /// The days and symbols that move a total towards its bounds, if it is beyond one.
    fn of_total(&self, total: &Total, row: &[Symbol]) -> Option<Vec<Suspect>> {
        let (least, most) = total.hard_bounds();
        let value = total.measure.of(row);
        let helps = |from: i32, to: i32| if value > most { to < from } else { to > from };
        let towards = |day: usize, amount: &dyn Fn(Symbol) -> i32| {
            let symbols = (0..self.model.symbols as Symbol).filter(|&symbol| helps(amount(row[day]), amount(symbol)));
            (day, symbols.fold(0, |mask, symbol| mask | 1 << symbol))
        };
        (value < least || value > most).then(|| match &total.measure {
            Measure::Sum(days, amounts) => {
                let days = days.start.max(self.first_day)..days.end;
                days.map(|day| towards(day, &|symbol| amounts[usize::from(symbol)])).collect()
            }
            Measure::Worked(stretches) => {
                stretches.iter().cloned().flatten().map(|day| towards(day, &|symbol| (symbol != OFF).into())).collect()
            }
        })
    }

    /// Those of the first `breaches` breaches of ties and even shares.
    pub(super) fn of_links(&self, cells: &[Symbol], breaches: usize) -> Vec<Suspect> {
        let rules = &self.model.rules;
        let days = self.model.days;
        let ties = rules.ties.all.iter().flat_map(|tie| {
            let on_day = move |day| tie.colleagues.iter().chain([&tie.nurse]).map(|nurse| nurse * days + day).collect();
            tie.broken_days(cells, days).map(on_day)
        });
        let broken = rules
            .shares
            .iter()
            .filter(|share| share.cost(|nurse| share.count(nurse, self.row(nurse, cells)))[HARD] > 0);
        let shares = broken.map(|_| Vec::from_iter(0..cells.len()));
        ties.chain(shares).take(breaches).flatten().map(|cell| (cell, u64::MAX)).collect()
    }
}
