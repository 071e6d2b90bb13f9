//! The plans that trade cost against loyalty, as files, text, JSON and a chart.

use maud::html;
use metaheur_files::{Decimal, Result};
use metaheur_pages::{self as pages, Chart, Draw};
use metaheur_report::{Html, text};
use metaheur_routing::homecare::{Front, Instance, Report, format};
use serde_json::{Map, json};

use super::series::{self, Series};
use crate::Job;

const TITLES: [&str; 7] = ["plan", "cost", "loyalty", "travel", "overtime", "spread", "objective"];

fn figures(it: &Report) -> [Decimal; 6] {
    [it.driving_cost, (it.loyalty as i32).into(), it.travel, it.overtime, it.spread, it.cost]
}

/// A plan's name and its figures, each as `cell` writes it.
fn row<T: From<String>>(report: &Report, number: usize, cell: fn(Decimal) -> T) -> Vec<T> {
    [series::name(number).into()].into_iter().chain(figures(report).map(cell)).collect()
}

pub(super) fn add(front: &Front, series: Series, job: &mut Job<Instance>) -> Result<()> {
    let Some(best) = front.best.report.as_ref().filter(|_| !front.plans.is_empty()) else { return Ok(()) };
    let reports = || front.plans.iter().flat_map(|it| &it.report);
    let rows: Vec<_> = reports().zip(1..).map(|(it, number)| row(it, number, |it| it.to_string())).collect();
    let object = |(report, number)| {
        let cells = row(report, number, |it| json!(it));
        TITLES.map(String::from).into_iter().zip(cells).collect::<Map<_, _>>()
    };
    job.add_keys(json!({ "front": reports().zip(1..).map(object).collect::<Vec<_>>() }));
    job.add_text(&text::table("Cost of travel and overtime against loyalty", &TITLES, rows.clone()));
    job.add_pictures(picture(reports(), best, &rows));
    let plans = front.plans.iter().flat_map(|it| &it.plan).map(|plan| format::write_plan(&job.instance, plan));
    let table = [vec![TITLES.map(String::from).into()], rows].concat();
    for (output, contents) in series.files(&table, plans.collect::<Result<_>>()?)? {
        job.add_file(output, contents);
    }
    Ok(())
}

fn picture<'a>(reports: impl Iterator<Item = &'a Report>, best: &Report, rows: &[Vec<String>]) -> Html {
    let point = |report: &Report| [report.loyalty as f64, report.driving_cost.to_f64()];
    let series = vec![
        pages::Series("the front".into(), Draw::Dots, reports.map(point).collect()),
        pages::Series("this plan".into(), Draw::Dots, vec![point(best)]),
    ];
    let chart = Chart { axes: ["pairs of nurse and patient", "cost of travel and overtime"], log: false, series };
    let body = html! { div.side { (chart) (pages::table(&TITLES, rows.to_vec())) } };
    Html::section("Cost against loyalty", "To the left, patients meet fewer nurses.", Html::trusted(body))
}
