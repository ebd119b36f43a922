//! `whole_program: "check"`: each method that would go or be renamed leaves a trap under its old name.
//!
//! Such a method moves to a long name that nothing else has. An accessor under the old name reports its use, and then
//! gives the method.

use rustc_hash::FxHashMap;

use super::apply::{renamings, stored_member};
use super::plan::{Plan, Trap};
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::parse::{Sources, SyntaxError, parse_expression};
use crate::scope::Bindings;
use crate::semantics::access::skips_ahead;

const RUNTIME: &str = include_str!("traps.js");

/// Each wrapped receiver adds a level to the tree.
pub fn depth_with_traps(depth: u32) -> u32 {
    depth.saturating_mul(2) + 32
}

/// Runs before the names are bound.
pub fn set_traps(
    plan: &Plan,
    traps: &[Trap],
    program: &mut Program,
    bindings: &mut Bindings,
    sources: &Sources,
) -> Result<(), SyntaxError> {
    let traps = traps.iter().map(|trap| (trap.pos, trap)).collect();
    let mut trapper = Trapper { traps, renamed: renamings(plan), bindings, sources, error: None };
    trapper.stmts(&mut program.body);
    let runtime = trapper.parse(RUNTIME.trim_end().trim_end_matches(';'));
    program.body.insert(0, Stmt::new(StmtKind::Expr(runtime), NO_POS));
    trapper.error.map_or(Ok(()), Err)
}

fn hidden(name: &Text) -> String {
    format!("{}$tersest", name.to_string_lossy())
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

struct Trapper<'a> {
    traps: FxHashMap<Pos, &'a Trap>,
    renamed: FxHashMap<Text, Text>,
    bindings: &'a mut Bindings,
    sources: &'a Sources,
    error: Option<SyntaxError>,
}

impl Trapper<'_> {
    fn parse(&mut self, code: &str) -> Expr {
        parse_expression(code, self.bindings).unwrap_or_else(|error| {
            self.error = Some(error);
            ExprKind::Null.into()
        })
    }

    /// `__tersestCheck.method(first, "name", "name$tersest", "text")`.
    fn call(&mut self, method: &str, first: Expr, name: &Text, text: &str) -> Expr {
        let names = format!("{}, {}", quoted(&name.to_string_lossy()), quoted(&hidden(name)));
        let mut call = self.parse(&format!("__tersestCheck.{method}({names}, {})", quoted(text)));
        if let ExprKind::Call(call) = &mut call.kind {
            call.args.insert(0, first);
        }
        call
    }

    /// The accessors that stand in a class for a method. Reading through the hidden name finds a subclass's own.
    fn accessors(&mut self, name: &Text, trap: &Trap, is_static: bool) -> Vec<ClassMember> {
        let (old, new, prefix) = (name.to_string_lossy(), hidden(name), if is_static { "static" } else { "" });
        let report = format!("__tersestCheck.report({}, {})", quoted(&old), quoted(&complaint(name, trap)));
        let get = format!("{prefix} get {old}() {{ {report}; return this.{new} }}");
        let set = format!("{prefix} set {old}(value) {{ {report}; this.{new} = value }}");
        match self.parse(&format!("class {{ {get} {set} }}")).kind {
            ExprKind::Class(class) => class.members,
            _ => Vec::new(),
        }
    }

    fn receiver(&mut self, member: &mut Member) {
        let MemberProp::Name(name, pos) = &member.prop else { return };
        if !self.renamed.contains_key(name) || matches!(member.object.kind, ExprKind::Super) {
            return;
        }
        let (name, at) = (name.clone(), self.sources.locate(*pos));
        let place = at.map(|at| format!("{}:{}:{}", self.sources.files()[at.file as usize].name, at.line, at.col + 1));
        let mut object = member.object.take();
        self.expr(&mut object);
        // The chain that the object is a part of ends at the wrapper, so this link skips the rest in its place.
        if skips_ahead(&object) {
            (member.optional, object) = (true, ExprKind::Chain(Box::new(object)).into());
        }
        member.object = self.call("receiver", object, &name, &place.unwrap_or_default());
        member.prop = MemberProp::Name(hidden(&name).into(), member.op_pos);
    }
}

fn complaint(name: &Text, Trap { is_dropped, class, position, .. }: &Trap) -> String {
    let class = class.as_ref().map_or_else(String::new, |class| format!("{class}."));
    let place = format!("{}:{}:{}", position.file, position.line, position.column + 1);
    let fate = if *is_dropped { "drops" } else { "renames" };
    format!("`{class}{}` ({place}) is used by its name, but whole_program {fate} it", name.to_string_lossy())
}

impl VisitMut for Trapper<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let Some((member, value)) = stored_member(expr)
            && let MemberProp::Name(name, pos) = &mut member.prop
            && let Some(&trap) = self.traps.get(pos)
        {
            self.expr(value);
            let old = std::mem::replace(name, hidden(name).into());
            let trap = self.call("trap", member.object.clone(), &old, &complaint(&old, trap));
            *expr = ExprKind::Sequence(Box::new(Sequence { exprs: vec![expr.take(), trap] })).into();
            return;
        }
        match &mut expr.kind {
            ExprKind::Call(call) => {
                match &mut call.callee.kind {
                    ExprKind::Member(member)
                        if matches!(&member.prop, MemberProp::Name(name, _) if self.renamed.contains_key(name))
                            && !matches!(member.object.kind, ExprKind::Super) =>
                    {
                        self.receiver(member)
                    }
                    _ => self.expr(&mut call.callee),
                }
                call.args.iter_mut().for_each(|arg| self.expr(arg));
            }
            ExprKind::Member(member) => {
                let is_own = matches!(member.object.kind, ExprKind::This | ExprKind::Super)
                    || member.object.named_member().is_some_and(|(_, name)| name == "prototype");
                if let MemberProp::Name(name, _) = &mut member.prop
                    && is_own
                    && self.renamed.contains_key(name)
                {
                    *name = hidden(name).into();
                }
                walk_mut::expr(self, expr);
            }
            _ => walk_mut::expr(self, expr),
        }
    }

    fn class(&mut self, class: &mut Class) {
        walk_mut::class(self, class);
        let mut added: Vec<ClassMember> = Vec::new();
        let mut trapped = rustc_hash::FxHashSet::default();
        for member in &mut class.members {
            if let ClassMemberKind::Method(Key { kind: KeyKind::Name(name, _), pos, .. }, ..) = &mut member.kind
                && let Some(&trap) = self.traps.get(pos)
            {
                let old = std::mem::replace(name, hidden(name).into());
                if trapped.insert((old.clone(), member.is_static)) {
                    added.extend(self.accessors(&old, trap, member.is_static));
                }
            }
        }
        class.members.extend(added);
    }
}
