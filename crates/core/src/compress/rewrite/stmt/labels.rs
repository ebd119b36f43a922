//! Labels that are not needed.

use crate::ast::*;
use crate::compress::tools::context::Context;

/// `innermost` is the label that the jump would go to without one.
pub fn shorten_jump(cx: &mut Context, label: &mut Option<Label>, innermost: Option<usize>) {
    let Some(name) = label.as_ref().map(|label| &label.name) else { return };
    let Some(index) = cx.labels.iter().rposition(|label| label.name == *name) else { return };
    if innermost == Some(index) && cx.options.dead_code {
        *label = None;
    } else {
        cx.labels[index].is_used = true;
    }
}
