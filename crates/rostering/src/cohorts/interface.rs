//! This problem behind the trait that all problems share.

use metaheur::Lex;
use metaheur_files::Decimal;
use metaheur_problem::{NamedMethod, Problem, with_milp};

use super::search::Score;
use super::{Instance, Method};

impl Problem for Instance {
    const NAME: &'static str = "cohorts";

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!(plans);

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new("tuned", "Ours: annealing for the plan, and an exact model for the proof", Method::Tuned),
            NamedMethod::new(
                "published",
                "The paper's model, with binaries for each employee",
                with_milp!(Method::Published),
            ),
            NamedMethod::new(
                "exact",
                "A model that counts each contract's employees in each group",
                with_milp!(Method::Exact),
            ),
        ]
    }

    fn plan_size(&self) -> usize {
        4 * self.problem().employees.len() * self.weeks()
    }

    fn forget_objective(plan: &mut Self::Plan) {
        plan.objective = None;
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([broken, deviation]) = score;
        (broken == 0).then(|| deviation as f64 / 1e3)
    }
}

metaheur_problem::common_results!(objective = Decimal, bound = |solved| solved.bound);
