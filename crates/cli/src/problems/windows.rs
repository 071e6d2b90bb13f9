//! `metaheur windows`.

use std::path::{Path, PathBuf};

use clap::Args;
use metaheur_files::{Decimal, Error, Locate, Names, Result};
use metaheur_problem::Answer;
use metaheur_routing::windows::{self, Generator, Instance, Promise, format};
use serde_json::json;

use crate::{Call, Command, Job, NoFlags, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Delivery windows that hold in every demand scenario")
        .text(Text::Solve, "Promise each customer a window that holds in every scenario")
        .text(Text::Check, "Name each rule that a plan breaks, and its expected cost")
        .text(Text::Instance, "The problem, as JSON")
        .text(Text::Initial, "Start from this plan's routes; its promises may change")
        .input(Input::apply)
        .solve(solve)
        .generate(|it: Size, seed| Generator::new().customers(it.customers).scenarios(it.scenarios).generate(seed))
}

#[derive(Args)]
struct Size {
    /// Its customers
    #[arg(long, value_name = "N", default_value_t = 50)]
    customers: usize,
    /// Its demand scenarios
    #[arg(long, value_name = "N", default_value_t = 3)]
    scenarios: usize,
}

#[derive(Args)]
struct Input {
    /// Keep the promises of this plan; other customers get new ones
    #[arg(long, value_name = "PLAN")]
    promises: Option<PathBuf>,
    /// Keep only these customers' promises
    #[arg(long, value_name = "ID,...", value_delimiter = ',', requires = "promises")]
    only: Vec<String>,
    /// Route this demand, a table with the columns customer and demand, in place of the scenarios
    #[arg(long, value_name = "TABLE", requires = "promises")]
    day: Option<PathBuf>,
    /// Start each visit at least this long before its promise ends [default: as the file says, or 0]
    #[arg(long, value_name = "TIME")]
    margin: Option<Decimal>,
}

impl Input {
    fn apply(self, mut instance: Instance, call: &mut Call) -> Result<Instance> {
        if let Some(margin) = self.margin {
            let mut problem = instance.problem().clone();
            problem.margin = margin;
            instance = Instance::new(problem).map_err(|it| Error::new(it.cause(), it.remedy())).within("--margin")?;
        }
        if let Some(path) = &self.promises {
            instance = instance.with_promises(&self.kept_promises(&instance, path)?).in_file(path)?;
        }
        if let Some(path) = &self.day {
            let day = format::import_day(&instance, path)?;
            call.warn(day.warnings);
            instance = instance.with_day(day.value).in_file(path)?;
        }
        Ok(instance)
    }

    fn kept_promises(&self, instance: &Instance, plan: &Path) -> Result<Vec<Promise>> {
        let all = format::read_plan(instance, plan)?.promises;
        let ids = Names::of("customer", "promises", all.iter().map(|it| &*it.customer)).in_file(plan)?;
        if self.only.is_empty() {
            return Ok(all);
        }
        self.only.iter().map(|id| Ok(all[ids.find(id).within("--only")?].clone())).collect()
    }
}

fn solve(_: NoFlags, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
    let solved = windows::solve(&job.instance, &job.request()?.into())?;
    job.add_keys(json!({ "pool": solved.pool }));
    job.words.remark = solved.pool.map(|pool| format!("The pool had {pool} routes."));
    Ok(solved.into())
}
