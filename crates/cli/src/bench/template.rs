//! An outside program's command line, with its placeholders.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use metaheur_files::{Error, Result, unknown};
use metaheur_study::Limit;

const PLACEHOLDERS: [&str; 6] = ["instance", "output", "seed", "threads", "time_limit", "iterations"];

/// A program and its arguments. No shell sees them.
#[derive(Clone)]
pub(super) struct Template {
    words: Vec<Vec<Piece>>,
    pub(super) grace: Option<Duration>,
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

impl Template {
    /// Refuses a command that cannot be told what to solve, where to write, or when to stop.
    pub(super) fn new(words: &[String], grace: Option<Duration>, limits: &[Limit]) -> Result<Self> {
        let template = Self { words: words.iter().map(|word| pieces(word)).collect::<Result<_>>()?, grace };
        if let Some(name) = ["instance", "output"].into_iter().find(|name| !template.has(name)) {
            return Err(Error::new(
                format!("the command has no {{{name}}}"),
                "put it where the program takes that path",
            ));
        }
        for limit in limits {
            let [own, other] =
                if limit.time_limit().is_some() { ["time_limit", "iterations"] } else { ["iterations", "time_limit"] };
            if !template.has(own) || template.has(other) {
                let remedy = format!("give the command {{{own}}} and no {{{other}}}, or the set another budget");
                return Err(Error::new(format!("the command cannot be told a budget of {limit}"), remedy));
            }
        }
        Ok(template)
    }

    fn has(&self, placeholder: &'static str) -> bool {
        self.words.iter().flatten().any(|piece| *piece == Piece::Placeholder(placeholder))
    }

    /// The command for one run, in the study's folder `root`.
    pub(super) fn command(&self, root: &Path, instance: &Path, plan: &Path, seed: u64, limit: Limit) -> Command {
        let value = |piece: &Piece| -> OsString {
            match *piece {
                Piece::Text(ref text) => text.into(),
                Piece::Placeholder("instance") => instance.into(),
                Piece::Placeholder("output") => plan.into(),
                Piece::Placeholder("seed") => seed.to_string().into(),
                Piece::Placeholder("threads") => limit.thread_count().to_string().into(),
                Piece::Placeholder("iterations") => limit.iteration_limit().unwrap_or(0).to_string().into(),
                Piece::Placeholder(_) => limit.time_limit().unwrap_or_default().as_secs_f64().to_string().into(),
            }
        };
        let mut words = self.words.iter().map(|word| word.iter().map(value).collect::<OsString>());
        let mut command = Command::new(program(&words.next().unwrap_or_default(), root));
        command.args(words).current_dir(root);
        command
    }
}

/// A bare name is looked for on the `PATH`, and any other path starts from the study's folder.
fn program(word: &OsStr, root: &Path) -> OsString {
    if Path::new(word).components().count() > 1 { root.join(word).into() } else { word.into() }
}
