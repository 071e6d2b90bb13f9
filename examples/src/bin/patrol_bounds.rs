//! Zucchi's comparison of the integer model with the ILS (Table 5.3), on generated districts or on your own files.
//!
//! `cargo run --release --bin patrol_bounds -- [SECONDS] [FILE...]`, where each solve gets at most 60 s unless told.

use std::error::Error;
use std::time::Duration;

use metaheur::Budget;
use metaheur_patrol::{Generator, Instance, Method, Options, format, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let limit = Duration::try_from_secs_f64(std::env::args().nth(1).map_or(Ok(60.0), |seconds| seconds.parse())?)?;
    let mut instances = std::env::args().skip(2).map(format::read_instance).collect::<Result<Vec<_>, _>>()?;
    if instances.is_empty() {
        let generated = [5, 10, 15, 20, 30].map(|size| Generator::new().customers(size).generate(1));
        instances = generated.into_iter().collect::<Result<_, _>>()?;
    }
    print_row(["visits", "LB", "UB", "gap", "seconds", "ILS", "its lead", "seconds"].map(String::from));
    for instance in &instances {
        print_row(compare(instance, &Options::new().budget(Budget::new().time(limit)))?);
    }
    Ok(())
}

fn compare(instance: &Instance, options: &Options) -> Result<[String; 8], Box<dyn Error>> {
    // With no opening, the model gets only a greedy plan to start from.
    let model = solve(instance, &options.clone().method(Method::Exact).parameter("opening", 0.0))?;
    let ils = solve(instance, &options.clone().method(Method::Published))?;
    let lower = model.objective();
    let gap = lower.zip(model.bound).map(|(lower, upper)| 100.0 * (upper - lower) / upper.abs());
    let lead = lower.zip(ils.objective()).map(|(lower, found)| 100.0 * (found - lower) / lower.abs());
    let shown = |figure: Option<f64>, unit: &str| figure.map_or("-".into(), |figure| format!("{figure:.1}{unit}"));
    Ok([
        instance.visits().to_string(),
        shown(lower, ""),
        shown(model.bound, ""),
        shown(gap, "%"),
        shown(Some(model.effort.elapsed.as_secs_f64()), ""),
        shown(ils.objective(), ""),
        shown(lead, "%"),
        shown(Some(ils.effort.elapsed.as_secs_f64()), ""),
    ])
}

fn print_row(cells: [String; 8]) {
    println!("{}", cells.map(|cell| format!("{cell:>10}")).concat());
}
