//! Problems and plans as JSON files. A problem is written as version 1 unless it uses a key of version 2.

use crate::Problem;
pub use crate::import::parse_patterns;

metaheur_files::json_files!("cleaning", 2, Problem, crate::Instance, crate::Plan, needs = version);

fn version(problem: &Problem) -> u32 {
    let has_wages = problem.employees.iter().any(|employee| employee.hourly_cost.is_some());
    let has_walks = !problem.corridors.is_empty() || !problem.distances.is_empty();
    if has_wages || has_walks || !problem.patterns.is_empty() { 2 } else { 1 }
}
