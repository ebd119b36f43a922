//! Comments, found in the gaps between tokens and kept outside the tree.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;
use rustc_hash::FxHashMap;

use super::window::{find, matching, padded_window_at};
use crate::ast::{Annotations, Expr, ExprKind, MemberProp, NO_POS, Pos, Text};
use crate::options::format::CommentFilter;

/// The comments of all inputs, in source order.
#[derive(Debug, Default)]
pub struct Comments {
    pub list: Vec<Comment>,
    /// The first input's `#!` line.
    pub shebang: Option<Text>,
    /// Where the first input's first token is.
    pub first_token: Pos,
    /// Set before the tree is compressed, and only then.
    pub leads: Option<Leads>,
}

/// By [`Comment::next`].
pub type Leads = FxHashMap<Pos, Lead>;

/// The parts of the statement, declarator or property that a comment stood before.
#[derive(Debug, Default)]
pub struct Lead {
    /// Where its first nodes are. If it is gone itself, the comment goes to the first of them that is left.
    pub heirs: Vec<Pos>,
    /// Where the part is that no other code may come before: its first call with a string argument, or else its value.
    pub subject: Option<Pos>,
}

impl Comments {
    /// Whether the position is inside a comment.
    pub(super) fn covers(&self, pos: Pos) -> bool {
        let before = &self.list[..self.list.partition_point(|comment| comment.pos <= pos)];
        before.last().is_some_and(|comment| comment.range().contains(&pos))
    }

    pub(super) fn append(&mut self, mut other: Self, is_first: bool) {
        if is_first {
            *self = other;
        } else {
            self.list.append(&mut other.list);
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CommentKind {
    Line,
    Block,
    /// `<!--`
    HtmlOpen,
    /// `-->`
    HtmlClose,
}

/// Comments with the same `next` stand in one gap.
#[derive(Debug, Clone, Copy)]
pub struct Comment {
    pub kind: CommentKind,
    /// Where the opening delimiter is.
    pub pos: Pos,
    /// Of the text between the delimiters.
    pub len: u32,
    /// Where the token after the gap starts.
    pub next: Pos,
    /// The node that ends right before the gap. Set on a gap's first comment.
    pub follows: Option<Ending>,
    pub newline_before: bool,
    pub newline_after: bool,
    pub annotations: Annotations,
}

impl Comment {
    /// The text between the delimiters, given the source from [`Self::pos`] on.
    pub fn value<'a>(&self, from_pos: &'a str) -> &'a str {
        let start = self.kind.opener_len();
        from_pos.get(start..start + self.len as usize).unwrap_or("")
    }

    /// The positions of the text between the delimiters.
    pub fn range(&self) -> Range<Pos> {
        let start = self.pos + self.kind.opener_len() as u32;
        start..start + self.len
    }

    /// terser's `"some"`.
    pub fn is_licence(&self, value: &str) -> bool {
        let has_tag = |at: usize| {
            let rest = &value.as_bytes()[at + 1..];
            let tags = ["preserve", "copyright", "lic", "cc_on"];
            tags.iter().any(|tag| rest.get(..tag.len()).is_some_and(|word| word.eq_ignore_ascii_case(tag.as_bytes())))
        };
        matches!(self.kind, CommentKind::Line | CommentKind::Block)
            && (value.trim_start_matches('*').starts_with('!')
                || memchr::memchr_iter(b'@', value.as_bytes()).any(has_tag))
    }

    /// Whether the filter keeps it. A function is asked only when the comment's node is known, so it may.
    pub fn may_pass(&self, value: &str, filter: &CommentFilter) -> bool {
        match filter {
            CommentFilter::None => false,
            CommentFilter::Licences => self.is_licence(value),
            CommentFilter::All | CommentFilter::Callback(_) => true,
            CommentFilter::Pattern(pattern) => pattern.find(value).is_some(),
        }
    }
}

impl CommentKind {
    fn opener_len(self) -> usize {
        match self {
            Self::Line | Self::Block => 2,
            Self::HtmlOpen => 4,
            Self::HtmlClose => 3,
        }
    }
}

/// Names a node's end by a position that the node holds, since most nodes do not know where they end.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ending {
    Stmt(Pos),
    /// The closing brace of a block, function, class or switch.
    Brace(Pos),
    /// The opening brace of something empty, by the position of a block's end or an object's start.
    Inside(Pos),
    Primary(Pos),
    Member(Pos),
    Call(Pos),
    Suffix(Pos),
}

impl Ending {
    pub fn of(expr: &Expr) -> Self {
        let link = |expr: &Expr| match &expr.kind {
            ExprKind::Member(member) => match &member.prop {
                MemberProp::Name(_, pos) | MemberProp::Private(_, pos) => *pos,
                MemberProp::Computed(key) => key.pos,
            },
            _ => expr.pos,
        };
        match &expr.kind {
            ExprKind::Member(_) => Self::Member(link(expr)),
            ExprKind::Call(call) => Self::Call(link(&call.callee)),
            ExprKind::Template(template) if template.tag.is_some() => Self::Suffix(expr.pos),
            ExprKind::Update(_)
            | ExprKind::Binary(_)
            | ExprKind::Assign(_)
            | ExprKind::Conditional(_)
            | ExprKind::Sequence(_)
            | ExprKind::Chain(_) => Self::Suffix(expr.pos),
            _ => Self::Primary(expr.pos),
        }
    }

