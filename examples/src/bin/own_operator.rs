//! One more destroy operator in the default solver for vehicle routing. Give a VRPLIB file, or a generated one is used.

use metaheur::{Budget, Context};
use metaheur_routing::Result;
use metaheur_routing::vrp::search::Routes;
use metaheur_routing::vrp::{Generator, Options, format, solve};

/// Takes out a random customer and the six that are nearest to it.
fn circle(routes: &mut Routes, cx: &mut Context) {
    let centre = 1 + cx.rng().below(routes.customers().len());
    let near: Vec<_> = routes.neighbours(centre).take(6).collect();
    routes.remove(centre);
    for customer in near {
        routes.remove(customer);
    }
}

fn main() -> Result<()> {
    let generated = || Generator::new().customers(500).generate(1);
    let instance = std::env::args().nth(1).map_or_else(generated, format::read_instance)?;
    let usual = Options::new().budget(Budget::new().iterations(200));
    let mine = usual.clone().tuned(|lns| lns.destroy("Circle", circle));
    for options in [usual, mine] {
        let solved = solve(&instance, &options)?;
        let statistics = &solved.effort.statistics;
        let speed = statistics.tried() as f64 / solved.effort.elapsed.as_secs_f64();
        println!("distance {:.0} at {speed:.0} steps a second", solved.objective().unwrap_or(f64::NAN));
        for operator in statistics.operators() {
            println!("  {}: {} steps, {} better", operator.name, operator.tried, operator.better);
        }
    }
    Ok(())
}
