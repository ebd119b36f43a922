//! Guesses, without parsing, where a function's body ends. A guess is always checked.

use super::window::find;

/// The offset of the brace that ends a body, given the text after the opening one.
pub(super) fn closing_brace(text: &[u8]) -> Option<usize> {
    // One bit for each open brace, innermost lowest, above a leading one: it is the `${` of a template.
    let mut braces = 1u128;
    let mut at = 0;
    // Where the last comment ended, and the end of the code before it.
    let mut comment = (0, 0);
    loop {
        at = find(text, at, b"{}\"'`/")?;
        let (stop, here) = (text[at], at);
        at += 1;
        match stop {
            b'{' if braces.leading_zeros() == 0 => return None,
            b'{' => braces <<= 1,
            b'}' if braces == 1 => return Some(here),
            b'}' if braces & 1 == 0 => braces >>= 1,
            b'}' | b'`' => {
                braces >>= u8::from(stop == b'}');
                let opens_part;
                (at, opens_part) = template_text_end(text, at)?;
                if opens_part {
                    braces = braces.checked_mul(2)? | 1;
                }
            }
            b'/' => {
                let code_end =
                    Some(text[..here].trim_ascii_end().len()).filter(|end| *end > comment.0).unwrap_or(comment.1);
                match *text.get(at)? {
                    b'/' => at += memchr::memchr2(b'\n', b'\r', &text[at..])?,
                    b'*' => at += block_comment_length(&text[at..])?,
                    _ if expects_operand(&text[..code_end]) => {
                        at = regexp_end(text, at)?;
                        continue;
                    }
                    _ => continue,
                }
                comment = (at, code_end);
            }
            quote => at = string_end(text, at, quote)?,
        }
    }
}

/// `text` starts at the comment's first `*`.
fn block_comment_length(text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'/', text).find(|&slash| slash > 1 && text[slash - 1] == b'*').map(|slash| slash + 1)
}

pub(super) fn string_end(text: &[u8], mut at: usize, quote: u8) -> Option<usize> {
    loop {
        at = find(text, at, &[quote, b'\\'])? + 1;
        if text[at - 1] == quote {
            return Some(at);
        }
        at += 1;
    }
}

/// Also says whether the text ends in `${`.
fn template_text_end(text: &[u8], mut at: usize) -> Option<(usize, bool)> {
    loop {
        at += memchr::memchr3(b'`', b'\\', b'$', text.get(at..)?)? + 1;
        match text[at - 1] {
            b'`' => return Some((at, false)),
            b'$' if text.get(at) == Some(&b'{') => return Some((at + 1, true)),
            b'$' => {}
            _ => at += 1,
        }
    }
}

fn regexp_end(text: &[u8], mut at: usize) -> Option<usize> {
    let mut in_class = false;
    loop {
        match *text.get(at)? {
            b'\\' => at += 1,
            b'[' => in_class = true,
            b']' => in_class = false,
            b'/' if !in_class => return Some(at + 1),
            b'\n' => return None,
            _ => {}
        }
        at += 1;
    }
}

/// Whether a `/` after this code starts a regular expression.
fn expects_operand(code: &[u8]) -> bool {
    let is_word_part = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..);
    let word = &code[code.len() - code.iter().rev().take(11).take_while(is_word_part).count()..];
    match word {
        [] => !matches!(code, [.., b')' | b']' | b'"' | b'\'' | b'`' | b'.'] | [.., b'+', b'+'] | [.., b'-', b'-']),
        _ => matches!(word, b"return" | b"typeof" | b"case" | b"else" | b"in" | b"void" | b"throw" | b"do"),
    }
}

/// A body that starts with a string, which an HTML comment could hide, may be strict. One with these words, which
/// an escape could hide, depends on its function's kind.
pub(super) fn depends_on_its_head(body: &str) -> bool {
    let code = &body[super::comments::skip_gap(body)..];
    ["\"", "'", "<!--", "-->"].iter().any(|start| code.starts_with(start))
        || body.contains("await")
        || body.contains("yield")
        || body.contains("\\u006")
        || body.contains("\\u007")
        || body.contains("\\u{")
}

#[cfg(test)]
mod tests {
    use super::closing_brace;

    #[test]
    fn braces_in_text_do_not_count() {
        let bodies = [
            "if (a) { b } ",
            r#"a = "}\"}" + '}'"#,
            "a = `}${ { b: `}` } }\\${`",
            "a // }\n /*/ } */",
            "a = /[/}]\\/}/; return /}/",
            "a = /* x */ /}/",
            "a /* = */ / b; { c / d }",
            "a++ / b; { c / d }",
        ];
        for body in bodies {
            assert_eq!(closing_brace(format!("{body}}} }}").as_bytes()), Some(body.len()), "{body}");
        }
    }

    #[test]
    fn unfinished_text_has_no_end() {
        for body in ["", "{ }", "'}", "`}", "/* }", "a = /}\n/ }", "'\\"] {
            assert_eq!(closing_brace(body.as_bytes()), None, "{body}");
        }
    }
}
