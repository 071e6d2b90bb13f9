//! `metaheur rotating`.

use clap::{Args, ValueEnum};
use metaheur::Status;
use metaheur_files::{Error, Result};
use metaheur_problem::Answer;
use metaheur_report::{Checked, View};
use metaheur_rostering::rotating::{self, Acceptance, Generator, HeadCount, Instance, Options, Perturbation};
use serde_json::json;

use crate::{Command, Job, Text, highs};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Rotating rosters: one cycle of weeks for all")
        .text(Text::Solve, "Find one roster that all work in turn, or prove that there is none")
        .text(Text::Check, "Name each rule that a roster breaks")
        .text(Text::Generate, "Make a random workplace that has a valid roster")
        .text(Text::Convert, "Turn a workplace into our JSON")
        .text(Text::Instance, "The workplace: our JSON, Musliu's text, or MiniZinc data")
        .text(Text::Plan, "The roster: our JSON, or a line of shifts for each row")
        .text(Text::Initial, "Keep this roster if it is valid, and else try first to mend it")
        .text(Text::Conflicts, "Why no valid roster exists")
        .solve(Solve::run)
        .generate(|it: Size, seed| Generator::new().employees(it.employees).generate(seed))
        .convert()
}

#[derive(Args)]
struct Size {
    /// Its staff
    #[arg(long, value_name = "N", default_value_t = 30)]
    employees: usize,
}

#[derive(Args)]
struct Solve {
    /// Among the valid rosters, pick one with the most weekends off
    #[arg(long)]
    most_free_weekends: bool,
    /// Which rosters the published method goes on from [default: threshold]
    #[arg(long, value_enum)]
    acceptance: Option<AcceptanceFlag>,
    /// How many random swaps the published method makes [default: adaptive]
    #[arg(long, value_enum)]
    perturbation: Option<PerturbationFlag>,
}

#[derive(Clone, Copy, ValueEnum)]
enum AcceptanceFlag {
    /// Those better than the best
    Better,
    /// All
    Always,
    /// Those not much worse than the best
    Threshold,
}

#[derive(Clone, Copy, ValueEnum)]
enum PerturbationFlag {
    /// Always as many
    Fixed,
    /// More while the cost stays the same
    Adaptive,
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        let solved = rotating::solve(&job.instance, &self.options(job)?)?;
        let head_count = solved.head_count.map(|count| match count {
            HeadCount::Nearest(employees) => json!(employees),
            HeadCount::NoneWorks => json!("none"),
        });
        job.add_keys(json!({ "head_count": head_count }));
        job.words.remark = match solved.status {
            Status::Optimal => self.most_free_weekends.then(|| "No roster has more.".into()),
            Status::Feasible => Some("Another may have more.".into()),
            _ => solved.head_count.map(|count| advice(count, job.instance.employees())),
        };
        let answer = Answer::from(solved);
        // Any valid roster is optimal, so that word would say nothing.
        let valid = answer.objective().and(Checked::of(&*job.instance, &answer));
        job.words.verdict = valid.map(|it| format!("Valid roster. {}", View::figures(&it)).trim_end().to_owned());
        Ok(answer)
    }

    fn options(&self, job: &Job<Instance>) -> Result<Options> {
        if job.method.name != "published" && (self.acceptance.is_some() || self.perturbation.is_some()) {
            let cause = "--acceptance and --perturbation belong to the published method";
            return Err(Error::new(cause, "add --method published, or leave them out"));
        }
        if self.most_free_weekends {
            highs::require("--most-free-weekends")?;
        }
        if job.flags.param.iter().any(|(name, _)| name == "short_search") {
            // It says when the flow model takes over.
            highs::require("the parameter short_search")?;
        }
        let acceptance = self.acceptance.map(|flag| match flag {
            AcceptanceFlag::Better => Acceptance::Better,
            AcceptanceFlag::Always => Acceptance::Always,
            AcceptanceFlag::Threshold => Acceptance::Threshold,
        });
        let perturbation = self.perturbation.map(|flag| match flag {
            PerturbationFlag::Fixed => Perturbation::Fixed,
            PerturbationFlag::Adaptive => Perturbation::Adaptive,
        });
        let options = Options::from(job.request()?);
        #[cfg(feature = "milp")]
        let options = options.most_free_weekends(self.most_free_weekends);
        Ok(options.acceptance(acceptance.unwrap_or_default()).perturbation(perturbation.unwrap_or_default()))
    }
}

fn advice(count: HeadCount, present: usize) -> String {
    match count {
        HeadCount::Nearest(employees) => {
            let way = if employees > present { "more" } else { "fewer" };
            format!("One exists for {employees} employees, {} {way}.", employees.abs_diff(present))
        }
        HeadCount::NoneWorks => "No other number of employees helps.".into(),
    }
}
