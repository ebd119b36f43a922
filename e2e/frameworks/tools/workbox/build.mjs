import { build } from "esbuild";
import { copyFileSync } from "node:fs";
import { generateSW } from "workbox-build";

const entryPoints = ["src/index.js", "src/worker.js"];
await build({
  entryPoints,
  outdir: "dist",
  bundle: true,
  format: "esm",
  splitting: true,
  sourcemap: true,
  minify: true,
});
copyFileSync("src/index.html", "dist/index.html");

async function failWithStack() {
  try {
    throw new RangeError("The service worker cannot publish");
  } catch (localWithLongName) {
    return new Response(localWithLongName.stack);
  }
}

await generateSW({
  globDirectory: "dist",
  swDest: "dist/service-worker.js",
  clientsClaim: true,
  runtimeCaching: [{ urlPattern: /\/publish$/, handler: failWithStack }],
});
