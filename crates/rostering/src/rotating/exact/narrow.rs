//! Loose limits on blocks make a large model, whose flow keeps falling into separate cycles. So they are narrowed.

use metaheur_files::Result;

use crate::rotating::Instance;

/// The longest blocks that are tried first. A roster with short blocks is valid for the loose limits too.
const CAPS: [u32; 3] = [7, 14, 28];

fn with_longest(instance: &Instance, [work, free]: [u32; 2]) -> Result<Instance> {
    let cut = |[fewest, most]: [u32; 2], cap: u32| [fewest, most.min(cap).max(fewest)];
    let mut workplace = instance.problem().clone();
    workplace.working_days_in_a_row = cut(workplace.working_days_in_a_row, work);
    workplace.free_days_in_a_row = cut(workplace.free_days_in_a_row, free);
    Instance::new(workplace)
}

/// The same rosters, under limits that are no longer than the days of work, and those off, that there are.
pub(super) fn without_slack(instance: &Instance) -> Result<Instance> {
    let work: usize = (0..instance.days()).map(|day| instance.working(day)).sum();
    let free = (instance.employees() * instance.days()).saturating_sub(work);
    with_longest(instance, [work, free].map(|days| days.max(1) as u32))
}

/// Ever wider parts of an instance. Each at least halves a limit, or it would not be worth a try.
pub(super) fn narrower(instance: &Instance) -> impl Iterator<Item = Result<Instance>> {
    let longest = instance.problem().working_days_in_a_row[1].max(instance.problem().free_days_in_a_row[1]);
    CAPS.into_iter().filter(move |cap| 2 * cap <= longest).map(|cap| with_longest(instance, [cap; 2]))
}
