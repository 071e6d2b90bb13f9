//! This problem behind the trait that all problems share.

use metaheur::{Lex, Status};
use metaheur_files::Decimal;
use metaheur_problem::{NamedMethod, Problem};

use super::search::Score;
use super::{Instance, Method};

impl Problem for Instance {
    const NAME: &'static str = "homecare";

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!(plans);

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new("tuned", "Ours: ruin and recreate of whole patients", Method::Tuned),
            NamedMethod::new("published", "The paper's iterated local search", Method::Published),
        ]
    }

    fn plan_size(&self) -> usize {
        2 * self.visits()
    }

    fn forget_objective(plan: &mut Self::Plan) {
        plan.objective = None;
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([excess, _, overhead]) = score;
        // The search leaves out the cost of service, which no plan can change.
        (excess == 0).then(|| self.objective(overhead.into(), self.service_time()).to_f64())
    }
}

metaheur_problem::common_results!(
    objective = Decimal,
    bound = |solved| solved.objective().filter(|_| solved.status == Status::Optimal)
);
