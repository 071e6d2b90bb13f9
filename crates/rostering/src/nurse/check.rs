//! Judges a roster from scratch, plainly and slowly. It uses none of the search's evaluation.

use std::ops::Range;

use super::demands::Demand;
use super::member::Leave;
use super::rules::line::{Charge, Line, counted};
use super::terms::{has, symbols_of};
use super::{Breach, Instance, Plan, Rank, Report, Safeguard, Weight};

/// Names each rule that the roster breaks, and what that costs. One that was made for a ward of another size breaks
/// the hard rule `size` alone.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let Err(misfit) = plan.fits(instance) else {
        return check_part(&instance.minding(&plan.absences), plan, 0..instance.nurses(), 0..instance.days());
    };
    let (rule, period, text) = ("size".into(), instance.period(), misfit.cause().into());
    let (weight, rank) = (Weight::Hard, Rank::Regulation);
    let breaches = vec![Breach { rule, nurse: None, shift: None, period, units: 1, weight, rank, text }];
    Report { breaches, ..Report::default() }
}

/// Judges some nurses' whole rows, the cover of some days, and the rules about several nurses. The instance must mind the plan's
/// absences.
pub(crate) fn check_part(
    instance: &Instance,
    plan: &Plan,
    nurses: impl IntoIterator<Item = usize>,
    days: Range<usize>,
) -> Report {
    let mut report = Report::default();
    for day in days {
        check_cover(instance, plan, day, &mut report);
    }
    for &(nurse, day, _) in &plan.doubles {
        let mut line = Line::new(instance.frame(), nurse, plan.row(nurse), &mut report);
        let charge = Charge { rule: "one_shift_a_day", weight: Weight::Hard, rank: Rank::Regulation };
        line.breach(charge, 1, line.first + day..line.first + day + 1, format_args!("more than one shift"));
    }
    for nurse in nurses {
        check_nurse(instance, &mut Line::new(instance.frame(), nurse, plan.row(nurse), &mut report));
    }
    for nurse in 0..instance.nurses() {
        for company in instance.rules_of(nurse).filter_map(|rule| rule.logic().company()) {
            company
                .judge(&mut Line::new(instance.frame(), nurse, plan.row(nurse), &mut report), |other| plan.row(other));
        }
    }
    for share in &instance.problem().even_shares {
        share.judge(instance.frame(), |nurse| plan.row(nurse), &mut report);
    }
    report
}

fn check_cover(instance: &Instance, plan: &Plan, day: usize, report: &mut Report) {
    let mut on_duty = vec![Vec::new(); instance.symbols()];
    let doubles = plan.doubles.iter().filter(|double| double.1 == day).map(|&(nurse, _, symbol)| (nurse, symbol));
    for (nurse, symbol) in (0..instance.nurses()).map(|nurse| (nurse, plan.row(nurse)[day])).chain(doubles) {
        on_duty[usize::from(symbol)].push(instance.members[nurse].skills);
    }
    for demand in instance.demands.of_day(day).map(|demand| &instance.demands.all[demand]) {
        let Some(duty) = symbols_of(demand.symbols).find_map(|symbol| instance.frame().duty(symbol)) else { continue };
        let present =
            (0..).zip(&on_duty).filter(|&(symbol, _)| has(demand.symbols, symbol)).flat_map(|(_, skills)| skills);
        let count = present.filter(|&&skills| demand.counts(skills)).count() as u32;
        let Demand { least, wanted, most, weight, .. } = *demand;
        let (wanted, most, period) = (wanted.unwrap_or(count), most.unwrap_or(count), instance.date(day).into());
        let under = if count < demand.under_from { 0 } else { wanted.saturating_sub(count) };
        for (rule, weight, units, bound, number) in [
            ("least_cover", weight, least.saturating_sub(count), "needs at least", least),
            ("most_cover", weight, count.saturating_sub(most), "may have at most", most),
            ("under_cover", demand.under.into(), under, "should have", wanted),
            ("over_cover", demand.over.into(), count.saturating_sub(wanted), "should have", wanted),
        ] {
            let (shift, who) = (Place(instance, demand), Staff(instance, demand, count));
            let text = format_args!("shift {shift}, {period}: has {who}, {bound} {number}");
            Charge { rule, weight, rank: Rank::Regulation }.record(
                report,
                (None, Some(duty.shifts[0])),
                period,
                units,
                text,
            );
        }
    }
}

