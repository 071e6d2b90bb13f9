//! Where a ward of version 1 means less than a planner would take it to.

use metaheur_files::{Warning, Weekday};

use crate::nurse::Instance;
use crate::nurse::member::Leave;
use crate::nurse::rules::{Per, Rule};

/// Whether a nurse can fall into a trap.
type IsOpen = fn(&Instance, usize) -> bool;

pub(super) fn with_warnings(mut instance: Instance) -> Instance {
    let traps: [(IsOpen, _); 5] = [
        (can_overlap, "one nurse can have two shifts that overlap"),
        (can_run_into_leave, "a shift can run into a day of leave"),
        (can_lack_skills, "a nurse can have a shift without its skills"),
        (forgets_a_week, "weekly limits do not count the history"),
        (shares_during_leave, "even shares do not allow for leave"),
    ];
    let open = traps.iter().filter(|(is_open, _)| (0..instance.nurses()).any(|nurse| is_open(&instance, nurse)));
    let warning =
        |(_, cause): &(_, &str)| Warning::new(format!("in version 1 {cause}"), "write \"version\": 2 to change that");
    instance.warnings = open.map(warning).collect();
    instance
}

fn can_overlap(instance: &Instance, nurse: usize) -> bool {
    instance.duties.can_overlap() && !instance.rules_of(nurse).any(|rule| matches!(rule, Rule::Rest(_)))
}

fn can_run_into_leave(instance: &Instance, nurse: usize) -> bool {
    let member = &instance.members[nurse];
    let starts = |day| member.leave_on(day) == Leave::No && member.leave_on(day + 1) != Leave::No;
    instance.duties().iter().any(|duty| duty.span.is_some_and(|(_, end)| end > 1440))
        && (0..instance.days() as isize).any(starts)
}

fn can_lack_skills(instance: &Instance, nurse: usize) -> bool {
    let lacks = instance.needs.iter().any(|needs| needs & !instance.members[nurse].skills != 0);
    lacks && !instance.rules_of(nurse).any(|rule| matches!(rule, Rule::Skills(_)))
}

fn forgets_a_week(instance: &Instance, nurse: usize) -> bool {
    let is_cut = instance.problem().start.weekday() != Weekday::Mon && !instance.members[nurse].history.is_empty();
    is_cut && instance.rules_of(nurse).any(|rule| rule.per() == Some(Per::Week))
}

fn shares_during_leave(instance: &Instance, nurse: usize) -> bool {
    !instance.problem().even_shares.is_empty()
        && (0..instance.days()).any(|day| instance.members[nurse].is_on_leave(day))
}
