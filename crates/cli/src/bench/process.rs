//! A program that a run starts, waits for, and may have to stop.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use metaheur_files::{Error, Result};

/// The end of a program's stderr that explains its failure, in bytes.
const LAST_WORDS: u64 = 1000;

pub(super) fn failed(cause: impl ToString) -> Error {
    Error::new(cause.to_string(), "mend it, and run the study with --retry")
}

/// Runs a program until it ends, or kills it once `must_stop`. What it prints goes to `stdout` and `stderr` in the folder.
pub(super) fn run(command: &mut Command, folder: &Path, mut must_stop: impl FnMut() -> bool) -> Result<ExitStatus> {
    let file = |name| File::create(folder.join(name)).map_err(failed);
    command.stdin(Stdio::null()).stdout(file("stdout")?).stderr(file("stderr")?);
    // Ctrl-C must reach the study alone, which knows that a run was cut short.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let spawned = command.spawn();
    let mut child = spawned.map_err(|error| failed(format!("cannot start {:?}: {error}", command.get_program())))?;
    let mut pause = Duration::from_millis(1);
    loop {
        match child.try_wait().map_err(failed)? {
            Some(status) => return Ok(status),
            None if must_stop() => kill(&mut child),
            None => {}
        }
        std::thread::sleep(pause);
        pause = (2 * pause).min(Duration::from_millis(25));
    }
}

/// With all that it has started, since a script's solver would otherwise go on taking a core from the next run.
fn kill(child: &mut Child) {
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(rustix::process::Pid::from_child(child), rustix::process::Signal::KILL);
    let _ = child.kill();
}

/// Why a program has failed, from the folder that it was run with.
pub(super) fn failure(status: ExitStatus, folder: &Path) -> Error {
    // A scheduler signals every process of a job. The study must see its own signal before this counts as a crash.
    std::thread::sleep(Duration::from_millis(if status.code() == Some(2) { 0 } else { 200 }));
    let said = last_words(folder).unwrap_or_default();
    failed(if said.is_empty() { format!("it ended with no word ({status})") } else { said })
}

fn last_words(folder: &Path) -> std::io::Result<String> {
    let mut file = File::open(folder.join("stderr"))?;
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LAST_WORDS)))?;
    let mut bytes = Vec::new();
    file.take(LAST_WORDS).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).trim().to_owned())
}
