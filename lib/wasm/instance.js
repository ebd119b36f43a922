"use strict";

// One instance of crates/wasm, which runs one call at a time.

/** @typedef {import("../call.js").Answer} Answer */
/** @typedef {import("../call.js").Serve} Serve */

/**
 * For `reserved_from`. Each throws the reason if it cannot.
 * @typedef {object} Files
 * @property {(path: string) => string} realPath With forward slashes.
 * @property {(path: string) => string} read A character for each byte.
 * @property {(path: string) => string} checkFile
 */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

class Instance {
  /** A trap leaves its memory in any state. */
  isBroken = false;
  #files;
  /** @type {{ memory: WebAssembly.Memory, add_text: (units: number) => number, run: () => void, decode: () => void }} */
  #exports;
  /** @type {Record<string, string>} What the running call has sent, by topic. */
  #sent = {};
  /** @type {Serve | undefined} */
  #serve;

  /**
   * @param {WebAssembly.Module} module
   * @param {Files} files
   */
  constructor(module, files) {
    /** @type {(topic: number, topicLength: number, text: number, textLength: number) => boolean} */
    const send = (topic, topicLength, text, textLength) =>
      this.#receive(this.#read(topic, topicLength), this.#read(text, textLength));
    const host = { milliseconds: () => performance.now(), send };
    this.#files = files;
    this.#exports = /** @type {any} */ (new WebAssembly.Instance(module, { host }).exports);
  }

  get bytes() {
    return this.#exports.memory.buffer.byteLength;
  }

  /**
   * @param {string} request
   * @param {string[]} texts
   * @param {Serve} [serve]
   * @returns {Answer}
   */
  run(request, texts, serve) {
    /** @type {Record<string, string>} */
    const sent = { stage: "options" };
    [this.#sent, this.#serve, this.isBroken] = [sent, serve, true];
    try {
      for (const text of [request, ...texts]) this.#write(text);
      this.#exports.run();
      this.isBroken = false;
      return sent;
    } catch (trap) {
      return { error: JSON.stringify(describeTrap(trap, sent)) };
    } finally {
      [this.#sent, this.#serve] = [{}, undefined];
    }
  }

  /**
   * @param {Uint8Array} bytes
   * @returns {import("../call.js").Decoded}
   */
  decode(bytes) {
    const address = this.#exports.add_text(bytes.length) >>> 0;
    new Uint16Array(this.#exports.memory.buffer, address, bytes.length).set(bytes);
    this.#exports.decode();
    const { text, badBytes } = this.#sent;
    this.#sent = {};
    return { text, badBytes: JSON.parse(badBytes) };
  }

  /**
   * @param {string} topic
   * @param {string} text
   */
  #receive(topic, text) {
    if (topic === "question") {
      const answer = this.#serve?.(text) ?? null;
      if (answer !== null) this.#write(answer);
      return answer !== null;
    }
    if (topic === "realPath" || topic === "read" || topic === "checkFile") {
      let [answer, isFine] = ["", true];
      try {
        answer = this.#files[topic](text);
      } catch (error) {
        [answer, isFine] = [/** @type {Error} */ (error).message, false];
      }
      this.#write(answer);
      return isFine;
    }
    this.#sent[topic] = text;
    return true;
  }

  /**
   * Numbers come out of WebAssembly with a sign.
   * @param {number} address
   * @param {number} length
   */
  #read(address, length) {
    return decoder.decode(new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0));
  }

  /** @param {string} text */
  #write(text) {
    const address = this.#exports.add_text(text.length) >>> 0;
    const units = new Uint16Array(this.#exports.memory.buffer, address, text.length);
    for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  }
}

/**
 * @param {unknown} trap
 * @param {Record<string, string>} sent
 */
function describeTrap(trap, { panic, stage }) {
  const { name, message } = /** @type {Error} */ (trap);
  if (panic !== undefined) return { message: panic, stage };
  // The second is Firefox's name for it.
  if ((name === "RangeError" && /call stack/i.test(message)) || name === "InternalError") {
    return { message: "Nesting is too deep for the WebAssembly build of tersest. The native one takes far more." };
  }
  // Rust ends without a word when memory is refused.
  if (/unreachable/.test(message)) return { message: "The WebAssembly build of tersest ran out of memory." };
  return { message, stage };
}

module.exports = { Instance };
