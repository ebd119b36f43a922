//! Tree to text. With nothing compressed or mangled, the text is terser's.

mod bytes;
mod comments;
mod expr;
mod function;
mod lines;
mod mappings;
mod module;
mod number;
mod object;
mod old_letters;
mod parallel;
mod parens;
mod shape;
mod stmt;
mod text;
mod writer;

use swc_core::atoms::Atom;

use self::comments::Placement;
use self::parens::Place;
use self::writer::Printer;
use crate::ast::{Expr, Program, Stmt, StmtKind};
use crate::options::format::FormatOptions;
use crate::parse::comments::is_line_break;
use crate::parse::{Comments, Sources};
use crate::scope::Bindings;
use crate::source_map::Mappings;

/// What the printer reads beside the tree.
#[derive(Clone, Copy)]
pub struct PrintInput<'a> {
    pub bindings: &'a Bindings,
    /// The name to print for each binding. One past the end keeps its source name, so this may be empty.
    pub names: &'a [Atom],
    pub sources: &'a Sources,
    pub comments: &'a Comments,
    pub options: &'a FormatOptions,
    pub source_map: bool,
}

pub struct Printed {
    pub code: String,
    /// Empty unless a source map was asked for.
    pub mappings: Mappings,
}

pub fn print(program: &Program, input: PrintInput) -> Printed {
    let placement = Placement::new(program, input);
    let mut printer = Printer::new(input, &placement);
    printer.program(program);
    if input.options.inline_script && text::hides_script_end(&printer.out) {
        printer = Printer::new(input, &placement);
        printer.escapes_html_comments = true;
        printer.program(program);
    }

    let Printer { mut out, mut marks, breaks, .. } = printer;
    if input.options.max_line_len > 0 {
        out = lines::limit_line_length(&out, &breaks, &mut marks, input.options);
    }
    let code = into_string(out);
    let mappings = mappings::resolve(&code, &marks, input);
    Printed { code, mappings }
}

/// One expression under the default options, with its source names.
pub fn print_expr(expr: &Expr, bindings: &Bindings) -> String {
    with_plain_printer(bindings, |mut printer| {
        printer.expr(expr, Place::TOP);
        into_string(printer.out)
    })
}

/// Whether some part of a class field's value is printed in parentheses, apart from the code in its functions.
pub fn has_parentheses(value: &Expr, bindings: &Bindings) -> bool {
    !value.is_plain_leaf()
        && with_plain_printer(bindings, |mut printer| {
            (printer.is_probe, printer.in_fragile_field) = (true, true);
            printer.expr(value, Place::ITEM);
            printer.has_grouped
        })
}

fn with_plain_printer<T>(bindings: &Bindings, work: impl FnOnce(Printer) -> T) -> T {
    let (sources, comments, options) = Default::default();
    let input = PrintInput {
        bindings,
        names: &[],
        sources: &sources,
        comments: &comments,
        options: &options,
        source_map: false,
    };
    work(Printer::new(input, &Placement::default()))
}

fn into_string(out: Vec<u8>) -> String {
    String::from_utf8(out).expect("the printer writes whole characters, and escapes every lone surrogate")
}

impl Printer<'_> {
    fn program(&mut self, program: &Program) {
        self.reserve(self.input.sources.files().iter().map(|file| file.text().len()).sum::<usize>() / 2);
        self.allow_splitting(program.depth);
        self.header();
        match &program.body[..] {
            [Stmt { kind: StmtKind::Expr(expr), .. }] if program.is_expression => self.expr(expr, Place::TOP),
            body => self.top_level(&program.directives, body),
        }
        self.finish();
    }

    fn header(&mut self) {
        if let Some(line) = self.input.comments.shebang.as_ref().filter(|_| self.options.shebang) {
            self.out.extend_from_slice(format!("#!{line}\n").as_bytes());
            self.write_indentation(0);
        }
        if let Some(preamble) = self.options.preamble.as_ref().filter(|text| !text.is_empty()) {
            let text = preamble.replace("\r\n", "\n").replace(is_line_break, "\n");
            let content = text.trim_end();
            let spare = &text[content.len()..];
            let breaks = spare.len() - spare.trim_start_matches('\n').len();
            self.out.extend_from_slice(content.as_bytes());
            self.out.resize(self.out.len() + 1 + breaks + usize::from(breaks < spare.len()), b'\n');
        }
        self.head_comments();
    }
}
