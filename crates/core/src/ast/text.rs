//! Names and string values. Up to seven bytes are stored in place, and longer ones are shared by counting references.
//!
//! These wrap hstr's atoms so that none is ever made in hstr's store for the thread, which would keep it after the call.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;

use hstr::AtomStore;
pub use hstr::wtf8::{CodePoint, Wtf8, Wtf8Buf};

/// A string value or property name. WTF-8, so it can hold lone surrogates.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Text(hstr::Wtf8Atom);

/// The name of a variable.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Atom(hstr::Atom);

/// Gives equal texts one block of memory, for as long as it lives.
#[derive(Default)]
pub struct Interner(Option<AtomStore>);

impl Interner {
    #[inline]
    pub fn atom(&mut self, text: &str) -> Atom {
        Atom(hstr::inline_atom(text).unwrap_or_else(|| self.0.get_or_insert_default().atom(text)))
    }

    #[inline]
    pub fn text(&mut self, text: &Wtf8) -> Text {
        match text.as_str() {
            Some(text) => self.atom(text).into(),
            None => Text(self.0.get_or_insert_default().wtf8_atom(text)),
        }
    }
}

impl Deref for Text {
    type Target = Wtf8;

    #[inline]
    fn deref(&self) -> &Wtf8 {
        &self.0
    }
}

impl Deref for Atom {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.0
    }
}

impl Atom {
    #[inline]
    pub fn as_str(&self) -> &str {
        self
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}

impl From<Atom> for Text {
    #[inline]
    fn from(atom: Atom) -> Self {
        Self(atom.0.into())
    }
}

impl From<&Wtf8> for Text {
    fn from(text: &Wtf8) -> Self {
        Interner::default().text(text)
    }
}

impl From<Wtf8Buf> for Text {
    fn from(text: Wtf8Buf) -> Self {
        Self::from(&*text)
    }
}

macro_rules! from_strings {
    ($($string:ty),*) => {$(
        impl From<$string> for Atom {
            #[inline]
            fn from(text: $string) -> Self {
                Interner::default().atom(&text)
            }
        }

        impl From<$string> for Text {
            #[inline]
            fn from(text: $string) -> Self {
                Atom::from(text).into()
            }
        }
    )*};
}

from_strings!(&str, String, Cow<'_, str>);

macro_rules! compare_with_strings {
    ($($ours:ty),*) => {$(
        impl PartialEq<str> for $ours {
            #[inline]
            fn eq(&self, other: &str) -> bool {
                self.as_bytes() == other.as_bytes()
            }
        }

        impl PartialEq<&str> for $ours {
            #[inline]
            fn eq(&self, other: &&str) -> bool {
                self == *other
            }
        }
    )*};
}

compare_with_strings!(Text, Atom);

impl PartialEq<Atom> for Text {
    #[inline]
    fn eq(&self, other: &Atom) -> bool {
        self.0 == other.0
    }
}
