//! JavaScript's strings as Rust's.

/// Code is nearly all ASCII, and a block of that is converted with vector instructions.
const BLOCK: usize = 128;

/// None if there is a lone surrogate.
pub fn to_utf8(units: &[u16]) -> Option<String> {
    let mut bytes = Vec::with_capacity(units.len() + units.len() / 64);
    let mut rest = units;
    while !rest.is_empty() {
        let splits_pair = rest.get(BLOCK).is_some_and(|unit| (0xdc00..0xe000).contains(unit));
        let (block, after) = rest.split_at(rest.len().min(BLOCK + usize::from(splits_pair)));
        if block.iter().fold(0, |bits, unit| bits | unit) < 0x80 {
            bytes.extend(block.iter().map(|&unit| unit as u8));
        } else {
            for decoded in char::decode_utf16(block.iter().copied()) {
                bytes.extend_from_slice(decoded.ok()?.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        rest = after;
    }
    // SAFETY: only ASCII and encoded characters were added.
    Some(unsafe { String::from_utf8_unchecked(bytes) })
}
