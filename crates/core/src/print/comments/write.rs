//! Writes kept comments, with terser's white space around them.

use super::{Kept, Side, is_call_annotation};
use crate::ast::{Annotations, Pos};
use crate::parse::comments::{CommentKind, find_annotations};
use crate::print::text::starts_with_script;
use crate::print::writer::{NEWLINE_AFTER_COMMENT, Printer, SPACE_AFTER_COMMENT};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    Spaced,
    Tight,
}

impl Printer<'_> {
    #[inline(always)]
    pub(in crate::print) fn comments_before(&mut self, anchor: &Pos) {
        if self.has_comments
            && let Some(comments) = self.placement.at(anchor, Side::Before)
        {
            self.leading(comments);
        }
    }

    #[inline(always)]
    pub(in crate::print) fn comments_after(&mut self, anchor: &Pos) {
        if self.has_comments
            && let Some(comments) = self.placement.at(anchor, Side::After)
        {
            self.trailing(comments, Spacing::Spaced);
        }
    }

    pub(in crate::print) fn comments_inside(&mut self, anchor: &Pos) {
        if self.has_comments
            && let Some(comments) = self.placement.at(anchor, Side::Inside)
        {
            self.indentation += self.options.indent_level as usize;
            self.trailing(comments, Spacing::Tight);
            self.indentation -= self.options.indent_level as usize;
        }
    }

    pub(in crate::print) fn head_comments(&mut self) {
        self.leading(&self.placement.head);
    }

    pub(in crate::print) fn tail_comments(&mut self) {
        self.trailing(&self.placement.tail, Spacing::Spaced);
    }

    /// Whether `@__PURE__` is printed before the node.
    #[inline(always)]
    pub(in crate::print) fn is_marked_pure(&self, anchor: &Pos) -> bool {
        let is_pure = |kept: &Kept| kept.comment.annotations.contains(Annotations::PURE) && !kept.is_astray;
        self.has_comments
            && self.options.preserve_annotations
            && self.placement.at(anchor, Side::Before).is_some_and(|comments| comments.iter().any(is_pure))
    }

    /// Whether a comment on either side of the node would end the line.
    pub(in crate::print) fn breaks_line_around(&self, anchor: &Pos) -> bool {
        let breaks = |kept: &Kept| kept.spans_lines() || kept.comment.newline_before || kept.comment.newline_after;
        let is_broken = |side| self.placement.at(anchor, side).is_some_and(|comments| comments.iter().any(breaks));
        self.has_comments && (is_broken(Side::Before) || is_broken(Side::After))
    }

    #[inline(never)]
    fn leading(&mut self, comments: &[Kept]) {
        let mut starts_line = self.is_at_line_start();
        for (index, kept) in comments.iter().enumerate() {
            if !starts_line && kept.comment.newline_before {
                self.fresh_line();
            } else if !starts_line && index > 0 {
                self.space();
            }
            starts_line = kept.comment.kind != CommentKind::Block;
            if self.comment(kept) && starts_line {
                self.fresh_line();
            }
        }
        match comments.last() {
            Some(last) if !starts_line && last.comment.newline_after => self.fresh_line(),
            Some(_) if !starts_line => self.space(),
            _ => {}
        }
    }

    #[inline(never)]
    fn trailing(&mut self, comments: &[Kept], spacing: Spacing) {
        let start = self.out.len();
        for (index, kept) in comments.iter().enumerate() {
            self.pending &= !SPACE_AFTER_COMMENT;
            if self.pending & NEWLINE_AFTER_COMMENT != 0
                || (kept.comment.newline_before && (index > 0 || !self.is_at_line_start()))
            {
                self.fresh_line();
            } else if index > 0 || spacing == Spacing::Spaced {
                self.space();
            }
            if !self.comment(kept) {
                self.flush_semicolon();
            }
            let is_block = kept.comment.kind == CommentKind::Block;
            self.pending |= if is_block { SPACE_AFTER_COMMENT } else { NEWLINE_AFTER_COMMENT };
        }
        if self.out.len() > start {
            self.trailing_comments = Some((start, self.out.len()));
        }
    }

    fn is_at_line_start(&self) -> bool {
        self.out.iter().rfind(|&&byte| byte != b' ').map_or(!self.is_continuation, |&byte| byte == b'\n')
    }

    fn fresh_line(&mut self) {
        self.layout(b'\n');
        self.write_indentation(0);
    }

    /// False if nothing was left to write.
    fn comment(&mut self, kept: &Kept) -> bool {
        let mut value = kept.text();
        let is_cut = |one| kept.is_astray || !self.options.preserve_annotations && is_call_annotation(one);
        let cuts: Vec<_> = find_annotations(&value).filter(|(_, one)| is_cut(*one)).collect();
        for (range, _) in cuts.into_iter().rev() {
            value.to_mut().replace_range(range, " ");
        }
        if value.trim().is_empty() {
            return false;
        }
        self.flush_before(b'/');
        if self.last() == b'/' {
            self.out.push(b' ');
        }
        let is_block = kept.comment.kind == CommentKind::Block;
        self.out.extend_from_slice(if is_block { b"/*" } else { b"//" });
        let restored = self.input.sources.with_lone_surrogates(kept.comment.pos, &value);
        let (bytes, mut from) = (restored.as_ref().map_or(value.as_bytes(), |text| text.as_bytes()), 0);
        for at in memchr::memchr_iter(b'<', bytes) {
            let ends_script = matches!(&bytes[at + 1..], [b'/', rest @ ..] if starts_with_script(rest));
            if ends_script || (self.escapes_html_comments && bytes[at + 1..].starts_with(b"!--")) {
                self.out.extend_from_slice(&bytes[from..=at]);
                self.out.push(b'\\');
                from = at + 1;
            }
        }
        self.out.extend_from_slice(&bytes[from..]);
        if is_block {
            self.out.extend_from_slice(b"*/");
        }
        true
    }
}
