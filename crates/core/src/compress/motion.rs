//! Whether code can run later than it does, and moving a value forwards to the read that wants it.

use super::edit::Rewriter;
use super::locals::Local;
use super::{build, size};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::known;
use crate::semantics::facts::Status;
use crate::semantics::{Errors, Oracle};

/// How many nodes a value may be carried past. It bounds the work for each variable.
const REACH: u32 = 300;

/// What one step of evaluation does, beyond the function's private variables.
#[derive(Clone, Copy, Default)]
struct Step {
    /// Changes something, or runs code that may.
    acts: bool,
    /// Depends on something that other code can change.
    observes: bool,
    throws: bool,
    /// May call a `toString` or `valueOf`, which is taken to change nothing but can look at anything.
    converts: bool,
}

const NOTHING: Step = Step { acts: false, observes: false, throws: false, converts: false };
const OBSERVES: Step = Step { observes: true, ..NOTHING };
const ACTS: Step = Step { acts: true, observes: true, throws: true, converts: true };

impl Step {
    fn and(self, other: Self) -> Self {
        Self {
            acts: self.acts | other.acts,
            observes: self.observes | other.observes,
            throws: self.throws | other.throws,
            converts: self.converts | other.converts,
        }
    }

    fn conflicts(self, other: Self) -> bool {
        let is_touchy = |step: Self| step.acts || step.observes || step.throws;
        self.acts && is_touchy(other) || other.acts && is_touchy(self)
    }
}

/// Everything that evaluating an expression does.
#[derive(Default)]
pub struct Footprint {
    step: Step,
    reads: Vec<BindingId>,
    writes: Vec<BindingId>,
    /// Calls `super()`, before which there is no `this`.
    makes_this: bool,
}

impl Footprint {
    fn conflicts(&self, other: &Self) -> bool {
        let writes_into = |a: &Self, b: &Self| a.writes.iter().any(|id| b.reads.contains(id) || b.writes.contains(id));
        self.step.conflicts(other.step)
            || self.makes_this
            || other.makes_this
            || writes_into(self, other)
            || writes_into(other, self)
    }

    /// Nothing would be missed if it never ran.
    fn is_optional(&self) -> bool {
        !self.step.acts && !self.step.throws && self.writes.is_empty()
    }
}

struct Measure<'a, 'b> {
    rewriter: &'a Rewriter<'b>,
    found: Footprint,
    depth: u32,
    is_immovable: bool,
}

impl Measure<'_, '_> {
    fn add(&mut self, step: Step) {
        self.found.step = self.found.step.and(step);
    }

    fn read(&mut self, id: BindingId) {
        self.add(self.rewriter.read_step(id));
        if !self.found.reads.contains(&id) {
            self.found.reads.push(id);
            self.is_immovable |= self.found.reads.len() > REACH as usize;
        }
    }
}

impl Visit for Measure<'_, '_> {
    fn expr(&mut self, expr: &Expr) {
        self.is_immovable |= self.depth > size::MAX_HEIGHT;
        if self.is_immovable {
            return;
        }
        match &expr.kind {
            ExprKind::Ident(id) => return self.read(*id),
            ExprKind::Call(call) => {
                self.found.makes_this |= matches!(call.callee.kind, ExprKind::Super);
                // A direct `eval` sees the names around it, so it stays among them.
                let bindings = self.rewriter.oracle.bindings;
                self.is_immovable |= call.callee.ident().is_some_and(|id| bindings[id].name_id == known::EVAL);
            }
            _ => {}
        }
        self.add(self.rewriter.own_step(expr));
        self.depth += 1;
        walk::expr(self, expr);
        self.depth -= 1;
    }

    /// An assigned name; an update reads it as well.
    fn ident(&mut self, ident: &Ident) {
        self.add(self.rewriter.write_step(ident.id));
        self.read(ident.id);
        self.found.writes.push(ident.id);
    }

    fn function(&mut self, function: &Function) {
        self.is_immovable |= self.depth + function.summary.height > size::MAX_HEIGHT * 2;
    }
}

