//! JavaScript's strings as Rust's.

/// A string in one of the two encodings that V8 stores.
pub enum Text {
    Latin1(Vec<u8>),
    Utf16(Vec<u16>),
}

/// Code is nearly all ASCII, and a block of that is converted with vector instructions.
const BLOCK: usize = 32;

impl Text {
    /// Gives the units back if there is a lone surrogate among them.
    pub(super) fn into_utf8(self) -> Result<String, Vec<u16>> {
        match self {
            // SAFETY: ASCII is UTF-8.
            Self::Latin1(bytes) if bytes.is_ascii() => Ok(unsafe { String::from_utf8_unchecked(bytes) }),
            Self::Latin1(bytes) => Ok(to_utf8(&bytes).expect("Latin-1 has no surrogates")),
            Self::Utf16(units) => to_utf8(&units).ok_or(units),
        }
    }
}

fn to_utf8<Unit: Copy + Into<u16>>(mut rest: &[Unit]) -> Option<String> {
    let mut bytes = Vec::with_capacity(rest.len() + rest.len() / 64);
    while !rest.is_empty() {
        while let Some((block, after)) = rest.split_first_chunk::<BLOCK>()
            && block.iter().fold(0, |bits, &unit| bits | unit.into()) < 0x80
        {
            bytes.extend(block.iter().map(|&unit| unit.into() as u8));
            rest = after;
        }
        let mut done = 0;
        for decoded in char::decode_utf16(rest.iter().map(|&unit| unit.into())) {
            let character = decoded.ok()?;
            match character.encode_utf8(&mut [0; 4]).as_bytes() {
                [byte] => bytes.push(*byte),
                several => bytes.extend_from_slice(several),
            }
            done += character.len_utf16();
            if done >= BLOCK {
                break;
            }
        }
        rest = &rest[done..];
    }
    // SAFETY: only ASCII and encoded characters were added.
    Some(unsafe { String::from_utf8_unchecked(bytes) })
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, Text};

    #[test]
    fn a_wide_character_may_stand_anywhere_in_a_block() {
        for offset in 0..3 * BLOCK {
            let around = |middle| format!("{}{middle}{}", "a".repeat(offset), "b".repeat(2 * BLOCK));
            let wide = around("😀é");
            assert_eq!(Text::Utf16(wide.encode_utf16().collect()).into_utf8(), Ok(wide));
            let narrow = around("é");
            assert_eq!(Text::Latin1(narrow.chars().map(|c| c as u8).collect()).into_utf8(), Ok(narrow));
        }
    }

    #[test]
    fn a_lone_surrogate_is_refused() {
        assert_eq!(Text::Utf16(vec![0x61, 0xd800]).into_utf8(), Err(vec![0x61, 0xd800]));
    }
}
