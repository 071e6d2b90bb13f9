//! What the readers of `vrp` and `fleet` share: VRPLIB's keys, sections and matrices, Solomon's rows, and the lines of a `.sol`.

mod file;
pub(crate) mod matrix;
pub(crate) mod solomon;
pub(crate) mod solution;
pub(crate) mod weights;

use std::io::{BufReader, Read};
use std::path::Path;

pub(crate) use file::File;
use metaheur_files::{Error, Result, text};
use weights::Weights;

/// The longest leg, and the most nodes of a matrix.
pub(crate) const LEG: f64 = 1e8;
pub(crate) const MATRIX: usize = 12_000;

/// What is in a file.
pub(crate) enum Contents {
    Text(String),
    /// One that is larger than other problems may be, as its text but for the matrix, and that.
    Parted(String, Weights),
}

/// `goes_on` is asked on the way through a large file.
pub(crate) fn read(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Contents> {
    let mut file = std::fs::File::open(path).map_err(text::unreadable)?;
    let mut start = Vec::new();
    file.by_ref().take(text::MAX_BYTES as u64 + 1).read_to_end(&mut start).map_err(text::unreadable)?;
    if start.len() <= text::MAX_BYTES {
        return text::decode(&start).map(Contents::Text);
    }
    let (rest, weights) = weights::part(BufReader::with_capacity(1 << 16, start.as_slice().chain(file)), goes_on)?;
    Ok(Contents::Parted(text::decode(&rest)?, weights))
}

/// A text but for its matrix, and that.
pub(crate) fn part(text: &str) -> Result<(String, Weights)> {
    let (rest, weights) = weights::part(text.as_bytes(), &mut || Ok(()))?;
    Ok((String::from_utf8_lossy(&rest).into_owned(), weights))
}

pub(crate) fn amount(number: f64, limit: f64) -> Result<f64> {
    let fail = || {
        let shown = if limit > 1e6 { format!("{limit:e}") } else { limit.to_string() };
        Error::new(format!("{number} is not from 0 to the limit of {shown}"), "correct it, or use a larger unit")
    };
    (0.0..=limit).contains(&number).then_some(number).ok_or_else(fail)
}

/// A row of numbers that starts with its own.
pub(crate) fn numbered_row<const N: usize>(words: &[&str], number: usize, columns: [&str; N]) -> Result<[f64; N]> {
    if words.len() != N + 1 {
        let cause = format!("the line has {} values where {} are expected", words.len(), N + 1);
        return Err(Error::new(cause, format!("write: number, {}, with a point before decimals", columns.join(", "))));
    }
    if text::whole(words[0])? as usize != number {
        return Err(Error::new(
            format!("node {} stands where {number} is expected", words[0]),
            "list each node once, in order",
        ));
    }
    let mut row = [0.0; N];
    row.iter_mut().zip(&words[1..]).try_for_each(|(value, word)| text::number(word).map(|it| *value = it))?;
    Ok(row)
}
