//! The length that a single route would have after a change, in time that grows only with the change.

use std::ops::Range;

use super::{Duty, Span};
use crate::search::Model;

/// For each stop: the last departure that the windows up to it allow, and the first return that those from it on allow.
#[derive(Clone, Debug)]
pub(crate) struct Preview(Vec<[i32; 2]>);

impl Preview {
    pub(crate) fn of(duty: &Duty) -> Self {
        let mut bounds = vec![[0; 2]; duty.stops.len()];
        let mut last_begin = i32::MAX;
        for (bound, stop) in bounds.iter_mut().zip(&duty.stops) {
            last_begin = last_begin.min(stop.due - stop.work);
            bound[0] = last_begin;
        }
        let mut first_end = 0;
        for (bound, stop) in bounds.iter_mut().zip(&duty.stops).rev() {
            first_end = first_end.max(stop.ready + duty.span.work - stop.work);
            bound[1] = first_end;
        }
        Self(bounds)
    }

    /// With other tasks in place of some stops. `None` if a window would be missed.
    #[inline]
    pub(crate) fn length_with(
        &self,
        model: &Model,
        duty: &Duty,
        range: Range<usize>,
        tasks: impl Iterator<Item = u32>,
    ) -> Option<i32> {
        let from = &duty.stops[range.start - 1];
        let to = &duty.stops[range.end];
        let mut at = from.site;
        let mut work = from.work + from.service;
        let mut time = from.early + from.service;
        let mut last_begin = self.0[range.start - 1][0];
        for task in tasks {
            let site = model.site(task);
            let leg = model.travel(at, task);
            let start = Some(site.ready.max(time + leg)).filter(|&start| start <= site.due)?;
            last_begin = last_begin.min(site.due - work - leg);
            time = start + model.duration(task, duty.day);
            work += leg + model.duration(task, duty.day);
            at = task;
        }
        let leg = model.travel(at, to.site);
        let rest = duty.span.work - to.work;
        let span = Span {
            work: work + leg + rest,
            last_begin: last_begin.min(to.late - work - leg),
            first_end: self.0[range.end][1].max(time + leg + rest),
        };
        (time + leg <= to.late).then(|| span.length())
    }
}
