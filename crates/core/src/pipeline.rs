//! The stages, in order.

mod clock;
mod effort;
mod output;
mod survey;

pub use clock::{Clock, Stage};
pub use output::Output;
pub use survey::{ChunkInput, survey};

use crate::ast::{Atom, Expr, NO_POS, Program};
use crate::mangle::{MangleError, NameCache, Prepared};
use crate::options::mangle::MangleOptions;
use crate::options::{Bugs, CompressOptions, Effort, MinifyOptions, WholeProgramOptions};
use crate::parse::{Parsed, Source, Sources, SyntaxError};
use crate::scope::{BindOptions, Bindings};
use crate::source_map::{InputMap, InputMapError, InputMaps};
use crate::whole_program::{Chunk, Decision, Plan};
use crate::{compress, mangle, parse, readers, scope, stack, threads, whole_program};

pub struct Input {
    pub sources: Vec<Source>,
    /// The JSON of the maps to chain through, the one that describes `sources` first.
    pub maps: Vec<String>,
    /// `maps` has instead one for each source, or an empty text.
    pub has_map_per_source: bool,
    pub cache: NameCache,
    /// What `whole_program` has decided for it together with other chunks. None if it is the whole program by itself.
    pub plan: Option<Plan>,
}

/// Why a program could not be minified.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Mangle(#[from] MangleError),
    #[error(transparent)]
    InputMap(#[from] InputMapError),
    /// The message names the option.
    #[error("{0}")]
    Option(String),
}

/// Minifies `sources`, which are joined into one program.
///
/// # Errors
///
/// If the code is not valid or passes a limit, or the options ask for something that cannot be done.
pub fn minify(sources: Vec<Source>, options: &MinifyOptions) -> Result<Output, Error> {
    let input = Input { sources, maps: Vec::new(), has_map_per_source: false, cache: NameCache::default(), plan: None };
    let mut result = Output::default();
    run(input, options, &Clock::default(), |output, _| result = output)?;
    Ok(result)
}

/// The output goes to `deliver` before the tree is freed, so that nobody waits for that.
pub fn run(
    input: Input,
    options: &MinifyOptions,
    clock: &Clock,
    deliver: impl FnOnce(Output, NameCache),
) -> Result<(), Error> {
    let Input { sources, maps, has_map_per_source, mut cache, plan } = input;
    let _running = threads::Running::start();
    clock.start(Stage::Parse);
    let maps = read_maps(maps, has_map_per_source)?;
    let (mut parsed, decision) = match options.whole_program.as_ref().filter(|_| plan.is_none()) {
        Some(whole) => parse_and_decide(sources, &maps, options, whole)?,
        None => (parse::parse(sources, &options.parse)?, None),
    };
    let plan = decision.as_ref().map(|decision| &decision.plan).or(plan.as_ref());
    let report = decision.as_ref().map(|decision| serde_json::json!(decision.report).to_string());
    if plan.is_some_and(Plan::sets_traps) {
        parsed.program.depth = whole_program::depth_with_traps(parsed.program.depth);
    }

    with_stack_for(parsed.program.depth, move || {
        let prepared = rewrite(&mut parsed, options, plan, &mut cache, clock)?;
        // Compression may have made the tree taller.
        with_stack_for(parsed.program.depth, move || {
            clock.start(Stage::Mangle);
            let names = choose_names(&mut parsed, options, prepared, &mut cache)?;
            clock.start(Stage::Print);
            deliver(Output { report, ..output::write(&mut parsed, &names, &maps, options)? }, cache);
            Ok(())
        })
    })
}

pub fn read_maps(maps: Vec<String>, has_map_per_source: bool) -> Result<Vec<InputMaps>, InputMapError> {
    if has_map_per_source {
        let own_map = |json: String| (!json.is_empty()).then(|| InputMap::parse(&json)).transpose();
        return Ok(vec![InputMaps::ByFile(maps.into_iter().map(own_map).collect::<Result<_, _>>()?)]);
    }
    maps.into_iter().map(|json| InputMap::parse(&json).map(InputMaps::Shared)).collect()
}

/// For an input that is the whole program by itself. The survey binds its own tree, so another is parsed meanwhile.
fn parse_and_decide(
    sources: Vec<Source>,
    maps: &[InputMaps],
    options: &MinifyOptions,
    whole: &WholeProgramOptions,
) -> Result<(Parsed, Option<Decision>), Error> {
    let chunk = ChunkInput { sources: sources.clone(), maps, is_module: false };
    let (decisions, parsed) =
        threads::beside(|| survey(vec![chunk], options, whole), || parse::parse(sources, &options.parse));
    let parsed = parsed?;
    with_stack_for(parsed.program.depth, move || Ok((parsed, decisions?.pop())))
}

/// Every walk recurses, and so does freeing, so a tall tree gets a stack of its own.
fn with_stack_for<T>(depth: u32, stages: impl FnOnce() -> T) -> T {
    const MARGIN: usize = 11 << 20;
    stack::with_at_least(depth as usize * parse::STACK_PER_LEVEL.max(2048) + MARGIN, stages)
}

