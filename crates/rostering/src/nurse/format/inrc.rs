//! What INRC-2010's rules are in our terms, for both of its formats.

use metaheur_files::{Error, Lines, Locate, Result, Weekday, unknown};

use crate::nurse::rules::{
    CompleteWeekends, Edges, FreeDaysInARow, IdenticalWeekends, Pattern, Rule, Shifts, Skills, WorkAfterFreeDay,
    WorkingDaysInARow, WorkingWeekendsInARow,
};
use crate::nurse::{Choice, Contract, Request};

/// A contract's rules that have a bound, in the order of the text format.
pub(super) const BOUNDED: [&str; 9] = [
    "MaxNumAssignments",
    "MinNumAssignments",
    "MaxConsecutiveWorkingDays",
    "MinConsecutiveWorkingDays",
    "MaxConsecutiveFreeDays",
    "MinConsecutiveFreeDays",
    "MaxConsecutiveWorkingWeekends",
    "MinConsecutiveWorkingWeekends",
    "MaxWorkingWeekendsInFourWeeks",
];

/// Those that are on or off.
pub(super) const SWITCHED: [&str; 5] = [
    "CompleteWeekends",
    "IdenticalShiftTypesDuringWeekend",
    "NoNightShiftBeforeFreeWeekend",
    "TwoFreeDaysAfterNightShifts",
    "AlternativeSkillCategory",
];

const WEEKENDS: [(&str, Weekday, isize); 4] = [
    ("SaturdaySunday", Weekday::Sat, 2),
    ("FridaySaturdaySunday", Weekday::Fri, 3),
    ("SaturdaySundayMonday", Weekday::Sat, 3),
    ("FridaySaturdaySundayMonday", Weekday::Fri, 4),
];

pub(super) fn weekend(name: &str) -> Result<Vec<Weekday>> {
    let found = WEEKENDS.iter().find(|weekend| weekend.0.eq_ignore_ascii_case(name));
    let &(_, first, length) = found.ok_or_else(|| unknown("weekend", name, WEEKENDS.map(|weekend| weekend.0)))?;
    Ok((0..length).map(|offset| first.plus(offset)).collect())
}

pub(super) fn weekend_name(first: Weekday, length: usize) -> Option<&'static str> {
    WEEKENDS.iter().find(|weekend| (weekend.1, weekend.2) == (first, length as isize)).map(|weekend| weekend.0)
}

/// Our rule for one of a contract's that is on. `None` if it costs nothing.
pub(super) fn rule(name: &str, weight: u32, bound: u32) -> Result<Option<Rule>> {
    let (least, most) = if name.starts_with("Min") { (Some(bound), None) } else { (None, Some(bound)) };
    let edges = if least.is_some() { Edges::Closed } else { Edges::Open };
    Ok(Some(match name.trim_start_matches("Min").trim_start_matches("Max") {
        _ if weight == 0 => return Ok(None),
        "NumAssignments" => Shifts::new(least, most, weight).into(),
        "ConsecutiveWorkingDays" => WorkingDaysInARow { edges, ..WorkingDaysInARow::new(least, most, weight) }.into(),
        "ConsecutiveFreeDays" => FreeDaysInARow { edges, ..FreeDaysInARow::new(least, most, weight) }.into(),
        "ConsecutiveWorkingWeekends" => {
            WorkingWeekendsInARow { edges, ..WorkingWeekendsInARow::new(least, most, weight) }.into()
        }
        "CompleteWeekends" => CompleteWeekends::new(weight).into(),
        "IdenticalShiftTypesDuringWeekend" => IdenticalWeekends::new(weight).into(),
        "AlternativeSkillCategory" => Skills::new(weight).into(),
        // The competition's evaluator reads this rule and never charges it, and all published costs follow that.
        "NoNightShiftBeforeFreeWeekend" => return Ok(None),
        _ => {
            let remedy = "turn it off; our JSON has `pattern` and `working_weekends` for the same ends";
            return Err(Error::new(format!("{name} is on, but the competition never settled its cost"), remedy));
        }
    }))
}

