//! The thread on which a model's HiGHS lives.
//!
//! HiGHS does not ask whether to stop during presolve, in its sub-MIP heuristics or in a node's LP. The caller therefore
//! waits outside, and can leave with the best solution so far. The thread then ends when HiGHS next asks.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use crate::engine::{Engine, guard_exit, linked_version};
use crate::job::{Answer, Job};
use crate::{Error, exit, version};

const POLL: Duration = Duration::from_millis(2);
/// How long HiGHS is given to stop by itself.
const GRACE: Duration = Duration::from_millis(30);
/// As much as a main thread has: parts of HiGHS recurse.
const STACK: usize = 8 << 20;

#[derive(Debug)]
pub(crate) struct Worker {
    jobs: Sender<Job>,
    answers: Receiver<Result<Answer, Error>>,
    /// The columns and rows that its HiGHS has.
    pub(crate) known: (usize, usize),
    /// More columns that it has, and must drop before the next job.
    pub(crate) dropped: Vec<i32>,
}

impl Worker {
    pub(crate) fn spawn() -> Result<Self, Error> {
        version::admit(linked_version())?;
        guard_exit()?;
        let ((jobs, inbox), (outbox, answers)) = (channel::<Job>(), channel());
        let serve = move || {
            let mut engine = exit::hold(Engine::new);
            inbox.iter().try_for_each(|job| outbox.send(exit::hold(|| engine.run(&job))).ok());
            exit::hold(|| drop(engine));
        };
        let spawned = thread::Builder::new().name("highs".into()).stack_size(STACK).spawn(serve);
        spawned.map_err(|error| Error(format!("cannot start a thread for HiGHS: {error}")))?;
        Ok(Self { jobs, answers, known: (0, 0), dropped: Vec::new() })
    }

    /// The answer, and the worker if it is free for another job.
    pub(crate) fn run(
        mut self,
        mut job: Job,
        should_stop: &mut dyn FnMut() -> bool,
    ) -> Result<(Answer, Option<Self>), Error> {
        let (watch, lost) = (Arc::clone(&job.watch), || Error("the thread of HiGHS has ended".into()));
        self.known = (job.costs.len(), self.known.1 + job.rows.starts.len());
        job.dropped = std::mem::take(&mut self.dropped);
        self.jobs.send(job).map_err(|_| lost())?;
        let mut asked: Option<Instant> = None;
        while asked.is_none_or(|asked| asked.elapsed() < GRACE) {
            match self.answers.recv_timeout(POLL) {
                Ok(answer) => return Ok((answer?, Some(self))),
                Err(RecvTimeoutError::Disconnected) => return Err(lost()),
                Err(RecvTimeoutError::Timeout) if asked.is_none() && should_stop() => {
                    watch.stop.store(true, Ordering::Relaxed);
                    asked = Some(Instant::now());
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        let news = watch.news().clone();
        Ok((news, None))
    }
}
