//! The calls into HiGHS. The `highs` crate owns the solver and sets its options; what it lacks (callbacks, changes in
//! bulk, a partial start) goes through `highs-sys`.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};

use highs::{ColProblem, HighsOptionValue};
use highs_sys as sys;

use crate::job::{Answer, End, Job, Watch};
use crate::version::Version;
use crate::{Error, exit, faults};

const HEURISTICS: [&str; 4] = ["feasibility_jump", "rens", "rins", "root_reduced_cost"];
const CALLBACKS: [c_int; 4] = [
    sys::kHighsCallbackSimplexInterrupt,
    sys::kHighsCallbackIpmInterrupt,
    sys::kHighsCallbackMipInterrupt,
    sys::kHighsCallbackMipImprovingSolution,
];

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
}

/// The version of the HiGHS that solves, such as `1.16.0`.
pub fn highs_version() -> String {
    linked_version().to_string()
}

pub(crate) fn linked_version() -> Version {
    // SAFETY: each takes nothing and returns a constant.
    unsafe {
        Version { major: sys::Highs_versionMajor(), minor: sys::Highs_versionMinor(), patch: sys::Highs_versionPatch() }
    }
}

/// Has the program's exit wait for HiGHS before it frees HiGHS's globals.
pub(crate) fn guard_exit() -> Result<(), Error> {
    static GUARDED: OnceLock<Result<(), Error>> = OnceLock::new();
    let register = || {
        // The exit undoes things in reverse order, so the handler must come after every global. HiGHS makes its table
        // of extras on first use, which choosing a solver is.
        Engine::new().set("solver", "choose")?;
        if atexit(exit::wait) == 0 { Ok(()) } else { Err(Error("cannot make the exit wait for HiGHS".into())) }
    };
    GUARDED.get_or_init(register).clone()
}

pub(crate) struct Engine(highs::Model);

impl Engine {
    pub(crate) fn new() -> Self {
        Self(highs::Model::new(ColProblem::default()))
    }

    pub(crate) fn run(&mut self, job: &Job) -> Result<Answer, Error> {
        self.configure(job)?;
        self.shrink(job)?;
        self.grow(job)?;
        self.restate(job)?;
        let (highs, watch) = (self.0.as_mut_ptr(), Arc::as_ptr(&job.watch).cast_mut().cast());
        // SAFETY: `highs` is live. HiGHS calls back only within `Highs_run`, while `job` keeps the watch alive.
        unsafe {
            succeeded(sys::Highs_setCallback(highs, Some(callback), watch), "take a callback")?;
            CALLBACKS.iter().try_for_each(|&kind| succeeded(sys::Highs_startCallback(highs, kind), "call back"))?;
            // The clock of the time limit would otherwise run on from the last solve.
            sys::Highs_zeroAllClocks(highs);
            sys::Highs_run(highs);
        }
        self.answer(job)
    }

    fn configure(&mut self, job: &Job) -> Result<(), Error> {
        let limits = &job.limits;
        let time_left = limits.time.map(|limit| limit.saturating_sub(job.watch.started.elapsed()).as_secs_f64());
        self.set("threads", 1)?;
        self.set("time_limit", time_left.unwrap_or(f64::INFINITY))?;
        self.set("mip_max_nodes", limits.nodes.and_then(|nodes| i32::try_from(nodes).ok()).unwrap_or(i32::MAX))?;
        // By default HiGHS calls a gap of 0.01% optimal.
        self.set("mip_rel_gap", 0.0)?;
        self.set("mip_abs_gap", limits.allowed_gap())?;
        self.set("random_seed", (limits.seed % i32::MAX as u64) as i32)?;
        self.set("presolve_rule_off", faults::faulty_presolve_rules(linked_version()))?;
        if limits.master {
            // New columns leave the basis feasible, and "choose" then takes the primal simplex.
            self.set("simplex_strategy", 0)?;
            self.set("simplex_scale_strategy", 0)?;
            self.set("presolve", "off")?;
        }
        self.set("mip_heuristic_effort", if limits.no_heuristics { 0.0 } else { 0.05 })?;
        HEURISTICS.iter().try_for_each(|name| self.set(&format!("mip_heuristic_run_{name}"), !limits.no_heuristics))
    }

