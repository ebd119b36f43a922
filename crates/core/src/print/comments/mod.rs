//! Which comments are kept, and at which nodes.

mod claims;
mod node_types;
mod search;
mod write;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::PrintInput;
use crate::ast::{Annotations, NO_POS, Pos, Program};
use crate::options::format::{CommentFilter, OfferedComment};
use crate::parse::comments::{Comment, CommentKind, is_line_break};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Before,
    After,
    Inside,
}

#[derive(Debug, Clone, Copy)]
enum Home {
    Head,
    /// A node is known by the address of its position, which no other node shares.
    Node {
        address: usize,
        pos: Pos,
        side: Side,
    },
    Tail,
}

/// The candidates that stand between two tokens.
struct Gap {
    comments: Range<usize>,
    first: Comment,
    /// With terser's name for the type of the node.
    home: Option<(Home, &'static str)>,
    /// Its own node is gone, so only its licences go to `home`.
    is_adopted: bool,
    has_licence: bool,
    /// It holds an annotation of a call.
    has_annotation: bool,
    /// It holds an annotation that would be wrong on any node but the one after it.
    is_tied: bool,
    /// It holds annotations, and nothing that needs a line break.
    is_inline_annotation: bool,
    /// It was moved in front of a `return`, `throw` or `yield`.
    is_hoisted: bool,
}

#[derive(Clone, Copy)]
struct Kept<'a> {
    comment: Comment,
    value: &'a str,
    /// It is parted from its node, so its annotations are cut out.
    is_astray: bool,
}

impl<'a> Kept<'a> {
    /// The value, with every kind of line break as `\n`.
    fn text(&self) -> Cow<'a, str> {
        if self.value.contains(|c| c != '\n' && is_line_break(c)) {
            self.value.replace("\r\n", "\n").replace(is_line_break, "\n").into()
        } else {
            self.value.into()
        }
    }

    fn spans_lines(&self) -> bool {
        self.comment.kind != CommentKind::Block || self.value.contains(is_line_break)
    }
}

/// A quick no for most positions, before the map is asked.
#[derive(Default)]
struct PositionFilter(Vec<u64>);

impl PositionFilter {
    fn new(count: usize) -> Self {
        Self(vec![0; count.next_power_of_two().max(64)])
    }

    fn insert(&mut self, pos: Pos) {
        let word = (pos as usize >> 6) & (self.0.len() - 1);
        self.0[word] |= 1 << (pos & 63);
    }

    #[inline(always)]
    fn may_hold(&self, pos: Pos) -> bool {
        self.0[(pos as usize >> 6) & (self.0.len() - 1)] >> (pos & 63) & 1 != 0
    }
}

#[derive(Default)]
pub(super) struct Placement<'a> {
    head: Vec<Kept<'a>>,
    tail: Vec<Kept<'a>>,
    at_nodes: FxHashMap<(usize, Side), Vec<Kept<'a>>>,
    filter: PositionFilter,
}

/// The annotations that `preserve_annotations` keeps, and that are otherwise cut out of kept comments.
fn is_call_annotation(annotations: Annotations) -> bool {
    [Annotations::PURE, Annotations::INLINE, Annotations::NOINLINE].into_iter().any(|one| annotations.contains(one))
}

/// The annotations that stay in a kept comment whatever `preserve_annotations` says.
fn is_printed_annotation(annotations: Annotations) -> bool {
    [Annotations::NO_SIDE_EFFECTS, Annotations::NO_MINIFY, Annotations::KEY, Annotations::MANGLE_PROP]
        .into_iter()
        .any(|one| annotations.contains(one))
}

