//! The parameters that `arguments[n]` stands for.

use super::locals::Locals;
use crate::ast::*;
use crate::semantics::Oracle;

/// For the `arguments` option: the parameters, if they and `arguments` always hold the same values.
pub fn parameters_behind_arguments(
    function: &Function,
    oracle: Oracle,
    locals: &Locals,
) -> Option<(BindingId, Vec<BindingId>)> {
    let arguments = locals.get(function.arguments.filter(|_| oracle.options.arguments)?)?;
    let may_change = !arguments.uses.reads_only(UseKinds::MEMBER_READ) || arguments.value.definitions > 1;
    let looks_up_names = function.has_eval || function.has_with;
    if may_change || looks_up_names || !function.has_plain_params() {
        return None;
    }
    let unchanged = |param: &Element| {
        let local = locals.get(param.target.ident()?.id)?;
        (local.value.definitions == 1 && !local.verdict.opaque).then_some(local.id)
    };
    Some((arguments.id, function.params.iter().map_while(unchanged).collect()))
}
