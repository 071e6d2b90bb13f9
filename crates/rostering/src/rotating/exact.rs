//! The exact method: count how often each step of the automaton is taken on each weekday, and walk the steps.
//!
//! A roster is a closed walk through (weekday, state) nodes, and any balanced, connected flow is such a walk. The
//! model's size therefore does not grow with the staff.

mod flow;
mod graph;
pub(super) mod head_count;
mod paths;
mod tour;

use metaheur::{Context, Status, Violation};
use metaheur_files::Result;

use super::{Instance, Options, Plan, Solved, diagnose};
use flow::{Answer, Flow, Staff};

/// Does what is still open: finds a roster or a proof, and the most free weekends.
pub(super) fn settle(instance: &Instance, options: &Options, mut cx: Context, solved: &mut Solved) -> Result<()> {
    let (mut solves, mut finished, mut found) = (0, true, solved.effort.time_to_best);
    if solved.status == Status::Unknown || options.most_free_weekends && solved.status == Status::Optimal {
        let mut flow = Flow::new(instance, Staff::Fixed);
        let offer = |solved: &mut Solved, cells| solved.offer(instance, Plan { days: instance.days(), cells }, true);
        if solved.status == Status::Unknown {
            match flow.solve(&mut cx)? {
                Answer::Best(cells) | Answer::Stopped(Some(cells)) => offer(solved, cells)?,
                Answer::Stopped(None) => finished = false,
                Answer::None => solved.refute(reasons(instance, flow.was_cut())),
            }
        }
        if options.most_free_weekends && solved.status == Status::Optimal {
            flow.maximize_free_weekends();
            let answer = flow.solve(&mut cx)?;
            finished = matches!(answer, Answer::Best(_));
            if let Answer::Best(cells) | Answer::Stopped(Some(cells)) = answer {
                offer(solved, cells)?;
            }
            solved.status = if finished { Status::Optimal } else { Status::Feasible };
        }
        (solves, found) = (flow.solves(), cx.elapsed());
    }
    solved.effort = solved.effort.clone().then(cx.into_effort(finished, solves, found), true);
    Ok(())
}

fn reasons(instance: &Instance, was_cut: bool) -> Vec<Violation> {
    let simple = diagnose::conflicts(instance);
    let (rule, text) = match was_cut {
        true => ("separate-cycles", "the rules can be kept by teams on separate rosters, but not by one for all"),
        false => ("no-sequence", "no mix of the blocks of work and rest that the rules allow adds up to the demand"),
    };
    if simple.is_empty() { vec![Violation::new(rule, text)] } else { simple }
}
