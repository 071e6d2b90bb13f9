//! This problem behind the trait that all problems share.

use std::path::Path;

use metaheur_files::Result;
use metaheur_problem::{NamedMethod, Problem, Sense, with_milp};

use super::format::{self, PlanFormat};
use super::{Instance, Method, Plan};

impl Problem for Instance {
    const NAME: &'static str = "rotating";
    const SENSE: Sense = Sense::Satisfy;

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!();

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new(
                "tuned",
                "Ours: proofs by counting, a short search, and then the flow model",
                Method::Tuned,
            ),
            NamedMethod::new("published", "Musliu's iterated local search", Method::Published),
            NamedMethod::new("exact", "The flow model alone", with_milp!(Method::Exact)),
        ]
    }

    fn admit_plan_path(&self, path: &Path) -> Result<()> {
        PlanFormat::of_path(path).map(drop)
    }

    fn write_plan(&self, plan: &Plan, path: &Path) -> Result<String> {
        format::write_plan_as(self, plan, PlanFormat::of_path(path)?)
    }

    fn plan_size(&self) -> usize {
        // A cell is one letter, so a row takes about as long as another plan's visit.
        self.employees()
    }

    fn objective_of(&self, broken: i64) -> Option<f64> {
        (broken == 0).then_some(0.0)
    }
}

metaheur_problem::common_results!(objective = usize, bound = |solved| solved.objective());
