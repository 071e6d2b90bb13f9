//! The exact method: count how often each step of the automaton is taken on each weekday, and walk the steps.
//!
//! A roster is a closed walk through (weekday, state) nodes, and any balanced, connected flow is such a walk. The
//! model's size therefore does not grow with the staff.

mod flow;
mod graph;
pub(super) mod head_count;
mod narrow;
mod paths;
mod tour;

use metaheur::{Context, Status, Violation};
use metaheur_files::Result;

use super::symbol::Symbol;
use super::{Instance, Options, Plan, Solved, diagnose};
use flow::{Answer, Flow, Staff};

/// The solves after which a narrowed instance is given up, and its share of the time that is left.
const NARROW: (u64, f64) = (10, 0.25);

/// A few linear solves settle most workplaces, sooner than any search could. Loose limits make them slow.
pub(super) fn glance(instance: &Instance, mut cx: Context, solved: &mut Solved) -> Result<()> {
    let lean = narrow::without_slack(instance)?;
    if solved.status != Status::Unknown || narrow::narrower(&lean).next().is_some() {
        return Ok(());
    }
    let mut flow = Flow::new(&lean, Staff::Fixed);
    match flow.glance(&mut cx)? {
        Answer::Best(cells) | Answer::Stopped(Some(cells)) => offer(instance, cells, solved)?,
        Answer::None => solved.refute(reasons(instance, flow.was_cut())),
        Answer::Stopped(None) => return Ok(()),
    }
    let found = cx.elapsed();
    solved.effort = cx.into_effort(true, flow.solves(), found);
    Ok(())
}

/// Does what is still open: finds a roster or a proof, and the most free weekends.
pub(super) fn settle(instance: &Instance, options: &Options, mut cx: Context, solved: &mut Solved) -> Result<()> {
    let is_open = |solved: &Solved| {
        solved.status == Status::Unknown || options.most_free_weekends && solved.status == Status::Optimal
    };
    let mut solves = 0;
    let mut finished = true;
    let mut found = solved.effort.time_to_best;
    if is_open(solved) {
        let lean = narrow::without_slack(instance)?;
        solves += try_narrower(instance, &lean, &mut cx, solved)?;
        if is_open(solved) {
            let mut flow = Flow::new(&lean, Staff::Fixed);
            finished = solve_whole(instance, options, &mut flow, &mut cx, solved)?;
            solves += flow.solves();
        }
        found = cx.elapsed();
    }
    solved.effort = solved.effort.clone().then(cx.into_effort(finished, solves, found), true);
    Ok(())
}

fn offer(instance: &Instance, cells: Vec<Symbol>, solved: &mut Solved) -> Result<()> {
    solved.offer(instance, Plan { days: instance.days(), cells }, true)
}

/// Looks for a roster with short blocks, and returns the solves that it took.
fn try_narrower(instance: &Instance, lean: &Instance, cx: &mut Context, solved: &mut Solved) -> Result<u64> {
    let mut solves = 0;
    for narrowed in narrow::narrower(lean) {
        if solved.status != Status::Unknown || cx.should_stop() {
            break;
        }
        let mut flow = Flow::new(&narrowed?, Staff::Fixed);
        if let Answer::Best(cells) | Answer::Stopped(Some(cells)) =
            flow.solve(Some(NARROW.0), &mut cx.phase(NARROW.1))?
        {
            offer(instance, cells, solved)?;
        }
        solves += flow.solves();
    }
    Ok(solves)
}

/// Returns whether it came to its end.
fn solve_whole(
    instance: &Instance,
    options: &Options,
    flow: &mut Flow,
    cx: &mut Context,
    solved: &mut Solved,
) -> Result<bool> {
    if solved.status == Status::Unknown {
        match flow.solve(None, cx)? {
            Answer::Best(cells) | Answer::Stopped(Some(cells)) => offer(instance, cells, solved)?,
            Answer::Stopped(None) => return Ok(false),
            Answer::None => solved.refute(reasons(instance, flow.was_cut())),
        }
    }
    if !options.most_free_weekends || solved.status != Status::Optimal {
        return Ok(true);
    }
    flow.maximize_free_weekends();
    let answer = flow.solve(None, cx)?;
    let is_proved = matches!(answer, Answer::Best(_));
    if let Answer::Best(cells) | Answer::Stopped(Some(cells)) = answer {
        offer(instance, cells, solved)?;
    }
    solved.status = if is_proved { Status::Optimal } else { Status::Feasible };
    Ok(is_proved)
}

fn reasons(instance: &Instance, was_cut: bool) -> Vec<Violation> {
    let simple = diagnose::conflicts(instance);
    let (rule, text) = match was_cut {
        true => ("separate-cycles", "the rules can be kept by teams on separate rosters, but not by one for all"),
        false => ("no-sequence", "no mix of the blocks of work and rest that the rules allow adds up to the demand"),
    };
    if simple.is_empty() { vec![Violation::new(rule, text)] } else { simple }
}
