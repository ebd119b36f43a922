/// <reference lib="es2015" />

// Every type that terser exports is here under the same name. docs/options.md describes the options.

/** Minifies on a pool of threads, and leaves the event loop free. */
export function minify(files: MinifyInput, options?: MinifyOptions): Promise<MinifyOutput>;

/** Gives the same bytes as {@link minify}, and blocks until they are ready. */
export function minify_sync(files: MinifyInput, options?: MinifyOptions): MinifyOutput;

export { minify_sync as minifySync };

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
  /** The input is strict, and its top level is private. */
  module?: boolean;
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
  /** `false` turns off the rewrites that are on by default. */
  defaults?: boolean;
  passes?: number;

  // Rewrites that are on by default.
  arrows?: boolean;
  booleans?: boolean;
  collapse_vars?: boolean;
  comparisons?: boolean;
  computed_props?: boolean;
  conditionals?: boolean;
  dead_code?: boolean;
  directives?: boolean;
  drop_debugger?: boolean;
  evaluate?: boolean;
  hoist_props?: boolean;
  if_return?: boolean;
  inline?: boolean | InlineFunctions;
  join_vars?: boolean;
  lhs_constants?: boolean;
  loops?: boolean;
  negate_iife?: boolean;
  properties?: boolean;
  reduce_funcs?: boolean;
  reduce_vars?: boolean;
  sequences?: boolean | number;
  side_effects?: boolean;
  switches?: boolean;
  typeofs?: boolean;
  unused?: boolean;

  // Rewrites that are off by default.
  arguments?: boolean;
  booleans_as_integers?: boolean;
  drop_console?: DropConsoleOption;
  /** Values for global names. Under a key that starts with `@`, a string is code. */
  global_defs?: object;
  hoist_funs?: boolean;
  hoist_vars?: boolean;

  // What must stay.
  expression?: boolean;
  keep_classnames?: boolean | RegExp;
  keep_fargs?: boolean;
  keep_fnames?: boolean | RegExp;
  keep_infinity?: boolean;
  top_retain?: null | string | string[] | RegExp;

  // Where the code runs.
  builtins_ecma?: ECMA;
  ecma?: ECMA;
  ie8?: boolean;
  module?: boolean;
  toplevel?: boolean;

  // What may be assumed.
  builtins_pure?: boolean;
  pure_funcs?: string[];
  pure_getters?: boolean | "strict";
  pure_new?: boolean;
  unsafe?: boolean;
  unsafe_arrows?: boolean;
  unsafe_comps?: boolean;
  unsafe_Function?: boolean;
  unsafe_math?: boolean;
  unsafe_methods?: boolean;
  unsafe_proto?: boolean;
  unsafe_regexp?: boolean;
  unsafe_symbols?: boolean;
  unsafe_undefined?: boolean;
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
