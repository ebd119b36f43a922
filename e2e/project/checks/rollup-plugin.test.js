"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { setTimeout: sleep } = require("node:timers/promises");
const { rollup } = require("rollup");
const tersest = require("tersest/rollup");

const entries = Array.from({ length: 40 }, (_, index) => `entry${index}`);

/** Each entry has one property of its own, and one that all share. */
const virtualEntries = {
  name: "virtual",
  resolveId: (id) => (entries.includes(id) ? id : null),
  load: (id) => `globalThis.use({ _shared: "${id}", _${id}: 1 });`,
};

/** Holds chunks back, so that they reach the next plugin in an order of our choosing. */
function delaying(delayOf) {
  return { name: "delay", renderChunk: (_code, { name }) => sleep(delayOf(entries.indexOf(name)), null) };
}

const bundlers = {
  async rollup(plugins) {
    const bundle = await rollup({ input: entries, plugins });
    return (await bundle.generate({ format: "es" })).output;
  },
  async vite(plugins) {
    const build = { write: false, rollupOptions: { input: entries } };
    return (await (await import("vite")).build({ configFile: false, logLevel: "silent", plugins, build })).output;
  },
};

for (const [bundler, generate] of Object.entries(bundlers)) {
  test(`${bundler}: with a name cache, the output does not depend on the order in which chunks arrive`, async () => {
    async function minifyWith(delayOf) {
      const nameCache = {};
      const plugin = tersest({ nameCache, mangle: { properties: { regex: /^_/ } } });
      const chunks = await generate([virtualEntries, delaying(delayOf), plugin]);
      return { nameCache, code: chunks.map(({ code }) => code) };
    }
    const forwards = await minifyWith((index) => index * 3);
    assert.deepEqual(await minifyWith((index) => (entries.length - index) * 3), forwards);

    const names = forwards.nameCache.props.props;
    assert.equal(new Set(Object.values(names)).size, entries.length + 1);
    for (const code of forwards.code) assert.ok(code.includes(`{${names.$_shared}:`), code);
  });

  for (const failing of ["entry0", "entry20"]) {
    test(
      `${bundler}: an earlier plugin's error in ${failing} ends a build that has a name cache`,
      { timeout: 60_000 },
      async () => {
        const failure = {
          name: "failure",
          renderChunk: (_code, { name }) => (name === failing ? assert.fail("on purpose") : null),
        };
        await assert.rejects(generate([virtualEntries, failure, tersest({ nameCache: {} })]), /on purpose/);
      },
    );
  }

  test(`${bundler}: functions in the options keep their closures`, async () => {
    const seen = [];
    const banner = { name: "banner", renderChunk: (code) => `/*! banner */${code}` };
    const comments = (_node, { value }) => seen.push(value) > 0;
    const chunks = await generate([virtualEntries, banner, tersest({ format: { comments } })]);
    assert.equal(seen.filter((value) => value === "! banner ").length, entries.length);
    for (const { code } of chunks) assert.match(code, /\/\*! banner \*\//);
  });

  test(`${bundler}: a syntax error names the chunk, line and column`, async () => {
    const handler = (_code, { name }) => (name === "entry7" ? "\n  var = 1;" : null);
    const breaking = { name: "breaking", renderChunk: { order: "post", handler } };
    const last = bundler === "vite" ? breaking : { ...breaking, renderChunk: handler };
    await assert.rejects(generate([virtualEntries, last, tersest()]), /entry7\S*\.js:2,6\]/);
  });
}

test("rollup: every format gets the defaults of @rollup/plugin-terser", async () => {
  const bundle = await rollup({ input: "src/cart.js" });
  for (const format of ["es", "cjs", "iife", "umd", "system"]) {
    const codeWith = async (plugin) =>
      (await bundle.generate({ format, name: "shop", plugins: [plugin] })).output[0].code;
    for (const options of [{}, { module: false, toplevel: false }]) {
      assert.equal(await codeWith(tersest(options)), await codeWith(require("@rollup/plugin-terser")(options)));
    }
  }
});

test("vite: styles are still minified", async () => {
  const styles = { name: "styles", resolveId: (id) => id, load: () => "a {\n  color: red;\n}\n" };
  const build = { write: false, rollupOptions: { input: "/page.css" } };
  const config = { configFile: false, logLevel: "silent", plugins: [styles, tersest()], build };
  const { output } = await (await import("vite")).build(config);
  assert.equal(output.find(({ type }) => type === "asset").source.trim(), "a{color:red}");
});
