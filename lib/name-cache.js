"use strict";

// `nameCache`, `mangle.cache` and `mangle.properties.cache`. Each cache is `{ props }`, where `props` is a Map of
// names, or an object whose keys are the names with `$` in front. It may also have `unchanged`, the short names that
// must not be handed out.

const { describe } = require("./errors.js");
const { names, wellFormed } = require("./options/values.js");

/** @typedef {import("./options/values.js").Section} Section */
/** @typedef {[name: string, mangled: string][]} Entries */
/** @typedef {{ entries: Entries, unchanged: string[] }} Table */
/** @typedef {{ vars?: Table, props?: Table }} Tables */

/** For each of the callers' objects: the last call that waits for it, how often names were added, and its warnings. */
/** @type {WeakMap<object, { last: Promise<unknown>, revision: number, warned: Set<string> }>} */
const states = new WeakMap();

const KINDS = /** @type {const} */ (["vars", "props"]);

/**
 * @param {unknown} value
 * @returns {value is Map<unknown, unknown>}
 */
const isMap = (value) => Object.prototype.toString.call(value) === "[object Map]";

/**
 * @param {unknown} value
 * @param {string} option
 * @returns {Section | undefined}
 */
function optionalObject(value, option) {
  if (!value) return undefined;
  if (typeof value !== "object") throw new TypeError(`${option} must be an object, not ${describe(value)}`);
  return value;
}

/**
 * @param {unknown} cache
 * @param {string} option
 * @returns {Entries}
 */
function entriesOf(cache, option) {
  const table = optionalObject(optionalObject(cache, option)?.props, `${option}.props`) ?? {};
  const entries = isMap(table)
    ? [...table]
    : Object.keys(table).flatMap((key) => (key.startsWith("$") ? [[key.slice(1), table[key]]] : []));
  return entries.map(([name, mangled]) => {
    if (typeof mangled === "string" && mangled !== "") return [wellFormed(name), wellFormed(mangled)];
    throw new TypeError(`${option} has no name for \`${String(name)}\`, but ${describe(mangled)}`);
  });
}

/**
 * @param {Section | null | undefined} cache
 * @param {string} option
 * @returns {Table}
 */
const tableOf = (cache, option) => ({
  entries: entriesOf(cache, option),
  unchanged: names(cache?.unchanged, `${option}.unchanged`),
});

/**
 * @param {Section} cache
 * @param {Table} added
 */
function addNames(cache, { entries, unchanged }) {
  cache.props ||= Object.create(null);
  const table = cache.props;
  for (const [name, mangled] of entries) {
    if (isMap(table)) table.set(name, mangled);
    else table[`$${name}`] = mangled;
  }
  if (unchanged.length > 0) cache.unchanged = [...new Set([...names(cache.unchanged, "unchanged"), ...unchanged])];
}

/** The caches of one call. */
class NameCaches {
  #nameCache;
  /** A section's own `cache` goes before `nameCache`, even if it is null. */
  /** @type {{ vars?: Section | null, props?: Section | null }} */
  #own = {};
  #kinds;
  #states;
  #revisionRead = 0;

  /**
   * @param {unknown} nameCache
   * @param {Section} mangle
   * @param {Section | undefined} properties
   */
  constructor(nameCache, mangle, properties) {
    this.#nameCache = optionalObject(nameCache, "nameCache");
    if ("cache" in mangle) this.#own.vars = optionalObject(mangle.cache, "mangle.cache") ?? null;
    if (properties && "cache" in properties) {
      this.#own.props = optionalObject(properties.cache, "mangle.properties.cache") ?? null;
    }
    this.#kinds = KINDS.filter((kind) => {
      if (kind === "props" && !properties) return false;
      return kind in this.#own ? this.#own[kind] : this.#nameCache;
    });
    this.#states = [this.#nameCache, this.#own.vars, this.#own.props].flatMap((holder) => {
      if (!holder) return [];
      const state = states.get(holder) ?? { last: Promise.resolve(), revision: 0, warned: new Set() };
      states.set(holder, state);
      return [state];
    });
  }

  /**
   * Runs `work` when the earlier calls that share one of these caches have ended.
   * @template T
   * @param {() => Promise<T>} work
   */
  inTurn(work) {
    const result = Promise.all(this.#states.map((state) => state.last)).then(work);
    const ignore = () => {};
    const ended = result.then(ignore, ignore);
    for (const state of this.#states) state.last = ended;
    return result;
  }

  /** @returns {Tables} */
  read() {
    this.#revisionRead = this.#revision();
    return Object.fromEntries(this.#kinds.map((kind) => [kind, this.#table(kind)]));
  }

  /** Whether another call has added names since `read`. */
  areStale() {
    return this.#revision() !== this.#revisionRead;
  }

  /** @param {Record<keyof Tables, Table & { warnings: string[] }>} added */
  write(added) {
    for (const kind of this.#kinds) {
      const own = this.#own[kind];
      if (own) {
        own.props ||= new Map();
        addNames(own, added[kind]);
      }
      if (this.#nameCache) addNames((this.#nameCache[kind] ||= {}), own ? this.#table(kind) : added[kind]);
      const { entries, unchanged, warnings } = added[kind];
      if (entries.length + unchanged.length > 0) for (const state of this.#states) state.revision++;
      for (const warning of warnings) this.#warnOnce(warning);
    }
  }

  /** @param {string} message */
  #warnOnce(message) {
    const [{ warned }] = this.#states;
    if (warned.has(message)) return;
    warned.add(message);
    if (globalThis.process?.emitWarning) globalThis.process.emitWarning(message, { code: "TERSEST_NAME_CACHE" });
    else console.warn("%s", message);
  }

  /** @param {"vars" | "props"} kind */
  #table(kind) {
    const own = this.#own[kind];
    if (own) return tableOf(own, kind === "vars" ? "mangle.cache" : "mangle.properties.cache");
    return tableOf(this.#nameCache?.[kind], `nameCache.${kind}`);
  }

  #revision() {
    return this.#states.reduce((sum, state) => sum + state.revision, 0);
  }
}

module.exports = { NameCaches };
