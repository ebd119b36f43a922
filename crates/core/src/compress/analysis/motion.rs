//! What evaluating code does, and so whether it can run later than it does.

use smallvec::SmallVec;

use super::local::Local;
use super::locals::Locals;
use super::place::Place;
use super::size;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::known;
use crate::semantics::access::compared_with_nullish;
use crate::semantics::facts::Status;
use crate::semantics::{Errors, Oracle};

/// How many nodes a value may sink past. It bounds the work for each variable.
pub const REACH: u32 = 300;

/// What one step of evaluation does, beyond the function's private variables.
#[derive(Clone, Copy, Default)]
pub struct Step {
    /// Changes something, or runs code that may.
    acts: bool,
    /// Depends on something that other code can change.
    observes: bool,
    throws: bool,
    /// May call a `toString` or `valueOf`, which is taken to change nothing but can look at anything.
    converts: bool,
}

pub const NOTHING: Step = Step { acts: false, observes: false, throws: false, converts: false };

pub const OBSERVES: Step = Step { observes: true, ..NOTHING };

pub const ACTS: Step = Step { acts: true, observes: true, throws: true, converts: true };

impl Step {
    pub fn and(self, other: Self) -> Self {
        Self {
            acts: self.acts | other.acts,
            observes: self.observes | other.observes,
            throws: self.throws | other.throws,
            converts: self.converts | other.converts,
        }
    }

    pub fn conflicts(self, other: Self) -> bool {
        let is_touchy = |step: Self| step.acts || step.observes || step.throws;
        self.acts && is_touchy(other) || other.acts && is_touchy(self)
    }
}

/// Everything that evaluating an expression does.
#[derive(Default)]
pub struct Footprint {
    pub step: Step,
    pub reads: SmallVec<[BindingId; 8]>,
    pub writes: SmallVec<[BindingId; 4]>,
    /// Calls `super()`, before which there is no `this`.
    pub makes_this: bool,
    /// Has a literal that starts with a spread before any step that V8 has a position for. A getter that fails there is
    /// reported at the statement around it, whichever that is.
    pub borrows_position: bool,
}

impl Footprint {
    /// Nothing would be missed if it never ran.
    pub fn is_optional(&self) -> bool {
        !self.step.acts && !self.step.throws && self.writes.is_empty()
    }
}

struct Measure<'a, 'b> {
    motion: &'a Motion<'b>,
    found: Footprint,
    depth: u32,
    is_immovable: bool,
    has_position: bool,
}

fn sets_position(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(_) | ExprKind::New(_) | ExprKind::Member(_) | ExprKind::Await(_))
}

impl Measure<'_, '_> {
    /// A step that acts conflicts with everything already, so no further one need be worked out.
    #[inline(always)]
    fn add(&mut self, step: impl FnOnce(&Motion) -> Step) {
        if !self.found.step.acts {
            self.found.step = self.found.step.and(step(self.motion));
        }
    }

    fn read(&mut self, id: BindingId) {
        self.add(|motion| motion.read_step(id));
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
                let bindings = self.motion.oracle.bindings;
                self.is_immovable |= call.callee.ident().is_some_and(|id| bindings[id].name_id == known::EVAL);
            }
            ExprKind::Object(object) if !self.has_position => {
                let first = object.props.first();
                self.found.borrows_position |= matches!(first, Some(Prop::Spread(value)) if !sets_position(value));
            }
            _ => {}
        }
        self.add(|motion| motion.own_step(expr));
        self.depth += 1;
        walk::expr(self, expr);
        self.depth -= 1;
        self.has_position |= sets_position(expr);
    }

    /// An assigned name; an update reads it as well.
    fn ident(&mut self, ident: &Ident) {
        self.add(|motion| motion.write_step(ident.id));
        self.read(ident.id);
        self.found.writes.push(ident.id);
    }

    fn function(&mut self, function: &Function) {
        self.is_immovable |= self.depth + function.summary.height > size::MAX_HEIGHT * 2;
    }
}

