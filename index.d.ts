/// <reference lib="es2015" />

// Every type that terser exports is here under the same name. docs/options.md describes the options.

/** Minifies on a pool of threads, and leaves the event loop free. */
export function minify(files: MinifyInput, options?: MinifyOptions): Promise<MinifyOutput>;

/** Gives the same bytes as {@link minify}, and blocks until they are ready. */
export function minify_sync(files: MinifyInput, options?: MinifyOptions): MinifyOutput;

export { minify_sync as minifySync };

/** Minifies the chunks of one build, by file name, and gives a result for each. `whole_program` sees them all at once. */
export function minify_chunks<Name extends string>(
  files: Record<Name, string | { code: string; map?: InputSourceMap | string }>,
  options?: MinifyOptions,
): Promise<Record<Name, MinifyOutput>>;

/** tersest's version. terser has no such export, so this also tells the two apart. */
export const version: string;

/** The defaults of each section of the options. */
export function _default_options(): Promise<
  Record<"parse" | "compress" | "mangle" | "format" | "sourceMap", Record<string, unknown>>
>;

/** Runs the command line. */
export function _run_cli(host?: object): Promise<void>;

/** Code, a list of files, files by name, or a tree. */
export type MinifyInput = string | string[] | { [file: string]: string } | EstreeProgram | EstreeProgram[] | Snapshot;

/** Taken with `parse.spidermonkey`, and given with `format.spidermonkey`. */
export interface EstreeProgram {
  type: "Program";
  body: readonly unknown[];
}

/** What `format.ast` gives. Its only use is to be passed back in. */
export interface Snapshot {
  readonly TYPE: "Toplevel";
  readonly tersest: object;
}

export interface MinifyOutput {
  code?: string;
  /** JSON, or an object with `sourceMap.asObject`. */
  map?: EncodedSourceMap | string;
  /** Computed when first read. */
  decoded_map?: DecodedSourceMap | null;
  ast?: EstreeProgram | Snapshot;
  /** In seconds. */
  timings?: Record<"parse" | "rename" | "compress" | "scope" | "mangle" | "properties" | "format" | "total", number>;
  /** With `whole_program`. */
  report?: WholeProgramReport;
}

export interface WholeProgramOptions {
  /** Leaves a trap for each method that would go or be renamed, for a build that tests are run on. */
  check?: boolean;
  /** The methods and exports that other code uses. */
  reserved?: string[];
  /** Declaration files whose property names are reserved. */
  reserved_from?: string | string[];
  /** Is called once for each program, with the report of all its chunks. */
  report?: ((report: WholeProgramReport) => void) | null;
}

export interface SourcePosition {
  file: string;
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
}

export interface ReportEntry extends SourcePosition {
  name: string;
  kind: "method" | "export";
  class?: string;
  /** The length of a method's source. */
  bytes?: number;
  /** Its new name. */
  to?: string;
  /** Why it stayed. */
  reason?: string;
  /** The code that the reason speaks of. */
  because_of?: SourcePosition;
}

export interface WholeProgramReport {
  dropped: ReportEntry[];
  renamed: ReportEntry[];
  /** The methods of 200 bytes or more that keep their names, the largest first. */
  kept: ReportEntry[];
}

export type ECMA = 5 | 2015 | 2016 | 2017 | 2018 | 2019 | 2020 | 2021 | 2022 | 2023 | 2024 | 2025;

export interface MinifyOptions {
  parse?: ParseOptions;
  compress?: boolean | CompressOptions;
  mangle?: boolean | MangleOptions;
  format?: FormatOptions;
  /** @deprecated The old name of `format`. */
  output?: FormatOptions;
  sourceMap?: boolean | SourceMapOptions;

