//! Lets Node find the same named exports in a minified CommonJS file as in its source.
//!
//! For an `import`, Node does not run the file but looks for a few fixed spellings in it. They are pinned, and whatever
//! is lost all the same is spelled again in a statement that never runs.

mod forms;
mod mentions;
mod reading;
mod scan;
mod stars;

use rustc_hash::FxHashSet;

use self::forms::Globals;
use self::mentions::Mentions;
use self::reading::Reading;
use self::scan::{Exports, scan};
use crate::ast::*;
use crate::options::MinifyOptions;
use crate::parse::Sources;
use crate::scope::Bindings;

pub(super) struct SourceExports {
    found: Exports,
    globals: Globals,
    mentions: Mentions,
    /// A name that Node takes for a re-export's helper.
    helper: BindingId,
}

impl SourceExports {
    /// None if Node finds nothing in the program, or nothing can be lost.
    pub fn pin(
        program: &mut Program,
        bindings: &mut Bindings,
        sources: &Sources,
        options: &MinifyOptions,
    ) -> Option<Self> {
        let has_name = |name: &str| bindings.find_global(&name.into()).is_some();
        let is_reprinted = options.compress.is_none() && options.mangle.is_none();
        let is_es_module = || program.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Module(_)));
        if is_reprinted || program.is_expression || !["exports", "module"].into_iter().any(has_name) || is_es_module() {
            return None;
        }
        // A variable of the helper's name would have to make way for it.
        let helper = if has_name("__export") { "__exportStar" } else { "__export" };
        let (globals, mentions) = (Globals::new(bindings), Mentions::find(sources));
        let found = scan(program, bindings, globals, Some(&mentions), Reading::Source);
        if found.names.is_empty() && found.reexports.is_empty() {
            return None;
        }
        Some(Self { found, globals, mentions, helper: bindings.global(&helper.into()) })
    }

    pub fn restore(self, program: &mut Program, bindings: &Bindings, options: &MinifyOptions) {
        let wanted: FxHashSet<&Text> = self.found.names.iter().collect();
        let reading = Reading::Output { wanted: &wanted, options };
        // Code may have moved into a function that had no mention, which matters only where it can undo an export.
        let near_mentions = Some(&self.mentions).filter(|_| self.found.reexports.is_empty() && !self.found.has_defines);
        let mut left = scan(program, bindings, self.globals, near_mentions, reading);
        if near_mentions.is_some() && !missing(&self.found.names, &left.names).is_empty() {
            left = scan(program, bindings, self.globals, None, reading);
        }

        let keeps_value = options.compress.as_ref().is_some_and(|compress| compress.expression);
        let never = || Expr::from(if keeps_value { ExprKind::Undefined } else { ExprKind::Number(0.0) });
        let unrun = |expr| {
            let guarded = Binary { op: BinaryOp::And, op_pos: NO_POS, left: never(), right: expr };
            Stmt::new(StmtKind::Expr(ExprKind::Binary(Box::new(guarded)).into()), NO_POS)
        };
        let added: Vec<Stmt> = self.spell_lost(&left).into_iter().map(unrun).collect();
        // The last statement gives the program's value.
        let at = if keeps_value { 0 } else { program.body.len() };
        program.body.splice(at..at, added);
    }

    fn spell_lost(&self, left: &Exports) -> Vec<Expr> {
        let Globals { exports, module, require, .. } = self.globals;
        let mut clears: Vec<Expr> =
            missing(&self.found.names, &left.names).into_iter().map(|name| clear(exports, name.clone())).collect();
        let mut paths = missing(&self.found.reexports, &left.reexports);
        if !paths.is_empty() && !missing(&left.reexports, &self.found.reexports).is_empty() {
            // This makes Node forget the re-exports before it.
            clears.push(clear(module, "exports".into()));
            paths = missing(&self.found.reexports, &[]);
        }
        if clears.len() > 1 {
            clears = vec![ExprKind::Sequence(Box::new(Sequence { exprs: clears })).into()];
        }
        let reexport =
            |path: &Text| call(self.helper, call(require, ExprKind::String(path.clone(), Quote::None).into()));
        clears.into_iter().chain(paths.into_iter().map(reexport)).collect()
    }
}

/// Each once, in order.
fn missing<'a>(wanted: &'a [Text], found: &'a [Text]) -> Vec<&'a Text> {
    let mut seen: FxHashSet<&Text> = found.iter().collect();
    wanted.iter().filter(|name| seen.insert(name)).collect()
}

/// `object.name = 0`
fn clear(object: BindingId, name: Text) -> Expr {
    let member = Member {
        object: ExprKind::Ident(object).into(),
        prop: MemberProp::Name(name, NO_POS),
        op_pos: NO_POS,
        optional: false,
    };
    let target = Pattern::Expr(Box::new(ExprKind::Member(Box::new(member)).into()));
    ExprKind::Assign(Box::new(Assign { op: None, op_pos: NO_POS, target, value: ExprKind::Number(0.0).into() })).into()
}

fn call(callee: BindingId, argument: Expr) -> Expr {
    ExprKind::Call(Box::new(Call {
        callee: ExprKind::Ident(callee).into(),
        op_pos: NO_POS,
        args: vec![argument],
        optional: false,
    }))
    .into()
}
