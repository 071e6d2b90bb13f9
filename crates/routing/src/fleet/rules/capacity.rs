//! What is on board never exceeds the capacity. A trip starts with all its deliveries.

use metaheur::Violation;

use crate::engine::Node;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model};
use crate::fleet::report::{Activity, Event};
use crate::fleet::route::{Load, Obstacle, Route, Verdict, require};

/// Only the first excess of each unit is named.
pub(super) fn check(drive: &Drive, events: &[Event], violations: &mut Vec<Violation>) {
    let loads = || events.iter().filter(|it| !matches!(it.activity, Activity::Break(_))).map(|event| &event.load);
    for (index, (unit, &capacity)) in drive.vehicle().capacity.iter().enumerate() {
        let at_departure =
            drive.links().under_way.as_ref().map(|it| events[0].load[index] - it.carried[index] + it.handed_out[index]);
        let on_board = loads().enumerate().map(|(at, load)| (at.checked_sub(1), load[index]));
        if let Some((at, load)) =
            at_departure.map(|load| (None, load)).into_iter().chain(on_board).find(|it| it.1 > capacity)
        {
            let what = format!("carries {load} of {}, where it holds {capacity}", metaheur_files::quoted(unit));
            violations.push(drive.breach("capacity", at, what));
        }
    }
}

#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    route.peaks.resize(model.units, 0);
    for unit in (0..model.units).rev() {
        route.peaks[unit] = if model.has.rising_loads {
            follow(model, route, unit, kind.empty.loads[unit])
        } else {
            let out = route.stops.iter().map(|stop| model.amounts(stop.node)[unit].out).sum();
            route.lightest = [out, 0];
            out
        };
    }
    require(holds(kind, route), Obstacle::Capacity)
}

/// Works out one unit's loads, and returns the highest. `before` is what a vehicle that is under way brings along.
fn follow(model: &Model, route: &mut Route, unit: usize, mut before: Load) -> i64 {
    let Route { stops, loads, lightest, .. } = route;
    let amount = |at: usize| model.amounts(stops[at].node)[unit];
    let slot = |at: usize| at * model.units + unit;
    loads.resize(stops.len() * model.units, Load::default());
    *lightest = [i64::MAX; 2];
    let mut peak = 0;
    let mut first = 0;
    while first + 1 < stops.len() {
        let mut end = first + 1;
        let mut on_board = 0;
        while !model.visit(stops[end].node).ends_trip() {
            on_board += amount(end).out;
            end += 1;
        }
        let mut highest = on_board + before.peak_before;
        on_board += std::mem::take(&mut before).on_board;
        lightest[0] = lightest[0].min(on_board);
        for at in first..end {
            on_board += amount(at).change;
            highest = highest.max(on_board);
            loads[slot(at)] = Load { on_board, peak_before: highest, peak_after: 0 };
        }
        lightest[1] = lightest[1].min(on_board);
        for at in (first..end).rev() {
            on_board = on_board.max(loads[slot(at)].on_board);
            loads[slot(at)].peak_after = on_board;
        }
        peak = peak.max(highest);
        first = end;
    }
    peak
}

/// Whether a kind could take over a route's loads.
#[inline]
pub(crate) fn holds(kind: &Kind, route: &Route) -> bool {
    route.peaks.iter().zip(&kind.capacity).all(|(peak, capacity)| peak <= capacity)
}

/// Of the first unit. With less, a node fits nowhere on a route.
#[inline(always)]
pub(crate) fn least_capacity(model: &Model, route: &Route, node: Node) -> i64 {
    let amount = model.amounts(node)[0];
    let back = if model.visit(node).partner == 0 { route.lightest[1] } else { 0 } + amount.out + amount.change;
    (route.lightest[0] + amount.out).max(back)
}

/// Whether a single job fits after a stop.
#[inline]
pub(crate) fn allows(model: &Model, kind: &Kind, route: &Route, after: usize, node: Node) -> bool {
    model.amounts(node).iter().zip(&kind.capacity).enumerate().all(|(unit, (amount, &capacity))| {
        if !model.has.rising_loads {
            return route.peaks[unit] + amount.out <= capacity;
        }
        let load = route.loads[after * model.units + unit];
        (load.peak_before + amount.out).max(load.peak_after + amount.out + amount.change) <= capacity
    })
}

/// Whether a pair's load can be on board too when the vehicle leaves a stop.
#[inline]
pub(crate) fn carries_on(model: &Model, kind: &Kind, route: &Route, at: usize, pickup: Node) -> bool {
    let on_board = |unit: usize| route.loads[at * model.units + unit].on_board;
    let mut units = model.amounts(pickup).iter().zip(&kind.capacity).enumerate();
    !model.has.rising_loads || units.all(|(unit, (amount, &capacity))| on_board(unit) + amount.change <= capacity)
}
