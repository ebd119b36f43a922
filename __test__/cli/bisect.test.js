"use strict";

// `--bisect`, on real builds of programs that break an assumption.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { smallestCure } = require("../../lib/bisect/search.js");
const { project } = require("./project.js");

const at = (name) => JSON.stringify(require.resolve(name));
const TERSEST = at("../../index.js");
const bisect = (folder) => folder.run(["--bisect", "--", process.execPath, "build.js"]);

const FILLER = Array.from(
  { length: 6 },
  (_, n) => `export function scale${n}(value) {\n  return value * ${n + 2};\n}\n`,
);
const SOURCES = {
  "src/scales.js": FILLER.join(""),
  // Its `valueOf` has a side effect.
  "src/meter.js": `export const meter = { reads: 0, valueOf() { return ++this.reads; } };

export function touch(gauge) {
  gauge + 1;
  console.log("touched");
}
`,
  "src/main.js": `import * as scales from "./scales.js";
import { meter, touch } from "./meter.js";
for (const step of [touch, ...Object.values(scales)]) step(meter);
if (meter.reads !== 7) throw new Error("a read was lost");
`,
};

function assertFindsTouch({ status, stdout, stderr }) {
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^Run 1: minified: fails/m);
  assert.match(stdout, /^Option: the command passes with compress\.side_effects: false$/m);
  assert.match(stdout, /^Function: touch, at \S*src\/meter\.js:3\b/m);
  assert.match(stdout, /Before:\n +function touch\(gauge\) \{\n +gauge \+ 1;\n +console.log\("touched"\);\n +\}\n/);
  assert.match(stdout, /After:\n +function ?\w*\(\w+\)\{console\.log\("touched"\)/);
  assert.match(stdout, /\{ compress: \{ side_effects: false \} \}\nOr .* \/\*@__NO_MINIFY__\*\/ before that function/);
}

describe("finds the option, the file and the function", { concurrency: 2 }, () => {
  test("under esbuild's plugin, and the annotation that it offers cures", (t) => {
    const build = `const plugins = [require(${at("tersest/esbuild")})()];
      require(${at("esbuild")}).build({ entryPoints: ["src/main.js"], bundle: true, outfile: "dist/out.js", plugins })
        .then(() => require("./dist/out.js"));`;
    const folder = project(t, { ...SOURCES, "build.js": build });
    const result = bisect(folder);
    assertFindsTouch(result);
    assert.match(result.stdout, /^File: .*out\.js$/m);
    folder.write("src/meter.js", SOURCES["src/meter.js"].replace("gauge + 1", '"use no minify"; gauge + 1'));
    assert.match(bisect(folder).stderr, /never fails/);
  });

  test("among files that are minified apart, for an unsafe option", (t) => {
    const files = {
      "a.js": "exports.twice = function (value) {\n  return 2 * value;\n};\n",
      "b.js": "exports.one = () => 1;\nexports.scaled = (a) => {\n  return a * 3 * 7;\n};\n",
      "c.js": "exports.half = (value) => value / 2;\n",
      "build.js": `const fs = require("fs");
        const load = (name) => {
          const input = { [name]: fs.readFileSync(name, "utf8") + "// built at " + Date.now() };
          const exports = {};
          new Function("exports", require(${TERSEST}).minify_sync(input, { compress: { unsafe_math: true, passes: 2 } }).code)(exports);
          return exports;
        };
        process.exit(["a.js", "b.js", "c.js"].map(load)[1].scaled(0.1) === 0.1 * 3 * 7 ? 0 : 1);`,
    };
    const { stdout } = bisect(project(t, files));
    assert.match(stdout, /passes with compress\.unsafe_math: false\nFile: b\.js\nFunction: scaled, at b\.js:2:18\n/);
  });

  test("through an input map, for a name that mangling changes, in a program that needs its definitions", (t) => {
    const build = `const source = "DEFINED; (function () {\\n\\n  function Cart() {}\\n  process.exit(Cart.name === 'Cart' ? 0 : 1)\\n})()";
      const { code, map } = require(${at("esbuild")}).transformSync(source, { sourcefile: "cart.ts", sourcemap: true });
      const options = { compress: { global_defs: { DEFINED: 1 } }, sourceMap: { content: map } };
      eval(require(${TERSEST}).minify_sync(code, options).code);`;
    const { stdout } = bisect(project(t, { "build.js": build }));
    assert.match(stdout, /passes with keep_fnames: true\n.*\nFunction: Cart, at cart\.ts:3:3 /);
  });

  test("or says that no function is at fault", (t) => {
    const build = `const { code } = require(${TERSEST}).minify_sync("var shared = 1; function f() {}", { toplevel: true });
      eval(code); shared;`;
    assert.match(
      bisect(project(t, { "build.js": build })).stdout,
      /passes with toplevel: false\n.*\nFunction: not found/,
    );
  });
});

describe("says why it cannot go on", { concurrency: 2 }, () => {
  const minifies = `require(${TERSEST}).minify_sync("f()");`;
  const counts = `const fs = require("fs"); fs.appendFileSync("runs", "x"); const runs = fs.readFileSync("runs").length;`;
  const cases = [
    [`${minifies} throw new Error("broken anyway")`, /broken anyway[^]*also fails unminified/],
    [minifies, /never fails/],
    [`${minifies} ${counts} process.exit(runs % 2)`, /flaky/],
    [`${minifies} ${counts} process.exit(runs === 3 ? 0 : 1)`, /flaky/],
    ["process.exit(1)", /never calls tersest\. Turn off the build's cache/],
    [`${counts} if (runs === 1) ${minifies} process.exit(1)`, /never calls tersest when it is run again/],
  ];
  for (const [index, [build, message]] of cases.entries()) {
    test(`${index}: ${message}`, (t) => {
      const { status, stdout, stderr } = bisect(project(t, { "build.js": build }));
      assert.match(stderr, message);
      assert.deepEqual([status, stdout], [1, ""]);
    });
  }

  test("without a command that runs", (t) => {
    project(t).fails(["--bisect"], /needs a command/);
    project(t).fails(["--bisect", "-m", "--", "npm", "test"], /takes no other flag/);
    if (process.platform !== "win32")
      project(t).fails(["--bisect", "--", "no-such-program", "x"], /cannot run no-such/);
  });
});

test("the search finds each needed item, and no other", async () => {
  const items = Array.from({ length: 40 }, (_, index) => index);
  for (const needed of [[0], [39], [3, 4], [0, 17, 39]]) {
    const cures = async (chosen) => needed.every((item) => chosen.includes(item));
    assert.deepEqual(await smallestCure(items, cures, 3), needed);
    assert.equal(await smallestCure(items, cures, needed.length - 1), undefined);
  }
});
