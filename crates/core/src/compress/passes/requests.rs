//! The options that change what a program does. They are matched once, against the source's own form, so that other
//! rewrites neither carry them further than terser does nor hide a match from them.

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::options::NameFilter;
use crate::scope::known;
use crate::semantics::access::{fixed_member, fixed_name};
use crate::semantics::{Constant, Oracle, builtins, is_identifier_name};

pub fn apply(root: &mut Function, oracle: Oracle) {
    let options = oracle.options;
    let is_asked =
        [&options.drop_console, &options.pure_funcs, &options.unsafe_methods].iter().any(|filter| !filter.is_none())
            || options.trusts_some_builtin()
            || options.booleans_as_integers
            || options.unsafe_arrows
            || options.unsafe_comps
            || options.unsafe_math
            || options.unsafe_undefined;
    if is_asked {
        Requests { oracle, mentions_of_this: 0 }.stmts(&mut root.body);
    }
}

struct Requests<'a> {
    oracle: Oracle<'a>,
    mentions_of_this: usize,
}

impl Requests<'_> {
    /// A path that is assigned or deleted keeps all its links.
    fn target(&mut self, link: &mut Expr) {
        match &mut link.kind {
            ExprKind::Member(member) => {
                self.target(&mut member.object);
                if let MemberProp::Computed(key) = &mut member.prop {
                    self.expr(key);
                }
            }
            _ => walk_mut::expr(self, link),
        }
    }

    /// `console.log(a)` → `undefined`, for `drop_console`, which asks for the arguments to go too. So does the rest of a
    /// chain of calls that starts there.
    fn drop_console(&self, expr: &mut Expr) -> bool {
        let filter = &self.oracle.options.drop_console;
        let whole = if let ExprKind::Chain(inner) = &expr.kind { &inner.kind } else { &expr.kind };
        let ExprKind::Call(call) = whole else { return false };
        if filter.is_none() || !matches!(call.callee.kind, ExprKind::Member(_)) {
            return false;
        }
        let links = std::iter::successors(Some(&call.callee), |link| match &link.kind {
            ExprKind::Member(member) => Some(&member.object),
            ExprKind::Call(call) => Some(&call.callee),
            _ => None,
        });
        let starts_at_console = |link: &&Expr| matches!(&link.kind, ExprKind::Member(member) if member.object.ident() == Some(known::CONSOLE));
        let Some(first) = links.take(size::MAX_HEIGHT as usize).find(starts_at_console) else { return false };
        if !filter.matches(first.named_member().and_then(|(_, name)| name.as_str()).unwrap_or("")) {
            return false;
        }
        let method = fixed_member(&call.callee).filter(|_| !std::ptr::eq(first, &call.callee));
        // `console.log.bind(console)` must still give something to call, and `console.log.toString()` a string.
        let is_bound = method.as_ref().is_some_and(|name| name == "bind");
        let owner = call.callee.named_member().map(|(owner, _)| owner);
        if owner.is_some_and(|owner| std::ptr::eq(owner, first))
            && method.as_ref().and_then(|name| name.as_str()).is_some_and(builtins::is_on_object_prototype)
        {
            return false;
        }
        let pos = expr.pos;
        *expr = if is_bound { build::function(Box::default()) } else { build::undefined() };
        expr.pos = pos;
        true
    }

    fn is_listed_pure(&self, callee: &Expr) -> bool {
        let filter = &self.oracle.options.pure_funcs;
        if filter.is_none() || size::is_too_high(callee) {
            return false;
        }
        if matches!(filter, NameFilter::List(_)) && matches!(callee.kind, ExprKind::Function(_)) {
            return false;
        }
        // `(0, f)` counts as `f`.
        let callee = match &callee.kind {
            ExprKind::Sequence(parts) if matches!(&parts.exprs[..], [first, last] if first.is_literal() && last.ident().is_some()) => {
                callee.last()
            }
            _ => callee,
        };
        let path = self.dotted_path(callee);
        filter.matches(&path.unwrap_or_else(|| crate::print::print_expr(callee, self.oracle.bindings)))
    }

    /// `a["b"]` counts as `a.b`.
    fn dotted_path(&self, callee: &Expr) -> Option<String> {
        match &callee.kind {
            ExprKind::Ident(id) => Some(self.oracle.bindings[*id].name.to_string()),
            ExprKind::Member(member) if !member.optional => {
                let name = fixed_name(&member.prop).filter(is_identifier_name)?;
                Some(format!("{}.{}", self.dotted_path(&member.object)?, name.as_str()?))
            }
            _ => None,
        }
    }

    /// `Symbol("a")` → `Symbol()`, for `unsafe_symbols`: only the description is lost.
    fn drop_symbol_description(&self, call: &mut Call) {
        let options = self.oracle.options;
        if options.unsafe_symbols
            && options.unsafe_builtins
            && call.callee.ident() == Some(known::SYMBOL)
            && matches!(&call.args[..], [only] if only.string().is_some())
        {
            call.args.clear();
        }
    }

    /// `Array.prototype.slice` → `[].slice`, for `unsafe_proto`.
    fn shorten_prototype(&self, member: &mut Member) {
        let Some((owner, _)) = member.object.named_member().filter(|(_, name)| *name == "prototype") else { return };
        member.object.kind = match self.oracle.builtin_name(owner) {
            _ if !matches!(member.prop, MemberProp::Name(..)) => return,
            Some("Array") => build::array(Vec::new()).kind,
            Some("Object") => ExprKind::Object(Box::default()),
            Some("String") => build::string("").kind,
            Some("Number") => ExprKind::Number(0.0),
            Some("RegExp") => ExprKind::RegExp(Box::new(RegExp { source: "t".into(), flags: "".into() })),
            Some("Function") => ExprKind::Function(Box::default()),
            _ => return,
        };
    }

    /// `true` → `1`, and `a === true` → `a == 1`, for `booleans_as_integers`.
    fn boolean_as_integer(&self, expr: &mut Expr) {
        let constant = |expr: &Expr| match self.oracle.constant(expr) {
            Some(Constant::Bool(value)) if !expr.is_pinned() && (self.oracle.options.evaluate || expr.is_literal()) => {
                Some(value)
            }
            _ => None,
        };
        if let Some(value) = constant(expr) {
            expr.kind = ExprKind::Number(f64::from(value));
        } else if let ExprKind::Binary(binary) = &mut expr.kind
            && constant(&binary.left).or(constant(&binary.right)).is_some()
        {
            binary.op = binary.op.loosened();
        }
    }

    /// Whether an `unsafe` option's rewrite is meant for this node.
    fn opts_in(&self, expr: &Expr) -> bool {
        let options = self.oracle.options;
        match &expr.kind {
            ExprKind::Call(call) | ExprKind::New(call) => {
                let owner = call.callee.named_member().map(|(owner, _)| owner);
                options.trusts_some_builtin() && self.oracle.builtin_name(owner.unwrap_or(&call.callee)).is_some()
                    || options.unsafe_builtins && owner.is_some() && !matches!(expr.kind, ExprKind::New(_))
            }
            ExprKind::Function(function) => options.unsafe_arrows && function.name.is_none(),
            ExprKind::Binary(binary) if options.unsafe_math => {
                let has_number = |binary: &Binary| binary.left.number().or(binary.right.number()).is_some();
                has_number(binary)
                    && [&binary.left, &binary.right].iter().any(|side| side.binary(binary.op).is_some_and(has_number))
            }
            ExprKind::Unary(UnaryOp::Void, operand) => options.unsafe_undefined && operand.is_literal(),
            _ => false,
        }
    }

    /// For `unsafe_comps`: `a <= b` may become `a > b` where that saves a `!`, or swaps two branches.
    fn opt_in_comparison(&self, test: &mut Expr) {
        if self.oracle.options.unsafe_comps && test.binary(BinaryOp::LtEq).or(test.binary(BinaryOp::GtEq)).is_some() {
            test.annotations.insert(Annotations::OPTED_IN);
        }
    }

    fn opt_in_methods(&self, object: &mut Object) {
        for prop in &mut object.props {
            if let Prop::Value(key, Expr { kind: ExprKind::Function(_), .. }) = prop
                && key
                    .name()
                    .and_then(|name| name.as_str())
                    .is_some_and(|name| self.oracle.options.unsafe_methods.matches(name))
            {
                key.annotations.insert(Annotations::OPTED_IN);
            }
        }
    }
}

