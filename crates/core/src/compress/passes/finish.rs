//! The last walk: spellings that are shorter, but that would only get in the way of other rewrites.

use tersest_alloc::read_ahead;

use super::engine_bugs::{
    copy_discriminant, copy_reread_operand, copy_result_of_update, hide_length_from_rest, shield_destructuring,
    shield_field_value,
};
use super::names::restore_name;
use super::positions::split_concise_body;
use super::share_names::share_names;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::stack::with_stack_for;
use crate::compress::tools::build;
use crate::compress::tools::inner_functions::{Threads, for_inner_functions};
use crate::compress::tools::schedule::Schedule;
use crate::options::mangle::MangleOptions;
use crate::scope::{Binding, BindingKind, Flags, known};
use crate::semantics::Oracle;

pub fn finish(
    root: &mut Function,
    oracle: Oracle,
    schedule: &Schedule,
    threads: Threads,
    keeps_completion: bool,
    mangle: Option<&MangleOptions>,
) {
    let bindings = oracle.bindings;
    let is_free = |name: BindingId| {
        let hides = |binding: &Binding| {
            binding.has(Flags::WITH) || binding.name_id == name && binding.kind != BindingKind::Global
        };
        !root.has_eval && !bindings.iter().any(|(_, binding)| hides(binding))
    };
    let names_infinity = oracle.options.keep_infinity && is_free(known::INFINITY);
    Finisher {
        oracle,
        schedule,
        threads,
        keeps_completion,
        names_nan: is_free(known::NAN),
        names_infinity,
        // Internet Explorer 8 has other scopes than the language.
        shares_names: mangle.is_some_and(|mangle| !mangle.ie8)
            && oracle.options.join_vars
            && oracle.options.reduce_vars,
        undefined: None,
        skips_functions: false,
        has_met_destructuring: false,
    }
    .function(root);
}

#[derive(Clone, Copy)]
struct Finisher<'a> {
    oracle: Oracle<'a>,
    schedule: &'a Schedule,
    threads: Threads,
    keeps_completion: bool,
    /// Nothing in the program hides the global.
    names_nan: bool,
    names_infinity: bool,
    /// A parameter called `undefined`, for `unsafe_undefined`.
    undefined: Option<BindingId>,
    shares_names: bool,
    skips_functions: bool,
    /// The statement in hand has a destructuring assignment in the part walked so far.
    has_met_destructuring: bool,
}

