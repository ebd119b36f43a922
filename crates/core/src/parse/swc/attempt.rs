//! Drives swc over one input. Each top-level statement is lowered as soon as it is parsed, so swc's larger tree never
//! exists in full.

use swc_core::common::BytePos;
use swc_core::ecma::ast::EsVersion;
use swc_core::ecma::parser::input::Tokens;
use swc_core::ecma::parser::unstable::Token;
use swc_core::ecma::parser::{Context, EsSyntax, Lexer, PResult, Parser, StringInput, Syntax, TsSyntax};

use tersest_alloc::{Life, with_life};

use super::collector::{Collector, Piece};
use super::errors::{self, Fault};
use super::lower::Lowering;
use super::names::Names;
use super::nesting::{DROP_STACK, MAX_STACK, SURELY_SHALLOW_BYTES, too_deep};
use super::tokens::{Findings, Guard, GuardedTokens, Part};
use crate::ast::{ExprKind, Pos, Program, Stmt, StmtKind};
use crate::options::parse::ParseOptions;
use crate::parse::comments::Comment;
use crate::parse::{Comments, STACK_PER_LEVEL, Source};
use crate::stack;

/// The stack that swc's recursion gets at first. With [`DROP_STACK`] it fits a pool thread's own.
pub(super) const USUAL_STACK: usize = 16 << 20;

/// More than swc uses for any one byte of input.
const STACK_PER_BYTE: usize = 16 << 10;

/// One way of reading an input.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub source: &'a Source,
    pub options: &'a ParseOptions,
    pub keep_positions: bool,
    pub is_strict: bool,
    /// `await` is an operator outside functions, and reserved.
    pub module_goal: bool,
    pub is_patched: bool,
    pub stack: usize,
}

/// The bodies of some pieces.
pub(super) struct Batch {
    pub bodies: Vec<(Pos, Vec<Stmt>)>,

    pub comments: Vec<Comment>,
    pub height: u32,
}

/// Freeing recurses too.
pub(super) fn drop_tall(program: Program) {
    let needed = program.depth as usize * STACK_PER_LEVEL / 4;
    stack::maybe_grow(needed, needed, || drop(program));
}

