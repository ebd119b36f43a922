//! The supply of new names, best first.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::MangleError;
use crate::ast::Atom;
use crate::options::mangle::NameSource;
use crate::parse::is_identifier;

/// Every character of a name, the commonest in minified code first. Sorting them for each file gains nothing.
const CHARACTERS: &[u8; 64] = b"etnriaosulcfdphmgvybxwESCTk_AMOIPDNRLjFBzVUqHWGKYXJZQ$0123456789";

/// How many of them can start a name.
const LETTERS: usize = 54;

/// Two-letter names use up the pairs of this many characters before they draw on this many more.
const SHELL: usize = 8;

static SINGLE_LETTERS: LazyLock<Vec<Atom>> =
    LazyLock::new(|| (0..LETTERS).map(|number| spell(number).into()).collect());

static PAIRS: LazyLock<Vec<[usize; 2]>> = LazyLock::new(|| {
    let all = (0..CHARACTERS.len()).flat_map(|second| (0..LETTERS).map(move |first| [first, second]));
    let mut pairs: Vec<_> = all.collect();
    pairs.sort_by_key(|&[first, second]| first.max(second) / SHELL);
    pairs
});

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

/// Legal names, but `for (async of …)` and the like read differently with them.
const CONTEXTUAL_KEYWORDS: [&str; 3] = ["async", "of", "using"];

/// How many useless answers in a row show that a caller's `get` has no more names.
const PATIENCE: usize = 10_000;

enum Origin<'a> {
    Letters,
    Caller { source: &'a dyn NameSource, seen: FxHashSet<Atom>, useless: usize, any_text: bool },
}

/// A list of distinct names that grows as it is read.
pub struct Supply<'a> {
    origin: Origin<'a>,
    reserved: FxHashSet<&'a str>,
    names: Cow<'static, [Atom]>,
    /// How many names the origin has been asked for.
    asked: usize,
    /// Names of our own to leave out, and the number of the first for which that holds.
    left_out: Option<(&'a TakenNames, usize)>,
}

/// A set of our own names, as a bit for the number of each. A name cache takes long runs of them.
#[derive(Debug, Clone, Default)]
pub struct TakenNames(Vec<u64>);

impl TakenNames {
    /// Any other text, and a name of more than four characters, is passed over.
    pub fn insert(&mut self, name: &str) {
        let Some(number) = Some(name).filter(|name| name.len() <= 4).and_then(number_of) else { return };
        self.0.resize(self.0.len().max(number / 64 + 1), 0);
        self.0[number / 64] |= 1 << (number % 64);
    }

    fn next_free(&self, mut number: usize) -> usize {
        while let Some(run) =
            self.0.get(number / 64).map(|bits| (bits >> (number % 64)).trailing_ones()).filter(|run| *run > 0)
        {
            number += run as usize;
        }
        number
    }
}

impl<'a> Supply<'a> {
    /// Names from the caller's `source`, or else our own.
    pub fn new(source: Option<&'a dyn NameSource>, reserved: &'a [String]) -> Self {
        let caller = |source| Origin::Caller { source, seen: FxHashSet::default(), useless: 0, any_text: false };
        let reserved = reserved.iter().map(String::as_str).collect();
        Self {
            origin: source.map_or(Origin::Letters, caller),
            reserved,
            names: Cow::default(),
            asked: 0,
            left_out: None,
        }
    }

    /// Takes any text from the caller, since a property's name need not be an identifier.
    pub fn for_properties(mut self) -> Self {
        if let Origin::Caller { any_text, .. } = &mut self.origin {
            *any_text = true;
        }
        self
    }

    pub fn without(self, taken: Option<&'a TakenNames>) -> Self {
        Self { left_out: taken.map(|taken| (taken, 0)), ..self }
    }

    /// Inner scopes may use a name that a cache has given to a top-level variable, so the short ones stay.
    pub fn without_long_names(self, taken: Option<&'a TakenNames>) -> Self {
        Self { left_out: taken.map(|taken| (taken, LETTERS + LETTERS * CHARACTERS.len())), ..self }
    }

