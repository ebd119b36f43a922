//! Sinks a value to its use, if nothing between them can observe the change of order.

use super::build;
use super::context::Context;
use super::edit::put;
use super::vacancy::is_vacant_target;
use crate::ast::*;
use crate::compress::analysis::motion::{ACTS, Footprint, Motion, NOTHING, OBSERVES, REACH, Step};
use crate::compress::analysis::size;
use crate::options::Bugs;
use crate::scope::Flags;
use crate::semantics::access::skips_ahead;
use crate::semantics::facts::Status;
use crate::semantics::frames::any_tail;

/// Why a search ended before the end of the code.
#[derive(PartialEq, Eq)]
pub enum Stop {
    Sunk,
    Blocked,
}

pub type Search = Result<(), Stop>;

impl Context<'_> {
    /// Moves `value` into the place of the next read of `id`, which `search` looks for in the code that follows. Returns
    /// whether it has moved, and leaves a hole if so.
    pub fn sink(&mut self, id: BindingId, value: &mut Expr, search: impl FnOnce(&mut Sinker) -> Search) -> bool {
        let is_sunk =
            Sinker::new(self.motion(), id, value).is_some_and(|mut sinker| search(&mut sinker) == Err(Stop::Sunk));
        if is_sunk {
            self.discard(ExprKind::Ident(id).into());
        }
        is_sunk
    }

    /// The same for the value in a variable's declarator. The declarator becomes vacant if nothing else uses the variable.
    pub fn sink_initialiser(&mut self, decl: &mut Declarator, search: impl FnOnce(&mut Sinker) -> Search) -> bool {
        let (Some(name), Some(value)) = (decl.target.ident(), &mut decl.init) else { return false };
        // The variable's last read goes, which would ask for a round to drop what is dropped here.
        self.without_new_round(|cx| cx.sink(name.id, value, search)) && {
            put(None, &mut decl.init);
            if self.is_unused(name.id) {
                self.without_new_round(|cx| cx.forget_declarator(decl));
            }
            true
        }
    }
}

/// What an assignment does first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FirstStep {
    /// It reads its target, as `+=` does.
    Read,
    Value,
}

/// Follows the order of evaluation to the first read of a variable, and puts a value there. It goes past only the steps
/// that the value commutes with, and into code that may be skipped only if it could be skipped itself.
pub struct Sinker<'a> {
    motion: Motion<'a>,
    target: BindingId,
    value: &'a mut Expr,
    footprint: Footprint,
    /// The value has no effects and assigns nothing, so it may move into code that does not always run.
    may_be_skipped: bool,
    in_branch: bool,
    reach: u32,
    depth: u32,
}

impl<'a> Sinker<'a> {
    pub fn new(motion: Motion<'a>, target: BindingId, value: &'a mut Expr) -> Option<Self> {
        let footprint = motion.footprint(value)?;
        let may_be_skipped = footprint.is_optional();
        Some(Self { motion, target, value, footprint, may_be_skipped, in_branch: false, reach: REACH, depth: 0 })
    }

    /// For a store that frees memory, which must not wait until other code has run.
    pub fn stay_before_calls(&mut self) {
        self.footprint.step = self.footprint.step.and(OBSERVES);
    }

    fn require(&self, holds: bool) -> Search {
        if holds { Ok(()) } else { Err(Stop::Blocked) }
    }

    fn pass(&self, step: Step) -> Search {
        self.require(!step.conflicts(self.footprint.step))
    }

    fn pass_read(&self, id: BindingId) -> Search {
        self.require(id != self.target && !self.footprint.writes.contains(&id))?;
        self.pass(self.motion.read_step(id))
    }

