//! A recursive-descent parser that builds the tree directly. Each file adds one part of the grammar to [`Parser`].
//!
//! No function returns an error. The first fault is recorded and all later tokens read as [`Kind::Failed`], so each rule
//! ends at once with what it has, and the caller throws the tree away.

mod classes;
mod declarations;
mod depth;
mod errors;
mod expressions;
mod functions;
mod literals;
mod loops;
mod marks;
mod modules;
mod objects;
mod operands;
mod patterns;
mod statements;

use rustc_hash::FxHashMap;

use self::depth::Depth;
pub use self::depth::{MAX_DEPTH, MAX_OPTION_DEPTH, drop_tall, too_deep};
pub use self::errors::{Fault, unexpected_at};
use self::expressions::In;
use super::comments::CommentKind;
use super::lexer::{Kind, Lexer, Token, Words};
use super::{Comments, Source};
use crate::ast::{Annotations, Declarator, Element, Expr, NO_POS, Pos, Program, Prop, Stmt, StmtKind};
use crate::options::parse::ParseOptions;
use crate::scope::Bindings;

/// One input, ready for the parser.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub source: &'a Source,
    /// The source's text, or that with TypeScript's types blanked out.
    pub text: &'a str,
    /// The offsets of the tokens that a type assertion stood before, as in `<T>{}`, in order.
    pub asserted: &'a [u32],
    /// It is the code in an option. Its nodes get no positions, and it may not be as deep as a file.
    pub is_option: bool,
}

pub fn parse_input(
    input: Input,
    options: &ParseOptions,
    words: &mut Words,
    bindings: &mut Bindings,
) -> Result<(Program, Comments), Fault> {
    let mut parser = Parser::new(input, options, words, bindings);
    let shebang = options.shebang.then(|| parser.lexer.shebang()).flatten().map(|line| parser.intern(line));
    parser.advance();
    let first_token = parser.pos();
    let mut program = parser.nested(Parser::program);
    program.depth = parser.depth.height();
    match parser.take_fault() {
        None => Ok((program, Comments { list: parser.lexer.comments, shebang, first_token, leads: None })),
        Some(fault) => {
            drop_tall(program.depth, program);
            Err(fault)
        }
    }
}

/// What `await` means in some code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Await {
    Name,
    Operator,
    /// At the top level of a module or of strict code. terser reads a name there if no operand follows.
    Either,
    /// At the top level of sloppy code, until it is known whether the file imports or exports.
    Undecided,
}

/// What the innermost function, or the top level, allows.
#[derive(Clone, Copy)]
struct Context {
    is_strict: bool,
    may_return: bool,
    is_generator: bool,
    awaits: Await,
    in_loop: bool,
    in_switch: bool,
}

/// What a node takes from its first token.
#[derive(Clone, Copy)]
struct Start {
    pos: Pos,
    annotations: Annotations,
}

/// The items of the lists that are being read, the innermost list's last. Each list is split off at its exact size.
#[derive(Default)]
struct Lists {
    exprs: Vec<Expr>,
    stmts: Vec<Stmt>,
    props: Vec<Prop>,
    decls: Vec<Declarator>,
    params: Vec<Element>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    input: Input<'a>,
    options: &'a ParseOptions,
    bindings: &'a mut Bindings,
    /// The position of the text's first byte.
    base: Pos,
    /// All ones, or zero to turn every position into [`NO_POS`].
    position_mask: Pos,
    context: Context,
    /// The labels around the current statement in its function, each with the offset of a `continue` that names it.
    labels: FxHashMap<u32, Option<u32>>,
    in_class: bool,
    /// The offset of the `=` in the first `{ a = 1 }` that has not yet turned out to be a pattern.
    stray_default: Option<u32>,
    /// By binding, the offset of the last parameter list that declared it.
    parameter_lists: Vec<u32>,
    depth: Depth,
    lists: Lists,
    fault: Option<Fault>,
    deferred_fault: Option<Fault>,
}

