//! Home care's default solver with another acceptance rule. Give a problem's file, or a generated one is used.

use metaheur::Budget;
use metaheur::accept::LateAcceptance;
use metaheur_routing::Result;
use metaheur_routing::homecare::{Generator, Options, format, solve};

fn main() -> Result<()> {
    let instance = std::env::args().nth(1).map_or_else(|| Generator::new().generate(1), format::read_instance)?;
    let annealing = Options::new().budget(Budget::new().iterations(50));
    let late = annealing.clone().tuned(|lns| lns.acceptance(LateAcceptance::new(100)));
    for (name, options) in [("annealing", annealing), ("late acceptance", late)] {
        match solve(&instance, &options)?.objective() {
            Some(cost) => println!("{name}: {:.0}", cost.to_f64()),
            None => println!("{name}: no valid plan"),
        }
    }
    Ok(())
}
