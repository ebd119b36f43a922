//! Tells from the text whether a string is a directive. swc goes by the string alone, so `"use strict".length` fools it.

use super::comments::{is_line_break, scan_gap};
use super::skim::string_end;
use super::swc::is_identifier_part;
use crate::ast::NO_POS;
use crate::options::parse::ParseOptions;

pub(super) fn is_use_strict(literal: &str) -> bool {
    matches!(literal, "'use strict'" | "\"use strict\"")
}

/// Splits off the white space and comments, of every kind, that `text` starts with.
fn split_gap(text: &str, starts_file: bool, html_comments: bool) -> (&str, &str) {
    text.split_at(scan_gap(text, NO_POS, starts_file, html_comments, &mut Vec::new()))
}

/// Whether a string that `rest` follows is a whole statement.
pub(super) fn ends_statement(rest: &str, html_comments: bool) -> bool {
    let (gap, next) = split_gap(rest, false, html_comments);
    let is_word = |word| next.strip_prefix(word).is_some_and(|after| !after.starts_with(is_identifier_part));
    let continues = match next.as_bytes() {
        [] | [b';' | b'}', ..] => return true,
        [b'+', b'+', ..] | [b'-', b'-', ..] | [b'.', b'0'..=b'9', ..] => false,
        [b'!', b'=', ..] => true,
        [first, ..] => b"([`.,?+-*/%<>=&|^".contains(first) || is_word("in") || is_word("instanceof"),
    };
    !continues && gap.contains(is_line_break)
}

/// Whether a file's prologue holds `"use strict"`.
pub(super) fn is_strict_file(text: &str, options: &ParseOptions) -> bool {
    let mut rest = text.trim_start_matches('\u{feff}');
    if rest.starts_with("#!") {
        rest = rest.trim_start_matches(|c| !is_line_break(c));
    }
    loop {
        (_, rest) = split_gap(rest, true, options.html5_comments);
        let Some(quote @ (b'"' | b'\'')) = rest.bytes().next() else { return false };
        let Some((literal, after)) = string_end(rest.as_bytes(), 1, quote).and_then(|end| rest.split_at_checked(end))
        else {
            return false;
        };
        if !ends_statement(after, options.html5_comments) {
            return false;
        }
        if is_use_strict(literal) {
            return true;
        }
        (_, rest) = split_gap(after, false, options.html5_comments);
        rest = rest.strip_prefix(';').unwrap_or(rest);
    }
}
