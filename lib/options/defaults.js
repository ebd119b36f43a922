"use strict";

// Each section's keys, with the defaults that `DefaultsError.defs` and `_default_options` report.

/**
 * @param {unknown} value
 * @param {string} names
 */
const each = (value, names) => Object.fromEntries(names.split(" ").map((name) => [name, value]));

/** @param {...Record<string, unknown>} groups */
const section = (...groups) => Object.assign({}, ...groups);

/** @satisfies {Record<string, Record<string, unknown>>} */
const DEFAULTS = {
  minify: section(
    { compress: {}, mangle: {}, parse: {} },
    each(false, "enclose ie8 keep_fnames module safari10 sourceMap spidermonkey timings toplevel warnings wrap"),
    each(null, "format nameCache output"),
    each(undefined, "ecma keep_classnames rename"),
  ),
  parse: section(
    each(true, "html5_comments shebang"),
    each(false, "bare_returns experimental_typescript expression module strict"),
    each(null, "ecma filename toplevel"),
  ),
  compress: {
    // Start of what `npm run options` writes.
    arrows: true,
    booleans: true,
    collapse_vars: true,
    comparisons: true,
    computed_props: true,
    conditionals: true,
    dead_code: true,
    directives: true,
    drop_debugger: true,
    evaluate: true,
    hoist_props: true,
    if_return: true,
    inline: true,
    join_vars: true,
    lhs_constants: true,
    loops: true,
    negate_iife: true,
    properties: true,
    reduce_funcs: true,
    reduce_vars: true,
    sequences: true,
    side_effects: true,
    switches: true,
    typeofs: true,
    unused: true,
    arguments: false,
    booleans_as_integers: false,
    drop_console: false,
    global_defs: false,
    hoist_funs: false,
    hoist_vars: false,
    builtins_ecma: 5,
    ecma: 5,
    expression: false,
    ie8: false,
    keep_classnames: false,
    keep_fargs: true,
    keep_fnames: false,
    keep_infinity: false,
    module: false,
    top_retain: null,
    toplevel: false,
    builtins_pure: false,
    pure_funcs: null,
    pure_getters: "strict",
    pure_new: false,
    unsafe: false,
    unsafe_arrows: false,
    unsafe_comps: false,
    unsafe_Function: false,
    unsafe_math: false,
    unsafe_methods: false,
    unsafe_proto: false,
    unsafe_regexp: false,
    unsafe_symbols: false,
    unsafe_undefined: false,
    defaults: true,
    passes: 1,
    warnings: false,
    // End of what `npm run options` writes.
  },
  mangle: section(
    { reserved: [] },
    each(false, "eval ie8 keep_classnames keep_fnames module properties safari10 toplevel"),
    each(null, "cache nth_identifier"),
  ),
  properties: section(
    each(false, "builtins debug keep_quoted only_annotated only_cache undeclared"),
    each(null, "cache nth_identifier regex reserved reserved_from"),
  ),
  format: section(
    { comments: "some", ecma: 5, indent_level: 4, indent_start: 0, quote_style: 0, shorthand: undefined, width: 80 },
    each(true, "inline_script semicolons shebang"),
    each(false, "_destroy_ast ascii_only beautify braces ie8 keep_numbers keep_quoted_props max_line_len"),
    each(false, "preserve_annotations quote_keys safari10 webkit wrap_func_args wrap_iife"),
    each(null, "preamble source_map"),
  ),
  sourceMap: section(each(false, "asObject includeSources"), each(null, "content filename root url")),
};

/**
 * A copy that the caller may change.
 * @param {keyof typeof DEFAULTS} name
 * @returns {Record<string, unknown>}
 */
const defaultsOf = (name) =>
  Object.fromEntries(Object.entries(structuredClone(DEFAULTS[name])).sort(([a], [b]) => (a < b ? -1 : 1)));

/** The defaults of each section that `_default_options` and `--help options` show. */
const sectionDefaults = () => ({
  parse: defaultsOf("parse"),
  compress: defaultsOf("compress"),
  mangle: defaultsOf("mangle"),
  format: defaultsOf("format"),
  sourceMap: defaultsOf("sourceMap"),
});

module.exports = { DEFAULTS, defaultsOf, sectionDefaults };
