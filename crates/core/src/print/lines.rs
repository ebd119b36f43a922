//! `max_line_len`, applied to the finished text.

use super::bytes::utf16_len;
use super::mappings::Mark;
use crate::options::format::FormatOptions;

/// Where a line may be broken.
#[derive(Clone, Copy)]
pub(super) struct Break {
    pub offset: usize,
    /// It counts only on a line that has reached `width`.
    pub only_if_full: bool,
}

/// Wherever a line has grown past the limit on reaching one of `breaks`, it is broken at the one before.
pub(super) fn limit_line_length(text: &[u8], breaks: &[Break], marks: &mut [Mark], options: &FormatOptions) -> Vec<u8> {
    let limit = options.max_line_len as usize;
    let mut out = Vec::with_capacity(text.len() + text.len() / limit.max(16));
    let mut marks = marks.iter_mut().peekable();
    // `text[from..scanned]` is not yet written. It ends at `column`, and is `len` long if it is all on one line.
    let (mut from, mut scanned, mut column, mut len) = (0, 0, 0, None);
    for &Break { offset: to, only_if_full } in breaks.iter().chain([&Break { offset: text.len(), only_if_full: false }])
    {
        let line_start = memchr::memrchr(b'\n', &text[scanned..to]).map(|at| scanned + at + 1);
        let added = utf16_len(&text[line_start.unwrap_or(scanned)..to]);
        (column, len) = if line_start.is_some() { (added, None) } else { (column + added, len.map(|len| len + added)) };
        scanned = to;
        if only_if_full && column < options.width as usize {
            continue;
        }
        if let Some(len) = len.filter(|_| column > limit) {
            out.push(b'\n');
            column = len;
        }
        while let Some(mark) = marks.next_if(|mark| (mark.offset as usize) < to) {
            mark.offset += (out.len() - from) as u32;
        }
        out.extend_from_slice(&text[from..to]);
        (from, len) = (to, Some(0));
    }
    out
}
