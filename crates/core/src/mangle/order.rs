//! For `effort: "max"`: puts function declarations that look alike side by side. They are hoisted, so where they stand in
//! their function changes nothing.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::outline;

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::scope::{Bindings, Flags};

/// A run that more functions than this have says little about any two, and would take long to follow.
const MOST_HOLDERS: usize = 64;

/// After this many bytes, likeness to an earlier function counts half.
const HALF_LIFE: f64 = 400.0;
const LEAST_LIKENESS: f64 = 0.2;

/// For each list that has changed, by the name of a function in it, where each statement came from.
pub struct Order(FxHashMap<BindingId, Vec<usize>>);

/// None if nothing has moved.
pub fn order_functions(program: &mut Program, bindings: &Bindings) -> Option<Order> {
    let outline = outline(program, bindings, None, None);
    let ranges: FxHashMap<_, _> = outline.functions.into_iter().collect();
    let mut moves = FxHashMap::default();
    each_body(program, bindings, |body| {
        let Some(order) = arrangement(body, bindings, &ranges, outline.sketch.text()) else { return };
        let mut old = std::mem::take(body);
        body.extend(order.iter().map(|&from| old[from].take()));
        moves.extend(body.iter().find_map(function_name).map(|id| (id, order)));
    });
    (!moves.is_empty()).then_some(Order(moves))
}

impl Order {
    pub fn undo(mut self, program: &mut Program, bindings: &Bindings) {
        each_body(program, bindings, |body| {
            let Some(order) = body.iter().find_map(function_name).and_then(|id| self.0.remove(&id)) else { return };
            let moved = std::mem::replace(body, vec![Stmt::default(); order.len()]);
            moved.into_iter().zip(order).for_each(|(stmt, from)| body[from] = stmt);
        });
    }
}

/// Not that of a script: the order of its functions is that of the global object's keys.
fn each_body(program: &mut Program, bindings: &Bindings, mut found: impl FnMut(&mut Vec<Stmt>)) {
    struct Bodies<F>(F);

    impl<F: FnMut(&mut Vec<Stmt>)> VisitMut for Bodies<F> {
        fn function(&mut self, function: &mut Function) {
            if !function.is_verbatim() {
                (self.0)(&mut function.body);
                walk_mut::function(self, function);
            }
        }
    }

    if bindings.is_module {
        found(&mut program.body);
    }
    Bodies(found).stmts(&mut program.body);
}

fn function_name(stmt: &Stmt) -> Option<BindingId> {
    if let StmtKind::Function(function) = &stmt.kind { function.name.map(|name| name.id) } else { None }
}

/// For each place in the list, the statement that is to stand there. None if they stay.
fn arrangement(
    body: &[Stmt],
    bindings: &Bindings,
    ranges: &FxHashMap<BindingId, Range<u32>>,
    sketch: &[u8],
) -> Option<Vec<usize>> {
    let (places, names): (Vec<_>, Vec<_>) =
        body.iter().enumerate().filter_map(|(at, stmt)| Some((at, function_name(stmt)?))).unzip();
    // Of two declarations of one name, the later counts.
    let has_labelled = body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Labeled(_)) && stmt.is_lexical());
    let are_distinct = !has_labelled && names.iter().collect::<FxHashSet<_>>().len() == names.len();
    if names.len() < 2 || !are_distinct || names.iter().any(|id| bindings[*id].has(Flags::ENTANGLED)) {
        return None;
    }
    let texts: Vec<&[u8]> = names
        .iter()
        .map(|id| ranges.get(id).map(|it| &sketch[it.start as usize..it.end as usize]))
        .collect::<Option<_>>()?;
    // After the other statements they are all side by side, which was found to compress best.
    let functions = chain(&texts).into_iter().map(|index| places[index]);
    let order: Vec<usize> = (0..body.len()).filter(|at| !body[*at].is_function()).chain(functions).collect();
    Some(order).filter(|order| !order.is_sorted())
}

/// The different runs of eight bytes in a text.
fn runs(text: &[u8]) -> Vec<u64> {
    let mut runs: Vec<u64> = text.array_windows().map(|run| u64::from_le_bytes(*run)).collect();
    runs.sort_unstable();
    runs.dedup();
    runs
}

/// Orders the texts so that each shares many rare runs with those just before it. Where none does, the source's order holds.
fn chain(texts: &[&[u8]]) -> Vec<usize> {
    let runs: Vec<_> = texts.iter().map(|text| runs(text)).collect();
    let mut holders: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
    for (index, own) in runs.iter().enumerate() {
        own.iter().for_each(|run| holders.entry(*run).or_default().push(index));
    }
    let mut left: BTreeSet<usize> = (0..texts.len()).collect();
    let mut likeness: FxHashMap<usize, f64> = FxHashMap::default();
    let (mut order, mut next) = (Vec::new(), Some(0));
    while let Some(last) = next {
        order.push(last);
        left.remove(&last);
        let kept = HALF_LIFE / (HALF_LIFE + texts[last].len() as f64);
        likeness.values_mut().for_each(|score| *score *= kept);
        for others in runs[last].iter().map(|run| &holders[run]).filter(|others| others.len() <= MOST_HOLDERS) {
            others.iter().for_each(|other| *likeness.entry(*other).or_default() += 1.0 / others.len() as f64);
        }
        likeness.retain(|index, score| *score > LEAST_LIKENESS && left.contains(index));
        // Division and square roots round alike on every machine.
        let rank = |(index, score): (&usize, &f64)| (score / (texts[*index].len() as f64).sqrt(), *index);
        let best = likeness.iter().map(rank).max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        next = best.map(|(_, index)| index).or_else(|| left.range(last..).chain(&left).next().copied());
    }
    order
}
