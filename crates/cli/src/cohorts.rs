//! `metaheur cohorts`.

mod show;
mod view;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use metaheur_files::{Locate, Result};
use metaheur_rostering::cohorts::{self, Generator, Instance, Method, Options, format};

use crate::call::Call;
use crate::flags::{GenerateFlags, SchemaFlags, SearchFlags, json_only, json_output};
use crate::handout::CheckFlags;
use crate::highs::with_highs;
use crate::reply::Reply;
use crate::session::{Answer, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Divide the staff into fixed groups, as near to their contract hours as can be
    Solve(Solve),
    /// Name each rule that a plan breaks, with its deviation and risk
    Check {
        /// The workplace
        instance: PathBuf,
        /// The plan
        plan: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Make a random workplace that has a valid plan
    Generate {
        /// Its staff
        #[arg(long, value_name = "N", default_value_t = 23)]
        employees: usize,
        /// Its places of work
        #[arg(long, value_name = "N", default_value_t = 4)]
        sectors: usize,
        /// The chance that an employee is qualified for a sector
        #[arg(long, value_name = "SHARE", default_value_t = 0.75)]
        skill_density: f64,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Print the JSON Schema of a file
    Schema(SchemaFlags),
}

#[derive(Args)]
pub(crate) struct Solve {
    /// The workplace, as JSON
    instance: PathBuf,
    #[command(flatten)]
    flags: SearchFlags,
    /// How to solve
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
    /// Start from this plan; anyone may be moved
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
    /// Keep each employee in the sector that this plan gives
    #[arg(long, value_name = "PLAN")]
    keep_sectors: Option<PathBuf>,
    /// Allow no larger group in any sector
    #[arg(long, value_name = "N")]
    max_group_size: Option<u32>,
    /// Also list the best deviation for each cap on group size
    #[arg(long)]
    front: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Ours: annealing for the plan, and an exact model for the proof
    Tuned,
    /// The paper's model, with binaries for each employee
    Published,
    /// A model that counts each contract's employees in each group
    Exact,
}

impl MethodFlag {
    fn method(self) -> Result<Method> {
        match self {
            Self::Tuned => Ok(Method::Tuned),
            Self::Published => with_highs!("the published method", Method::Published),
            Self::Exact => with_highs!("the exact method", Method::Exact),
        }
    }
}

fn read(path: &Path, call: &mut Call) -> Result<Instance> {
    let instance = format::read_instance(path)?;
    call.warn_of(path, instance.warnings());
    Ok(instance)
}

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve(solve) => solve.run(call),
            Self::Check { instance: source, plan: path, flags } => {
                let instance = read(&source, call)?;
                let plan = format::read_plan(&instance, &path)?;
                let report = &cohorts::check(&instance, &plan);
                flags.reply(&source, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Generate { employees, sectors, skill_density, flags } => {
                let generator = Generator::new().employees(employees).sectors(sectors).skill_density(skill_density);
                let text = format::write_instance(&generator.generate(flags.seed)?);
                Ok(Reply::document(text, json_output(flags.output, call)?))
            }
            Self::Schema(flags) => Ok(flags.reply(format::instance_schema, format::plan_schema)),
        }
    }
}

impl Solve {
    fn run(self, call: &mut Call) -> Result<Reply> {
        let method = self.method.method()?;
        let instance = self.read_instance(call)?;
        let session = Session::open::<Shown>(&self.instance, self.flags, self.method, json_only, call)?;
        let initial = self.initial.map(|path| format::read_plan(&instance, path)).transpose()?;
        let (solved, caps) = {
            let settings = session.settings(
                4 * instance.problem().employees.len() * instance.weeks(),
                show::progress,
                show::objective(self.front),
            );
            let options = Options::new().settings(settings).method(method);
            let options =
                options.feed(session.feed(&instance, |instance, plan, ()| format::write_plan(instance, plan)));
            let options = initial.into_iter().fold(options, Options::initial);
            match self.front {
                true => cohorts::front(&instance, &options).map(|front| (front.best, Some(front.caps)))?,
                false => (cohorts::solve(&instance, &options)?, None),
            }
        };
        let answer = Answer {
            status: solved.status,
            effort: &solved.effort,
            json: &|| show::solved_json(&instance, &solved, caps.as_deref()),
            text: &|| show::solved(&instance, &solved, caps.as_deref().unwrap_or_default()),
        };
        let view = Shown::of(&instance, &solved.plan, &solved.report);
        session.reply(answer, view, call, |()| Some(format::write_plan(&instance, solved.plan.as_ref()?)))
    }

    fn read_instance(&self, call: &mut Call) -> Result<Instance> {
        let mut instance = read(&self.instance, call)?;
        if let Some(path) = &self.keep_sectors {
            instance = instance.with_sectors_of(&format::read_plan(&instance, path)?).in_file(path)?;
        }
        Ok(self.max_group_size.into_iter().fold(instance, |instance, size| instance.with_max_group_size(size)))
    }
}