/// Prints the duties that a demand is about, as in `D:charge` or `D/E`.
pub(crate) struct Place<'a>(pub(crate) &'a Instance, pub(crate) &'a Demand);

impl std::fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self(instance, demand) = self;
        let by_role = demand.line.is_none_or(|line| instance.problem().cover[line].role.is_some());
        let named = symbols_of(demand.symbols)
            .filter(|&symbol| by_role || usize::from(symbol) <= instance.problem().shifts.len());
        f.write_str(&named.map(|symbol| instance.word(symbol)).collect::<Vec<_>>().join("/"))
    }
}

/// Prints a number of the nurses that a demand counts, as in `2 nurses with the skill senior`.
pub(crate) struct Staff<'a>(pub(crate) &'a Instance, pub(crate) &'a Demand, pub(crate) u32);

impl std::fmt::Display for Staff<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self(instance, demand, count) = self;
        f.write_str(&counted(*count as usize, "nurse"))?;
        let skill = demand.line.and_then(|line| instance.problem().cover[line].skill.as_ref());
        skill.map_or(Ok(()), |skill| write!(f, " with the skill {skill}"))
    }
}

fn check_nurse(instance: &Instance, line: &mut Line) {
    let member = line.member();
    let first = line.first;
    for rule in instance.rules_of(line.nurse) {
        rule.logic().judge(line);
    }
    for rule in &instance.custom {
        let units = rule.units(&instance.schedule(line.nurse, &line.cells[first..]));
        let charge = Charge { rule: rule.name(), weight: rule.weight(), rank: rule.rank() };
        line.breach(charge, usize::from(units), line.roster(), format_args!("breaks {}", rule.name()));
    }
    for day in line.roster() {
        check_day(instance, line, day);
    }
    for request in member.requests.iter().map(|&index| &instance.problem().requests[index]) {
        let charge = Charge { rule: "request", weight: request.weight, rank: Rank::Regulation };
        for day in instance.days_asked(line.nurse, request).map(|day| first + day) {
            let given = line.cells[day];
            if let Some(choice) = request.wanted.as_ref().filter(|choice| !choice.has(given)) {
                line.breach(charge, 1, day..day + 1, format_args!("asked for {choice}"));
            }
            if let Some(choice) = request.unwanted.as_ref().filter(|choice| choice.has(given)) {
                line.breach(charge, 1, day..day + 1, format_args!("asked not to have {choice}"));
            }
        }
    }
}

/// Leave and roles.
fn check_day(instance: &Instance, line: &mut Line, day: usize) {
    let Some(duty) = line.frame.duty(line.cells[day]) else { return };
    let hard = |rule| Charge { rule, weight: Weight::Hard, rank: Rank::Regulation };
    let leave = &line.member().leave[day..];
    let last_day = duty.span.map_or(0, |(_, end)| (end as usize - 1) / 1440);
    if leave[0] != Leave::No {
        line.breach(hard("leave"), 1, day..day + 1, format_args!("works while on leave"));
    } else if line.frame.has(Safeguard::NoShiftIntoLeave) && leave[..=last_day].iter().any(|&it| it != Leave::No) {
        line.breach(hard("into_leave"), 1, day..day + 1, format_args!("{} runs into a day of leave", duty.id));
    }
    if !instance.can_fill(line.nurse, line.cells[day]) {
        line.breach(hard("role"), 1, day..day + 1, format_args!("lacks the skill for {}", duty.id));
    }
}
