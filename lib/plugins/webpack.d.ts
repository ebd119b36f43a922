import type { MinifyOptions } from "../../index.js";

export interface Comment {
  /** The text without its delimiters. */
  value: string;
  /** `comment1` is `//`, `comment2` is a block, `comment3` is `<!--` and `comment4` is `-->`. */
  type: "comment1" | "comment2" | "comment3" | "comment4";
  pos: number;
  line: number;
  col: number;
}

export type CommentTest = (node: any, comment: Comment) => boolean;

/** `"all"`, `"some"` for licence comments, or any other string as the source of a RegExp. */
export type CommentCondition = boolean | string | RegExp | CommentTest;

/** The plugin's `extractComments` option. The plugin itself applies `filename` and `banner`. */
export type ExtractComments = CommentCondition | { condition?: CommentCondition; filename?: unknown; banner?: unknown };

/** The plugin's `terserOptions`, or `minimizerOptions`. */
export interface TersestMinifyOptions extends MinifyOptions {
  /** Set by minimizer-webpack-plugin for a script that is embedded in another language. */
  as?: string;
}

export interface MinifiedAsset {
  code: string;
  /** From `code` to the asset. Present when the asset has a map. */
  map?: any;
  extractedComments: string[];
}

export type MinifyAsset = (
  input: Record<string, string | { toString(): string }>,
  inputMap?: object,
  options?: TersestMinifyOptions,
  extractComments?: ExtractComments,
) => Promise<MinifiedAsset>;

/** For the `minify` option of terser-webpack-plugin and minimizer-webpack-plugin. */
export const tersestMinify: MinifyAsset & {
  getMinimizerVersion(): string;
  supportsWorker(): boolean;
  supportsWorkerThreads(): boolean;
  prefersMainThread(): boolean;
  getTypes(): string[];
  filter(name: string): boolean;
};

type Rule = string | RegExp | (string | RegExp)[];

export interface PluginOptions extends MinifyOptions {
  /** Which assets are minified, as in webpack's own plugins. By default, all scripts. */
  test?: Rule;
  include?: Rule;
  exclude?: Rule;
  /** Which comments move to `<file>.LICENSE.txt`. By default, licences. */
  extractComments?: CommentCondition;
}

/** A minimizer that sees all chunks at once, as `whole_program` needs. */
export class TersestPlugin {
  constructor(options?: PluginOptions);
  apply(compiler: any): void;
}
