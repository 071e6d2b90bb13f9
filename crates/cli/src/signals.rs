//! The signals that ask the command to stop.

/// Calls `stop` on Ctrl-C, SIGTERM or a hang-up. Should the system refuse a handler, a signal ends the process as it would
/// have.
#[cfg(unix)]
pub(crate) fn on_stop(stop: impl Fn() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let hang_up = (!ignores_hang_up()).then_some(SIGHUP);
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(hang_up.into_iter().chain([SIGINT, SIGTERM])) {
        let _ = std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| stop()));
    }
}

#[cfg(not(unix))]
pub(crate) fn on_stop(stop: impl Fn() + Send + 'static) {
    let _ = ctrlc::set_handler(stop);
}

/// Whether the caller wants us to outlive its terminal, as `nohup` does. Linux tells; elsewhere the sign is that no output
/// goes to a terminal, which `nohup` sees to.
#[cfg(unix)]
fn ignores_hang_up() -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let is_detached = || !std::io::stdout().is_terminal() && !std::io::stderr().is_terminal();
    is_listed(&status, "SigIgn:", signal_hook::consts::SIGHUP).unwrap_or_else(is_detached)
}

/// Whether a signal is in one of the masks of a process's status, as Linux writes that.
#[cfg(unix)]
pub(crate) fn is_listed(status: &str, mask: &str, signal: i32) -> Option<bool> {
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix(mask)?.trim(), 16).ok())?;
    Some(mask >> (signal - 1) & 1 == 1)
}
