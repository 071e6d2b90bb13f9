//! Signs that a model should not be trusted.

use metaheur_files::Warning;

use crate::conformal::{self, Calibration};
use crate::frame::{Frame, pick};
use crate::stats::{centre, mean};
use crate::{Evaluation, Kind, Loss, Score};

/// The coverage that training tries out.
const USUAL_COVERAGE: f64 = 0.8;
/// A range fails if it holds less than this share of what it aims at.
const FAR_LESS: f64 = 0.75;
/// The mean does better if its error is below this share of a model's. Anything nearer is a tie.
const BETTER: f64 = 0.999;

/// The shortfall must also be more than three standard errors.
fn poor_range(model: Kind, held: f64, aim: f64, lines: usize) -> Option<Warning> {
    let chance = 3.0 * (aim * (1.0 - aim) / lines as f64).sqrt();
    let [held_percent, aim_percent] = [held, aim].map(|share| (100.0 * share).round());
    let cause =
        format!("the {aim_percent}% range of {model} held only {held_percent}% of the lines that it had not seen");
    let remedy = "lead times may have shifted, so do not rely on the range, or learn from recent orders alone";
    (held < FAR_LESS * aim && held < aim - chance).then(|| Warning::new(cause, remedy))
}

fn worse_than_mean(model: Kind, loss: Loss, error: f64, error_of_mean: f64) -> Option<Warning> {
    let (plain, measure) = if loss == Loss::Absolute { ("median", "absolute") } else { ("mean", "squared") };
    let cause = format!(
        "the plain {plain} did better than {model} on lines that neither had seen, with a mean {measure} error of \
         {error_of_mean:.2} against {error:.2}"
    );
    let remedy = format!("use the {plain}, or find features that tell more");
    (model != Kind::Mean && error_of_mean < BETTER * error).then(|| Warning::new(cause, remedy))
}

impl Evaluation {
    /// Says so if the best model's range held far less than it aims at, or if the plain mean did better than that model.
    /// The two means count as models only if there is no other.
    pub fn warnings(&self) -> Vec<Warning> {
        let error = |score: &Score| if self.loss == Loss::Absolute { score.mae } else { score.mse };
        let models = self.mean.get(2..).filter(|models| !models.is_empty()).unwrap_or(&self.mean);
        let best = models.iter().min_by(|a, b| error(a).total_cmp(&error(b)));
        let Some((best, plain)) = best.zip(self.mean.first()) else { return Vec::new() };
        let range = poor_range(best.kind, best.covered, self.coverage, best.predicted.len());
        range.into_iter().chain(worse_than_mean(best.kind, self.loss, error(best), error(plain))).collect()
    }
}

/// The same for a trial that has learnt from `known`, and predicted `judged`.
pub(crate) fn of_trial(kind: Kind, loss: Loss, known: &Frame, judged: &Frame, predicted: &[f64]) -> Vec<Warning> {
    let power = if loss == Loss::Absolute { 1 } else { 2 };
    let error =
        |said: &dyn Fn(usize) -> f64| mean(judged.rows().map(|row| (said(row) - judged.target[row]).abs().powi(power)));
    let plain = centre(known.target.iter().copied(), loss);
    let worse = worse_than_mean(kind, loss, error(&|row| predicted[row]), error(&|_| plain));
    later_range(kind, judged, predicted).into_iter().chain(worse).collect()
}

/// Calibrates on the earlier half of the judged lines, and tries the range on the later half.
fn later_range(kind: Kind, judged: &Frame, predicted: &[f64]) -> Option<Warning> {
    let mut rows: Vec<_> = judged.rows().filter(|&row| judged.dates[row].is_some()).collect();
    rows.sort_by_key(|&row| judged.dates[row]);
    let (earlier, later) = rows.split_at(rows.len() / 2);
    let calibration = Calibration::new(&pick(predicted, earlier), &pick(&judged.target, earlier));
    let holds = |&row: &usize| {
        let [low, high] = conformal::bounds(&calibration.errors(predicted[row]), USUAL_COVERAGE);
        f64::from((low.min(0.0)..=high.max(0.0)).contains(&(judged.target[row] - predicted[row])))
    };
    poor_range(kind, mean(later.iter().map(holds)), USUAL_COVERAGE, later.len()).filter(|_| !earlier.is_empty())
}
