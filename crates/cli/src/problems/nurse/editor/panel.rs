//! What stands beside the grid, the most pressing first.

use maud::{Markup, html};
use metaheur_pages::{list, section, table};
use metaheur_report::nurse::priced;
use metaheur_rostering::nurse::{Change, Instance, Rank, Report, check};

use super::offers::{Offer, Offers};
use super::session::Editor;
use super::state::State;
use crate::problems::nurse::changes::{refusal, shift_id};
use crate::problems::nurse::telling::{self, day_name, person};

/// `changes` lead from the saved roster to the one that is shown, and `report` is the check of that.
pub(super) fn draw(editor: &Editor, report: &Report, changes: &[Change]) -> Markup {
    let instance = editor.planner.instance();
    let state = &editor.state;
    let refusals = state.refusals.iter().map(|it| headed(refusal(instance, it, telling::wish)));
    html! {
        @if let Some(list) = &editor.offers { (offers(instance, list)) }
        (groups("Open shifts", "open", open_shifts(instance, state)))
        (groups("Wishes not granted", "refusals", refusals.collect()))
        (groups("Whom to tell", "changes", telling::by_person(instance, &state.shown, changes)))
        (ways(instance, state))
        (list("Hard rules broken", report.violations().map(ToString::to_string)))
        (section("Costs", "", costs(&check(instance, &state.saved), report)))
    }
}

fn headed(mut lines: Vec<String>) -> (String, Vec<String>) {
    (lines.remove(0), lines)
}

/// A list of headings with their lines, or nothing.
fn groups(heading: &str, id: &str, groups: Vec<(String, Vec<String>)>) -> Markup {
    let body = html! { ul id=(id) { @for (head, lines) in &groups { li { b { (head) } ul { @for line in lines { li { (line) } } } } } } };
    if groups.is_empty() { Markup::default() } else { section(heading, "", body) }
}

/// A repair has also said why.
fn open_shifts(instance: &Instance, state: &State) -> Vec<(String, Vec<String>)> {
    match state.ways.iter().find(|way| way.plan == state.shown) {
        Some(way) => way.open.iter().map(|open| (open.to_string(), telling::reasons(instance, open))).collect(),
        None => {
            let open = state.shown.open_shifts(instance).into_iter().filter(|open| open.day >= state.today());
            open.map(|open| (open.to_string(), Vec::new())).collect()
        }
    }
}

fn ways(instance: &Instance, state: &State) -> Markup {
    let body = html! { ol #ways { @for (number, way) in state.ways.iter().enumerate() { li {
        @let people: Vec<_> = telling::people(&way.changes).into_iter().map(|nurse| person(instance, nurse)).collect();
        button data-action="way" data-choice=(number) aria-pressed=(way.plan == state.shown) { (telling::headline(way)) }
        (people.join(", "))
    } } } };
    if state.ways.len() > 1 { section("Ways", "", body) } else { Markup::default() }
}

fn offers(instance: &Instance, &Offers { day, duty, from, ref choices }: &Offers) -> Markup {
    let cover = from.is_none().then_some(duty);
    let offer = |Offer { replacement, cost, is_sound }: &Offer| {
        html! { li {
            button data-action="replace" data-nurse=(from.unwrap_or(0)) data-day=(day) data-cover=[cover] data-choice=(replacement.nurse) {
                (person(instance, replacement.nurse))
            }
            (format!(" from {}, cost {cost:+}", shift_id(instance, replacement.leaves)))
            @if !is_sound { strong { ", breaks hard rules" } }
            ul { @for breach in &replacement.breaks { li { (priced(breach)) } } }
        } }
    };
    let is_hard = !choices.first().is_some_and(|best| best.is_sound);
    let body = html! { ol #offers {
        @if let Some(nurse) = from.filter(|_| is_hard) { li {
            button data-action="relieve" data-nurse=(nurse) data-day=(day) { "Repair" }
            " with further changes, since nobody can simply take it"
        } }
        @for choice in choices { (offer(choice)) }
    } };
    let whose = from.map_or(String::new(), |nurse| format!(" of {}", person(instance, nurse)));
    let heading =
        format!("Who can take shift {}{whose} on {}", shift_id(instance, Some(duty)), day_name(instance, day));
    section(&heading, if choices.is_empty() { "Nobody." } else { "Best first, with nothing else changed." }, body)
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
