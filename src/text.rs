//! Strings at the boundary. The JavaScript thread only copies them; changing the encoding is the pool's work.

use napi::Result;
use napi::bindgen_prelude::{Latin1String, ToNapiValue, Utf16String, sys};

/// Text in one of the two encodings that V8 stores.
pub enum JsText {
    Ascii(String),
    Wide(Vec<u16>),
}

impl JsText {
    /// The longest string that V8 makes on a 64-bit machine.
    pub const MAX_UNITS: usize = (1 << 29) - 24;

    pub fn units(&self) -> usize {
        match self {
            Self::Ascii(text) => text.len(),
            Self::Wide(units) => units.len(),
        }
    }
}

impl From<String> for JsText {
    fn from(text: String) -> Self {
        if text.is_ascii() {
            return Self::Ascii(text);
        }
        let mut units = Vec::with_capacity(text.len());
        let mut rest = text.as_str();
        while !rest.is_empty() {
            let (block, after) = rest.split_at(rest.floor_char_boundary(BLOCK));
            if block.is_ascii() {
                units.extend(block.bytes().map(u16::from));
            } else {
                units.extend(block.encode_utf16());
            }
            rest = after;
        }
        Self::Wide(units)
    }
}

impl ToNapiValue for JsText {
    unsafe fn to_napi_value(env: sys::napi_env, text: Self) -> Result<sys::napi_value> {
        // SAFETY: the caller vouches for `env`.
        unsafe {
            match text {
                Self::Ascii(text) => Latin1String::to_napi_value(env, text.into()),
                Self::Wide(units) => Utf16String::to_napi_value(env, units.into()),
            }
        }
    }
}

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
