//! Files that are replaced whole or not at all.

mod identity;

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub use self::identity::Identity;
use self::identity::{Stream, resolved, stream};
use crate::{Error, Locate, Result};

/// A path that was found writable before the work began.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("plan.json");
/// let output = metaheur_files::Output::prepare(&path)?; // A wrong path fails here, before the work.
/// output.write("{}")?;
/// assert_eq!(std::fs::read_to_string(path)?, "{}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Output {
    path: PathBuf,
}

impl Output {
    /// Checks that the path can be written, and leaves nothing behind.
    ///
    /// # Errors
    /// If it is a folder or read-only, or its folder is missing or cannot be written.
    pub fn prepare(path: &Path) -> Result<Self> {
        let output = Self { path: path.to_owned() };
        output.try_out().map_err(|error| output.error(&error))?;
        Ok(output)
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether writing would replace this other file, under whatever name or link. Ask it of each input.
    pub fn would_replace(&self, other: &Path) -> bool {
        other.is_file() && Identity::of(&self.path) == Identity::of(other)
    }

    /// Whether it is a file of its own, and not a device, a pipe or a stream of the process.
    pub fn is_file(&self) -> bool {
        stream(&self.path).is_none() && fs::metadata(&self.path).ok().is_none_or(|found| found.is_file())
    }

    /// Replaces the file. A link is followed, and permissions are kept. A device or pipe is written in place, and so is a
    /// stream of the process, such as `/dev/stdout` or `-`, wherever it leads.
    ///
    /// # Errors
    /// If writing fails, as on a full disk. The old file is then untouched.
    pub fn write(&self, contents: impl AsRef<[u8]>) -> Result<()> {
        match self.replace(contents.as_ref()) {
            // A reader such as `head` may leave early.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && stream(&self.path).is_some() => Ok(()),
            written => written.map_err(|error| self.error(&error)),
        }
    }

    fn try_out(&self) -> io::Result<()> {
        match fs::metadata(&self.path) {
            _ if matches!(stream(&self.path), Some(Stream::Out | Stream::Error)) => Ok(()),
            found if stream(&self.path).is_some() => found.map(drop),
            Ok(found) if found.is_dir() => Err(io::Error::other("it is a folder")),
            Ok(found) if !found.is_file() => Ok(()),
            Ok(found) if found.permissions().readonly() => Err(io::Error::other("it is read-only")),
            Ok(_) => self.draft().map(drop),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            Err(_)
                if self.path.to_string_lossy().ends_with(std::path::is_separator)
                    || self.path.file_name().is_none() =>
            {
                Err(io::Error::other("it names no file"))
            }
            Err(_) => self.draft().map(drop),
        }
    }

    fn replace(&self, contents: &[u8]) -> io::Result<()> {
        match stream(&self.path) {
            Some(Stream::Out) => return io::stdout().write_all(contents).and_then(|()| io::stdout().flush()),
            Some(Stream::Error) => return io::stderr().write_all(contents),
            Some(Stream::Other) => return OpenOptions::new().append(true).open(&self.path)?.write_all(contents),
            None => {}
        }
        let old = fs::metadata(&self.path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return OpenOptions::new().write(true).open(&self.path)?.write_all(contents);
        }
        let mut draft = self.draft()?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(contents)?;
        draft.as_file().sync_all()?;
        draft.persist(resolved(&self.path))?;
        Ok(())
    }

    /// A new file beside the target, with a new file's usual permissions: a rename is whole only within one disk.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let target = resolved(&self.path);
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        tempfile::Builder::new().prefix(".metaheur-").make_in(folder, |path| File::create_new(path))
    }

    fn error(&self, error: &io::Error) -> Error {
        let remedy = "choose a file in a folder that exists, can be written and has room";
        Error::new(format!("cannot write it: {error}"), remedy).in_file(&self.path)
    }
}

/// The format that a path's extension names, in any letter case. A name with no extension gets the first.
///
/// # Errors
/// If the extension is none of those listed.
pub fn by_extension<T: Copy>(path: &Path, formats: &[(&str, T)]) -> Result<T> {
    let found = formats.iter().find(|(known, _)| path.extension().is_none_or(|it| it.eq_ignore_ascii_case(known)));
    let known: Vec<_> = formats.iter().map(|(known, _)| format!(".{known}")).collect();
    let unknown = || Error::new("the extension names no format", format!("end the name in {}", known.join(" or ")));
    found.map(|&(_, format)| format).ok_or_else(unknown).in_file(path)
}

/// The path of a companion file: `plan.json` and `2` give `plan-2.json`.
pub fn beside(path: &Path, suffix: impl std::fmt::Display) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}"));
    path.extension().into_iter().for_each(|extension| name.extend([".".as_ref(), extension]));
    path.with_file_name(name)
}
