//! `metaheur cleaning`.

mod import;

use clap::Args;
use metaheur_cleaning::{self as cleaning, Change, Generator, Instance, Options, Solved};
use metaheur_files::{Decimal, Error, Result};
use metaheur_problem::Answer;
use serde_json::json;

use self::import::Import;
use crate::{Command, Job, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Hospital cleaning: days, routes and staff")
        .text(Text::Solve, "Choose each room's days, the routes, and who walks them")
        .text(Text::Check, "Name each rule that a plan breaks, and each employee's working time")
        .text(Text::Instance, "The problem, as JSON")
        .text(Text::Initial, "Repair this plan, and keep most visits with their day and employee")
        .solve(Solve::run)
        .verb("import", "Build a problem from tables of rooms, tasks and staff", Import::run)
        .generate(|it: Size, seed| Generator::new().rooms(it.rooms).generate(seed))
}

#[derive(Args)]
struct Size {
    /// Its rooms
    #[arg(long, value_name = "N", default_value_t = 2422)]
    rooms: usize,
}

#[derive(Args)]
struct Solve {
    /// What it costs to change one visit in one week [default: 1]
    #[arg(long, value_name = "MINUTES", requires = "initial")]
    change_cost: Option<Decimal>,
    /// The published method's calls of its local search [default: 40]
    #[arg(long, value_name = "N")]
    eta: Option<u32>,
    /// How far the published method's patterns lie from all earlier ones: variables, or a share such as 20% [default: 1]
    #[arg(long, value_name = "N|N%", value_parser = change)]
    xi: Option<Change>,
}

fn change(text: &str) -> std::result::Result<Change, &'static str> {
    let change = match text.trim().strip_suffix('%') {
        Some(percent) => percent.parse().ok().filter(|&percent| percent <= 100).map(Change::Percent),
        None => text.trim().parse().ok().map(Change::Variables),
    };
    change.ok_or("write a whole number such as 1, or a share such as 20%")
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        let is_published = job.method.name == "published";
        if !is_published && (self.eta.is_some() || self.xi.is_some()) {
            return Err(Error::new("--eta and --xi are for the published method", "add --method published"));
        }
        if is_published && job.initial.is_some() {
            return Err(Error::new("the published method cannot start from a plan", "leave out --method"));
        }
        let mut options = Options::from(job.request()?);
        options = self.change_cost.into_iter().fold(options, Options::change_cost);
        options = self.eta.into_iter().fold(options, Options::eta);
        options = self.xi.into_iter().fold(options, Options::xi);
        let solved = cleaning::solve(&job.instance, &options)?;
        job.add_keys(json!({ "kept": solved.kept, "unstaffed": solved.unstaffed }));
        job.words.remark = solved.objective().and(remark(&solved));
        Ok(solved.into())
    }
}

fn remark(solved: &Solved) -> Option<String> {
    let kept = solved.kept.map(|share| format!("{:.1}% of the visits keep their day and employee.", 100.0 * share));
    let unstaffed = solved.unstaffed.filter(|&count| count > 0);
    kept.or(unstaffed.map(|count| format!("The routes of {count} choices of patterns could not be staffed.")))
}
