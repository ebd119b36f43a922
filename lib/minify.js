"use strict";

const { readInput } = require("./input.js");
const native = require("./native.js");
const { readOptions } = require("./options/index.js");
const { checkAnswer, toResult } = require("./result.js");

/** One call, with everything that it needs read from the caller's objects, apart from the name caches. */
class Call {
  /**
   * @param {unknown} files
   * @param {unknown} options
   */
  constructor(files, options) {
    this.options = readOptions(options);
    this.input = readInput(files, this.options);
    const { settings, sourceMap } = this.options;
    // A map object can share the caller's strings, so they need not be copied into JSON and out again.
    if (settings.source_map && sourceMap?.asObject && !settings.source_map.inline && this.input.maps.length === 0) {
      settings.source_map.include_sources = false;
    }
  }

  /** @returns {Parameters<typeof native.run>} */
  request() {
    const { settings, timings, caches, callbacks } = this.options;
    const { names, texts, maps } = this.input;
    const tables = caches?.read();
    const request = { files: names, settings, timings, vars: tables?.vars, props: tables?.props };
    return [JSON.stringify(request), maps.length > 0 ? texts.concat(maps) : texts, callbacks];
  }

  /** @param {import("./native.js").Answer} answer */
  finish(answer) {
    checkAnswer(answer, this.input);
    if (answer.newNames) this.options.caches?.write(JSON.parse(answer.newNames));
    return toResult(answer, this.options, this.input);
  }
}

/**
 * @param {unknown} files
 * @param {unknown} [options]
 */
async function minify(files, options) {
  const call = new Call(files, options);
  const { caches } = call.options;
  if (!caches) return call.finish(await native.run(...call.request()));
  return caches.inTurn(async () => {
    for (;;) {
      const answer = await native.run(...call.request());
      // A minify_sync call cannot wait for its turn, and may have handed out the same names meanwhile.
      if (!caches.areStale()) return call.finish(answer);
    }
  });
}

/**
 * @param {unknown} files
 * @param {unknown} [options]
 */
function minify_sync(files, options) {
  const call = new Call(files, options);
  return call.finish(native.runSync(...call.request()));
}

module.exports = { minify, minify_sync };
