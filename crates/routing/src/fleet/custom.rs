//! Rules of the user's own.

use std::fmt::Debug;

/// What a vehicle stops for. Jobs and locations are known by their positions in the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Call {
    /// A job.
    Job(usize),
    /// A reload at a location.
    Reload(usize),
}

/// A rule about the order of one route, for [`Instance::with_rule`](super::Instance::with_rule).
///
/// It says the same thing twice: plainly for the check, and stop by stop for the search. A solve in which the check refuses what
/// the search has allowed is an error. `vehicle` is the position of the route's kind of vehicle in the problem.
///
/// ```
/// use metaheur::Budget;
/// use metaheur_routing::fleet::{Call, Generator, Options, Rule, solve};
///
/// /// No route has more than one of the first three jobs.
/// #[derive(Debug)]
/// struct Apart;
///
/// impl Rule for Apart {
///     fn name(&self) -> &'static str {
///         "apart"
///     }
///
///     fn check(&self, _vehicle: usize, calls: &[Call]) -> Option<String> {
///         let count = calls.iter().filter(|call| matches!(call, Call::Job(0..3))).count();
///         (count > 1).then(|| format!("has {count} of them"))
///     }
///
///     fn step(&self, _vehicle: usize, so_far: i64, call: Call) -> Option<i64> {
///         Some(so_far + i64::from(matches!(call, Call::Job(0..3)))).filter(|&count| count <= 1)
///     }
/// }
///
/// let instance = Generator::new().generate(1)?.with_rule(Apart);
/// let report = solve(&instance, &Options::new().budget(Budget::new().iterations(2)))?.report.unwrap();
/// assert!(report.violations.iter().all(|violation| violation.rule() != "apart"));
/// # Ok::<(), metaheur_routing::Error>(())
/// ```
pub trait Rule: Debug + Send + Sync {
    /// The name of its violations.
    fn name(&self) -> &'static str;

    /// What is wrong with a route, if anything is.
    fn check(&self, vehicle: usize, calls: &[Call]) -> Option<String>;

    /// What must be remembered after one more call, or `None` if that breaks the rule. A route starts with the state 0.
    fn step(&self, vehicle: usize, state: i64, call: Call) -> Option<i64>;

    /// Whether a route may end in this state.
    fn may_end(&self, _vehicle: usize, _state: i64) -> bool {
        true
    }
}
