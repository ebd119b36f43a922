"use strict";

// `nameCache`, `mangle.cache` and `mangle.properties.cache`. Each cache is `{ props }`, where `props` is a Map of
// names, or an object whose keys are the names with `$` in front.

const { describe } = require("./errors.js");
const { wellFormed } = require("./options/values.js");

/** @typedef {import("./options/values.js").Section} Section */
/** @typedef {[name: string, mangled: string][]} Entries */
/** @typedef {{ vars?: Entries, props?: Entries }} Tables */

/** For each of the callers' objects: the last call that waits for it, and how often names were added. */
/** @type {WeakMap<object, { last: Promise<unknown>, revision: number }>} */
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
 * @param {Section} cache
 * @param {Entries} entries
 */
function addEntries(cache, entries) {
  cache.props ||= Object.create(null);
  const table = cache.props;
  for (const [name, mangled] of entries) {
    if (isMap(table)) table.set(name, mangled);
    else table[`$${name}`] = mangled;
  }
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
      const state = states.get(holder) ?? { last: Promise.resolve(), revision: 0 };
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
    return Object.fromEntries(this.#kinds.map((kind) => [kind, this.#entries(kind)]));
  }

  /** Whether another call has added names since `read`. */
  areStale() {
    return this.#revision() !== this.#revisionRead;
  }

  /** @param {Required<Tables>} added */
  write(added) {
    for (const kind of this.#kinds) {
      const own = this.#own[kind];
      if (own) {
        own.props ||= new Map();
        addEntries(own, added[kind]);
      }
      if (this.#nameCache) addEntries((this.#nameCache[kind] ||= {}), own ? this.#entries(kind) : added[kind]);
      if (added[kind].length > 0) for (const state of this.#states) state.revision++;
    }
  }

  /** @param {"vars" | "props"} kind */
  #entries(kind) {
    const own = this.#own[kind];
    if (own) return entriesOf(own, kind === "vars" ? "mangle.cache" : "mangle.properties.cache");
    return entriesOf(this.#nameCache?.[kind], `nameCache.${kind}`);
  }

  #revision() {
    return this.#states.reduce((sum, state) => sum + state.revision, 0);
  }
}

module.exports = { NameCaches };
