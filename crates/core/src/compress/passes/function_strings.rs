//! The `unsafe_Function` option: minifies the code in `Function("a", "return a")`.

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::tools::build;
use crate::scope::known;

/// `Function("first", "return first + 1")` → `Function("t", "return t+1")`, which trusts that `Function` is the
/// standard one. `minify` gives the text of a program, or None if it does not parse. Code that does not parse is left
/// to throw when it runs.
pub fn minify_function_strings(program: &mut Program, minify: &dyn Fn(String) -> Option<String>) {
    Finder(minify).stmts(&mut program.body);
}

struct Finder<'a>(&'a dyn Fn(String) -> Option<String>);

impl Finder<'_> {
    fn minified_arguments(&self, args: &[Expr]) -> Option<Vec<Expr>> {
        let texts: Vec<&str> = args.iter().map(|arg| arg.string()?.as_str()).collect::<Option<_>>()?;
        let (body, params) = texts.split_last()?;
        let params = params.join(",");
        // With plain names the first `)` ends the list, before and after.
        if !params.bytes().all(|b| b.is_ascii_alphanumeric() || b"_$, ".contains(&b)) {
            return None;
        }
        // A body that closes the function early parses in one wrapper at most.
        (self.0)(format!("({{_({params}){{\n{body}\n}}}})"))?;
        let code = (self.0)(format!("_(function({params}){{\n{body}\n}})"))?;
        let (params, body) =
            code.strip_prefix("_(function(")?.trim_end_matches(';').strip_suffix("})")?.split_once("){")?;
        Some([params, body].into_iter().skip(usize::from(params.is_empty())).map(build::string).collect())
    }
}

impl VisitMut for Finder<'_> {
    fn function(&mut self, function: &mut Function) {
        if !function.is_verbatim() {
            walk_mut::function(self, function);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        walk_mut::expr(self, expr);
        if let ExprKind::Call(call) | ExprKind::New(call) = &mut expr.kind
            && call.callee.ident() == Some(known::FUNCTION)
            && let Some(args) = self.minified_arguments(&call.args)
        {
            call.args = args;
        }
    }
}
