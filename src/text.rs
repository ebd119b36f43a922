//! Strings for JavaScript. The JavaScript thread only copies them; changing the encoding is the pool's work.

use napi::Result;
use napi::bindgen_prelude::{Latin1String, ToNapiValue, Utf16String, sys};

/// Text in one of the two encodings that V8 stores.
pub enum JsText {
    Ascii(String),
    Wide(Vec<u16>),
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
