//! The final tree in each form that was asked for.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::ast::{Atom, Pos};
use crate::options::format::{CommentFilter, FormatOptions};
use crate::options::{MinifyOptions, SourceMapOptions};
use crate::parse::{Parsed, SyntaxError};
use crate::print::{LoneSurrogates, PrintInput, Printed, print};
use crate::source_map::{InputMaps, SourceMap};

/// The program in each form that the options asked for.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// With [`MinifyOptions::format`].
    pub code: Option<String>,
    /// The lone surrogates that the code has U+FFFD for, since a `String` cannot hold them.
    pub lone_surrogates: LoneSurrogates,
    /// With [`MinifyOptions::source_map`]: JSON. None if the map is wanted only inline.
    pub map: Option<String>,
    /// With [`SourceMapOptions::mappings_apart`].
    pub mappings: Option<String>,
    /// With [`SourceMapOptions::inline`]: the whole map in base 64.
    pub inline_map: Option<String>,
    /// With [`MinifyOptions::estree`]: the program as ESTree, in JSON.
    pub estree: Option<String>,
    /// With [`MinifyOptions::snapshot`]: text from which a later call can build the same tree.
    pub snapshot_code: Option<String>,
    pub snapshot_lone_surrogates: LoneSurrogates,
    /// The map of that text, in JSON.
    pub snapshot_map: Option<String>,
    /// With [`MinifyOptions::whole_program`]: what went, what was renamed and why large methods stayed, in JSON.
    pub report: Option<String>,
}

pub(super) fn write(
    parsed: &mut Parsed,
    names: &[Atom],
    maps: &[InputMaps],
    options: &MinifyOptions,
) -> Result<Output, SyntaxError> {
    let (text, bad_bytes) = match &options.format {
        Some(format) => text(parsed, names, format, options.source_map.as_ref(), maps),
        None => Default::default(),
    };
    if let Some(pos) = bad_bytes {
        return Err(SyntaxError::of_bad_bytes(pos, &parsed.sources));
    }
    let estree = options.estree.then(|| crate::estree::to_json(parsed, names));
    let snapshot = if options.snapshot { snapshot(parsed, names, maps) } else { Output::default() };
    let Output { code: snapshot_code, map: snapshot_map, lone_surrogates: snapshot_lone_surrogates, .. } = snapshot;
    Ok(Output { estree, snapshot_code, snapshot_lone_surrogates, snapshot_map, ..text })
}

fn snapshot(parsed: &mut Parsed, names: &[Atom], maps: &[InputMaps]) -> Output {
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
    text(parsed, names, &faithful, Some(&SourceMapOptions { include_sources: true, ..Default::default() }), maps).0
}

/// Also gives the first bad bytes that were printed.
fn text(
    parsed: &Parsed,
    names: &[Atom],
    format: &FormatOptions,
    map_options: Option<&SourceMapOptions>,
    maps: &[InputMaps],
) -> (Output, Option<Pos>) {
    let Parsed { program, bindings, sources, comments } = parsed;
    let input = PrintInput { bindings, names, sources, comments, options: format, source_map: map_options.is_some() };
    let Printed { code, lone_surrogates, bad_bytes, mappings } = print(program, input);
    let Some(options) = map_options else {
        return (Output { code: Some(code), lone_surrogates, ..Output::default() }, bad_bytes);
    };
    let files = sources.files();
    let own = SourceMap {
        file: options.filename.as_deref(),
        root: options.root.as_deref(),
        sources: files.iter().map(|file| Some(file.name.as_str())).collect(),
        sources_content: options.include_sources.then(|| files.iter().map(|file| Some(file.text())).collect()),
        ignore_list: Vec::new(),
        mappings,
    };
    (
        Output { code: Some(code), lone_surrogates, ..encode(maps.iter().fold(own, SourceMap::through), options) },
        bad_bytes,
    )
}

fn encode(map: SourceMap, options: &SourceMapOptions) -> Output {
    let inline_map = options.inline.then(|| BASE64_STANDARD.encode(map.to_json()));
    if options.mappings_apart {
        let (json, mappings) = map.into_json_and_mappings();
        return Output { map: Some(json), mappings: Some(mappings), inline_map, ..Output::default() };
    }
    Output { map: inline_map.is_none().then(|| map.to_json()), inline_map, ..Output::default() }
}
