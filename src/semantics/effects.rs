//! Whether running an expression can be noticed. Throwing counts.

use super::facts::{BUILTIN, DECLARED_PURE, EARLY, GLOBAL, OPAQUE, PURE_CALLS};
use super::{Oracle, Type, builtins};
use crate::ast::*;
use crate::options::PureGetters;
use crate::scope::{BindingKind, Flags, known};

impl<'a> Oracle<'a> {
    pub fn has_effects(&self, expr: &Expr) -> bool {
        use ExprKind::*;
        let any = |list: &[Expr]| list.iter().any(|item| self.has_effects(item));
        match &expr.kind {
            Hole | This | Super | NewTarget | ImportMeta | Null | Undefined | Bool(_) | Number(_) | BigInt(_)
            | String(..) | RegExp(_) | Function(_) => false,
            Ident(id) => self.read_may_throw(*id),
            Template(template) => {
                template.tag.is_some()
                    || any(&template.exprs)
                    || !template.exprs.iter().all(|e| self.converts_quietly(e))
            }
            Array(array) => any(&array.items),
            Object(object) => object.props.iter().any(|prop| match prop {
                Prop::Value(key, value) => self.key_has_effects(key) || self.has_effects(value),
                Prop::Method(key, ..) => self.key_has_effects(key),
                Prop::Spread(value) => self.has_effects(value) || !self.copies_quietly(value),
            }),
            Class(class) => self.class_has_effects(class),
            Unary(UnaryOp::Typeof, operand) if self.is_plain_global(operand) => false,
            Unary(op, operand) => self.unary_has_effects(*op, operand) || self.has_effects(operand),
            Binary(binary) => {
                self.operator_has_effects(binary) || self.has_effects(&binary.right) || self.has_effects(&binary.left)
            }
            Conditional(e) => self.has_effects(&e.test) || self.has_effects(&e.yes) || self.has_effects(&e.no),
            Sequence(sequence) => any(&sequence.exprs),
            Member(member) => {
                !self.access_is_quiet(member)
                    || self.has_effects(&member.object)
                    || matches!(&member.prop, MemberProp::Computed(key) if self.has_effects(key))
            }
            Call(call) | New(call) => {
                !self.is_pure_call(expr) || any(&call.args) || self.callee_has_effects(&call.callee)
            }
            Chain(inner) => self.has_effects(inner),
            Spread(inner) => !matches!(inner.kind, Array(_) | String(..)) || self.has_effects(inner),
            Update(_) | Assign(_) | Import(_) | PrivateIn(_) | Await(_) | Yield(_) | YieldAll(_) => true,
        }
    }

    pub fn read_may_throw(&self, id: BindingId) -> bool {
        let fact = &self.facts[id];
        fact.has(GLOBAL | EARLY) && !fact.has(BUILTIN) || self.is_under_with(id)
    }

    /// A use of it may really be a property of a `with` object.
    pub fn is_under_with(&self, id: BindingId) -> bool {
        self.facts[id].has(OPAQUE) && self.bindings[id].flags().has(Flags::WITH)
    }

    /// A read just after an assignment gives the assigned value. A global may be an accessor, and assigning a function
    /// expression's own name does nothing.
    pub fn keeps_what_is_stored(&self, id: BindingId) -> bool {
        !self.facts[id].has(GLOBAL) && !self.is_under_with(id) && self.bindings[id].kind != BindingKind::ExpressionName
    }

    /// As a callee it would pass a `this`, or make a direct `eval`.
    pub fn binds_callee(&self, callee: &Expr) -> bool {
        match callee.kind {
            ExprKind::Ident(id) => {
                self.is_under_with(id)
                    || self.facts[id].has(GLOBAL | OPAQUE) && self.bindings[id].name_id == known::EVAL
            }
            _ => callee.is_reference(),
        }
    }

    pub fn is_plain_global(&self, expr: &Expr) -> bool {
        expr.ident().is_some_and(|id| self.facts[id].has(GLOBAL) && !self.is_under_with(id))
    }

