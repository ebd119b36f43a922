//! `effort: "max"`: tries another order of functions and other names, and keeps each only if deflate finds it smaller.

use miniz_oxide::deflate::compress_to_vec;
use swc_core::atoms::Atom;

use crate::mangle::{self, MangleError, NameTable};
use crate::options::format::{CommentFilter, FormatOptions};
use crate::options::{Effort, MinifyOptions};
use crate::parse::Parsed;
use crate::print::{PrintInput, print};

const LEVEL: u8 = 9;

/// Encoders differ a little, so a smaller gain may be none with another: this many bytes, and one in so many.
const MARGIN: (usize, usize) = (8, 2000);

/// A way to name the tree as it stands, and the name cache as that leaves it.
pub struct Naming {
    pub names: Vec<Atom>,
    pub cache: Option<NameTable>,
}

/// `usual` is what the default effort gives, and `cache` is the name cache as it was before that.
pub fn search(
    parsed: &mut Parsed,
    options: &MinifyOptions,
    usual: Naming,
    cache: Option<&NameTable>,
) -> Result<Naming, MangleError> {
    // A caller's own names go out in the order of declaration, and the caller is asked for them only once.
    if options.mangle.as_ref().is_some_and(|mangle| mangle.nth_identifier.is_some()) {
        return Ok(usual);
    }
    let mut format = options.format.clone().unwrap_or_default();
    if matches!(format.comments, CommentFilter::Callback(_)) {
        format.comments = CommentFilter::None;
    }
    let name = |parsed: &mut Parsed, effort| {
        let (Parsed { program, bindings, .. }, mut cache) = (parsed, cache.cloned());
        let names = match &options.mangle {
            Some(mangle) => mangle::mangle_variables(program, bindings, mangle, cache.as_mut(), effort)?,
            None => mangle::distinct_names(program, bindings),
        };
        Ok(Naming { names, cache })
    };
    let usual_text = text(parsed, &usual, &format);
    let mut best = usual;
    let may_reorder = options.compress.is_some();
    let mut size = None;
    if let Some(order) = may_reorder.then(|| mangle::order_functions(&mut parsed.program, &parsed.bindings)).flatten() {
        let naming = name(parsed, Effort::Default)?;
        let reordered = text(parsed, &naming, &format);
        let (before, after) = rayon::join(|| deflated(&usual_text), || deflated(&reordered));
        if is_smaller(after, before) {
            (best, size) = (naming, Some(after));
        } else {
            order.undo(&mut parsed.program, &parsed.bindings);
            size = Some(before);
        }
    }
    if options.mangle.is_some() {
        let naming = name(parsed, Effort::Max)?;
        let renamed = text(parsed, &naming, &format);
        let (before, after) = rayon::join(|| size.unwrap_or_else(|| deflated(&usual_text)), || deflated(&renamed));
        if is_smaller(after, before) {
            best = naming;
        }
    }
    Ok(best)
}

fn text(Parsed { program, bindings, sources, comments }: &Parsed, naming: &Naming, options: &FormatOptions) -> String {
    print(program, PrintInput { bindings, names: &naming.names, sources, comments, options, source_map: false }).code
}

fn deflated(text: &str) -> usize {
    compress_to_vec(text.as_bytes(), LEVEL).len()
}

fn is_smaller(after: usize, before: usize) -> bool {
    after + MARGIN.0 + before / MARGIN.1 <= before
}
