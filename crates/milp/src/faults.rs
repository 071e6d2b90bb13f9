//! Ways around the faults of HiGHS 1.16.0 that give a wrong "optimal" or "infeasible". HiGHS 1.16.1 mends them.

use crate::job::Job;
use crate::version::Version;

/// Bits of the option `presolve_rule_off`.
const PARALLEL_ROWS_AND_COLUMNS: i32 = 1 << 13;
const PROBING: i32 = 1 << 15;
const ENUMERATION: i32 = 1 << 16;
const COLUMN_STUFFING: i32 = 1 << 19;

/// The rules of presolve whose code has a fault. Our models solve as fast without them.
pub(crate) fn faulty_presolve_rules(version: Version) -> i32 {
    match version {
        Version { major: 1, minor: 16, patch: 0 } => {
            PARALLEL_ROWS_AND_COLUMNS | PROBING | ENUMERATION | COLUMN_STUFFING
        }
        _ => 0,
    }
}

/// Whether the objective that HiGHS has `claimed` for the start is not what the `values` that it returns cost.
///
/// HiGHS prices a start after presolve has changed it, and does not check that it is still a solution. If that price is
/// too low, nothing beats it, and the start comes back as "optimal".
pub(crate) fn misjudges_start(job: &Job, values: &[f64], claimed: f64) -> bool {
    let terms = || job.costs.iter().zip(values).map(|(cost, value)| cost * value);
    let cost: f64 = terms().sum();
    let rounding = 1e-6 + 1e-11 * terms().map(f64::abs).sum::<f64>();
    let has_start = !job.start.0.is_empty();
    has_start && (claimed - cost).abs() > rounding
}
