//! What a rule judges, and how it reports a breach.

use std::fmt::Arguments;
use std::ops::Range;

use metaheur_files::Weekday;

use crate::nurse::frame::Frame;
use crate::nurse::member::Member;
use crate::nurse::terms::{OFF, Symbol};
use crate::nurse::{Breach, Period, Rank, Report, Weight};

/// `1 shift`, `2 shifts`.
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// The rule under which something is charged.
#[derive(Clone, Copy)]
pub(crate) struct Charge<'a> {
    pub(crate) rule: &'a str,
    pub(crate) weight: Weight,
    pub(crate) rank: Rank,
}

impl Charge<'_> {
    pub(crate) fn record(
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
    pub(crate) frame: Frame<'a>,
    pub(crate) nurse: usize,
    pub(crate) cells: Vec<Symbol>,
    /// The first day of the roster. What ends before it was the previous roster's to pay.
    pub(crate) first: usize,
    report: &'a mut Report,
}

impl<'a> Line<'a> {
    pub(crate) fn new(frame: Frame<'a>, nurse: usize, row: &[Symbol], report: &'a mut Report) -> Self {
        let history = &frame.members[nurse].history;
        Self { frame, nurse, cells: [history, row].concat(), first: history.len(), report }
    }

    pub(crate) fn member(&self) -> &'a Member {
        &self.frame.members[self.nurse]
    }

    pub(crate) fn roster(&self) -> Range<usize> {
        self.first..self.cells.len()
    }

    pub(crate) fn works(&self, day: usize) -> bool {
        self.cells[day] != OFF
    }

    pub(crate) fn weekday(&self, day: usize) -> Weekday {
        self.frame.start.weekday().plus(day as isize - self.first as isize)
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

    /// Reports one occurrence of something that is wanted.
    pub(crate) fn reward(&mut self, charge: Charge, days: Range<usize>, text: Arguments) {
        let before = self.report.breaches.len();
        self.breach(charge, 1, days, text);
        self.report.rewards.extend(self.report.breaches.drain(before..));
    }

    /// Reports a breach, unless it has no units.
    pub(crate) fn breach(&mut self, charge: Charge, units: usize, days: Range<usize>, text: Arguments) {
        if units > 0 {
            let date = |day: usize| self.frame.start.plus(day as isize - self.first as isize);
            let period = Period::new(date(days.start), date(days.end - 1)).expect("a breach lasts at least a day");
            let text = format_args!("nurse {}, {period}: {text}", self.member().id);
            charge.record(self.report, (Some(self.nurse), None), period, units as u32, text);
        }
    }
}
