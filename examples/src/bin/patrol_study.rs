//! Zucchi's study of the components of the patrol search (Table 5.5), on generated districts or on your own files.
//!
//! `cargo run --release --bin patrol_study -- [SECONDS] [FILE...]`, where each solve gets at most 10 s unless told.

use std::error::Error;
use std::time::Duration;

use metaheur::Budget;
use metaheur_patrol::{Component, Generator, Method, Options, format, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let limit = Duration::try_from_secs_f64(std::env::args().nth(1).map_or(Ok(10.0), |seconds| seconds.parse())?)?;
    let mut instances = std::env::args().skip(2).map(format::read_instance).collect::<Result<Vec<_>, _>>()?;
    if instances.is_empty() {
        instances = [15, 30, 45, 60]
            .into_iter()
            .map(|size| Generator::new().customers(size).generate(1))
            .collect::<Result<_, _>>()?;
    }
    let ils = Options::new().method(Method::Published).budget(Budget::new().time(limit));
    let once = ils.clone().budget(Budget::new().iterations(0));
    let mut setups = vec![("ILS".to_owned(), ils.clone())];
    setups.push(("greedy".into(), Component::NEIGHBORHOODS.into_iter().fold(once.clone(), Options::without)));
    setups.push(("greedy and VND".into(), once));
    for part in Component::NEIGHBORHOODS.into_iter().chain(Component::PERTURBATIONS) {
        setups.push((format!("ILS without {part:?}"), ils.clone().without(part)));
    }
    setups.push(("tuned".into(), ils.method(Method::Tuned)));

    println!("{:<28}{:>12}{:>8}{:>12}", "", "objective", "valid", "ILS's lead");
    let mut full = None;
    for (name, options) in setups {
        let (mut mean, mut valid) = (0.0, 0);
        for instance in &instances {
            let report = solve(instance, &options)?.report.ok_or("mandatory visits clash")?;
            (mean, valid) =
                (mean + report.objective() / instances.len() as f64, valid + usize::from(report.is_feasible()));
        }
        println!("{name:<28}{mean:>12.1}{valid:>8}{:>11.1}%", 100.0 * (*full.get_or_insert(mean) / mean - 1.0));
    }
    Ok(())
}