  /** The newest syntax that may be introduced. */
  ecma?: ECMA;
  /**
   * The engines that the output must run on: `"es2019"`, `["chrome84", "safari15"]`, `"ios_saf 15.2-15.3"`, or
   * `"browserslist"` for the project's own config. It limits what is introduced, and transpiles nothing.
   */
  target?: string | string[];
  /** The input is strict, and its top level is private. */
  module?: boolean;
  /** No other code shares the names of these files' methods, so they may be dropped and renamed. */
  whole_program?: boolean | "check" | WholeProgramOptions;
  /** Top-level names may be dropped and mangled. */
  toplevel?: boolean;
  keep_classnames?: boolean | RegExp;
  keep_fnames?: boolean | RegExp;
  ie8?: boolean;
  safari10?: boolean;

  /** Puts the program in a function that is called at once. A string is `"parameters:arguments"`. */
  enclose?: boolean | string;
  /** Puts the program in a function whose `exports` is the global of this name. */
  wrap?: string | false;
  /** Read and updated in place, so that several calls agree on names. */
  nameCache?: object;
  timings?: boolean;
  /** `"max"` spends more time on a smaller gzip size. The default is `TERSEST_EFFORT`, if that is set. */
  effort?: "default" | "max";
  /** Keeps every function that a stack trace could show. The default is `TERSEST_KEEP_FRAMES`, if that is set. */
  keep_frames?: boolean;
}

export interface ParseOptions {
  /** Allows `return` outside a function. */
  bare_returns?: boolean;
  /** @deprecated Has no effect. */
  ecma?: ECMA;
  /** Strips TypeScript's types. */
  experimental_typescript?: boolean;
  /** The input is one expression. */
  expression?: boolean;
  html5_comments?: boolean;
  module?: boolean;
  shebang?: boolean;
  /** The input is ESTree. */
  spidermonkey?: boolean;
  /** Refuses missing semicolons and trailing commas. */
  strict?: boolean;
}

export type ConsoleProperty = keyof typeof console;
export type DropConsoleOption = boolean | ConsoleProperty[];

/** A type only: pass the number. */
export enum InlineFunctions {
  Disabled = 0,
  SimpleFunctions = 1,
  WithArguments = 2,
  WithArgumentsAndVariables = 3,
}

export interface CompressOptions {
  // Start of what `npm run options` writes.

  // Rewrites that are on by default.

  /** Methods to arrow functions, where that is shorter. */
  arrows?: boolean;
  /** Shortens expressions of which only the truth is used. */
  booleans?: boolean;
  /** Moves a variable's value to its only use. */
  collapse_vars?: boolean;
  /** Shortens comparisons and negations. */
  comparisons?: boolean;
  /** `{["a"]: 1}` to `{a: 1}`. */
  computed_props?: boolean;
  /** Shortens `if` and `?:`. */
  conditionals?: boolean;
  /** Drops unreachable code. */
  dead_code?: boolean;
  /** Drops redundant directives, and those that do not start with `use`. */
  directives?: boolean;
  /** Drops `debugger`. */
  drop_debugger?: boolean;
  /** Folds constants. */
  evaluate?: boolean;
  /** The properties of a local object to variables. Those of one that stays whole are dropped or renamed. */
  hoist_props?: boolean;
  /** Shortens `if` with `return` or `continue`. */
  if_return?: boolean;
  /** Inlines calls: 1 for simple functions, 2 with arguments, 3 or true with variables. */
  inline?: boolean | InlineFunctions;
  /** Joins declarations. */
  join_vars?: boolean;
  /** `a == 1` to `1 == a`. Unless it is given, comparisons go the other way, which is smaller after gzip. */
  lhs_constants?: boolean;
  /** Shortens loops whose condition is known. */
  loops?: boolean;
  /** `(function(){})()` to `!function(){}()`. */
  negate_iife?: boolean;
  /** `a["b"]` to `a.b`. */
  properties?: boolean;
  /** Inlines functions that are used once. */
  reduce_funcs?: boolean;
  /** Follows variables that are assigned once. */
  reduce_vars?: boolean;
  /** Joins statements with commas. A number is the most that are joined; true and 1 mean 200. */
  sequences?: boolean | number;
  /** Drops expressions that have no effect. */
  side_effects?: boolean;
  /** Drops repeated and unreachable cases. */
  switches?: boolean;
  /** `typeof a == "undefined"` to `void 0 === a`. */
  typeofs?: boolean;
  /** Drops unused names. With `"keep_assign"`, an assignment counts as a use. */
  unused?: boolean;