impl Rewriter<'_> {
    /// None if the expression cannot move at all, as when it is too large.
    fn footprint(&self, expr: &Expr) -> Option<Footprint> {
        let mut measure = Measure { rewriter: self, found: Footprint::default(), depth: 0, is_immovable: false };
        measure.expr(expr);
        (!measure.is_immovable).then_some(measure.found)
    }

    /// Not even a call that is marked as pure, a getter or a `toString`.
    pub fn runs_no_code(&self, expr: &Expr) -> bool {
        self.footprint(expr)
            .is_some_and(|footprint| !(footprint.step.acts || footprint.step.throws || footprint.step.converts))
    }

    /// The two may run in either order.
    pub fn commute(&self, a: &Expr, b: &Expr) -> bool {
        self.footprint(a).zip(self.footprint(b)).is_some_and(|(a, b)| !a.conflicts(&b))
    }

    fn read_step(&self, id: BindingId) -> Step {
        let is_private = |local: &Local| !local.opaque && !local.written_by_closure && !self.place.in_field;
        if self.oracle.facts[id].has(Status::STABLE) || self.locals.own(id).is_some_and(is_private) {
            NOTHING
        } else if self.oracle.is_under_with(id) {
            ACTS
        } else {
            Step { throws: self.oracle.read_may_throw(id), ..OBSERVES }
        }
    }

    /// Whether code runs is a question apart from whether it may throw. terser moves nothing on a promise's word.
    fn motion_oracle(&self) -> Oracle<'_> {
        self.oracle.with_errors(Errors::Uncaught).without_promises()
    }

    /// A look at something that may turn out to be unusable.
    fn reads_state(&self) -> Step {
        Step { throws: self.oracle.keeps_errors(), ..OBSERVES }
    }

    /// Turning an object into a primitive looks inside it.
    fn conversion_step(&self, operand: &Expr) -> Step {
        let oracle = self.oracle;
        if !oracle.conversion_changes_nothing(operand) {
            return ACTS;
        }
        let throws = oracle.keeps_errors() && oracle.conversion_may_throw(operand);
        let converts = !oracle.type_of(operand).is_primitive();
        Step { throws, observes: converts, converts, ..NOTHING }
    }

    fn write_step(&self, id: BindingId) -> Step {
        let is_private = self.locals.own(id).is_some_and(|local| local.is_ours_to_change() && !local.captured);
        if is_private && !self.place.in_try { NOTHING } else { ACTS }
    }

    /// What the node does itself, once its operands are known. Reads and writes of variables are not included.
    fn own_step(&self, expr: &Expr) -> Step {
        use ExprKind::*;
        let oracle = self.motion_oracle();
        let converts = |operand: &Expr| self.conversion_step(operand);
        let worst = Step::and;
        let key_step = |key: &Key| if let KeyKind::Computed(key) = &key.kind { converts(key) } else { NOTHING };
        match &expr.kind {
            This | Super if expr.annotations.contains(Annotations::EARLY_THIS) => self.reads_state(),
            Hole | Ident(_) | This | Super | NewTarget | ImportMeta | Null | Undefined | Bool(_) | Number(_)
            | BigInt(_) | String(..) | RegExp(_) | Function(_) | Array(_) | Conditional(_) | Sequence(_) | Chain(_) => {
                NOTHING
            }
            Unary(UnaryOp::Not | UnaryOp::Void | UnaryOp::Typeof, _) => NOTHING,
            Unary(UnaryOp::Delete, _) => ACTS,
            Unary(_, operand) => converts(operand),
            Binary(binary) => match binary.op {
                _ if oracle.operator_has_effects(binary) => ACTS,
                BinaryOp::And | BinaryOp::Or | BinaryOp::Nullish | BinaryOp::StrictEq | BinaryOp::StrictNotEq => {
                    NOTHING
                }
                BinaryOp::Eq | BinaryOp::NotEq if super::logical::compared_with_nullish(binary).is_some() => NOTHING,
                _ => worst(converts(&binary.left), converts(&binary.right)),
            },
            Template(template) if template.tag.is_none() => template.exprs.iter().map(converts).fold(NOTHING, worst),
            Object(object) => object.props.iter().fold(NOTHING, |all, prop| match prop {
                Prop::Value(key, _) | Prop::Method(key, ..) => worst(all, key_step(key)),
                Prop::Spread(_) => ACTS,
            }),
            Member(member) if oracle.access_is_quiet(member) => OBSERVES,
            Assign(assign) if assign.target.ident().is_some() => {
                if assign.op.is_some_and(|op| !op.is_logical()) {
                    worst(self.reads_state(), converts(&assign.value))
                } else {
                    NOTHING
                }
            }
            Update(update) if update.target.ident().is_some() => self.reads_state(),
            Class(class) if !self.oracle.without_promises().class_has_effects(class) => {
                if class.extends.is_some() {
                    self.reads_state()
                } else {
                    OBSERVES
                }
            }
            _ => ACTS,
        }
    }
}