impl<'a> Parser<'a> {
    fn new(input: Input<'a>, options: &'a ParseOptions, words: &'a mut Words, bindings: &'a mut Bindings) -> Self {
        let base = input.source.start();
        Self {
            lexer: Lexer::new(input.text, base, words, options.html5_comments),
            input,
            options,
            bindings,
            base,
            position_mask: if input.is_option { NO_POS } else { Pos::MAX },
            context: Context {
                is_strict: options.module,
                may_return: options.bare_returns,
                is_generator: false,
                awaits: Await::Undecided,
                in_loop: false,
                in_switch: false,
            },
            labels: FxHashMap::default(),
            in_class: false,
            stray_default: None,
            parameter_lists: Vec::new(),
            depth: Depth::new(if input.is_option { MAX_OPTION_DEPTH } else { MAX_DEPTH }),
            lists: Lists::default(),
            fault: None,
            deferred_fault: None,
        }
    }

    fn program(&mut self) -> Program {
        let mut program = Program::default();
        self.refuse_html_close_at_start();
        if self.options.expression {
            let expr = self.expression(In::Allowed);
            let pos = expr.pos;
            program.body.push(Stmt::new(StmtKind::Expr(expr), pos));
            if !matches!(self.kind(), Kind::Eof | Kind::Semicolon) {
                self.unexpected();
            }
            return program;
        }
        program.directives = self.directives();
        while !self.closes(Kind::Eof) {
            let item = self.module_item();
            self.lists.stmts.push(item);
        }
        program.body = std::mem::take(&mut self.lists.stmts);
        program
    }

    /// A module has no HTML comments. terser lets them pass there, but for a `-->` on the first line.
    fn refuse_html_close_at_start(&mut self) {
        let mut first_line = self.lexer.comments.iter().take_while(|comment| !comment.newline_before);
        if let Some(comment) = first_line.find(|comment| self.options.module && comment.kind == CommentKind::HtmlClose)
        {
            self.fail_at(comment.pos - self.base + 2, "Unexpected token: operator (>)");
        }
    }

    #[inline(always)]
    fn token(&self) -> Token {
        self.lexer.token
    }

    #[inline(always)]
    fn kind(&self) -> Kind {
        self.lexer.token.kind
    }

    #[inline(always)]
    fn at(&self, kind: Kind) -> bool {
        self.kind() == kind
    }

    /// For a word that is a keyword only here.
    fn at_word(&self, word: &str) -> bool {
        self.at(Kind::Name) && self.lexer.text_of(&self.lexer.token) == word
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.lexer.advance();
    }

    #[inline(always)]
    fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(Kind::Name)
    }

    #[inline(always)]
    fn expect(&mut self, kind: Kind) {
        if !self.eat(kind) {
            self.expected(kind);
        }
    }

    /// A type assertion stood before the current token, so it starts an expression.
    #[inline]
    fn is_asserted(&self) -> bool {
        self.input.asserted.binary_search(&self.offset()).is_ok()
    }

    /// Whether a list that ends with this token is over.
    #[inline(always)]
    fn closes(&self, closer: Kind) -> bool {
        self.at(closer) || self.at(Kind::Failed)
    }

    /// Takes the comma after a list's item, unless the list ends there.
    #[inline(always)]
    fn separator(&mut self, closer: Kind) {
        if !self.at(closer) {
            self.expect(Kind::Comma);
        }
    }

    #[inline(always)]
    fn offset(&self) -> u32 {
        self.lexer.token.start
    }

    #[inline(always)]
    fn pos_at(&self, offset: u32) -> Pos {
        (self.base + offset) & self.position_mask
    }

    #[inline(always)]
    fn pos(&self) -> Pos {
        self.pos_at(self.offset())
    }

    #[inline(always)]
    fn start(&self) -> Start {
        Start { pos: self.pos(), annotations: self.lexer.token.annotations }
    }
}
