//! The one place where the core asks for the time.

use std::time::{Duration, Instant};

/// WebAssembly without an operating system has no clock, and panics when it is asked for one.
const PLATFORM_HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// Time since a start. Until it is started, it stands at zero and reads nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Clock {
    start: Option<Instant>,
}

impl Clock {
    pub(crate) fn since(start: Instant) -> Self {
        Self { start: Some(start) }
    }

    /// Starts it now, unless it has a start already. Without a time limit it only serves reports, so it is left
    /// standing where the platform has no clock.
    #[allow(clippy::disallowed_methods)]
    pub(crate) fn started(mut self, has_time_limit: bool) -> Self {
        if has_time_limit || PLATFORM_HAS_CLOCK {
            self.start.get_or_insert_with(Instant::now);
        }
        self
    }

    pub(crate) fn elapsed(self) -> Duration {
        self.start.map_or(Duration::ZERO, |start| start.elapsed())
    }
}
