//! Where a path really leads.

use std::fs;
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const LINKS: usize = 40;

/// What is equal for all paths to one file, whether it exists yet or not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    /// The device and the number on it, which also sees through hard links and letter case.
    #[cfg(unix)]
    Existing(u64, u64),
    Named(PathBuf),
}

impl Identity {
    /// `None` for a device or a pipe, in which nothing is replaced.
    pub fn of(path: &Path) -> Option<Self> {
        let is_dash = path == Path::new("-");
        match fs::metadata(if is_dash { Path::new("/dev/stdout") } else { path }) {
            Ok(found) if !found.is_file() && !found.is_dir() => None,
            #[cfg(unix)]
            Ok(found) => {
                use std::os::unix::fs::MetadataExt;
                Some(Self(Kind::Existing(found.dev(), found.ino())))
            }
            _ if is_dash => None,
            _ => Some(Self(Kind::Named(resolved(path)))),
        }
    }
}

/// The path, and each that its last part links to in turn. Their folders are free of links.
fn trail(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(in_true_folder(&link.parent()?.join(fs::read_link(link).ok()?)));
    std::iter::successors(Some(in_true_folder(path)), next).take(LINKS)
}

/// A folder that is still to be made keeps its name.
fn in_true_folder(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let Some((folder, name)) = path.parent().zip(path.file_name()) else { return path };
    fs::canonicalize(folder).unwrap_or_else(|_| in_true_folder(folder)).join(name)
}

/// The file that a write would reach. Unlike `canonicalize`, this follows a link to a file that does not exist yet.
pub(super) fn resolved(path: &Path) -> PathBuf {
    trail(path).last().unwrap_or_else(|| path.to_owned())
}

/// A file that the process was handed open. What it holds is the caller's, so it is added to and never replaced.
pub(super) enum Stream {
    Out,
    Error,
    Other,
}

pub(super) fn stream(path: &Path) -> Option<Stream> {
    if path == Path::new("-") {
        return Some(Stream::Out);
    }
    let descriptors = fs::canonicalize("/dev/fd").ok()?;
    let descriptor = trail(path).find(|link| link.parent() == Some(&descriptors))?;
    Some(match descriptor.file_name()?.to_str()? {
        "1" => Stream::Out,
        "2" => Stream::Error,
        _ => Stream::Other,
    })
}