    /// The name of the standard global that the expression is.
    pub fn builtin_name(&self, expr: &Expr) -> Option<&'a str> {
        expr.ident().filter(|id| self.facts[*id].has(BUILTIN)).map(|id| self.bindings[id].name.as_str())
    }

    /// Conversions are assumed to be quiet, unless the operand is in plain sight an object or a BigInt.
    pub fn converts_quietly(&self, operand: &Expr) -> bool {
        match &operand.kind {
            ExprKind::Object(object) => object.props.is_empty(),
            ExprKind::Array(array) => array.items.iter().all(Expr::is_literal),
            ExprKind::Function(_) | ExprKind::RegExp(_) => true,
            _ => !matches!(self.type_of(operand), Type::BigInt | Type::Object | Type::Function | Type::Instance),
        }
    }

    /// The operator itself, apart from its operand.
    pub fn unary_has_effects(&self, op: UnaryOp, operand: &Expr) -> bool {
        match op {
            UnaryOp::Not | UnaryOp::Void | UnaryOp::Typeof => false,
            UnaryOp::Delete => true,
            UnaryOp::Minus | UnaryOp::BitNot if matches!(operand.kind, ExprKind::BigInt(_)) => false,
            _ => !self.converts_quietly(operand),
        }
    }

    /// The operator itself, apart from its operands.
    pub fn operator_has_effects(&self, binary: &Binary) -> bool {
        use BinaryOp::*;
        match binary.op {
            And | Or | Nullish | StrictEq | StrictNotEq => false,
            In | Instanceof => true,
            Eq | NotEq if self.type_of(&binary.left).is_nullish() || self.type_of(&binary.right).is_nullish() => false,
            _ => !self.converts_quietly(&binary.right) || !self.converts_quietly(&binary.left),
        }
    }

    pub fn key_has_effects(&self, key: &Key) -> bool {
        matches!(&key.kind, KeyKind::Computed(key) if self.has_effects(key) || !self.converts_quietly(key))
    }

    /// `{ ...value }` runs no getter.
    pub fn copies_quietly(&self, value: &Expr) -> bool {
        self.options.pure_getters == PureGetters::Always || value.is_literal() || has_only_data(value)
    }

    /// Reading the property, once its object and key are known, runs no getter and does not throw.
    pub fn access_is_quiet(&self, member: &Member) -> bool {
        let name = match &member.prop {
            MemberProp::Name(name, _) => name.as_str(),
            MemberProp::Private(..) => return false,
            MemberProp::Computed(key) if !self.converts_quietly(key) => return false,
            MemberProp::Computed(_) => None,
        };
        let object = &member.object;
        match self.options.pure_getters {
            PureGetters::Never => false,
            PureGetters::Always => member.optional || !self.type_of(object).is_nullish(),
            PureGetters::Strict => match &object.kind {
                ExprKind::Function(_) => name.is_some_and(|name| !matches!(name, "caller" | "arguments")),
                ExprKind::Member(_) => object.named_member().is_some_and(|(owner, name)| {
                    name == "prototype" && matches!(self.builtin_name(owner), Some("Object" | "Array" | "String"))
                }),
                _ => {
                    has_only_data(object)
                        || matches!(self.type_of(object), Type::String | Type::Number | Type::Boolean)
                        || self.builtin_name(object).is_some_and(builtins::has_plain_properties)
                            && name.is_some_and(|name| !matches!(name, "caller" | "arguments"))
                }
            },
        }
    }

    /// The call or `new` itself, apart from its callee and arguments, may be dropped.
    pub fn is_pure_call(&self, expr: &Expr) -> bool {
        let (call, is_new) = match &expr.kind {
            ExprKind::Call(call) => (call, false),
            ExprKind::New(call) => (call, true),
            _ => return false,
        };
        let options = self.options;
        if options.side_effects && expr.annotations.has(Annotations::PURE) || is_new && options.pure_new {
            return true;
        }
        let is_known = match &call.callee.kind {
            ExprKind::Ident(id) => options.side_effects && !is_new && self.facts[*id].has(PURE_CALLS | DECLARED_PURE),
            ExprKind::Function(function) => {
                options.side_effects && function.summary.is_pure && (!is_new || function.kind == FunctionKind::Normal)
            }
            _ => false,
        };
        is_known
            || (options.unsafe_builtins || options.builtins_pure) && self.is_pure_builtin(call, is_new)
            || !options.pure_funcs.is_none()
                && options.pure_funcs.matches(&(self.print_callee)(&call.callee, self.bindings))
    }

    fn is_pure_builtin(&self, call: &Call, is_new: bool) -> bool {
        let ecma = self.options.builtins_ecma;
        if let Some(name) = self.builtin_name(&call.callee) {
            return match name {
                "Map" | "Set" | "WeakMap" | "WeakSet" => is_new && call.args.is_empty(),
                "Symbol" | "BigInt" if is_new => false,
                // A bad length or pattern throws, and programs test for that.
                "Array" => call.args.len() != 1,
                "RegExp" => call.args.is_empty(),
                _ => builtins::is_pure_function("", name, ecma),
            };
        }
        let Some((owner, name)) = call.callee.named_member().filter(|_| !is_new) else { return false };
        self.builtin_name(owner)
            .zip(name.as_str())
            .is_some_and(|(owner, name)| builtins::is_pure_function(owner, name, ecma))
    }

    /// Finding the function of a pure call: a dotted path counts as part of the call.
    pub fn callee_has_effects(&self, callee: &Expr) -> bool {
        match &callee.kind {
            ExprKind::Ident(_) => false,
            ExprKind::Member(member) => {
                matches!(&member.prop, MemberProp::Computed(key) if self.has_effects(key))
                    || self.callee_has_effects(&member.object)
            }
            ExprKind::Sequence(sequence) => sequence.exprs.split_last().is_some_and(|(last, before)| {
                before.iter().any(|item| self.has_effects(item)) || self.callee_has_effects(last)
            }),
            _ => self.has_effects(callee),
        }
    }

    /// Defining the class.
    pub fn class_has_effects(&self, class: &Class) -> bool {
        let bad_parent = |parent: &Expr| match &parent.kind {
            ExprKind::Null | ExprKind::Class(_) => false,
            ExprKind::Function(function) => function.kind != FunctionKind::Normal || !function.is_ordinary(),
            ExprKind::Ident(id) => class.name.is_some_and(|name| name.id == *id),
            _ => self.type_of(parent) != Type::Unknown,
        };
        class.extends.as_ref().is_some_and(|parent| self.has_effects(parent) || bad_parent(parent))
            || class.members.iter().any(|member| {
                let (key, value) = match &member.kind {
                    ClassMemberKind::Method(key, ..) => (key, None),
                    ClassMemberKind::Field(key, value) => (key, value.as_ref()),
                    ClassMemberKind::StaticBlock(block) => return !block.body.is_empty(),
                };
                // A static member called `prototype` throws.
                let is_prototype =
                    matches!(&key.kind, KeyKind::Computed(key) if key.string().is_some_and(|k| k == "prototype"));
                self.key_has_effects(key)
                    || member.is_static && (is_prototype || value.is_some_and(|value| self.has_effects(value)))
            })
    }

    /// A call does nothing but work out a value.
    pub fn is_pure_function(&self, function: &Function) -> bool {
        function.is_ordinary()
            && function.has_plain_params()
            && function.body.iter().all(|stmt| self.is_pure_stmt(stmt))
    }

    fn is_pure_stmt(&self, stmt: &Stmt) -> bool {
        match &stmt.kind {
            StmtKind::Empty | StmtKind::Function(_) | StmtKind::Return(None) => true,
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => !self.has_effects(expr),
            StmtKind::Class(class) => !self.class_has_effects(class),
            StmtKind::Var(var) => {
                matches!(var.kind, VarKind::Var | VarKind::Let | VarKind::Const)
                    && var.decls.iter().all(|decl| {
                        decl.target.ident().is_some() && !decl.init.as_ref().is_some_and(|init| self.has_effects(init))
                    })
            }
            StmtKind::Block(block) => block.body.iter().all(|stmt| self.is_pure_stmt(stmt)),
            StmtKind::If(s) => {
                !self.has_effects(&s.test)
                    && self.is_pure_stmt(&s.yes)
                    && s.no.as_ref().is_none_or(|no| self.is_pure_stmt(no))
            }
            _ => false,
        }
    }
}

/// A literal with no getter and the usual prototype.
fn has_only_data(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Array(_) | ExprKind::RegExp(_) => true,
        ExprKind::Object(object) => object.props.iter().all(|prop| match prop {
            Prop::Value(key, _) => !key.is_named("__proto__"),
            Prop::Method(_, kind, _) => *kind == MethodKind::Method,
            Prop::Spread(_) => true,
        }),
        _ => false,
    }
}
