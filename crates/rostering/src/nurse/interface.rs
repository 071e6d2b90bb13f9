//! This problem behind the trait that all problems share.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use metaheur::{Lex, Place, Violation};
use metaheur_files::{Result, Warning};
use metaheur_problem::{NamedMethod, Problem, Schema, Verdict, with_milp};

use super::format::{self, InstanceFormat, PlanFormat};
use super::search::Score;
use super::{Breach, Conflict, Instance, Method, Plan, Report};

impl Problem for Instance {
    const NAME: &'static str = "nurse";
    const SCHEMAS: &'static [Schema] = &[
        Schema::new("instance", format::instance_schema),
        Schema::new("plan", format::plan_schema),
        Schema::new("wishes", format::wishes_schema),
    ];

    metaheur_problem::common_calls!();

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new("tuned", "Ours, and the best that we have", Method::Tuned),
            NamedMethod::new("exact", "Branch and price, for a proof (solve only)", with_milp!(Method::Exact)),
            NamedMethod::new("published", "Meignan's iterated local search", Method::Published),
            NamedMethod::new("1-swap", "The paper's descent by swaps of one day", Method::OneSwap),
            NamedMethod::new("1-7-swap", "The paper's descent by swaps of one to seven days", Method::BlockSwap),
        ]
    }

    fn sources(path: &Path) -> Vec<PathBuf> {
        format::instance_paths(path)
    }

    fn write(&self, path: &Path) -> Result<String> {
        format::write_instance_as(self, InstanceFormat::of_path(path)?)
    }

    fn losses(&self, path: &Path) -> Vec<Warning> {
        match InstanceFormat::of_path(path) {
            Ok(InstanceFormat::InrcXml) => format::renamed_for_inrc(self).into_iter().collect(),
            _ => Vec::new(),
        }
    }

    fn admit_plan_path(&self, path: &Path) -> Result<()> {
        PlanFormat::of_path(path).map(drop)
    }

    fn write_plan(&self, plan: &Plan, path: &Path) -> Result<String> {
        format::write_plan_as(self, plan, PlanFormat::of_path(path)?)
    }

    fn plan_size(&self) -> usize {
        self.nurses() * self.days()
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([hard, regulation, _, comfort, _]) = score;
        (hard == 0).then(|| (regulation + comfort - self.most_reward()) as f64)
    }
}

metaheur_problem::common_results!(bound = |solved| solved.bound);

impl Verdict for Report {
    type Objective = i64;

    fn objective(&self) -> i64 {
        Report::objective(self)
    }

    fn violations(&self) -> Cow<'_, [Violation]> {
        Report::violations(self).map(violation).collect()
    }
}

/// A ward names its own rules, so a violation only tells the two kinds apart. Its rows are nurses.
fn violation(breach: &Breach) -> Violation {
    match breach.nurse {
        Some(nurse) => Violation::new("nurse-rule", breach.to_string()).at(Place::Row(nurse)),
        None => Violation::new("cover", breach.to_string()),
    }
}

impl From<Conflict> for Violation {
    fn from(conflict: Conflict) -> Self {
        Self::new("conflict", conflict.to_string())
    }
}
