//! Which functions are offered for copying into their calls.

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::schedule::Allowance;
use crate::semantics::facts::{Known, Status};

/// The most nodes in a function that is copied into its calls, unless a call asks for it.
pub const LARGEST_TEMPLATE: u32 = 24;

pub const LARGEST_REQUESTED_TEMPLATE: u32 = 400;

/// What each call marked `@__INLINE__` in the source adds to its function's allowance.
pub const COPIED_NODES_PER_REQUEST: u32 = 4 * LARGEST_REQUESTED_TEMPLATE;

/// A function that leads to more templates than this counts as calling itself.
const MOST_FOLLOWED_TEMPLATES: usize = 32;

/// Makes a small function available for copying into its calls, in this function and those inside it.
pub fn offer_template(cx: &mut Context, id: BindingId, function: &Function) {
    let summary = &function.summary;
    let Some(uses) = cx.local(id).map(|local| local.uses).filter(|uses| uses.has(UseKinds::CALL)) else { return };
    let is_requested = uses.has(UseKinds::WANTS_INLINE);
    let is_leaf = !summary.has_functions && !summary.makes_calls;
    let is_small = summary.size <= LARGEST_TEMPLATE && is_leaf && function.returned_value().is_some();
    if cx.options.inline == 0 || !(is_small || is_requested && summary.size <= LARGEST_REQUESTED_TEMPLATE) {
        return;
    }
    let stands_alone = !summary.uses_this && cx.is_separable(function) && cx.can_change_scope(function);
    if !stands_alone
        || !can_share_captures(cx, function)
        || leads_back_to(cx, id, function)
        || !is_requested && holds_mark(function)
    {
        return;
    }
    cx.publish_template(id, function);
}

/// A copy can read each outer variable that the function does, and gets the same value.
fn can_share_captures(cx: &Context, function: &Function) -> bool {
    // A closure in the head of a loop keeps the first turn's copy of the loop's variables.
    let differs_by_turn =
        |id| cx.local(id).is_some_and(|local| local.declaration.is_per_turn && !local.verdict.is_single_assignment);
    !function
        .summary
        .captures
        .iter()
        .any(|capture| cx.oracle.facts[capture.id].is_moving() || differs_by_turn(capture.id))
}

/// Whether copying `function`, and then the templates that it uses, would bring back `id`. Refusing the one that
/// closes a cycle keeps the templates free of cycles.
fn leads_back_to(cx: &Context, id: BindingId, function: &Function) -> bool {
    let mut pending: Vec<BindingId> = function.summary.captures.iter().map(|capture| capture.id).collect();
    let mut followed = 0;
    while let Some(next) = pending.pop() {
        if next == id || followed > MOST_FOLLOWED_TEMPLATES {
            return true;
        }
        let fact = &cx.oracle.facts[next];
        match fact.has(Status::HAS_VALUE).then(|| fact.value()).as_deref().and_then(Option::as_deref) {
            Some(Known::Template(template)) => pending.extend(template.summary.captures.iter().map(|it| it.id)),
            Some(Known::Alias(target)) => pending.push(*target),
            _ => continue,
        }
        followed += 1;
    }
    false
}

/// A copy of the template for `@__INLINE__`. It is paid for from the host's allowance, and so are its own copies.
pub fn requested_copy(cx: &mut Context, template: &Function) -> Option<Expr> {
    let left = &mut cx.host.allowance.copied_nodes;
    *left = left.checked_sub(template.summary.size)?;
    let asks_again = template.summary.captures.iter().any(|capture| capture.uses.has(UseKinds::WANTS_INLINE));
    let share = if asks_again { (*left / 2).min(COPIED_NODES_PER_REQUEST / 2) } else { 0 };
    *left -= share;
    let allowance = Allowance { copied_nodes: 0, ..cx.host.allowance };
    let copy = cx.with_fresh_names(build::function(Box::new(template.clone())), Some(allowance));
    if let ExprKind::Function(function) = &copy.kind {
        cx.set_allowance(function, Allowance { copied_nodes: share, ..allowance });
    }
    Some(copy)
}

/// A copy would part a pinned node from what other tools read beside it. It would also carry `@__PURE__` to calls
/// that terser keeps.
fn holds_mark(function: &Function) -> bool {
    #[derive(Default)]
    struct Marks {
        has_pinned: bool,
        has_pure: bool,
    }

    impl Visit for Marks {
        fn expr(&mut self, expr: &Expr) {
            self.has_pinned |= expr.is_pinned();
            self.has_pure |= expr.is_marked_pure();
            walk::expr(self, expr);
        }
    }

    let mut marks = Marks::default();
    marks.stmts(&function.body);
    marks.has_pinned || marks.has_pure
}
