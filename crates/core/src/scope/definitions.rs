//! `global_defs`. Values go in while names are bound, so that a name in one means what it does at the place of use.

use rustc_hash::FxHashMap;

use crate::ast::*;

/// A node of the trie: the end of one or more paths, read from the last name backwards.
type Suffix = usize;

const EMPTY: Suffix = 0;

/// The dotted paths as a trie, so that looking at an expression takes no longer when there are many.
#[derive(Default)]
pub struct Definitions<'a> {
    /// For a suffix and the name before it, the longer suffix.
    longer: FxHashMap<(Suffix, &'a [u8]), Suffix>,
    /// The value of each suffix that is a whole path.
    values: FxHashMap<Suffix, &'a Expr>,
}

impl<'a> Definitions<'a> {
    pub fn new(paths: &'a [(String, Expr)]) -> Self {
        let mut trie = Self::default();
        for (path, value) in paths {
            let whole = path.rsplit('.').fold(EMPTY, |suffix, name| {
                let next = trie.longer.len() + 1;
                *trie.longer.entry((suffix, name.as_bytes())).or_insert(next)
            });
            trie.values.entry(whole).or_insert(value);
        }
        trie
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The value for an expression that is not bound yet. `name_of` gives None for a name that a local variable hides.
    pub fn value_for<'n>(&self, mut expr: &Expr, name_of: impl Fn(BindingId) -> Option<&'n str>) -> Option<&'a Expr> {
        let before = |suffix: Suffix, name: &[u8]| self.longer.get(&(suffix, name)).copied();
        let mut suffix = EMPTY;
        let whole = loop {
            match &expr.kind {
                ExprKind::Ident(name) => break before(suffix, name_of(*name)?.as_bytes())?,
                ExprKind::ImportMeta => break before(before(suffix, b"meta")?, b"import")?,
                ExprKind::Chain(inner) => expr = inner,
                _ => {
                    let (object, name) = expr.named_member()?;
                    (expr, suffix) = (object, before(suffix, name.as_bytes())?);
                }
            }
        };
        self.values.get(&whole).copied()
    }
}
