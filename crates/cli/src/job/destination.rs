//! The files that a plan goes to. They are kept current during a long search, so that a kill loses little.

use std::sync::Arc;
use std::time::Duration;

use metaheur::Feed;
use metaheur_files::{Output, Result};
use metaheur_problem::Problem;

/// When the first plan is written, and the least time between two.
const FIRST: Duration = Duration::from_secs(2);
const INTERVAL: Duration = Duration::from_secs(10);

/// Each file of a folder, with its name.
pub(crate) type Folder = Vec<(String, String)>;

pub(crate) enum Destination<P: Problem> {
    Nowhere,
    File(Output),
    Folder(Vec<Output>, fn(&P, &P::Plan) -> Result<Folder>),
}

impl<P: Problem> Destination<P> {
    pub(super) fn files(&self, instance: &P, plan: &P::Plan) -> Result<Vec<(Output, String)>> {
        Ok(match self {
            Self::Nowhere => Vec::new(),
            Self::File(output) => vec![(output.clone(), instance.write_plan(plan, output.path())?)],
            Self::Folder(outputs, write) => {
                let contents = write(instance, plan)?.into_iter().map(|file| file.1);
                outputs.iter().cloned().zip(contents).collect()
            }
        })
    }

    /// A pipe or a device can take only one plan.
    fn can_be_replaced(&self) -> bool {
        match self {
            Self::Nowhere => false,
            Self::File(output) => output.is_file(),
            Self::Folder(outputs, _) => outputs.iter().all(Output::is_file),
        }
    }

    /// Writes each better valid plan. A short search needs none of that.
    pub(super) fn feed(self: Arc<Self>, instance: Arc<P>, time_limit: Option<Duration>) -> Feed<P::Plan, P::Cost> {
        if time_limit.is_some_and(|limit| limit <= INTERVAL) || !self.can_be_replaced() {
            return Feed::default();
        }
        let write = move |plan| self.files(&instance, &plan)?.iter().try_for_each(|(output, text)| output.write(text));
        let feed = Feed::every(INTERVAL, move |better| {
            if let Some(plan) = (!better.has_ended).then(|| better.plan()).flatten() {
                // The search is worth more than this copy. If the cause lasts, the final write reports it.
                let _ = write(plan);
            }
        });
        feed.after(FIRST)
    }
}
