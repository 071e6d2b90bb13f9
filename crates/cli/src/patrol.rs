//! `metaheur patrol`.

mod show;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Decimal, Error, Locate, Output, Result};
use metaheur_patrol::format::{self, PlanFormat};
use metaheur_patrol::{self as patrol, Component, Generator, Instance, Method, Options, Plan};

use crate::call::Call;
use crate::files::beside;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_output};
use crate::handout::CheckFlags;
use crate::highs::with_highs;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Plan each period's round
    Solve(Solve),
    /// Name each rule that a plan breaks, and its score, working time and quality of service
    Check {
        #[command(flatten)]
        input: Input,
        /// The plan, as JSON or a line `Route #1:`
        plan: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Make a random problem that has a valid plan
    Generate {
        /// Its customers
        #[arg(long, value_name = "N", default_value_t = 40)]
        customers: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Print the JSON Schema of a file
    Schema(SchemaFlags),
}

#[derive(Args)]
pub(crate) struct Input {
    /// The problem, as JSON or in the text of the orienteering benchmarks
    instance: PathBuf,
    /// The least share of its requested visits that each customer gets, from 0 to 1
    #[arg(long, value_name = "SHARE")]
    min_customer_quality: Option<Decimal>,
}

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    flags: SearchFlags,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
    /// Start from this plan; any part of it may change
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
    /// Find this many good plans whose visit times differ; beside plan.json they are plan-2.json and so on
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=100))]
    variants: u16,
    /// Switch off these parts of the published method
    #[arg(long, value_enum, value_name = "PART,...", value_delimiter = ',')]
    without: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodFlag {
    /// Ours: each night annealed alone, and a knapsack over their routes
    Tuned,
    /// The paper's iterated local search
    Published,
    /// A proof, for nights of up to some 15 visits
    Exact,
}

impl MethodFlag {
    fn method(self) -> Result<Method> {
        match self {
            Self::Tuned => Ok(Method::Tuned),
            Self::Published => Ok(Method::Published),
            Self::Exact => with_highs!("the exact method", Method::Exact),
        }
    }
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

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(call),
            Self::Check { input, plan: path, flags } => {
                let instance = input.read(call)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &patrol::check(&instance, &plan);
                flags.reply(&input.instance, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Generate { customers, flags } => {
                let instance = Generator::new().customers(customers).generate(flags.seed)?;
                Ok(Reply::document(format::write_instance(&instance), json_output(flags.output, call)?))
            }
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Input {
    fn read(&self, call: &mut Call) -> Result<Instance> {
        let instance = format::read_instance(&self.instance)?;
        call.warn_of(&self.instance, instance.warnings());
        let Some(share) = self.min_customer_quality else { return Ok(instance) };
        let mut problem = instance.problem().clone();
        problem.min_customer_quality = share.up_to(1).within("--min-customer-quality")?;
        Instance::new(problem)
    }
}

impl Solve {
    fn options(&self, instance: &Instance) -> Result<Options> {
        if self.method != MethodFlag::Published && !self.without.is_empty() {
            return Err(Error::new("--without is for the published method", "add --method published"));
        }
        let options = Options::new().method(self.method.method()?);
        let parts = [&Component::NEIGHBORHOODS[..], &Component::PERTURBATIONS].concat();
        let options = self.without.iter().map(|&part| parts[part as usize]).fold(options, Options::without);
        let initial = self.initial.as_ref().map(|path| format::read_plan(instance, path)).transpose()?;
        Ok(initial.into_iter().fold(options, Options::initial))
    }

    /// The outputs of the plans after the first.
    fn claim_variants(&self, instance: &Instance, call: &mut Call) -> Result<Vec<(Output, PlanFormat)>> {
        let Some(path) = &self.flags.output else { return Ok(Vec::new()) };
        let kind = PlanFormat::of_path(path)?;
        format::write_plan_as(instance, &Plan::default(), kind).in_file(path)?;
        if self.variants > 1 && !Output::prepare(path)?.is_file() {
            return Err(Error::new("each variant needs a file of its own", "name a file").in_file(path));
        }
        (2..=self.variants).map(|number| Ok((call.files.claim_plan(&beside(path, number))?, kind))).collect()
    }

    fn run(self, call: &mut Call) -> Result<Reply> {
        let instance = Arc::new(self.input.read(call)?);
        let count = usize::from(self.variants);
        let options = self.options(&instance)?;
        let further = self.claim_variants(&instance, call)?;
        let session = Session::open::<Shown>(&self.input.instance, self.flags, self.method, PlanFormat::of_path, call)?;
        let options =
            options.settings(session.settings(instance.visits() * count, show::progress, show::objective(count)));
        let options =
            options.feed(session.feed(&instance, |instance, plan, kind| format::write_plan_as(instance, plan, kind)));
        let variants = patrol::variants(&instance, &options, count)?;
        let (solved, plans) = (&variants[0].solved, variants[1..].iter().flat_map(|it| &it.solved.plan));
        let write = |plan, kind| format::write_plan_as(&instance, plan, kind);
        let files = further.into_iter().zip(plans).map(|((output, kind), plan)| Ok((output, write(plan, kind)?)));
        let files = files.collect::<Result<Vec<_>>>()?;
        let (json, text) = (&|| show::solved_json(&instance, &variants), &|| show::solved(&variants, count));
        let answer = Answer { status: solved.status, effort: &solved.effort, json, text };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        Ok(session.reply(answer, view, call, |kind| Some(write(solved.plan.as_ref()?, kind)))?.writing(files))
    }
}
