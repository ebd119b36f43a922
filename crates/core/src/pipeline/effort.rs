//! `effort: "max"`: tries another order of functions and other names, and keeps each only if deflate finds it smaller.

use zlib_rs::{DeflateConfig, compress_bound, compress_slice};

use crate::ast::Atom;
use crate::mangle::{self, MangleError, NameTable};
use crate::options::format::{CommentFilter, FormatOptions};
use crate::options::{Effort, MinifyOptions};
use crate::parse::Parsed;
use crate::print::{PrintInput, print};
use crate::threads;

/// Encoders differ a little, so a smaller gain may be none with another: this many bytes, and one in so many.
const MARGIN: (usize, usize) = (8, 2000);

/// A gain of fewer bytes than this is also tried at level 8, which like Chromium's zlib finds no repeat under four bytes.
const SURE_GAIN: usize = 200;

/// A way to name the tree as it stands, and the name cache as that leaves it.
pub struct Naming {
    pub names: Vec<Atom>,
    pub cache: Option<NameTable>,
}

/// `usual` is what the default effort gives. The names in its cache stay, since a second build will find them there.
pub fn search(parsed: &mut Parsed, options: &MinifyOptions, usual: Naming) -> Result<Naming, MangleError> {
    // A caller's own names go out in the order of declaration, and the caller is asked for them only once. What the
    // search finds depends on the whole file, which `stable` rules out.
    if options.mangle.as_ref().is_some_and(|mangle| mangle.nth_identifier.is_some() || mangle.stable) {
        return Ok(usual);
    }
    let mut format = options.format.clone().unwrap_or_default();
    if matches!(format.comments, CommentFilter::Callback(_)) {
        format.comments = CommentFilter::None;
    }
    let cache = usual.cache.clone();
    let name = |parsed: &mut Parsed, effort| {
        let (Parsed { program, bindings, .. }, mut cache) = (parsed, cache.clone());
        let names = match &options.mangle {
            Some(mangle) => mangle::mangle_variables(program, bindings, mangle, cache.as_mut(), effort)?,
            None => mangle::distinct_names(program, bindings),
        };
        Ok(Naming { names, cache })
    };
    let mut leader = Leader { text: text(parsed, &usual, &format), size: None };
    let mut best = usual;
    let may_reorder = options.compress.is_some();
    if let Some(order) = may_reorder.then(|| mangle::order_functions(&mut parsed.program, &parsed.bindings)).flatten() {
        let naming = name(parsed, Effort::Default)?;
        if leader.yields_to(text(parsed, &naming, &format)) {
            best = naming;
        } else {
            order.undo(&mut parsed.program, &parsed.bindings);
        }
    }
    if options.mangle.is_some() {
        let naming = name(parsed, Effort::Max)?;
        if leader.yields_to(text(parsed, &naming, &format)) {
            best = naming;
        }
    }
    Ok(best)
}

fn text(Parsed { program, bindings, sources, comments }: &Parsed, naming: &Naming, options: &FormatOptions) -> String {
    print(program, PrintInput { bindings, names: &naming.names, sources, comments, options, source_map: false }).code
}

/// The smallest text so far.
struct Leader {
    text: String,
    /// At level 9, once that is known.
    size: Option<usize>,
}

impl Leader {
    fn yields_to(&mut self, rival: String) -> bool {
        let (own, other) =
            threads::join(|| self.size.unwrap_or_else(|| deflated(&self.text, 9)), || deflated(&rival, 9));
        let is_sure = || other + SURE_GAIN <= own || is_smaller(deflated(&rival, 8), deflated(&self.text, 8));
        let yields = is_smaller(other, own) && is_sure();
        if yields {
            self.text = rival;
        }
        self.size = Some(if yields { other } else { own });
        yields
    }
}

fn deflated(text: &str, level: i32) -> usize {
    let mut packed = vec![0; compress_bound(text.len())];
    compress_slice(&mut packed, text.as_bytes(), DeflateConfig::new(level)).0.len()
}

fn is_smaller(after: usize, before: usize) -> bool {
    after + MARGIN.0 + before / MARGIN.1 <= before
}
