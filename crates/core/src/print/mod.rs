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

use self::comments::Placement;
use self::parens::Slot;
use self::writer::Printer;
use crate::ast::{Atom, Expr, Program, Stmt, StmtKind};
use crate::ast::{Pos, Wtf8};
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

/// The offset in UTF-16 units, and the value, of each one that stood in a comment or a tagged template.
pub type LoneSurrogates = Vec<(u32, u16)>;

pub struct Printed {
    /// With U+FFFD for each lone surrogate.
    pub code: String,
    pub lone_surrogates: LoneSurrogates,
    /// The first bad bytes of an input that are in a comment which was printed.
    pub bad_bytes: Option<Pos>,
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
    let (code, lone_surrogates) = into_string(out);
    let mappings = mappings::resolve(&code, &marks, input);
    let bad_bytes = placement.comments().filter_map(|comment| input.sources.bad_bytes_in(comment.range()).next()).min();
    Printed { code, lone_surrogates, bad_bytes, mappings }
}

/// One expression under the default options, with its source names.
pub fn print_expr(expr: &Expr, bindings: &Bindings) -> String {
    with_plain_printer(bindings, |mut printer| {
        printer.expr(expr, Slot::TOP);
        into_string(printer.out).0
    })
}

/// Whether some part of a class field's value is printed in parentheses, apart from the code in its functions.
pub fn has_parentheses(value: &Expr, bindings: &Bindings) -> bool {
    !value.is_plain_leaf()
        && with_plain_printer(bindings, |mut printer| {
            (printer.is_probe, printer.in_fragile_field) = (true, true);
            printer.expr(value, Slot::ITEM);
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

/// The printer writes WTF-8.
fn into_string(out: Vec<u8>) -> (String, LoneSurrogates) {
    let error = match String::from_utf8(out) {
        Ok(code) => return (code, Vec::new()),
        Err(error) => error,
    };
    let text = Wtf8::from_bytes(error.as_bytes()).expect("the printer writes whole characters");
    let (mut offset, mut lone) = (0, Vec::new());
    for point in text.code_points() {
        lone.extend(point.to_char().is_none().then_some((offset, point.to_u32() as u16)));
        offset += point.to_char().map_or(1, char::len_utf16) as u32;
    }
    (text.to_string_lossy().into_owned(), lone)
}

impl Printer<'_> {
    fn program(&mut self, program: &Program) {
        self.reserve(self.input.sources.files().iter().map(|file| file.text().len()).sum::<usize>() / 2);
        self.allow_splitting(program.depth);
        self.header();
        match &program.body[..] {
            [Stmt { kind: StmtKind::Expr(expr), .. }] if program.is_expression => self.expr(expr, Slot::TOP),
            body => self.top_level(&program.directives, body),
        }
        self.finish();
    }

    fn header(&mut self) {
        if let Some(line) = self.input.comments.shebang.as_ref().filter(|_| self.options.shebang) {
            self.out.extend_from_slice(b"#!");
            self.out.extend_from_slice(line.as_bytes());
            self.out.push(b'\n');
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
