//! This problem behind the trait that all problems share.

use metaheur::{Lex, Status};
use metaheur_files::Decimal;
use metaheur_problem::{NamedMethod, Problem, with_milp};

use super::search::Score;
use super::{Instance, Method};

impl Problem for Instance {
    const NAME: &'static str = "cleaning";

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!(plans);

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new("tuned", "Ours: patterns, routes and roster together", Method::Tuned),
            NamedMethod::new("published", "The paper's three steps", with_milp!(Method::Published)),
        ]
    }

    fn plan_size(&self) -> usize {
        2 * self.visits()
    }

    fn forget_objective(plan: &mut Self::Plan) {
        plan.objective = None;
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([unplaced, time]) = score;
        (unplaced == 0).then(|| time as f64 / 1e3)
    }
}

metaheur_problem::common_results!(
    objective = Decimal,
    bound = |solved| solved.objective().filter(|_| solved.status == Status::Optimal)
);