/// Binds and compresses. Returns what the mangler has noted from the source.
fn rewrite<'a>(
    parsed: &mut Parsed,
    options: &'a MinifyOptions,
    plan: Option<&Plan>,
    cache: &mut NameCache,
    clock: &Clock,
) -> Result<Option<Prepared<'a>>, Error> {
    if let Some(plan) = plan {
        whole_program::carry_out(plan, &mut parsed.program, &mut parsed.bindings, &parsed.sources)?;
    }
    surround(&mut parsed.program, &mut parsed.bindings, options)?;

    clock.start(Stage::Bind);
    bind(parsed, options, is_module(options))?;
    let Parsed { program, bindings, sources, comments } = parsed;

    clock.start(Stage::Properties);
    let properties = options.mangle.as_ref().and_then(|mangle| mangle.properties.as_ref());
    let is_cautious = properties.is_some_and(|properties| !properties.reserved_from.is_empty());
    let doubted = is_cautious
        .then(|| whole_program::names_in_doubt(Chunk { name: "", program, bindings, shares_top_level: false }));
    let prepared = options
        .mangle
        .as_ref()
        .map(|mangle| {
            mangle::prepare(program, bindings, mangle, options.compress.as_ref(), doubted.unwrap_or_default(), cache)
        })
        .transpose()?;
    let expected = readers::pin(program, bindings, sources, comments, options);

    if let Some(compress) = &options.compress {
        clock.start(Stage::Compress);
        if compress.unsafe_function {
            compress::minify_function_strings(program, &|code| minify_nested(code, options));
        }
        let naming = compress::Naming { mangle: options.mangle.as_ref(), has_cache: cache.vars.is_some() };
        compress::compress(program, bindings, compress, naming);
    }
    expected.restore(program, bindings, options);
    Ok(prepared)
}

fn is_module(options: &MinifyOptions) -> bool {
    options.parse.module
        || options.compress.as_ref().is_some_and(|compress| compress.module)
        || options.mangle.as_ref().is_some_and(|mangle| mangle.module)
}

fn bind(parsed: &mut Parsed, options: &MinifyOptions, module: bool) -> Result<(), SyntaxError> {
    let Parsed { program, bindings, sources, comments } = parsed;
    let mut target = options.target;
    // Only the compressor puts an operator before an `await`. For those of the source there is `safari10`, as in terser.
    if options.compress.is_none() {
        target.bugs -= Bugs::AWAIT_AS_OPERAND;
    }
    let definitions = options.compress.as_ref().map_or(Ok(Vec::new()), |compress| definitions(compress, bindings))?;
    scope::bind(program, &definitions, bindings, BindOptions { module, target }).map_err(
        |(message, pos)| match pos {
            NO_POS => in_option("compress.global_defs", SyntaxError::at(message, pos, &Sources::default())),
            _ => SyntaxError::at(message, pos, sources),
        },
    )?;
    readers::pin_verbatim_functions(program, bindings, comments);
    Ok(())
}

/// Returns the name of each binding.
fn choose_names(
    parsed: &mut Parsed,
    options: &MinifyOptions,
    prepared: Option<Prepared>,
    cache: &mut NameCache,
) -> Result<Vec<Atom>, Error> {
    let Parsed { program, bindings, .. } = parsed;

    let names = match options.mangle.as_ref().zip(prepared) {
        Some((mangle, prepared)) => mangle::mangle(program, bindings, mangle, prepared, cache)?,
        None if options.compress.is_some() => mangle::distinct_names(program, bindings),
        None => return Ok(mangle::source_names(bindings)),
    };
    if options.effort == Effort::Default {
        return Ok(names);
    }
    let best = effort::search(parsed, options, effort::Naming { names, cache: cache.vars.take() })?;
    cache.vars = best.cache;
    Ok(best.names)
}

/// Minifies code from a string in the program, as a sloppy script of its own. None if it is not one.
fn minify_nested(code: String, outer: &MinifyOptions) -> Option<String> {
    let compress = outer.compress.clone().map(|compress| CompressOptions {
        module: false,
        unsafe_function: false,
        unsafe_arrows: false,
        ..compress
    });
    let mangle = outer
        .mangle
        .as_ref()
        .map(|mangle| MangleOptions { reserved: mangle.reserved.clone(), ..MangleOptions::default() });
    let options = MinifyOptions { compress, mangle, target: outer.target, ..MinifyOptions::default() };
    minify(vec![Source::new("", code)], &options).ok()?.code
}

fn surround(program: &mut Program, bindings: &mut Bindings, options: &MinifyOptions) -> Result<(), SyntaxError> {
    if let Some(name) = &options.wrap {
        parse::wrap(program, bindings, name).map_err(|error| in_option("wrap", error))?;
    }
    if let Some(spec) = &options.enclose {
        parse::enclose(program, bindings, spec).map_err(|error| in_option("enclose", error))?;
    }
    Ok(())
}

fn definitions(options: &CompressOptions, bindings: &mut Bindings) -> Result<Vec<(String, Expr)>, SyntaxError> {
    let define = |(name, source): &(String, String)| {
        let blame = |error| in_option(&format!("compress.global_defs: `{name}`"), error);
        Ok((name.clone(), parse::parse_expression(source, bindings).map_err(blame)?))
    };
    options.global_defs.iter().map(define).collect()
}

fn in_option(option: &str, error: SyntaxError) -> SyntaxError {
    SyntaxError { message: format!("{option}: {}", error.message), ..error }
}
