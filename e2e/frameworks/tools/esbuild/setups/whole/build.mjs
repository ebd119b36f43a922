import { build } from "esbuild";
import tersest from "tersest/esbuild";

await build({
  entryPoints: ["src/index.js", "src/worker.js"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  splitting: true,
  sourcemap: true,
  minify: true,
  plugins: [tersest({ whole_program: true })],
});
