//! The problems, their methods, and those methods' parameters.

use clap::Args;
use metaheur::Parameter;
use metaheur_files::{Result, unknown};
use metaheur_rostering::{cohorts, nurse, rotating, technicians};
use metaheur_routing::{homecare, vrp, windows};
use serde_json::{Map, Value, json};
use {metaheur_cleaning as cleaning, metaheur_patrol as patrol};

use crate::highs::with_highs;
use crate::reply::Reply;
use crate::table::{columns, section};

#[derive(Clone)]
pub(super) struct Problem {
    pub(super) name: &'static str,
    /// Each method's name, with its parameters or the reason why this build lacks it.
    methods: Vec<(&'static str, Result<&'static [Parameter]>)>,
}

/// The methods after the semicolon need HiGHS.
macro_rules! problem {
    ($problem:ident: $($name:literal $method:ident),* $(; $($milp_name:literal $milp_method:ident),*)?) => {
        Problem {
            name: stringify!($problem),
            methods: vec![
                $(($name, Ok($problem::Method::$method.parameters())),)*
                $($((
                    $milp_name,
                    with_highs!(concat!("the ", $milp_name, " method"), $problem::Method::$milp_method.parameters()),
                ),)*)?
            ],
        }
    };
}

fn problems() -> [Problem; 9] {
    [
        problem!(nurse: "tuned" Tuned, "published" Published, "1-swap" OneSwap, "1-7-swap" BlockSwap; "exact" Exact),
        problem!(rotating: "tuned" Tuned, "published" Published; "exact" Exact),
        problem!(cohorts: "tuned" Tuned; "published" Published, "exact" Exact),
        problem!(technicians: "tuned" Tuned; "published" Published, "exact" Exact),
        problem!(vrp: "tuned" Tuned),
        problem!(windows: "tuned" Tuned; "published" Published, "exact" Exact),
        problem!(homecare: "tuned" Tuned, "published" Published),
        problem!(patrol: "tuned" Tuned, "published" Published; "exact" Exact),
        problem!(cleaning: "tuned" Tuned; "published" Published),
    ]
}

impl Problem {
    pub(super) fn find(name: &str) -> Result<Self> {
        let found = problems().into_iter().find(|it| it.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| unknown("problem", name, problems().map(|it| it.name)))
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

    pub(super) fn maximizes(&self) -> bool {
        self.name == "patrol"
    }

    pub(super) fn plan_file(&self) -> &'static str {
        if self.name == "vrp" { "plan.sol" } else { "plan.json" }
    }

    /// Whether every valid plan is as good as another, so that only time tells methods apart.
    pub(super) fn is_decision(&self) -> bool {
        self.name == "rotating"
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
    pub(super) fn run(self) -> Result<Reply> {
        let chosen = self.problem.map_or(Ok(problems().into()), |name| Problem::find(&name).map(|it| vec![it]))?;
        Ok(match self.json {
            true => Reply::json(&Map::from_iter(chosen.iter().map(|it| (it.name.into(), it.json()))).into(), true),
            false => Reply::text(chosen.iter().map(Problem::text).collect::<String>().trim_start().into(), true),
        })
    }
}
