//! Keeps threads out of HiGHS while the program ends.
//!
//! The exit frees HiGHS's global C++ objects without stopping any thread. A HiGHS that ran on would write to them.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::thread;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(1);
/// A presolve can take minutes, and the child of a fork has no thread to wait for. Neither may hang the exit.
const PATIENCE: Duration = Duration::from_secs(10);

static BEGUN: AtomicBool = AtomicBool::new(false);
static INSIDE: AtomicUsize = AtomicUsize::new(0);

/// Whether any thread is in HiGHS, so that an exit would wait.
#[doc(hidden)]
pub fn is_running() -> bool {
    INSIDE.load(SeqCst) > 0
}

pub(crate) fn has_begun() -> bool {
    BEGUN.load(SeqCst)
}

/// Makes the exit wait for `work`. Once the exit has begun, the thread sleeps for good instead.
pub(crate) fn hold<T>(work: impl FnOnce() -> T) -> T {
    // The thread is counted before it looks, so either it sees the exit or the exit sees it.
    let inside = Inside::new();
    if has_begun() {
        drop(inside);
        loop {
            thread::park();
        }
    }
    work()
}

/// The exit handler. It asks every HiGHS to stop, and waits for them.
pub(crate) extern "C" fn wait() {
    BEGUN.store(true, SeqCst);
    let started = Instant::now();
    while is_running() && started.elapsed() < PATIENCE {
        thread::sleep(POLL);
    }
}

/// Counts a thread until it is dropped, by a panic too.
struct Inside;

impl Inside {
    fn new() -> Self {
        INSIDE.fetch_add(1, SeqCst);
        Self
    }
}

impl Drop for Inside {
    fn drop(&mut self) {
        INSIDE.fetch_sub(1, SeqCst);
    }
}