/// The name and bound of each of the competition's rules that together make ours; `None` if there are none such.
pub(super) fn names_of(rule: &Rule) -> Option<Vec<(String, u32)>> {
    let (name, least, most, edges) = match rule {
        Rule::Shifts(rule) if *rule == Shifts::new(rule.least, rule.most, rule.weight) => {
            ("NumAssignments", rule.least, rule.most, Edges::Closed)
        }
        Rule::WorkingDaysInARow(rule) if rule.of.is_none() => {
            ("ConsecutiveWorkingDays", rule.least, rule.most, rule.edges)
        }
        Rule::FreeDaysInARow(rule) => ("ConsecutiveFreeDays", rule.least, rule.most, rule.edges),
        Rule::WorkingWeekendsInARow(rule) => ("ConsecutiveWorkingWeekends", rule.least, rule.most, rule.edges),
        Rule::CompleteWeekends(_) => return Some(vec![(SWITCHED[0].into(), 0)]),
        Rule::IdenticalWeekends(_) => return Some(vec![(SWITCHED[1].into(), 0)]),
        Rule::Skills(_) => return Some(vec![(SWITCHED[4].into(), 0)]),
        _ => return None,
    };
    let bounds =
        [("Max", most), ("Min", least)].into_iter().filter_map(|(side, bound)| Some((format!("{side}{name}"), bound?)));
    (least.is_none() || edges == Edges::Closed).then(|| bounds.collect())
}

/// Our rule for a pattern, given as a shift type and a weekday for each of its days.
pub(super) fn pattern(entries: &[(&str, &str)], weight: u32) -> Result<Rule> {
    let mut on = None;
    for (offset, (_, day)) in (0..).zip(entries).filter(|(_, (_, day))| !day.eq_ignore_ascii_case("Any")) {
        let first = day.parse::<Weekday>()?.plus(-offset);
        if *on.get_or_insert(first) != first {
            return Err(Error::new("the pattern's weekdays do not follow each other", "correct them, or write Any"));
        }
    }
    let words: Vec<_> =
        entries.iter().map(|&(shift, _)| if shift.eq_ignore_ascii_case("None") { "off" } else { shift }).collect();
    Ok(match &words[..] {
        ["off", rest @ ..] if !rest.is_empty() && rest.iter().all(|word| word.eq_ignore_ascii_case("Any")) => {
            WorkAfterFreeDay::new(on, rest.len() as u32, weight).into()
        }
        _ => Pattern { on, ..Pattern::new(words, weight) }.into(),
    })
}

/// A ward's patterns, each with its id and line.
pub(super) struct Patterns(metaheur_files::Names, Vec<(Rule, usize)>);

impl Patterns {
    pub(super) fn new() -> Self {
        Self(metaheur_files::Names::new("pattern"), Vec::new())
    }

    pub(super) fn add(&mut self, id: &str, rule: Rule, line: usize) -> Result<()> {
        self.0.add(id).at_line(line)?;
        self.1.push((rule, line));
        Ok(())
    }

    pub(super) fn get(&self, id: &str) -> Result<(Rule, usize)> {
        self.0.find(id).map(|index| self.1[index].clone())
    }
}

/// Gives the contract that will have this index a rule, and notes the rule's line.
pub(super) fn add_rule(
    contract: &mut Contract,
    index: usize,
    (rule, line): (Rule, usize),
    lines: &mut Lines,
) -> Result<()> {
    lines.note(format!("contracts[{index}].rules[{}]", contract.rules.len()), line);
    contract.rules.push(rule);
    metaheur_files::at_most(contract.rules.len(), crate::nurse::limits::RULES, "rules for one nurse").at_line(line)
}

/// A wish to work (`on`) or not, on a day or one of its shifts.
pub(super) fn request(on: bool, nurse: &str, date: &str, shift: Option<&str>, weight: u32) -> Result<Request> {
    let choice = Choice::from(shift.unwrap_or("any"));
    Ok(if on {
        Request::wanting(nurse, date.parse()?, choice, weight)
    } else {
        Request::against(nurse, date.parse()?, choice, weight)
    })
}
