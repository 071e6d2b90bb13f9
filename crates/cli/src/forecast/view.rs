//! An evaluation as a page.

use maud::{Markup, html};
use metaheur_forecast::{Evaluation, Group, Orders, Score};
use metaheur_pages::{Chart, Draw, Series, bars, document, extent, list, section, table};

use super::show;

/// The most lines in a cloud.
const DOTS: usize = 4000;
/// Without groups, lines are grouped into this many bands of their forecast.
const BANDS: usize = 8;

/// Each judged line's actual and predicted days.
fn pairs(groups: &[Group], score: &Score) -> Vec<[f64; 2]> {
    let actual = groups.iter().filter(|group| !group.scores.is_empty()).flat_map(|group| &group.actual);
    actual.zip(&score.predicted).map(|(&actual, &predicted)| [actual, predicted]).collect()
}

fn scatter(pairs: &[[f64; 2]], score: &Score) -> Markup {
    // A few orders that took years would squeeze all others into a corner.
    let mut actual: Vec<_> = pairs.iter().map(|pair| pair[0]).collect();
    actual.sort_by(f64::total_cmp);
    let top = actual[actual.len() - 1 - actual.len() / 100];
    let sample = pairs.iter().step_by(pairs.len().div_ceil(DOTS));
    let cloud: Vec<_> = sample.copied().filter(|pair| pair[0] <= top).collect();
    let [low, high] = extent(cloud.iter().map(|pair| pair[0]));
    let series = vec![
        Series("order lines".into(), Draw::Cloud, cloud),
        Series("a perfect forecast".into(), Draw::Line, vec![[low, low], [high, high]]),
    ];
    let caption = format!("By {}, the best model here, on up to {DOTS} lines without the slowest 1%.", score.kind);
    section(
        "Predicted against actual",
        &caption,
        html! { (Chart { axes: ["actual days", "predicted days"], log: false, series }) },
    )
}

fn errors(groups: &[Group], mut pairs: Vec<[f64; 2]>, best: usize) -> Markup {
    let row =
        |name: String, lines: usize, error: f64| (format!("{name} ({lines} lines)"), error, format!("{error:.2}"));
    pairs.sort_by(|a, b| a[1].total_cmp(&b[1]));
    let band = |band: &[[f64; 2]]| {
        let error = band.iter().map(|[actual, said]| (actual - said).abs()).sum::<f64>() / band.len() as f64;
        row(format!("forecast {:.1} to {:.1}", band[0][1], band[band.len() - 1][1]), band.len(), error)
    };
    let rows: Vec<_> = match groups {
        [_] => pairs.chunks(pairs.len().div_ceil(BANDS)).map(band).collect(),
        _ => groups
            .iter()
            .filter_map(|it| Some(row(it.name.clone(), it.actual.len(), it.scores.get(best)?.mae)))
            .collect(),
    };
    section("Errors by group", "That model's mean absolute error, in days.", bars(&rows, None))
}

pub(super) fn page(name: &str, evaluation: &Evaluation, orders: &Orders, coverage: f64) -> String {
    let Evaluation { split, groups, mean, .. } = evaluation;
    let best = (0..mean.len()).min_by(|&a, &b| mean[a].mse.total_cmp(&mean[b].mse)).unwrap_or_default();
    let pairs = pairs(groups, &mean[best]);
    let covered: Vec<_> = mean.iter().map(|it| (it.kind.to_string(), it.covered, show::percent(it.covered))).collect();
    let filters: String = orders.filters().iter().map(|filter| format!("; {filter}")).collect();
    let caption = format!("Errors in days on {} lines that no model has seen; split by {split}{filters}.", pairs.len());
    let meant = format!("The share of the lines within their range, which is meant to be {}.", show::percent(coverage));
    let body = html! {
        (list("Warnings", orders.leaks().iter().map(ToString::to_string)))
        div.side {
            (section("Models", &caption, table(&show::SCORES, mean.iter().map(show::score_row))))
            (section("Coverage", &meant, bars(&covered, Some(1.0))))
        }
        div.side { (scatter(&pairs, &mean[best])) (errors(groups, pairs, best)) }
        (list("Rows left out", orders.dropped().reasons().iter().map(|(reason, count)| format!("{count} {reason}"))))
    };
    document(&format!("Lead times: {name}"), body)
}