    /// How many of the first names are single letters of our own.
    pub fn letters(&mut self) -> usize {
        if matches!(self.origin, Origin::Letters) && self.asked < LETTERS {
            let is_free = |letter: &&Atom| !self.reserved.contains(letter.as_str());
            self.names = if self.reserved.is_empty() {
                Cow::Borrowed(&SINGLE_LETTERS)
            } else {
                SINGLE_LETTERS.iter().filter(is_free).cloned().collect()
            };
            self.asked = LETTERS;
        }
        if matches!(self.origin, Origin::Letters) { self.names.partition_point(|name| name.len() == 1) } else { 0 }
    }

    /// The length of a name that has been read.
    pub fn length(&self, index: usize) -> usize {
        self.names[index].len()
    }

    pub fn get(&mut self, index: usize) -> Result<&Atom, MangleError> {
        while self.names.len() <= index {
            self.grow()?;
        }
        Ok(&self.names[index])
    }

    /// The first name from index `next` on that `is_free`. Moves `next` past it.
    pub fn next_that(&mut self, next: &mut usize, is_free: impl Fn(&str) -> bool) -> Result<String, MangleError> {
        let (start, is_endless) = (*next, matches!(self.origin, Origin::Letters));
        while is_endless || *next - start < 100 * PATIENCE {
            *next += 1;
            let name = self.get(*next - 1)?;
            if is_free(name) {
                return Ok(name.to_string());
            }
        }
        Err(MangleError::NameSource(format!("nth_identifier.get returned no usable name in {} calls", *next - start)))
    }

    fn grow(&mut self) -> Result<(), MangleError> {
        let is_free =
            |name: &str| !is_keyword(name) && !CONTEXTUAL_KEYWORDS.contains(&name) && !self.reserved.contains(name);
        match &mut self.origin {
            Origin::Letters => {
                if let Some((taken, _)) = self.left_out.filter(|(_, from)| self.asked >= *from) {
                    self.asked = taken.next_free(self.asked);
                }
                let name = spell(self.asked);
                self.asked += 1;
                if is_free(&name) {
                    self.names.to_mut().push(name.into());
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
                        self.names.to_mut().push(name);
                        *useless = 0;
                    }
                }
            }
        }
        Ok(())
    }
}

fn spell(number: usize) -> String {
    let Some(number) = number.checked_sub(LETTERS) else { return char::from(CHARACTERS[number]).into() };
    let mut name: String = PAIRS[number % PAIRS.len()].iter().map(|&index| char::from(CHARACTERS[index])).collect();
    let mut rest = number / PAIRS.len();
    while let Some(digits) = rest.checked_sub(1) {
        name.push(CHARACTERS[digits % CHARACTERS.len()].into());
        rest = digits / CHARACTERS.len();
    }
    name
}

/// Undoes [`spell`].
fn number_of(name: &str) -> Option<usize> {
    static PLACES: LazyLock<FxHashMap<[usize; 2], usize>> = LazyLock::new(|| PAIRS.iter().copied().zip(0..).collect());
    let mut digits = name.bytes().map(|byte| CHARACTERS.iter().position(|&known| known == byte));
    let first = digits.next()?.filter(|&first| first < LETTERS)?;
    let Some(second) = digits.next() else { return Some(first) };
    let rest = digits.try_rfold(0, |rest, digit| Some(rest * CHARACTERS.len() + digit? + 1))?;
    Some(LETTERS + PLACES[&[first, second?]] + rest * PAIRS.len())
}

/// Tells a caller's weighted source how often each character of a name occurs in `texts`.
pub fn weigh<'a>(source: &dyn NameSource, texts: impl IntoIterator<Item = &'a [u8]>) -> Result<(), MangleError> {
    let mut counts = [0u32; 256];
    texts.into_iter().flatten().for_each(|&byte| counts[usize::from(byte)] += 1);
    source.weigh(&CHARACTERS.map(|byte| (byte.into(), counts[usize::from(byte)]))).map_err(MangleError::NameSource)
}

pub fn is_keyword(name: &str) -> bool {
    name.len() > 1 && KEYWORDS.binary_search(&name).is_ok()
}

#[cfg(test)]
mod tests {
    use super::{number_of, spell};

    #[test]
    fn a_name_gives_back_its_number() {
        for number in (0..4000).chain((4000..2_000_000).step_by(97)) {
            assert_eq!(number_of(&spell(number)), Some(number));
        }
        assert_eq!(["", "1a", "a-", "é"].map(number_of), [None; 4]);
    }
}
