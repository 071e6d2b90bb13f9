//! The parts that all of metaheur's HTML pages share. It is internal: nothing in it is promised.
#![doc(hidden)]

mod chart;
mod ranks;

pub use chart::{Chart, Draw, Series, ticks};
use maud::{DOCTYPE, Markup, PreEscaped, html};
pub use ranks::RankLine;

/// The style sheet.
pub const STYLE: &str = include_str!("style.css");

/// The most sentences in one list.
const LISTED: usize = 500;

/// The class of a colour. They repeat, so whatever has one has a label too.
pub fn colour(index: usize) -> &'static str {
    ["c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7"][index % 8]
}

/// A page that can run nothing and load nothing.
pub fn document(title: &str, body: Markup) -> String {
    let head = html! {
        meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:";
        style { (PreEscaped(STYLE)) }
    };
    page(title, head, body)
}

/// A page with a head of its own.
pub fn page(title: &str, head: Markup, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                link rel="icon" href="data:,";
                (head)
            }
            body { h1 { (title) } (body) }
        }
    };
    page.into_string()
}

/// A heading, a sentence on how to read what follows, and that.
pub fn section(heading: &str, caption: &str, body: Markup) -> Markup {
    html! { section { h2 { (heading) } @if !caption.is_empty() { p.caption { (caption) } } (body) } }
}

/// A section of sentences, or nothing if there are none.
pub fn list(heading: &str, sentences: impl IntoIterator<Item = impl AsRef<str>>) -> Markup {
    let mut sentences = sentences.into_iter();
    let listed: Vec<_> = sentences.by_ref().take(LISTED).collect();
    let more = sentences.count();
    let items = html! { ul.faults {
        @for sentence in &listed { li { (sentence.as_ref()) } }
        @if more > 0 { li { "and " (more) " more, which the command prints" } }
    } };
    if listed.is_empty() { Markup::default() } else { section(heading, "", items) }
}

/// A table whose first column names its rows.
pub fn table(titles: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> Markup {
    html! {
        div.scroll { table.plain {
            thead { tr { @for title in titles { th { (title.as_ref()) } } } }
            tbody { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
        } }
    }
}

/// A label, a bar and a text for each row. The longest bar is that of `full`, or of the largest value.
pub fn bars(rows: &[(String, f64, String)], full: Option<f64>) -> Markup {
    let full = full.unwrap_or_else(|| rows.iter().map(|row| row.1.abs()).fold(f64::MIN_POSITIVE, f64::max));
    html! {
        table.plain.bars { @for (label, value, text) in rows { tr {
            td { (label) }
            td { svg width="160" height="11" aria-hidden="true" {
                rect.rest width="160" height="11" {}
                rect width=(format!("{:.1}", 160.0 * value.abs() / full)) height="11" {}
            } }
            td { (text) }
        } } }
    }
}

/// What each colour stands for, in their order.
pub fn legend(names: impl IntoIterator<Item = impl AsRef<str>>) -> Markup {
    html! { p.legend { @for (at, name) in names.into_iter().enumerate() { span { i class=(colour(at)) {} (name.as_ref()) } } } }
}

/// To three decimals at most.
pub fn number(value: f64) -> String {
    ((value * 1000.0).round() / 1000.0 + 0.0).to_string()
}

/// The least and the greatest value, moved apart if they are the same.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let values = values.into_iter().filter(|value| value.is_finite());
    match values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]) {
        [low, high] if low > high => [0.0, 1.0],
        [low, high] if high - low <= 1e-9 * high.abs() => {
            [low - 1.0 - 1e-6 * low.abs(), high + 1.0 + 1e-6 * high.abs()]
        }
        range => range,
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
