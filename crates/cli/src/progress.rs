//! The progress bar.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use metaheur::Progress;

const STEPS: u64 = 1000;

/// An observer that draws on a terminal's stderr, and clears up when it is dropped.
pub(crate) fn bar<C>(describe: impl Fn(&Progress<C>) -> String + Send + Sync) -> impl Fn(&Progress<C>) + Send + Sync {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {wide_msg}").expect("the template is valid");
    let bar = ProgressBar::new(STEPS).with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(100));
    move |progress| {
        if progress.improved || progress.bound.is_some() {
            bar.set_message(describe(progress));
        }
        if progress.thread == 0 {
            bar.set_position((progress.spent.unwrap_or(0.0) * STEPS as f64) as u64);
        }
    }
}
