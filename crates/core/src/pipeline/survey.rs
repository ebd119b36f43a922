//! The stage before all others under `whole_program`: it reads every chunk, and decides what each is to do.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Error, bind, is_module, with_stack_for};
use crate::ast::Pos;
use crate::options::{MinifyOptions, WholeProgramOptions};
use crate::parse::{Parsed, Source};
use crate::source_map::InputMaps;
use crate::whole_program::{Chunk, Decision, Position, Rules, decide_for};
use crate::{mangle, parse, threads};

/// What will be one output.
pub struct ChunkInput<'a> {
    pub sources: Vec<Source>,
    /// The maps that lead from the sources to the user's own.
    pub maps: &'a [InputMaps],
    /// It is a module whatever the options say.
    pub is_module: bool,
}

/// Gives a decision for each chunk.
pub fn survey(
    inputs: Vec<ChunkInput>,
    options: &MinifyOptions,
    whole: &WholeProgramOptions,
) -> Result<Vec<Decision>, Error> {
    let maps: Vec<_> = inputs.iter().map(|input| input.maps).collect();
    let read = |input| read(input, options);
    let results: Vec<_> = if inputs.len() > 1 && threads::any_is_spare() {
        threads::share(|| inputs.into_par_iter().map(read).collect())
    } else {
        inputs.into_iter().map(read).collect()
    };
    let depth = results.iter().flatten().map(|parsed| parsed.program.depth).max().unwrap_or(0);
    with_stack_for(depth, || {
        let all = results.into_iter().collect::<Result<Vec<Parsed>, Error>>()?;
        let is_alone = all.len() == 1 && hides_top_level(options);
        let chunks: Vec<Chunk> = all.iter().map(|parsed| as_chunk(parsed, is_alone)).collect();
        let locate = |chunk: usize, pos| locate(&all[chunk], maps[chunk], pos);
        Ok(decide_for(&chunks, &rules(options, whole)?, &locate)?)
    })
}

fn read(input: ChunkInput, options: &MinifyOptions) -> Result<Parsed, Error> {
    let module = input.is_module || options.parse.module;
    let mut parsed =
        parse::parse(input.sources, &crate::options::parse::ParseOptions { module, ..options.parse.clone() })?;
    with_stack_for(parsed.program.depth, move || {
        super::surround(&mut parsed.program, &mut parsed.bindings, options)?;
        bind(&mut parsed, options, module || is_module(options))?;
        Ok(parsed)
    })
}

fn hides_top_level(MinifyOptions { compress, mangle, .. }: &MinifyOptions) -> bool {
    let drops_all =
        compress.as_ref().is_some_and(|it| it.toplevel_funcs && it.toplevel_vars && it.top_retain.is_none());
    drops_all && mangle.as_ref().is_none_or(|mangle| mangle.reserved.is_empty())
}

fn as_chunk(Parsed { program, bindings, sources, .. }: &Parsed, is_alone: bool) -> Chunk<'_> {
    let name = sources.files().first().map_or("", |file| &file.name);
    Chunk { name, program, bindings, shares_top_level: !bindings.is_module && !is_alone }
}

fn rules<'a>(options: &'a MinifyOptions, whole: &WholeProgramOptions) -> Result<Rules<'a>, Error> {
    let mut reserved: FxHashSet<String> = mangle::declared_names(&whole.reserved_from, "whole_program")?;
    reserved.extend(whole.reserved.iter().cloned());
    if let Some(mangle) = &options.mangle {
        reserved.extend(mangle.reserved.iter().cloned());
        for properties in mangle.properties.iter() {
            reserved.extend(properties.reserved.iter().cloned());
            reserved.extend(mangle::declared_names(&properties.reserved_from, "mangle.properties")?);
        }
    }
    let spelled_by_options = options.compress.iter().flat_map(mangle::words_in).map(str::to_owned).collect();
    Ok(Rules {
        reserved,
        spelled_by_options,
        keep_fnames: options.mangle.as_ref().map(|mangle| &mangle.keep_fnames),
        drops: options.compress.is_some(),
        renames: options.mangle.is_some(),
        is_stable: options.mangle.as_ref().is_some_and(|mangle| mangle.stable),
        sets_traps: whole.check,
    })
}

fn locate(parsed: &Parsed, maps: &[InputMaps], pos: Pos) -> Position {
    let files = parsed.sources.files();
    let Some(at) = parsed.sources.locate(pos) else {
        return Position { file: files.first().map_or_else(String::new, |file| file.name.clone()), line: 1, column: 0 };
    };
    let mut place = (files[at.file as usize].name.as_str(), at.line - 1, at.col);
    for maps in maps {
        let Some(origin) = maps.origin_of(at.file as usize, place.1, place.2) else { break };
        place = origin;
    }
    Position { file: place.0.to_owned(), line: place.1 + 1, column: place.2 }
}
