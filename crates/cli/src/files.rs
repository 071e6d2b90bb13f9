//! The one check that no output replaces an input or another output.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use metaheur_files::{Error, Identity, Locate, Output, Result};

use crate::reply::is_dash;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Instance,
    Input,
    StartingPlan,
    Output,
}

/// The files that a call reads, and those that it will write.
#[derive(Debug)]
pub(crate) struct Files {
    known: Vec<(PathBuf, Identity, Role)>,
    /// Whether `--json` or an output `-` has standard output to itself.
    is_stdout_taken: bool,
}

impl Files {
    /// Every `PathBuf` among the arguments is an input, so a new flag is safe without a thought. An output has another type.
    pub(crate) fn named_in(arguments: &ArgMatches) -> Self {
        if let Some((_, inner)) = arguments.subcommand() {
            return Self::named_in(inner);
        }
        let is_json = arguments.try_get_one::<bool>("json").is_ok_and(|json| json == Some(&true));
        let mut files = Self { known: Vec::new(), is_stdout_taken: is_json };
        for id in arguments.ids().map(clap::Id::as_str) {
            let role = match id {
                "instance" => Role::Instance,
                // The plan from which a search starts.
                "initial" | "roster" => Role::StartingPlan,
                _ => Role::Input,
            };
            arguments.try_get_many::<PathBuf>(id).into_iter().flatten().flatten().for_each(|it| files.add(it, role));
        }
        files
    }

    fn add(&mut self, path: &Path, role: Role) {
        self.known.extend(Identity::of(path).map(|identity| (path.to_owned(), identity, role)));
    }

    /// Adds an input that the command line does not name itself.
    pub(crate) fn reads(&mut self, path: &Path) {
        self.add(path, Role::Input);
    }

    /// Takes a path for one output, before the work begins.
    pub(crate) fn claim(&mut self, path: &Path) -> Result<Output> {
        self.admit(path, |_| true)?;
        self.take(path)
    }

    /// The same for the plan that is found, which may replace the one that the search starts from.
    pub(crate) fn claim_plan(&mut self, path: &Path) -> Result<Output> {
        self.admit_plan(path)?;
        self.take(path)
    }

    /// Refuses a path as [`claim_plan`](Self::claim_plan) would, without taking it.
    pub(crate) fn admit_plan(&self, path: &Path) -> Result<()> {
        self.admit(path, |role| role != Role::StartingPlan)
    }

    /// The names of all its files.
    pub(crate) fn names(&self) -> impl Iterator<Item = &std::ffi::OsStr> {
        self.known.iter().filter_map(|file| file.0.file_name())
    }

    fn take(&mut self, path: &Path) -> Result<Output> {
        if is_dash(path) && std::mem::replace(&mut self.is_stdout_taken, true) {
            return Err(Error::new(
                "standard output is taken, by --json or by another `-`",
                "name a file in place of `-`",
            ));
        }
        let output = Output::prepare(path)?;
        self.add(path, Role::Output);
        Ok(output)
    }

    fn admit(&self, path: &Path, is_kept: impl Fn(Role) -> bool) -> Result<()> {
        let identity = Identity::of(path);
        let is_same = |file: &&(PathBuf, Identity, Role)| Some(&file.1) == identity.as_ref() && is_kept(file.2);
        let Some((other, _, role)) = self.known.iter().find(is_same) else { return Ok(()) };
        let cause = match role {
            Role::Output => format!("this would replace {}, which is also being written", other.display()),
            Role::Instance => "this would replace the instance".to_owned(),
            _ => format!("this would replace {}, which is being read", other.display()),
        };
        Err(Error::new(cause, "choose another name").in_file(path))
    }
}

pub(crate) fn make_folder(path: &Path) -> Result<()> {
    let refusal = |error| Error::new(format!("cannot make the folder: {error}"), "choose another").in_file(path);
    std::fs::create_dir_all(path).map_err(refusal)
}
