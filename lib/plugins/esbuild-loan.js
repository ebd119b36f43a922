"use strict";

// Has esbuild hand over its files, their inputs, and a mark in each script. The options that ask for this are the user's
// own object, where other plugins look too, so they are given back as soon as esbuild has read them.

/** @typedef {import("esbuild").BuildOptions} BuildOptions */
/** @typedef {Pick<BuildOptions, "write" | "metafile" | "footer">} Wanted */
/** @typedef {{ lender: object, borrowers: number, wanted: Wanted }} Loan */

/** Set while the options are changed. A second build may start from the same object, or from a copy, meanwhile. */
const LOAN = Symbol("tersest");
const MARKER_LINE = /\/\/tersest:\w{16}\n/g;

/** @param {Wanted["footer"]} footer */
function withoutMarker(footer) {
  const { js = "", ...others } = footer ?? {};
  const own = js.replace(MARKER_LINE, "");
  return own ? { ...others, js: own } : Object.keys(others).length > 0 ? others : undefined;
}

/**
 * What a later plugin sets goes to `wanted`, and esbuild still reads what this plugin needs.
 * @param {BuildOptions} options
 * @param {Wanted} wanted
 * @param {string} marker
 */
function intercept(options, wanted, marker) {
  const readers = {
    write: () => false,
    metafile: () => true,
    // The reader may write into it.
    footer: () => (wanted.footer = { ...wanted.footer, js: `${marker}\n${withoutMarker(wanted.footer)?.js ?? ""}` }),
  };
  for (const [key, get] of Object.entries(readers)) {
    const set = (/** @type {unknown} */ value) => void Reflect.set(wanted, key, value);
    Object.defineProperty(options, key, { get, set, configurable: true, enumerable: true });
  }
}

/**
 * @param {BuildOptions & { [LOAN]?: Loan }} options
 * @param {string} marker
 * @returns {() => BuildOptions} gives them back, and returns a copy
 */
function borrowOptions(options, marker) {
  const earlier = options[LOAN];
  const { write, metafile, footer } = earlier?.wanted ?? options;
  const loan =
    earlier?.lender === options ? earlier : { lender: options, borrowers: 0, wanted: { write, metafile, footer } };
  loan.borrowers++;
  options[LOAN] = loan;
  intercept(options, loan.wanted, marker);

  /** @type {BuildOptions | undefined} */
  let given;
  return () => {
    if (given) return given;
    const wanted = { ...loan.wanted, footer: withoutMarker(loan.wanted.footer) };
    given = { ...options, ...wanted };
    if (--loan.borrowers > 0) return given;
    delete options[LOAN];
    for (const [key, value] of Object.entries(wanted)) {
      Reflect.deleteProperty(options, key);
      if (value !== undefined) Reflect.set(options, key, value);
    }
    return given;
  };
}

module.exports = { borrowOptions };
