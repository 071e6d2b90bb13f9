//! Judges a roster from scratch, plainly and slowly. It uses none of the search's evaluation.

use std::fmt::Arguments;
use std::ops::Range;

use metaheur_files::Weekday;

use super::cover::Demand;
use super::rules::Schedule;
use super::staff::Member;
use super::terms::{OFF, Symbol};
use super::{Breach, Instance, Period, Plan, Rank, Report, Weight};

/// Names each rule that the roster breaks, and what that costs. One that was made for a ward of another size breaks
/// the hard rule `size` alone.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let Err(misfit) = plan.fits(instance) else {
        return check_part(instance, plan, 0..instance.nurses(), 0..instance.days());
    };
    let (rule, period, text) = ("size".into(), instance.period(), misfit.cause().into());
    let (weight, rank) = (Weight::Hard, Rank::Regulation);
    Report { breaches: vec![Breach { rule, nurse: None, shift: None, period, units: 1, weight, rank, text }] }
}

/// Judges some nurses' whole rows, the cover of some days, and the even shares.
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
        let mut line = Line::new(instance, plan, nurse, &mut report);
        let charge = Charge { rule: "one_shift_a_day", weight: Weight::Hard, rank: Rank::Regulation };
        line.breach(charge, 1, line.first + day..line.first + day + 1, format_args!("more than one shift"));
    }
    for nurse in nurses {
        check_nurse(&mut Line::new(instance, plan, nurse, &mut report));
    }
    for share in &instance.problem().even_shares {
        share.judge(instance, plan, &mut report);
    }
    report
}

fn check_cover(instance: &Instance, plan: &Plan, day: usize, report: &mut Report) {
    let mut on_duty = vec![Vec::new(); instance.symbols()];
    let doubles = plan.doubles.iter().filter(|double| double.1 == day).map(|&(nurse, _, symbol)| (nurse, symbol));
    for (nurse, symbol) in (0..instance.nurses()).map(|nurse| (nurse, plan.row(nurse)[day])).chain(doubles) {
        on_duty[usize::from(symbol)].push(instance.members[nurse].skills);
    }
    for (symbol, skills) in (0..).zip(&on_duty).skip(1) {
        for demand in instance.demands.on(day, symbol) {
            let count = skills.iter().filter(|&&skills| demand.counts(skills)).count() as u32;
            let Demand { least, wanted, most, weight, .. } = *demand;
            let (wanted, most, period) = (wanted.unwrap_or(count), most.unwrap_or(count), instance.date(day).into());
            for (rule, weight, units, bound, number) in [
                ("least_cover", weight, least.saturating_sub(count), "needs at least", least),
                ("most_cover", weight, count.saturating_sub(most), "may have at most", most),
                ("under_cover", demand.under.into(), wanted.saturating_sub(count), "should have", wanted),
                ("over_cover", demand.over.into(), count.saturating_sub(wanted), "should have", wanted),
            ] {
                let (shift, who) = (instance.word(symbol), Staff(instance, demand, count));
                let text = format_args!("shift {shift}, {period}: has {who}, {bound} {number}");
                Charge { rule, weight, rank: Rank::Regulation }.record(
                    report,
                    (None, Some(usize::from(symbol) - 1)),
                    period,
                    units,
                    text,
                );
            }
        }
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

/// `1 shift`, `2 shifts`.
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

fn check_nurse(line: &mut Line) {
    let (instance, member, first) = (line.instance, line.member(), line.first);
    for rule in instance.rules_of(line.nurse) {
        rule.logic().judge(line);
    }
    for rule in &instance.custom {
        let units = rule.units(&Schedule::new(instance, line.nurse, &line.cells[first..]));
        let charge = Charge { rule: rule.name(), weight: rule.weight(), rank: rule.rank() };
        line.breach(charge, usize::from(units), line.roster(), format_args!("breaks {}", rule.name()));
    }
    for day in line.roster().filter(|day| member.on_leave[day - first]) {
        let charge = Charge { rule: "leave", weight: Weight::Hard, rank: Rank::Regulation };
        line.breach(charge, line.works(day).into(), day..day + 1, format_args!("works while on leave"));
    }
    for request in member.requests.iter().map(|&index| &instance.problem().requests[index]) {
        let day = first + request.date.since(instance.problem().start) as usize;
        let (given, charge) =
            (line.cells[day], Charge { rule: "request", weight: request.weight, rank: Rank::Regulation });
        if let Some(choice) = request.wanted.as_ref().filter(|choice| !choice.has(given)) {
            line.breach(charge, 1, day..day + 1, format_args!("asked for {choice}"));
        }
        if let Some(choice) = request.unwanted.as_ref().filter(|choice| choice.has(given)) {
            line.breach(charge, 1, day..day + 1, format_args!("asked not to have {choice}"));
        }
    }
}

/// The rule under which something is charged.
#[derive(Clone, Copy)]
pub(crate) struct Charge<'a> {
    pub(crate) rule: &'a str,
    pub(crate) weight: Weight,
    pub(crate) rank: Rank,
}

impl Charge<'_> {
    fn record(
        self,
        report: &mut Report,
        (nurse, shift): (Option<usize>, Option<usize>),
        period: Period,
        units: u32,
        text: Arguments,
    ) {
        let Self { rule, weight, rank } = self;
        if units > 0 && weight != Weight::Soft(0) {
            report.breaches.push(Breach {
                rule: rule.into(),
                nurse,
                shift,
                period,
                units,
                weight,
                rank,
                text: text.to_string(),
            });
        }
    }
}

