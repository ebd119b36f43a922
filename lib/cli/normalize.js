"use strict";

/**
 * Drops byte-order marks, and makes line ends LF, as JavaScript reads them everywhere, templates included.
 * @param {string} text
 */
function normalize(text) {
  const unmarked = text.replace(/^\ufeff+/, "");
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

module.exports = { normalize };
