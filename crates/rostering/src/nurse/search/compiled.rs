//! An instance's rules as dense tables.

use metaheur::Cost;

use super::automaton::{Builder, Edge, Palette};
use super::coverage::Need;
use super::{HARD, Score};
use crate::nurse::increments::Scale;
use crate::nurse::increments::{Goal, Parts, Priced};
use crate::nurse::increments::{Measure, Total};
use crate::nurse::increments::{Share, Ties};
use crate::nurse::member::{Leave, OVERHANG};
use crate::nurse::terms::{OFF, Symbol, has};
use crate::nurse::{Instance, Rank, Safeguard, Weight};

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
    pub(super) ties: Ties,
    /// For each symbol, those of the same shifts in any role.
    pub(super) same_shift: Vec<u64>,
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
    /// The duties that no hard rule forbids on all days, or the least forbidden ones if there is none such.
    pub(super) shifts: Vec<Symbol>,
    /// The same as a mask.
    pub(super) able: u64,
    /// Machines that did not fit into the automaton.
    loose: Vec<Priced>,
}

impl Compiled {
    pub(crate) fn new(instance: &Instance, goal: Goal) -> Self {
        let mut palette = Palette::new();
        let mut builder = Builder::new(instance.symbols());
        let mut cells = Vec::new();
        let mut rows = Vec::new();
        let mut scale = Scale::default();
        let is_open = |symbol| (0..instance.days()).any(|day| !instance.demands.is_closed(day, symbol));
        let open: Vec<_> = instance.frame().each_symbol().map(is_open).collect();
        for (nurse, member) in instance.members.iter().enumerate() {
            let mut parts = Parts::new(instance.frame(), nurse, goal, &mut scale);
            instance.rules_of(nurse).for_each(|rule| rule.logic().compile(&mut parts));
            bar_roles(instance, nurse, &mut parts);
            cells.extend(price_cells(instance, nurse, &mut parts, &mut palette));
            let Parts { mut machines, mut totals, daily, .. } = parts;
            let shifts = likeliest_shifts(&daily, &open);
            let weekday = instance.problem().start.weekday().plus(-(member.history.len() as isize));
            let start = builder.start(&mut machines, weekday, &mut palette);
            let start = member
                .history
                .iter()
                .fold(start, |state, &symbol| builder.edges[state as usize + usize::from(symbol)].next);
            totals.sort_by_key(|total| workload(total, instance.days()).is_none());
            let able = shifts.iter().fold(0, |mask, symbol| mask | 1 << symbol);
            rows.push(RowRules { start, totals, shifts, able, loose: machines });
        }
        let price = |weight, rank| goal.price(weight, rank);
        let needs: Vec<_> = instance.demands.all.iter().map(|demand| Need::new(demand, goal)).collect();
        let shares = instance.problem().even_shares.iter().map(|share| share.compile(instance.frame(), price));
        let shares: Vec<_> = shares.filter(|share| share.price != Score::ZERO).collect();
        let custom: Vec<_> = instance.custom.iter().map(|rule| price(rule.weight(), rule.rank())).collect();
        let others = needs.iter().flat_map(Need::prices).chain(shares.iter().map(|share| share.price));
        let ties = ties(instance, goal);
        let others = others.chain(ties.all.iter().map(|tie| tie.price));
        others.chain(custom.iter().copied()).for_each(|price| scale.note(price));
        let roles = instance.duties().iter().map(|duty| instance.duties.mask(|other| other.shifts == duty.shifts));
        let same_shift = std::iter::once(1 << OFF).chain(roles).collect();
        Self { same_shift, edges: builder.edges, palette, cells, rows, needs, shares, ties, scale, custom }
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

fn ties(instance: &Instance, goal: Goal) -> Ties {
    let of_nurse = |nurse| {
        let companies = instance.rules_of(nurse).filter_map(|rule| rule.logic().company());
        companies.filter_map(move |it| it.compile(instance.frame(), nurse, goal.price(it.weight, Rank::Regulation)))
    };
    let ties = (0..instance.nurses()).flat_map(of_nurse).filter(|tie| tie.price != Score::ZERO);
    Ties::new(ties.collect(), instance.nurses())
}

fn likeliest_shifts(daily: &[Score], open: &[bool]) -> Vec<Symbol> {
    let faults = |&symbol: &Symbol| (daily[usize::from(symbol)][HARD], !open[usize::from(symbol)]);
    let duties = 1..daily.len() as Symbol;
    let fewest = duties.clone().map(|symbol| faults(&symbol)).min();
    duties.filter(|symbol| Some(faults(symbol)) == fewest).collect()
}

fn bar_roles(instance: &Instance, nurse: usize, parts: &mut Parts) {
    for symbol in instance.frame().each_symbol().filter(|&symbol| !instance.can_fill(nurse, symbol)) {
        let price = parts.price(Weight::Hard, Rank::Regulation);
        parts.every_day(1 << symbol, price);
    }
}

/// The symbols that leave forbids on a day.
fn barred_by_leave(parts: &Parts, day: usize) -> u64 {
    let next_leave = (0..=OVERHANG).find(|ahead| parts.member.leave_on((day + ahead) as isize) != Leave::No);
    match next_leave {
        Some(0) => !(1 << OFF),
        Some(ahead) if parts.frame.has(Safeguard::NoShiftIntoLeave) => {
            parts.frame.duties.mask(|duty| duty.span.is_some_and(|(_, end)| end as usize > 1440 * ahead))
        }
        _ => 0,
    }
}

/// One nurse's palette numbers: what holds every day, what holds on some, leave, and requests.
fn price_cells(instance: &Instance, nurse: usize, parts: &mut Parts, palette: &mut Palette) -> Vec<u32> {
    let charge = |parts: &mut Parts, day: usize, mask: u64, weight| {
        if parts.frame.each_symbol().any(|symbol| has(mask, symbol)) {
            let price = parts.price(weight, Rank::Regulation);
            parts.on_day(day, mask, price);
        }
    };
    for day in 0..instance.days() {
        let barred = barred_by_leave(parts, day);
        charge(parts, day, barred, Weight::Hard);
    }
    for request in parts.member.requests.iter().map(|&index| &instance.problem().requests[index]) {
        let refusing = request.wanted.as_ref().map(|it| !it.mask()).or(request.unwanted.as_ref().map(|it| it.mask()));
        let days = instance.days_asked(nurse, request);
        days.for_each(|day| charge(parts, day, refusing.unwrap_or(0), request.weight));
    }
    let daily: Vec<_> = parts.daily.iter().map(|&cost| palette.plus(0, cost)).collect();
    let mut cells = daily.repeat(instance.days());
    for &(day, mask, price) in &parts.dated {
        let charged =
            (0..).zip(&mut cells[day * daily.len()..][..daily.len()]).filter(|&(symbol, _)| has(mask, symbol));
        charged.for_each(|(_, cell)| *cell = palette.plus(*cell, price));
    }
    cells
}
