//! A copy of a source's text in which parts are overwritten with spaces, so that all the rest keeps its position.

use std::ops::Range;

use swc_core::common::BytePos;

use crate::parse::Source;
use crate::parse::comments::{CommentKind, skip_gap};
use crate::parse::lexer::{Lexer, Words};

pub struct Blanks<'a> {
    source: &'a Source,
    bytes: Vec<u8>,
    words: Words,
}

/// What is blanked out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// Some of a statement. A line break could end that, so only comments that have none stay.
    Inner,
    /// A statement or class member. Its comments stay.
    Whole,
}

impl<'a> Blanks<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, bytes: source.text().into(), words: Words::for_source(0) }
    }

    pub fn into_text(self) -> String {
        String::from_utf8(self.bytes).expect("only whole tokens are overwritten, and with ASCII")
    }

    pub fn offset(&self, pos: BytePos) -> usize {
        (pos.0.saturating_sub(self.source.start()) as usize).min(self.bytes.len())
    }

    pub fn blank(&mut self, from: BytePos, to: BytePos) {
        self.overwrite(self.offset(from)..self.offset(to), Extent::Inner);
    }

    /// Leaves a semicolon, which keeps the code before it apart from the code after.
    pub fn blank_whole(&mut self, from: BytePos, to: BytePos) {
        let range = self.offset(from)..self.offset(to);
        self.overwrite(range.clone(), Extent::Whole);
        self.bytes[range.start] = b';';
    }

    /// If a statement ended in a type, it must not now run on into the next line.
    pub fn keep_end(&mut self, end: BytePos) {
        let last = self.offset(end).saturating_sub(1);
        if self.bytes.get(last) == Some(&b' ') {
            self.bytes[last] = b';';
        }
    }

    /// Blanks the first token at or after `pos` if it is `token`, and gives its end.
    pub fn blank_next(&mut self, pos: BytePos, token: &str) -> Option<BytePos> {
        let start = self.next_token(pos);
        let end = start + BytePos(token.len() as u32);
        self.source.text()[self.offset(start)..].starts_with(token).then(|| self.blank(start, end))?;
        Some(end)
    }

    /// Where the first token at or after `pos` starts.
    pub fn next_token(&self, pos: BytePos) -> BytePos {
        pos + BytePos(skip_gap(&self.source.text()[self.offset(pos)..]) as u32)
    }

    /// Blanks the last `?` between two positions.
    pub fn blank_question_mark(&mut self, from: BytePos, to: BytePos) {
        let last = self.tokens(from, to).into_iter().rfind(|token| &self.source.text()[token.clone()] == "?");
        last.into_iter().for_each(|token| self.overwrite(token, Extent::Inner));
    }

    /// Turns the line breaks right before `pos` into spaces.
    pub fn blank_space_before(&mut self, pos: BytePos) {
        let before = &self.source.text()[..self.offset(pos)];
        let kept = before.trim_end();
        // After anything else, the line break may be what ends a comment.
        if kept.ends_with(')') {
            self.overwrite(kept.len()..before.len(), Extent::Inner);
        }
    }

    /// Blanks those of `words` that stand between two positions.
    pub fn blank_words(&mut self, from: BytePos, to: BytePos, words: &[&str]) {
        for token in self.tokens(from, to) {
            if words.contains(&&self.source.text()[token.clone()]) {
                self.overwrite(token, Extent::Inner);
            }
        }
    }

    fn tokens(&mut self, from: BytePos, to: BytePos) -> Vec<Range<usize>> {
        let start = self.offset(from);
        let text = &self.source.text()[start..self.offset(to).max(start)];
        let mut lexer = Lexer::new(text, 0, &mut self.words, false);
        lexer.skim().map(|skimmed| start + skimmed.token.start as usize..start + skimmed.token.end as usize).collect()
    }

    fn overwrite(&mut self, range: Range<usize>, part: Extent) {
        let text = &self.source.text()[range.clone()];
        self.bytes[range.clone()].fill(b' ');
        if !text.contains('/') {
            return;
        }
        let mut lexer = Lexer::new(text, 0, &mut self.words, false);
        lexer.skim().for_each(drop);
        for comment in lexer.comments {
            let (start, is_block) = (comment.pos as usize, comment.kind == CommentKind::Block);
            let end = start + comment.len as usize + if is_block { 4 } else { 2 };
            if part == Extent::Whole || is_block && !comment.newline_before {
                self.bytes[range.start + start..range.start + end].copy_from_slice(&text.as_bytes()[start..end]);
                if !is_block && end < text.len() {
                    self.bytes[range.start + end] = b'\n';
                }
            }
        }
    }
}
