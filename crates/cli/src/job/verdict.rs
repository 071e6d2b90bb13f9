//! What a search prints for a person.

use metaheur::{Effort, Status, Stop};
use metaheur_problem::{Answer, Sense};
use metaheur_report::text::section;
use metaheur_report::{Checked, View};

/// The parts of that text which a problem can set.
pub(crate) struct Words {
    pub(crate) shows_plan: bool,
    /// It follows the plan.
    pub(crate) details: String,
    /// The heading of the reasons why there is no valid plan.
    pub(crate) conflicts: String,
    /// It replaces the usual verdict.
    pub(crate) verdict: Option<String>,
    /// A sentence after the verdict.
    pub(crate) remark: Option<String>,
}

impl Words {
    pub(super) fn usual<P: View>() -> Self {
        let conflicts = format!("Why there is no valid {}", P::PLAN);
        Self { shows_plan: true, details: String::new(), conflicts, verdict: None, remark: None }
    }

    pub(super) fn text<P: View>(&self, answer: &Answer<P>, checked: Option<&Checked<P>>, seconds: f64) -> String {
        let plan = checked.filter(|_| self.shows_plan).map(P::text).unwrap_or_default();
        let body = plan + &self.details + &section(&self.conflicts, &answer.conflicts);
        let verdict = self.verdict.clone().unwrap_or_else(|| verdict(answer, checked));
        let times = times(&answer.effort, answer.objective().is_some(), seconds);
        let last_line: Vec<_> = [Some(verdict), self.remark.clone(), Some(times)].into_iter().flatten().collect();
        format!("{body}\n{}\n", last_line.join(" ")).trim_start_matches('\n').to_owned()
    }
}

fn verdict<P: View>(answer: &Answer<P>, checked: Option<&Checked<P>>) -> String {
    let plan = P::PLAN;
    let figures = checked.map(P::figures).unwrap_or_default();
    match (answer.status, answer.bound) {
        (Status::Optimal, _) => format!("Optimal {plan}. {figures}"),
        (Status::Feasible, None) => format!("Valid {plan}. {figures}"),
        (Status::Feasible, Some(bound)) => {
            let beats = if P::SENSE == Sense::Maximize { "has more" } else { "costs less" };
            format!("Valid {plan}. {figures} No {plan} {beats} than {bound}.")
        }
        (Status::Infeasible, _) => format!("No valid {plan} exists."),
        _ if checked.is_some() => format!("NOT VALID: no valid {plan} was found, and this is the least broken one."),
        _ => format!("No valid {plan} was found, and there may be one."),
    }
}

fn times(effort: &Effort, valid: bool, seconds: f64) -> String {
    let found = effort.time_to_best.as_secs_f64();
    match (valid, effort.stop == Stop::Cancelled) {
        (true, false) => format!("Found after {found:.2} s; finished after {seconds:.2} s."),
        (true, true) => format!("Found after {found:.2} s; interrupted after {seconds:.2} s."),
        (false, false) => format!("Finished after {seconds:.2} s."),
        (false, true) => format!("Interrupted after {seconds:.2} s."),
    }
}
