//! The output buffer: tokens, the white space that keeps them apart, and semicolons.

use super::PrintInput;
use super::bytes::{is_word_byte, utf16_len};
use super::comments::Placement;
use super::lines::Break;
use super::mappings::{Mark, MarkName};
use crate::ast::{NO_POS, Pos};
use crate::options::Bugs;
use crate::options::format::FormatOptions;

// What waits for the next token, since that decides whether and where it is written.
const SEMICOLON: u8 = 1;
pub(super) const NEWLINE_AFTER_COMMENT: u8 = 2;
pub(super) const SPACE_AFTER_COMMENT: u8 = 4;
pub(super) const MARK: u8 = 8;
/// A line break before a comment stood in for a semicolon, which the token after the comment may need after all.
const IMPLIED_SEMICOLON: u8 = 16;

/// The tokens that would continue the statement on the line before.
const CONTINUATIONS: &[u8] = b"([+*/-,.`";

pub(super) struct Printer<'a> {
    pub input: PrintInput<'a>,
    pub options: &'a FormatOptions,
    pub placement: &'a Placement<'a>,
    pub out: Vec<u8>,
    pub pending: u8,
    /// A word that starts here would join the last token, though that ends in no letter.
    pub open_end: usize,
    pub marks: Vec<Mark>,
    pub mark: (Pos, MarkName),
    pub breaks: Vec<Break>,
    /// Where the comments after the last node start, while nothing has followed them.
    pub trailing_comments: Option<(usize, usize)>,
    pub indentation: usize,
    /// The next statement continues a line, and needs no indentation.
    pub is_indented: bool,
    pub beautify: bool,
    /// Beautifying or limiting lines.
    has_lines: bool,
    pub has_comments: bool,
    /// In asm.js a number's spelling is its type.
    pub keep_numbers: bool,
    /// In a function marked `@__NO_MINIFY__`.
    pub is_verbatim: bool,
    /// Also in regular expressions and comments, whose text is otherwise left alone.
    pub escapes_html_comments: bool,
    /// How many more times a list may be split among threads, on the way down.
    pub splits_left: u8,
    /// The buffer continues another one, so its start is not the start of a line.
    pub is_continuation: bool,
    /// In the value of a class field, where parentheses trip Safari 15.
    pub in_fragile_field: bool,
    /// Some expression has been put in parentheses.
    pub has_grouped: bool,
    /// Only [`Self::has_grouped`] is wanted, and not for the code in functions and classes.
    pub is_probe: bool,
}

impl<'a> Printer<'a> {
    pub fn new(input: PrintInput<'a>, placement: &'a Placement<'a>) -> Self {
        let options = input.options;
        Self {
            input,
            options,
            placement,
            out: Vec::new(),
            pending: 0,
            open_end: usize::MAX,
            marks: Vec::new(),
            mark: (NO_POS, MarkName::NONE),
            breaks: Vec::new(),
            trailing_comments: None,
            indentation: 0,
            is_indented: false,
            beautify: options.beautify,
            has_lines: options.beautify || options.max_line_len > 0,
            has_comments: placement.has_anchors(),
            keep_numbers: options.keep_numbers,
            is_verbatim: false,
            escapes_html_comments: false,
            splits_left: 0,
            is_continuation: false,
            in_fragile_field: false,
            has_grouped: false,
            is_probe: false,
        }
    }

    #[inline]
    pub fn must_avoid(&self, bug: Bugs) -> bool {
        self.input.bindings.must_avoid(bug)
    }

    pub fn reserve(&mut self, bytes: usize) {
        self.out.reserve(bytes);
        if self.input.source_map {
            self.marks.reserve(bytes / 4);
        }
    }

    #[inline(always)]
    pub fn last(&self) -> u8 {
        self.out.last().copied().unwrap_or(0)
    }

