//! JSON laid out for people: what fits on a line stays on one.

use serde_json::Value;

const WIDTH: usize = 120;

pub(super) fn document(value: &Value) -> String {
    let mut text = Vec::new();
    spread(value, 0, &mut text);
    text.push(b'\n');
    String::from_utf8(text).unwrap_or_else(|_| unreachable!("only whole texts are written or taken back"))
}

/// The members of an object with their keys, or the items of a list.
fn parts(value: &Value) -> impl Iterator<Item = (Option<&String>, &Value)> {
    let members = value.as_object().into_iter().flatten().map(|(key, member)| (Some(key), member));
    members.chain(value.as_array().into_iter().flatten().map(|item| (None, item)))
}

fn brackets(value: &Value) -> Option<[u8; 2]> {
    value.is_array().then_some(*b"[]").or(value.is_object().then_some(*b"{}"))
}

fn lead(key: Option<&String>, text: &mut Vec<u8>) {
    if let Some(key) = key {
        let _ = serde_json::to_writer(&mut *text, key);
        text.extend(b": ");
    }
}

/// Whether it ends by the position `end`. It gives up as soon as it does not.
fn one_line(value: &Value, end: usize, text: &mut Vec<u8>) -> bool {
    let Some([open, close]) = brackets(value) else {
        let _ = serde_json::to_writer(&mut *text, value);
        return text.len() <= end;
    };
    text.push(open);
    let fits = parts(value).enumerate().all(|(index, (key, part))| {
        text.extend(if index == 0 { "" } else { ", " }.bytes());
        lead(key, text);
        one_line(part, end, text)
    });
    text.push(close);
    fits && text.len() <= end
}

fn new_line(indent: usize, text: &mut Vec<u8>) {
    text.push(b'\n');
    text.resize(text.len() + indent, b' ');
}

fn spread(value: &Value, indent: usize, text: &mut Vec<u8>) {
    let Some([open, close]) = brackets(value) else {
        one_line(value, usize::MAX, text);
        return;
    };
    text.push(open);
    for (index, (key, part)) in parts(value).enumerate() {
        text.extend((index > 0).then_some(b','));
        // The last place is left for a comma.
        let end = text.len() + WIDTH;
        new_line(indent + 2, text);
        lead(key, text);
        // A long list of plain values, such as a year of shifts, is no clearer for a line each.
        let plain = part.as_array().is_some_and(|items| items.iter().all(|item| brackets(item).is_none()));
        let start = text.len();
        if !one_line(part, if plain { usize::MAX } else { end }, text) {
            text.truncate(start);
            spread(part, indent + 2, text);
        }
    }
    new_line(indent, text);
    text.push(close);
}
