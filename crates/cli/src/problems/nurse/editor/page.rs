//! The editor's HTML.

use maud::{Markup, PreEscaped, html};
use metaheur_files::Result;
use metaheur_pages::{list, section, table};
use metaheur_report::grid::Grid;
use metaheur_report::nurse::{label, priced};
use metaheur_report::{Checked, View, sheet};
use metaheur_rostering::nurse::format::PlanFormat;
use metaheur_rostering::nurse::{Instance, Rank, Report, check};

use super::state::Editor;
use crate::problems::nurse::changes::{self, nurse_id, shift_id};

const OFFERS: usize = 10;

pub(super) fn whole(editor: &Editor) -> String {
    let instance = editor.planner.instance();
    let button = |action: &str, key: &str, text: &str| html! { button data-action=(action) data-key=(key) { (text) " " kbd { (key) } } };
    let head = html! { link rel="stylesheet" href="editor.css"; script type="module" src="editor.js" {} };
    let body = html! {
        div.tools {
            p {
                b #cell {} " Wish for "
                @for (at, shift) in instance.problem().shifts.iter().enumerate() {
                    button data-action="wish" data-choice=(at) data-key=[(at < 9).then_some(at + 1)] {
                        (shift.id) @if at < 9 { " " kbd { (at + 1) } }
                    }
                }
                (button("wish", "0", "off")) " or "
                (button("pin", "p", "Pin")) (button("absent", "a", "Absent")) (button("clear", "c", "Clear"))
                (button("replacements", "w", "Who can take it?"))
            }
            p {
                (button("reoptimize", "r", "Reoptimise")) (button("undo", "u", "Undo")) (button("save", "s", "Save"))
                " Export "
                @for name in ["roster.xlsx", "roster.csv", "roster-grid.csv"] { a href=(name) download { (name) } " " }
            }
            p #message role="status" { "Click a cell, or move with the arrow keys." }
        }
        main #editor { (roster(editor)) }
    };
    metaheur_pages::page(format!("Roster {}", instance.problem().name).trim_end(), head, body)
}

/// The part that a step changes.
pub(super) fn roster(editor: &Editor) -> Markup {
    let (instance, state) = (editor.planner.instance(), &editor.state);
    let (before, now) = (check(instance, &state.saved), check(instance, &state.shown));
    let shown = Checked::new(instance, &state.shown, &now);
    let (grid, changed) = marked(editor, &shown);
    let refusals = html! { ul #refusals { @for lines in state.refusals.iter().map(|it| changes::refusal(instance, it)) {
        li { (lines[0]) ul { @for line in &lines[1..] { li { (line) } } } }
    } } };
    html! { div data-revision=(editor.revision) data-start=(instance.problem().start) data-undo=(editor.can_undo()) data-changed=(changed) {
        p #state {
            @if changed > 0 { b { "Changed cells, not yet saved: " (changed) "." } } @else { "This roster is saved in " (editor.file.name) "." }
            @if editor.file.kind != PlanFormat::Json { " That format has no place for wishes, pins and absences: they last until the editor ends." }
        }
        (PreEscaped((shown.legend() + grid.draw()).as_str()))
        div.side {
            (section("Costs", "", costs(&before, &now)))
            @if !state.refusals.is_empty() { (section("Wishes not granted", "", refusals)) }
            (offers(editor))
        }
        (list("Hard rules broken", now.violations().map(ToString::to_string)))
    } }
}

/// The grid with marks and changes, and the number of those changes.
fn marked(editor: &Editor, shown: &Checked<Instance>) -> (Grid, usize) {
    let (instance, state, mut grid, mut changed) = (shown.instance, &editor.state, shown.grid(), 0);
    let mut add = |nurse: usize, day: usize, class, text: &str| {
        grid.lines[nurse].cells[day].mark(class, "");
        grid.lines[nurse].cells[day].badge(text);
    };
    for wish in state.wishes.preferences() {
        let tick = if state.shown.shift(wish.nurse, wish.day) == wish.shift { "✓" } else { "?" };
        add(wish.nurse, wish.day, "wish", &format!("{}{tick}", shift_id(instance, wish.shift)));
    }
    state.wishes.pins().for_each(|(nurse, day)| add(nurse, day, "pin", "pin"));
    state.wishes.absences().for_each(|(nurse, day)| add(nurse, day, "absent", "away"));
    for (nurse, day) in (0..instance.nurses()).flat_map(|nurse| (0..instance.days()).map(move |day| (nurse, day))) {
        if state.saved.duty(nurse, day) != state.shown.duty(nurse, day) {
            add(nurse, day, "changed", &format!("was {}", shift_id(instance, state.saved.duty(nurse, day))));
            changed += 1;
        }
    }
    (grid, changed)
}

fn costs(before: &Report, now: &Report) -> Markup {
    let row = |name: &str, figure: &dyn Fn(&Report) -> i64| {
        let change = Some(figure(now) - figure(before)).filter(|&it| it != 0).map(|it| format!("{it:+}"));
        vec![name.replace('_', " "), figure(before).to_string(), figure(now).to_string(), change.unwrap_or_default()]
    };
    let rules: std::collections::BTreeSet<_> = before.by_rule().into_keys().chain(now.by_rule().into_keys()).collect();
    let sums = [
        row("Hard rules broken", &|it| it.violations().count() as i64),
        row("Cost", &Report::objective),
        row("Cost of regulations", &|it| it.cost_of_rank(Rank::Regulation)),
        row("Cost of comfort", &|it| it.cost_of_rank(Rank::Comfort)),
    ];
    let rules = rules.into_iter().map(|rule| row(rule, &|it| it.by_rule().get(rule).copied().unwrap_or(0)));
    table(&["", "saved", "shown", "change"], sums.into_iter().chain(rules))
}

fn offers(editor: &Editor) -> Markup {
    let (Some((nurse, day, choices)), instance) = (&editor.offers, editor.planner.instance()) else {
        return Markup::default();
    };
    let common = changes::unavoidable(*nurse, choices);
    let body = html! { ol #offers { @for it in choices.iter().take(OFFERS) { li {
        button data-action="replace" data-nurse=(nurse) data-day=(day) data-choice=(it.nurse) { (label(&instance.problem().nurses[it.nurse])) }
        (format!(" from {}, cost {:+}", shift_id(instance, it.leaves), it.cost))
        @if changes::breaks_hard_rules(it, &common) { strong { ", breaks hard rules" } }
        ul { @for breach in it.breaks.iter().filter(|breach| !common.contains(breach)) { li { (priced(breach)) } } }
    } } } };
    let heading = format!("Who can take the shift of {} on {}", nurse_id(instance, *nurse), instance.date(*day));
    section(&heading, if choices.is_empty() { "Nobody." } else { "Best first, with nothing else changed." }, body)
}

/// The roster that is shown, as the file of that name.
pub(super) fn export(editor: &Editor, name: &str) -> Result<Option<Vec<u8>>> {
    let (instance, plan) = (editor.planner.instance(), &editor.state.shown);
    let sheets = View::sheets(&Checked::new(instance, plan, &check(instance, plan)));
    Ok(match name {
        "roster.xlsx" => Some(sheet::workbook(&sheets)?),
        "roster.csv" => Some(sheets[0].csv()),
        "roster-grid.csv" => Some(sheets[1].csv()),
        _ => None,
    })
}
