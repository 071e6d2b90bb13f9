//! `metaheur bench irace`, and the runs that irace then asks for.

use std::path::Path;
use std::time::{Duration, Instant};

use clap::Args;
use metaheur::{Parameter, Trace};
use metaheur_files::{Error, Result, unknown};
use metaheur_problem::Sense;

use super::plan::{Entrant, Set};
use super::solver::Job;
use super::{Catalog, Source, quoted};
use crate::OutputPath;
use crate::call::Call;
use crate::files::make_folder;
use crate::flags::parameter;
use crate::reply::Reply;

/// The cost of a run without a plan. Irace would drop a configuration for good if it were infinite.
const WORST: f64 = 1e18;

#[derive(Args)]
struct Choice {
    #[command(flatten)]
    source: Source,
    /// The set to tune on, if the study has several
    #[arg(long, value_name = "NAME")]
    set: Option<String>,
    /// The method to tune, if the set has several
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
}

#[derive(Args)]
pub(crate) struct Flags {
    #[command(flatten)]
    choice: Choice,
    /// The folder for the scenario
    #[arg(long, short, value_name = "DIR")]
    output: OutputPath,
    /// The runs that irace may make
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    experiments: u32,
}

#[derive(Args)]
pub(crate) struct Trial {
    #[command(flatten)]
    choice: Choice,
    #[arg(long)]
    seed: u64,
    /// Its number in the set, from 1
    #[arg(long)]
    instance: usize,
    #[arg(long, value_parser = parameter)]
    param: Vec<(String, f64)>,
}

/// The method's parameters that the study leaves open.
fn open(entrant: &Entrant) -> Result<Vec<&Parameter>> {
    let open: Vec<_> =
        entrant.known.iter().filter(|it| entrant.method.parameters().all(|set| set.0 != it.name)).collect();
    let nothing =
        || Error::new("the method has no parameter that the study leaves open", "choose another with --method");
    if open.is_empty() { Err(nothing()) } else { Ok(open) }
}

/// The least `maxExperiments` that irace accepts under its default settings: each of its races must start with more
/// configurations than survive, and a later race has more instances.
fn fewest_experiments(parameters: usize) -> u32 {
    let races = 2 + parameters.ilog2();
    let survivors = races;
    let instances = if races > 5 { 6 + races } else { 5 + races };
    races * (survivors + 1) * instances
}

impl Flags {
    fn files(&self, set: &Set, entrant: &Entrant) -> Result<[(&'static str, String); 5]> {
        let (open, experiments) = (open(entrant)?, self.experiments);
        let fewest = fewest_experiments(open.len());
        if experiments < fewest {
            let cause = format!("irace refuses {experiments} experiments for this method");
            return Err(Error::new(cause, format!("give --experiments {fewest} or more")));
        }
        let line = |Parameter { name, about, range: [least, most], is_whole, is_scale, .. }: &Parameter| {
            let kind = [if *is_whole { "i" } else { "r" }, if *is_scale { ",log" } else { "" }].concat();
            format!("# {about}\n{name} \"--param={name}=\" {kind} ({least}, {most})\n")
        };
        let row = |cell: fn(&Parameter) -> String| open.iter().map(|it| cell(it)).collect::<Vec<_>>().join(" ") + "\n";
        let scenario = format!(
            "parameterFile = \"parameters.txt\"\nconfigurationsFile = \"defaults.txt\"\ntargetRunner = \"./target-runner\"\n\
             trainInstancesDir = \"\"\ntrainInstancesFile = \"instances.txt\"\nmaxExperiments = {experiments}\n"
        );
        let names = [format!("--set={}", set.study.name()), format!("--method={}", entrant.method.name())];
        let runner = format!(
            "#!/bin/sh\n# Irace gives the configuration's and the instance's ids, the seed, the instance and the parameters.\n\
             seed=$3 instance=$4\nshift 4\nexec {} {} {} --seed \"$seed\" --instance \"$instance\" \"$@\"\n",
            self.choice.source.command("trial")?,
            quoted(&names[0])?,
            quoted(&names[1])?,
        );
        // Irace passes an instance to a shell as it is, so it gets numbers and no paths.
        let instances = set.cases.iter().zip(1..).map(|(case, number)| format!("# {:?}\n{number}\n", case.name()));
        Ok([
            ("scenario.txt", scenario),
            ("parameters.txt", open.iter().map(|it| line(it)).collect()),
            ("defaults.txt", row(|it| it.name.into()) + &row(|it| it.default.to_string())),
            ("instances.txt", instances.collect()),
            ("target-runner", runner),
        ])
    }

    pub(super) fn run(self, catalog: &Catalog, call: &mut Call) -> Result<Reply> {
        let plan = self.choice.source.read_for(catalog, call)?;
        let (set, entrant) = plan.entrant(self.choice.set.as_deref(), self.choice.method.as_deref())?;
        let files = self.files(set, entrant)?;
        make_folder(&self.output)?;
        let outputs = files.iter().map(|(name, _)| call.files.claim(&self.output.join(name)));
        let outputs = outputs.collect::<Result<Vec<_>>>()?;
        outputs.iter().zip(&files).try_for_each(|(output, (_, contents))| output.write(contents))?;
        make_runnable(&self.output.join("target-runner"))
            .map_err(|error| Error::new(error.to_string(), "choose another folder"))?;
        Ok(Reply::text(format!("Run irace in {}. Each run has {}.\n", self.output.display(), set.limits[0]), true))
    }
}

fn make_runnable(path: &Path) -> std::io::Result<()> {
    #[allow(unused_mut)]
    let mut permissions = std::fs::metadata(path)?.permissions();
    #[cfg(unix)]
    std::os::unix::fs::PermissionsExt::set_mode(&mut permissions, 0o755);
    std::fs::set_permissions(path, permissions)
}

impl Trial {
    pub(super) fn run(self, catalog: &Catalog) -> Result<Reply> {
        let (plan, started) = (self.choice.source.read(catalog)?, Instant::now());
        let (set, entrant) = plan.entrant(self.choice.set.as_deref(), self.choice.method.as_deref())?;
        let instance = self.instance.checked_sub(1).and_then(|at| set.cases.get(at)?.path());
        let instance = instance.ok_or_else(|| unknown("instance", &self.instance.to_string(), []))?;
        let method = self.param.into_iter().fold(entrant.method.clone(), |it, (name, value)| it.parameter(name, value));
        let (entrant, timeout) = (&Entrant { method, ..entrant.clone() }, plan.timeout.unwrap_or(Duration::MAX));
        let is_cancelled = &|| started.elapsed() > timeout;
        let job = Job { root: &plan.root, set, entrant, instance, limit: set.limits[0], seed: self.seed, is_cancelled };
        let cost = match job.run(&Trace::new()) {
            Err(_) if is_cancelled() => None,
            result => result.map(|(found, seconds)| {
                found.objective().map(|it| match set.problem.sense {
                    Sense::Satisfy => seconds,
                    Sense::Maximize => -it,
                    _ => it,
                })
            })?,
        };
        Ok(Reply::text(format!("{}\n", cost.unwrap_or(WORST)), true))
    }
}
