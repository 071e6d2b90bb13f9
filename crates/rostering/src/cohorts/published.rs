//! Zucchi, Iori and Subramanian, "Personnel scheduling during Covid-19 pandemic": the model (2.3) to (2.15).
//!
//! It is as printed, but for any rotation and with the rules that the paper does not have. Its groups and extra shifts
//! are kept, and the hours are then worked out again in exact numbers.

use metaheur::Context;
use metaheur_files::{Decimal, Result, at_most};
use metaheur_milp::{self as milp, Expression, Var, sum};

use super::exact;
use super::found::Found;
use super::search::{Division, Model};

/// Binaries. Far fewer are beyond any solver already.
const LARGEST: usize = 500_000;

/// Whether an employee is on a shift of a sector in a week, and for how long.
#[derive(Clone, Copy)]
struct Cell {
    x: Var<bool>,
    y: Var<f64>,
}

/// One employee's cells by week, sector, turn of the rotation, and shift of the turn. The main shift comes first.
type Cells = Vec<Vec<Vec<Vec<Cell>>>>;

pub(super) fn solve<'a>(model: &'a Model<'a>, initial: Option<Division<'a>>, cx: Context) -> Result<Found<'a>> {
    let shifts: usize = model.instance.problem().sectors.iter().map(|sector| sector.shifts.len()).sum();
    at_most(model.employees() * model.weeks * shifts, LARGEST, "binaries of the published model")?;
    let (mut milp, mut deviation) = (milp::Model::new(), Expression::default());
    let staff: Vec<_> = (0..model.employees()).map(|e| employee(&mut milp, model, e, &mut deviation)).collect();
    (0..model.seats.len()).for_each(|a| sector(&mut milp, model, a, &staff));
    milp.minimize(deviation); // (2.3)
    initial.iter().for_each(|division| start(&mut milp, division, &staff));
    exact::solve_alone(model, milp, |solution| read(model, solution, &staff), initial, cx)
}

fn grains(model: &Model, hours: Decimal) -> i64 {
    hours.thousandths() / model.grain
}

fn employee(milp: &mut milp::Model, model: &Model, e: usize, deviation: &mut Expression) -> Cells {
    let (instance, person) = (model.instance, &model.instance.problem().employees[e]);
    let (weeks, sectors) = (|| 0..model.weeks, || 0..model.seats.len());
    let mut turn = |a: usize, s: usize| {
        let cells: Vec<_> = instance.turn(a, s).map(|_| Cell { x: milp.binary(), y: milp.continuous(0.0..) }).collect();
        for (&Cell { x, y }, shift) in cells.iter().zip(instance.turn(a, s)) {
            if shift.extra_to.is_some() {
                milp.add(x.at_most(cells[0].x)); // (2.7); other extras have no cells (2.8)
            }
            milp.add(y.at_most(grains(model, shift.max_hours) * x)); // (2.9)
            milp.add(y.at_least(grains(model, shift.min_hours) * x));
            milp.add(x.at_most(i32::from(instance.qualified[e].contains(&a)))); // (2.12)
        }
        cells
    };
    let cells: Cells = weeks().map(|_| sectors().map(|a| weeks().map(|s| turn(a, s)).collect()).collect()).collect();
    let x = |w: usize, a: usize, s: usize| cells[w % model.weeks][a][s % model.weeks][0].x;
    for w in weeks() {
        milp.add(sum(sectors().flat_map(|a| weeks().map(move |s| x(w, a, s)))).equals(1)); // (2.4)
        for a in sectors().filter(|_| w > 0) {
            milp.add(sum(weeks().map(|s| x(0, a, s))).equals(sum(weeks().map(|s| x(w, a, s))))); // (2.5)
        }
        milp.add(sum(sectors().flat_map(|a| weeks().map(move |v| x(v, a, w)))).equals(1)); // (2.6), for shift w
        // With more than two main shifts, that leaves their order open.
        for s in weeks().filter(|_| model.weeks > 2) {
            milp.add(sum(sectors().map(|a| x(w, a, s))).equals(sum(sectors().map(|a| x(w + 1, a, s + 1)))));
        }
        let hours = sum(cells[w].iter().flatten().flatten().map(|cell| cell.y));
        let [under, over] = [(); 2].map(|()| milp.continuous(0.0..));
        milp.add((hours.clone() + under - over).equals(grains(model, person.contract_hours))); // (2.11)
        person.max_hours.into_iter().for_each(|most| _ = milp.add(hours.clone().at_most(grains(model, most))));
        *deviation += under + over;
    }
    cells
}

fn sector(milp: &mut milp::Model, model: &Model, a: usize, staff: &[Cells]) {
    for s in 0..model.weeks {
        for (k, shift) in model.instance.turn(a, s).enumerate() {
            for w in 0..model.weeks {
                let hours = sum(staff.iter().map(|cells| cells[w][a][s][k].y));
                milp.add(hours.at_least(grains(model, shift.required_hours))); // (2.10)
            }
        }
        if model.seats[a] < staff.len() {
            milp.add(sum(staff.iter().map(|cells| cells[0][a][s][0].x)).at_most(model.seats[a]));
        }
    }
}

fn start(milp: &mut milp::Model, division: &Division, staff: &[Cells]) {
    let model = division.model;
    for (e, (cells, &group)) in staff.iter().zip(&division.group_of).enumerate() {
        cells.iter().flatten().flatten().flatten().for_each(|cell| milp.start(cell.x, false));
        for (w, week) in cells.iter().enumerate() {
            let (a, s) = (group / model.weeks, (group + w) % model.weeks);
            let range = model.turns(a)[s].range(model.contracts[model.contract_of[e]], division.choice(e, s));
            week[a][s].iter().enumerate().for_each(|(k, cell)| milp.start(cell.x, k == 0 || range.most[k] > 0));
        }
    }
}

fn read<'a>(model: &'a Model<'a>, solution: &milp::Solution, staff: &[Cells]) -> Option<Division<'a>> {
    let mut division = Division::empty(model);
    for (e, cells) in staff.iter().enumerate() {
        let group = cells[0].iter().flatten().position(|turn| solution.value(turn[0].x))?;
        let (a, first) = Some((group / model.weeks, group % model.weeks)).filter(|&(a, _)| model.allows(e, a))?;
        let turn = |s: usize| &cells[(s + model.weeks - first) % model.weeks][a][s];
        division.join(e, group, |s| model.turns(a)[s].choice(model.contract_of[e], |k| solution.value(turn(s)[k].x)));
    }
    Some(division)
}
