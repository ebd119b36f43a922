"use strict";

// Minifies one script of esbuild's, and leaves its banner and footer as they are, as esbuild does.

const { layered, minifyChunk } = require("./chunks.js");
const { rewriteWithMap } = require("./map-comments.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */
/** @typedef {{ name: string, code: string, map?: string, marker: string, banner?: string }} Script */
/** @typedef {Record<string, { bytesInOutput: number }>} Shares */

const LEADING_COMMENTS = /^(?:#!.*)?(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;

const hasCode = (text = "") => text.replace(LEADING_COMMENTS, "") !== "";

/** Minified code may start with a bracket, which would continue the banner's last statement. */
const closed = (banner = "") =>
  hasCode(banner) && !/^[^/]*[;{]$/.test(banner.split("\n").at(-1) ?? "") ? `${banner}\n;` : banner;

/** White space in the banner's place leaves all that follows where the map has it. */
const blanked = (/** @type {string} */ banner) => banner.replace(/./g, " ");

/**
 * @param {string} text
 * @param {Script} script
 */
function split(text, { marker, banner = "" }) {
  const end = text.lastIndexOf(`${marker}\n`);
  return { source: text.slice(0, end).replace(banner, blanked), tail: text.slice(end + marker.length).trim() };
}

/**
 * @param {Script} script
 * @param {MinifyOptions} options
 */
function minifyScript(script, options) {
  return rewriteWithMap(script, async (text, sourceMap) => {
    const { source, tail } = split(text, script);
    const both = [closed(script.banner), options.format?.preamble].filter(Boolean).join("\n");
    const all = layered(options, { sourceMap }, both ? { format: { preamble: both } } : {});
    const { code, map } = await minifyChunk(script.name, source, all);
    return { code: [code, tail].filter(Boolean).join("\n"), map };
  });
}

/**
 * The text that {@link minifyScript} will minify.
 * @param {Script} script
 * @returns {import("../call.js").Chunk}
 */
function chunkOf(script) {
  const map = script.map ?? require("../inline-map.js").inlineMap(script.code);
  return { name: script.name, code: split(script.code, script).source, map };
}

/**
 * The input that each line comes from. In a bundle that it has not minified, esbuild names each above its code.
 * @param {string} source
 * @param {Shares} shares
 */
function ownersOfLines(source, shares) {
  const left = new Map(Object.entries(shares).map(([input, { bytesInOutput }]) => [input, bytesInOutput]));
  let owner = "";
  return source.split("\n").map((line) => {
    const named = /^\s*\/\/ (.+)/.exec(line)?.[1] ?? "";
    if (left.has(named)) owner = named;
    const bytes = left.get(owner) ?? 0;
    if (owner === named || bytes <= 0) return undefined;
    left.set(owner, bytes - Buffer.byteLength(line) - 1);
    return owner;
  });
}

/**
 * How many bytes of the minified script each input has. Where esbuild does not name them, they keep their proportions.
 * @param {Script} script
 * @param {MinifyOptions} options
 * @param {Shares} shares before minifying
 * @param {number} bytes after it
 * @returns {Promise<Shares>}
 */
async function sharesOf(script, options, shares, bytes) {
  const { source, tail } = split(script.code, script);
  const owners = ownersOfLines(source, shares);
  const counts = new Map(Object.keys(shares).map((input) => [input, 0]));
  if (owners.some(Boolean)) {
    // The script's own map will not do: it leads past the inputs, to their sources.
    const result = await minifyChunk(script.name, source, { ...options, sourceMap: { asObject: true } });
    const lines = (result.code ?? "").split("\n");
    /** @type {number[][][]} */
    const mappings = result.decoded_map?.mappings ?? [];
    mappings.forEach((segments, line) => {
      segments.forEach(([column, , sourceLine = -1], index) => {
        const owner = owners[sourceLine];
        const piece = lines[line].slice(column, segments[index + 1]?.[0]);
        if (owner) counts.set(owner, (counts.get(owner) ?? 0) + Buffer.byteLength(piece));
      });
    });
  } else {
    const ratio = Math.max(0, bytes - Buffer.byteLength(tail)) / (Buffer.byteLength(source) || 1);
    for (const input of counts.keys()) counts.set(input, Math.floor(shares[input].bytesInOutput * ratio));
  }
  return Object.fromEntries([...counts].map(([input, bytesInOutput]) => [input, { bytesInOutput }]));
}

module.exports = { chunkOf, hasCode, minifyScript, sharesOf };
