//! Keeping the output current during a long search, so that a kill loses little.

use std::time::Duration;

use metaheur::{Cost, Feed};
use metaheur_files::{Output, Result};

/// When the first plan is written, and the least time between two.
const FIRST: Duration = Duration::from_secs(2);
const INTERVAL: Duration = Duration::from_secs(10);

/// Writes each better valid plan, as `contents` makes it for each of the outputs. A short search needs none of that, and
/// a pipe or a device can take only one plan.
pub(crate) fn feed<P, C: Cost>(
    time_limit: Option<Duration>,
    outputs: Vec<Output>,
    contents: impl Fn(&P) -> Result<Vec<String>> + Send + Sync + 'static,
) -> Feed<P, C> {
    if time_limit.is_some_and(|limit| limit <= INTERVAL) || outputs.is_empty() || !outputs.iter().all(Output::is_file) {
        return Feed::default();
    }
    let write = move |plan: &P| outputs.iter().zip(contents(plan)?).try_for_each(|(output, text)| output.write(text));
    let feed = Feed::every(INTERVAL, move |better| {
        if let Some(plan) = (!better.has_ended).then(|| better.plan()).flatten() {
            // The search is worth more than this copy. If the cause lasts, the final write reports it.
            let _ = write(&plan);
        }
    });
    feed.after(FIRST)
}
