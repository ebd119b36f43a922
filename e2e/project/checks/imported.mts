import { minify as nodeMinify } from "@node-minify/core";
import type { BuildOptions } from "esbuild";
import MinimizerPlugin from "minimizer-webpack-plugin";
import type { RollupOptions } from "rollup";
import { minify, type MinifyOptions } from "terser";
import forEsbuild from "tersest/esbuild";
import { compressor } from "tersest/node-minify";
import tersest, { type Options } from "tersest/rollup";
import forVite from "tersest/vite";
import { tersestMinify } from "tersest/webpack";
import type { UserConfig } from "vite";

const options: MinifyOptions = { ecma: 2020, compress: { passes: 2 }, format: { comments: /^!/ } };
const pluginOptions: Options = { ...options, maxWorkers: 2, nameCache: {} };

export const code: string | undefined = (await minify("f()", options)).code;
export const rollup: RollupOptions = { plugins: [tersest(pluginOptions)], output: { plugins: [tersest()] } };
export const vite: UserConfig = { plugins: [tersest(), forVite(pluginOptions)], build: { terserOptions: options } };
export const esbuild: BuildOptions = { plugins: [forEsbuild({ toplevel: true })] };
export const webpack = new MinimizerPlugin({ minify: tersestMinify, minimizerOptions: { compress: { passes: 2 } } });
export const minified: string = await nodeMinify({ compressor, content: "f()", options: { mangle: false } });

// @ts-expect-error: not an option
tersest({ mangel: true });
// @ts-expect-error: not an option
forVite({ mangel: true });
// @ts-expect-error: esbuild decides about maps
forEsbuild({ sourceMap: true });
// @ts-expect-error: not a number
export const mistyped = new MinimizerPlugin({ minify: tersestMinify, minimizerOptions: { compress: { passes: "2" } } });
