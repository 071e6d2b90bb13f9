//! The last line of a search for a roster.

use metaheur::Status;
use metaheur_rostering::nurse::{Rank, Solved};

use crate::job::Words;

/// `ranked` says that regulations came before comfort.
pub(super) fn put(solved: &Solved, ranked: bool, words: &mut Words) {
    words.conflicts = "Why no valid roster exists".into();
    let Some(report) = &solved.report else { return };
    let verdict = match solved.status {
        Status::Optimal => "Optimal roster",
        Status::Feasible => "Valid roster",
        Status::Infeasible => "NOT VALID: no valid roster exists, and this is the least broken one found",
        _ => "NOT VALID: no valid roster was found, and this is the least broken one",
    };
    let [regulation, comfort] = [Rank::Regulation, Rank::Comfort].map(|rank| report.cost_of_rank(rank));
    let ranks = if ranked { format!(" (regulations {regulation}, comfort {comfort})") } else { String::new() };
    words.verdict = Some(format!("{verdict}. Cost {}{ranks}.", report.objective()));
    words.remark = solved.bound.filter(|_| solved.status == Status::Feasible).map(|bound| match ranked {
        true => format!("No roster has less than {bound} in regulations."),
        false => format!("No roster costs less than {bound}."),
    });
}
