//! `max_line_len`, applied to the finished text.

use super::mappings::Mark;

pub(super) fn utf16_len(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| usize::from(!(0x80..0xc0).contains(&byte)) + usize::from(byte >= 0xf0)).sum()
}

/// Wherever a line has grown past `limit` on reaching one of `breaks`, it is broken at the one before.
pub(super) fn limit_line_length(text: &[u8], breaks: &[usize], marks: &mut [Mark], limit: usize) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len() + text.len() / limit.max(16));
    let mut marks = marks.iter_mut().peekable();
    let (mut from, mut column) = (0, 0);
    for &to in breaks.iter().chain([&text.len()]) {
        let piece = &text[from..to];
        match memchr::memrchr(b'\n', piece) {
            Some(at) => column = utf16_len(&piece[at + 1..]),
            None => {
                let len = utf16_len(piece);
                if column + len > limit && column > 0 && len > 0 {
                    out.push(b'\n');
                    column = 0;
                }
                column += len;
            }
        }
        while let Some(mark) = marks.next_if(|mark| (mark.offset as usize) < to) {
            mark.offset += (out.len() - from) as u32;
        }
        out.extend_from_slice(piece);
        from = to;
    }
    out
}
