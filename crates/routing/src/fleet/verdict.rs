//! The check of any plan.

use super::instance::Instance;
use super::plan::Plan;
use super::replan::Rest;
use super::report::Report;

/// Names each rule that a plan breaks, and works out its times, loads and costs. Of a [replanned](super::Replan) day, the stops
/// that are done keep their times, and only the rest is judged.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    match Rest::of(instance, plan) {
        Some(rest) => rest.check(),
        None => super::check::check(instance, plan),
    }
}