    /// Maps the next token to `pos`, unless a node further in does so too.
    #[inline(always)]
    pub fn mark(&mut self, pos: Pos) {
        self.mark_name(pos, MarkName::NONE);
    }

    #[inline(always)]
    pub fn mark_name(&mut self, pos: Pos, name: MarkName) {
        if self.input.source_map && pos != NO_POS {
            self.mark = (pos, name);
            self.pending |= MARK;
        }
    }

    /// Whether the last token that was mapped lies in this stretch of the source, as it does unless code has moved.
    #[inline]
    pub fn last_mark_is_in(&self, stretch: std::ops::Range<Pos>) -> bool {
        stretch.contains(&self.mark.0)
    }

    /// Prepares for a token that starts with `first`. `collides` says, given the byte before it, whether the two need
    /// a space between them.
    #[inline(always)]
    pub fn begin(&mut self, first: u8, collides: impl FnOnce(&Self) -> bool) {
        if self.pending & !MARK != 0 {
            self.flush_before_token(first);
        }
        if collides(self) {
            self.out.push(b' ');
        }
        if self.pending != 0 {
            self.marks.push(Mark { offset: self.out.len() as u32, pos: self.mark.0, name: self.mark.1 });
            self.pending = 0;
        }
    }

    #[inline(never)]
    fn flush_before_token(&mut self, first: u8) {
        self.flush_before(first);
        if self.pending & IMPLIED_SEMICOLON != 0 && CONTINUATIONS.contains(&first) {
            self.out.push(b';');
        }
        self.pending &= MARK;
    }

    /// Writes what waits for a token, comment or space that starts with `first`, but for the mark.
    #[inline]
    pub fn flush_before(&mut self, first: u8) {
        let pending = self.pending;
        self.pending &= MARK | IMPLIED_SEMICOLON;
        if pending & NEWLINE_AFTER_COMMENT != 0 {
            // A semicolon must not end up inside the comment.
            if first != b'\n' || (pending & SEMICOLON != 0 && self.options.semicolons) {
                self.out.push(b'\n');
                self.write_indentation(0);
            }
        } else if pending & SPACE_AFTER_COMMENT != 0 && self.beautify && !b" \n;})".contains(&first) {
            self.out.push(b' ');
        }
        if pending & SEMICOLON != 0 && !matches!(first, b';' | b'}') {
            if self.options.semicolons || CONTINUATIONS.contains(&first) {
                self.out.push(b';');
            } else if first == b'\n' {
                self.pending |= IMPLIED_SEMICOLON;
            } else if !self.out.is_empty() && self.last() != b'\n' {
                self.out.push(b'\n');
            }
        }
    }

    pub fn finish(&mut self) {
        self.tail_comments();
        if self.pending & SEMICOLON != 0 {
            self.layout(if self.options.semicolons { b';' } else { b'\n' });
        }
    }

    /// A token that cannot join the one before it.
    #[inline(always)]
    pub fn punct(&mut self, byte: u8) {
        self.begin(byte, |_| false);
        self.out.push(byte);
    }

    #[inline(always)]
    pub fn puncts(&mut self, text: &str) {
        self.begin(text.as_bytes()[0], |_| false);
        self.out.extend_from_slice(text.as_bytes());
    }

    #[inline(always)]
    pub fn begin_word(&mut self) {
        self.begin(b'a', |this| is_word_byte(this.last()) || this.open_end == this.out.len());
    }

    #[inline(always)]
    pub fn word(&mut self, text: &str) {
        self.begin_word();
        self.out.extend_from_slice(text.as_bytes());
    }

    /// A word, and the space after it that `beautify` wants.
    #[inline(always)]
    pub fn keyword(&mut self, text: &str) {
        self.word(text);
        self.space();
    }

    /// A prefix `+`, `-`, `++` or `--`, which must not join an operator before it, nor complete `<!--`.
    pub fn sign(&mut self, text: &str) {
        let first = text.as_bytes()[0];
        self.begin(first, |this| this.last() == first || (text == "--" && this.last() == b'!'));
        self.out.extend_from_slice(text.as_bytes());
    }