/// Why a search ended before the end of the code.
#[derive(PartialEq, Eq)]
pub enum Stop {
    Delivered,
    Blocked,
}

pub type Search = Result<(), Stop>;

/// Carries a value forwards, in the order of evaluation, to the first read of a variable. It goes past only the steps
/// that it commutes with, and into code that may be skipped only if it could be skipped itself.
pub struct Courier<'a, 'b> {
    rewriter: &'a Rewriter<'b>,
    target: BindingId,
    value: &'a mut Expr,
    footprint: Footprint,
    /// The value is the only thing that the read needs, and not an assignment that other reads need too.
    may_be_skipped: bool,
    in_branch: bool,
    reach: u32,
    depth: u32,
}

impl<'a, 'b> Courier<'a, 'b> {
    pub fn new(rewriter: &'a Rewriter<'b>, target: BindingId, value: &'a mut Expr) -> Option<Self> {
        let footprint = rewriter.footprint(value)?;
        let may_be_skipped = footprint.is_optional();
        Some(Self { rewriter, target, value, footprint, may_be_skipped, in_branch: false, reach: REACH, depth: 0 })
    }

    fn require(&self, holds: bool) -> Search {
        if holds { Ok(()) } else { Err(Stop::Blocked) }
    }

    fn pass(&self, step: Step) -> Search {
        self.require(!step.conflicts(self.footprint.step))
    }

    fn pass_read(&self, id: BindingId) -> Search {
        self.require(id != self.target && !self.footprint.writes.contains(&id))?;
        self.pass(self.rewriter.read_step(id))
    }

    fn pass_write(&self, id: BindingId) -> Search {
        self.require(id != self.target && !self.footprint.reads.contains(&id))?;
        self.pass(self.rewriter.write_step(id))
    }

