//! This problem behind the trait that all problems share.

use std::path::{Path, PathBuf};

use metaheur::Lex;
use metaheur_problem::{NamedMethod, Problem, with_milp};

use super::search::Score;
use super::{Instance, Method, format};

impl Problem for Instance {
    const NAME: &'static str = "technicians";

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!(plans);

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new("tuned", "Ours: teams and outsourcing under ever tighter deadlines", Method::Tuned),
            NamedMethod::new(
                "published",
                "The paper's greedy over orders of priority, with its local search",
                with_milp!(Method::Published),
            ),
            NamedMethod::new("exact", "A proof, for some ten jobs", with_milp!(Method::Exact)),
        ]
    }

    fn sources(path: &Path) -> Vec<PathBuf> {
        format::instance_paths(path)
    }

    fn plan_size(&self) -> usize {
        10 * self.problem().jobs.len()
    }

    fn forget_objective(plan: &mut Self::Plan) {
        plan.objective = None;
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([unassigned, cost]) = score;
        (unassigned == 0).then_some(cost as f64)
    }
}

metaheur_problem::common_results!(objective = i64, bound = |solved| solved.bound);
