//! A roster to print: the grid for the wall, and a page for each person.

use std::ops::Range;

use maud::{Markup, html};
use metaheur_files::{Hours, Weekday};
use metaheur_pages::{colour, document, list};
use metaheur_rostering::nurse::{Duty, Instance, Problem};

use crate::{Checked, Handout};

/// The most days and nurses on one sheet of paper.
const WIDEST: usize = 35;
const TALLEST: usize = 44;

/// A duty in words, as in `Night (charge)`.
pub(super) fn title(ward: &Problem, duty: &Duty) -> String {
    let shifts = duty.shifts.iter().map(|&shift| &ward.shifts[shift]);
    let names: Vec<_> = shifts.map(|shift| if shift.name.is_empty() { &*shift.id } else { &shift.name }).collect();
    names.join(" and ") + &duty.role.as_ref().map_or(String::new(), |role| format!(" ({role})"))
}

/// An HTML file that loads nothing, with the grid for the wall. A month of up to 44 nurses fits one sheet of A4.
pub fn wall(checked: &Checked<Instance>) -> String {
    document(&heading(checked.instance), grids(checked))
}

/// The grid for the wall, followed by a sheet of paper for each person.
impl Handout for Instance {
    fn pages(checked: &Checked<Self>) -> String {
        let people = (0..checked.instance.nurses()).map(|nurse| person(checked, nurse));
        document(&heading(checked.instance), html! { (grids(checked)) @for person in people { (person) } })
    }
}

fn heading(instance: &Instance) -> String {
    let ward = instance.problem();
    format!("{}, {} to {}", if ward.name.is_empty() { "Roster" } else { &ward.name }, ward.start, ward.end)
}

/// Parts of about equal length, none of which is longer than `most`.
fn parts(length: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let size = length.div_ceil(length.div_ceil(most));
    (0..length).step_by(size).map(move |first| first..length.min(first + size))
}

fn grids(checked: &Checked<Instance>) -> Markup {
    html! {
        @for days in parts(checked.instance.days(), WIDEST) {
            @for nurses in parts(checked.instance.nurses(), TALLEST) {
                section.wall { (grid(checked, &nurses, &days)) (key(checked.instance)) }
            }
        }
        (list("Hard rules broken", checked.report.violations().map(ToString::to_string)))
    }
}

fn hours(checked: &Checked<Instance>, nurse: usize) -> String {
    let duties = (0..checked.instance.days()).filter_map(|day| checked.duty(nurse, day));
    let minutes: Option<u32> = duties.map(|duty| duty.hours().map(Hours::minutes)).sum();
    minutes.map(|minutes| Hours::from_minutes(minutes).to_string()).unwrap_or_default()
}

/// The shortest start of a role that no other role has.
fn initials<'a>(instance: &Instance, role: &'a str) -> &'a str {
    let others = || instance.duties().iter().filter_map(|duty| duty.role.as_deref()).filter(|other| *other != role);
    let mut starts = role.char_indices().skip(1).map(|(at, _)| &role[..at]);
    starts.find(|start| others().all(|other| !other.starts_with(start))).unwrap_or(role)
}

fn cell(checked: &Checked<Instance>, nurse: usize, day: usize) -> Markup {
    let is_weekend = checked.instance.date(day).weekday() > Weekday::Fri;
    html! {
        @match checked.duty(nurse, day) {
            Some(duty) => td class=(colour(duty.shifts[0])) {
                @if let Some(role) = &duty.role {
                    (checked.instance.problem().shifts[duty.shifts[0]].id) sup { (initials(checked.instance, role)) }
                } @else { (duty.id) }
            },
            None => td.away.shaded[is_weekend] { (checked.leave(nurse, day, "x").unwrap_or_default()) },
        }
    }
}

fn grid(checked: &Checked<Instance>, nurses: &Range<usize>, days: &Range<usize>) -> Markup {
    let ward = checked.instance.problem();
    let dates = days.clone().map(|day| checked.instance.date(day));
    html! {
        table {
            thead { tr {
                th.who { (checked.instance.date(days.start)) }
                @for date in dates { th.shaded[date.weekday() > Weekday::Fri] { (format!("{:.2}", date.weekday())) br; (date.day()) } }
                th.sum { "shifts" } th.sum { "hours" }
            } }
            tbody {
                @for nurse in nurses.clone() { tr {
                    th.who { (ward.nurses[nurse].shown()) }
                    @for day in days.clone() { (cell(checked, nurse, day)) }
                    td { (checked.shifts_of(nurse)) } td { (hours(checked, nurse)) }
                } }
                @for (at, shift) in ward.shifts.iter().enumerate() { tr.shaded {
                    th.who { "on " (shift.id) }
                    @for day in days.clone() { td { (checked.staff_on(day, at)) } }
                    td {} td {}
                } }
            }
        }
    }
}

fn key(instance: &Instance) -> Markup {
    let roles: std::collections::BTreeSet<_> =
        instance.duties().iter().filter_map(|duty| duty.role.as_deref()).collect();
    html! {
        p {
            @for shift in &instance.problem().shifts {
                b { (shift.id) } " " (shift.name) @if let Some((start, end)) = shift.start.zip(shift.end) { " " (start) "–" (end) } ". "
            }
            @for role in roles { sup { (initials(instance, role)) } " " (role) ". " }
            "Anything in italics is leave."
        }
    }
}

fn person(checked: &Checked<Instance>, nurse: usize) -> Markup {
    let ward = checked.instance.problem();
    let times = |duty: &Duty| {
        let times = duty.shifts.iter().filter_map(|&shift| ward.shifts[shift].start.zip(ward.shifts[shift].end));
        times.map(|(start, end)| format!("{start}–{end}")).collect::<Vec<_>>().join(", ")
    };
    html! {
        section.handout.driver.person {
            h2 { (ward.nurses[nurse].shown()) }
            p { (heading(checked.instance)) }
            table {
                thead { tr { th { "day" } th { "date" } th { "shift" } th { "times" } th.figure { "hours" } } }
                @for day in 0..checked.instance.days() {
                    @let date = checked.instance.date(day);
                    tr.shaded[date.weekday() > Weekday::Fri] {
                        td { (date.weekday()) } td { (date) }
                        @match checked.duty(nurse, day) {
                            Some(duty) => { td { (title(ward, duty)) } td { (times(duty)) } td.figure { @if let Some(hours) = duty.hours() { (hours) } } },
                            None => td.done colspan="3" { (checked.leave(nurse, day, "leave").unwrap_or_default()) },
                        }
                    }
                }
                tr.other { td colspan="2" { "in all" } td colspan="2" { (checked.shifts_of(nurse)) " shifts" } td.figure { (hours(checked, nurse)) } }
            }
        }
    }
}
