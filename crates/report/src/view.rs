//! How a problem shows a plan.

use std::fmt::{self, Debug};

use metaheur::Progress;
use metaheur_files::Warning;
use metaheur_pages::number;
use metaheur_problem::{Answer, Problem, Verdict};
use serde::Serialize;
use serde_json::{Value, json};

use crate::text::section;
use crate::{Html, Marks, Sheet};

/// Texts of iCalendar, each with what is added to the file's name. The first is everybody's, and has the name itself.
pub(crate) type Calendars = Vec<(String, String)>;

/// How a problem's plans look: as rows, as pictures, in a terminal and as JSON. Only the title and the rows are required.
///
/// A plan may break any rule, and name things that its instance lacks.
pub trait View: Problem {
    /// The heading of a page, such as `Roster`.
    const TITLE: &'static str;
    /// What a plan is called in a sentence.
    const PLAN: &'static str = "plan";
    /// The names of the visible [sheets](Self::sheets) after the first. Each is a CSV file of its own, which is claimed
    /// before there is a plan.
    const FURTHER_SHEETS: &'static [&'static str] = &[];

    /// How a plan becomes calendars, for a problem that has them.
    #[doc(hidden)]
    const CALENDARS: Option<fn(&Checked<Self>) -> Calendars> = None;

    /// The instance's name, if it has one.
    fn name(&self) -> &str {
        ""
    }

    /// The first has a row for each assignment or visit.
    fn sheets(checked: &Checked<Self>) -> Vec<Sheet>;

    /// What a page shows below the verdict and the costs.
    fn pictures(_checked: &Checked<Self>) -> Html {
        Html::default()
    }

    /// The plan and its broken rules for a terminal. By default that is the first sheet.
    fn text(checked: &Checked<Self>) -> String {
        let sheet = Self::sheets(checked).first().map(Sheet::text).unwrap_or_default();
        sheet + &section("Rules broken", checked.report.violations().iter())
    }

    /// The sentence that follows a verdict.
    fn figures(checked: &Checked<Self>) -> String {
        format!("Objective {}.", checked.report.objective())
    }

    /// All that a check prints for a person.
    fn account(checked: &Checked<Self>) -> String {
        let verdict = match checked.report.is_feasible() {
            true => format!("Valid {}.", Self::PLAN),
            false => "NOT VALID: rules are broken.".to_owned(),
        };
        let last_line = format!("{verdict} {}", Self::figures(checked));
        format!("{}\n{}\n", Self::text(checked).trim_start_matches('\n'), last_line.trim_end())
    }

    /// An object with the keys of JSON that follow `feasible`, `objective` and `violations`. Its key `breakdown` should split
    /// the objective into terms, which a page then draws.
    fn keys(checked: &Checked<Self>) -> impl Serialize {
        json!({ "breakdown": { "objective": checked.report.objective() } })
    }

    /// Doubts about the input that only a plan shows.
    fn doubts(_checked: &Checked<Self>) -> Vec<Warning> {
        Vec::new()
    }

    /// Doubts about the plan itself, such as a shift that an absence has left open.
    fn remarks(_checked: &Checked<Self>) -> Vec<Warning> {
        Vec::new()
    }

    /// A few words for a progress bar.
    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        match self.objective_of(progress.best) {
            Some(objective) => format!("objective {}", number(objective)),
            None => format!("no valid {} yet", Self::PLAN),
        }
    }
}

/// A plan with its instance and its check.
#[non_exhaustive]
pub struct Checked<'a, P: Problem> {
    /// The instance.
    pub instance: &'a P,
    /// The plan.
    pub plan: &'a P::Plan,
    /// What the check says of it.
    pub report: &'a P::Report,
}

impl<'a, P: View> Checked<'a, P> {
    /// `report` must be the check of this plan.
    pub fn new(instance: &'a P, plan: &'a P::Plan, report: &'a P::Report) -> Self {
        Self { instance, plan, report }
    }

    /// That of a solve, if it has a plan.
    pub fn of(instance: &'a P, answer: &'a Answer<P>) -> Option<Self> {
        Some(Self::new(instance, answer.plan.as_ref()?, answer.report.as_ref()?))
    }

    /// The broken rules by their place, for a picture.
    pub fn marks(&self) -> Marks {
        Marks::of(&self.report.violations())
    }

    /// The object that `check --json` prints.
    pub fn json(&self) -> impl Serialize + use<P> {
        let violations: Vec<_> = self.report.violations().iter().map(ToString::to_string).collect();
        let mut object = json!({
            "feasible": violations.is_empty(),
            "objective": self.report.objective(),
            "violations": violations,
        });
        if let Ok(Value::Object(own)) = serde_json::to_value(P::keys(self)) {
            own.into_iter().for_each(|(key, value)| object[key] = value);
        }
        object
    }
}

impl<P: Problem> Debug for Checked<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checked").field("problem", &P::NAME).finish_non_exhaustive()
    }
}
