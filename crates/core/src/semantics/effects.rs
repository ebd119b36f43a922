//! Whether running an expression can be noticed. Throwing counts.

use super::builtins::Throws;
use super::facts::Status;
use super::{Errors, Oracle, Type, builtins};
use crate::ast::*;
use crate::options::PureGetters;
use crate::scope::{BindingKind, Flags, known};

impl<'a> Oracle<'a> {
    pub fn has_effects(&self, expr: &Expr) -> bool {
        use ExprKind::*;
        let any = |list: &[Expr]| list.iter().any(|item| self.has_effects(item));
        match &expr.kind {
            Hole | NewTarget | ImportMeta | Null | Undefined | Bool(_) | Number(_) | BigInt(_) | String(..)
            | RegExp(_) | Function(_) => false,
            This | Super => self.keeps_errors() && expr.annotations.contains(Annotations::EARLY_THIS),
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
            Class(class) => self.class_has_effects(class) || self.keeps_errors() && class.extends.is_some(),
            Unary(UnaryOp::Typeof, operand) if self.is_plain_global(operand) => false,
            Unary(op, operand) => self.unary_has_effects(*op, operand) || self.has_effects(operand),
            Binary(binary) => {
                self.operator_has_effects(binary) || self.has_effects(&binary.right) || self.has_effects(&binary.left)
            }
            Conditional(e) => self.has_effects(&e.test) || self.has_effects(&e.yes) || self.has_effects(&e.no),
            Sequence(sequence) => any(&sequence.exprs),
            Member(member) => {
                !self.access_is_quiet(member, expr.annotations)
                    || self.has_effects(&member.object)
                    || matches!(&member.prop, MemberProp::Computed(key) if self.has_effects(key))
            }
            Call(call) | New(call) => {
                let parts = self.for_parts_of_call(expr);
                !self.is_pure_call(expr)
                    || call.args.iter().any(|arg| parts.has_effects(arg))
                    || parts.callee_has_effects(&call.callee)
            }
            Chain(inner) => self.has_effects(inner),
            Spread(inner) => !matches!(inner.kind, Array(_) | String(..)) || self.has_effects(inner),
            Update(_) | Assign(_) | Import(_) | PrivateIn(_) | Await(_) | Yield(_) | YieldAll(_) => true,
        }
    }

    pub fn read_may_throw(&self, id: BindingId) -> bool {
        let fact = &self.facts[id];
        let is_taken_to_exist = || fact.has(Status::PRESENT) && self.trusts_hints && self.errors < Errors::InTry;
        fact.has(Status::GLOBAL | Status::USED_IN_DEAD_ZONE) && !is_taken_to_exist() && !is_fixed_global(id)
            || fact.has(Status::DEAD_ZONE) && self.keeps_errors()
            || fact.has(Status::DEAD_ZONE_IN_CYCLE)
            || self.is_under_with(id)
    }

    /// The oracle for the callee and arguments of a call that is being dropped.
    pub fn for_parts_of_call(&self, call: &Expr) -> Self {
        if call.is_marked_pure() { self.on_request() } else { *self }
    }

    /// The program can read the `name` that this function or class takes from where it stands.
    pub fn is_named_by_place(&self, value: &Expr) -> bool {
        match value.place_name() {
            Some(PlaceName::Key(_)) => true,
            Some(PlaceName::Variable(id)) => self.name_shows(*id),
            _ => false,
        }
    }

    /// Without the assignment that it stands in, it would have no name where terser leaves it one.
    pub fn is_named_by_store(&self, value: &Expr) -> bool {
        let is_kept = |id: &BindingId| self.facts[*id].has(Status::KEEPS_VARIABLE);
        self.is_named_by_place(value) || matches!(value.place_name(), Some(PlaceName::Variable(id)) if is_kept(id))
    }

    /// A function or class takes its `name` from the binding, which keeps that name in the output.
    pub fn name_shows(&self, id: BindingId) -> bool {
        self.bindings[id].has(Flags::NAME_SHOWS)
    }

    /// The binding keeps its name in the output, so it cannot be renamed to avoid a clash.
    pub fn is_lasting_name(&self, id: BindingId) -> bool {
        self.name_shows(id) || self.facts[id].has(Status::OPAQUE | Status::NAME_PINNED)
    }

    /// The block declares a name that cannot be renamed, and that could hide a variable of code moved into it.
    pub fn declares_lasting_name(&self, body: &[Stmt]) -> bool {
        let mut is_lasting = false;
        body.iter().for_each(|stmt| stmt.each_lexical_name(&mut |name| is_lasting |= self.is_lasting_name(name.id)));
        is_lasting
    }

    /// A use of it may really be a property of a `with` object.
    pub fn is_under_with(&self, id: BindingId) -> bool {
        self.facts[id].has(Status::OPAQUE) && self.bindings[id].has(Flags::WITH)
    }