  // Rewrites that are off by default.

  /** `arguments[0]` to the parameter's name. */
  arguments?: boolean;
  /** `true` and `false` to `1` and `0`. */
  booleans_as_integers?: boolean;
  /** Drops calls of `console`'s methods, with their arguments: true, or an array such as `["log"]`. */
  drop_console?: DropConsoleOption;
  /** Values for global names. Under a key that starts with `@`, a string is code. */
  global_defs?: object;
  /** Moves function declarations to the top of their function. */
  hoist_funs?: boolean;
  /** Moves `var` declarations to the top of their function. */
  hoist_vars?: boolean;

  // What must stay, and where the code runs.

  /** The edition whose built-ins exist, for `builtins_pure` and `unsafe`. */
  builtins_ecma?: ECMA;
  /** The newest syntax that may be introduced. */
  ecma?: ECMA;
  /** Keeps the program's completion value. */
  expression?: boolean;
  /** Avoids Internet Explorer 8's bugs. */
  ie8?: boolean;
  /** Keeps the names of classes. */
  keep_classnames?: boolean | RegExp;
  /** Keeps unused parameters wherever the function's `length` can be read. */
  keep_fargs?: boolean;
  /** Keeps the names of functions. */
  keep_fnames?: boolean | RegExp;
  /** Does not write `1/0` for `Infinity`. */
  keep_infinity?: boolean;
  /** The code is strict, and its top level is private. */
  module?: boolean;
  /** Top-level names to keep: an array, a comma-separated string, a RegExp, or a function of `{ name }`. Implies `toplevel`. */
  top_retain?: null | string | string[] | RegExp;
  /** Which unused top-level names may be dropped: true, `"funcs"` or `"vars"`. */
  toplevel?: boolean;

  // What may be assumed.

  /** Calls of built-in functions have no side effects. */
  builtins_pure?: boolean;
  /** The callees whose calls have no side effects. */
  pure_funcs?: string[];
  /** Reading a property has no side effects. `"strict"` assumes so only for literals. */
  pure_getters?: boolean | "strict";
  /** `new` has no side effects. */
  pure_new?: boolean;
  /** Built-ins are as the standard defines them. */
  unsafe?: boolean;
  /** Function expressions may become arrows, with `ecma` 2015 or later. */
  unsafe_arrows?: boolean;
  /** Comparisons may be reversed and negated. */
  unsafe_comps?: boolean;
  /** The strings in `Function("a", "return a")` may be minified. */
  unsafe_Function?: boolean;
  /** Arithmetic may be reordered. */
  unsafe_math?: boolean;
  /** `{m: function(){}}` to `{m(){}}`: true, or a RegExp for the keys. */
  unsafe_methods?: boolean;
  /** `Array.prototype.slice` to `[].slice`. */
  unsafe_proto?: boolean;
  /** A regular expression literal may move to its variable's one use. */
  unsafe_regexp?: boolean;
  /** `Symbol("a")` to `Symbol()`, with `unsafe`. */
  unsafe_symbols?: boolean;
  /** A variable called `undefined` may stand for `void 0`. */
  unsafe_undefined?: boolean;

  // Others.

  /** False turns off the rewrites that are on by default, and `pure_getters`. */
  defaults?: boolean;
  /** Above 1, a large function is rewritten again even for a byte or two. */
  passes?: number;
  // End of what `npm run options` writes.
}

export interface MangleOptions {
  /** Also mangles names that `eval` or `with` can see. */
  eval?: boolean;
  ie8?: boolean;
  keep_classnames?: boolean | RegExp;
  keep_fnames?: boolean | RegExp;
  module?: boolean;
  nth_identifier?: SimpleIdentifierMangler | WeightedIdentifierMangler;
  properties?: boolean | ManglePropertiesOptions;
  reserved?: string[];
  safari10?: boolean;
  /** An edit inside a function leaves the names outside it as they were. */
  stable?: boolean;
  toplevel?: boolean;
}

