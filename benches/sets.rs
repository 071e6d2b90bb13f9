//! The public benchmarks, which are not in the repository: `make conformance BENCHMARKS=folder`.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

pub(crate) fn path(name: &str) -> PathBuf {
    PathBuf::from(std::env::var("BENCHMARKS").expect("BENCHMARKS names the folder of the sets")).join(name)
}

pub(crate) fn table(name: &str) -> Vec<BTreeMap<String, String>> {
    let text = fs::read_to_string(path(name)).unwrap();
    let mut rows = text.lines().map(|line| line.split(',').map(str::to_owned));
    let header: Vec<_> = rows.next().unwrap().collect();
    rows.map(|row| header.iter().cloned().zip(row).collect()).collect()
}
