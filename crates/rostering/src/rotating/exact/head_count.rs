//! The nearest number of employees for which there is a roster.

use metaheur::{Context, Status};
use metaheur_files::Result;

use super::flow::{Flow, Staff};
use crate::rotating::{HeadCount, Instance};

/// Tries the head counts that the flow model's relaxation allows, nearest first and the larger of two first.
pub(in crate::rotating) fn nearest(
    instance: &Instance,
    mut cx: Context,
    status_of: impl Fn(&Instance) -> Result<Status>,
) -> Result<Option<HeadCount>> {
    let now = instance.employees();
    let Some(range) = Flow::new(instance, Staff::Any).head_counts(&mut cx)? else { return Ok(None) };
    let mut counts: Vec<_> = range.filter(|&count| count != now).collect();
    counts.sort_by_key(|&count| (count.abs_diff(now), count < now));
    for count in counts {
        let mut workplace = instance.problem().clone();
        workplace.employees = count as u32;
        let Some(other) = Instance::new(workplace).ok().filter(|_| !cx.should_stop()) else { return Ok(None) };
        match status_of(&other)? {
            Status::Infeasible => {}
            Status::Optimal => return Ok(Some(HeadCount::Nearest(count))),
            _ => return Ok(None),
        }
    }
    Ok(Some(HeadCount::NoneWorks))
}