impl VisitMut for Requests<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if self.drop_console(expr) {
            return;
        }
        let options = self.oracle.options;
        if options.booleans_as_integers {
            self.boolean_as_integer(expr);
        }
        if let ExprKind::Unary(UnaryOp::Delete, operand) = &mut expr.kind {
            return self.target(operand);
        }
        let mentions_before = self.mentions_of_this;
        self.mentions_of_this += usize::from(matches!(expr.kind, ExprKind::This));
        walk_mut::expr(self, expr);
        // No hint covers a function that is plainly constructed.
        if let ExprKind::New(call) = &mut expr.kind
            && matches!(call.callee.kind, ExprKind::Function(_))
        {
            call.callee.annotations.remove(Annotations::OPTED_IN);
        }
        // To terser, `this` marks a constructor even from within an inner function.
        let may_be_constructor = matches!(expr.kind, ExprKind::Function(_)) && self.mentions_of_this > mentions_before;
        if self.opts_in(expr) && !may_be_constructor {
            expr.annotations.insert(Annotations::OPTED_IN);
        }
        match &mut expr.kind {
            ExprKind::Call(call) | ExprKind::New(call) => {
                self.drop_symbol_description(call);
                if self.is_listed_pure(&call.callee) {
                    expr.annotations.insert(Annotations::LISTED_PURE);
                }
            }
            ExprKind::Member(member) if options.unsafe_proto => self.shorten_prototype(member),
            ExprKind::Conditional(e) => self.opt_in_comparison(&mut e.test),
            ExprKind::Object(object) => self.opt_in_methods(object),
            _ => {}
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        walk_mut::stmt(self, stmt);
        if let StmtKind::If(s) = &mut stmt.kind {
            let is_action = |branch: &Stmt| matches!(branch.as_list(), [Stmt { kind: StmtKind::Expr(_), .. }]);
            if is_action(&s.yes) && s.no.as_ref().is_none_or(is_action) {
                match (&mut s.test.kind, &s.no) {
                    (ExprKind::Unary(UnaryOp::Not, operand), None) => self.opt_in_comparison(operand),
                    (_, None) => {}
                    _ => self.opt_in_comparison(&mut s.test),
                }
            }
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Expr(target) => self.target(target),
            _ => walk_mut::pattern(self, pattern),
        }
    }

    fn function(&mut self, function: &mut Function) {
        if !function.is_verbatim() {
            // `function () {}` may come to stand for a call.
            function.summary.has_functions = true;
            walk_mut::function(self, function);
        }
    }
}
