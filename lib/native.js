"use strict";

// Calls into the addon (src/), and serves its calls back.

const binding = require("./binding.js");

/** @typedef {import("./options/index.js").Callbacks} Callbacks */

/**
 * @typedef {object} Answer
 * @property {string} [code]
 * @property {string} [map] JSON. Absent if the map is wanted only inline.
 * @property {string} [mappings] For a map that is wanted as an object. Those in `map` are then empty.
 * @property {string} [inlineMap] The whole map, in base 64.
 * @property {string} [estree] JSON.
 * @property {string} [snapshotCode]
 * @property {string} [snapshotMap] JSON.
 * @property {string} [newNames] JSON: what the call added to the name caches.
 * @property {string} [timings] JSON: seconds by stage.
 * @property {boolean} [hasLoneSurrogates] In the input.
 * @property {string} [error] JSON: `message`, with `place` for a syntax error and `stage` for an internal one.
 */

/** The caller's functions for one call. What one of them throws ends the call, and is thrown again as it is. */
class Server {
  /** @type {{ error: unknown } | undefined} */
  failure;

  /** @param {Callbacks} callbacks */
  constructor(callbacks) {
    this.callbacks = callbacks;
    this.isNeeded = Object.keys(callbacks).length > 0;
  }

  /**
   * @param {string} question
   * @returns {string | null}
   */
  serve(question) {
    if (this.failure) return null;
    try {
      const [name, argument] = JSON.parse(question);
      return JSON.stringify(this.callbacks[name](argument) ?? null);
    } catch (error) {
      this.failure = { error };
      return null;
    }
  }
}

/**
 * V8 answers at once for a string that it stores in single bytes.
 * @param {string[]} texts
 */
const areNarrow = (texts) => !texts.some((text) => /[\u0100-\uffff]/.test(text));

/** @type {Map<number, { server: Server, resolve: (answer: Answer) => void, reject: (error: unknown) => void }>} */
const running = new Map();
let lastId = 0;
let blockingCalls = 0;
/** @type {any} */
let channel;

/**
 * @param {number} id
 * @param {string | Answer} event
 */
function listener(id, event) {
  const call = running.get(id);
  if (typeof event === "string") return call ? call.server.serve(event) : null;
  running.delete(id);
  if (call?.server.failure) call.reject(call.server.failure.error);
  else call?.resolve(event);
  return undefined;
}

/**
 * @param {string} request
 * @param {string[]} texts
 * @param {Callbacks} callbacks
 * @returns {Promise<Answer>}
 */
function run(request, texts, callbacks) {
  // Started now, the call could stop the pool thread that the blocking call needs, to wait for this thread.
  if (blockingCalls > 0) return Promise.resolve().then(() => run(request, texts, callbacks));
  return new Promise((resolve, reject) => {
    const server = new Server(callbacks);
    channel ??= new binding.Channel(listener);
    lastId = (lastId + 1) >>> 0;
    channel.start(lastId, request, texts, areNarrow(texts), server.isNeeded);
    running.set(lastId, { server, resolve, reject });
  });
}

/**
 * @param {string} request
 * @param {string[]} texts
 * @param {Callbacks} callbacks
 * @returns {Answer}
 */
function runSync(request, texts, callbacks) {
  const server = new Server(callbacks);
  blockingCalls++;
  try {
    const answer = binding.runSync(request, texts, areNarrow(texts), server.isNeeded ? server.serve.bind(server) : undefined);
    if (server.failure) throw server.failure.error;
    return answer;
  } finally {
    blockingCalls--;
  }
}

module.exports = { run, runSync };
