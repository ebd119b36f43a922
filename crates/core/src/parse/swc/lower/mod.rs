//! swc's tree to ours, by a walk that frees the one while it builds the other.

// swc hands its nodes over in boxes, and unboxing them at each call site would only copy them.
#![allow(clippy::boxed_local)]

mod expr;
mod function;
mod module;
mod pattern;
mod stmt;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast as swc;

use super::errors::{Fault, unexpected};
use super::names::Names;
use super::nesting::{MAX_DEPTH, too_deep};
use super::tokens::Findings;
use crate::ast::*;
use crate::options::parse::ParseOptions;
use crate::parse::comments::{CommentKind, Ending, skip_gap};
use crate::parse::{MAX_OPTION_DEPTH, Source};
use crate::stack;

/// How many levels pass between two looks at the stack.
const STACK_CHECK_INTERVAL: u32 = 64;

pub(super) struct Lowering<'a> {
    source: &'a Source,
    options: &'a ParseOptions,
    names: Names<'a>,
    findings: &'a Findings,
    /// All ones, or zero to turn every position into [`NO_POS`].
    position_mask: Pos,
    depth: u32,
    height: u32,
    /// By the position of the token after the comment.
    annotations: FxHashMap<Pos, Annotations>,
    /// Those around the current statement, in its function.
    labels: Vec<Atom>,
    comments_read: usize,
    /// The first comment that no node has ended before or after yet, and where its gap starts.
    next_comment: usize,
    next_gap: Pos,
    /// The first fault. The walk goes on with a stand-in, to free the rest.
    pub fault: Option<Fault>,
}

impl<'a> Lowering<'a> {
    pub fn new(
        source: &'a Source,
        options: &'a ParseOptions,
        names: Names<'a>,
        findings: &'a Findings,
        keep_positions: bool,
    ) -> Self {
        Self {
            source,
            options,
            names,
            findings,
            position_mask: if keep_positions { Pos::MAX } else { NO_POS },
            depth: 0,
            height: 0,
            annotations: FxHashMap::default(),
            labels: Vec::new(),
            comments_read: 0,
            next_comment: 0,
            next_gap: Pos::MAX,
            fault: None,
        }
    }

    /// Names, which are leaves, are not counted on the way.
    pub fn height(&self) -> u32 {
        self.height + 1
    }

    #[cold]
    pub fn fail(&mut self, message: impl Into<String>, pos: Pos) {
        self.fault.get_or_insert_with(|| Fault::new(message, pos));
    }

    #[cold]
    fn unsupported(&mut self, span: Span) {
        if self.options.experimental_typescript {
            self.fail("invalid or unsupported TypeScript syntax", span.lo.0);
        } else {
            self.fail(unexpected(self.source, span.lo.0), span.lo.0);
        }
    }

    /// Takes in the comments that were found since the last call.
    pub fn read_annotations(&mut self) {
        let comments = self.findings.comments.borrow();
        for comment in comments.iter().skip(self.comments_read) {
            if comment.annotations != Annotations::empty() {
                self.annotations.entry(comment.next).or_default().insert(comment.annotations);
            }
        }
        self.comments_read = comments.len();
        self.next_gap = comments.get(self.next_comment).map_or(Pos::MAX, |comment| comment.previous);
    }

    #[inline]
    fn annotations_at(&self, lo: BytePos) -> Annotations {
        if self.annotations.is_empty() {
            return Annotations::empty();
        }
        self.annotations.get(&lo.0).copied().unwrap_or_default()
    }

    /// Offers the comments after `hi` to a node that ends there. Nodes end in source order, the innermost first.
    #[inline(always)]
    fn ends(&mut self, hi: BytePos, ending: impl FnOnce() -> Ending) {
        if hi.0 >= self.next_gap {
            self.attach_comments(hi.0, ending());
        }
    }

    #[inline(never)]
    fn attach_comments(&mut self, hi: Pos, ending: Ending) {
        let mut comments = self.findings.comments.borrow_mut();
        let passed = comments[self.next_comment..].iter().take_while(|comment| comment.previous < hi).count();
        self.next_comment += passed;
        let gap = comments[self.next_comment..].iter().take_while(|comment| comment.previous == hi);
        let count = gap.clone().count();
        if count > 0 && (ending.takes_line_comments() || gap.into_iter().all(|one| one.kind == CommentKind::Block)) {
            comments[self.next_comment].follows = Some(ending);
            self.next_comment += count;
        }
        self.next_gap = comments.get(self.next_comment).map_or(Pos::MAX, |comment| comment.previous);
    }

