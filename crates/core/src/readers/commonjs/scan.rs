//! One walk that finds the exports that Node would find.

use rustc_hash::FxHashSet;

use super::forms::{Globals, first_operand, is_simple_descriptor, is_word, starts_with_word, string};
use super::mentions::Mentions;
use super::reading::Reading;
use super::stars::Stars;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::readers::pin_expr;
use crate::scope::Bindings;

#[derive(Default)]
pub(super) struct Exports {
    pub names: Vec<Text>,
    /// The paths of the files whose names count too.
    pub reexports: Vec<Text>,
    /// `Object.defineProperty` is called on the exports.
    pub has_defines: bool,
}

/// With `mentions`, only the functions that hold one are entered.
pub(super) fn scan(
    program: &mut Program,
    bindings: &Bindings,
    globals: Globals,
    mentions: Option<&Mentions>,
    reading: Reading,
) -> Exports {
    let mut scan = Scan { bindings, globals, mentions, reading, found: Exports::default(), struck: Default::default() };
    let mut stars = Stars::new(bindings, globals, reading);
    for stmt in &mut program.body {
        scan.stmt(stmt);
        stars.stmt(stmt, &mut scan.found.reexports);
    }
    scan.found.names.retain(|name| !scan.struck.contains(name) && name != "default");
    scan.found
}

struct Scan<'a> {
    bindings: &'a Bindings,
    globals: Globals,
    mentions: Option<&'a Mentions>,
    reading: Reading<'a>,
    found: Exports,
    struck: FxHashSet<Text>,
}

impl Scan<'_> {
    fn pin(&self, expr: &mut Expr) {
        if self.reading.is_source() {
            pin_expr(expr);
        }
    }

    /// For what stands before an `=`, which Node does not tell from `==`. Returns whether it is `module.exports`.
    fn before_equals(&mut self, expr: &Expr) -> bool {
        self.found.names.extend(self.globals.exported_name(expr).cloned());
        let is_replaced = self.globals.is_module_exports(expr);
        if is_replaced {
            self.found.reexports.clear();
        }
        is_replaced
    }

    /// The value in `module.exports = value`.
    fn replacement(&mut self, value: &mut Expr) {
        match &mut value.kind {
            ExprKind::Object(object) => _ = object.props.iter_mut().all(|prop| self.literal_prop(prop)),
            // A variable is pinned too: in its place, a literal or a `require` would show names that the source hides.
            ExprKind::Ident(_) => {}
            _ => return self.leading_require(value),
        }
        self.pin(value);
    }

    fn leading_require(&mut self, expr: &Expr) {
        let mut starts = std::iter::successors(Some(expr), |expr| first_operand(expr));
        self.found.reexports.extend(starts.find_map(|start| self.globals.required(start)).cloned());
    }

    /// Returns whether Node reads on after this property.
    fn literal_prop(&mut self, prop: &mut Prop) -> bool {
        let is_numeric = |name: &Text| name.as_bytes().first().is_some_and(u8::is_ascii_digit);
        match prop {
            Prop::Value(Key { kind: KeyKind::Name(name, _), .. }, value) if !is_numeric(name) => {
                if starts_with_word(value) {
                    self.found.names.push(name.clone());
                    self.pin(value);
                }
                is_word(value)
            }
            Prop::Method(Key { kind: KeyKind::Name(name, Quote::None), .. }, MethodKind::Method, method) => {
                if !method.is_async && !method.is_generator && !is_numeric(name) && !self.reading.quotes_keys() {
                    self.found.names.push(name.clone());
                }
                false
            }
            Prop::Spread(value) => {
                self.leading_require(value);
                let reads_on = is_word(value) || self.globals.required(value).is_some();
                if reads_on {
                    self.pin(value);
                }
                reads_on
            }
            _ => false,
        }
    }

    fn definition(&mut self, expr: &mut Expr) {
        let Some((key, descriptor)) = self.globals.definition(expr) else { return };
        self.found.has_defines = true;
        let Some(name) = string(key).cloned() else { return };
        let is_simple = is_simple_descriptor(descriptor) && !self.reading.quotes_keys();
        let ExprKind::Call(call) = &mut expr.kind else { return };
        match (self.reading, &mut call.args[..]) {
            (Reading::Source, [.., descriptor]) if is_simple => {
                pin_descriptor(descriptor);
                pin_expr(expr);
                self.found.names.push(name);
            }
            _ if is_simple => self.found.names.push(name),
            (Reading::Output { wanted, .. }, [target, ..]) if wanted.contains(&name) => {
                let exprs = vec![ExprKind::Number(0.0).into(), target.take()];
                *target = ExprKind::Sequence(Box::new(Sequence { exprs })).into();
            }
            _ => _ = self.struck.insert(name),
        }
    }
}

/// Node reads a simple descriptor up to its `value`, or else to its end.
fn pin_descriptor(descriptor: &mut Expr) {
    struct PinAll;

    impl VisitMut for PinAll {
        fn expr(&mut self, expr: &mut Expr) {
            pin_expr(expr);
            walk_mut::expr(self, expr);
        }
    }

    pin_expr(descriptor);
    let ExprKind::Object(object) = &mut descriptor.kind else { return };
    for prop in &mut object.props {
        match prop {
            Prop::Value(Key { kind: KeyKind::Name(name, _), .. }, _) if name == "value" => return,
            Prop::Value(_, value) | Prop::Spread(value) => PinAll.expr(value),
            Prop::Method(_, _, getter) => PinAll.function(getter),
        }
    }
}

impl VisitMut for Scan<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Assign(assign) => {
                if let Assign { op: None, target: Pattern::Expr(target), value, .. } = &mut **assign
                    && self.before_equals(target)
                {
                    self.replacement(value);
                    if !self.found.reexports.is_empty() || matches!(value.kind, ExprKind::Object(_)) {
                        self.pin(expr);
                    }
                }
            }
            ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::Eq | BinaryOp::StrictEq) => {
                self.before_equals(if let ExprKind::Unary(_, last) = &binary.left.kind { last } else { &binary.left });
            }
            ExprKind::Call(_) => self.definition(expr),
            _ => {}
        }
        walk_mut::expr(self, expr);
    }

    fn function(&mut self, function: &mut Function) {
        if self.mentions.is_none_or(|mentions| mentions.are_in(function, self.bindings)) {
            walk_mut::function(self, function);
        }
    }
}
