//! `metaheur bench slurm`.

use std::process::Command;

use clap::Args;
use metaheur_files::{Error, Result, Warning};

use super::plan::Plan;
use super::{Catalog, Places, absolute, quoted};
use crate::OutputPath;
use crate::call::Call;
use crate::files::make_folder;
use crate::reply::Reply;

/// Slurm refuses a larger index, unless a cluster has raised its `MaxArraySize`.
const USUAL_LAST_INDEX: usize = 1000;

#[derive(Args)]
pub(crate) struct Flags {
    #[command(flatten)]
    places: Places,
    /// The tasks of the array [default: one for each run, and at most 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    shards: Option<u32>,
    /// Write the script to this file [default: print it]
    #[arg(long, short, value_name = "PATH", conflicts_with = "submit")]
    output: Option<OutputPath>,
    /// Hand the script to sbatch; it and the logs go into the folder of results
    #[arg(long)]
    submit: bool,
    /// Options for sbatch
    #[arg(last = true, value_name = "OPTION", requires = "submit")]
    options: Vec<String>,
}

/// The minutes that a task may need, if every run has a limit on time.
fn minutes(plan: &Plan, shards: usize) -> Option<u64> {
    let seconds = plan.sets.iter().flat_map(|set| {
        let runs = (set.study.runs() / set.limits.len()).div_ceil(shards) as f64;
        set.limits
            .iter()
            .map(move |limit| Some(runs * (1.1 * limit.time_limit().or(plan.timeout)?.as_secs_f64() + 5.0)))
    });
    Some((seconds.sum::<Option<f64>>()? / 60.0) as u64 + 5)
}

impl Flags {
    fn script(&self, catalog: &Catalog, call: &mut Call) -> Result<String> {
        let source = &self.places.source;
        let plan = source.read_for(catalog, call)?;
        let runs: usize = plan.sets.iter().map(|set| set.study.runs()).sum();
        let shards = self.shards.map_or(100, |shards| shards as usize).min(runs);
        if shards > USUAL_LAST_INDEX {
            call.warn([Warning::new(
                format!("the array has {shards} tasks, and Slurm by default allows no index above {USUAL_LAST_INDEX}"),
                format!("use --shards {USUAL_LAST_INDEX}, unless `scontrol show config` has a larger MaxArraySize"),
            )]);
        }
        let threads = plan.sets.iter().flat_map(|set| &set.limits).map(|it| it.thread_count()).max().unwrap_or(1);
        let time = minutes(&plan, shards).map(|minutes| format!("#SBATCH --time={minutes}\n")).unwrap_or_default();
        let (command, results) = (source.command("run")?, quoted(absolute(&self.places.results())?)?);
        Ok(format!(
            "#!/bin/sh\n#SBATCH --job-name=metaheur\n#SBATCH --array=1-{shards}\n#SBATCH --cpus-per-task={threads}\n{time}\
             # Submitted again, it does only what is missing.\n\
             exec {command} --results {results} --jobs 1 --shard \"$SLURM_ARRAY_TASK_ID/{shards}\"\n"
        ))
    }

    pub(super) fn run(self, catalog: &Catalog, call: &mut Call) -> Result<Reply> {
        let script = self.script(catalog, call)?;
        let folder = self.places.results();
        if !self.submit {
            let output = self.output.map(|path| call.files.claim(&path));
            return Ok(Reply::document(script, output.transpose()?));
        }
        make_folder(&folder)?;
        call.files.claim(&folder.join("array.sh"))?.write(script)?;
        let status = Command::new("sbatch").args(&self.options).arg("array.sh").current_dir(&folder).status();
        let remedy = "run this where Slurm is, or write the script with --output";
        let status = status.map_err(|error| Error::new(format!("cannot run sbatch: {error}"), remedy))?;
        Ok(Reply::text(String::new(), status.success()))
    }
}
