//! An outside program as a method of a study. Our `check` alone says what its plan is worth.

use std::path::Path;
use std::time::{Duration, Instant};

use metaheur_files::Result;
use metaheur_study::Found;

use super::process::{self, failed};
use super::solver::Job;
use super::template::Template;

pub(super) fn run(template: &Template, job: &Job) -> Result<Found> {
    let folder = tempfile::tempdir().map_err(failed)?;
    let plan = folder.path().join(&job.set.problem.plan_file);
    let limit = job.limit.time_limit();
    let grace = template.grace.unwrap_or(Duration::from_secs(2) + limit.unwrap_or_default() / 10);
    let started = Instant::now();
    let overrun = || limit.filter(|&limit| started.elapsed() > limit + grace);
    let must_stop = || overrun().is_some() || (job.is_cancelled)();
    let mut command = template.command(job.root, job.instance, &plan, job.seed, job.limit);
    let status = process::run(&mut command, folder.path(), must_stop)?;
    let time = started.elapsed();
    if let Some(limit) = overrun() {
        return Ok(Found::overran(limit, grace).time(time));
    }
    let found = match (status.code(), plan.exists()) {
        (Some(0), false) => Found::new(None),
        // As for our own command, 1 says that the plan is not valid.
        (Some(code @ (0 | 1)), true) => judge(job, &plan, folder.path(), code == 0),
        _ => return Err(process::failure(status, folder.path())),
    };
    Ok(found.time(time))
}

fn judge(job: &Job, plan: &Path, folder: &Path, is_called_valid: bool) -> Found {
    let checked = match job.check(plan, folder) {
        Ok(checked) => checked,
        Err(error) => return Found::wrong(format!("check cannot read its plan: {}", error.cause())),
    };
    let found = match checked["feasible"] == true {
        true => Found::new(checked["objective"].as_f64()),
        false if is_called_valid => Found::wrong(format!("check finds {}", checked["violations"])),
        false => Found::new(None),
    };
    found.plan(std::fs::read_to_string(plan).unwrap_or_default()).details(&checked)
}
