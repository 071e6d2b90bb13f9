//! Reorder points against what later orders needed.

use metaheur::Rng;
use metaheur_files::Date;
use metaheur_forecast::{Demand, Generator, Model, Options, Table};

use crate::{columns, read};

/// The share of the last quarter's orders that arrive in time, for a model of the deliveries before it.
fn service(seed: u64, deviation: f64, levels: [f64; 2]) -> [f64; 2] {
    let history = Generator::new().lines(6000).generate(seed).unwrap();
    let (headings, rows) = history.split_once('\n').unwrap();
    let date = |row: &str, column| row.split(',').nth(column).unwrap().parse::<Date>().unwrap();
    let today = Date::new(2026, 10, 1).unwrap();
    let past: Vec<_> = rows.lines().filter(|row| date(row, 1) < today).collect();
    let later: Vec<_> = rows.lines().filter(|row| date(row, 0) >= today).collect();
    let table = |rows: &[&str]| format!("{headings}\n{}\n", rows.join("\n"));
    let model = Model::train(&read(&table(&past), &columns()), &Options::new()).unwrap();
    let forecasts = model.predict_future(&Table::parse(&table(&later), &[]).unwrap()).unwrap();

    let rng = &mut Rng::new(seed);
    let mut daily = || 20.0 + deviation * 12_f64.sqrt() * (rng.unit() - 0.5);
    let needs: Vec<f64> =
        later.iter().map(|row| (0..date(row, 1).since(date(row, 0))).map(|_| daily()).sum()).collect();
    let demand = Demand::new(20.0, deviation).unwrap();
    levels.map(|level| {
        let met = forecasts.lines.iter().zip(&needs).filter(|(it, need)| it.reorder(demand, level).point >= **need);
        met.count() as f64 / later.len() as f64
    })
}

#[test]
fn later_orders_meet_the_service_level() {
    for (seed, deviation) in [(1, 0.0), (2, 5.0), (3, 11.0)] {
        let [high, low] = service(seed, deviation, [0.95, 0.7]);
        println!("{high:.3} for 0.95, and {low:.3} for 0.7");
        assert!((high - 0.95).abs() <= 0.03 && (low - 0.7).abs() <= 0.08, "{seed}: {high} {low}");
    }
}

#[test]
fn a_demand_is_a_number_that_is_not_negative() {
    assert!([-1.0, f64::NAN, 1e13].iter().all(|&it| Demand::new(it, 0.0).is_err() && Demand::new(1.0, it).is_err()));
}
