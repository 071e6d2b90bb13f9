//! Each answer as JSON, and as a buyer reads it.

use metaheur_forecast::{Evaluation, Lateness, Model, Orders, Score, Supplier, Tally};
use serde_json::{Map, Value, json};

use metaheur_report::text::{printable, section, table};

pub(super) const SCORES: [&str; 6] = ["", "MSE", "RMSE", "MAE", "in range", "seconds"];

pub(super) fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

pub(super) fn rows(orders: &Orders) -> (Value, String) {
    let counts =
        |tally: &Tally| Map::from_iter(tally.reasons().iter().map(|(reason, count)| (reason.clone(), json!(count))));
    let lines =
        |tally: &Tally| tally.reasons().iter().map(|(reason, count)| format!("{count} {reason}")).collect::<Vec<_>>();
    let features: Vec<_> = orders.features().collect();
    let json = json!({
        "rows": orders.lines(),
        "dropped": counts(orders.dropped()),
        "incomplete": counts(orders.notes()),
        "filters": orders.filters(),
        "features": features,
        "unused": orders.unused(),
    });
    let all = orders.lines() + orders.dropped().total();
    let text =
        format!("{} of {all} rows are used, with the features {}.\n", orders.lines(), printable(&features.join(", ")))
            + &unused(orders)
            + &section("Rows left out", lines(orders.dropped()))
            + &section("Taken as typical", lines(orders.notes()))
            + &section("Filters", orders.filters());
    (json, text)
}

fn unused(orders: &Orders) -> String {
    match orders.unused() {
        [] => String::new(),
        columns => format!("Columns that are not used: {}.\n", printable(&columns.join(", "))),
    }
}

pub(super) fn trained(model: &Model) -> (Value, String) {
    let (kind, parameter) = (model.kind(), model.parameter());
    let json = json!({ "model": kind.to_string(), "parameters": Map::from_iter(parameter.map(|(name, value)| (name.into(), json!(value)))) });
    (
        json,
        format!(
            "\nTrained {kind}{}.\n",
            parameter.map(|(name, value)| format!(" with {name} = {value}")).unwrap_or_default()
        ),
    )
}

fn scores_json(scores: &[Score]) -> Map<String, Value> {
    let figures = |it: &Score| json!({ "mse": it.mse, "rmse": it.mse.sqrt(), "mae": it.mae, "covered": it.covered, "seconds": it.time.as_secs_f64() });
    scores.iter().map(|score| (score.kind.to_string(), figures(score))).collect()
}

pub(super) fn score_row(it: &Score) -> Vec<String> {
    let errors = [it.mse, it.mse.sqrt(), it.mae].map(|error| format!("{error:.2}"));
    [it.kind.to_string()]
        .into_iter()
        .chain(errors)
        .chain([percent(it.covered), format!("{:.2}", it.time.as_secs_f64())])
        .collect()
}

pub(super) fn evaluated(
    Evaluation { split, groups, mean, coverage, .. }: &Evaluation,
    orders: &Orders,
) -> (Value, String) {
    let each = groups.iter().map(|it| json!({ "group": it.name, "trained": it.trained, "judged": it.actual.len(), "scores": scores_json(&it.scores) }));
    let json = json!({ "split": split.to_string(), "scores": scores_json(mean), "groups": each.collect::<Vec<_>>() });
    let filters: String = orders.filters().iter().map(|filter| format!("; {filter}")).collect();
    let kinds: Vec<_> = mean.iter().map(|score| score.kind.to_string()).collect();
    let titles: Vec<_> = ["", "trained", "judged"].into_iter().chain(kinds.iter().map(String::as_str)).collect();
    let by_group = groups.iter().filter(|_| groups.len() > 1).map(|it| {
        let errors = it
            .scores
            .iter()
            .map(|score| format!("{:.2}", score.mse))
            .chain(it.scores.is_empty().then(|| "too few".into()));
        [it.name.clone(), it.trained.to_string(), it.actual.len().to_string()].into_iter().chain(errors).collect()
    });
    let heading = match &groups[..] {
        [all] => format!("Errors in days on {} rows, after learning from {}", all.actual.len(), all.trained),
        _ => "Errors in days, as the mean over the groups".to_owned(),
    };
    let text = table(&format!("Mean squared error of each group{filters}"), &titles, by_group)
        + &table(&format!("{heading}; split by {split}{filters}"), &SCORES, mean.iter().map(score_row))
        + &format!("\nThe ranges aim to hold {}.\n", percent(*coverage));
    (json, text)
}

pub(super) fn suppliers(suppliers: &[Supplier]) -> (Value, String) {
    let object = |it: &Supplier| json!({ "supplier": it.name, "lines": it.lines, "orders": it.orders, "typical": it.typical, "mean": it.mean, "spread": it.spread, "trend": it.trend });
    let row = |it: &Supplier| {
        let days = [it.typical, it.mean, it.spread[0], it.spread[1]].map(|days| format!("{days:.1}"));
        [it.name.clone(), it.lines.to_string(), it.orders.to_string()]
            .into_iter()
            .chain(days)
            .chain(it.trend.map(|it| format!("{it:+.2}")))
            .collect()
    };
    let titles = ["", "lines", "orders", "typical", "mean", "10%", "90%", "trend a month"];
    (
        json!({ "suppliers": suppliers.iter().map(object).collect::<Vec<_>>() }),
        table("Lead times in days", &titles, suppliers.iter().map(row)),
    )
}

pub(super) fn lateness(Lateness { split, rules, late, accuracy, .. }: &Lateness, promise: f64) -> (Value, String) {
    let objects: Vec<_> =
        rules.iter().map(|it| json!({ "conditions": it.conditions, "lines": it.lines, "late": it.late })).collect();
    let rows = rules.iter().map(|it| {
        vec![
            if it.conditions.is_empty() { "all".into() } else { it.conditions.join(" and ") },
            it.lines.to_string(),
            percent(it.late),
        ]
    });
    let text = table(
        &format!("Lines that took more than {promise} days, among rows not learnt from; split by {split}"),
        &["", "lines", "late"],
        rows,
    );
    let verdict = format!(
        "\n{} of all were late. The rules call {} rightly, and the commoner answer {}.\n",
        percent(*late),
        percent(*accuracy),
        percent(late.max(1.0 - late))
    );
    (
        json!({ "split": split.to_string(), "promise": promise, "late": late, "accuracy": accuracy, "rules": objects }),
        text + &verdict,
    )
}
