//! The problems, their methods, and those methods' parameters.

use clap::Args;
use metaheur::Parameter;
use metaheur_files::{Result, unknown};
use metaheur_problem::Sense;
use metaheur_report::text::{columns, section};
use serde_json::{Map, Value, json};

use crate::{Reply, highs};

/// What a study may ask of this program.
pub(crate) struct Catalog {
    pub(crate) problems: Vec<Problem>,
    /// Its verbs and flags.
    pub(crate) definition: clap::Command,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub(super) name: &'static str,
    pub(super) sense: Sense,
    pub(super) plan_file: String,
    /// Each method's name, with its parameters or the reason why this build lacks it.
    methods: Vec<(&'static str, Result<&'static [Parameter]>)>,
}

impl Catalog {
    pub(super) fn find(&self, name: &str) -> Result<&Problem> {
        let found = self.problems.iter().find(|it| it.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| unknown("problem", name, self.problems.iter().map(|it| it.name)))
    }
}

impl Problem {
    pub(crate) fn of<P: metaheur_problem::Problem>() -> Self {
        let methods = P::methods().into_iter().map(|named| (named.name, highs::method(named).map(P::parameters)));
        Self {
            name: P::NAME,
            sense: P::SENSE,
            plan_file: format!("plan.{}", P::PLAN_EXTENSION),
            methods: methods.collect(),
        }
    }

    pub(super) fn usual_method(&self) -> &'static str {
        self.methods[0].0
    }

    /// Its name as the command spells it, and its parameters.
    pub(super) fn method(&self, name: &str) -> Result<(&'static str, &'static [Parameter])> {
        let found = self.methods.iter().find(|it| it.0.eq_ignore_ascii_case(name.trim()));
        let (name, parameters) = found.ok_or_else(|| unknown("method", name, self.methods.iter().map(|it| it.0)))?;
        Ok((name, parameters.clone()?))
    }

    /// Whether a method has this name, even if this build lacks it.
    pub(super) fn knows(&self, name: &str) -> bool {
        self.methods.iter().any(|it| it.0.eq_ignore_ascii_case(name.trim()))
    }

    /// The methods that this build has, with their parameters.
    fn available(&self) -> impl Iterator<Item = (&'static str, &'static [Parameter])> {
        self.methods.iter().filter_map(|(name, parameters)| Some((*name, *parameters.as_ref().ok()?)))
    }

    fn json(&self) -> Value {
        let one = |it: &Parameter| json!({ "name": it.name, "default": it.default, "range": it.range, "whole": it.is_whole, "log": it.is_scale, "about": it.about });
        Value::Object(self.available().map(|(name, all)| (name.into(), all.iter().map(one).collect())).collect())
    }

    fn text(&self) -> String {
        let row = |it: &Parameter| {
            let range = format!("{} to {}{}", it.range[0], it.range[1], if it.is_whole { ", whole" } else { "" });
            vec![format!("{}={}", it.name, it.default), range, it.about.to_owned()]
        };
        let method = |(name, all): (&str, &[Parameter])| {
            let rows = columns(&all.iter().map(row).collect::<Vec<_>>(), |column| 2 * column.min(1), |_| false);
            section(&format!("{} {name}", self.name), if all.is_empty() { "none" } else { &rows }.lines())
        };
        self.available().map(method).collect()
    }
}

#[derive(Args)]
pub(crate) struct Flags {
    /// Only this problem's
    problem: Option<String>,
    /// Print one line of JSON and nothing else
    #[arg(long)]
    json: bool,
}

impl Flags {
    pub(super) fn run(self, catalog: &Catalog) -> Result<Reply> {
        let chosen = match &self.problem {
            Some(name) => std::slice::from_ref(catalog.find(name)?),
            None => &catalog.problems,
        };
        Ok(match self.json {
            true => Reply::json(&Map::from_iter(chosen.iter().map(|it| (it.name.into(), it.json()))), true),
            false => Reply::text(chosen.iter().map(Problem::text).collect::<String>().trim_start().into(), true),
        })
    }
}