impl<'a> Placement<'a> {
    pub fn new(program: &Program, input: PrintInput<'a>) -> Self {
        let (candidates, mut gaps) = candidates(input);
        let is_wrapped = matches!(&program.body[..], [only] if only.pos == NO_POS);
        if let Some(gap) = gaps.first_mut().filter(|gap| gap.first.next == input.comments.first_token) {
            // An annotation belongs to its call, which may be gone.
            if !is_wrapped && !gap.is_tied {
                gap.home = Some((Home::Head, "Toplevel"));
            }
        }
        if gaps.iter().any(|gap| gap.home.is_none()) {
            search::find_homes(program, &mut gaps, input);
        }

        let mut placed: Vec<(Kept, Home, &'static str)> = Vec::new();
        for gap in &gaps {
            let Some((home, node)) = gap.home else { continue };
            for mut kept in candidates[gap.comments.clone()].iter().copied() {
                kept.comment.newline_after &= !gap.is_hoisted;
                kept.is_astray =
                    input.comments.leads.is_some() && (gap.is_adopted || gap.is_hoisted && gap.has_annotation);
                if !gap.is_adopted || kept.comment.is_licence(kept.value) {
                    placed.push((kept, home, node));
                }
            }
        }
        if let CommentFilter::Callback(ask) = &input.options.comments {
            let is_forced =
                |kept: &Kept| input.options.preserve_annotations && is_call_annotation(kept.comment.annotations);
            let asked = placed.iter().filter(|(kept, ..)| !is_forced(kept));
            let offered: Vec<_> = asked.map(|(kept, _, node)| offer(kept, node, input)).collect();
            let mut answers = if offered.is_empty() { Vec::new() } else { ask(&offered) }.into_iter();
            placed.retain(|(kept, ..)| is_forced(kept) || answers.next().unwrap_or(false));
        }

        if input.options.dedupe_licenses {
            let mut seen = FxHashSet::default();
            placed.retain(|(kept, ..)| {
                !kept.comment.is_licence(kept.value)
                    || is_call_annotation(kept.comment.annotations)
                    || seen.insert(kept.value)
            });
        }

        let mut placement = Self::default();
        if !placed.is_empty() {
            placement.filter = PositionFilter::new(placed.len());
        }
        for (kept, home, _) in placed {
            match home {
                Home::Head => placement.head.push(kept),
                Home::Tail => placement.tail.push(kept),
                Home::Node { address, pos, side } => {
                    placement.filter.insert(pos);
                    placement.at_nodes.entry((address, side)).or_default().push(kept);
                }
            }
        }
        placement
    }

    /// All that will be printed, in no order.
    pub fn comments(&self) -> impl Iterator<Item = &Comment> {
        self.head.iter().chain(&self.tail).chain(self.at_nodes.values().flatten()).map(|kept| &kept.comment)
    }

    pub fn has_anchors(&self) -> bool {
        !self.at_nodes.is_empty()
    }

    #[inline(always)]
    fn at(&self, anchor: &Pos, side: Side) -> Option<&[Kept<'a>]> {
        if !self.filter.may_hold(*anchor) {
            return None;
        }
        self.at_nodes.get(&(std::ptr::from_ref(anchor).addr(), side)).map(Vec::as_slice)
    }
}

/// The comments that the options may keep, and the gaps that they stand in.
fn candidates<'a>(input: PrintInput<'a>) -> (Vec<Kept<'a>>, Vec<Gap>) {
    let (options, mut kept, mut gaps) = (input.options, Vec::new(), Vec::new());
    if matches!(options.comments, CommentFilter::None) && !options.preserve_annotations {
        return (kept, gaps);
    }
    let is_compressed = input.comments.leads.is_some();
    for all in input.comments.list.chunk_by(|one, other| one.next == other.next) {
        let (start, mut has_licence, mut has_annotation, mut is_tied) = (kept.len(), false, false, false);
        for comment in all {
            let value = comment.value(input.sources.text_from(comment.pos));
            let is_forced = options.preserve_annotations && is_call_annotation(comment.annotations);
            if is_forced || comment.may_pass(value, &options.comments) {
                has_licence |= comment.is_licence(value);
                has_annotation |= is_forced;
                is_tied |= is_forced || is_compressed && is_printed_annotation(comment.annotations);
                kept.push(Kept { comment: *comment, value, is_astray: false });
            }
        }
        if kept.len() > start {
            let (comments, first) = (start..kept.len(), all[0]);
            let is_inline_annotation = has_annotation && !kept[start..].iter().any(Kept::spans_lines);
            if is_inline_annotation {
                for one in &mut kept[start..] {
                    (one.comment.newline_before, one.comment.newline_after) = (false, false);
                }
            }
            gaps.push(Gap {
                comments,
                first,
                is_inline_annotation,
                home: None,
                is_adopted: false,
                has_licence,
                has_annotation,
                is_tied,
                is_hoisted: false,
            });
        }
    }
    (kept, gaps)
}

fn offer<'a>(kept: &Kept<'a>, node: &'static str, input: PrintInput<'a>) -> OfferedComment<'a> {
    let kind = match kept.comment.kind {
        CommentKind::Line => "comment1",
        CommentKind::Block => "comment2",
        CommentKind::HtmlOpen => "comment3",
        CommentKind::HtmlClose => "comment4",
    };
    let (line, col, pos, file) = input
        .sources
        .locate(kept.comment.pos)
        .map_or((1, 0, 0, ""), |at| (at.line, at.col, at.pos, input.sources.files()[at.file as usize].name.as_str()));
    OfferedComment { node, kind, value: kept.text(), line, col, pos, nlb: kept.comment.newline_before, file }
}
