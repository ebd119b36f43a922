// What the notebook does not show: libraries, servers, targets and lazy styles, in each version of vite.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import forRollup from "tersest/rollup";
import forVite from "tersest/vite";

const LIBRARY = `/*! library 1.0 | MIT */
export const unused = /* @__PURE__ */ globalThis.make("never asked for");
export function used(localWithLongName) {
  return localWithLongName === null || localWithLongName === undefined ? "nothing" : localWithLongName;
}`;
const WORKER = "onmessage = ({ data: localWithLongName }) => postMessage([localWithLongName, localWithLongName._own]);";
const PAGE = '<script type="module" src="./main.js"></script>';

const isMinified = (code) => !/localWithLongName|^[ \t]+\w/m.test(code);

for (const version of ["vite", "vite-7", "vite-6", "vite-5", "vite-4"]) {
  const vite = await import(version);

  /** Returns the text of each file of the output. */
  async function build(files, config) {
    const root = fs.mkdtempSync(path.resolve("check-"));
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, name), text);
    await vite.build({ root, configFile: false, logLevel: "silent", ...config });
    const dist = path.join(root, "dist");
    const names = fs.readdirSync(dist, { recursive: true }).filter((name) => path.extname(name));
    const find = (pattern) => path.join(dist, names.find((name) => pattern.test(name)) ?? assert.fail(names.join()));
    return { find, read: (pattern) => fs.readFileSync(find(pattern), "utf8") };
  }

  for (const [subpath, tersest] of Object.entries({ vite: forVite, rollup: forRollup })) {
    describe(`tersest/${subpath} in vite ${vite.version}`, () => {
      const buildLibrary = (more, formats = ["es"]) =>
        build(
          { "main.js": LIBRARY },
          {
            plugins: [tersest()],
            build: { lib: { entry: "main.js", name: "library", fileName: "out", formats }, ...more },
          },
        );

      test("workers are minified: in a file, inline, and started by another", async () => {
        const start = (name) => `new Worker(new URL("./${name}.js", import.meta.url), { type: "module" });`;
        const files = {
          "index.html": PAGE,
          "main.js": `import Inline from "./inline.js?worker&inline"; new Inline(); ${start("outer")}`,
          "inline.js": WORKER,
          "outer.js": WORKER + start("inner"),
          "inner.js": WORKER,
        };
        const { read } = await build(files, { plugins: [tersest({ mangle: { properties: { regex: /^_own/ } } })] });
        const main = read(/index.*\.js$/);
        const inline = main.includes("postMessage") ? main : atob(/"([\w+/=]{60,})"/.exec(main)[1]);
        for (const code of [read(/outer/), read(/inner/), inline]) {
          assert.ok(code.includes("postMessage") && isMinified(code) && !code.includes("_own"), code);
        }
      });

      test("the user's own plugins for workers still run", async () => {
        const own = [{ name: "own", transform: (code) => code.replace("postMessage", "replaced") }];
        const files = { "index.html": PAGE, "main.js": 'import W from "./w.js?worker"; new W()', "w.js": WORKER };
        const worker = { plugins: version === "vite-4" ? own : () => own };
        const code = (await build(files, { plugins: [tersest()], worker })).read(/w-/);
        assert.ok(code.includes("replaced") && isMinified(code), code);
      });

      test("the users of an ES library can drop what they do not use", async () => {
        const { find, read } = await buildLibrary({}, ["es", "umd"]);
        assert.ok(isMinified(read(/out\.mjs/)) && isMinified(read(/umd/)));
        assert.doesNotMatch(read(/umd/), /__PURE__/);
        const main = `import { used } from ${JSON.stringify(find(/out\.mjs/))}; console.log(used(window.a));`;
        const application = (await build({ "index.html": PAGE, "main.js": main })).read(/index.*\.js$/);
        assert.match(application, /nothing/);
        assert.doesNotMatch(application, /never asked for/);
      });

      test("a library keeps its licence", async () => {
        // Vite 7 otherwise removes it from the source, before any minifier.
        const esbuild = version === "vite-7" ? { legalComments: "inline" } : undefined;
        const config = {
          plugins: [tersest()],
          esbuild,
          build: { lib: { entry: "main.js", formats: ["es"], fileName: "out" } },
        };
        assert.match((await build({ "main.js": LIBRARY }, config)).read(/out/), /library 1\.0 \| MIT/);
      });

      test("no syntax is newer than build.target, and newer is used where it may be", async () => {
        const old = (await buildLibrary({ target: "es2015" })).read(/out/);
        parse(old, { ecmaVersion: 2015, sourceType: "module" });
        assert.doesNotMatch((await buildLibrary({ target: ["chrome100", "safari12"] })).read(/out/), /\?\?/);
        assert.match((await buildLibrary({ target: "es2020" })).read(/out/), /\?\?/);
      });

      test("build.terserOptions count", async () => {
        assert.match((await buildLibrary({ terserOptions: { mangle: false } })).read(/out/), /\(localWithLongName\)/);
      });

      test("a server's build is minified, and runs", async () => {
        const config = { plugins: [tersest()], build: { ssr: "main.js" } };
        const { find, read } = await build({ "main.js": LIBRARY.replace("globalThis.make", "String") }, config);
        assert.ok(isMinified(read(/main/)), read(/main/));
        assert.equal((await import(pathToFileURL(find(/main/)))).used(null), "nothing");
      });

      test("only a server's build is left alone for minify: false", async () => {
        const server = async (config) =>
          (await build({ "main.js": LIBRARY }, { plugins: [tersest()], ...config })).read(/main/);
        assert.match(await server({ build: { ssr: "main.js", minify: false } }), /localWithLongName/);
        if (parseInt(vite.version) >= 6) {
          const environments = { ssr: { build: { minify: false } } };
          assert.match(await server({ build: { ssr: "main.js" }, environments }), /localWithLongName/);
        }
        assert.ok(isMinified((await buildLibrary({ minify: false })).read(/out/)));
      });

      test(
        "createBuilder minifies each environment that is not turned off",
        { skip: !vite.createBuilder },
        async () => {
          const root = fs.mkdtempSync(path.resolve("check-"));
          fs.writeFileSync(path.join(root, "main.js"), LIBRARY);
          const server = (outDir, more) => ({ consumer: "server", build: { ssr: "main.js", outDir, ...more } });
          const environments = {
            client: { build: { lib: { entry: "main.js", formats: ["es"] }, outDir: "client" } },
            ssr: server("ssr"),
            edge: server("edge"),
            plain: server("plain", { minify: false }),
          };
          const minifiedIn = (name) => {
            const [file] = fs.readdirSync(path.join(root, name));
            return isMinified(fs.readFileSync(path.join(root, name, file), "utf8"));
          };
          // Each builder reads the same objects again, once for each environment.
          for (const builder of [{}, { sharedPlugins: true }, { sharedConfigBuild: true }]) {
            const config = { root, configFile: false, logLevel: "silent", plugins: [tersest()], environments, builder };
            await (await vite.createBuilder(config)).buildApp();
            assert.deepEqual(Object.keys(environments).filter(minifiedIn), ["client", "ssr", "edge"]);
          }
        },
      );

      test("a file's name alone does not make it a legacy chunk", async () => {
        const lib = { entry: "main.js", name: "library", fileName: "out-legacy", formats: ["iife"] };
        assert.match((await buildLibrary({ lib, target: "es2020" })).read(/out/), /var library=[^]*\?\?/);
      });

      test("a lazy chunk still asks for its styles, which are minified", async () => {
        const files = {
          "index.html": PAGE,
          "main.js": 'onclick = () => import("./lazy.js"); onkeyup = () => import("./only.css");',
          "lazy.js": 'import "./lazy.css"; console.log("lazy");',
          "lazy.css": "a {\n  color: red;\n}",
          "only.css": "b {\n  color: red;\n}",
        };
        const { find, read } = await build(files, { plugins: [tersest()] });
        const main = read(/index.*\.js$/);
        parse(main, { ecmaVersion: "latest", sourceType: "module" });
        for (const style of [/lazy.*css/, /only.*css/]) assert.ok(main.includes(path.basename(find(style))), main);
        assert.doesNotMatch(main, /__VITE_/);
        assert.equal(read(/lazy.*css/).trim(), "a{color:red}");
      });

      test("an error names the chunk, line and column", async () => {
        const handler = () => "\n  var = 1";
        const breaker = { name: "breaker", renderChunk: { order: "post", handler } };
        const config = {
          plugins: [breaker, tersest()],
          build: { lib: { entry: "main.js", formats: ["es"], fileName: "out" } },
        };
        await assert.rejects(build({ "main.js": LIBRARY }, config), /\[out\.mjs:2,6\]/);
      });
    });
  }
}
