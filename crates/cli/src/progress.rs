//! The progress bar.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use metaheur::Progress;
use metaheur_study::Tally;

const STEPS: u64 = 1000;

fn begin(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = ProgressBar::new(STEPS).with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}

/// An observer for the runs of a study.
pub(crate) fn runs() -> impl Fn(&Tally) + Send + Sync {
    let bar = begin("{elapsed:>4} [{bar:30}] {pos} of {len} runs, {eta} left{wide_msg}");
    move |tally| {
        bar.set_length((tally.done + tally.left) as u64);
        bar.set_position(tally.done as u64);
        bar.set_message(if tally.failed > 0 { format!(", {} failed", tally.failed) } else { String::new() });
    }
}

/// An observer that draws on a terminal's stderr, and clears up when it is dropped.
pub(crate) fn bar<C>(describe: impl Fn(&Progress<C>) -> String + Send + Sync) -> impl Fn(&Progress<C>) + Send + Sync {
    let bar = begin("{elapsed:>4} [{bar:30}] {wide_msg}");
    move |progress| {
        if progress.improved || progress.bound.is_some() {
            bar.set_message(describe(progress));
        }
        if progress.thread == 0 {
            bar.set_position((progress.spent.unwrap_or(0.0) * STEPS as f64) as u64);
        }
    }
}
