//! Strings to and from JavaScript. The JavaScript thread only copies them; changing the encoding is the pool's work.

use std::ptr::null_mut;

use napi::bindgen_prelude::{JsValue, ToNapiValue, Unknown, Utf16String, sys};
use napi::{Result, check_status};
use tersest_core::call::HostString;

use crate::memory;

/// In units. A shorter copy shares its memory with others.
const LONG_TEXT: usize = 32 << 10;

/// With `are_narrow`, the caller vouches that no character is above U+00FF. Such text needs half the room.
pub fn copy_all(strings: &[Unknown], are_narrow: bool) -> Result<Vec<HostString>> {
    let narrow = |string| copy(string, sys::napi_get_value_string_latin1).map(HostString::Latin1);
    let wide = |string| copy(string, sys::napi_get_value_string_utf16).map(HostString::Utf16);
    strings.iter().map(|string| if are_narrow { narrow(string) } else { wide(string) }).collect()
}

type Read<Unit> = unsafe fn(sys::napi_env, sys::napi_value, *mut Unit, usize, *mut usize) -> sys::napi_status;

/// `Unit` and `Raw` are one integer type, but for its sign.
fn copy<Unit, Raw>(string: &Unknown, read: Read<Raw>) -> Result<Vec<Unit>> {
    const { assert!(size_of::<Unit>() == size_of::<Raw>()) };
    let (env, value, mut length) = (string.value().env, string.raw(), 0);
    // SAFETY: the value belongs to `env`. Node writes `length` units and a zero, for which there is room.
    unsafe {
        check_status!(read(env, value, null_mut(), 0, &mut length), "tersest: the code must be a string")?;
        if length >= LONG_TEXT {
            memory::reclaim();
        }
        let mut units = Vec::<Unit>::with_capacity(length + 1);
        check_status!(read(env, value, units.as_mut_ptr().cast(), length + 1, &mut length))?;
        units.set_len(length);
        Ok(units)
    }
}

/// Text in one of the two encodings that V8 stores.
pub enum JsText {
    Latin1(Vec<u8>),
    Wide(Vec<u16>),
}

impl From<String> for JsText {
    fn from(text: String) -> Self {
        if text.is_ascii() {
            return Self::Latin1(text.into_bytes());
        }
        if encoding_rs::mem::is_str_latin1(&text) {
            return Self::Latin1(encoding_rs::mem::encode_latin1_lossy(&text).into_owned());
        }
        let mut units = vec![0; text.len()];
        let length = encoding_rs::mem::convert_str_to_utf16(&text, &mut units);
        units.truncate(length);
        Self::Wide(units)
    }
}

impl ToNapiValue for JsText {
    unsafe fn to_napi_value(env: sys::napi_env, text: Self) -> Result<sys::napi_value> {
        // SAFETY: the caller vouches for `env`.
        unsafe {
            match text {
                Self::Latin1(bytes) => {
                    let (start, length, mut value) = (bytes.as_ptr().cast(), bytes.len() as isize, null_mut());
                    check_status!(sys::napi_create_string_latin1(env, start, length, &mut value)).map(|()| value)
                }
                Self::Wide(units) => Utf16String::to_napi_value(env, units.into()),
            }
        }
    }
}
