//! Turns the byte offsets noted while printing into a source map's lines, columns and names.

use rustc_hash::FxHashMap;

use super::PrintInput;
use super::bytes::{is_word_byte, utf16_len};
use crate::ast::{BindingId, NO_POS, Pos};
use crate::scope::Flags;
use crate::source_map::{Mappings, NO_NAME, NO_SOURCE, Segment};
use crate::threads;

/// With fewer marks, a second thread costs more than it saves.
const PARALLEL_MARKS: usize = 20_000;

#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub offset: u32,
    pub pos: Pos,
    pub name: MarkName,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct MarkName(u32);

impl MarkName {
    pub const NONE: Self = Self(u32::MAX);
    /// Whatever the source has at the mark. Properties and labels are renamed in the tree, so only it still knows.
    pub const IN_SOURCE: Self = Self(u32::MAX - 1);

    /// Set beside a position, to tell that from a binding's number.
    const AT: u32 = 1 << 31;

    pub fn of(id: BindingId) -> Self {
        Self(id.0)
    }

    /// The name that the source has at `pos`, wherever the mark itself leads.
    pub fn at(pos: Pos) -> Self {
        if pos == NO_POS || pos >= Self::AT - 2 { Self::NONE } else { Self(Self::AT | pos) }
    }
}

pub(super) fn resolve(code: &str, marks: &[Mark], input: PrintInput) -> Mappings {
    if marks.is_empty() {
        return Mappings::default();
    }
    let (places, names) = (|| place(code, marks, input), || number_names(marks, input));
    let (mut segments, (numbers, names)) = if marks.len() < PARALLEL_MARKS || !threads::any_is_spare() {
        (places(), names())
    } else {
        threads::join(places, names)
    };
    for (segment, number) in segments.iter_mut().zip(numbers) {
        segment.name = number;
    }
    Mappings { segments, names }
}

fn place(code: &str, marks: &[Mark], input: PrintInput) -> Vec<Segment> {
    let bytes = code.as_bytes();
    let is_ascii = code.is_ascii();
    let mut line_starts = line_starts(code).into_iter().peekable();
    let mut locator = input.sources.locator();
    let (mut line, mut column, mut from) = (0, 0, 0);
    let to_segment = |mark: &Mark| {
        let to = mark.offset as usize;
        while let Some(start) = line_starts.next_if(|&start| start <= to) {
            (line, column, from) = (line + 1, 0, start);
        }
        column += if is_ascii { to - from } else { utf16_len(&bytes[from..to]) } as u32;
        from = to;
        let (source, source_line, source_column) =
            locator.locate(mark.pos).map_or((NO_SOURCE, 0, 0), |at| (at.file, at.line - 1, at.col));
        Segment { line, column, source, source_line, source_column, name: NO_NAME }
    };
    marks.iter().map(to_segment).collect()
}

/// Those after the first. A tagged template or a comment can hold any of JavaScript's line terminators.
fn line_starts(code: &str) -> Vec<usize> {
    let bytes = code.as_bytes();
    let next_line = |at: usize| match bytes[at..] {
        [0xe2, 0x80, 0xa8 | 0xa9, ..] => Some(at + 3),
        [0xe2, ..] | [b'\r', b'\n', ..] => None,
        _ => Some(at + 1),
    };
    memchr::memchr3_iter(b'\n', b'\r', 0xe2, bytes).filter_map(next_line).collect()
}

fn number_names<'a>(marks: &[Mark], input: PrintInput<'a>) -> (Vec<u32>, Vec<String>) {
    let (mut names, mut by_text) = (Vec::new(), FxHashMap::default());
    let mut number_of = |name: &'a str| {
        *by_text.entry(name).or_insert_with(|| {
            names.push(name.to_owned());
            names.len() as u32 - 1
        })
    };
    let mut by_binding = vec![NO_NAME; input.bindings.count()];
    let numbers = marks.iter().map(|mark| match mark.name {
        MarkName::NONE => NO_NAME,
        MarkName::IN_SOURCE => name_at(input.sources.text_from(mark.pos)).map_or(NO_NAME, &mut number_of),
        MarkName(pos) if pos & MarkName::AT != 0 => {
            name_at(input.sources.text_from(pos & !MarkName::AT)).map_or(NO_NAME, &mut number_of)
        }
        MarkName(id) if input.bindings[BindingId(id)].has(Flags::STANDS_IN) => {
            name_at(input.sources.text_from(mark.pos)).map_or(NO_NAME, &mut number_of)
        }
        MarkName(id) => {
            let number = &mut by_binding[id as usize];
            if *number == NO_NAME {
                *number = number_of(&input.bindings[BindingId(id)].name);
            }
            *number
        }
    });
    (numbers.collect(), names)
}

/// The identifier that `text` starts with, after a `#` or between quotes. None if it is spelled with escapes.
fn name_at(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''));
    let rest = if quote.is_some() || text.starts_with('#') { &text[1..] } else { text };
    let len = rest.bytes().position(|byte| !is_word_byte(byte) || byte == b'\\').unwrap_or(rest.len());
    let (mut name, after) = rest.split_at(len);
    if !name.is_ascii() {
        name = name.split(char::is_whitespace).next()?;
    }
    let is_whole = quote.map_or(!after.starts_with('\\'), |quote| after.starts_with(quote));
    (is_whole && name.starts_with(|c: char| !c.is_ascii_digit())).then_some(name)
}
