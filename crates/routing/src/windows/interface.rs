//! This problem behind the trait that all problems share.

use metaheur::Lex;
use metaheur_files::Decimal;
use metaheur_problem::{NamedMethod, Problem, with_milp};

use super::search::Score;
use super::{Instance, Method};

impl Problem for Instance {
    const NAME: &'static str = "windows";

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!(plans);

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![
            NamedMethod::new("tuned", "Ours: all scenarios together, with promises left open", Method::Tuned),
            NamedMethod::new(
                "published",
                "The paper's pool of routes with fixed times, and set partitioning over them",
                with_milp!(Method::Published),
            ),
            NamedMethod::new("exact", "A proof, for up to 18 customers", with_milp!(Method::Exact)),
        ]
    }

    fn plan_size(&self) -> usize {
        2 * self.problem().customers.len() * self.problem().scenarios.len()
    }

    fn forget_objective(plan: &mut Self::Plan) {
        plan.objective = None;
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([unplaced, cost]) = score;
        // A decimal has three places, so the unit is read from a large cost.
        let unit = self.cost_of(Lex([0, 1 << 60])).to_f64() / (1u64 << 60) as f64;
        (unplaced == 0).then(|| (1e3 * unit * cost as f64).round() / 1e3)
    }
}

metaheur_problem::common_results!(objective = Decimal, bound = |solved| solved.bound);
