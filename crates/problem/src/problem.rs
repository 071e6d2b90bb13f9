//! The trait.

mod answer;
mod request;

use std::path::{Path, PathBuf};

use metaheur::{Cost, Parameter};
use metaheur_files::{Result, Warning, by_extension};

pub use self::answer::Answer;
pub use self::request::Request;
use crate::{NamedMethod, Verdict};

/// A planning problem. It is implemented by the type of its validated instances.
pub trait Problem: Sized + Send + Sync + 'static {
    /// One word in lower case, by which a command or a study names it.
    const NAME: &'static str;
    /// Which objectives are better.
    const SENSE: Sense = Sense::Minimize;
    /// The usual extension of a plan's file.
    const PLAN_EXTENSION: &'static str = "json";
    /// The JSON Schemas of its files.
    const SCHEMAS: &'static [Schema] = &[];

    /// A solution as the user sees it. It may break any rule.
    type Plan: Clone + 'static;
    /// What [`check`](Self::check) finds.
    type Report: Verdict;
    /// What the search minimises.
    type Cost: Cost;
    /// A way to solve, or `()` if there is only one.
    type Method: Copy + Default + Send + Sync + 'static;

    /// All methods with their names, the default one first.
    fn methods() -> Vec<NamedMethod<Self::Method>> {
        vec![NamedMethod::new("tuned", "The usual method", Self::Method::default())]
    }

    /// What a method lets a user or a tuner set.
    fn parameters(_method: Self::Method) -> &'static [Parameter] {
        &[]
    }

    /// Reads and validates an instance.
    ///
    /// # Errors
    /// If the file cannot be read or is no valid instance.
    fn read(path: &Path) -> Result<Self>;

    /// The same, for a reader that can take seconds: it asks `goes_on` on the way.
    ///
    /// # Errors
    /// Also that of `goes_on`.
    fn read_while(path: &Path, _goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Self> {
        Self::read(path)
    }

    /// The files that [`read`](Self::read) opens, which no output may replace.
    fn sources(path: &Path) -> Vec<PathBuf> {
        vec![path.to_owned()]
    }

    /// What is valid in the instance, but probably not what was meant.
    fn warnings(&self) -> Vec<Warning> {
        Vec::new()
    }

    /// The contents of the instance's file. Nothing is written: `path` only chooses the format, and means the usual one if it
    /// has no extension.
    ///
    /// # Errors
    /// If the path names no format, or that cannot hold the instance.
    fn write(&self, path: &Path) -> Result<String>;

    /// What that format changes in the instance.
    fn losses(&self, _path: &Path) -> Vec<Warning> {
        Vec::new()
    }

    /// Reads a plan.
    ///
    /// # Errors
    /// If the file cannot be read or does not have a plan's form. A broken rule is no error.
    fn read_plan(&self, path: &Path) -> Result<Self::Plan>;

    /// Says before a search whether [`write_plan`](Self::write_plan) knows this path's format.
    ///
    /// # Errors
    /// By default, if the path has an extension other than [`PLAN_EXTENSION`](Self::PLAN_EXTENSION).
    fn admit_plan_path(&self, path: &Path) -> Result<()> {
        by_extension(path, &[(Self::PLAN_EXTENSION, ())])
    }

    /// The contents of a plan's file, in the format that `path` chooses.
    ///
    /// # Errors
    /// If the format cannot hold the plan.
    fn write_plan(&self, plan: &Self::Plan, path: &Path) -> Result<String>;

    /// About how many visits or cells a plan has. Under a time limit, some microseconds are kept back to check and write each.
    fn plan_size(&self) -> usize {
        0
    }

    /// Evaluates a plan from scratch. It should share no evaluation with the search, so that it can find that one's faults.
    fn check(&self, plan: &Self::Plan) -> Self::Report;

    /// Drops the objective that a plan's file states, if it has a place for one. After an edit by hand that is out of date, which
    /// `check` reports as the broken rule `wrong-objective`.
    fn forget_objective(_plan: &mut Self::Plan) {}

    /// The check of a plan that may have been edited by hand: a stated objective that is out of date is dropped, with a warning.
    fn check_edited(&self, plan: &mut Self::Plan) -> (Self::Report, Option<Warning>) {
        let report = self.check(plan);
        let stale = report.violations().iter().find(|it| it.rule() == "wrong-objective").map(ToString::to_string);
        let Some(stale) = stale else { return (report, None) };
        Self::forget_objective(plan);
        (
            self.check(plan),
            Some(Warning::new(stale, "after an edit by hand that is to be expected, and the true one counts")),
        )
    }

    /// Searches for a plan. Finding none is a status of the answer, and no error.
    ///
    /// # Errors
    /// If the request does not suit the method or the instance.
    fn solve(&self, request: Request<Self>) -> Result<Answer<Self>>;

    /// The objective of a solution with this cost, or `None` if it is not valid. Progress is shown and recorded by it.
    fn objective_of(&self, cost: Self::Cost) -> Option<f64>;
}

/// Which objectives are better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sense {
    /// The lower.
    Minimize,
    /// The higher.
    Maximize,
    /// Every valid plan is as good as another, so only time tells methods apart.
    Satisfy,
}

/// The JSON Schema of one kind of file.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Schema {
    /// The kind, such as `instance` or `plan`.
    pub file: &'static str,
    /// Gives its text.
    pub text: fn() -> String,
}

impl Schema {
    /// The schema of that kind of file.
    pub const fn new(file: &'static str, text: fn() -> String) -> Self {
        Self { file, text }
    }
}
