//! Questions about the bytes of printed text.

const fn word_bytes(with_any_letter: bool) -> [bool; 256] {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'$' => true,
            b'\\' | 0x80.. => with_any_letter,
            _ => false,
        };
        byte += 1;
    }
    table
}

#[inline(always)]
pub(super) fn is_word_byte(byte: u8) -> bool {
    const BYTES: [bool; 256] = word_bytes(true);
    BYTES[byte as usize]
}

/// Not a part of an escape, nor of a letter outside ASCII.
#[inline(always)]
pub(super) fn is_plain_word_byte(byte: u8) -> bool {
    const BYTES: [bool; 256] = word_bytes(false);
    BYTES[byte as usize]
}

pub(super) fn utf16_len(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| usize::from(!(0x80..0xc0).contains(&byte)) + usize::from(byte >= 0xf0)).sum()
}
