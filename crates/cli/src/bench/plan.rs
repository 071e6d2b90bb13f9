//! A study's file, validated.

use std::path::PathBuf;
use std::time::Duration;

use metaheur::Parameter;
use metaheur_files::{Error, Result, unknown};
use metaheur_study::{Case, Limit, Method, Study};

use super::catalog::Problem;
use super::template::Template;

pub(super) struct Plan {
    pub(super) sets: Vec<Set>,
    pub(super) root: PathBuf,
    pub(super) timeout: Option<Duration>,
}

pub(super) struct Set {
    pub(super) problem: Problem,
    pub(super) study: Study,
    pub(super) cases: Vec<Case>,
    pub(super) limits: Vec<Limit>,
    /// Of `solve` and `check`.
    pub(super) flags: Vec<String>,
    pub(super) entrants: Vec<Entrant>,
    /// Those of its instances and its references.
    pub(super) files: Vec<PathBuf>,
}

#[derive(Clone)]
pub(super) struct Entrant {
    pub(super) method: Method,
    /// The flags of `solve` that choose it, but for its parameters.
    pub(super) flags: Vec<String>,
    pub(super) known: &'static [Parameter],
    /// What runs in place of our `solve`.
    pub(super) rival: Option<Template>,
}

/// The item of that name, or the only one.
fn choose<'a, T>(kind: &str, items: &'a [T], name: Option<&str>, name_of: fn(&T) -> &str) -> Result<&'a T> {
    match (name, items) {
        (None, [only]) => Ok(only),
        (None, _) => {
            Err(Error::new(format!("the study has more than one {kind}"), format!("choose one with --{kind}")))
        }
        (Some(name), _) => {
            items.iter().find(|it| name_of(it) == name).ok_or_else(|| unknown(kind, name, items.iter().map(name_of)))
        }
    }
}

impl Plan {
    pub(super) fn studies(&self) -> Vec<Study> {
        self.sets.iter().map(|set| set.study.clone()).collect()
    }

    pub(super) fn entrant(&self, set: Option<&str>, method: Option<&str>) -> Result<(&Set, &Entrant)> {
        let set = choose("set", &self.sets, set, |it| it.study.name())?;
        Ok((set, choose("method", &set.entrants, method, |it| it.method.name())?))
    }
}
