//! How long a hard model takes to return after its time limit, and after a cancellation.

use std::thread;
use std::time::{Duration, Instant};

use metaheur::{Cancel, Rng};
use metaheur_milp::{Expression, Limits, Model, sum};

/// Random set covering. At the larger size, presolve and the first linear solve alone take seconds.
fn covering(rows: usize) -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::new(1));
    let sets: Vec<_> = (0..5 * rows).map(|_| model.binary()).collect();
    for _ in 0..rows {
        model.add(sum((0..100).map(|_| sets[rng.below(sets.len())])).at_least(1));
    }
    model.minimize(sets.iter().map(|&set| rng.between(90, 100) * set).sum::<Expression>());
    model
}

fn main() {
    for rows in [300, 5000] {
        let mut worst = [Duration::ZERO; 2];
        for limit in [100, 500, 2000, 5000].map(Duration::from_millis) {
            for (by_token, worst) in [false, true].into_iter().zip(&mut worst) {
                let (mut model, cancel) = (covering(rows), Cancel::new());
                let limits = if by_token { Limits::new().cancelled_by(&cancel) } else { Limits::new().time(limit) };
                let started = Instant::now();
                thread::spawn(move || (thread::sleep(limit), cancel.cancel()));
                model.solve(&limits).map(drop).expect("the model is well formed");
                *worst = started.elapsed().saturating_sub(limit).max(*worst);
            }
        }
        println!("{rows} rows: at worst {:.0?} after a limit, and {:.0?} after a cancellation", worst[0], worst[1]);
    }
}
