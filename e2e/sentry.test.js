"use strict";

// Sentry's `symbolic` names the frames of a minified program from its source map.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const vm = require("node:vm");
const { NAMED_FRAMES } = require("../__test__/source_map/frames.js");
const { minify_sync } = require("../index.js");
const { CACHE, fromCondaForge } = require("../scripts/conda.js");
const { run } = require("./command.js");

const VERSION = "13.9.0";
const LOOK_UP = `
import json, sys
from symbolic.sourcemapcache import SourceMapCache
code, source_map, places = json.loads(sys.argv[1])
cache = SourceMapCache.from_bytes(code.encode(), source_map.encode())
print(json.dumps([cache.lookup(line, column, 0).function_name for line, column in places]))`;

const prefix = fromCondaForge("python", ["python=3.12", "pip"]);
const python = prefix ? path.join(prefix, "bin/python") : "python3";
const PYTHONPATH = path.join(CACHE, `symbolic-${VERSION}`);
if (!fs.existsSync(PYTHONPATH))
  run(python, ["-m", "pip", "install", "--target", PYTHONPATH, `symbolic==${VERSION}`], {});

function placesOf(code) {
  try {
    vm.runInNewContext(code, { log() {} }, { filename: "out.js" });
  } catch ({ stack }) {
    return [...stack.matchAll(/^ +at .*out\.js:(\d+):(\d+)/gm)].map((match) => match.slice(1).map(Number));
  }
  return assert.fail("it does not throw");
}

for (const [source, names] of NAMED_FRAMES) {
  test(source, () => {
    const { code, map } = minify_sync({ "in.js": source }, { toplevel: true, sourceMap: { includeSources: true } });
    const { stdout } = run(python, ["-c", LOOK_UP, JSON.stringify([code, map, placesOf(code)])], {
      env: { PYTHONPATH },
    });
    const shown = JSON.parse(stdout).map((name) => name.split(/[ .]/).at(-1));
    assert.deepEqual(shown.slice(0, names.length), names, `${code}\n${stdout}`);
  });
}
