//! JSON laid out for people: what fits on a line stays on one.

use serde_json::Value;

const WIDTH: usize = 120;

pub(super) fn document(value: &Value) -> String {
    let mut text = String::new();
    spread(value, 0, &mut text);
    text + "\n"
}

/// A member or item, with the text that leads it in.
type Part<'a> = (String, &'a Value);

/// The parts of an object or list, and the brackets around them.
fn parts(value: &Value) -> Option<(Vec<Part<'_>>, [char; 2])> {
    match value {
        Value::Array(items) => Some((items.iter().map(|item| (String::new(), item)).collect(), ['[', ']'])),
        Value::Object(members) => {
            let parts = members.iter().map(|(key, member)| (format!("{}: ", Value::from(key.as_str())), member));
            Some((parts.collect(), ['{', '}']))
        }
        _ => None,
    }
}

fn one_line(value: &Value) -> String {
    let Some((parts, [open, close])) = parts(value) else { return value.to_string() };
    let parts: Vec<_> = parts.into_iter().map(|(lead, part)| lead + &one_line(part)).collect();
    format!("{open}{}{close}", parts.join(", "))
}

fn spread(value: &Value, indent: usize, text: &mut String) {
    let Some((parts, [open, close])) = parts(value) else { return text.push_str(&value.to_string()) };
    text.push(open);
    for (index, (lead, part)) in parts.into_iter().enumerate() {
        text.push_str(if index == 0 { "\n" } else { ",\n" });
        text.push_str(&format!("{:1$}{lead}", "", indent + 2));
        let line = one_line(part);
        // A long list of plain values, such as a year of shifts, is no clearer for a line each.
        let plain = part.as_array().is_some_and(|items| items.iter().all(|item| !item.is_array() && !item.is_object()));
        if plain || indent + 3 + lead.len() + line.len() <= WIDTH {
            text.push_str(&line);
        } else {
            spread(part, indent + 2, text);
        }
    }
    text.push_str(&format!("\n{:indent$}{close}", ""));
}
