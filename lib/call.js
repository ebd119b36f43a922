"use strict";

// terser's two functions, on whichever engine runs the core.

const { readInput, readInputMap } = require("./input.js");
const { readOptions } = require("./options/index.js");
const { wellFormed } = require("./options/values.js");
const { checkAnswer, toResult } = require("./result.js");

/**
 * @typedef {object} Answer
 * @property {string} [code]
 * @property {string} [map] JSON. Absent if the map is wanted only inline.
 * @property {string} [mappings] For a map that is wanted as an object. Those in `map` are then empty.
 * @property {string} [inlineMap] The whole map, in base 64.
 * @property {string} [estree] JSON.
 * @property {string} [snapshotCode]
 * @property {string} [snapshotMap] JSON.
 * @property {string} [report] JSON: that of `whole_program`, or for a survey a {@link Decision} for each chunk.
 * @property {string} [newNames] JSON: what the call added to the name caches.
 * @property {string} [timings] JSON: seconds by stage.
 * @property {string} [loneSurrogates] JSON, if the input has any: those that `code` and `snapshotCode` have U+FFFD for.
 * @property {string} [error] JSON: `message`, with `place` for a syntax error and `stage` for an internal one.
 */

/** @typedef {(question: string) => string | null} Serve Answers for a callback, in JSON. Null gives the call up. */
/** @typedef {[request: string, texts: string[], serve?: Serve]} Request */
/** @typedef {{ text: string, badBytes: number[] }} Decoded The numbers say which U+FFFD stand for bytes that are not text. */

/**
 * @typedef {object} Engine
 * @property {"addon" | "wasm"} name
 * @property {(...call: Request) => Promise<Answer>} run
 * @property {(...call: Request) => Answer} runSync
 * @property {(bytes: Uint8Array) => Decoded} decode
 */

/** @typedef {{ resolvePath: (path: string) => string, readBrowserslist: () => string[] }} Host What a call may ask of the file system. */

/** @typedef {{ name: string, code: string, map?: unknown, isModule?: boolean, badBytes?: number[] }} Chunk */

/**
 * @typedef {object} Decision
 * @property {{ traps: import("../index.js").SourcePosition[] | null }} plan Its other keys concern only the core.
 * @property {import("../index.js").WholeProgramReport} report
 */

/** Both the chunks that webpack loads and the runtime that loads them have this. */
const WEBPACK_CHUNK_LIST = /\bwebpackChunk[^\n]{0,200} \|\| \[\]/;

/**
 * The core no longer has the name cache that the request referred to. The next request holds all of it.
 * @param {Answer} answer
 */
const needsCache = (answer) => answer.error === '{"needsCache":true}';

/**
 * The working directory may change while a call waits for a thread.
 * @param {import("./options/index.js").Options["settings"]} settings
 * @param {Host} host
 */
function resolvePaths({ mangle, whole_program }, { resolvePath }) {
  const resolve = (/** @type {string} */ path) => wellFormed(resolvePath(path));
  const properties = mangle?.properties?.plain;
  if (properties) properties.reserved_from = properties.reserved_from.map(resolve);
  if (whole_program) whole_program.reserved_from = whole_program.reserved_from.map(resolve);
}

/** @param {string[]} texts */
function refuseLoneChunks(texts) {
  if (texts.length > 1 || !WEBPACK_CHUNK_LIST.test(texts[0])) return;
  const advice = "Use TersestPlugin from tersest/webpack, or minify_chunks";
  throw new Error(`whole_program must see all chunks at once, and this is one of several from webpack. ${advice}`);
}

/** One call, with everything that it needs read from the caller's objects, apart from the name caches. */
class Call {
  /** @type {{ error: unknown } | undefined} What a callback threw. It ends the call, and is thrown again as it is. */
  #failure;