impl Attempt<'_> {
    pub fn run<'a>(
        self,
        names: &mut Names,
        collector: Option<&'a Collector<'a>>,
    ) -> Result<(Program, Comments), Fault> {
        let findings = Findings { is_patched: self.is_patched, ..Findings::default() };
        let needed = (self.stack + DROP_STACK).min((self.source.text().len() + 16).saturating_mul(STACK_PER_BYTE));
        let result = stack::maybe_grow(needed, needed, || {
            self.parse(names, &findings, collector.map_or(Part::Whole, Part::Outline))
        });
        if findings.out_of_stack.get() && self.stack < MAX_STACK && !collector.is_some_and(Collector::has_pieces) {
            return Self { stack: MAX_STACK, ..self }.run(names, None);
        }
        let (program, comments) = result?;
        Ok((program, Comments { list: findings.comments.into_inner(), ..comments }))
    }

    /// None if any of them is not a whole, valid body.
    pub fn parse_pieces(self, pieces: &[Piece], names: &mut Names) -> Option<Batch> {
        let findings = Findings::default();
        let needed = self.stack + DROP_STACK;
        let (bodies, height) = stack::maybe_grow(needed, needed, || {
            let mut parser = self.parser(&findings, Part::Pieces(pieces));
            let mut lowering = Lowering::new(self.source, self.options, names.lend(), &findings, true);
            let mut bodies = Vec::with_capacity(pieces.len());
            for piece in pieces {
                parser.input_mut().iter_mut().ctx_mut().set(Context::Strict, piece.is_strict);
                let function = with_life(Life::Short, || parser.parse_expr()).ok()?;
                lowering.read_annotations();
                let ExprKind::Function(function) = lowering.expr(function).kind else { return None };
                bodies.push((function.end == piece.close).then_some((piece.close, function.body))?);
            }
            let is_valid =
                parser.take_errors().iter().all(|error| errors::is_tolerated(error, self.source, self.options));
            (is_valid && lowering.fault.is_none() && findings.too_deep.get().is_none())
                .then(|| (bodies, lowering.height()))
        })?;
        Some(Batch { bodies, comments: findings.comments.into_inner(), height })
    }

    fn parse(self, names: &mut Names, findings: &Findings, part: Part) -> Result<(Program, Comments), Fault> {
        let mut parser = self.parser(findings, part);
        let mut lowering = Lowering::new(self.source, self.options, names.lend(), findings, self.keep_positions);
        let mut program = Program::default();
        let mut comments = Comments::default();
        let outcome = parser.parse_shebang().and_then(|shebang| {
            comments.shebang = shebang.map(|line| line.to_string());
            let is_blank = parser.input().cur() == Token::Eof;
            comments.first_token = if is_blank { parser.input().end_pos().0 } else { parser.input().cur_pos().0 };
            self.parse_body(&mut parser, &mut lowering, &mut program.body)
        });
        program.directives = lowering.take_directives(&mut program.body);
        program.depth = lowering.height();

        let mut found = parser.take_errors();
        found.retain(|error| !errors::is_tolerated(error, self.source, self.options));
        found.extend(outcome.err());
        let too_deep = findings.too_deep.get().map(|pos| Fault { is_limit: true, ..Fault::new(too_deep(), pos) });
        let faults = found.iter().map(|error| errors::describe(error, self.source)).chain(lowering.fault);
        match too_deep.or_else(|| faults.min_by_key(|fault| fault.pos)) {
            None => Ok((program, comments)),
            Some(fault) => {
                drop_tall(program);
                Err(fault)
            }
        }
    }

    fn parser<'a>(&'a self, findings: &'a Findings, part: Part<'a>) -> Parser<GuardedTokens<'a>> {
        let syntax = if self.options.experimental_typescript {
            Syntax::Typescript(TsSyntax::default())
        } else {
            Syntax::Es(EsSyntax {
                import_attributes: true,
                allow_super_outside_method: true,
                explicit_resource_management: true,
                ..EsSyntax::default()
            })
        };
        let whole = self.source.text();
        let text = whole.strip_prefix('\u{feff}').unwrap_or(whole);
        let end = self.source.start() + whole.len() as u32;
        let input = StringInput::new(text, BytePos(end - text.len() as u32), BytePos(end));
        let mut lexer = Lexer::new(syntax, EsVersion::latest(), input, None);
        lexer.ctx_mut().set(Context::Strict, self.is_strict);
        lexer.ctx_mut().set(Context::Module, self.module_goal);
        let is_long = text.len() > SURELY_SHALLOW_BYTES && !matches!(part, Part::Pieces(_));
        let may_be_deep = is_long || self.options.experimental_typescript;
        let guard = Guard { stack: self.stack, may_be_deep, html_comments: self.options.html5_comments };
        let tokens = GuardedTokens::new(lexer, text, findings, part, guard);
        let mut parser = Parser::new_from(tokens);
        if self.module_goal {
            parser.allow_module_syntax();
        }
        parser
    }

    fn parse_body(
        self,
        parser: &mut Parser<GuardedTokens>,
        lowering: &mut Lowering,
        body: &mut Vec<Stmt>,
    ) -> PResult<()> {
        if self.options.expression {
            let expr = parser.parse_expr()?;
            lowering.read_annotations();
            let expr = lowering.expr(expr);
            let pos = expr.pos;
            body.push(Stmt::new(StmtKind::Expr(expr), pos));
            if !matches!(parser.input().cur(), Token::Eof | Token::Semi) {
                let pos = parser.input().cur_pos().0;
                lowering.fail(errors::unexpected(self.source, pos), pos);
            }
            return Ok(());
        }
        while parser.input().cur() != Token::Eof {
            let item = with_life(Life::Short, || parser.parse_module_item())?;
            lowering.read_annotations();
            body.extend(lowering.module_item(item));
        }
        Ok(())
    }
}
