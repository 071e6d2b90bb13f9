//! An instance's rules as dense tables.

use super::automaton::{Builder, Edge, Palette};
use super::coverage::Need;
use super::{HARD, Score};
use crate::nurse::increments::Scale;
use crate::nurse::increments::Share;
use crate::nurse::increments::{Measure, Total};
use crate::nurse::increments::{Parts, Priced, price};
use crate::nurse::terms::{OFF, Symbol, has};
use crate::nurse::{Instance, Rank, Weight};

/// It does not borrow the instance, so that one owner can hold both.
#[derive(Debug)]
pub(crate) struct Compiled {
    pub(super) edges: Vec<Edge>,
    pub(super) palette: Palette,
    /// The palette number of each nurse, day and symbol.
    pub(super) cells: Vec<u32>,
    pub(super) rows: Vec<RowRules>,
    /// One for each of the instance's demands.
    pub(super) needs: Vec<Need>,
    pub(super) shares: Vec<Share>,
    pub(super) scale: Scale,
    /// The price of a unit of each rule of the user's.
    custom: Vec<Score>,
}

#[derive(Debug)]
pub(super) struct RowRules {
    /// The automaton's state after the history.
    pub(super) start: u32,
    /// The one that bounds the workload, if there is one, comes first.
    pub(super) totals: Vec<Total>,
    /// The shifts that no hard rule forbids on all days, or every shift if there is none such.
    pub(super) shifts: Vec<Symbol>,
    /// Machines that did not fit into the automaton.
    loose: Vec<Priced>,
}

impl Compiled {
    pub(crate) fn new(instance: &Instance, ranked: bool) -> Self {
        let mut palette = Palette::new();
        let mut builder = Builder::new(instance.symbols());
        let mut cells = Vec::new();
        let mut rows = Vec::new();
        let mut scale = Scale::default();
        for (nurse, member) in instance.members.iter().enumerate() {
            let mut parts = Parts::new(instance.frame(), nurse, ranked, &mut scale);
            instance.rules_of(nurse).for_each(|rule| rule.logic().compile(&mut parts));
            cells.extend(price_cells(instance, &mut parts, &mut palette));
            let Parts { mut machines, mut totals, daily, .. } = parts;
            let lowest = daily[1..].iter().map(|cost| cost[HARD]).min();
            let shifts = (1..)
                .zip(&daily[1..])
                .filter(|(_, cost)| Some(cost[HARD]) == lowest)
                .map(|(symbol, _)| symbol)
                .collect();
            let weekday = instance.problem().start.weekday().plus(-(member.history.len() as isize));
            let start = builder.start(&mut machines, weekday, &mut palette);
            let start = member
                .history
                .iter()
                .fold(start, |state, &symbol| builder.edges[state as usize + usize::from(symbol)].next);
            totals.sort_by_key(|total| workload(total, instance.days()).is_none());
            rows.push(RowRules { start, totals, shifts, loose: machines });
        }
        let price = |weight, rank| price(weight, rank, ranked);
        let needs: Vec<_> = instance.demands.all.iter().map(Need::new).collect();
        let shares: Vec<_> =
            instance.problem().even_shares.iter().map(|share| share.compile(instance.frame(), price)).collect();
        let custom: Vec<_> = instance.custom.iter().map(|rule| price(rule.weight(), rule.rank())).collect();
        let others = needs.iter().flat_map(Need::prices).chain(shares.iter().map(|share| share.price));
        others.chain(custom.iter().copied()).for_each(|price| scale.note(price));
        Self { edges: builder.edges, palette, cells, rows, needs, shares, scale, custom }
    }

    /// Whether a nurse has rules that must read the whole row.
    #[inline]
    pub(super) fn has_slow_rules(&self, nurse: usize) -> bool {
        !self.custom.is_empty() || !self.rows[nurse].loose.is_empty()
    }

    pub(super) fn slow_cost(&self, instance: &Instance, nurse: usize, row: &[Symbol]) -> Score {
        let history = &instance.members[nurse].history;
        let schedule = instance.schedule(nurse, row);
        let custom =
            instance.custom.iter().zip(&self.custom).map(|(rule, &price)| price * rule.units(&schedule).into());
        let loose = self.rows[nurse].loose.iter().map(|(machine, price)| {
            let mut state = 0;
            let mut total = 0;
            let first = instance.problem().start.weekday();
            for (day, &symbol) in (-(history.len() as isize)..).zip(history.iter().chain(row)) {
                let (next, units) = machine.step(state, first.plus(day), symbol);
                state = next;
                total += if day < 0 { 0 } else { units };
            }
            *price * (total + machine.finish(state)) as i64
        });
        custom.chain(loose).sum()
    }
}

/// The amounts of a total that counts every shift of the whole roster, and no day off.
pub(super) fn workload(total: &Total, days: usize) -> Option<&[i32]> {
    match &total.measure {
        Measure::Sum(range, amounts) if range.len() == days && amounts[0] == 0 && !amounts[1..].contains(&0) => {
            Some(amounts)
        }
        _ => None,
    }
}

/// One nurse's palette numbers: what holds every day, leave, and requests.
fn price_cells(instance: &Instance, parts: &mut Parts, palette: &mut Palette) -> Vec<u32> {
    let member = parts.member;
    let daily: Vec<_> = parts.daily.iter().map(|&cost| palette.plus(0, cost)).collect();
    let mut cells = daily.repeat(instance.days());
    let mut charge = |day: usize, mask: u64, weight| {
        for (symbol, cell) in (0..).zip(&mut cells[day * daily.len()..][..daily.len()]) {
            if has(mask, symbol) {
                *cell = palette.plus(*cell, parts.price(weight, Rank::Regulation));
            }
        }
    };
    (0..instance.days()).filter(|&day| member.on_leave[day]).for_each(|day| charge(day, !(1 << OFF), Weight::Hard));
    for request in member.requests.iter().map(|&index| &instance.problem().requests[index]) {
        let refusing = request
            .wanted
            .iter()
            .map(|choice| !choice.mask())
            .chain(request.unwanted.iter().map(|choice| choice.mask()));
        refusing.for_each(|mask| charge(request.date.since(instance.problem().start) as usize, mask, request.weight));
    }
    cells
}
