//! From bytes to text, and from words to numbers.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::quoted;
use crate::{Error, Locate, Result, at_most};

/// The largest file that is read, in bytes.
pub const MAX_BYTES: usize = 32 << 20;
/// The most lines for [`admit_words`].
pub const MAX_LINES: usize = 200_000;
/// The most words for [`admit_words`].
pub const MAX_WORDS: usize = 2_000_000;

/// Reads and [decodes](decode) a file, and hands the text to `parse`.
///
/// # Errors
/// If the file cannot be read, is larger than [`MAX_BYTES`], or `parse` fails. Each error names the file.
pub fn read<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    read_up_to(path, MAX_BYTES, parse)
}

/// As [`read`], with a limit of your own.
///
/// # Errors
/// As [`read`].
pub fn read_up_to<T>(path: &Path, limit: usize, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    // The bytes are freed before the text is parsed.
    let text = bytes(path, limit).and_then(|bytes| decode(&bytes));
    text.and_then(|text| parse(&text)).in_file(path)
}

/// Without the fence that is left over from copying a file out of a message. Its lines keep their numbers.
fn unfenced(text: String) -> String {
    let inside = text.strip_prefix("```").and_then(|rest| rest[rest.find('\n')?..].trim_end().strip_suffix("```"));
    inside.map(String::from).unwrap_or(text)
}

/// The error for a file that cannot be opened or read.
#[doc(hidden)]
pub fn unreadable(error: std::io::Error) -> Error {
    Error::new(format!("cannot read it: {error}"), "check the path and its permissions")
}

/// A file's bytes.
///
/// # Errors
/// If it cannot be read, or has more than `limit`.
pub fn bytes(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let (file, mut bytes) = (File::open(path).map_err(unreadable)?, Vec::new());
    // A pipe does not tell its size.
    let stated = file.metadata().map_or(0, |it| it.len());
    if stated <= limit as u64 {
        bytes.reserve_exact(stated as usize);
        file.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    match stated.max(bytes.len() as u64) <= limit as u64 {
        true => Ok(bytes),
        false => {
            let remedy =
                "check that it is the right file, and leave out what is not needed, such as indents or decimals";
            Err(Error::new(format!("it is larger than the limit of {} MiB", limit >> 20), remedy))
        }
    }
}

/// Like [`decode`], but what is neither marked nor UTF-8 is taken as Windows-1252, in which spreadsheets save it,
/// unless it looks like another code page or like damaged UTF-8.
pub(crate) fn decode_western(bytes: &[u8]) -> Result<String> {
    let unknown = Encoding::for_bom(bytes).is_none() && unmarked(bytes) == UTF_8 && str::from_utf8(bytes).is_err();
    match unknown && is_western(bytes) {
        true => decode(WINDOWS_1252.decode_without_bom_handling(bytes).0.as_bytes()),
        false => decode(bytes),
    }
}

/// Western words have an accent here and there, where other scripts' are high bytes throughout.
fn is_western(bytes: &[u8]) -> bool {
    let (mut high, mut in_runs) = (0, 0);
    for run in bytes.split(u8::is_ascii) {
        (high, in_runs) = (high + run.len(), in_runs + if run.len() > 2 { run.len() } else { 0 });
    }
    let in_utf_8 = bytes.utf8_chunks().map(|chunk| chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count());
    4 * in_runs < high && 2 * in_utf_8.sum::<usize>() < high
}

/// Decodes UTF-8, UTF-16, or the encoding that an XML declaration names. Every line end becomes `\n`, and a
/// Markdown fence around the whole is dropped.
///
/// # Errors
/// If the bytes are in an unmarked code page, which cannot be told from another, or are no text at all.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // Joined files carry marks in the middle, and old editors leave padding at the end.
    let text = with_plain_line_ends(text.trim_end_matches(['\0', '\x1a']).split('\u{feff}'), text.len());
    if let Some(at) = text.find('\0') {
        let remedy = "save it as plain text in UTF-8";
        return Err(Error::new("this is no text, or an encoding that is not read", remedy).at_line(line_of(&text, at)));
    }
    if let Some(at) = text.find('\u{fffd}').filter(|_| malformed) {
        let cause = format!("a character is not in {}, and the file does not name its encoding", encoding.name());
        return Err(Error::new(cause, "save it as UTF-8").at_line(line_of(&text, at)));
    }
    Ok(unfenced(text))
}

/// Joins the parts in one copy, since a table may be large.
fn with_plain_line_ends<'a>(parts: impl Iterator<Item = &'a str>, size: usize) -> String {
    let mut text = String::with_capacity(size);
    for (at, line) in parts.flat_map(|part| part.split('\r').enumerate()) {
        text.extend((at > 0 && !line.starts_with('\n')).then_some('\n'));
        text.push_str(line);
    }
    text
}

fn unmarked(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => declared(bytes).unwrap_or(UTF_8),
    }
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// The line, from 1, of a byte offset.
pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Reads a whole number that is not negative. `-0`, `+5` and `5.0` are allowed.
///
/// # Errors
/// If it is anything else, or above the limit of 4,294,967,295.
pub fn whole(word: &str) -> Result<u32> {
    let word = word.trim();
    // Three zeros could follow a thousands separator.
    let digits = [".0", ".00", ",0", ",00"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
    digits.parse::<i64>().ok().and_then(|number| u32::try_from(number).ok()).ok_or_else(|| {
        let remedy = format!("write digits alone, from 0 to the limit of {}", u32::MAX);
        Error::new(format!("{} is not a whole number that can be used", quoted(word)), remedy)
    })
}

/// Reads a finite number, such as `7.5` or `1e3`.
///
/// # Errors
/// If it is anything else.
pub fn number(word: &str) -> Result<f64> {
    let number = word.trim().parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| Error::new(format!("{} is not a number", quoted(word)), "write it as in 7.5"))
}

/// Reads `true`, `yes` or `1`, or `false`, `no` or `0`, in any letter case.
///
/// # Errors
/// If it is anything else.
pub fn truth(word: &str) -> Result<bool> {
    match word.trim().to_lowercase().as_str() {
        "true" | "yes" | "1" => Ok(true),
        "false" | "no" | "0" => Ok(false),
        _ => Err(Error::new(format!("{} is neither true nor false", quoted(word)), "write `true` or `false`")),
    }
}

/// Refuses a text with more [words] or lines of them than any problem or plan has, before a reader holds them all.
///
/// # Errors
/// If there are more than [`MAX_WORDS`] or [`MAX_LINES`].
pub fn admit_words(text: &str) -> Result<()> {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).count();
    at_most(lines, MAX_LINES, "lines")?;
    at_most(text.split(parts_words).filter(|word| !word.is_empty()).count(), MAX_WORDS, "words")
}

fn parts_words(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '"')
}

/// The lines that have words, each with its number from 1. Spaces, commas, semicolons and quotes part the words; a `#`
/// starts a comment, and a spreadsheet's `sep=` line is left out.
pub fn words(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.starts_with("sep="));
    let code = lines.map(|(line, number)| (number, line.split('#').next().unwrap_or(line)));
    let split =
        code.map(move |(number, line)| (number, line.split(parts_words).filter(|word| !word.is_empty()).collect()));
    split.filter(|(_, words): &(usize, Vec<&str>)| !words.is_empty())
}