    pub fn pos(self) -> Pos {
        let (Self::Stmt(pos)
        | Self::Brace(pos)
        | Self::Inside(pos)
        | Self::Primary(pos)
        | Self::Member(pos)
        | Self::Call(pos)
        | Self::Suffix(pos)) = self;
        pos
    }

    /// terser puts only block comments after an expression.
    pub(super) fn takes_line_comments(self) -> bool {
        matches!(self, Self::Stmt(_) | Self::Brace(_) | Self::Inside(_))
    }
}

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

/// U+200B is not white space to an engine, but it is to terser.
pub(super) fn is_white_space(c: char) -> bool {
    c.is_whitespace() && c != '\u{85}' || matches!(c, '\u{feff}' | '\u{200b}')
}

pub(super) fn line_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut from = 0;
    while let Some(at) = find(bytes, from, b"\n\r\xe2") {
        if bytes[at].is_ascii() || text[at..].starts_with(is_line_break) {
            return at;
        }
        from = at + 1;
    }
    bytes.len()
}

/// The white space and comments between two tokens.
#[derive(Default)]
pub(super) struct Gap {
    pub length: usize,
    pub has_line_break: bool,
    /// A block comment that has no end comes after it.
    pub is_unterminated: bool,
}

/// Reads the gap at the start of `text`, which is at `start`.
pub(super) fn scan_gap(text: &str, start: Pos, starts_file: bool, html: bool, found: &mut Vec<Comment>) -> Gap {
    static BLOCK_END: LazyLock<Finder> = LazyLock::new(|| Finder::new(b"*/"));
    let (first, bytes) = (found.len(), text.as_bytes());
    let (mut at, mut newline, mut gap) = (0, false, Gap::default());
    loop {
        let kind = match bytes[at..] {
            [b' ' | b'\t', ..] => {
                at += matching(&padded_window_at(bytes, at), b" \t", []).trailing_ones() as usize;
                continue;
            }
            [b'\n', ..] => {
                (at, newline) = (at + 1, true);
                continue;
            }
            [b'/', b'/', ..] => CommentKind::Line,
            [b'/', b'*', ..] => CommentKind::Block,
            [b'<', b'!', b'-', b'-', ..] if html => CommentKind::HtmlOpen,
            [b'-', b'-', b'>', ..] if html && (starts_file || newline || gap.has_line_break) => CommentKind::HtmlClose,
            [] | [b'!'..=b'~', ..] => break,
            _ => match text[at..].chars().next() {
                Some(c) if is_white_space(c) => {
                    newline |= is_line_break(c);
                    at += c.len_utf8();
                    continue;
                }
                _ => break,
            },
        };
        let rest = &text[at + kind.opener_len()..];
        let is_block = kind == CommentKind::Block;
        let Some(len) = (if is_block { BLOCK_END.find(rest.as_bytes()) } else { Some(line_length(rest)) }) else {
            gap.is_unterminated = true;
            break;
        };
        // As in terser, a line break inside a comment counts as one before it, and as one after.
        let spans_lines = is_block && line_length(&rest[..len]) < len;
        newline |= spans_lines;
        found.push(Comment {
            kind,
            pos: start + at as u32,
            len: len as u32,
            next: NO_POS,
            follows: None,
            newline_before: newline,
            newline_after: false,
            annotations: annotations_in(&rest[..len]),
        });
        gap.has_line_break |= newline;
        newline = spans_lines;
        at += kind.opener_len() + len + if is_block { 2 } else { 0 };
    }
    for comment in &mut found[first..] {
        (comment.next, comment.newline_after) = (start + at as u32, newline);
    }
    Gap { length: at, has_line_break: gap.has_line_break || newline, ..gap }
}

/// Where the first token at or after the start of `text` is.
pub fn skip_gap(text: &str) -> usize {
    scan_gap(text, NO_POS, false, false, &mut Vec::new()).length
}

const ANNOTATIONS: [(&str, Annotations); 7] = [
    ("__PURE__", Annotations::PURE),
    ("__INLINE__", Annotations::INLINE),
    ("__NOINLINE__", Annotations::NOINLINE),
    ("__NO_SIDE_EFFECTS__", Annotations::NO_SIDE_EFFECTS),
    ("__NO_MINIFY__", Annotations::NO_MINIFY),
    ("__KEY__", Annotations::KEY),
    ("__MANGLE_PROP__", Annotations::MANGLE_PROP),
];

/// Each annotation in a comment's text, with the bytes that spell it.
pub fn find_annotations(value: &str) -> impl Iterator<Item = (Range<usize>, Annotations)> {
    memchr::memchr2_iter(b'@', b'#', value.as_bytes()).filter_map(|at| {
        let rest = &value[at + 1..];
        let (word, annotation) = ANNOTATIONS.iter().find(|(word, _)| rest.starts_with(word))?;
        Some((at..at + 1 + word.len(), *annotation))
    })
}

fn annotations_in(value: &str) -> Annotations {
    let mut all = Annotations::empty();
    find_annotations(value).for_each(|(_, annotation)| all.insert(annotation));
    all
}