    /// A read just after an assignment gives the assigned value. A global may be an accessor, and assigning a function
    /// expression's own name does nothing.
    pub fn keeps_what_is_stored(&self, id: BindingId) -> bool {
        !self.facts[id].has(Status::GLOBAL)
            && !self.is_under_with(id)
            && self.bindings[id].kind != BindingKind::ExpressionName
    }

    /// As a callee it would pass a `this`, or make a direct `eval`.
    pub fn binds_callee(&self, callee: &Expr) -> bool {
        match callee.kind {
            ExprKind::Ident(id) => {
                self.is_under_with(id)
                    || self.facts[id].has(Status::GLOBAL | Status::OPAQUE) && self.bindings[id].name_id == known::EVAL
            }
            _ => callee.is_reference(),
        }
    }

    pub fn is_plain_global(&self, expr: &Expr) -> bool {
        expr.ident().is_some_and(|id| self.facts[id].has(Status::GLOBAL) && !self.is_under_with(id))
    }

    /// The name of the standard global that the expression is.
    pub fn builtin_name(&self, expr: &Expr) -> Option<&'a str> {
        expr.ident().filter(|id| self.facts[*id].has(Status::BUILTIN)).map(|id| self.bindings[id].name.as_str())
    }

    /// Turning the operand into a number or a string may be left out.
    pub fn converts_quietly(&self, operand: &Expr) -> bool {
        self.conversion_changes_nothing(operand) && !(self.keeps_errors() && self.conversion_may_throw(operand))
    }

    /// It may be a symbol, a BigInt, or an object with no way to become a primitive.
    pub fn conversion_may_throw(&self, operand: &Expr) -> bool {
        use Type::*;
        !matches!(self.type_of(operand), Undefined | Null | Boolean | Number | String)
            && !matches!(
                operand.kind,
                ExprKind::Object(_) | ExprKind::Array(_) | ExprKind::Function(_) | ExprKind::RegExp(_)
            )
    }

    /// A conversion is assumed to change nothing, unless the operand is known to be an object or a BigInt.
    pub fn conversion_changes_nothing(&self, operand: &Expr) -> bool {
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

    /// `pure_getters` covers a read whose value the source never uses, or uses only in a declaration that goes. Any other
    /// stays in terser's output, and people force a reflow with such reads.
    fn trusts_getter(&self, read: Annotations) -> bool {
        let is_covered = read.contains(Annotations::OPTED_IN)
            || self.drops_declaration && read.contains(Annotations::FOR_DECLARATION);
        is_covered && self.options.pure_getters == PureGetters::Always && self.trusts_hints
    }

    /// The same for the reads of a pattern or a spread.
    pub fn trusts_getters_of_declaration(&self) -> bool {
        self.trusts_getter(Annotations::FOR_DECLARATION)
    }

    /// The oracle for the value of `id`, whose declaration goes.
    pub fn for_declaration_of(&self, id: BindingId) -> Self {
        Self { drops_declaration: self.facts[id].has(Status::ONLY_DECLARES), ..*self }
    }

    /// A key that a literal or a function lacks has no getter or setter. That is assumed unless the program adds some.
    pub fn inherits_no_accessors(&self) -> bool {
        !self.bindings.traits.may_add_builtin_accessors
    }

    pub fn trusts_builtins(&self) -> bool {
        (self.options.unsafe_builtins || self.options.builtins_pure) && self.trusts_hints
    }

    /// `{ ...value }` runs no getter.
    pub fn copies_quietly(&self, value: &Expr) -> bool {
        self.trusts_getters_of_declaration() || value.is_literal() || value.has_only_data()
    }

    /// Reading the property, once its object and key are known, runs no getter and does not throw.
    pub fn access_is_quiet(&self, member: &Member, marks: Annotations) -> bool {
        let name = match &member.prop {
            MemberProp::Name(name, _) => name.as_str(),
            MemberProp::Private(..) => return false,
            MemberProp::Computed(key) if !self.converts_quietly(key) => return false,
            MemberProp::Computed(_) => None,
        };
        let object = &member.object;
        if self.trusts_getter(marks) {
            return member.optional || !self.type_of(object).is_nullish();
        }
        let is_plain_name = name.is_some_and(|name| !matches!(name, "caller" | "arguments"));
        match &object.kind {
            _ if self.options.pure_getters == PureGetters::Never || !self.inherits_no_accessors() => false,
            ExprKind::Function(_) => is_plain_name,
            _ => {
                object.has_only_data()
                    || matches!(self.type_of(object), Type::String | Type::Number | Type::Boolean)
                    || self.trusts_builtins()
                        && self.builtin_name(object).is_some_and(builtins::has_plain_properties)
                        && is_plain_name
            }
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
        let is_hinted = options.side_effects && expr.annotations.contains(Annotations::PURE)
            || expr.annotations.contains(Annotations::LISTED_PURE)
            || is_new && options.pure_new;
        if is_hinted && self.trusts_hints {
            return true;
        }
        let is_known = match &call.callee.kind {
            ExprKind::Ident(id) => {
                let fact = &self.facts[*id];
                let is_first = expr.annotations.contains(Annotations::FIRST_NEW);
                options.side_effects
                    && if is_new {
                        fact.has(Status::PURE_NEW) || is_first && fact.has(Status::PURE_FIRST_NEW)
                    } else {
                        fact.has(Status::PURE_CALLS) || fact.has(Status::DECLARED_PURE) && self.trusts_hints
                    }
            }
            ExprKind::Function(function) => {
                options.side_effects && function.summary.is_pure && (!is_new || function.kind == FunctionKind::Normal)
            }
            _ => false,
        };
        is_known || self.trusts_builtins() && expr.is_opted_in() && self.is_pure_builtin(call, is_new)
    }

    fn is_pure_builtin(&self, call: &Call, is_new: bool) -> bool {
        let ecma = self.options.builtins_ecma;
        let throws = match (self.builtin_name(&call.callee), call.callee.named_member()) {
            (Some(name @ ("Map" | "Set" | "WeakMap" | "WeakSet")), _) => {
                (is_new && builtins::fills_quietly(name, &call.args)).then_some(Throws::Never)
            }
            (Some(name), _) if is_new && builtins::makes_small_buffer(name, &call.args) => Some(Throws::Never),
            (None, Some((owner, name)))
                if self.builtin_name(owner) == Some("Object") && builtins::takes_literals(name, &call.args) =>
            {
                (!is_new).then_some(Throws::Never)
            }
            // A bad length throws, and programs test for that.
            (Some("Array"), _) => (call.args.len() != 1).then_some(Throws::Never),
            (Some(name), _) if is_new && (name == "Symbol" || name.starts_with(char::is_lowercase)) => None,
            (Some(name), _) => builtins::pure_function("", name, ecma),
            (None, Some((owner, name))) if !is_new => self
                .builtin_name(owner)
                .zip(name.as_str())
                .and_then(|(owner, name)| builtins::pure_function(owner, name, ecma)),
            _ => None,
        };
        match throws {
            _ if self.errors == Errors::InTry => false,
            Some(Throws::Never) => true,
            Some(Throws::OnConversion) => call.args.iter().all(|arg| self.converts_quietly(arg)),
            Some(Throws::OnBadArgument) => self.options.unsafe_builtins && !self.keeps_errors(),
            None => false,
        }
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
        self.class_has_effects_given(class, <[Stmt]>::is_empty, |_, value| !self.has_effects(value))
    }

    /// The same, with other judges for the static blocks and the static fields' values. A value comes with its member's index.
    pub fn class_has_effects_given(
        &self,
        class: &Class,
        is_quiet: impl Fn(&[Stmt]) -> bool,
        mut is_quiet_value: impl FnMut(usize, &Expr) -> bool,
    ) -> bool {
        let bad_parent = |parent: &Expr| match &parent.kind {
            ExprKind::Null | ExprKind::Class(_) => false,
            ExprKind::Function(function) => function.kind != FunctionKind::Normal || !function.is_ordinary(),
            _ if self.errors == Errors::InTry => true,
            ExprKind::Ident(id) => class.name.is_some_and(|name| name.id == *id),
            _ => self.type_of(parent) != Type::Unknown,
        };
        class.is_decorated()
            || class.extends.as_ref().is_some_and(|parent| self.has_effects(parent) || bad_parent(parent))
            || class.members.iter().enumerate().any(|(index, member)| {
                let (key, value) = match &member.kind {
                    ClassMemberKind::Method(key, ..) => (key, None),
                    ClassMemberKind::Field(key, value) => (key, value.as_ref()),
                    ClassMemberKind::StaticBlock(block) => return !is_quiet(&block.body),
                };
                // A static member called `prototype` throws.
                let is_prototype =
                    matches!(&key.kind, KeyKind::Computed(key) if key.string().is_some_and(|k| k == "prototype"));
                self.key_has_effects(key)
                    || member.is_static && (is_prototype || value.is_some_and(|value| !is_quiet_value(index, value)))
            })
    }

    /// A call does nothing but work out a value, and cannot throw, so it may go wherever it stands.
    pub fn is_pure_function(&self, function: &Function) -> bool {
        let strict = self.with_errors(Errors::InTry).without_hints();
        function.is_ordinary()
            && function.has_plain_params()
            && function.body.iter().all(|stmt| strict.is_pure_stmt(stmt))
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

/// Nothing can delete or change these.
fn is_fixed_global(id: BindingId) -> bool {
    matches!(id, known::UNDEFINED | known::NAN | known::INFINITY)
}
