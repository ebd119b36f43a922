//! Decides between the nodes that could have a gap.
//!
//! In a tree that is as it was parsed, the first node to ask gets it, as in terser. In a compressed one, a comment before
//! a statement goes to the earliest part of that statement which is left, and an annotation only to its own call.

use rustc_hash::FxHashMap;

use super::node_types::expr_type;
use super::{Gap, Home, PositionFilter, Side, is_call_annotation};
use crate::ast::*;
use crate::parse::comments::{Ending, skip_gap};
use crate::print::PrintInput;
use crate::print::shape::first_child;

/// How far a node is from a gap's own: 0 for that one, and an heir's position for an heir. The lowest wins.
type Rank = u32;

const OWN: Rank = 0;
/// The node before a comment that speaks of the one after.
const PREVIOUS: Rank = Rank::MAX - 1;
const UNCLAIMED: Rank = Rank::MAX;

#[derive(Clone, Copy)]
struct Standing {
    rank: Rank,
    is_lead: bool,
    subject: Option<Pos>,
    /// How many nodes had started when the previous one claimed it.
    ended_at: usize,
}

/// A gap with a licence, and the first statement after it and before the next such gap.
struct Licence {
    gap: usize,
    pos: Pos,
    successor: Option<(Pos, Home, &'static str)>,
}

pub(super) struct Claims<'a> {
    gaps: &'a mut [Gap],
    /// By gap.
    standings: Vec<Standing>,
    filter: PositionFilter,
    /// The gaps that a node at each position could have. Opening parentheses and heirs make for several.
    starts: FxHashMap<Pos, Vec<(usize, Rank)>>,
    /// The same, for a call.
    subjects: FxHashMap<Pos, Vec<(usize, Rank)>>,
    /// The same, for an annotated call.
    marks: FxHashMap<Pos, Vec<(usize, Rank)>>,
    endings: FxHashMap<Ending, Vec<usize>>,
    licences: Vec<Licence>,
    started: usize,
    /// The last gap that was placed ahead of its subject, and that subject, while no strange node has come between.
    awaiting: Option<(usize, Pos)>,
}

fn home(anchor: &Pos, side: Side) -> Home {
    Home::Node { address: std::ptr::from_ref(anchor).addr(), pos: *anchor, side }
}

/// Whether an annotation before this expression is read as in the source, if parentheses close it off.
fn bears_annotation(expr: &Expr) -> bool {
    let is_member = |link: &&Expr| matches!(link.kind, ExprKind::Member(_));
    let call = std::iter::successors(Some(expr), |link| first_child(link)).find(|link| !is_member(link));
    call.is_some_and(|call| {
        matches!(call.kind, ExprKind::Call(_) | ExprKind::New(_))
            && call.pos == expr.pos
            && is_call_annotation(call.annotations)
    })
}

impl<'a> Claims<'a> {
    pub fn new(gaps: &'a mut [Gap], input: PrintInput) -> Self {
        let leads = input.comments.leads.as_ref();
        let heirs = leads.map_or(0, |leads| leads.values().map(|lead| lead.heirs.len()).sum());
        let mut claims = Self {
            standings: vec![Standing { rank: UNCLAIMED, is_lead: false, subject: None, ended_at: 0 }; gaps.len()],
            filter: PositionFilter::new(gaps.len() * 2 + heirs),
            starts: FxHashMap::default(),
            subjects: FxHashMap::default(),
            marks: FxHashMap::default(),
            endings: FxHashMap::default(),
            licences: Vec::new(),
            started: 0,
            awaiting: None,
            gaps,
        };
        claims.index(input);
        claims
    }

    fn index(&mut self, input: PrintInput) {
        let leads = input.comments.leads.as_ref();
        // Backwards, so that a run of parentheses is crossed once.
        let mut after_parens: (Pos, Pos) = (NO_POS, NO_POS);
        for (index, gap) in self.gaps.iter().enumerate().rev().filter(|(_, gap)| gap.home.is_none()) {
            let mut inner = gap.first.next;
            while let Some(rest) = input.sources.text_from(inner).strip_prefix('(') {
                inner = if inner == after_parens.0 { after_parens.1 } else { inner + 1 + skip_gap(rest) as u32 };
            }
            after_parens = (gap.first.next, inner);
            let mut add = |table: &mut FxHashMap<Pos, Vec<_>>, pos, rank| {
                self.filter.insert(pos);
                table.entry(pos).or_default().push((index, rank));
            };
            let own = if gap.has_annotation && leads.is_some() { &mut self.marks } else { &mut self.starts };
            add(own, gap.first.next, OWN);
            if inner != gap.first.next {
                add(own, inner, OWN);
            }
            if let Some(lead) = leads.and_then(|leads| leads.get(&gap.first.next)).filter(|_| !gap.is_tied) {
                lead.heirs.iter().filter(|&&pos| pos > inner).for_each(|&pos| add(&mut self.starts, pos, pos));
                lead.subject.iter().for_each(|&pos| add(&mut self.subjects, pos, pos));
                (self.standings[index].is_lead, self.standings[index].subject) = (true, lead.subject);
            }
            if let Some(ending) = gap.first.follows.filter(|_| !gap.is_tied) {
                self.filter.insert(ending.pos());
                self.endings.entry(ending).or_default().push(index);
            }
            if gap.has_licence {
                self.licences.push(Licence { gap: index, pos: gap.first.pos, successor: None });
            }
        }
        self.licences.reverse();
    }

