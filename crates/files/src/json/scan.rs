//! Passes over JSON's tokens, before and after serde reads it.

use std::ops::{ControlFlow, Range};

use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};

use super::MAX_DEPTH;
use crate::text::line_of;
use crate::{Error, Locate, Result, at_most};

/// Hands each token to `f` with its bytes and its depth, which for a bracket is that outside it.
fn walk<'a>(text: &'a str, mut f: impl FnMut(Token<'a>, Range<usize>, usize) -> ControlFlow<()>) -> Result<()> {
    let mut scanner = Scanner::new(text, &ScannerOptions::default());
    let mut depth = 0usize;
    loop {
        let token = scanner.scan().map_err(|error| {
            let cause = format!("the JSON is not well formed: {}", error.kind().to_string().to_lowercase());
            Error::new(cause, "check the quotes there: they must be straight, as in \"text\"")
                .at_line(error.line_display())
        })?;
        let Some(token) = token else { return Ok(()) };
        let bytes = scanner.token_start()..scanner.token_end();
        depth = depth.saturating_sub(usize::from(closes(&token)));
        let inner = depth + usize::from(matches!(token, Token::OpenBrace | Token::OpenBracket));
        at_most(inner, MAX_DEPTH, "levels of nesting").map_err(|error| error.at_line(line_of(text, bytes.start)))?;
        if f(token, bytes, depth).is_break() {
            return Ok(());
        }
        depth = inner;
    }
}

fn closes(token: &Token) -> bool {
    matches!(token, Token::CloseBrace | Token::CloseBracket)
}

/// Strict JSON with the same lines: comments, last commas, free members and the `outer` ones become spaces, and
/// so does the `.0` of a whole number.
pub(super) fn plain(text: &str, outer: &[&str]) -> Result<String> {
    let mut blanked = text.as_bytes().to_vec();
    let mut blank =
        |bytes: Range<usize>| blanked[bytes].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    // The last comma that nothing kept has followed, a key that may be unwanted, and the member being dropped.
    let (mut comma, mut key, mut dropping) = (None, None, None);
    let mut take = |token: Token, bytes: Range<usize>, depth| {
        if matches!(token, Token::CommentLine(_) | Token::CommentBlock(_)) {
            return blank(bytes);
        }
        if let Some(level) = dropping.filter(|&level| depth >= level) {
            dropping = dropping.filter(|_| !(depth == level && token == Token::Comma));
            return blank(bytes);
        }
        dropping = None;
        match (key.take(), &token) {
            (Some(unwanted), Token::Colon) => {
                dropping = Some(depth);
                return [unwanted, bytes].into_iter().for_each(&mut blank);
            }
            (Some(_), _) => comma = None,
            (None, _) => {}
        }
        match &token {
            Token::Comma => comma = Some(bytes),
            // Programs that know only floats write 5 as 5.0.
            Token::Number(number) if number.ends_with(".0") => {
                comma = None;
                blank(bytes.end - 2..bytes.end);
            }
            Token::String(word) if ["meta", "$schema"].contains(&&**word) || depth == 1 && outer.contains(&&**word) => {
                key = Some(bytes);
            }
            _ => comma.take().filter(|_| closes(&token)).into_iter().for_each(&mut blank),
        }
    };
    walk(text, |token, bytes, depth| {
        take(token, bytes, depth);
        ControlFlow::Continue(())
    })?;
    Ok(String::from_utf8(blanked).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
}

/// The line of the longest beginning of a path, such as `nurses[3].contract`, that the text has.
pub(super) fn line_of_path(text: &str, path: &str) -> Option<usize> {
    let wanted: Vec<_> = path.split(['.', '[', ']']).filter(|step| !step.is_empty()).collect();
    // The steps matched so far, where the last of them starts, and whether its value has ended.
    let (mut matched, mut found, mut left) = (0, None, false);
    // The position in the list that the next step leads into; `None` in an object.
    let (mut index, mut starts_part) = (None, false);
    let _ = walk(text, |token, bytes, depth| {
        if left || matched == wanted.len() {
            return ControlFlow::Break(());
        }
        if matches!(token, Token::CommentLine(_) | Token::CommentBlock(_)) {
            return ControlFlow::Continue(());
        }
        if depth == matched + 1 && std::mem::take(&mut starts_part) {
            let is_next = match (&token, index) {
                (_, Some(index)) => wanted[matched].parse() == Ok(index),
                (Token::String(key), None) => *key == wanted[matched],
                _ => false,
            };
            if is_next {
                (matched, found) = (matched + 1, Some(bytes.start));
            }
        }
        match token {
            Token::OpenBrace | Token::OpenBracket if depth == matched => {
                (index, starts_part) = ((token == Token::OpenBracket).then_some(0usize), true);
            }
            Token::Comma if depth == matched + 1 => (index, starts_part) = (index.map(|index| index + 1), true),
            _ => left = depth <= matched && (closes(&token) || token == Token::Comma),
        }
        ControlFlow::Continue(())
    });
    found.map(|offset| line_of(text, offset))
}
