"use strict";

// Under TERSEST_LOG, each call appends a line of JSON to that file, so that a build can show that it used tersest.

const { appendFileSync } = require("node:fs");
const path = require("node:path");
const { version } = require("../package.json");

/** @typedef {import("../index.js").MinifyOutput} Output */

/**
 * @param {unknown} files
 * @returns {{ name: string | null, bytesIn: number | null }} nulls for a tree, or for what is no valid input
 */
function describeInput(files) {
  if (typeof files === "string") return { name: null, bytesIn: Buffer.byteLength(files) };
  const entries = ArrayBuffer.isView(files) ? [] : Object.entries(Object(files));
  if (entries.length === 0 || entries.some(([, text]) => typeof text !== "string")) {
    return { name: null, bytesIn: null };
  }
  return {
    name: Array.isArray(files) ? null : entries.map(([name]) => name).join(", "),
    bytesIn: entries.reduce((sum, [, text]) => sum + Buffer.byteLength(text), 0),
  };
}

/**
 * Many processes may share the file, so each line goes to its end in one write.
 * @param {string} file
 * @returns {(record: object) => void}
 */
function appenderTo(file) {
  let hasWarned = false;
  return (record) => {
    try {
      appendFileSync(file, `${JSON.stringify(record)}\n`);
    } catch (error) {
      // Some tools take any error for a reason to ship the code unminified, so this one does not reach them.
      const reason = /** @type {Error} */ (error).message.split(", ")[0];
      if (!hasWarned) console.error("%s", `tersest cannot write to ${file}, which TERSEST_LOG names: ${reason}`);
      hasWarned = true;
    }
  };
}

/**
 * @template {{ minify: (...call: any[]) => Promise<Output>, minify_sync: (...call: any[]) => Output }} Minifiers
 * @param {Minifiers} plain
 * @param {string} file
 * @param {string} engine
 * @returns {Minifiers}
 */
function logged(plain, file, engine) {
  const append = appenderTo(path.resolve(file));

  /** @param {unknown} files */
  function begin(files) {
    const { name, bytesIn } = describeInput(files);
    const start = performance.now();
    /** @type {(code?: string, error?: string) => void} */
    const end = (code, error) => {
      const ms = Number((performance.now() - start).toFixed(2));
      const bytesOut = code === undefined ? null : Buffer.byteLength(code);
      append({ name, engine, version, bytesIn, bytesOut, ms, error });
    };
    return {
      succeed(/** @type {Output} */ result) {
        end(result.code);
        return result;
      },
      /** @returns {never} */
      fail(/** @type {unknown} */ thrown) {
        // A callback may throw anything.
        const { message } = Object(thrown);
        end(undefined, typeof message === "string" ? message : require("node:util").inspect(thrown));
        throw thrown;
      },
    };
  }

  return {
    ...plain,
    async minify(files, options) {
      const { succeed, fail } = begin(files);
      return plain.minify(files, options).then(succeed, fail);
    },
    minify_sync(files, options) {
      const { succeed, fail } = begin(files);
      try {
        return succeed(plain.minify_sync(files, options));
      } catch (error) {
        return fail(error);
      }
    },
  };
}

module.exports = { logged };