impl Finisher<'_> {
    /// An expression in a place that gives a name to a function or class without one.
    #[inline]
    fn placed(&mut self, value: &mut Expr, place: impl FnOnce() -> PlaceName) {
        if matches!(value.kind, ExprKind::Function(_) | ExprKind::Class(_)) {
            walk_mut::expr(self, value);
            restore_name(value, &place(), self.oracle);
        } else {
            self.expr(value);
        }
    }

    fn definition(&mut self, target: &mut Pattern, value: Option<&mut Expr>) {
        if target.ident().is_none() {
            self.pattern(target);
        }
        if let Some(value) = value {
            self.placed(value, || target.ident().map_or(PlaceName::Empty, |name| PlaceName::Variable(name.id)));
            hide_length_from_rest(target, value, self.oracle);
            copy_result_of_update(target, value, self.oracle);
        }
    }

    fn element(&mut self, element: &mut Element) {
        self.definition(&mut element.target, element.default.as_deref_mut());
    }

    fn prop(&mut self, prop: &mut Prop) {
        match prop {
            Prop::Value(key, value) => {
                self.key(key);
                self.placed(value, || if key.is_named("__proto__") { PlaceName::Empty } else { key.place_name() });
            }
            Prop::Method(key, _, function) => {
                self.key(key);
                self.function(function);
            }
            Prop::Spread(value) => self.expr(value),
        }
    }

    #[inline(never)]
    fn compound(&mut self, expr: &mut Expr) {
        read_ahead(expr);
        let options = self.oracle.options;
        match &mut expr.kind {
            ExprKind::Bool(_) if expr.annotations.contains(Annotations::PINNED) => {}
            // `true` → `!0`.
            ExprKind::Bool(value) if options.booleans => expr.kind = build::not(build::number(f64::from(!*value))).kind,
            ExprKind::Number(value) if value.is_nan() && self.names_nan => expr.kind = ExprKind::Ident(known::NAN),
            ExprKind::Number(value) if value.is_infinite() && self.names_infinity => {
                let name = Expr::new(ExprKind::Ident(known::INFINITY), expr.pos);
                *expr = if *value < 0.0 { build::unary(UnaryOp::Minus, name) } else { name };
            }
            ExprKind::Undefined if expr.annotations.contains(Annotations::OPTED_IN) => {
                expr.kind = self.undefined.map_or(ExprKind::Undefined, ExprKind::Ident)
            }
            ExprKind::Function(_) | ExprKind::Class(_) => self.placed(expr, || PlaceName::Empty),
            // Nothing can read the name of a function that is only called.
            ExprKind::Call(call) => {
                if matches!(call.callee.kind, ExprKind::Function(_)) {
                    call.callee.forget_place_name();
                }
                self.expr(&mut call.callee);
                call.args.iter_mut().for_each(|arg| self.expr(arg));
                copy_reread_operand(expr, self.oracle);
            }
            ExprKind::Assign(assign) if assign.op.is_none_or(BinaryOp::is_logical) => {
                self.has_met_destructuring |= matches!(assign.target, Pattern::Array(_) | Pattern::Object(_));
                self.definition(&mut assign.target, Some(&mut assign.value));
            }
            ExprKind::Object(object) => object.props.iter_mut().for_each(|prop| self.prop(prop)),
            // `delete NaN` is false, and `delete (0 / 0)` true.
            ExprKind::Unary(UnaryOp::Delete, operand) => {
                walk_mut::expr(self, operand);
                copy_reread_operand(expr, self.oracle);
            }
            ExprKind::Binary(binary) => {
                if binary.is_long_sum() {
                    return walk_mut::expr(self, expr);
                }
                if !binary.op.is_logical() {
                    self.comparison(binary);
                }
                self.expr(&mut binary.left);
                self.expr(&mut binary.right);
            }
            _ => walk_mut::expr(self, expr),
        }
        if self.has_met_destructuring {
            shield_destructuring(expr, self.oracle);
        }
    }

    fn sides_commute(&self, Binary { left, right, .. }: &Binary) -> bool {
        left.is_literal() || right.is_literal() || !self.oracle.has_effects(left) && !self.oracle.has_effects(right)
    }

    /// `1 == a` → `a == 1`, and `a * 2` → `2 * a`, so that more code reads alike. A literal has no effects, and these operators
    /// commute.
    fn place_constant(&self, binary: &mut Binary) {
        use BinaryOp::*;
        if !binary.op.is_equality() && !matches!(binary.op, Mul | BitAnd | BitOr | BitXor)
            || binary.left.is_literal() == binary.right.is_literal()
        {
            return;
        }
        let (literal, other) =
            if binary.left.is_literal() { (&binary.left, &binary.right) } else { (&binary.right, &binary.left) };
        // V8 would report a failure in `"a" == typeof b.p++` at the string, which may have come from another statement.
        let goes_left = self.oracle.options.forces_lhs_constants
            || !binary.op.is_equality()
            || other.unary(UnaryOp::Typeof).is_some_and(|operand| !operand.starts_with_unplaced_step());
        // `null` and `undefined` compress better on the right, and an operator of the same rank there would need parentheses.
        let is_nullish = matches!(literal.kind, ExprKind::Null | ExprKind::Undefined);
        let stays = goes_left && (is_nullish || other.precedence() == binary.op.precedence());
        if !stays && goes_left != binary.left.is_literal() {
            std::mem::swap(&mut binary.left, &mut binary.right);
        }
    }

    fn comparison(&self, binary: &mut Binary) {
        use BinaryOp::*;
        let options = self.oracle.options;
        let stands_for_boolean = |side: &Expr| side.number().is_some() && side.is_opted_in();
        if stands_for_boolean(&binary.left) || stands_for_boolean(&binary.right) {
            binary.op = binary.op.loosened();
        }
        // `typeof a == "undefined"` → `typeof a > "u"`: no other type's name sorts that late. Old IE has "unknown".
        if options.typeofs && options.comparisons && !options.ie8 && matches!(binary.op, Eq | NotEq) {
            if binary.right.unary(UnaryOp::Typeof).is_some()
                && binary.left.string().is_some_and(|text| text == "undefined")
            {
                std::mem::swap(&mut binary.left, &mut binary.right);
            }
            if binary.left.unary(UnaryOp::Typeof).is_some()
                && binary.right.string().is_some_and(|text| text == "undefined")
            {
                binary.op = if binary.op == Eq { Gt } else { Lt };
                binary.right.kind = build::string("u").kind;
                return;
            }
        }
        let needs_no_parentheses = binary.left.precedence() != binary.op.precedence();
        if options.lhs_constants {
            self.place_constant(binary);
        }
        // `a < b` → `b > a`, for `unsafe_comps`, so that only two of the four operators appear.
        if options.unsafe_comps
            && options.comparisons
            && matches!(binary.op, Lt | LtEq)
            && needs_no_parentheses
            && self.sides_commute(binary)
        {
            binary.op = if binary.op == Lt { Gt } else { GtEq };
            std::mem::swap(&mut binary.left, &mut binary.right);
        }
    }
}

