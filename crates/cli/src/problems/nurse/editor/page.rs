//! The editor's HTML: its tools and its grid.

use maud::{Markup, PreEscaped, html};
use metaheur_files::{Result, Weekday};
use metaheur_report::grid::{Cell, Grid};
use metaheur_report::{Checked, View, sheet};
use metaheur_rostering::nurse::{Instance, check};

use super::panel;
use super::session::Editor;
use super::state::State;
use super::store::Condition;
use crate::problems::nurse::changes::shift_id;
use crate::problems::nurse::telling::day_name;

fn button(action: &str, key: &str, text: &str) -> Markup {
    html! { button data-action=(action) data-key=(key) { (text) " " kbd { (key) } } }
}

/// A button for each of the first `count` duties and for the day off. Their keys are the digits, after a prefix.
fn duty_buttons(instance: &Instance, count: usize, action: &str, prefix: &str) -> Markup {
    html! {
        @for (at, duty) in instance.duties()[..count].iter().enumerate() {
            @let key = (at < 9).then(|| format!("{prefix}{}", at + 1));
            button data-action=(action) data-choice=(at) data-key=[&key] { (duty.id) @if let Some(key) = &key { " " kbd { (key) } } }
        }
        (button(action, &format!("{prefix}0"), "off"))
    }
}

pub(super) fn whole(editor: &Editor) -> String {
    let instance = editor.planner.instance();
    let head = html! { link rel="stylesheet" href="editor.css"; script type="module" src="editor.js" {} };
    let body = html! {
        div.tools {
            p {
                b #cell {}
                span { "Wish for " (duty_buttons(instance, instance.problem().shifts.len(), "wish", "")) }
                span { "Set to " (duty_buttons(instance, instance.duties().len(), "set", "⇧")) (button("swap", "x", "Swap")) }
            }
            p {
                span {
                    (button("absent", "a", "Absent")) (button("replacements", "w", "Who can take it?"))
                    (button("pin", "p", "Pin")) (button("clear", "c", "Clear")) (button("today", "t", "Today"))
                }
                span {
                    (button("repair", "r", "Repair")) (button("reoptimize", "o", "Reoptimise"))
                    (button("undo", "u", "Undo")) (button("save", "s", "Save"))
                }
                span { "Export " @for name in ["roster.xlsx", "roster.csv", "roster-grid.csv"] { a href=(name) download { (name) } " " } }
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
    let report = check(instance, &state.shown);
    let shown = Checked::new(instance, &state.shown, &report);
    let changes = state.saved.changes_to(&state.shown);
    html! {
        div data-revision=(editor.revision) data-start=(instance.problem().start)
            data-undo=(editor.can_undo()) data-changed=(changes.len()) {
            div.roster {
                (standing(editor, changes.len()))
                (PreEscaped((marked(state, &shown).draw_whole() + shown.legend()).as_str()))
            }
            aside { (panel::draw(editor, &report, &changes)) }
        }
    }
}

fn standing(editor: &Editor, changed: usize) -> Markup {
    let state = &editor.state;
    let name = editor.store.path().display();
    html! { p #state {
        @if editor.condition != Condition::AsKnown { b { "The file " (name) " does not hold this roster." } }
        @else if changed > 0 { b { "Changed cells, not yet saved: " (changed) "." } }
        @else if state.shown != state.saved { b { "Absences are not yet saved in the roster." } }
        @else { "This roster is saved in " (name) "." }
        @if state.today() > 0 { " Today is " (day_name(editor.planner.instance(), state.today())) "." }
        @if !editor.store.keeps_marks() { " That format has no place for wishes, pins and absences: they last until the editor ends." }
    } }
}

/// The grid with marks and changes.
fn marked(state: &State, shown: &Checked<Instance>) -> Grid {
    let instance = shown.instance;
    let mut grid = shown.grid();
    // The corner names only the first month.
    for (column, date) in grid.columns.iter_mut().zip((0..).map(|day| instance.date(day))) {
        if date.month() != instance.date(0).month() && (date.day() == 1 || date.weekday() == Weekday::Mon) {
            column.titles[1] = format!("{}.{}.", date.day(), date.month());
        }
    }
    for (nurse, day) in state.shown.absences() {
        grid.lines[nurse].cells[day] = Cell::default();
    }
    for line in grid.lines.iter_mut().chain(&mut grid.cover) {
        line.cells.iter_mut().take(state.today()).for_each(|cell| cell.mark("past", ""));
    }
    let mut add = |(nurse, day): (usize, usize), class, text: &str| {
        grid.lines[nurse].cells[day].mark(class, "");
        grid.lines[nurse].cells[day].badge(text);
    };
    for wish in state.wishes.preferences() {
        let tick = if state.shown.shift(wish.nurse, wish.day) == wish.shift { "✓" } else { "?" };
        add((wish.nurse, wish.day), "wish", &format!("{}{tick}", shift_id(instance, wish.shift)));
    }
    state.wishes.pins().for_each(|cell| add(cell, "pin", "pin"));
    state.shown.absences().for_each(|cell| add(cell, "absent", "away"));
    for change in state.saved.changes_to(&state.shown) {
        add((change.nurse, change.day), "changed", &format!("was {}", shift_id(instance, change.duties[0])));
    }
    grid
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