/// Answers for code at one place in a function.
#[derive(Clone, Copy)]
pub struct Motion<'a> {
    pub oracle: Oracle<'a>,
    pub locals: &'a Locals<'a>,
    pub place: &'a Place,
}

impl Motion<'_> {
    /// None if the expression cannot move at all, as when it is too large.
    pub fn footprint(&self, expr: &Expr) -> Option<Footprint> {
        let mut measure =
            Measure { motion: self, found: Footprint::default(), depth: 0, is_immovable: false, has_position: false };
        measure.expr(expr);
        (!measure.is_immovable).then_some(measure.found)
    }

    /// Evaluating it runs no other code: no getter, no `toString`, and not even a call that is marked as pure.
    pub fn runs_no_code(&self, expr: &Expr) -> bool {
        self.footprint(expr)
            .is_some_and(|footprint| !(footprint.step.acts || footprint.step.throws || footprint.step.converts))
    }

    pub fn read_step(&self, id: BindingId) -> Step {
        let is_private = |local: &Local| !local.verdict.opaque && !local.closures.write_it && !self.place.in_field;
        if self.oracle.facts[id].has(Status::STABLE) || self.locals.get(id).is_some_and(is_private) {
            NOTHING
        } else if self.oracle.is_under_with(id) {
            ACTS
        } else {
            Step { throws: self.oracle.read_may_throw(id), ..OBSERVES }
        }
    }

    /// For asking whether code runs other code. Errors are tracked apart from that. Hints such as `@__PURE__` are ignored,
    /// since terser does not move code because of them.
    fn motion_oracle(&self) -> Oracle<'_> {
        self.oracle.with_errors(Errors::Uncaught).without_hints()
    }

    /// A read that may throw, such as that of `this` before `super()`.
    fn reads_state(&self) -> Step {
        Step { throws: self.oracle.keeps_errors(), ..OBSERVES }
    }

    /// Turning an object into a primitive looks inside it.
    pub fn conversion_step(&self, operand: &Expr) -> Step {
        let oracle = self.oracle;
        if !oracle.conversion_changes_nothing(operand) {
            return ACTS;
        }
        let throws = oracle.keeps_errors() && oracle.conversion_may_throw(operand);
        let converts = !oracle.type_of(operand).is_primitive();
        Step { throws, observes: converts, converts, ..NOTHING }
    }

    pub fn stores_are_unseen(&self, id: BindingId) -> bool {
        !self.place.in_try && self.locals.get(id).is_some_and(Local::is_private)
    }

    pub fn write_step(&self, id: BindingId) -> Step {
        if self.stores_are_unseen(id) { NOTHING } else { ACTS }
    }

    /// What the node does itself, once its operands are known. Reads and writes of variables are not included.
    pub fn own_step(&self, expr: &Expr) -> Step {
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
                BinaryOp::Eq | BinaryOp::NotEq if compared_with_nullish(binary).is_some() => NOTHING,
                _ => worst(converts(&binary.left), converts(&binary.right)),
            },
            Template(template) if template.tag.is_none() => template.exprs.iter().map(converts).fold(NOTHING, worst),
            Object(object) => object.props.iter().fold(NOTHING, |all, prop| match prop {
                Prop::Value(key, _) | Prop::Method(key, ..) => worst(all, key_step(key)),
                Prop::Spread(_) => ACTS,
            }),
            Member(member) if oracle.access_is_quiet(member, expr.annotations) => OBSERVES,
            Assign(assign) if assign.target.ident().is_some() => {
                if assign.op.is_some_and(|op| !op.is_logical()) {
                    worst(self.reads_state(), converts(&assign.value))
                } else {
                    NOTHING
                }
            }
            Update(update) if update.target.ident().is_some() => self.reads_state(),
            Class(class) if !self.oracle.without_hints().class_has_effects(class) => {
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
