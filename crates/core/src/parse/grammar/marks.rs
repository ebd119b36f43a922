//! What comments say about nodes: the annotations before one, and which node a comment follows.

use super::{Parser, Start};
use crate::ast::*;
use crate::parse::comments::{CommentKind, Ending};
use crate::parse::lexer::Kind;

impl Parser<'_> {
    /// Offers the comments before the current token to a node that has just ended. The innermost node asks first.
    #[inline(always)]
    pub(super) fn ends(&mut self, ending: impl FnOnce() -> Ending) {
        if self.lexer.token.after_comments {
            self.attach_comments(ending());
        }
    }

    #[inline(never)]
    fn attach_comments(&mut self, ending: Ending) {
        let next = self.base + self.offset();
        let count = self.lexer.comments.iter().rev().take_while(|comment| comment.next == next).count();
        let first = self.lexer.comments.len() - count;
        let gap = &mut self.lexer.comments[first..];
        if count > 0 && (ending.takes_line_comments() || gap.iter().all(|one| one.kind == CommentKind::Block)) {
            gap[0].follows = Some(ending);
            self.lexer.token.after_comments = false;
        }
    }

    /// Takes a `}`, and gives its position.
    #[inline]
    pub(super) fn close_brace(&mut self) -> Pos {
        let end = self.pos();
        self.expect(Kind::CloseBrace);
        self.ends(|| Ending::Brace(end));
        end
    }

    /// An expression whose last token has just been taken.
    #[inline(always)]
    pub(super) fn finish(&mut self, kind: ExprKind, start: Start) -> Expr {
        let mut expr = Expr::new(kind, start.pos);
        if !start.annotations.is_empty() {
            annotate(&mut expr, start.annotations);
        }
        self.ends(|| Ending::of(&expr));
        expr
    }
}

/// Every call that starts after the comment gets it, but of several accesses only the outermost.
#[inline(never)]
pub(super) fn annotate(expr: &mut Expr, annotations: Annotations) {
    match &mut expr.kind {
        ExprKind::Call(_) | ExprKind::New(_) | ExprKind::String(..) => expr.annotations.insert(annotations),
        ExprKind::Member(member) => {
            if matches!(member.object.kind, ExprKind::Member(_)) {
                member.object.annotations.remove(annotations);
            }
            expr.annotations.insert(annotations);
        }
        ExprKind::Chain(inner) => annotate(inner, annotations),
        ExprKind::Function(function) => mark_function(function, annotations),
        _ => {}
    }
}

pub(super) fn mark_function(function: &mut Function, annotations: Annotations) {
    function.annotations |= annotations & Annotations::NO_SIDE_EFFECTS;
}

/// Passes an annotation that stood before a declaration, or its `export`, to the function that it declares first.
pub(super) fn mark_declaration(stmt: &mut StmtKind, annotations: Annotations) {
    match stmt {
        StmtKind::Function(function) => mark_function(function, annotations),
        StmtKind::Var(var) => {
            if let Some(Declarator { init: Some(Expr { kind: ExprKind::Function(function), .. }), .. }) =
                var.decls.first_mut()
            {
                mark_function(function, annotations);
            }
        }
        _ => {}
    }
}
