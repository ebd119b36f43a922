//! The final tree in each form that was asked for.

use base64::prelude::{BASE64_STANDARD, Engine};
use swc_core::atoms::Atom;

use crate::mangle::NameCache;
use crate::options::format::{CommentFilter, FormatOptions};
use crate::options::{MinifyOptions, SourceMapOptions};
use crate::parse::Parsed;
use crate::print::{PrintInput, Printed, print};
use crate::source_map::{InputMap, SourceMap};

pub struct Output {
    pub text: Option<Text>,
    /// The program as ESTree, in JSON.
    pub estree: Option<String>,
    /// What `format.ast` holds: text from which a later call can build the same tree.
    pub snapshot: Option<Text>,
    pub cache: NameCache,
}

pub struct Text {
    pub code: String,
    /// In JSON, and for an inline map, that in base 64.
    pub map: Option<String>,
}

pub(super) fn write(
    parsed: &mut Parsed,
    names: &[Atom],
    maps: &[InputMap],
    options: &MinifyOptions,
    cache: NameCache,
) -> Output {
    let text = options.format.as_ref().map(|format| text(parsed, names, format, options.source_map.as_ref(), maps));
    let estree = options.estree.then(|| crate::estree::to_json(parsed, names));
    let snapshot = options.snapshot.then(|| snapshot(parsed, names, maps));
    Output { text, estree, snapshot, cache }
}

fn snapshot(parsed: &mut Parsed, names: &[Atom], maps: &[InputMap]) -> Text {
    // It is read back as a program, in which a bare `{a: 1}` would be a block.
    parsed.program.is_expression = false;

    let faithful = FormatOptions {
        comments: CommentFilter::All,
        inline_script: false,
        keep_numbers: true,
        keep_quoted_props: true,
        preserve_annotations: true,
        quote_style: 3,
        ..FormatOptions::default()
    };
    text(parsed, names, &faithful, Some(&SourceMapOptions { include_sources: true, ..Default::default() }), maps)
}

fn text(
    parsed: &Parsed,
    names: &[Atom],
    format: &FormatOptions,
    map_options: Option<&SourceMapOptions>,
    maps: &[InputMap],
) -> Text {
    let Parsed { program, bindings, sources, comments } = parsed;
    let input = PrintInput { bindings, names, sources, comments, options: format, source_map: map_options.is_some() };
    let Printed { code, mappings } = print(program, input);
    let map = map_options.map(|options| {
        let files = sources.files();
        let own = SourceMap {
            file: options.filename.as_deref(),
            root: options.root.as_deref(),
            sources: files.iter().map(|file| file.name.as_str()).collect(),
            sources_content: options.include_sources.then(|| files.iter().map(|file| Some(file.text())).collect()),
            ignore_list: Vec::new(),
            mappings,
        };
        let json = maps.iter().fold(own, SourceMap::through).to_json();
        if options.inline { BASE64_STANDARD.encode(json) } else { json }
    });
    Text { code, map }
}
