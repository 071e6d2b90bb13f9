//! A rule of your own for a fleet: no two hazardous loads are on board together. Here, the load of every pair is one.

use metaheur::Budget;
use metaheur_routing::Result;
use metaheur_routing::fleet::{Call, Generator, Options, Rule, check, solve};

/// For each job, how it changes the hazardous loads on board.
#[derive(Debug)]
struct OneHazard(Vec<i64>);

impl OneHazard {
    fn change(&self, call: Call) -> i64 {
        if let Call::Job(job) = call { self.0[job] } else { 0 }
    }
}

impl Rule for OneHazard {
    fn name(&self) -> &'static str {
        "hazardous-loads"
    }

    fn check(&self, _vehicle: usize, calls: &[Call]) -> Option<String> {
        let on_board = |stops: usize| calls[..stops].iter().map(|&call| self.change(call)).sum::<i64>();
        let most = (0..=calls.len()).map(on_board).max()?;
        (most > 1).then(|| format!("carries {most} hazardous loads at once"))
    }

    fn step(&self, _vehicle: usize, on_board: i64, call: Call) -> Option<i64> {
        Some(on_board + self.change(call)).filter(|&on_board| on_board <= 1)
    }
}

fn main() -> Result<()> {
    let usual = Generator::new().generate(1)?;
    let changes =
        usual.problem().jobs.iter().map(|job| i64::from(!job.pickup.is_empty()) - i64::from(job.from.is_some()));
    let careful = usual.clone().with_rule(OneHazard(changes.collect()));
    for (name, instance) in [("without the rule", &usual), ("with it", &careful)] {
        let solved = solve(instance, &Options::new().budget(Budget::new().iterations(20)))?;
        let report = check(&careful, &solved.plan.unwrap_or_default());
        println!("{name}: cost {:.0}, and {} routes break it", report.objective(), report.violations.len());
    }
    Ok(())
}