    #[inline(always)]
    pub fn start(&mut self, anchor: &Pos, node: impl FnOnce() -> &'static str) {
        if self.awaiting.is_some() {
            self.pass(*anchor);
        }
        if self.filter.may_hold(*anchor)
            && let Some(gaps) = self.starts.remove(anchor)
        {
            self.claim(&gaps, *anchor, anchor, node());
        }
        self.started += 1;
    }

    /// A statement that took in other code may start as it did, yet its comment is no longer next to its subject.
    fn pass(&mut self, pos: Pos) {
        let Some((index, subject)) = self.awaiting else { return };
        if pos != NO_POS && !(self.gaps[index].first.next..=subject).contains(&pos) {
            (self.standings[index].rank, self.awaiting) = (subject + 1, None);
        }
    }

    /// For each expression, after [`Self::start`].
    #[inline(always)]
    pub fn call(&mut self, expr: &Expr) {
        if self.filter.may_hold(expr.pos) {
            self.claim_for_call(expr);
        }
    }

    fn claim_for_call(&mut self, expr: &Expr) {
        let is_call = matches!(expr.kind, ExprKind::Call(_) | ExprKind::New(_) | ExprKind::Import(_));
        if is_call && let Some(gaps) = self.subjects.remove(&expr.pos) {
            self.claim(&gaps, expr.pos, &expr.pos, expr_type(expr));
        }
        let is_annotated = is_call_annotation(expr.annotations) && self.has_mark_at(expr.pos);
        if (is_annotated && bears_annotation(expr) || is_call)
            && let Some(gaps) = self.marks.remove(&expr.pos).filter(|_| is_annotated)
        {
            self.claim(&gaps, expr.pos, &expr.pos, expr_type(expr));
        }
    }

    pub fn has_mark_at(&self, pos: Pos) -> bool {
        self.marks.contains_key(&pos)
    }

    fn claim(&mut self, gaps: &[(usize, Rank)], pos: Pos, anchor: &Pos, node: &'static str) {
        for &(index, rank) in gaps {
            let (gap, standing) = (&mut self.gaps[index], &mut self.standings[index]);
            if rank >= standing.rank {
                continue;
            }
            // Right after the previous node is the same place, and is terser's.
            if standing.rank != PREVIOUS || standing.ended_at != self.started {
                (gap.home, gap.is_hoisted) = (Some((home(anchor, Side::Before), node)), pos != *anchor);
            }
            standing.rank = rank;
            if let Some(subject) = standing.subject.filter(|&subject| rank < subject) {
                self.awaiting = Some((index, subject));
            }
        }
    }

    /// Gives the gaps at `pos` to a node further out, but for annotations that can be written without line breaks.
    #[inline(always)]
    pub fn hoist(&mut self, pos: Pos, anchor: &Pos, node: &'static str) {
        if !self.filter.may_hold(pos) {
            return;
        }
        let breaks_line = |gaps: &Vec<(usize, Rank)>| gaps.iter().any(|&(it, _)| !self.gaps[it].is_inline_annotation);
        let tables = [&mut self.starts, &mut self.subjects, &mut self.marks].into_iter();
        let hoisted = tables.filter(|table| table.get(&pos).is_some_and(breaks_line));
        let gaps: Vec<_> = hoisted.filter_map(|table| table.remove(&pos)).flatten().collect();
        self.claim(&gaps, pos, anchor, node);
    }

    #[inline(always)]
    pub fn end(&mut self, ending: Ending, anchor: &Pos, node: impl FnOnce() -> &'static str) {
        if self.filter.may_hold(ending.pos())
            && let Some(gaps) = self.endings.remove(&ending)
        {
            let side = if matches!(ending, Ending::Inside(_)) { Side::Inside } else { Side::After };
            let found = (home(anchor, side), node());
            for index in gaps {
                let standing = &mut self.standings[index];
                if standing.rank == UNCLAIMED {
                    (standing.rank, standing.ended_at) = (if standing.is_lead { PREVIOUS } else { OWN }, self.started);
                    self.gaps[index].home = Some(found);
                }
            }
        }
    }

    /// For each statement, which may take in a licence whose own code is gone.
    #[inline(always)]
    pub fn offer_as_successor(&mut self, anchor: &Pos, node: impl FnOnce() -> &'static str) {
        if let Some(before) = self.licences.partition_point(|licence| licence.pos < *anchor).checked_sub(1) {
            let successor = &mut self.licences[before].successor;
            if successor.is_none_or(|(pos, ..)| *anchor < pos) {
                *successor = Some((*anchor, home(anchor, Side::Before), node()));
            }
        }
    }

    /// `end` is where the input ends.
    pub fn finish(self, end: Option<Pos>) {
        if let Some(last) = self.gaps.last_mut().filter(|gap| Some(gap.first.next) == end && !gap.is_tied) {
            last.home.get_or_insert((Home::Tail, "Toplevel"));
        }
        let mut nearest = (Home::Tail, "Toplevel");
        for licence in self.licences.iter().rev() {
            if let Some((_, home, node)) = licence.successor {
                nearest = (home, node);
            }
            let gap = &mut self.gaps[licence.gap];
            if gap.home.is_none() {
                (gap.home, gap.is_adopted) = (Some(nearest), true);
            }
        }
    }
}