  /**
   * @param {unknown} files
   * @param {unknown} options
   * @param {Host} host
   */
  constructor(files, options, host) {
    this.options = readOptions(options, host.readBrowserslist);
    this.input = readInput(files, this.options);
    const { settings, sourceMap, whole } = this.options;
    resolvePaths(settings, host);
    if (whole && !whole.plan) refuseLoneChunks(this.input.texts);
    // A map object can share the caller's strings, so they need not be copied into JSON and out again.
    if (settings.source_map && sourceMap?.asObject && !settings.source_map.inline && this.input.maps.length === 0) {
      settings.source_map.include_sources = false;
    }
  }

  /** @returns {Request} */
  request() {
    const { settings, timings, caches, callbacks, whole } = this.options;
    const { names, texts, maps, hasMapPerSource, badBytes } = this.input;
    const tables = caches?.read();
    const request = {
      files: names,
      settings,
      timings,
      has_map_per_source: hasMapPerSource,
      bad_bytes: badBytes,
      plan: whole?.plan,
      vars: tables?.vars,
      props: tables?.props,
    };
    const serve = Object.keys(callbacks).length > 0 ? this.#serve.bind(this) : undefined;
    return [JSON.stringify(request), maps.length > 0 ? texts.concat(maps) : texts, serve];
  }

  /** @type {Serve} */
  #serve(question) {
    if (this.#failure) return null;
    try {
      const [name, argument] = JSON.parse(question);
      return JSON.stringify(this.options.callbacks[name](argument) ?? null);
    } catch (error) {
      this.#failure = { error };
      return null;
    }
  }

  get hasFailed() {
    return this.#failure !== undefined;
  }

  /** @param {Answer} answer */
  finish(answer) {
    if (this.#failure) throw this.#failure.error;
    checkAnswer(answer, this.input);
    if (answer.newNames) this.options.caches?.write(JSON.parse(answer.newNames));
    return toResult(answer, this.options, this.input);
  }
}

/**
 * @param {Engine} engine
 * @param {Host} host
 */
function minifiersOn(engine, host) {
  /**
   * @param {unknown} files
   * @param {unknown} [options]
   */
  async function minify(files, options) {
    const call = new Call(files, options, host);
    const { caches } = call.options;
    if (!caches) return call.finish(await engine.run(...call.request()));
    return caches.inTurn(async () => {
      let answer = await engine.run(...call.request());
      if (needsCache(answer)) answer = await engine.run(...call.request());
      // A minify_sync call cannot wait for its turn, and may have handed out the same names meanwhile. Running this call
      // again without a pause leaves no room for another.
      return call.hasFailed || !caches.areStale() ? call.finish(answer) : finishNow(call);
    });
  }

  /**
   * @param {unknown} files
   * @param {unknown} [options]
   */
  function minify_sync(files, options) {
    return finishNow(new Call(files, options, host));
  }

  /** @param {Call} call */
  function finishNow(call) {
    const answer = engine.runSync(...call.request());
    return call.finish(needsCache(answer) ? engine.runSync(...call.request()) : answer);
  }

  /**
   * Reads the chunks of a build together, for `whole_program`.
   * @param {Chunk[]} chunks
   * @param {unknown} options
   * @returns {Promise<Decision[]>}
   */
  async function survey(chunks, options) {
    const { settings, takesEstree } = readOptions(options, host.readBrowserslist);
    if (takesEstree) throw new TypeError("Chunks must be code, not syntax trees");
    resolvePaths(settings, host);
    const [names, texts] = [chunks.map(({ name }) => wellFormed(name)), chunks.map(({ code }) => code)];
    const maps = chunks.map(({ code, map }) => (map ? readInputMap(map, [code]) : undefined) ?? "");
    const request = {
      files: names,
      settings,
      bad_bytes: chunks.map(({ badBytes }) => badBytes ?? []),
      survey: chunks.map(({ isModule }) => Boolean(isModule)),
    };
    const answer = await engine.run(JSON.stringify(request), texts.concat(maps));
    checkAnswer(answer, { names, texts, maps });
    return JSON.parse(answer.report ?? "[]");
  }

  return { minify, minify_sync, survey };
}

module.exports = { minifiersOn };
