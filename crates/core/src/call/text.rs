//! JavaScript's strings as Rust's.

use encoding_rs::mem::{convert_utf16_to_utf8_partial, decode_latin1, utf16_valid_up_to};

/// A string in one of the two encodings that V8 stores.
pub enum HostString {
    Latin1(Vec<u8>),
    Utf16(Vec<u16>),
}

impl HostString {
    pub(super) fn units(&self) -> usize {
        match self {
            Self::Latin1(bytes) => bytes.len(),
            Self::Utf16(units) => units.len(),
        }
    }

    /// Gives the units back if there is a lone surrogate among them.
    pub(super) fn into_utf8(self) -> Result<String, Vec<u16>> {
        match self {
            // SAFETY: ASCII is UTF-8.
            Self::Latin1(bytes) if bytes.is_ascii() => Ok(unsafe { String::from_utf8_unchecked(bytes) }),
            Self::Latin1(bytes) => Ok(decode_latin1(&bytes).into_owned()),
            Self::Utf16(units) => {
                let text = from_utf16(&units);
                // A lone surrogate has become this character, which is far quicker to look for.
                let is_suspect = memchr::memmem::find(text.as_bytes(), "\u{fffd}".as_bytes()).is_some();
                if is_suspect && utf16_valid_up_to(&units) < units.len() { Err(units) } else { Ok(text) }
            }
        }
    }
}

/// Code is nearly all ASCII, so room for the worst case would be wasted.
fn from_utf16(mut rest: &[u16]) -> String {
    let (mut bytes, mut length) = (Vec::new(), 0);
    while !rest.is_empty() {
        bytes.resize(length + rest.len() + rest.len() / 16 + char::MAX_LEN_UTF8, 0);
        let (read, written) = convert_utf16_to_utf8_partial(rest, &mut bytes[length..]);
        (rest, length) = (&rest[read..], length + written);
    }
    bytes.truncate(length);
    // SAFETY: only whole encoded characters were written.
    unsafe { String::from_utf8_unchecked(bytes) }
}

#[cfg(test)]
mod tests {
    use super::HostString;

    #[test]
    fn wide_characters_may_be_few_or_many() {
        for count in 0..100 {
            let around = |middle: &str| format!("{}{}b", "a".repeat(100 - count), middle.repeat(count));
            let wide = around("😀é\u{fffd}");
            assert_eq!(HostString::Utf16(wide.encode_utf16().collect()).into_utf8(), Ok(wide));
            let narrow = around("é");
            assert_eq!(HostString::Latin1(narrow.chars().map(|c| c as u8).collect()).into_utf8(), Ok(narrow));
        }
    }

    #[test]
    fn a_lone_surrogate_is_refused() {
        assert_eq!(HostString::Utf16(vec![0x61, 0xd800]).into_utf8(), Err(vec![0x61, 0xd800]));
    }
}
