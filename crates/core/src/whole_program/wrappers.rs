//! The code that rollup, esbuild, webpack, Babel and TypeScript put round CommonJS modules. It is known by the names that
//! they give it, so a bundle must not have been mangled yet.

use super::chunks::Chunk;
use crate::ast::*;
use crate::semantics::constant::number_to_string;

pub const WEBPACK_REQUIRE: &str = "__webpack_require__";

/// These give a module's exports, with the module itself as `default` if it is no ES module.
const INTEROP: [&str; 9] = [
    "__toESM",
    "getDefaultExportFromCjs",
    "_interopDefault",
    "_interopRequireDefault",
    "_interopRequireWildcard",
    "_interop_require_default",
    "_interop_require_wildcard",
    "__importDefault",
    "__importStar",
];

/// A call whose meaning is known.
pub enum Helper<'a> {
    /// esbuild's `__commonJS(wrapper)`. It gives a function that returns the exports.
    Loader(&'a Function),
    /// webpack's `__webpack_require__.cw(wrapper)`. It does the same, with `module` as the first parameter.
    WebpackLoader(&'a Function),
    /// `__webpack_require__(id)`.
    Request(Text),
    /// The same call bound for later, whose result is not followed.
    LaterRequest(Text),
    UnknownRequest,
    /// It gives the exports of these, as a namespace.
    Interop(Vec<&'a Expr>),
    /// `__webpack_require__.n(exports)`. It gives a function that returns the default export.
    InteropGetter(&'a Expr),
    /// It marks an object as an ES module.
    Marks(&'a Expr),
}

pub fn helper<'a>(call: &'a Call, chunk: &Chunk) -> Option<Helper<'a>> {
    let first = call.args.first()?;
    if let Some(id) = call.callee.ident() {
        return match chunk.base_name(id) {
            "__commonJS" | "__commonJSMin" => wrapped_function(first).map(Helper::Loader),
            "_mergeNamespaces" => merged_namespaces(&call.args).map(Helper::Interop),
            // In the runtime, `moduleId` stands for the ids of entries, whose exports are handed to nobody else.
            WEBPACK_REQUIRE => Some(module_id(first).map_or(Helper::UnknownRequest, Helper::Request)),
            "__webpack_exec__" => module_id(first).map(Helper::LaterRequest),
            name if INTEROP.contains(&name) && call.args[1..].iter().all(Expr::is_literal) => {
                Some(Helper::Interop(vec![first]))
            }
            _ => None,
        };
    }
    let (object, name) = call.callee.named_member()?;
    let is = |expr: &Expr, wanted: &str| expr.ident().is_some_and(|id| chunk.base_name(id) == wanted);
    let is_require = |expr: &Expr| is(expr, WEBPACK_REQUIRE);
    let is_loader = |expr: &Expr| {
        is_require(expr) || expr.named_member().is_some_and(|(object, name)| is_require(object) && name == "t")
    };
    match name.as_str()? {
        "bind" | "call" | "apply" if is_loader(object) => {
            Some(call.args.get(1).and_then(module_id).map_or(Helper::UnknownRequest, Helper::LaterRequest))
        }
        "cw" if is_require(object) => wrapped_function(first).map(Helper::WebpackLoader),
        "n" if is_require(object) => Some(Helper::InteropGetter(first)),
        "r" if is_require(object) => Some(Helper::Marks(first)),
        "t" if is_require(object) => Some(match (module_id(first), call.args.get(1).and_then(Expr::number)) {
            (Some(id), _) => Helper::LaterRequest(id),
            // The lowest bit of the mode says that the first argument is an id.
            (None, Some(mode)) if mode % 2.0 == 0.0 => Helper::Interop(vec![first]),
            _ => Helper::UnknownRequest,
        }),
        "defineProperty" if is(object, "Object") && call.args.get(1)?.string()? == "__esModule" => {
            Some(Helper::Marks(first))
        }
        _ => None,
    }
}

fn module_id(expr: &Expr) -> Option<Text> {
    match &expr.kind {
        ExprKind::Assign(assign) if assign.op.is_none() => module_id(&assign.value),
        _ => expr.string().cloned().or_else(|| Some(number_to_string(expr.number()?).into())),
    }
}

/// A function, or an object with one method, which esbuild uses to give the function the file's name.
fn wrapped_function(expr: &Expr) -> Option<&Function> {
    match &expr.kind {
        ExprKind::Function(function) => Some(function),
        ExprKind::Object(object) => match &object.props[..] {
            [Prop::Method(key, MethodKind::Method, function)] if key.name().is_some() => Some(function),
            [Prop::Value(key, Expr { kind: ExprKind::Function(function), .. })] if key.name().is_some() => {
                Some(function)
            }
            _ => None,
        },
        _ => None,
    }
}

/// For `_mergeNamespaces({ __proto__: null, default: a }, [b])`: `a` and `b`.
fn merged_namespaces(args: &[Expr]) -> Option<Vec<&Expr>> {
    let [Expr { kind: ExprKind::Object(own), .. }, Expr { kind: ExprKind::Array(others), .. }] = args else {
        return None;
    };
    let own = own.props.iter().map(|prop| match prop {
        Prop::Value(key, value) if key.is_named("default") || key.is_named("__proto__") && value.is_literal() => {
            Some(value)
        }
        _ => None,
    });
    own.chain(others.items.iter().map(Some)).collect()
}

pub fn is_webpack_module(function: &Function, chunk: &Chunk) -> bool {
    let mut names = function.params.iter().map(|param| param.target.ident().map(|name| chunk.base_name(name.id)));
    matches!(
        names.next(),
        Some(Some("module" | "__unused_webpack_module" | "__webpack_module__" | "__unused_webpack___webpack_module__"))
    ) && names.next().is_none_or(|name| name.is_some_and(|name| name.contains("exports")))
        && names.next().is_none_or(|name| name == Some(WEBPACK_REQUIRE))
}

/// An entry of webpack's table of modules: its id and its wrapper.
pub fn webpack_module<'a>(prop: &'a Prop, chunk: &Chunk) -> Option<(&'a Text, &'a Function)> {
    let (key, function) = match prop {
        Prop::Method(key, MethodKind::Method, function) => (key, function),
        Prop::Value(key, Expr { kind: ExprKind::Function(function), .. }) => (key, function),
        _ => return None,
    };
    let id = key.name().filter(|id| !crate::semantics::is_identifier_name(id))?;
    is_webpack_module(function, chunk).then_some((id, function))
}

/// Interop helpers and the language read these from a module.
pub fn is_protocol(name: &Text) -> bool {
    matches!(name.as_str(), None | Some("default" | "__esModule" | "then" | "toString" | "valueOf" | "toJSON"))
}

/// A use of this property can show which others the object has, or hand the object on.
pub fn reflects(name: &Text) -> bool {
    matches!(
        name.as_str(),
        Some("__proto__" | "hasOwnProperty" | "propertyIsEnumerable" | "valueOf" | "call" | "apply" | "bind")
    )
}
