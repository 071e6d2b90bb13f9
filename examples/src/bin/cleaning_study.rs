//! The grid of η and ξ of Campana, Zucchi, Iori, Magni and Subramanian (Table 3.1), on a generated hospital or on your
//! own file.
//!
//! `cargo run --release --bin cleaning_study -- [SECONDS] [FILE]`, where each solve gets 60 s unless told.

use std::error::Error;
use std::time::Duration;

use metaheur::Budget;
use metaheur_cleaning::{Change, Generator, Method, Options, format, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let limit = Duration::try_from_secs_f64(std::env::args().nth(1).map_or(Ok(60.0), |seconds| seconds.parse())?)?;
    let instance = std::env::args().nth(2).map_or_else(|| Generator::new().generate(1), format::read_instance)?;
    let options = Options::new().budget(Budget::new().time(limit));
    let run = |name: String, options: Options| {
        let solved = solve(&instance, &options)?;
        let time = solved.objective().map_or("none".into(), |minutes| format!("{:.0}", minutes.to_f64()));
        let patterns = solved.unstaffed.map(|unstaffed| format!("{:>10}{unstaffed:>11}", solved.effort.iterations));
        println!("{name:<12}{time:>10}{}", patterns.unwrap_or_default());
        Ok::<_, metaheur_cleaning::Error>(())
    };
    println!("{:<12}{:>10}{:>10}{:>11}", "eta xi", "minutes", "patterns", "unstaffed");
    for eta in [20, 30, 40] {
        for (name, xi) in [("1", Change::Variables(1)), ("20%", Change::Percent(20)), ("50%", Change::Percent(50))] {
            run(format!("{eta}  {name}"), options.clone().method(Method::Published).eta(eta).xi(xi))?;
        }
    }
    Ok(run("tuned".into(), options)?)
}
