//! Parameters that every call passes alike.

use crate::ast::*;
use crate::compress::analysis::local::Local;
use crate::compress::analysis::size;
use crate::compress::tools::context::Context;
use crate::semantics::Constant;
use crate::semantics::facts::{Known, Spelling, Status};

/// What a parameter can hold when the body starts.
fn received(passed: Arguments, index: usize, param: &Element) -> Passed {
    let passed = passed.get(index);
    match &param.default {
        Some(default) if passed.contains(Passed::UNDEFINED) => {
            passed.difference(Passed::UNDEFINED) | default.as_passed()
        }
        _ => passed,
    }
}

fn is_telling(values: Passed) -> bool {
    Passed::FALSY.contains(values) || Passed::TRUTHY.contains(values)
}

/// For a function of which `holder` is only ever called: has it compressed again if its callers agree on something new.
pub fn tell_what_is_passed(cx: &Context, holder: &Local, function: &Function) {
    let now = holder.uses.arguments;
    let is_news = |(index, param): (usize, &Element)| {
        let values = received(now, index, param);
        let is_read = function.summary.param_reads.get(index).is_some_and(|reads| (1..u8::MAX).contains(reads));
        is_read && is_telling(values) && values != received(cx.passed_to(function), index, param)
    };
    if cx.options.reduce_vars && function.params.iter().enumerate().any(is_news) {
        cx.tell_passed(function, now);
    }
}

/// `function f(a) { if (a) g() } f(0); f()` → `function f(a) {} …`. Nothing but those calls can run the function, and
/// nothing assigns the parameter.
pub fn learn_parameters(cx: &Context, function: &Function) {
    if cx.host.passed == Arguments::default() {
        return;
    }
    for (index, param) in function.params.iter().enumerate() {
        let local = param.target.ident().and_then(|name| cx.local(name.id));
        let Some(local) = local.filter(|local| local.verdict.is_single_assignment && local.is_ours_to_change()) else {
            continue;
        };
        let (values, fact) = (received(cx.host.passed, index, param), &cx.oracle.facts[local.id]);
        if !is_telling(values) || !fact.has(Status::STABLE) {
            continue;
        }
        fact.announce(if Passed::FALSY.contains(values) { Status::FALSY } else { Status::TRUTHY });
        if let Some(constant) = only_value(values) {
            let is_shorter = (size::of_constant(&constant) - 1) * local.uses.reads as usize <= 6;
            fact.set_value(Known::Constant(constant, Spelling::value_if(is_shorter)));
        }
    }
}

fn only_value(values: Passed) -> Option<Constant> {
    Some(match values {
        Passed::UNDEFINED => Constant::Undefined,
        Passed::NULL => Constant::Null,
        Passed::FALSE | Passed::TRUE => Constant::Bool(values == Passed::TRUE),
        Passed::ZERO => Constant::Number(0.0),
        Passed::ONE => Constant::Number(1.0),
        _ => return None,
    })
}
