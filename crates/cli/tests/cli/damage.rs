//! Seeded damage to text, JSON, bytes, workbooks and models.

use std::io::{Cursor, Read, Write};

use metaheur::Rng;
use serde_json::{Value, json};

const NUMBERS: [&str; 16] = [
    "0",
    "1",
    "-1",
    "2",
    "0.001",
    "64",
    "256",
    "1000",
    "20000",
    "100000",
    "1000000",
    "2000000000",
    "4294967295",
    "1e10",
    "-1e18",
    "1e308",
];
const WORDS: [&str; 12] =
    ["", "NaN", "inf", "é", "\"", "<", "[", "-", "9999-12-31", "0000-01-01", "99:99", "18446744073709551616"];

/// The JSON pointer of every value.
fn pointers(value: &Value, own: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => items.iter().zip(0..4).for_each(|(it, at)| pointers(it, format!("{own}/{at}"), all)),
        Value::Object(members) => members.iter().for_each(|(key, it)| pointers(it, format!("{own}/{key}"), all)),
        _ => {}
    }
    all.push(own);
}

/// Mostly keeps the form, so that the mutation gets past the parser and into the solver.
fn mutate_value(root: &mut Value, rng: &mut Rng) {
    let mut all = Vec::new();
    pointers(root, String::new(), &mut all);
    let other = root.pointer(rng.choose(&all).unwrap()).cloned().unwrap_or_default();
    let Some(value) = root.pointer_mut(rng.choose(&all).unwrap()) else { return };
    match value {
        Value::Number(_) => *value = serde_json::from_str(rng.choose(&NUMBERS).unwrap()).unwrap(),
        Value::String(_) if other.is_string() => *value = other,
        Value::String(_) => *value = json!(rng.choose(&WORDS)),
        Value::Array(items) if rng.chance(0.3) => items.extend(items.first().cloned()),
        Value::Array(items) if rng.chance(0.2) => items.reverse(),
        Value::Array(items) => items.truncate(rng.below(3)),
        Value::Object(members) => {
            let gone = rng.below(members.len().max(1));
            members.keys().nth(gone).cloned().into_iter().for_each(|key| _ = members.shift_remove(&key));
        }
        _ => *value = other,
    }
}

fn mutate_text(text: &str, rng: &mut Rng) -> String {
    let mut lines: Vec<_> = text.split_inclusive('\n').map(String::from).chain([String::new()]).collect();
    let [at, other] = rng.below_each([lines.len(); 2]);
    match rng.below(10) {
        0 => _ = lines.remove(at),
        1 => lines.insert(at, lines[other].clone()),
        2 => lines.truncate(at),
        3 => lines[at] = lines[at].chars().take(rng.below(30)).collect(),
        kind => {
            let is_part = |c: char| c.is_alphanumeric() || ".-".contains(c);
            let mut words: Vec<_> = lines[at].split_inclusive(|c| !is_part(c)).map(String::from).collect();
            let (word, new) = (rng.below(words.len().max(1)), rng.choose(if kind < 8 { &NUMBERS } else { &WORDS }));
            if let Some(word) = words.get_mut(word) {
                *word = format!("{}{}", new.unwrap(), word.trim_start_matches(is_part));
            }
            lines[at] = words.concat();
        }
    }
    lines.concat()
}

pub(crate) fn mutate(text: &str, rng: &mut Rng) -> String {
    match serde_json::from_str::<Value>(text).ok().filter(|_| rng.chance(0.9)) {
        Some(mut value) => {
            mutate_value(&mut value, rng);
            format!("{value:#}")
        }
        None => mutate_text(text, rng),
    }
}

pub(crate) fn mutate_bytes(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let (mut bytes, [at, other]) = (bytes.to_vec(), rng.below_each([bytes.len() + 1; 2]));
    let span = |from: usize, length: usize| from..bytes.len().min(from + length);
    let (gone, new) = match rng.below(5) {
        0 => (span(at, rng.below(9)), Vec::new()),
        1 => (span(at, 0), bytes[span(other, rng.below(40))].to_vec()),
        2 => (span(at, 1), vec![*rng.choose(b"\0\x01\x7f\x80\xff\n\",;-09").unwrap()]),
        3 => (span(at, 1), vec![0xff, 0xff, 0xff, 0xff, 0x0f]),
        _ => (span(at, 1), vec![rng.bits() as u8]),
    };
    bytes.splice(gone, new);
    bytes
}

/// Changes the XML of the chosen parts, and leaves the archive whole.
pub(crate) fn edit_workbook(
    bytes: &[u8],
    is_chosen: impl Fn(usize) -> bool,
    mut edit: impl FnMut(&str) -> String,
) -> Vec<u8> {
    let mut old = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut new = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let (mut part, mut xml) = (old.by_index(index).unwrap(), String::new());
        if !is_chosen(index) {
            new.raw_copy_file(part).unwrap();
            continue;
        }
        part.read_to_string(&mut xml).unwrap();
        let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        new.start_file(String::from_utf8_lossy(part.name_raw()), stored).unwrap();
        new.write_all(edit(&xml).as_bytes()).unwrap();
    }
    new.finish().unwrap().into_inner()
}

pub(crate) fn mutate_workbook(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let chosen = rng.below(zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len());
    edit_workbook(
        bytes,
        |part| part == chosen,
        |xml| mutate_text(&xml.replace("><", ">\n<"), rng).replace(">\n<", "><"),
    )
}

/// With a checksum that fits.
pub(crate) fn mutate_model(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let (header, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap() + 1);
    let body = mutate_bytes(&rest[4..], rng);
    [header, &crc32fast::hash(&body).to_le_bytes(), &body].concat()
}