    /// An operator or other sign with the spaces that `beautify` puts around it.
    #[inline(always)]
    pub fn spaced(&mut self, text: &str) {
        self.space();
        self.puncts(text);
        self.space();
    }

    #[inline(always)]
    pub fn comma(&mut self) {
        self.punct(b',');
        self.space();
    }

    #[inline(always)]
    pub fn space(&mut self) {
        if self.beautify {
            self.layout(b' ');
        }
    }

    #[inline(never)]
    pub fn layout(&mut self, byte: u8) {
        self.flush_before(byte);
        self.out.push(byte);
    }

    /// Ends a statement. The semicolon is left out before a closing brace.
    #[inline(always)]
    pub fn semicolon(&mut self) {
        if self.beautify {
            self.punct(b';');
        } else {
            self.pending |= SEMICOLON;
        }
    }

    /// Writes the semicolon that waits, if one does.
    pub fn flush_semicolon(&mut self) {
        if self.pending & (SEMICOLON | IMPLIED_SEMICOLON) != 0 {
            self.layout(b';');
            self.pending &= !IMPLIED_SEMICOLON;
        }
    }

    /// Where `beautify` starts a new line, and `max_line_len` may.
    #[inline(always)]
    pub fn newline(&mut self) {
        if self.has_lines {
            self.break_line();
        }
    }

    #[inline(never)]
    fn break_line(&mut self) {
        if !self.beautify {
            self.breaks.push(Break { offset: self.out.len(), only_if_full: false });
            return;
        }
        // terser puts the break before the comments that follow a statement, unless they bring their own.
        match self.trailing_comments.filter(|&(_, end)| end == self.out.len()) {
            Some((start, _)) => {
                if self.out[start] != b'\n' {
                    self.out.insert(start, b'\n');
                }
                self.trailing_comments = Some((start + 1, self.out.len()));
            }
            None => self.layout(b'\n'),
        }
    }

    #[inline(always)]
    pub fn indent(&mut self) {
        if self.beautify {
            self.indent_less(0);
        }
    }

    #[inline(never)]
    pub fn indent_less(&mut self, less: usize) {
        if !std::mem::take(&mut self.is_indented) && self.indent_width(less) > 0 {
            self.flush_before(b' ');
            self.write_indentation(less);
        }
    }

    fn indent_width(&self, less: usize) -> usize {
        if self.beautify { (self.options.indent_start as usize + self.indentation).saturating_sub(less) } else { 0 }
    }

    pub fn write_indentation(&mut self, less: usize) {
        self.out.resize(self.out.len() + self.indent_width(less), b' ');
    }

    /// Opens braces whose content stands on lines of its own.
    #[inline(always)]
    pub fn open_block(&mut self) {
        self.punct(b'{');
        self.newline();
        self.indentation += self.options.indent_level as usize;
    }

    #[inline(always)]
    pub fn close_block(&mut self, end: Pos) {
        self.close_block_called(end, MarkName::NONE);
    }

    pub fn close_block_called(&mut self, end: Pos, name: MarkName) {
        self.indentation -= self.options.indent_level as usize;
        self.indent();
        self.mark_name(end, name);
        self.punct(b'}');
    }

    /// Like [`Self::newline`], but only if the line has reached `width`, indentation aside.
    pub fn newline_if_full(&mut self) {
        if !self.has_lines || self.options.width == 0 {
            return;
        }
        if !self.beautify {
            return self.breaks.push(Break { offset: self.out.len(), only_if_full: true });
        }
        let start = memchr::memrchr(b'\n', &self.out).map_or(0, |at| at + 1);
        if utf16_len(&self.out[start..]) >= self.indentation + self.options.width as usize {
            self.newline();
            self.indent();
        }
    }
}
