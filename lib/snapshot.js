"use strict";

/**
 * What `format.ast` returns, and `minify` takes in place of files. It holds the program as text with all its comments
 * and annotations, and a map back to the sources. It is plain data, so it survives JSON and `postMessage`.
 * @typedef {{ TYPE: "Toplevel", tersest: { code: string, map: string } }} Snapshot
 */

/**
 * @param {string} code
 * @param {string} map
 * @returns {Snapshot}
 */
const makeSnapshot = (code, map) => ({ TYPE: "Toplevel", tersest: { code, map } });

/**
 * @param {any} value
 * @returns {value is Snapshot}
 */
const isSnapshot = (value) =>
  value?.TYPE === "Toplevel" && typeof value.tersest?.code === "string" && typeof value.tersest.map === "string";

module.exports = { isSnapshot, makeSnapshot };
