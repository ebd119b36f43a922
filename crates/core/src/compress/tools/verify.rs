//! The checks that debug builds make on the compressor's bookkeeping.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::locals::Locals;
use crate::scope::known;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// The uses in some code. A nested function's summary stands in for it.
#[derive(Default)]
pub struct Tally {
    uses: FxHashMap<BindingId, Uses>,
    captured: FxHashSet<BindingId>,
}

impl Tally {
    fn add(&mut self, id: BindingId, reads: u32, writes: u32) {
        self.uses.entry(id).or_default().add(&Uses { reads, writes, ..Uses::default() });
    }
}

impl Visit for Tally {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Ident(id) => self.add(*id, 1, 0),
            ExprKind::Assign(assign) => {
                assign.target.each_name(&mut |name| self.add(name.id, u32::from(assign.op.is_some()), 1));
            }
            ExprKind::Update(update) => update.target.each_name(&mut |name| self.add(name.id, 1, 1)),
            _ => {}
        }
        walk::expr(self, expr);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        if let StmtKind::ForEach(each) = &stmt.kind
            && let ForEachHead::Pattern(target) = &each.head
        {
            target.each_name(&mut |name| self.add(name.id, 0, 1));
        }
        walk::stmt(self, stmt);
    }

    fn function(&mut self, function: &Function) {
        for capture in &function.summary.captures {
            self.add(capture.id, capture.uses.reads, capture.uses.writes);
            self.captured.insert(capture.id);
        }
    }
}

/// A part of the tree that a rewrite may overwrite.
pub trait Node {
    fn tally(&self, tally: &mut Tally);
}

macro_rules! parts {
    ($($part:ty => |$this:ident, $tally:ident| $visit:expr;)*) => {
        $(impl Node for $part {
            fn tally(&self, $tally: &mut Tally) {
                let $this = self;
                $visit
            }
        })*
    };
}

parts! {
    Expr => |expr, tally| tally.expr(expr);
    Stmt => |stmt, tally| tally.stmt(stmt);
    ExprKind => |kind, tally| tally.expr(&kind.clone().into());
    StmtKind => |kind, tally| tally.stmt(&Stmt::new(kind.clone(), NO_POS));
    KeyKind => |kind, tally| if let KeyKind::Computed(key) = kind { tally.expr(key) };
    MemberProp => |prop, tally| if let MemberProp::Computed(key) = prop { tally.expr(key) };
}

impl<T: Node> Node for Option<T> {
    fn tally(&self, tally: &mut Tally) {
        self.iter().for_each(|part| part.tally(tally));
    }
}

#[track_caller]
pub fn assert_emptied(part: &impl Node) {
    let mut left = Tally::default();
    part.tally(&mut left);
    let is_constant = |id: &BindingId| matches!(*id, known::UNDEFINED | known::INFINITY);
    assert!(left.uses.keys().all(is_constant), "a node that still uses a variable is overwritten");
}

/// Checks the counts after a round. A count that is too low would let a rewrite drop something in use.
pub fn assert_counts(function: &Function, oracle: Oracle, locals: &Locals) {
    let mut actual = Tally::default();
    walk::function(&mut actual, function);
    for (&id, uses) in &actual.uses {
        let Some(local) = locals.get(id) else { continue };
        let (name, counted) = (&oracle.bindings[id].name, local.uses);
        assert!(uses.reads <= counted.reads, "`{name}` is read {} times, but counted {}", uses.reads, counted.reads);
        assert!(
            uses.writes <= counted.writes,
            "`{name}` is written {} times, but counted {}",
            uses.writes,
            counted.writes
        );
        assert!(local.closures.use_it || !actual.captured.contains(&id), "`{name}` is captured, but not noted so");
    }
}

/// Every binding that the finished program uses is still declared, and no moved value was left on its way.
pub fn assert_declared(root: &Function, oracle: Oracle) {
    #[derive(Default)]
    struct Names {
        used: FxHashSet<BindingId>,
        declared: FxHashSet<BindingId>,
    }

    impl Visit for Names {
        fn expr(&mut self, expr: &Expr) {
            let target = match &expr.kind {
                ExprKind::Assign(assign) => assign.target.ident().map(|name| (name, Some(&assign.value))),
                ExprKind::Update(update) => update.target.ident().map(|name| (name, None)),
                _ => None,
            };
            self.used.extend(expr.ident().or(target.map(|(name, _)| name.id)));
            match target {
                Some((_, value)) => value.into_iter().for_each(|value| self.expr(value)),
                None => walk::expr(self, expr),
            }
        }

        fn function(&mut self, function: &Function) {
            self.declared.extend(function.arguments);
            walk::function(self, function);
        }

        fn ident(&mut self, ident: &Ident) {
            self.declared.insert(ident.id);
        }
    }

    let mut names = Names::default();
    names.function(root);
    for &id in &names.used {
        let fact = &oracle.facts[id];
        let is_declared = fact.has(Status::GLOBAL) || names.declared.contains(&id);
        assert!(
            is_declared && !fact.is_moving(),
            "`{}` is used, but its declaration is gone",
            oracle.bindings[id].name
        );
    }
}
