//! Who has which duty in each week, and what the contracts leave.

use super::Model;
use super::duty::{Duty, Span};
use super::memory::NOBODY;
use super::model::DAY;

/// One employee's week.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sheet {
    pub(crate) load: i32,
    /// As bits from Monday.
    pub(crate) days: u8,
    /// For each of those days.
    pub(crate) duties: [u16; 7],
}

#[derive(Clone, Debug)]
pub(crate) struct Roster {
    weeks: usize,
    sheets: Vec<Sheet>,
}

impl Roster {
    pub(super) fn new(model: &Model) -> Self {
        Self { weeks: model.weeks, sheets: vec![Sheet::default(); model.weeks * model.contracts.len()] }
    }

    #[inline]
    pub(crate) fn sheet(&self, employee: usize, week: usize) -> &Sheet {
        &self.sheets[employee * self.weeks + week]
    }

    /// Enters a duty for one week, or strikes it off.
    #[inline]
    pub(super) fn book(&mut self, index: usize, duty: &Duty, week: usize, on: bool) {
        if duty.crew[week] != NOBODY {
            let sheet = &mut self.sheets[usize::from(duty.crew[week]) * self.weeks + week];
            sheet.load += if on { duty.span.length() } else { -duty.span.length() };
            sheet.days = sheet.days & !(1 << duty.day) | u8::from(on) << duty.day;
            sheet.duties[duty.day] = index as u16;
        }
    }

    #[inline]
    pub(super) fn book_all(&mut self, index: usize, duty: &Duty, on: bool) {
        (0..self.weeks).for_each(|week| self.book(index, duty, week, on));
    }

    /// An employee's duty on a day that is counted from 0 over all weeks.
    #[inline]
    pub(crate) fn duty_on(&self, employee: usize, date: usize) -> Option<usize> {
        let sheet = (date / 7 < self.weeks).then(|| self.sheet(employee, date / 7))?;
        (sheet.days >> (date % 7) & 1 == 1).then(|| sheet.duties[date % 7].into())
    }

    /// Whether an employee may have one more working day there.
    pub(crate) fn is_free(&self, model: &Model, employee: usize, week: usize, day: usize) -> bool {
        let contract = &model.contracts[employee];
        let days = self.sheet(employee, week).days;
        let date = 7 * week + day;
        let works = |date: &usize| self.duty_on(employee, *date).is_some();
        (contract.available[week] & !days) >> day & 1 == 1
            && days.count_ones() < contract.days
            && (0..date).rev().take_while(works).count() + (date + 1..).take_while(works).count() < contract.in_a_row
    }

    /// By how much a duty that is booked can grow.
    #[inline]
    pub(super) fn room(&self, model: &Model, duty: &Duty) -> i32 {
        let left = duty.crew.iter().enumerate().filter(|it| *it.1 != NOBODY).map(|(week, &employee)| {
            let contract = &model.contracts[usize::from(employee)];
            (contract.daily - duty.span.length()).min(contract.weekly - self.sheet(employee.into(), week).load)
        });
        left.min().unwrap_or(DAY)
    }

    /// The first and last departure that keep a span's least length, and leave these employees of these weeks their rest.
    #[inline]
    pub(super) fn departures(
        &self,
        (model, duties): (&Model, &[Duty]),
        (day, span): (usize, Span),
        crew: impl Iterator<Item = (usize, u16)>,
    ) -> Option<[i32; 2]> {
        let [mut first, mut last] = [span.first_begin(), span.last_begin];
        for (week, employee) in crew.filter(|it| model.rest_reach > 0 && it.1 != NOBODY) {
            let date = 7 * week + day;
            let rest = model.contracts[usize::from(employee)].rest;
            let other = |date: Option<usize>| self.duty_on(employee.into(), date?).map(|it| &duties[it]);
            for apart in 1..=model.rest_reach {
                let lack = rest - apart as i32 * DAY;
                first =
                    first.max(other(date.checked_sub(apart)).map_or(first, |it| it.begin + it.span.length() + lack));
                last = last.min(other(Some(date + apart)).map_or(last, |it| it.begin - lack - span.length()));
            }
        }
        (first <= last).then_some([first, last])
    }
}
