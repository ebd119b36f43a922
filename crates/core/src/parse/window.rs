//! Looks at sixteen bytes of text at once.

use wide::u8x16;

pub const WIDTH: usize = 16;

pub type Bytes = [u8; WIDTH];

/// None near the end of the text.
#[inline(always)]
fn window_at(text: &[u8], offset: usize) -> Option<&Bytes> {
    text.get(offset..offset + WIDTH)?.first_chunk()
}

/// Zeros stand for what lies past the end of the text.
#[inline(always)]
pub fn padded_window_at(text: &[u8], offset: usize) -> Bytes {
    window_at(text, offset).map_or_else(|| padded_tail(text, offset), |window| *window)
}

/// The bytes from `offset` on, where there are too few. Zeros make up for the rest.
#[cold]
pub fn padded_tail<const N: usize>(text: &[u8], offset: usize) -> [u8; N] {
    std::array::from_fn(|index| text.get(offset + index).copied().unwrap_or(0))
}

/// The first bytes, padded with zeros if there are too few.
#[inline]
pub fn padded(bytes: &[u8]) -> Bytes {
    bytes.first_chunk().copied().unwrap_or_else(|| std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
}

/// The first `length` bytes, which are fewer than all, as one number.
#[inline(always)]
pub fn first_bytes(window: &Bytes, length: usize) -> u128 {
    static MASKS: [u128; WIDTH] = {
        let (mut masks, mut length) = ([0; WIDTH], 0);
        while length < WIDTH {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    u128::from_le_bytes(*window) & MASKS[length]
}

/// A bit for each byte that is one of `wanted`, or lies in one of `ranges`. The first byte's is the lowest.
#[inline(always)]
pub fn matching<const N: usize, const M: usize>(window: &Bytes, wanted: &[u8; N], ranges: [[u8; 2]; M]) -> u32 {
    let (bytes, splat) = (u8x16::from_array(*window), u8x16::splat);
    let mut found = splat(0);
    for byte in wanted {
        found |= bytes.simd_eq(splat(*byte));
    }
    for [first, last] in ranges {
        found |= (bytes - splat(first)).saturating_sub(splat(last - first)).simd_eq(splat(0));
    }
    found.to_bitmask()
}

/// The offset of the first of `wanted` from `offset` on. Unlike `memchr`, it is quick when that is near.
#[inline(always)]
pub fn find<const N: usize>(text: &[u8], mut offset: usize, wanted: &[u8; N]) -> Option<usize> {
    while let Some(window) = window_at(text, offset) {
        match matching(window, wanted, []) {
            0 => offset += WIDTH,
            found => return Some(offset + found.trailing_zeros() as usize),
        }
    }
    Some(offset + text.get(offset..)?.iter().position(|byte| wanted.contains(byte))?)
}
