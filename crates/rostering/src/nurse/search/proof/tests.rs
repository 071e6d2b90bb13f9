//! Pricing against the enumeration of all rows.

use metaheur::{Budget, Context, Rng};
use metaheur_milp::columns::Blocks;

use super::corridor::{Corridor, Scratch};
use super::cover::Cover;
use super::multiplier::Multiplier;
use super::nurses::Nurses;
use super::scout::{Notes, Scout};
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
fn a_corridor_gives_the_cheapest_row_near_the_present_one() {
    let mut compared = 0;
    for seed in 0..200 {
        let mut ward = wards::Dice::ward(seed, 1, 7, 2).problem().clone();
        ward.even_shares.clear();
        ward.cover = ward.shifts.iter().map(|shift| crate::nurse::Cover::new(&shift.id)).collect();
        let instance = Instance::new(ward).unwrap();
        let model = Model::new(&instance);
        let nurses = Nurses::new(&model, &mut Context::new(0, Budget::new())).unwrap();
        let network = &nurses.networks[0];
        let rows: Vec<_> = rows(&instance).into_iter().map(|(row, _)| row).collect();
        let mut rng = Rng::new(seed);
        let Some(present) = rng.choose(&rows).filter(|_| Corridor::suits(network)) else { continue };
        let is_open = |cell: usize| nurses.allowed(0, cell / 3) >> (cell % 3) & 1 == 1;
        let prices: Vec<_> =
            (0..21).map(|cell| if is_open(cell) { rng.below(20) as f32 - 10.0 } else { f32::INFINITY }).collect();
        let value = |row: &[u8]| {
            network.cost(row).unwrap() as f32
                + prices.chunks(3).zip(row).map(|(day, &it)| day[usize::from(it)]).sum::<f32>()
        };
        let load = |row: &[u8]| row.iter().map(|&it| network.load.amounts[usize::from(it)] as i32).sum::<i32>();
        let is_near =
            |row: &&Vec<u8>| (1..=7).all(|days| (-4..4).contains(&(load(&row[..days]) - load(&present[..days]))));
        let mut found = present.clone();
        Corridor::new(network).improve(network, &prices, &mut found, &mut Scratch::default());
        assert_eq!(
            value(&found),
            rows.iter().filter(is_near).map(|row| value(row)).fold(f32::INFINITY, f32::min),
            "seed {seed}"
        );
        compared += 1;
    }
    assert!(compared > 30, "{compared}");
}

#[test]
fn a_short_demand_raises_its_price_up_to_what_a_gap_costs() {
    let mut demand = Multiplier::new(&[None, Some(30), Some(0), Some(0)]).unwrap();
    demand.add(1, 4.0);
    assert_eq!((demand.gap(), demand.next), (1, -2.0));
    (0..100).for_each(|_| demand.adjust(0.25, 4.0));
    assert_eq!((demand.gap(), demand.next), (0, -30.0));
}

#[test]
fn a_scout_keeps_a_row_valid_and_takes_it_to_the_cheapest() {
    let mut compared = 0;
    let mut reached = 0;
    for seed in 0..200 {
        let mut ward = wards::Dice::ward(seed, 1, 7, 2).problem().clone();
        ward.even_shares.clear();
        ward.cover = ward.shifts.iter().map(|shift| crate::nurse::Cover::new(&shift.id)).collect();
        let instance = Instance::new(ward).unwrap();
        let model = Model::new(&instance);
        let cover = Cover::new(&model).unwrap();
        let rows = rows(&instance);
        let mut rng = Rng::new(seed);
        let Some((mut row, _)) = rng.choose(&rows).filter(|_| !model.has_unpriced_costs()).cloned() else { continue };
        let extras: Vec<_> = (0..21).map(|_| rng.below(20) as i64 - 10).collect();
        let price = |cell: usize| match cover.allowed(&model, 0, cell / 3) >> (cell % 3) & 1 {
            1 => (extras[cell] + model.score(model.cells_of(0)[cell])[super::REGULATION]) as f32,
            _ => f32::INFINITY,
        };
        let prices: Vec<_> = (0..21).map(price).collect();
        let value = |(row, cost): &(Vec<u8>, i64)| {
            cost + extras.chunks(3).zip(row).map(|(day, &it)| day[usize::from(it)]).sum::<i64>()
        };
        let value_of = |row: &[u8]| value(rows.iter().find(|valid| valid.0 == row).expect("the row is valid"));
        let mut scout = Scout::all(&model, &cover.masks(&model), || false).unwrap().remove(0);
        let notes = &mut Notes::default();
        for _ in 0..100 {
            let before = value_of(&row);
            scout.improve(&prices, &mut row, 4.0, notes, &mut rng);
            assert!(value_of(&row) <= before, "seed {seed}");
        }
        compared += 1;
        reached += usize::from(Some(value_of(&row)) == rows.iter().map(value).min());
    }
    assert!(compared > 80 && reached * 100 >= compared * 85, "{reached} of {compared}");
}