export interface ManglePropertiesOptions {
  /** Also mangles the names of built-in and DOM properties. */
  builtins?: boolean;
  debug?: boolean;
  keep_quoted?: boolean | "strict";
  nth_identifier?: SimpleIdentifierMangler | WeightedIdentifierMangler;
  only_annotated?: boolean;
  only_cache?: boolean;
  regex?: RegExp | string;
  reserved?: string[];
  /** Declaration files. Every property name that they declare is reserved. */
  reserved_from?: string[];
  undeclared?: boolean;
}

export interface SimpleIdentifierMangler {
  /** The name to try in nth place. The same `n` must always give the same name. */
  get(n: number): string;
}

/** Is told how common each character is before names are asked for: `reset`, then `consider`, then `sort`. */
export interface WeightedIdentifierMangler extends SimpleIdentifierMangler {
  reset(): void;
  consider(chars: string, delta: number): number;
  sort(): void;
}

/** A type only: pass the number. */
export enum OutputQuoteStyle {
  PreferDouble = 0,
  AlwaysSingle = 1,
  AlwaysDouble = 2,
  AlwaysOriginal = 3,
}

export interface Comment {
  /** `comment1` is a line comment, `comment2` a block, and the others are HTML's opener and closer. */
  type: "comment1" | "comment2" | "comment3" | "comment4";
  /** Without the delimiters. */
  value: string;
  line: number;
  col: number;
  pos: number;
}

export interface FormatOptions {
  // What the call returns.
  ast?: boolean;
  code?: boolean;
  spidermonkey?: boolean;

  // Comments.
  comments?: boolean | "all" | "some" | RegExp | ((node: any, comment: Comment) => boolean);
  preamble?: string;
  preserve_annotations?: boolean;
  /** Prints a repeated licence comment only once. */
  dedupe_licenses?: boolean;
  shebang?: boolean;

  // Layout.
  beautify?: boolean;
  braces?: boolean;
  indent_level?: number;
  indent_start?: number;
  max_line_len?: number | false;
  semicolons?: boolean;
  width?: number;
  wrap_func_args?: boolean;
  wrap_iife?: boolean;

  // Literals and keys.
  ascii_only?: boolean;
  inline_script?: boolean;
  keep_numbers?: boolean;
  keep_quoted_props?: boolean;
  quote_keys?: boolean;
  quote_style?: OutputQuoteStyle;
  shorthand?: boolean;

  // Where the code runs.
  ecma?: ECMA;
  ie8?: boolean;
  safari10?: boolean;
  webkit?: boolean;

  /** @deprecated Has no effect; use `sourceMap`. */
  source_map?: SourceMapOptions;
}

export interface SourceMapOptions {
  asObject?: boolean;
  /** The input's own map: an object, its JSON, or `"inline"`. */
  content?: InputSourceMap | string;
  filename?: string;
  includeSources?: boolean;
  root?: string;
  /** Goes into a comment after the code. `"inline"` puts the map itself there. */
  url?: string;
}

export interface EncodedSourceMap {
  version: 3;
  file?: string | null;
  sourceRoot?: string;
  sources: readonly (string | null)[];
  sourcesContent?: readonly (string | null)[];
  names: readonly string[];
  mappings: string;
  ignoreList?: readonly number[];
}

type Segment =
  | [column: number]
  | [column: number, source: number, sourceLine: number, sourceColumn: number]
  | [column: number, source: number, sourceLine: number, sourceColumn: number, name: number];

export interface DecodedSourceMap extends Omit<EncodedSourceMap, "mappings"> {
  mappings: readonly Segment[][];
}

/** A map, or a `TraceMap`, which has no public `mappings`. */
interface PlainInputMap extends Omit<EncodedSourceMap, "mappings"> {
  mappings?: string | readonly (readonly (readonly number[])[])[];
  x_google_ignoreList?: readonly number[];
}

interface IndexedInputMap {
  version: 3;
  file?: string | null;
  sections: readonly { offset: { line: number; column: number }; map: InputSourceMap | string }[];
}

export type InputSourceMap = PlainInputMap | IndexedInputMap;
