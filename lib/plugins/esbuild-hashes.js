"use strict";

// esbuild hashes each script before it is minified. Under `whole_program` its final text also depends on scripts that it
// does not import, so the hashes in the file names are worked out again.

const { createHash } = require("node:crypto");
const path = require("node:path");

/** @typedef {import("esbuild").OutputFile} OutputFile */

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const HASHES = /[A-Z2-7]{8}/g;

/**
 * @param {string} template such as `[dir]/[name]-[hash]`
 * @returns {RegExp} for the end of a path, with the hash in its first group
 */
function patternOf(template) {
  const parts = path.posix.normalize(template).split(/(\[dir\]\/?|\[\w+\])/);
  const pattern = (/** @type {string} */ part, /** @type {number} */ index) =>
    index % 2 === 0 ? part.replace(/[^\w/]/g, "\\$&") : part === "[hash]" ? `(${HASHES.source})` : ".*";
  return new RegExp(`${parts.map(pattern).join("")}\\.[^/]+$`);
}

/**
 * @param {OutputFile[]} scripts minified
 * @param {import("esbuild").BuildOptions} options
 * @returns {Map<string, string>} for the hash in each script's name, one that covers its text and those that it refers to
 */
function newHashes(scripts, { entryNames = "", chunkNames = "[name]-[hash]", splitting }) {
  const templates = [entryNames, splitting ? chunkNames : ""].filter((template) => template.includes("[hash]"));
  /** @type {Map<string, { digest: string, mentions: Set<string> }>} */
  const byHash = new Map();
  for (const { path: file, text } of scripts) {
    const hash = templates.map((template) => patternOf(template).exec(file.replaceAll("\\", "/"))?.[1]).find(Boolean);
    if (hash)
      byHash.set(hash, {
        digest: createHash("sha256").update(text).digest("hex"),
        mentions: new Set(text.match(HASHES)),
      });
  }
  return new Map(
    [...byHash.keys()].map((own) => {
      const [reached, hash] = [new Set([own]), createHash("sha256")];
      for (const each of reached) {
        hash.update(`${each}${byHash.get(each)?.digest}`);
        for (const other of byHash.get(each)?.mentions ?? []) if (byHash.has(other)) reached.add(other);
      }
      return [own, [...hash.digest().subarray(0, own.length)].map((byte) => DIGITS[byte % DIGITS.length]).join("")];
    }),
  );
}

/**
 * A new hash is as long as the old, so the source maps stay right.
 * @param {OutputFile[]} scripts
 * @param {import("esbuild").BuildOptions} options
 * @returns {(text: string) => string} which puts in the new hashes
 */
function rehasher(scripts, options) {
  const hashes = newHashes(scripts, options);
  const old = new RegExp([...hashes.keys()].join("|") || "(?!)", "g");
  return (text) => text.replace(old, (hash) => hashes.get(hash) ?? hash);
}

module.exports = { rehasher };
