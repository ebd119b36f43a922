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
  compress: section(
    { builtins_ecma: 5, ecma: 5, passes: 1, pure_getters: "strict" },
    each(true, "arrows booleans collapse_vars comparisons computed_props conditionals dead_code defaults directives"),
    each(true, "drop_debugger evaluate hoist_props if_return inline join_vars keep_fargs lhs_constants loops"),
    each(true, "negate_iife properties reduce_funcs reduce_vars sequences side_effects switches typeofs unused"),
    each(false, "arguments booleans_as_integers builtins_pure drop_console expression global_defs hoist_funs"),
    each(false, "hoist_vars ie8 keep_classnames keep_fnames keep_infinity module pure_new toplevel warnings"),
    each(false, "unsafe unsafe_arrows unsafe_comps unsafe_Function unsafe_math unsafe_methods unsafe_proto"),
    each(false, "unsafe_regexp unsafe_symbols unsafe_undefined"),
    each(null, "pure_funcs top_retain"),
  ),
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

module.exports = { DEFAULTS, defaultsOf };