    fn descend(&mut self, search: impl FnOnce(&mut Self) -> Search) -> Search {
        self.require(self.reach > 0 && self.depth < size::MAX_HEIGHT)?;
        self.reach -= 1;
        self.depth += 1;
        search(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn branch(&mut self, search: impl FnOnce(&mut Self) -> Search) -> Search {
        let outer = std::mem::replace(&mut self.in_branch, true);
        search(self)?;
        self.in_branch = outer;
        Ok(())
    }

    fn deliver(&mut self, slot: &mut Expr) -> Search {
        self.require(!self.in_branch || self.may_be_skipped)?;
        self.require(!slot.is_pinned())?;
        *slot = self.value.take();
        Err(Stop::Delivered)
    }

    pub fn exprs(&mut self, list: &mut [Expr]) -> Search {
        list.iter_mut().try_for_each(|item| self.expr(item))
    }

    fn callee(&mut self, callee: &mut Expr) -> Search {
        let was_bound = self.rewriter.oracle.binds_callee(callee);
        let result = self.expr(callee);
        if !was_bound && self.rewriter.oracle.binds_callee(callee) {
            *callee = build::unbound(callee.take());
        }
        result
    }

    fn member_parts(&mut self, member: &mut Member) -> Search {
        self.expr(&mut member.object)?;
        self.in_branch |= member.optional;
        if let MemberProp::Computed(key) = &mut member.prop { self.expr(key) } else { Ok(()) }
    }

    fn assign(&mut self, target: &mut Pattern, reads_first: bool, value: impl FnOnce(&mut Self) -> Search) -> Search {
        match target {
            Pattern::Ident(name) => {
                if reads_first || self.rewriter.oracle.is_under_with(name.id) {
                    self.pass_read(name.id)?;
                }
                value(self)?;
                self.pass_write(name.id)
            }
            Pattern::Expr(target) => {
                let ExprKind::Member(member) = &mut target.kind else { return Err(Stop::Blocked) };
                self.member_parts(member)?;
                self.pass(if reads_first { ACTS } else { NOTHING })?;
                value(self)
            }
            _ => value(self).and(Err(Stop::Blocked)),
        }
    }

    pub fn expr(&mut self, expr: &mut Expr) -> Search {
        match expr.kind {
            ExprKind::Ident(id) if id == self.target => self.deliver(expr),
            ExprKind::Ident(id) => self.pass_read(id),
            _ => {
                self.descend(|this| this.operands(expr))?;
                self.pass(self.rewriter.own_step(expr))
            }
        }
    }

    fn operands(&mut self, expr: &mut Expr) -> Search {
        let is_marked_pure =
            expr.is_marked_pure() || self.rewriter.options.pure_new && matches!(expr.kind, ExprKind::New(_));
        match &mut expr.kind {
            ExprKind::This | ExprKind::Super => self.require(!self.footprint.makes_this),
            ExprKind::Member(member) => self.member_parts(member),
            ExprKind::Call(call) | ExprKind::New(call) => {
                // A marked call goes callee and all, so nothing that must run may move in there.
                let outer = self.in_branch;
                self.in_branch |= is_marked_pure;
                self.callee(&mut call.callee)?;
                self.in_branch = outer;
                self.in_branch |= call.optional;
                self.exprs(&mut call.args)
            }
            ExprKind::Chain(inner) => {
                let outer = self.in_branch;
                self.expr(inner)?;
                self.in_branch = outer;
                Ok(())
            }
            ExprKind::Binary(binary) => {
                self.expr(&mut binary.left)?;
                if binary.op.is_logical() {
                    self.branch(|this| this.expr(&mut binary.right))
                } else {
                    self.expr(&mut binary.right)
                }
            }
            ExprKind::Conditional(e) => {
                self.expr(&mut e.test)?;
                self.branch(|this| this.expr(&mut e.yes).and_then(|()| this.expr(&mut e.no)))
            }
            ExprKind::Assign(assign) => {
                let Assign { op, target, value } = &mut **assign;
                let is_logical = op.is_some_and(BinaryOp::is_logical);
                self.assign(target, op.is_some(), |this| {
                    if is_logical { this.branch(|this| this.expr(value)) } else { this.expr(value) }
                })
            }
            ExprKind::Update(update) => self.assign(&mut update.target, true, |_| Ok(())),
            ExprKind::Unary(op @ (UnaryOp::Typeof | UnaryOp::Delete), operand)
                if operand.ident() == Some(self.target) =>
            {
                // Under `typeof`, an undeclared name would no longer throw.
                let is_global = self.value.ident().is_some_and(|id| self.rewriter.oracle.facts[id].has(Status::GLOBAL));
                self.require(*op == UnaryOp::Typeof && !is_global)?;
                self.deliver(operand)
            }
            ExprKind::Unary(_, inner)
            | ExprKind::Spread(inner)
            | ExprKind::Await(inner)
            | ExprKind::Yield(Some(inner))
            | ExprKind::YieldAll(inner) => self.expr(inner),
            ExprKind::Sequence(sequence) => self.exprs(&mut sequence.exprs),
            ExprKind::Array(array) => self.exprs(&mut array.items),
            ExprKind::Import(import) => self.exprs(&mut import.args),
            ExprKind::PrivateIn(e) => self.expr(&mut e.object),
            ExprKind::Template(template) => {
                template.tag.iter_mut().try_for_each(|tag| self.callee(tag))?;
                // Each part is turned into a string before the next one runs.
                template.exprs.iter_mut().try_for_each(|part| {
                    self.expr(part)?;
                    self.pass_conversion(part)
                })
            }
            ExprKind::Object(object) => object.props.iter_mut().try_for_each(|prop| self.prop(prop)),
            ExprKind::Class(_) => Err(Stop::Blocked),
            _ => Ok(()),
        }
    }

    fn pass_conversion(&self, operand: &Expr) -> Search {
        self.pass(self.rewriter.conversion_step(operand))
    }

    fn prop(&mut self, prop: &mut Prop) -> Search {
        let (key, value) = match prop {
            Prop::Spread(value) => return self.expr(value).and_then(|()| self.pass(ACTS)),
            Prop::Value(key, value) => (key, Some(value)),
            Prop::Method(key, ..) => (key, None),
        };
        match &mut key.kind {
            KeyKind::ProtoShorthand => return Err(Stop::Blocked),
            KeyKind::Computed(key) => self.expr(key).and_then(|()| self.pass_conversion(key))?,
            _ => {}
        }
        value.map_or(Ok(()), |value| self.expr(value))
    }

    pub fn declarators(&mut self, decls: &mut [Declarator]) -> Search {
        decls.iter_mut().try_for_each(|decl| {
            self.descend(|this| match (&mut decl.init, decl.target.ident()) {
                (Some(init), _) if super::declarations::is_vacant_target(&decl.target) => this.expr(init),
                (Some(init), _) => this.assign(&mut decl.target, false, |this| this.expr(init)),
                // A `let` with no value still ends the time in which reading it throws.
                (None, name) => this.require(
                    name.is_some_and(|name| name.id != this.target && !this.footprint.reads.contains(&name.id)),
                ),
            })
        })
    }

    pub fn stmts(&mut self, list: &mut [Stmt]) -> Search {
        list.iter_mut().try_for_each(|stmt| self.descend(|this| this.stmt(stmt)))
    }

    /// The head has a value, which runs before the object, or a name that could hide one of the moved value's.
    fn is_blocked_by(&self, head: &ForEachHead) -> bool {
        let ForEachHead::Var(var, _) = head else { return false };
        let mut is_blocked = false;
        for decl in &var.decls {
            is_blocked |= decl.init.is_some();
            decl.target.each_name(&mut |name| {
                is_blocked |= var.kind != VarKind::Var && self.rewriter.is_lasting_name(name.id)
            });
        }
        is_blocked
    }

    fn stmt(&mut self, stmt: &mut Stmt) -> Search {
        match &mut stmt.kind {
            StmtKind::Empty => Ok(()),
            // In sloppy code a function in a block assigns its `var` where it stands.
            StmtKind::Function(_) => {
                self.require(self.rewriter.place.strict || self.rewriter.place.depth == 0 && !self.in_branch)
            }
            StmtKind::Expr(expr) => self.expr(expr),
            StmtKind::Var(var) if matches!(var.kind, VarKind::Var | VarKind::Let | VarKind::Const) => {
                self.declarators(&mut var.decls)
            }
            StmtKind::Return(Some(value)) | StmtKind::Throw(value) => {
                self.expr(value).and_then(|()| self.require(self.may_be_skipped && self.in_branch))
            }
            StmtKind::Return(None) | StmtKind::Break(_) | StmtKind::Continue(_) => {
                self.require(self.may_be_skipped && self.in_branch)
            }
            StmtKind::If(s) => {
                self.expr(&mut s.test)?;
                self.branch(|this| {
                    std::iter::once(&mut s.yes)
                        .chain(&mut s.no)
                        .try_for_each(|branch| this.descend(|this| this.stmt(branch)))
                })
            }
            StmtKind::Block(block) if self.in_branch && !self.rewriter.declares_lasting_name(&block.body) => {
                self.stmts(&mut block.body)
            }
            StmtKind::Switch(s) => self.expr(&mut s.value).and(Err(Stop::Blocked)),
            StmtKind::With(s) => self.expr(&mut s.object).and(Err(Stop::Blocked)),
            StmtKind::For(s) if !self.rewriter.declares_lasting_name(s.init.as_list()) => {
                self.stmt(&mut s.init).and(Err(Stop::Blocked))
            }
            StmtKind::ForEach(s) if !self.is_blocked_by(&s.head) => self.expr(&mut s.object).and(Err(Stop::Blocked)),
            StmtKind::Module(item) => match &mut **item {
                ModuleItem::ExportDefault(value) => self.expr(value).and(Err(Stop::Blocked)),
                ModuleItem::ExportDeclaration(inner) => self.stmt(inner),
                _ => Err(Stop::Blocked),
            },
            _ => Err(Stop::Blocked),
        }
    }
}
