//! The supply of new names, best first.

use rustc_hash::FxHashSet;
use swc_atoms::Atom;

use super::MangleError;
use crate::options::mangle::NameSource;

/// Every character of a name, most common first in typical minified code. It breaks ties between counts.
const USUAL_ORDER: &[u8; 64] = b"etnriaosulcfdphmgvybxwESCTk_AMOIPDNRLjFBzVUqHWGKYXJZQ$0123456789";

/// What cannot name a variable in some code, or means something to the language as a name.
const KEYWORDS: &[&str] = &[
    "Infinity",
    "NaN",
    "arguments",
    "async",
    "await",
    "break",
    "case",
    "catch",
    "class",
    "const",
    "continue",
    "debugger",
    "default",
    "delete",
    "do",
    "else",
    "enum",
    "eval",
    "export",
    "extends",
    "false",
    "finally",
    "for",
    "function",
    "if",
    "implements",
    "import",
    "in",
    "instanceof",
    "interface",
    "let",
    "new",
    "null",
    "of",
    "package",
    "private",
    "protected",
    "public",
    "return",
    "static",
    "super",
    "switch",
    "this",
    "throw",
    "true",
    "try",
    "typeof",
    "undefined",
    "using",
    "var",
    "void",
    "while",
    "with",
    "yield",
];

/// How many useless answers in a row show that a caller's `get` has no more names.
const PATIENCE: usize = 10_000;

/// How often each ASCII character occurs in the text that mangling leaves alone.
#[derive(Clone)]
pub struct Frequencies([u32; 256]);

impl Default for Frequencies {
    fn default() -> Self {
        Self([0; 256])
    }
}

impl Frequencies {
    pub fn add(&mut self, text: &[u8], times: u32) {
        for &byte in text {
            self.0[byte as usize] = self.0[byte as usize].saturating_add(times);
        }
    }
}

enum Origin<'a> {
    Letters { first: Vec<u8>, later: Vec<u8> },
    Caller { source: &'a dyn NameSource, seen: FxHashSet<Atom>, useless: usize, any_text: bool },
}

/// A list of distinct names that grows as it is read.
pub struct Supply<'a> {
    origin: Origin<'a>,
    reserved: FxHashSet<&'a str>,
    names: Vec<Atom>,
    /// How many names the origin has been asked for.
    asked: usize,
}

impl<'a> Supply<'a> {
    /// Names from the caller's `source`, or else spelled with the most frequent characters.
    pub fn new(
        source: Option<&'a dyn NameSource>,
        frequencies: &Frequencies,
        reserved: &'a [String],
    ) -> Result<Self, MangleError> {
        let mut supply = Self::from_letters(frequencies, reserved);
        if let Some(source) = source {
            let counts = USUAL_ORDER.map(|byte| (byte as char, frequencies.0[byte as usize]));
            source.weigh(&counts).map_err(MangleError::NameSource)?;
            supply.origin = Origin::Caller { source, seen: FxHashSet::default(), useless: 0, any_text: false };
        }
        Ok(supply)
    }

    pub fn from_letters(frequencies: &Frequencies, reserved: &'a [String]) -> Self {
        let mut later = USUAL_ORDER.to_vec();
        later.sort_by_key(|&byte| (byte.is_ascii_digit(), std::cmp::Reverse(frequencies.0[byte as usize])));
        let first = later.iter().copied().filter(|byte| !byte.is_ascii_digit()).collect();
        let reserved = reserved.iter().map(String::as_str).collect();
        Self { origin: Origin::Letters { first, later }, reserved, names: Vec::new(), asked: 0 }
    }

    /// Takes any text from the caller, since a property's name need not be an identifier.
    pub fn for_properties(mut self) -> Self {
        if let Origin::Caller { any_text, .. } = &mut self.origin {
            *any_text = true;
        }
        self
    }

    /// The same origin from its start, with nothing reserved.
    pub fn unreserved(&self) -> Self {
        let origin = match &self.origin {
            Origin::Letters { first, later } => Origin::Letters { first: first.clone(), later: later.clone() },
            &Origin::Caller { source, any_text, .. } => {
                Origin::Caller { source, seen: FxHashSet::default(), useless: 0, any_text }
            }
        };
        Self { origin, reserved: FxHashSet::default(), names: Vec::new(), asked: 0 }
    }

    pub fn get(&mut self, index: usize) -> Result<&Atom, MangleError> {
        while self.names.len() <= index {
            self.grow()?;
        }
        Ok(&self.names[index])
    }

    fn grow(&mut self) -> Result<(), MangleError> {
        let is_free = |name: &str| KEYWORDS.binary_search(&name).is_err() && !self.reserved.contains(name);
        match &mut self.origin {
            Origin::Letters { first, later } => {
                let name = spell(self.asked, first, later);
                self.asked += 1;
                if is_free(&name) {
                    self.names.push(name.into());
                }
            }
            Origin::Caller { source, seen, useless, any_text } => {
                let fault = |text: String| Err(MangleError::NameSource(format!("nth_identifier.get{text}")));
                let batch = source.names(self.asked, self.asked.clamp(32, 4096)).map_err(MangleError::NameSource)?;
                // A bad answer is a fault only once it is needed, which is when it heads a batch.
                let usable = batch.iter().take_while(|name| *any_text || is_identifier(name)).count();
                if usable == 0 {
                    let answer = batch.first().map_or("nothing".into(), |name| format!("{name:?}"));
                    return fault(format!("({}) returned {answer}, which is not an identifier", self.asked));
                }
                if *useless > PATIENCE {
                    return fault(format!(" returned no new name in {PATIENCE} calls"));
                }
                self.asked += usable;
                for name in batch.into_iter().take(usable).map(Atom::from) {
                    *useless += 1;
                    if is_free(&name) && seen.insert(name.clone()) {
                        self.names.push(name);
                        *useless = 0;
                    }
                }
            }
        }
        Ok(())
    }
}

fn spell(mut number: usize, first: &[u8], later: &[u8]) -> String {
    let mut name = String::from(first[number % first.len()] as char);
    number /= first.len();
    while number > 0 {
        number -= 1;
        name.push(later[number % later.len()] as char);
        number /= later.len();
    }
    name
}

pub fn is_identifier(name: &str) -> bool {
    use swc_ecma_ast::Ident;

    let mut chars = name.chars();
    chars.next().is_some_and(Ident::is_valid_start) && chars.all(Ident::is_valid_continue)
}