    fn pass_write(&self, id: BindingId) -> Search {
        self.require(id != self.target && !self.footprint.reads.contains(&id))?;
        self.pass(self.motion.write_step(id))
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

    /// An error that may be lost must still lead to its own line where it is not.
    fn read_may_be_reported(&self, id: BindingId) -> bool {
        self.motion.oracle.read_may_throw(id) || self.motion.oracle.facts[id].has(Status::DEAD_ZONE)
    }

    fn replace_read(&mut self, slot: &mut Expr) -> Search {
        self.require(!self.in_branch || self.may_be_skipped)?;
        self.require(!slot.is_pinned() && !self.footprint.borrows_position)?;
        let pos = slot.pos;
        *slot = self.value.take();
        // Reading this variable cannot throw, so a stack trace can point at it only for what is done with it here.
        if let Some(id) = slot.ident().filter(|id| !self.read_may_be_reported(*id)) {
            self.motion.oracle.bindings[id].add_flags(Flags::STANDS_IN);
            slot.pos = pos;
        }
        Err(Stop::Sunk)
    }

    /// For an operand that is iterated, taken apart or turned into text. If that fails, V8 reports the operand's own
    /// token, which for a value from elsewhere would lead to the wrong line.
    fn reported(&mut self, operand: &mut Expr) -> Search {
        let keeps_place = self.value.ident().is_some_and(|id| !self.read_may_be_reported(id));
        let cannot_fail = matches!(self.value.kind, ExprKind::Array(_) | ExprKind::String(..));
        self.require(operand.last().ident() != Some(self.target) || keeps_place || cannot_fail)?;
        self.expr(operand)
    }

    pub fn exprs(&mut self, list: &mut [Expr]) -> Search {
        list.iter_mut().try_for_each(|item| self.expr(item))
    }

    fn callee(&mut self, callee: &mut Expr) -> Search {
        // V8 reports a failure to read a name, and a failure to call it, at the same token.
        let may_fail_twice = self.value.ident().is_some_and(|id| self.read_may_be_reported(id));
        self.require(callee.ident() != Some(self.target) || !may_fail_twice)?;
        let was_bound = self.motion.oracle.binds_callee(callee);
        let result = self.expr(callee);
        if !was_bound && self.motion.oracle.binds_callee(callee) {
            *callee = build::unbound(callee.take());
        }
        result
    }

    fn member_parts(&mut self, member: &mut Member) -> Search {
        self.expr(&mut member.object)?;
        self.in_branch |= member.optional;
        if let MemberProp::Computed(key) = &mut member.prop { self.expr(key) } else { Ok(()) }
    }

    fn assign(&mut self, target: &mut Pattern, first: FirstStep, value: impl FnOnce(&mut Self) -> Search) -> Search {
        match target {
            Pattern::Ident(name) => {
                if first == FirstStep::Read || self.motion.oracle.is_under_with(name.id) {
                    self.pass_read(name.id)?;
                }
                value(self)?;
                self.pass_write(name.id)
            }
            Pattern::Expr(target) => {
                let ExprKind::Member(member) = &mut target.kind else { return Err(Stop::Blocked) };
                // V8 has no position for the read of `a.p += b`, and reports that of the object.
                let is_reported = first == FirstStep::Read && member.object.ident() == Some(self.target);
                self.require(!is_reported || self.value.ident().is_some_and(|id| !self.read_may_be_reported(id)))?;
                self.member_parts(member)?;
                self.pass(if first == FirstStep::Read { ACTS } else { NOTHING })?;
                value(self)
            }
            _ => value(self).and(Err(Stop::Blocked)),
        }
    }

    pub fn expr(&mut self, expr: &mut Expr) -> Search {
        match expr.kind {
            ExprKind::Ident(id) if id == self.target => self.replace_read(expr),
            ExprKind::Ident(id) => self.pass_read(id),
            _ => {
                self.descend(|this| this.operands(expr))?;
                self.pass(self.motion.own_step(expr))
            }
        }
    }

    fn operands(&mut self, expr: &mut Expr) -> Search {
        let is_marked_pure =
            expr.is_marked_pure() || self.motion.oracle.options.pure_new && matches!(expr.kind, ExprKind::New(_));
        match &mut expr.kind {
            ExprKind::This | ExprKind::Super => self.require(!self.footprint.makes_this),
            ExprKind::Member(member) => self.member_parts(member),
            ExprKind::Call(call) | ExprKind::New(call) => {
                // A call that is marked as pure may be dropped with its callee, so nothing that must run may move in there.
                let outer = self.in_branch;
                self.in_branch |= is_marked_pure;
                self.callee(&mut call.callee)?;
                self.in_branch = outer || call.optional || skips_ahead(&call.callee);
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
                let Assign { op, target, value, .. } = &mut **assign;
                let is_logical = op.is_some_and(BinaryOp::is_logical);
                let first = if op.is_some() { FirstStep::Read } else { FirstStep::Value };
                self.assign(target, first, |this| {
                    if is_logical { this.branch(|this| this.expr(value)) } else { this.expr(value) }
                })
            }
            ExprKind::Update(update) => self.assign(&mut update.target, FirstStep::Read, |_| Ok(())),
            ExprKind::Unary(op @ (UnaryOp::Typeof | UnaryOp::Delete), operand)
                if operand.ident() == Some(self.target) =>
            {
                // Under `typeof`, an undeclared name would no longer throw.
                let is_global = self.value.ident().is_some_and(|id| self.motion.oracle.facts[id].has(Status::GLOBAL));
                self.require(*op == UnaryOp::Typeof && !is_global)?;
                self.replace_read(operand)
            }
            ExprKind::Spread(inner) | ExprKind::YieldAll(inner) => self.reported(inner),
            ExprKind::Unary(_, inner) | ExprKind::Await(inner) | ExprKind::Yield(Some(inner)) => self.expr(inner),
            ExprKind::Sequence(sequence) => self.exprs(&mut sequence.exprs),
            ExprKind::Array(array) => self.exprs(&mut array.items),
            ExprKind::Import(import) => self.exprs(&mut import.args),
            ExprKind::PrivateIn(e) => self.expr(&mut e.object),
            ExprKind::Template(template) => {
                template.tag.iter_mut().try_for_each(|tag| self.callee(tag))?;
                // Each part is turned into a string before the next one runs.
                template.exprs.iter_mut().try_for_each(|part| {
                    self.reported(part)?;
                    self.pass_conversion(part)
                })
            }
            ExprKind::Object(object) => object.props.iter_mut().try_for_each(|prop| self.prop(prop)),
            ExprKind::Class(_) => Err(Stop::Blocked),
            _ => Ok(()),
        }
    }

    fn pass_conversion(&self, operand: &Expr) -> Search {
        self.pass(self.motion.conversion_step(operand))
    }

    fn prop(&mut self, prop: &mut Prop) -> Search {
        let (key, value) = match prop {
            Prop::Spread(value) => return self.expr(value).and_then(|()| self.pass(ACTS)),
            Prop::Value(key, value) => (key, Some(value)),
            Prop::Method(key, ..) => (key, None),
        };
        match &mut key.kind {
            KeyKind::ProtoShorthand => return Err(Stop::Blocked),
            KeyKind::Computed(key) => {
                // Where the value runs before its key, only code that could run at any time may move into either.
                let is_order_wrong = self.motion.oracle.must_avoid(Bugs::VALUE_BEFORE_KEY);
                self.require(self.may_be_skipped || !is_order_wrong)?;
                self.expr(key).and_then(|()| self.pass_conversion(key))?;
            }
            _ => {}
        }
        value.map_or(Ok(()), |value| self.expr(value))
    }

    pub fn declarators(&mut self, decls: &mut [Declarator]) -> Search {
        decls.iter_mut().try_for_each(|decl| {
            self.descend(|this| match (&mut decl.init, decl.target.ident()) {
                (Some(init), _) if is_vacant_target(&decl.target) => this.expr(init),
                (Some(init), None) if matches!(decl.target, Pattern::Array(_)) => {
                    this.reported(init).and(Err(Stop::Blocked))
                }
                (Some(init), _) => this.assign(&mut decl.target, FirstStep::Value, |this| this.expr(init)),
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
        var.decls.iter().any(|decl| decl.init.is_some())
            || var.kind != VarKind::Var && !var.all_names(|id| !self.motion.oracle.is_lasting_name(id))
    }

    /// In strict code, Safari takes a function off the stack before it makes the call whose result it returns.
    fn would_make_tail_call(&self, returned: &Expr) -> bool {
        let is_call = |tail: &Expr| matches!(tail.kind, ExprKind::Call(_) | ExprKind::Chain(_) | ExprKind::Template(_));
        self.motion.oracle.options.keep_frames
            && self.motion.place.strict
            && any_tail(returned, &|tail| tail.ident() == Some(self.target))
            && any_tail(self.value, &is_call)
    }

    fn stmt(&mut self, stmt: &mut Stmt) -> Search {
        match &mut stmt.kind {
            StmtKind::Empty => Ok(()),
            // In sloppy code a function in a block assigns its `var` where it stands.
            StmtKind::Function(_) => {
                self.require(self.motion.place.strict || self.motion.place.functions_are_inert() && !self.in_branch)
            }
            StmtKind::Expr(expr) => self.expr(expr),
            StmtKind::Var(var) if matches!(var.kind, VarKind::Var | VarKind::Let | VarKind::Const) => {
                self.declarators(&mut var.decls)
            }
            StmtKind::Return(Some(value)) if self.would_make_tail_call(value) => Err(Stop::Blocked),
            StmtKind::Return(Some(value)) | StmtKind::Throw(value) => {
                // The printer maps the keyword to the value that follows it.
                self.footprint.borrows_position &= value.ident() != Some(self.target);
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
            StmtKind::Block(block) if self.in_branch && !self.motion.oracle.declares_lasting_name(&block.body) => {
                self.stmts(&mut block.body)
            }
            StmtKind::Switch(s) => self.expr(&mut s.value).and(Err(Stop::Blocked)),
            StmtKind::With(s) => self.expr(&mut s.object).and(Err(Stop::Blocked)),
            StmtKind::For(s) if !self.motion.oracle.declares_lasting_name(s.init.as_list()) => {
                self.stmt(&mut s.init).and(Err(Stop::Blocked))
            }
            StmtKind::ForEach(s) if !self.is_blocked_by(&s.head) => match s.kind {
                ForEachKind::In => self.expr(&mut s.object).and(Err(Stop::Blocked)),
                _ => self.reported(&mut s.object).and(Err(Stop::Blocked)),
            },
            StmtKind::Module(item) => match &mut **item {
                ModuleItem::ExportDefault(value) => self.expr(value).and(Err(Stop::Blocked)),
                ModuleItem::ExportDeclaration(inner) => self.stmt(inner),
                _ => Err(Stop::Blocked),
            },
            _ => Err(Stop::Blocked),
        }
    }
}
