//! `metaheur patrol`.

mod week;

use clap::{Args, ValueEnum};
use metaheur_files::{Decimal, Error, Locate, Output, Result, beside};
use metaheur_patrol::{self as patrol, Component, Generator, Instance, Options, Variant};
use metaheur_problem::{Answer, Problem};
use metaheur_report::patrol::routes;
use metaheur_report::text::table;
use serde_json::json;

use super::handout::Handouts;
use super::visits::Import;
use crate::{Call, Command, Job, OutputPath, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Security patrols: each night's round, with windows, gaps and scores")
        .text(Text::Solve, "Plan each period's round")
        .text(Text::Check, "Name each rule that a plan breaks, and its score, working time and quality of service")
        .text(Text::Instance, "The problem, as JSON or in the text of the orienteering benchmarks")
        .text(Text::Plan, "The plan, as JSON or a line `Route #k:` for each car")
        .input(Input::apply)
        .solve(Solve::run)
        .verb("import", "Build a problem from tables of sites, visits and cars", Import::run::<Instance>)
        .verb("handout", "Write a plan as a page or a sheet for each car", Handouts::run::<Instance>)
        .generate(|it: Size, seed| Generator::new().customers(it.customers).generate(seed))
}

#[derive(Args)]
struct Size {
    /// Its customers
    #[arg(long, value_name = "N", default_value_t = 40)]
    customers: usize,
}

#[derive(Args)]
struct Input {
    /// The least share of its requested visits that each customer gets, from 0 to 1
    #[arg(long, value_name = "SHARE")]
    min_customer_quality: Option<Decimal>,
    /// The cars in each period, for a problem that lists none
    #[arg(long, value_name = "N")]
    cars: Option<usize>,
}

#[derive(Args)]
struct Solve {
    /// Find this many good plans whose visit times differ; beside plan.json they are plan-2.json and so on
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=100))]
    variants: u16,
    /// Switch off these parts of the published method
    #[arg(long, value_enum, value_name = "PART,...", value_delimiter = ',')]
    without: Vec<Part>,
}

/// In the order of the library's lists.
#[derive(Clone, Copy, ValueEnum)]
enum Part {
    Remove,
    Swap,
    TwoOpt,
    Relocate,
    Insert,
    Replace,
    RelocatePeriod,
    SwapPeriod,
}

impl Input {
    fn apply(self, mut instance: Instance, _: &mut Call) -> Result<Instance> {
        if let Some(cars) = self.cars {
            instance = instance.with_cars(cars).within("--cars")?;
        }
        let Some(share) = self.min_customer_quality else { return Ok(instance) };
        let mut problem = instance.problem().clone();
        problem.min_customer_quality = share.up_to(1).within("--min-customer-quality")?;
        Instance::new(problem)
    }
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        if job.method.name != "published" && !self.without.is_empty() {
            return Err(Error::new("--without is for the published method", "add --method published"));
        }
        let count = usize::from(self.variants);
        let outputs = self.claim_variants(job.flags.output.clone(), job.call())?;
        job.plans = count;
        job.is_traced = count == 1;
        let parts = [&Component::NEIGHBORHOODS[..], &Component::PERTURBATIONS].concat();
        let options =
            self.without.iter().map(|&part| parts[part as usize]).fold(job.request()?.into(), Options::without);
        let mut variants = patrol::variants(&job.instance, &options, count)?;
        for (output, plan) in outputs.into_iter().zip(variants[1..].iter().flat_map(|it| &it.solved.plan)) {
            let contents = job.instance.write_plan(plan, output.path())?;
            job.add_file(output, contents);
        }
        add_variants(&variants, count, job);
        Ok(variants.swap_remove(0).solved.into())
    }

    /// The outputs of the plans after the first.
    fn claim_variants(&self, first: Option<OutputPath>, call: &mut Call) -> Result<Vec<Output>> {
        let Some(path) = first else { return Ok(Vec::new()) };
        if self.variants > 1 && !Output::prepare(&path)?.is_file() {
            return Err(Error::new("each variant needs a file of its own", "name a file").in_file(&path));
        }
        (2..=self.variants).map(|number| call.files.claim_plan(&beside(&path, number))).collect()
    }
}

fn add_variants(variants: &[Variant], wanted: usize, job: &mut Job<Instance>) {
    let mut objects = Vec::new();
    let mut rows = Vec::new();
    for (Variant { solved, novelty, .. }, number) in variants.iter().zip(1..) {
        if let Some(plan) = solved.plan.as_ref().filter(|_| number > 1) {
            job.add_text(&routes(&format!("Variant {number}"), plan));
        }
        if let Some(objective) = solved.objective() {
            objects.push(json!({ "objective": objective, "novelty": novelty }));
            rows.push(vec![number.to_string(), format!("{objective:.3}"), format!("{:.1}%", 100.0 * novelty)]);
        }
    }
    job.add_keys(json!({ "variants": objects }));
    if wanted > 1 {
        let heading = format!("Variants: {} of {wanted}", variants.len());
        job.add_text(&table(&heading, &["", "objective", "visits at new times"], rows));
    }
}
