//! One run as two processes, `solve` and `check`, so that a crash or a hang harms no other.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use metaheur::{Status, Trace};
use metaheur_files::Result;
use metaheur_study::{Found, Limit};
use serde_json::Value;

use super::plan::{Entrant, Set};
use super::process::{self, failed};
use super::this_program;

/// The flags that a run sets itself, with values that parse.
pub(super) const OWN_FLAGS: [&str; 7] =
    ["--json", "--trace", "--output=p", "--seed=1", "--threads=1", "--time-limit=1", "--iterations=1"];

pub(super) struct Job<'a> {
    pub(super) root: &'a Path,
    pub(super) set: &'a Set,
    pub(super) entrant: &'a Entrant,
    pub(super) instance: &'a Path,
    pub(super) limit: Limit,
    pub(super) seed: u64,
    pub(super) is_cancelled: &'a dyn Fn() -> bool,
}

impl Job<'_> {
    fn command(&self, verb: &str) -> Result<Command> {
        let mut command = Command::new(this_program()?);
        command.args([self.set.problem.name, verb]).arg(self.instance).current_dir(self.root);
        Ok(command)
    }

    /// The line of JSON that a command prints.
    fn answer(&self, command: &mut Command, folder: &Path) -> Result<Value> {
        let status = process::run(command.args(&self.set.flags).arg("--json"), folder, self.is_cancelled)?;
        let answer =
            fs::read(folder.join("stdout")).ok().and_then(|bytes| serde_json::from_slice::<Value>(&bytes).ok());
        let is_whole = |answer: &Value| matches!(status.code(), Some(0 | 1)) && answer["stop"] != "cancelled";
        answer.filter(is_whole).ok_or_else(|| process::failure(status, folder))
    }

    pub(super) fn check(&self, plan: &Path, folder: &Path) -> Result<Value> {
        self.answer(self.command("check")?.arg(plan), folder)
    }

    /// The checked result, and the seconds of the solve.
    pub(super) fn run(&self, trace: &Trace) -> Result<(Found, f64)> {
        let (folder, limit) = (tempfile::tempdir().map_err(failed)?, self.limit);
        let (plan, mut command) = (folder.path().join(&self.set.problem.plan_file), self.command("solve")?);
        command
            .args(&self.entrant.flags)
            .args(self.entrant.method.parameters().map(|(name, it)| format!("--param={name}={it}")));
        command.args([format!("--seed={}", self.seed), format!("--threads={}", limit.thread_count())]);
        command.args(limit.time_limit().map(|time| format!("--time-limit={}", time.as_secs_f64())));
        command.args(limit.iteration_limit().map(|count| format!("--iterations={count}")));
        let mut solved = self.answer(command.arg("--trace").arg("--output").arg(&plan), folder.path())?;
        let time =
            |value: &Value| value.as_f64().and_then(|it| Duration::try_from_secs_f64(it).ok()).unwrap_or_default();
        let moments = solved.as_object_mut().and_then(|it| it.shift_remove("trace")).unwrap_or_default();
        for moment in moments.as_array().into_iter().flatten() {
            trace.record(time(&moment[0]), moment[1].as_f64(), moment[2].as_f64());
        }
        let claimed = solved["objective"].as_f64();
        let checked = claimed.map(|_| self.check(&plan, folder.path())).transpose()?;
        let found = match checked.filter(|it| it["feasible"] != true || it["objective"].as_f64() != claimed) {
            Some(it) => Found::wrong(format!(
                "solve says {}, and check {} with {}",
                solved["objective"], it["objective"], it["violations"]
            )),
            None => Found::new(claimed),
        };
        let status = [Status::Optimal, Status::Infeasible].into_iter().find(|it| solved["status"] == it.to_string());
        let (found, seconds) = (status.into_iter().fold(found, Found::status), time(&solved["seconds"]));
        Ok((
            found.plan(fs::read_to_string(&plan).unwrap_or_default()).time(seconds).details(&solved),
            seconds.as_secs_f64(),
        ))
    }
}
