//! The paper's method for patrols, and the same without one neighbourhood and with another acceptance rule. Give a problem's
//! file, or a generated one is used.

use metaheur::Budget;
use metaheur::accept::LateAcceptance;
use metaheur_patrol::{Generator, Method, Options, Result, format, solve};

fn main() -> Result<()> {
    let instance = std::env::args().nth(1).map_or_else(|| Generator::new().generate(1), format::read_instance)?;
    let paper = Options::new().method(Method::Published).budget(Budget::new().iterations(200));
    let changed = paper.clone().published(|ils| ils.without("TwoOpt").acceptance(LateAcceptance::new(10)));
    for (name, options) in [("as published", paper), ("changed", changed)] {
        match solve(&instance, &options)?.objective() {
            Some(objective) => println!("{name}: {objective:.1}"),
            None => println!("{name}: no valid plan"),
        }
    }
    Ok(())
}
