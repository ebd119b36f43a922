//! Runs work on the functions directly inside a function, on several threads if they are large.

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::threads;

/// Fewer nodes than this are not worth handing to another thread.
const SMALLEST_TASK: u32 = 400;

/// In a smaller function, the walks that take its functions out and put them back cost more than sharing gains.
const SMALLEST_SHARED_FUNCTION: u32 = 3000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Threads {
    One,
    Many,
}

impl Threads {
    /// Whether work on this many nodes is worth sharing just now.
    pub fn can_share(self, nodes: u32) -> bool {
        self == Self::Many && nodes >= SMALLEST_SHARED_FUNCTION && threads::any_is_spare()
    }
}

/// Until the function has been counted, the length of its source stands in.
fn nodes_in(function: &Function) -> u32 {
    const BYTES_PER_NODE: u32 = 12;
    if function.summary.size > 0 {
        function.summary.size
    } else {
        function.end.saturating_sub(function.pos) / BYTES_PER_NODE
    }
}

/// Runs `work` on each wanted function directly inside `function`, telling it whether the code around is strict.
/// Returns whether any run returned true.
pub fn for_inner_functions(
    function: &mut Function,
    threads: Threads,
    wanted: impl Fn(&Function) -> bool,
    work: impl Fn(&mut Function, bool) -> bool + Sync,
) -> bool {
    let mut any = false;
    if !threads.can_share(nodes_in(function)) {
        each_inner_function(function, |inner, strict| any |= wanted(inner) && work(inner, strict));
        return any;
    }
    // The functions leave the tree while they are worked on, since a walk cannot lend out many of them at once.
    let (mut tasks, mut taken) = (Vec::new(), Vec::new());
    each_inner_function(function, |inner, strict| {
        taken.push(wanted(inner));
        if taken.last() == Some(&true) {
            tasks.push((std::mem::take(inner), strict));
        }
    });
    if tasks.is_empty() {
        return false;
    }
    any = run_tasks(&mut tasks, &work);
    let (mut tasks, mut taken) = (tasks.into_iter(), taken.into_iter());
    each_inner_function(function, |slot, _| {
        if taken.next() == Some(true)
            && let Some((inner, _)) = tasks.next()
        {
            *slot = inner;
        }
    });
    any
}

fn run_tasks(tasks: &mut [(Function, bool)], work: &(impl Fn(&mut Function, bool) -> bool + Sync)) -> bool {
    let size: u32 = tasks.iter().map(|(function, _)| nodes_in(function)).sum();
    if tasks.len() == 1 || size < SMALLEST_TASK * 2 {
        return tasks.iter_mut().fold(false, |any, (function, strict)| work(function, *strict) | any);
    }
    let (left, right) = tasks.split_at_mut(tasks.len() / 2);
    let (left, right) = threads::join(|| run_tasks(left, work), || run_tasks(right, work));
    left | right
}

/// `found` is not inlined, which keeps the frames of this walk small.
fn each_inner_function(function: &mut Function, mut found: impl FnMut(&mut Function, bool)) {
    walk_mut::function(&mut Finder { found: &mut found, strict: function.strict }, function);
}

struct Finder<'a> {
    found: &'a mut dyn FnMut(&mut Function, bool),
    strict: bool,
}

impl VisitMut for Finder<'_> {
    #[inline(always)]
    fn expr(&mut self, expr: &mut Expr) {
        if !expr.is_plain_leaf() && expr.number().is_none() && expr.plainly_accessed().is_none() {
            walk_mut::expr(self, expr);
        }
    }

    fn function(&mut self, function: &mut Function) {
        (self.found)(function, self.strict);
    }

    fn class(&mut self, class: &mut Class) {
        let outer = std::mem::replace(&mut self.strict, true);
        walk_mut::class(self, class);
        self.strict = outer;
    }
}