    fn set(&mut self, option: &str, value: impl HighsOptionValue) -> Result<(), Error> {
        self.0.try_set_option(option, value).map_err(|_| Error(format!("HiGHS refuses the value of {option}")))
    }

    /// Removes the dropped columns. The basis stays if none of them is in it.
    fn shrink(&mut self, job: &Job) -> Result<(), Error> {
        if job.dropped.is_empty() {
            return Ok(());
        }
        // SAFETY: the solver is live, and the array has the length that is passed with it.
        let status =
            unsafe { sys::Highs_deleteColsBySet(self.0.as_mut_ptr(), count(&job.dropped)?, job.dropped.as_ptr()) };
        succeeded(status, "drop variables")
    }

    /// Adds the new columns and rows. HiGHS extends its basis to them.
    fn grow(&mut self, job: &Job) -> Result<(), Error> {
        let (highs, columns, rows) = (self.0.as_mut_ptr(), &job.columns, &job.rows);
        let first = job.costs.len() - columns.starts.len();
        // SAFETY: `highs` is live, and each array has the length that is passed with it.
        unsafe {
            let added = sys::Highs_addCols(
                highs,
                count(&columns.starts)?,
                job.costs[first..].as_ptr(),
                job.bounds.0[first..].as_ptr(),
                job.bounds.1[first..].as_ptr(),
                count(&columns.values)?,
                columns.starts.as_ptr(),
                columns.indices.as_ptr(),
                columns.values.as_ptr(),
            );
            succeeded(added, "add the variables")?;
            let added = sys::Highs_addRows(
                highs,
                count(&rows.starts)?,
                job.row_bounds.0.as_ptr(),
                job.row_bounds.1.as_ptr(),
                count(&rows.values)?,
                rows.starts.as_ptr(),
                rows.indices.as_ptr(),
                rows.values.as_ptr(),
            );
            succeeded(added, "add the constraints")
        }
    }

    /// Sets all that may have changed about the columns, and the start.
    fn restate(&mut self, job: &Job) -> Result<(), Error> {
        let (highs, last) = (self.0.as_mut_ptr(), count(&job.costs)? - 1);
        let ((lower, upper), (given, values)) = (&job.bounds, &job.start);
        // SAFETY: `highs` is live and has `last + 1` columns, as many as each array has items; the start's two arrays
        // are of one length.
        unsafe {
            succeeded(sys::Highs_changeColsCostByRange(highs, 0, last, job.costs.as_ptr()), "set the costs")?;
            let bounded = sys::Highs_changeColsBoundsByRange(highs, 0, last, lower.as_ptr(), upper.as_ptr());
            succeeded(bounded, "set the ranges")?;
            let typed = sys::Highs_changeColsIntegralityByRange(highs, 0, last, job.integer.as_ptr());
            succeeded(typed, "make variables whole")?;
            if job.integer.contains(&1) {
                // The last solve's solution would count as a start. A start that is out of range is refused.
                sys::Highs_clearSolver(highs);
                if !given.is_empty() {
                    sys::Highs_setSparseSolution(highs, count(given)?, given.as_ptr(), values.as_ptr());
                }
            }
        }
        Ok(())
    }

    fn answer(&self, job: &Job) -> Result<Answer, Error> {
        let (end, whole, news) = (self.end()?, job.integer.contains(&1), job.watch.news().clone());
        let found_after = if news.values.is_some() { news.found_after } else { job.watch.started.elapsed() };
        let mut answer = Answer { end, found_after, ..news };
        if whole && end == End::Stopped {
            answer.bound = self.bound().or(answer.bound);
        }
        if self.info(c"primal_solution_status") == sys::SOLUTION_STATUS_FEASIBLE {
            let [values, reduced_costs, _, duals] = self.solution();
            if whole && end == End::Optimal && faults::misjudges_start(job, &values, self.objective()) {
                answer.end = End::MisjudgedStart;
            }
            answer.values = Some(values);
            if !whole && end == End::Optimal && self.info(c"dual_solution_status") == sys::SOLUTION_STATUS_FEASIBLE {
                (answer.duals, answer.reduced_costs) = (duals, reduced_costs);
            }
        }
        Ok(answer)
    }