/// One nurse's history and roster, end to end, as a rule judges it. Its days count from the start of the history.
pub(crate) struct Line<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) nurse: usize,
    pub(crate) cells: Vec<Symbol>,
    /// The first day of the roster. What ends before it was the previous roster's to pay.
    pub(crate) first: usize,
    report: &'a mut Report,
}

impl<'a> Line<'a> {
    pub(crate) fn new(instance: &'a Instance, plan: &Plan, nurse: usize, report: &'a mut Report) -> Self {
        let history = &instance.members[nurse].history;
        Self { instance, nurse, cells: [history, plan.row(nurse)].concat(), first: history.len(), report }
    }

    pub(crate) fn member(&self) -> &'a Member {
        &self.instance.members[self.nurse]
    }

    pub(crate) fn roster(&self) -> Range<usize> {
        self.first..self.cells.len()
    }

    pub(crate) fn works(&self, day: usize) -> bool {
        self.cells[day] != OFF
    }

    pub(crate) fn weekday(&self, day: usize) -> Weekday {
        self.instance.problem().start.weekday().plus(day as isize - self.first as isize)
    }

    /// Every weekend of which a day is known.
    pub(crate) fn weekends(&self) -> Vec<Range<usize>> {
        self.member().weekend.ranges(self.weekday(0), self.cells.len())
    }

    /// The weekends that are known whole and end within the roster.
    pub(crate) fn whole_weekends(&self) -> Vec<Range<usize>> {
        let length = self.member().weekend.length;
        self.weekends().into_iter().filter(|days| days.len() == length && days.end > self.first).collect()
    }

    /// The weekends on which a day of the roster is worked.
    pub(crate) fn working_weekends(&self) -> usize {
        self.weekends().into_iter().filter(|days| days.clone().any(|day| day >= self.first && self.works(day))).count()
    }

    /// Reports a breach, unless it has no units.
    pub(crate) fn breach(&mut self, charge: Charge, units: usize, days: Range<usize>, text: Arguments) {
        if units > 0 {
            let date = |day: usize| self.instance.problem().start.plus(day as isize - self.first as isize);
            let period = Period::new(date(days.start), date(days.end - 1)).expect("a breach lasts at least a day");
            let text = format_args!("nurse {}, {period}: {text}", self.instance.problem().nurses[self.nurse].id);
            charge.record(self.report, (Some(self.nurse), None), period, units as u32, text);
        }
    }
}
