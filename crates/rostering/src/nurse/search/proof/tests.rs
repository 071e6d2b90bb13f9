//! Pricing against the enumeration of all rows.

use metaheur::{Budget, Context, Rng};
use metaheur_milp::columns::Blocks;

use super::nurses::Nurses;
use super::window::{Area, Window};
use crate::nurse::search::Model;
use crate::nurse::{Instance, check};

#[allow(dead_code)]
#[path = "../../../../tests/nurse/wards.rs"]
mod wards;

/// Each valid row of the only nurse, with its cost by `check`, without cover.
fn rows(instance: &Instance) -> Vec<(Vec<u8>, i64)> {
    let row = |plan: crate::nurse::Plan| {
        let report = check(instance, &plan);
        let own = || report.breaches().iter().filter(|breach| breach.nurse.is_some());
        (!own().any(|breach| breach.is_hard())).then(|| (plan.cells().to_vec(), own().map(|it| it.cost()).sum()))
    };
    wards::all_plans(instance).filter_map(row).collect()
}

#[test]
fn pricing_finds_the_cheapest_row_and_a_narrow_beam_a_valid_bound() {
    let mut solved = 0;
    let mut tracked = 0;
    for seed in 0..240 {
        let (days, shifts) = [(11, 1), (7, 2), (5, 3)][seed as usize % 3];
        let mut ward = wards::Dice::ward(seed, 1, days, shifts).problem().clone();
        ward.even_shares.clear();
        ward.cover = ward.shifts.iter().map(|shift| crate::nurse::Cover::new(&shift.id)).collect();
        // Caps beside the first total are left to labels and tolls.
        let cap =
            |shift: usize| crate::nurse::rules::Shifts::new(None, Some(2 + shift as u32), crate::nurse::Weight::Hard);
        ward.rules.extend((0..shifts).filter(|_| seed % 2 == 0).map(|it| cap(it).of(format!("s{it}").as_str()).into()));
        let instance = Instance::new(ward).unwrap();
        let model = Model::new(&instance);
        let rows = rows(&instance);
        let mut rng = Rng::new(seed);
        let mut nurses = Nurses::new(&model, &mut Context::new(0, Budget::new())).unwrap();
        let rows: Vec<_> = rows.into_iter().map(|(row, cost)| (row, cost / nurses.unit)).collect();
        assert!(rows.iter().all(|(row, cost)| nurses.cost(0, row) == Some(*cost)), "seed {seed}");
        tracked += usize::from(!nurses.networks[0].tracks.is_empty());
        for _ in 0..6 {
            let is_open = |cell: usize| nurses.allowed(0, cell / (shifts + 1)) >> (cell % (shifts + 1)) & 1 == 1;
            let price = |cell| if is_open(cell) && rng.chance(0.95) { 16.0 * rng.unit() - 10.0 } else { f64::INFINITY };
            let prices: Vec<_> = (0..days * (shifts + 1)).map(price).collect();
            let value =
                |row: &[u8]| prices.chunks(shifts + 1).zip(row).map(|(day, &it)| day[usize::from(it)]).sum::<f64>();
            let best = rows.iter().map(|(row, cost)| *cost as f64 + value(row)).fold(f64::INFINITY, f64::min);
            assert!(nurses.cheapest(0, &prices, f64::INFINITY, 1, 1).1 <= best + 1e-9, "seed {seed}");
            assert!(nurses.cheapest(0, &prices, best - 1e-6, 9999, 1).0.is_empty(), "seed {seed}");
            let (found, least) = nurses.cheapest(0, &prices, f64::INFINITY, 9999, 1);
            let found = found.first().map_or(f64::INFINITY, |row| nurses.cost(0, row).unwrap() as f64 + value(row));
            assert!(
                [found, least].iter().all(|&it| it == best || (it - best).abs() < 1e-9),
                "seed {seed}: {found} {least} {best}"
            );
            solved += usize::from(best.is_finite());
        }
    }
    assert!(solved > 500 && tracked > 60, "{solved} {tracked}");
}

#[test]
fn a_window_prices_and_counts_as_the_whole_ward_does() {
    let mut compared = 0;
    for seed in 0..300 {
        let mut ward = wards::Dice::ward(seed, 2, 7, 1).problem().clone();
        ward.even_shares.clear();
        let instance = Instance::new(ward).unwrap();
        let model = Model::new(&instance);
        let mut rng = Rng::new(seed);
        let mut plans = (0..40).map(|_| wards::random_plan(&instance, &mut rng));
        let Some(plan) = plans.find(|plan| check(&instance, plan).is_feasible()) else { continue };
        let nurses = Nurses::new(&model, &mut Context::new(0, Budget::new())).unwrap();
        let area = Area { nurses: vec![1], days: 2..6, width: 7 };
        let (window, rows) = Window::new(&nurses, area.clone(), plan.cells());
        let rest = check(&instance, &plan).objective() / nurses.unit
            - window.total(&area.cut_from(plan.cells()), &rows).unwrap();
        for pattern in (0..16).map(|bits| [0, 1, 2, 3].map(|day| bits >> day & 1)) {
            let report =
                check(&instance, &crate::nurse::Plan::from_cells(&instance, area.paste(&pattern, plan.cells())));
            if report.is_feasible() {
                assert_eq!(window.total(&pattern, &rows), Some(report.objective() / nurses.unit - rest), "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > 100, "{compared}");
}
