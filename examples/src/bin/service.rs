//! A solve as a service runs it: on a thread, streaming its plans, cancelled, and later resumed.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use metaheur::{Budget, Cancel, Feed};
use metaheur_routing::Result;
use metaheur_routing::vrp::{Generator, Options, Solver, check};

fn main() -> Result<()> {
    let instance = Generator::new().customers(1000).generate(1)?;
    let (sender, plans) = mpsc::channel();
    let feed = Feed::every(Duration::from_millis(100), move |better| {
        if let Some(plan) = better.plan() {
            // It fails only once nobody listens.
            let _ = sender.send(plan);
        }
    });
    let mut solver = Solver::new(instance.clone(), Options::new().feed(feed));

    for round in ["first", "resumed"] {
        let cancel = Cancel::new();
        let budget = Budget::new().until_cancelled(&cancel);
        let worker = thread::spawn(move || -> Result<Solver> {
            solver.run(budget)?;
            Ok(solver)
        });

        // This thread is free meanwhile. It takes three plans, or as many as come without a long wait.
        for plan in (0..3).map_while(|_| plans.recv_timeout(Duration::from_secs(5)).ok()) {
            println!("streamed: {:.0}", check(&instance, &plan).objective());
        }
        cancel.cancel();
        solver = worker.join().expect("the solver does not panic")?;

        // The result is at least as good as those that are still in the channel.
        plans.try_iter().for_each(drop);
        if let Some(distance) = solver.solved().and_then(|solved| solved.objective()) {
            println!("{round} run: {distance:.0}");
        }
    }
    Ok(())
}
