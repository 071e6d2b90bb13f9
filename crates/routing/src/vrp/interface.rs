//! This problem behind the trait that all problems share.

use std::path::Path;

use metaheur::{Lex, Status};
use metaheur_files::{Result, by_extension};
use metaheur_problem::{NamedMethod, Problem};

use super::search::Score;
use super::{Instance, Method, Plan, format};

impl Problem for Instance {
    const NAME: &'static str = "vrp";
    const PLAN_EXTENSION: &'static str = "sol";

    metaheur_problem::common_calls!();

    fn methods() -> Vec<NamedMethod<Method>> {
        vec![NamedMethod::new(
            "tuned",
            "Ruin and recreate (SISR) under annealing, and set partitioning over the routes seen",
            Method::Tuned,
        )]
    }

    fn read_while(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Self> {
        format::read_instance_while(path, goes_on)
    }

    fn write(&self, _: &Path) -> Result<String> {
        Ok(format::write_instance(self))
    }

    fn admit_plan_path(&self, path: &Path) -> Result<()> {
        by_extension(path, &[("sol", ()), ("txt", ())])
    }

    fn write_plan(&self, plan: &Plan, _: &Path) -> Result<String> {
        format::write_plan(self, plan)
    }

    fn plan_size(&self) -> usize {
        self.customers()
    }

    fn objective_of(&self, score: Score) -> Option<f64> {
        let Lex([unplaced, distance]) = score;
        let unit = self.distance_of(Lex([0, 1]));
        (unplaced == 0).then(|| (1e6 * unit * distance as f64).round() / 1e6)
    }
}

metaheur_problem::common_results!(
    objective = f64,
    bound = |solved| solved.objective().filter(|_| solved.status == Status::Optimal)
);