/// `(function () {})()` → `!function () {}()`, at the start of a statement whose value is unused.
fn negate_leading_call(expr: &mut Expr) {
    fn starts_with_function(expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Function(function) => function.kind != FunctionKind::Arrow,
            ExprKind::Call(call) => starts_with_function(&call.callee),
            ExprKind::Member(member) => starts_with_function(&member.object),
            _ => false,
        }
    }
    if let ExprKind::Sequence(sequence) = &mut expr.kind {
        negate_leading_call(&mut sequence.exprs[0]);
    } else if matches!(expr.kind, ExprKind::Call(_)) && starts_with_function(expr) {
        *expr = build::not(expr.take());
    }
}

impl VisitMut for Finisher<'_> {
    #[inline(always)]
    fn expr(&mut self, expr: &mut Expr) {
        let stays =
            expr.is_plain_leaf() || expr.plainly_accessed().is_some() || expr.number().is_some_and(f64::is_finite);
        if !stays {
            self.compound(expr);
        }
    }

    fn var(&mut self, var: &mut Var) {
        var.decls.iter_mut().for_each(|decl| self.definition(&mut decl.target, decl.init.as_mut()));
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Ident(_) => {}
            Pattern::Expr(target) => self.expr(target),
            Pattern::Array(array) => {
                array.items.iter_mut().flatten().for_each(|item| self.element(item));
                array.rest.iter_mut().for_each(|rest| self.pattern(rest));
            }
            Pattern::Object(object) => {
                for (key, item) in &mut object.props {
                    self.key(key);
                    self.element(item);
                }
                object.rest.iter_mut().for_each(|rest| self.pattern(rest));
            }
        }
    }

    fn class(&mut self, class: &mut Class) {
        class.all_decorators().for_each(|decorator| self.expr(decorator));
        class.extends.iter_mut().for_each(|parent| self.expr(parent));
        for member in &mut class.members {
            match &mut member.kind {
                ClassMemberKind::Method(key, _, function) => {
                    self.key(key);
                    self.function(function);
                }
                ClassMemberKind::Field(key, value) => {
                    self.key(key);
                    if let Some(value) = value {
                        self.placed(value, || key.place_name());
                        shield_field_value(key, value, self.oracle);
                    }
                }
                ClassMemberKind::StaticBlock(function) => self.function(function),
            }
        }
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        match item {
            ModuleItem::ExportDefault(value) => self.placed(value, || PlaceName::Key("default".into())),
            _ => walk_mut::module_item(self, item),
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        read_ahead(stmt);
        walk_mut::stmt(self, stmt);
        self.has_met_destructuring = false;
        let options = self.oracle.options;
        match &mut stmt.kind {
            StmtKind::Expr(expr) if options.negate_iife && !self.keeps_completion => negate_leading_call(expr),
            StmtKind::Switch(switch) => copy_discriminant(switch, self.oracle),
            // `var a = 1, b` → `var b, a = 1`, so that declarations start alike. A `var` with no value does nothing.
            StmtKind::Var(Var { kind: VarKind::Var, decls }) if options.join_vars => {
                decls.sort_by_key(|decl| decl.init.is_some())
            }
            _ => {}
        }
    }

    fn function(&mut self, function: &mut Function) {
        if self.skips_functions || function.is_verbatim() {
            return;
        }
        if self.shares_names && !function.is_program() {
            share_names(function, self.oracle, self.schedule);
        }
        split_concise_body(function, self.oracle);
        let mut inner = *self;
        if self.oracle.options.unsafe_undefined {
            let mut params = function.params.iter().filter_map(|param| param.target.ident());
            let undefined = params.find(|name| self.oracle.bindings[name.id].name_id == known::UNDEFINED);
            inner.undefined = undefined.filter(|_| function.has_plain_params()).map(|name| name.id).or(self.undefined);
        }
        inner.skips_functions = self.threads.can_share(function.summary.size);
        function.params.iter_mut().for_each(|param| inner.element(param));
        function.rest.iter_mut().for_each(|rest| inner.pattern(rest));
        inner.stmts(&mut function.body);
        if inner.skips_functions {
            let finish = |function: &mut Function, _| {
                let mut finisher = Finisher { skips_functions: false, ..inner };
                with_stack_for(function.summary.height, || finisher.function(function));
                false
            };
            for_inner_functions(function, Threads::Many, |_| true, finish);
        }
    }
}
