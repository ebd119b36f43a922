//! Whether the exports are looked for in the source or in the output.

use rustc_hash::FxHashSet;

use crate::ast::Text;
use crate::options::MinifyOptions;
use crate::options::mangle::MangleOptions;

#[derive(Clone, Copy)]
pub(super) enum Reading<'a> {
    /// Pins what it finds.
    Source,
    /// Of a tree that is yet to be mangled. Hides from Node whatever would strike out one of the wanted names.
    Output { wanted: &'a FxHashSet<&'a Text>, options: &'a MinifyOptions },
}

impl<'a> Reading<'a> {
    pub fn is_source(self) -> bool {
        matches!(self, Self::Source)
    }

    pub fn is_compressed(self) -> bool {
        matches!(self, Self::Output { options, .. } if options.compress.is_some())
    }

    pub fn mangling(self) -> Option<&'a MangleOptions> {
        if let Self::Output { options, .. } = self { options.mangle.as_ref() } else { None }
    }

    pub fn quotes_keys(self) -> bool {
        matches!(self, Self::Output { options, .. } if options.format.as_ref().is_some_and(|format| format.quote_keys))
    }
}
