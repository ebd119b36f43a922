"use strict";

// `nameCache`, `mangle.cache` and `mangle.properties.cache`. Each cache is `{ props }`, where `props` is a Map of
// names, or an object whose keys are the names with `$` in front. It may also have `unchanged`, the short names that
// must not be handed out.

const { describe } = require("./errors.js");
const { names, wellFormed } = require("./options/values.js");

/** @typedef {import("./options/values.js").Section} Section */
/** @typedef {[name: string, mangled: string][]} Entries */
/** @typedef {{ entries: Entries, unchanged: string[] }} Table */
/** @typedef {"vars" | "props"} Kind */
/** @typedef {({ names: Table } | { token: string }) & { keep_as: string }} GivenTable */

/**
 * A table as the core has kept it since the last call, under `token`.
 * @typedef {Table & { token: string }} KeptTable
 */

/**
 * @typedef {object} State of one of the callers' objects
 * @property {Promise<unknown>} last the last call that waits for it
 * @property {number} revision how often names were added
 * @property {Set<Kind>} warned
 * @property {{ [kind in Kind]?: KeptTable }} kept
 * @property {Set<Kind>} compared the kept tables that have been compared with the object since the last call was made
 * @property {boolean} isPrivate only calls of `minify` change it
 */

/** @type {WeakMap<object, State>} */
const states = new WeakMap();

/** @param {object} holder */
function stateOf(holder) {
  const state = states.get(holder) ?? {
    last: Promise.resolve(),
    revision: 0,
    warned: new Set(),
    kept: {},
    compared: new Set(),
    isPrivate: false,
  };
  states.set(holder, state);
  return state;
}

/**
 * For a cache that no other code can reach. Calls then need not look whether it has been changed, which takes as long as it
 * is large.
 * @param {object} cache
 */
function markPrivate(cache) {
  stateOf(cache).isPrivate = true;
}

/** Worker threads share the core's tables, and each has its own copy of this module. */
const TOKEN_PREFIX = `${Math.random()} ${Math.random()} `;
let tokens = 0;

/** A build may make several caches from one file. */
const printedWarnings = new Set();
const MOST_NAMED_IN_WARNING = 5;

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

/**
 * Whether the caller's object still holds just these names.
 * @param {Section | null | undefined} cache
 * @param {Table} table
 */
function holdsTable(cache, { entries, unchanged }) {
  const table = cache?.props ?? {};
  let index = 0;
  if (isMap(table)) {
    for (const [name, mangled] of table)
      if (name !== entries[index]?.[0] || mangled !== entries[index++][1]) return false;
  } else {
    for (const key of Object.keys(table)) {
      if (!key.startsWith("$")) continue;
      const [name, mangled] = entries[index++] ?? [];
      if (table[key] !== mangled || key.length !== name?.length + 1 || !key.endsWith(name)) return false;
    }
  }
  const listed = cache?.unchanged ?? [];
  return (
    index === entries.length && listed.length === unchanged.length && unchanged.every((name, at) => name === listed[at])
  );
}

/**
 * @param {Kind} kind
 * @param {Entries} namesakes
 */
function namesakeWarning(kind, [[name, mangled], ...others]) {
  const noun = kind === "vars" ? "variable" : "property";
  const named = others.slice(0, MOST_NAMED_IN_WARNING).map((entry) => `\`${entry[0]}\` (\`${entry[1]}\`)`);
  if (others.length > named.length) named.push(`and ${others.length - named.length} more`);
  const more = others.length > 0 ? `. The same goes for ${named.join(", ")}` : "";
  return `The name cache renames the ${noun} \`${name}\` to \`${mangled}\`, which is also the name of another ${noun}${more}`;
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
  /** What the core will keep once this call has ended, but for what the call adds. */
  /** @type {{ [kind in Kind]?: KeptTable }} */
  #sent = {};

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
    this.#states = [this.#nameCache, this.#own.vars, this.#own.props].flatMap((holder) =>
      holder ? [stateOf(holder)] : [],
    );
    // The caller may have changed its object since the last call.
    for (const state of this.#states) if (!state.isPrivate) state.compared.clear();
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

  /** @returns {{ [kind in Kind]?: GivenTable }} */
  read() {
    this.#revisionRead = this.#revision();
    return Object.fromEntries(this.#kinds.map((kind) => [kind, this.#give(kind)]));
  }

  /**
   * The core gives a kept table to one call only, so after a call that fails or asks again, the names are sent whole.
   * @param {Kind} kind
   * @returns {GivenTable}
   */
  #give(kind) {
    const { kept, compared } = this.#stateFor(kind);
    const last = kept[kind];
    delete kept[kind];
    const isKept = last && (compared.has(kind) || holdsTable(this.#own[kind] ?? this.#nameCache?.[kind], last));
    const { entries, unchanged } = isKept ? last : this.#table(kind);
    const token = TOKEN_PREFIX + ++tokens;
    this.#sent[kind] = { entries, unchanged, token };
    compared.add(kind);
    return isKept ? { token: last.token, keep_as: token } : { names: { entries, unchanged }, keep_as: token };
  }

  /** @param {Kind} kind */
  #stateFor(kind) {
    return stateOf(/** @type {object} */ (this.#own[kind] ?? this.#nameCache));
  }

  /** Whether another call has added names since `read`. */
  areStale() {
    return this.#revision() !== this.#revisionRead;
  }

  /** @param {Record<Kind, Table & { namesakes: Entries }>} added */
  write(added) {
    for (const kind of this.#kinds) {
      const own = this.#own[kind];
      if (own) {
        own.props ||= new Map();
        addNames(own, added[kind]);
      }
      if (this.#nameCache) addNames((this.#nameCache[kind] ||= {}), own ? this.#table(kind) : added[kind]);
      const { entries, unchanged, namesakes } = added[kind];
      if (entries.length + unchanged.length > 0) for (const state of this.#states) state.revision++;
      const sent = /** @type {KeptTable} */ (this.#sent[kind]);
      for (const entry of entries) sent.entries.push(entry);
      sent.unchanged.push(...unchanged);
      this.#stateFor(kind).kept[kind] = sent;
      if (namesakes.length > 0) this.#warnOnce(kind, namesakes);
    }
  }

  /**
   * @param {Kind} kind
   * @param {Entries} namesakes
   */
  #warnOnce(kind, namesakes) {
    const [{ warned }, message] = [this.#stateFor(kind), namesakeWarning(kind, namesakes)];
    const isNews = !warned.has(kind) && !printedWarnings.has(message);
    warned.add(kind);
    if (!isNews) return;
    printedWarnings.add(message);
    if (globalThis.process?.emitWarning) globalThis.process.emitWarning(message, { code: "TERSEST_NAME_CACHE" });
    else console.warn("%s", message);
  }

  /** @param {Kind} kind */
  #table(kind) {
    const own = this.#own[kind];
    if (own) return tableOf(own, kind === "vars" ? "mangle.cache" : "mangle.properties.cache");
    return tableOf(this.#nameCache?.[kind], `nameCache.${kind}`);
  }

  #revision() {
    return this.#states.reduce((sum, state) => sum + state.revision, 0);
  }
}

module.exports = { NameCaches, markPrivate };