    /// The end of something in braces, as the position of the closing one.
    fn close_brace(&mut self, span: Span) -> Pos {
        let end = self.closing_brace(span);
        self.ends(span.hi, || Ending::Brace(end));
        end
    }

    fn closing_brace(&self, span: Span) -> Pos {
        self.pos(BytePos(span.hi.0.saturating_sub(1)))
    }

    /// Runs one level of the walk, on a new piece of stack if this one is nearly used up.
    #[inline(always)]
    fn nested<T>(&mut self, lo: impl FnOnce() -> BytePos, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > self.height {
            self.reach(lo());
        }
        let result = if self.depth.is_multiple_of(STACK_CHECK_INTERVAL) { self.with_room(lower) } else { lower(self) };
        self.depth -= 1;
        result
    }

    #[cold]
    #[inline(never)]
    fn with_room<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        stack::maybe_grow(1 << 20, 16 << 20, || lower(self))
    }

    #[cold]
    fn reach(&mut self, lo: BytePos) {
        self.height = self.depth;
        if self.height == MAX_DEPTH + 1 {
            self.fail(too_deep(), lo.0);
        } else if self.height == MAX_OPTION_DEPTH + 1 && self.position_mask == NO_POS {
            self.fail(format!("Nesting is too deep: the limit is {MAX_OPTION_DEPTH} levels in an option"), lo.0);
        }
    }

    #[inline(always)]
    fn pos(&self, at: BytePos) -> Pos {
        at.0 & self.position_mask
    }

    fn text_of(&self, span: Span) -> &'a str {
        let start = self.source.start();
        self.source
            .text()
            .get(span.lo.0.wrapping_sub(start) as usize..span.hi.0.wrapping_sub(start) as usize)
            .unwrap_or("")
    }

    /// Whether the source has `word` where swc was given another token, at or after `pos`.
    #[inline]
    fn was_patched(&self, pos: impl FnOnce() -> BytePos, word: &str) -> bool {
        self.findings.is_patched && {
            let text = &self.source.text()[(pos().0 - self.source.start()) as usize..];
            let rest = text[skip_gap(text)..].strip_prefix(word);
            rest.is_some_and(|rest| !rest.starts_with(swc::Ident::is_valid_continue))
        }
    }

    #[inline]
    fn token_after(&self, end: BytePos) -> Pos {
        let rest = self.source.text().get((end.0 - self.source.start()) as usize..).unwrap_or("");
        let gap = match rest.as_bytes() {
            [b'.' | b'(' | b'[', ..] => 0,
            [b' ', next, ..] if next.is_ascii_graphic() && *next != b'/' => 1,
            _ => skip_gap(rest),
        };
        self.pos(end + BytePos(gap as u32))
    }

    /// Reports the token at or after `pos`.
    #[cold]
    fn unexpected_after(&mut self, pos: Pos) {
        let pos = pos + skip_gap(&self.source.text()[(pos - self.source.start()) as usize..]) as u32;
        self.fail(unexpected(self.source, pos), pos);
    }

    #[inline]
    fn ident(&mut self, ident: &swc::Ident) -> Ident {
        let pos = self.pos(ident.span.lo);
        self.ends(ident.span.hi, || Ending::Primary(pos));
        Ident { id: self.names.number(&ident.sym), pos }
    }

    #[inline]
    fn string(&self, string: swc::Str) -> (Text, Quote) {
        let first = self.source.text().as_bytes().get(string.span.lo.0.wrapping_sub(self.source.start()) as usize);
        (self.source.stand_ins.restore(string.value), if first == Some(&b'\'') { Quote::Single } else { Quote::Double })
    }

    fn raw_text(&self, raw: Atom) -> Text {
        self.source.stand_ins.restore(raw.into())
    }

    /// Like `collect`, which would keep swc's larger allocation.
    #[inline(always)]
    fn list<T, U>(&mut self, items: Vec<T>, mut lower: impl FnMut(&mut Self, T) -> U) -> Vec<U> {
        let mut list = Vec::with_capacity(items.len());
        list.extend(items.into_iter().map(|item| lower(self, item)));
        list
    }
}
