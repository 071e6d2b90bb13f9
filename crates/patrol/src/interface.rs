//! This problem behind the trait that all problems share.

use std::path::Path;

use metaheur::Lex;
use metaheur_files::{Locate, Result};
use metaheur_problem::{NamedMethod, Problem, Sense, with_milp};

use super::format::{self, PlanFormat};
use super::search::Score;
use super::{Instance, Method, Plan};

impl Problem for Instance {
    const NAME: &'static str = "patrol";
    const SENSE: Sense = Sense::Maximize;

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!();

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new(
                "tuned",
                "Ours: each night annealed alone, and a knapsack over their routes",
                Method::Tuned,
            ),
            NamedMethod::new("published", "The paper's iterated local search", Method::Published),
            NamedMethod::new("exact", "A proof, for nights of up to some 15 visits", with_milp!(Method::Exact)),
        ]
    }

    fn admit_plan_path(&self, path: &Path) -> Result<()> {
        // The line of the benchmarks holds only one period.
        self.write_plan(&Plan::default(), path).map(drop).in_file(path)
    }

    fn write_plan(&self, plan: &Plan, path: &Path) -> Result<String> {
        format::write_plan_as(self, plan, PlanFormat::of_path(path)?)
    }

    fn plan_size(&self) -> usize {
        self.visits()
    }

    fn forget_objective(plan: &mut Self::Plan) {
        plan.objective = None;
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([missing, short_of_floor, cost]) = score;
        (missing + short_of_floor == 0).then(|| -cost as f64 / 1e6)
    }
}

metaheur_problem::common_results!(objective = f64, bound = |solved| solved.bound);
