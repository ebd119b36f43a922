//! A file's bytes as text.

use encoding_rs::{DecoderResult, UTF_8};

pub struct Decoded {
    /// With U+FFFD for each run of bad bytes.
    pub text: String,
    /// Which of the text's U+FFFD those are, counted from 0. Unlike offsets, these stay right if line ends are changed.
    pub bad_bytes: Vec<u32>,
}

/// Reads UTF-8, or the UTF-16 that a byte-order mark announces.
pub fn decode(mut bytes: &[u8]) -> Decoded {
    let mut decoder = UTF_8.new_decoder();
    let (mut text, mut bad_bytes, mut seen) = (String::new(), Vec::new(), (0, 0));
    loop {
        text.reserve(bytes.len() + 2 * char::MAX_LEN_UTF8);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Decoded { text, bad_bytes },
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                let (offset, count) = seen;
                let index = count + text[offset..].matches('\u{fffd}').count() as u32;
                bad_bytes.push(index);
                text.push('\u{fffd}');
                seen = (text.len(), index + 1);
            }
        }
    }
}
