//! The nearest number of employees for which there is a roster.

use metaheur::{Settings, Status};
use metaheur_files::Result;

use super::flow::{Flow, Staff};
use crate::rotating::{HeadCount, Instance, Options, solve};

/// Tries the head counts that the flow model's relaxation allows, nearest first and the larger of two first.
pub(in crate::rotating) fn nearest(instance: &Instance, settings: &Settings<i64>) -> Result<Option<HeadCount>> {
    let (mut cx, now) = (settings.context(), instance.employees());
    let Some(range) = Flow::new(instance, Staff::Any).head_counts(&mut cx)? else { return Ok(None) };
    let mut counts: Vec<_> = range.filter(|&count| count != now).collect();
    counts.sort_by_key(|&count| (count.abs_diff(now), count < now));
    for count in counts {
        let mut workplace = instance.problem().clone();
        workplace.employees = count as u32;
        let Some(other) = Instance::new(workplace).ok().filter(|_| !cx.should_stop()) else { return Ok(None) };
        match solve::decide(&other, &Options::new(), settings)?.status {
            Status::Infeasible => {}
            Status::Optimal => return Ok(Some(HeadCount::Nearest(count))),
            _ => return Ok(None),
        }
    }
    Ok(Some(HeadCount::NoneWorks))
}