    fn end(&self) -> Result<End, Error> {
        // SAFETY: the solver is live.
        match unsafe { sys::Highs_getModelStatus(self.0.as_ptr()) } {
            sys::MODEL_STATUS_OPTIMAL => Ok(End::Optimal),
            sys::MODEL_STATUS_INFEASIBLE => Ok(End::Infeasible),
            sys::MODEL_STATUS_UNBOUNDED => Ok(End::Unbounded),
            sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE => Ok(End::UnboundedOrInfeasible),
            sys::MODEL_STATUS_REACHED_TIME_LIMIT
            | sys::MODEL_STATUS_REACHED_ITERATION_LIMIT
            | sys::MODEL_STATUS_REACHED_SOLUTION_LIMIT
            | sys::MODEL_STATUS_REACHED_INTERRUPT
            | sys::MODEL_STATUS_UNKNOWN => Ok(End::Stopped),
            status => Err(Error(format!("HiGHS failed with model status {status}"))),
        }
    }

    /// A whole number that HiGHS reports, or 0 if it has none.
    fn info(&self, name: &CStr) -> c_int {
        let mut value = 0;
        // SAFETY: the solver is live, the name ends in a zero, and `value` outlives the call.
        let status = unsafe { sys::Highs_getIntInfoValue(self.0.as_ptr(), name.as_ptr(), &mut value) };
        if status == sys::STATUS_OK { value } else { 0 }
    }

    fn objective(&self) -> f64 {
        // SAFETY: the solver is live.
        unsafe { sys::Highs_getObjectiveValue(self.0.as_ptr()) }
    }

    fn bound(&self) -> Option<f64> {
        let mut bound = f64::NAN;
        // SAFETY: the solver is live, the name ends in a zero, and `bound` outlives the call.
        let status = unsafe { sys::Highs_getDoubleInfoValue(self.0.as_ptr(), c"mip_dual_bound".as_ptr(), &mut bound) };
        Some(bound).filter(|bound| status == sys::STATUS_OK && bound.is_finite())
    }

    /// The values and duals of the columns, and of the rows.
    fn solution(&self) -> [Vec<f64>; 4] {
        let (columns, rows) = (self.0.num_cols(), self.0.num_rows());
        let mut lists = [columns, columns, rows, rows].map(|length| vec![0.0; length]);
        let [values, reduced_costs, activities, duals] = lists.each_mut().map(Vec::as_mut_ptr);
        // SAFETY: the solver is live, and each list has room for all its columns or rows.
        unsafe { sys::Highs_getSolution(self.0.as_ptr(), values, reduced_costs, activities, duals) };
        lists
    }
}

fn count<T>(items: &[T]) -> Result<c_int, Error> {
    c_int::try_from(items.len()).map_err(|_| Error("the model is too large for HiGHS".into()))
}

fn succeeded(status: c_int, task: &str) -> Result<(), Error> {
    if status == sys::STATUS_ERROR { Err(Error(format!("HiGHS could not {task}"))) } else { Ok(()) }
}

/// Notes each better solution and bound, and passes on a request to stop.
unsafe extern "C" fn callback(
    kind: c_int,
    _message: *const c_char,
    state: *const sys::HighsCallbackDataOut,
    reply: *mut sys::HighsCallbackDataIn,
    watch: *mut c_void,
) {
    // SAFETY: `watch` is the pointer that `Engine::run` gave. HiGHS's own two are valid during the call, or null.
    let (watch, state, reply) = unsafe { (&*watch.cast::<Watch>(), state.as_ref(), reply.as_mut()) };
    let Some(state) = state else { return };
    if kind == sys::kHighsCallbackMipImprovingSolution {
        if !state.mip_solution.is_null() && state.mip_solution_size as usize == watch.columns {
            // SAFETY: HiGHS has just given the length of the array.
            let values = unsafe { std::slice::from_raw_parts(state.mip_solution, watch.columns) };
            let mut news = watch.news();
            (news.values, news.found_after) = (Some(values.to_vec()), watch.started.elapsed());
        }
        return;
    }
    if kind == sys::kHighsCallbackMipInterrupt && !watch.completes_start {
        watch.news().bound = Some(state.mip_dual_bound).filter(|bound| bound.is_finite());
    }
    if let Some(reply) = reply {
        reply.user_interrupt = c_int::from(watch.stop.load(Ordering::Relaxed) || exit::has_begun());
    }
}
