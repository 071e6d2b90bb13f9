//! The search of `fleet solve` and `fleet replan`, and the roads of its routes.

use clap::Args;
use metaheur_files::{Locate, Result};
use metaheur_problem::Answer;
use metaheur_report::{Checked, View};
use metaheur_routing::fleet::{self, Instance, Options};

use crate::Job;
use crate::problems::patience::Patience;

#[derive(Args)]
#[group(skip)]
pub(super) struct Shapes {
    /// Fetch the roads of the routes from an OSRM server, for the maps
    #[arg(long, value_name = "[PROFILE=]URL")]
    shapes: Vec<String>,
    #[command(flatten)]
    patience: Patience,
}

impl Shapes {
    pub(super) fn search(
        &self,
        job: &mut Job<Instance>,
        adjust: impl FnOnce(Options) -> Options,
    ) -> Result<Answer<Instance>> {
        let roads = self.patience.roads(&self.shapes).within("--shapes")?;
        // The search of a day's rest does not know the cost of its past.
        job.is_traced = job.initial.as_ref().is_none_or(|plan| plan.replanned.is_none());
        let mut answer: Answer<Instance> = fleet::solve(&job.instance, &adjust(job.request()?.into()))?.into();
        if let Some((plan, report)) =
            answer.plan.as_mut().zip(answer.report.as_ref()).filter(|_| !self.shapes.is_empty())
        {
            // A plan is worth more than its shapes, so a server's failure is only a warning.
            match roads.shapes(&job.instance, report) {
                Ok(shapes) => plan.shapes = shapes,
                Err(error) => job.call().warn([format!("the maps have straight lines, since {error}")]),
            }
        }
        // A plan that leaves a required job out is not valid, but can still be driven.
        if let Some(checked) = Checked::of(&*job.instance, &answer).filter(|_| answer.objective().is_none()) {
            let figures = Instance::figures(&checked);
            let keeps_rules = checked.report.violations.iter().all(|violation| violation.rule() == "missing-job");
            job.words.verdict =
                keeps_rules.then(|| format!("NOT ALL JOBS FIT; these routes keep every other rule. {figures}"));
        }
        Ok(answer)
    }
}
