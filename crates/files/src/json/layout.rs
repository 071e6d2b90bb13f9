//! JSON laid out for people: what fits on a line stays on one.
//!
//! It works on compact text, since a large matrix as a tree of values would take ten times the memory.

const WIDTH: usize = 120;

/// `compact` is one value without any space between its tokens.
pub(super) fn document(compact: &str) -> String {
    let mut layout = Layout { rest: compact, text: String::new() };
    layout.spread(0);
    layout.text + "\n"
}

/// The first token of a compact text, and what follows it.
fn split_token(compact: &str) -> (&str, &str) {
    let bytes = compact.as_bytes();
    let mut end = 1;
    if bytes[0] == b'"' {
        while bytes[end] != b'"' {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        end += 1;
    } else if !b"[]{},:".contains(&bytes[0]) {
        end = bytes.iter().position(|byte| b",]}".contains(byte)).unwrap_or(bytes.len());
    }
    compact.split_at(end)
}

/// Whether a text begins with a list that holds no list and no object.
fn is_plain_list(compact: &str) -> bool {
    let Some(mut rest) = compact.strip_prefix('[') else { return false };
    while !rest.starts_with(['[', '{', ']']) {
        rest = split_token(rest).1;
    }
    rest.starts_with(']')
}

struct Layout<'a> {
    /// What is still to be laid out.
    rest: &'a str,
    text: String,
}

impl<'a> Layout<'a> {
    fn copy_token(&mut self) -> &'a str {
        let (token, rest) = split_token(self.rest);
        self.rest = rest;
        self.text.push_str(token);
        token
    }

    fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    /// Whether the next value ends by the position `end`. It gives up as soon as it does not.
    fn one_line(&mut self, end: usize) -> bool {
        let mut depth = 0;
        loop {
            match self.copy_token() {
                "[" | "{" => depth += 1,
                "]" | "}" => depth -= 1,
                "," | ":" => self.text.push(' '),
                _ => {}
            }
            if depth == 0 || self.text.len() > end {
                return self.text.len() <= end;
            }
        }
    }

    /// Gives each part of the next value a line of its own.
    fn spread(&mut self, indent: usize) {
        let open = self.copy_token();
        if open != "[" && open != "{" {
            return;
        }
        while !self.rest.starts_with([']', '}']) {
            if self.rest.starts_with(',') {
                self.copy_token();
            }
            self.part(open == "{", indent + 2);
        }
        self.new_line(indent);
        self.copy_token();
    }

    fn part(&mut self, has_key: bool, indent: usize) {
        // The last place is left for a comma.
        let line_end = self.text.len() + WIDTH;
        self.new_line(indent);
        if has_key {
            let _key = self.copy_token();
            let _colon = self.copy_token();
            self.text.push(' ');
        }
        // A long list of plain values, such as a year of shifts, is no clearer for a line each.
        let end = if is_plain_list(self.rest) { usize::MAX } else { line_end };
        let value = self.rest;
        let start = self.text.len();
        if !self.one_line(end) {
            self.rest = value;
            self.text.truncate(start);
            self.spread(indent);
        }
    }
}
