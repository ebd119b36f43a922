import TerserPlugin = require("terser-webpack-plugin");
import forEsbuild = require("tersest/esbuild");
import nodeMinify = require("tersest/node-minify");
import tersest = require("tersest/rollup");
import forVite = require("tersest/vite");
import webpack = require("tersest/webpack");

export const plugins: { name: string }[] = [tersest({ toplevel: true }), tersest.default(), forVite(), forEsbuild()];
export const minified: Promise<{ code: string }> = nodeMinify.compressor({ content: "f()" });
export const overridden = new TerserPlugin({ terserOptions: { mangle: { reserved: ["$"] } } });
export const direct = new TerserPlugin({ minify: webpack.tersestMinify, terserOptions: { keep_fnames: true } });

// @ts-expect-error: not a boolean
export const mistyped = new TerserPlugin({ minify: webpack.tersestMinify, terserOptions: { toplevel: 1 } });
