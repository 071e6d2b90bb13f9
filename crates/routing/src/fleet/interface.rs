//! This problem behind the trait that all problems share.

use std::path::Path;

use metaheur::Status;
use metaheur_files::Result;
use metaheur_problem::{NamedMethod, Problem};

use super::format::{self, PlanFormat};
use super::search::Score;
use super::{Instance, Method, Plan};

impl Problem for Instance {
    const NAME: &'static str = "fleet";

    metaheur_problem::common_calls!();
    metaheur_problem::json_calls!();

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![NamedMethod::new("tuned", "Ruin and recreate (SISR) under annealing", Method::Tuned)]
    }

    fn read_while(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Self> {
        format::read_instance_while(path, goes_on)
    }

    fn admit_plan_path(&self, path: &Path) -> Result<()> {
        format::write_plan_as(self, &Plan::default(), PlanFormat::of_path(path)?).map(drop)
    }

    fn write_plan(&self, plan: &Plan, path: &Path) -> Result<String> {
        format::write_plan_as(self, plan, PlanFormat::of_path(path)?)
    }

    fn plan_size(&self) -> usize {
        2 * self.problem().jobs.len()
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        (score[0] == 0).then(|| self.cost_of(score))
    }
}

metaheur_problem::common_results!(
    objective = f64,
    bound = |solved| solved.objective().filter(|_| solved.status == Status::Optimal)
);
