//! Limits on the parts of a JSON text, for formats whose files may be large.

use crate::{Result, at_most};

const OBJECTS: usize = 500_000;
const LISTS: usize = 2_000_000;
/// Keys count too.
const TEXTS: usize = 5_000_000;
/// Two matrices of 5,000 places, and the rest.
const VALUES: usize = 55_000_000;

/// Counts before anything is built, since an object in memory can be a hundred times as large as its text.
///
/// # Errors
/// If the text has too many objects, lists, texts or values.
pub fn admit_size(text: &str) -> Result<()> {
    let [mut objects, mut lists, mut texts, mut values] = [0; 4];
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'{' => objects += 1,
            b'[' => lists += 1,
            b',' => values += 1,
            b'"' => {
                texts += 1;
                skip_text(&mut bytes);
            }
            _ => {}
        }
    }
    at_most(objects, OBJECTS, "objects")?;
    at_most(lists, LISTS, "lists")?;
    at_most(texts, TEXTS, "keys and texts")?;
    at_most(values, VALUES, "values")
}

/// A quote that is still open at the end of its line stood in a comment.
fn skip_text(bytes: &mut impl Iterator<Item = u8>) {
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' | b'\n' => return,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
}
