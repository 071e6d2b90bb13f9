//! A rule of your own: in any seven days, a nurse works at most two types of shift.

use metaheur::Budget;
use metaheur_rostering::nurse::rules::{CustomRule, Schedule};
use metaheur_rostering::nurse::{Generator, Options, Weight, check, solve};

struct TwoTypesAWeek;

impl CustomRule for TwoTypesAWeek {
    fn name(&self) -> &str {
        "two_types_a_week"
    }

    fn weight(&self) -> Weight {
        Weight::Hard
    }

    fn units(&self, schedule: &Schedule) -> u16 {
        let types = |first: usize| {
            let id = |day| schedule.shift(day).map(|shift| &shift.id);
            (first..first + 7).filter(|&day| id(day).is_some() && (first..day).all(|d| id(d) != id(day))).count()
        };
        (0..schedule.days()).map(|first| types(first).saturating_sub(2) as u16).sum()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let plain = Generator::new().generate(1)?;
    let strict = plain.clone().with_rule(TwoTypesAWeek)?;
    for (name, instance) in [("without the rule", &plain), ("with it", &strict)] {
        let plan = solve(instance, &Options::new().budget(Budget::new().iterations(200)))?.plan.ok_or("no roster")?;
        let report = check(&strict, &plan);
        println!("{name}: cost {}, broken {} times", report.objective(), report.hard_units());
    }
    Ok(())
}
