"use strict";

// Calls into the addon (src/).

/** @typedef {import("./call.js").Answer} Answer */
/** @typedef {import("./call.js").Serve} Serve */

/**
 * V8 answers at once for a string that it stores in single bytes.
 * @param {string[]} texts
 */
const areNarrow = (texts) => !texts.some((text) => /[\u0100-\uffff]/.test(text));

/**
 * All calls share one channel, whose events would otherwise arrive in the async context of the first.
 * @param {Serve} serve
 */
const inCallersContext = (serve) => require("node:async_hooks").AsyncResource.bind(serve, "tersest");

/**
 * @param {any} addon
 * @returns {import("./call.js").Engine}
 */
function nativeEngine(addon) {
  /** @type {Map<number, { serve?: Serve, resolve: (answer: Answer) => void }>} */
  const running = new Map();
  let lastId = 0;
  /** @type {any} */
  let channel;

  /**
   * @param {number} id
   * @param {string | Answer} event
   */
  function listener(id, event) {
    const call = running.get(id);
    // Deno goes on delivering to a worker that has called `process.exit`, and hangs if that is called again.
    if (/** @type {any} */ (process)._exiting) return null;
    if (typeof event === "string") return call?.serve?.(event) ?? null;
    running.delete(id);
    return call?.resolve(event);
  }

  /** @type {import("./call.js").Engine["runSync"]} */
  const runSync = (request, texts, serve) => addon.runSync(request, texts, areNarrow(texts), serve);

  return {
    name: "addon",
    run: (request, texts, serve) =>
      new Promise((resolve) => {
        // jest asks `hasRef` before it reports a handle as left open.
        channel ??= new addon.Channel(listener, { hasRef: () => running.size > 0 });
        lastId = (lastId + 1) >>> 0;
        if (channel.start(lastId, request, texts, areNarrow(texts), serve !== undefined)) {
          running.set(lastId, { serve: serve && inCallersContext(serve), resolve });
        } else {
          // The system has no thread that could wait for the callbacks, so this one waits for the call.
          resolve(Promise.resolve().then(() => runSync(request, texts, serve)));
        }
      }),
    runSync,
    decode: addon.decode,
  };
}

module.exports = { nativeEngine };
