"use strict";

// Base 64, with Node's `Buffer` where there is one. It is read from `globalThis`, so that no bundler adds its own.

const NodeBuffer = /** @type {typeof Buffer | undefined} */ (globalThis.Buffer);

/**
 * @param {string} base64 Characters that do not belong are skipped.
 * @returns {Uint8Array<ArrayBuffer>}
 */
function bytesOf(base64) {
  if (NodeBuffer) return NodeBuffer.from(base64, "base64");
  const digits = base64
    .replace(/[^\w+/-]/g, "")
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** @param {string} base64 of UTF-8 */
function fromBase64(base64) {
  if (NodeBuffer) return NodeBuffer.from(base64, "base64").toString();
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesOf(base64));
}

/** @param {string} text */
function toBase64(text) {
  if (NodeBuffer) return NodeBuffer.from(text).toString("base64");
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

module.exports = { bytesOf, fromBase64, toBase64 };
