//! Digests that name what a result depends on.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use metaheur_files::{Error, Locate, Result};
use sha2::{Digest, Sha256};

pub(crate) fn hex(hasher: Sha256) -> String {
    hasher.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Of a file, or of the names and contents of the files in a folder.
pub(crate) fn digest_of_path(path: &Path) -> Result<String> {
    let digest = || -> io::Result<_> {
        let mut hasher = Sha256::new();
        if path.is_file() {
            return io::copy(&mut File::open(path)?, &mut hasher).map(|_| hasher);
        }
        let mut files = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        files.sort();
        for file in files.iter().filter(|file| file.is_file()) {
            hasher.update(file.file_name().unwrap_or_default().as_encoded_bytes());
            let size = io::copy(&mut File::open(file)?, &mut hasher)?;
            hasher.update(size.to_le_bytes());
        }
        Ok(hasher)
    };
    digest().map(hex).map_err(|error| Error::new(format!("cannot read it: {error}"), "check the path").in_file(path))
}
