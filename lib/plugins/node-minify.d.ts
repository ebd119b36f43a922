import type { MinifyOptions } from "../../index.js";

export interface CompressorInput {
  /** node-minify's settings, whose `options` are terser's. */
  settings?: { options?: MinifyOptions | Record<string, unknown> };
  /** The source, as a string or a Buffer. */
  content?: unknown;
}

/** For the `compressor` setting of node-minify. */
export function compressor(input: CompressorInput): Promise<{ code: string; map?: string }>;
