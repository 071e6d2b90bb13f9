//! The numbers of an `EDGE_WEIGHT_SECTION`. They are read piece by piece, since their text can be larger than they are.

use std::io::{BufRead, Read};

use metaheur_files::{Error, Locate, Result, at_most, text};

use super::{LEG, MATRIX};

/// The bytes that are read at once, and the numbers that are stored together.
const PIECE: u64 = 1 << 16;
const CHUNK: usize = 1 << 20;
/// The longest word that could be a number.
const WORD: usize = 400;
/// The most bytes of a matrix.
const MAX_BYTES: u64 = 4 << 30;

/// A matrix's numbers in the order of the file.
#[derive(Default)]
pub(crate) struct Weights {
    /// In parts, so that each can be freed once it has its place in the matrix.
    pub(crate) chunks: Vec<Vec<f64>>,
    pub(crate) count: usize,
    /// The position and line of the first numbers that are no length. On the diagonal they do no harm.
    pub(crate) suspects: Vec<(usize, usize)>,
    /// The line of the section's name, and how many lines below it are the matrix's.
    heading: usize,
    lines: usize,
}

/// Reads a file piece by piece. A piece is a line, or part of a long one.
struct Pieces<R> {
    source: R,
    piece: Vec<u8>,
}

impl<R: BufRead> Pieces<R> {
    /// Adds to what is left of the last piece. Returns false at the file's end.
    fn read(&mut self) -> Result<bool> {
        let read = self.source.by_ref().take(PIECE).read_until(b'\n', &mut self.piece);
        read.map(|count| count > 0).map_err(text::unreadable)
    }

    fn ends_line(&self) -> bool {
        self.piece.ends_with(b"\n")
    }

    fn first_word(&self) -> &[u8] {
        self.piece.split(|&byte| is_separator(byte) || byte == b':').find(|word| !word.is_empty()).unwrap_or_default()
    }
}

fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b',' | b';' | b'"')
}

/// Parts a file into its matrix and the rest of its text. `goes_on` is asked every millisecond or so.
pub(crate) fn part(source: impl BufRead, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<(Vec<u8>, Weights)> {
    let mut pieces = Pieces { source, piece: Vec::new() };
    let mut weights = Weights::default();
    let mut rest = Vec::new();
    let mut line = 1;
    while pieces.read()? || !pieces.piece.is_empty() {
        let is_heading = weights.heading == 0 && pieces.first_word().eq_ignore_ascii_case(b"EDGE_WEIGHT_SECTION");
        let ends_line = pieces.ends_line();
        rest.append(&mut pieces.piece);
        if is_heading {
            weights.heading = line;
            weights.read(&mut pieces, goes_on)?;
            rest.append(&mut pieces.piece);
        }
        line += usize::from(ends_line);
        if rest.len() > text::MAX_BYTES {
            let cause = format!("but for any matrix, it is larger than the limit of {} MiB", text::MAX_BYTES >> 20);
            return Err(Error::new(cause, "check that it is VRPLIB, in UTF-8"));
        }
    }
    Ok((rest, weights))
}

impl Weights {
    /// The line in the file of a line in the rest of its text.
    pub(crate) fn true_line(&self, line: usize) -> usize {
        if line > self.heading { line + self.lines } else { line }
    }

    /// Reads up to the next key, whose line it leaves as the piece.
    fn read(&mut self, pieces: &mut Pieces<impl BufRead>, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        let mut starts_line = true;
        let mut in_comment = false;
        let mut bytes = 0;
        loop {
            let is_last = !pieces.read()?;
            let word = pieces.first_word();
            if starts_line && word.first().is_some_and(u8::is_ascii_alphabetic) && !is_no_road(word) {
                return Ok(());
            }
            starts_line = pieces.ends_line();
            let piece = &mut pieces.piece;
            let comment = if in_comment { Some(0) } else { piece.iter().position(|&byte| byte == b'#') };
            // A word at the end of a piece may go on in the next.
            let whole = piece.iter().rposition(|&byte| is_separator(byte)).map_or(0, |at| at + 1);
            let used = if is_last || comment.is_some() || piece.len() - whole > WORD { piece.len() } else { whole };
            let line = self.heading + self.lines + 1;
            self.add_words(&piece[..comment.unwrap_or(used)], line).at_line(line)?;
            piece.drain(..used);
            in_comment = comment.is_some() && !starts_line;
            self.lines += usize::from(starts_line);
            if bytes / PIECE < (bytes + used as u64) / PIECE {
                goes_on()?;
            }
            bytes += used as u64;
            if bytes > MAX_BYTES {
                let cause = format!("the matrix is larger than the limit of {} GiB", MAX_BYTES >> 30);
                return Err(Error::new(cause, "write fewer decimals"));
            }
            if is_last {
                return Ok(());
            }
        }
    }

    fn add_words(&mut self, words: &[u8], line: usize) -> Result<()> {
        for word in words.split(|&byte| is_separator(byte)).filter(|word| !word.is_empty()) {
            let number = plain_number(word).map_or_else(|| other_number(word), Ok)?;
            if !(0.0..=LEG).contains(&number) && self.suspects.len() <= MATRIX {
                self.suspects.push((self.count, line));
            }
            match self.chunks.last_mut().filter(|chunk| chunk.len() < CHUNK) {
                Some(chunk) => chunk.push(number),
                None => self.start_chunk(number)?,
            }
            self.count += 1;
        }
        Ok(())
    }

    fn start_chunk(&mut self, first: f64) -> Result<()> {
        at_most(self.count.isqrt(), MATRIX, "nodes of a matrix")?;
        let mut chunk = Vec::with_capacity(if self.chunks.is_empty() { 0 } else { CHUNK });
        chunk.push(first);
        self.chunks.push(chunk);
        Ok(())
    }
}

fn is_no_road(word: &[u8]) -> bool {
    ["null", "none", "inf", "infinity"].iter().any(|it| it.as_bytes().eq_ignore_ascii_case(word))
}

fn other_number(word: &[u8]) -> Result<f64> {
    if is_no_road(word) { Ok(f64::INFINITY) } else { text::number(&String::from_utf8_lossy(word)) }
}

/// Up to 15 digits with any point. Both they and the power of ten are exact floats, so their quotient is rounded rightly.
#[inline]
fn plain_number(word: &[u8]) -> Option<f64> {
    if word.len() > 15 || word == b"." {
        return None;
    }
    let mut digits = 0u64;
    let mut power = None::<f64>;
    for &byte in word {
        match byte {
            b'0'..=b'9' => {
                digits = 10 * digits + u64::from(byte - b'0');
                power = power.map(|power| 10.0 * power);
            }
            b'.' if power.is_none() => power = Some(1.0),
            _ => return None,
        }
    }
    Some(power.map_or(digits as f64, |power| digits as f64 / power))
}
