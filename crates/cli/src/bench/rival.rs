//! An outside program as a method of a study. Our `check` alone says what its plan is worth.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use metaheur_files::{Error, Result, unknown};
use metaheur_study::{Found, Limit};

use super::process::{self, failed};
use super::solver::Job;

const PLACEHOLDERS: [&str; 6] = ["instance", "output", "seed", "threads", "time_limit", "iterations"];

/// A program and its arguments. No shell sees them.
#[derive(Clone)]
pub(super) struct Rival {
    words: Vec<Vec<Piece>>,
    grace: Option<Duration>,
}

#[derive(Clone, PartialEq)]
enum Piece {
    Text(String),
    Placeholder(&'static str),
}

fn pieces(word: &str) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    let mut rest = word;
    while let Some(at) = rest.find(['{', '}']) {
        let (text, brace) = rest.split_at(at);
        pieces.push(Piece::Text(text.into()));
        if brace.starts_with("{{") || brace.starts_with("}}") {
            pieces.push(Piece::Text(brace[..1].into()));
            rest = &brace[2..];
            continue;
        }
        let lone = || Error::new(format!("{word:?} has a brace without its partner"), "write a brace itself twice");
        let (name, after) = brace.strip_prefix('{').and_then(|it| it.split_once('}')).ok_or_else(lone)?;
        let known = PLACEHOLDERS.into_iter().find(|&known| known == name);
        pieces.push(Piece::Placeholder(known.ok_or_else(|| unknown("placeholder", name, PLACEHOLDERS))?));
        rest = after;
    }
    pieces.push(Piece::Text(rest.into()));
    Ok(pieces)
}

impl Rival {
    /// Refuses a command that cannot be told what to solve, where to write, or when to stop.
    pub(super) fn new(words: &[String], grace: Option<Duration>, limits: &[Limit]) -> Result<Self> {
        let rival = Self { words: words.iter().map(|word| pieces(word)).collect::<Result<_>>()?, grace };
        if let Some(name) = ["instance", "output"].into_iter().find(|name| !rival.has(name)) {
            return Err(Error::new(
                format!("the command has no {{{name}}}"),
                "put it where the program takes that path",
            ));
        }
        for limit in limits {
            let [own, other] =
                if limit.time_limit().is_some() { ["time_limit", "iterations"] } else { ["iterations", "time_limit"] };
            if !rival.has(own) || rival.has(other) {
                let remedy = format!("give the command {{{own}}} and no {{{other}}}, or the set another budget");
                return Err(Error::new(format!("the command cannot be told a budget of {limit}"), remedy));
            }
        }
        Ok(rival)
    }

    fn has(&self, placeholder: &'static str) -> bool {
        self.words.iter().flatten().any(|piece| *piece == Piece::Placeholder(placeholder))
    }

    fn command(&self, job: &Job, plan: &Path) -> Command {
        let value = |piece: &Piece| -> OsString {
            match *piece {
                Piece::Text(ref text) => text.into(),
                Piece::Placeholder("instance") => job.instance.into(),
                Piece::Placeholder("output") => plan.into(),
                Piece::Placeholder("seed") => job.seed.to_string().into(),
                Piece::Placeholder("threads") => job.limit.thread_count().to_string().into(),
                Piece::Placeholder("iterations") => job.limit.iteration_limit().unwrap_or(0).to_string().into(),
                Piece::Placeholder(_) => job.limit.time_limit().unwrap_or_default().as_secs_f64().to_string().into(),
            }
        };
        let mut words = self.words.iter().map(|word| word.iter().map(value).collect::<OsString>());
        let mut command = Command::new(program(&words.next().unwrap_or_default(), job.root));
        command.args(words).current_dir(job.root);
        command
    }

    pub(super) fn run(&self, job: &Job) -> Result<Found> {
        let folder = tempfile::tempdir().map_err(failed)?;
        let plan = folder.path().join(job.set.problem.plan_file());
        let limit = job.limit.time_limit();
        let grace = self.grace.unwrap_or(Duration::from_secs(2) + limit.unwrap_or_default() / 10);
        let started = Instant::now();
        let overrun = || limit.filter(|&limit| started.elapsed() > limit + grace);
        let must_stop = || overrun().is_some() || (job.is_cancelled)();
        let status = process::run(&mut self.command(job, &plan), folder.path(), must_stop)?;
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
}

/// A bare name is looked for on the `PATH`, and any other path starts from the study's folder.
fn program(word: &OsStr, root: &Path) -> OsString {
    if Path::new(word).components().count() > 1 { root.join(word).into() } else { word.into() }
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
