"use strict";

// `tersest --bisect -- <command>`: narrows a failure down to an option, then to a file, then to a function.

const { CommandError } = require("../cli/errors.js");
const { print } = require("../cli/streams.js");
const { concernsWholeProgram, describeCure, dropsDefinitions } = require("./cures.js");
const { findOrigin } = require("./origins.js");
const { report } = require("./report.js");
const { Runner } = require("./runs.js");
const { smallestCure } = require("./search.js");

/** @typedef {import("./cures.js").Cure} Cure */
/** @typedef {import("./runs.js").Run} Run */
/** @typedef {import("./steering.js").Plan} Plan */
/** @typedef {import("./steering.js").InputRecord} InputRecord */

/** More files or functions than this share a cause that lies in none of them. */
const MOST_CULPRITS = 4;
/** How often an outcome must repeat before the command is said to have it always. */
const REPEATS = 3;

const CACHE_ADVICE = "Turn off the build's cache, or make the command clear it.";

/**
 * @param {number} count
 * @param {string} noun
 */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} identify
 */
const distinct = (items, identify) => [...new Map(items.map((item) => [identify(item), item])).values()];

class Bisection {
  /** @type {InputRecord[]} Those of the first run. */
  inputs = [];

  /** @param {string[]} command */
  constructor(command) {
    this.runner = new Runner(command);
  }

  /**
   * @param {string} purpose
   * @param {Plan} plan
   */
  async run(purpose, plan) {
    const run = await this.runner.run(purpose, plan);
    if (this.runner.count === 1) this.inputs = run.records;
    if (this.inputs.length === 0) {
      const advice = "Check that the build uses tersest, and that it passes on the variable TERSEST_BISECT.";
      throw new CommandError(`the command never calls tersest. ${CACHE_ADVICE} ${advice}`, run.log);
    }
    // A command that fails may stop before it has minified everything.
    if (run.records.length === 0 || (run.passes && run.records.length < this.inputs.length)) {
      const calls = run.records.length === 0 ? "never calls tersest" : "calls tersest less often";
      throw new CommandError(`the command ${calls} when it is run again. ${CACHE_ADVICE}`, run.log);
    }
    if (run.records.length > this.inputs.length) this.inputs = run.records;
    return run;
  }

  /**
   * @param {string} purpose
   * @param {Plan} plan
   * @param {boolean} passes how it went before
   * @param {number} [times]
   */
  async repeat(purpose, plan, passes, times = 1) {
    for (let turn = 0; turn < times; turn++) {
      const run = await this.run(`${purpose}, again`, plan);
      if (run.passes === passes) continue;
      throw new CommandError(
        `the command is flaky: it both passes and fails ${purpose}. Make it reliable first`,
        run.log,
      );
    }
  }

  async checkFailure() {
    const { passes } = await this.run("minified", {});
    await this.repeat("minified", {}, passes, passes ? REPEATS - 1 : 1);
    if (passes)
      throw new CommandError("the command never fails. It must exit with a code other than 0 to show the fault");
  }

  /** @returns {Promise<Cure[]>} in the order of preference. Together they are known to cure. */
  async checkUnminified() {
    const all = distinct(
      this.inputs.flatMap(({ cures }) => cures),
      describeCure,
    ).sort((a, b) => a.rank - b.rank);
    const withDefinitions = all.filter((cure) => !dropsDefinitions(cure));
    const { passes, log } = await this.run("unminified", { cures: all });
    if (passes) return all;
    const isDefined = withDefinitions.length < all.length;
    if (isDefined && (await this.run("with global_defs alone", { cures: withDefinitions })).passes)
      return withDefinitions;
    await this.repeat("unminified", { cures: all }, false, REPEATS - 1);
    await this.repeat("minified", {}, false);
    throw new CommandError("the command also fails unminified, so minifying is not the cause", log);
  }

  /** @param {Cure[]} all */
  async findCures(all) {
    const works = async (/** @type {Cure[]} */ cures) => {
      const purpose =
        cures.length > 2 ? `with ${cures.length} options changed` : `with ${cures.map(describeCure).join(", ")}`;
      return (await this.run(purpose, { cures })).passes;
    };
    return (await smallestCure(all, works, Infinity)) ?? all;
  }

  /** @param {Cure[]} cures */
  async findFiles(cures) {
    const files = distinct(this.inputs, ({ key }) => key).sort((a, b) => a.key.localeCompare(b.key));
    const works = async (/** @type {InputRecord[]} */ chosen) => {
      const only = chosen.map(({ key }) => key);
      return (await this.run(`with that change in ${counted(only.length, "file")}`, { cures, only })).passes;
    };
    return (await works(files)) ? smallestCure(files, works, MOST_CULPRITS) : undefined;
  }

  /**
   * @param {InputRecord[]} files
   * @returns {Promise<InputRecord[] | undefined>} the records that describe the functions
   */
  async findFunctions(files) {
    const everything = Object.fromEntries(files.map(({ key }) => [key, /** @type {const} */ ("all")]));
    const { passes, records } = await this.run("with every function left alone", { marks: everything });
    const functions = distinct(records, ({ key }) => key).flatMap(({ key, functions: count = 0 }) =>
      Array.from({ length: count }, (_, number) => ({ key, number })),
    );
    if (!passes || functions.length === 0) return undefined;

    /** @param {typeof functions} chosen */
    const planFor = (chosen) => {
      /** @type {Record<string, number[]>} */
      const marks = {};
      for (const { key, number } of chosen) (marks[key] ??= []).push(number);
      return { marks };
    };
    const works = async (/** @type {typeof functions} */ chosen) =>
      (await this.run(`with ${counted(chosen.length, "function")} left alone`, planFor(chosen))).passes;
    const found = await smallestCure(functions, works, MOST_CULPRITS);
    if (!found) return undefined;
    const last = await this.run("with the annotation, again", { ...planFor(found), describes: true });
    if (!last.passes) throw new CommandError("the command is flaky: a cure that worked no longer does", last.log);
    return distinct(last.records, ({ key }) => key);
  }
}

/**
 * Some bundlers pass the code without its name.
 * @param {InputRecord} record
 */
const nameOf = ({ name }) => (name === "0" ? "(unnamed input)" : name);

/** @param {string[]} command */
async function bisect(command) {
  if (command.length === 0)
    throw new CommandError("--bisect needs a command that builds and tests: tersest --bisect -- npm test");
  const [bisection, started] = [new Bisection(command), Date.now()];
  await bisection.checkFailure();
  const cures = await bisection.findCures(await bisection.checkUnminified());
  const files = cures.some(concernsWholeProgram) ? undefined : await bisection.findFiles(cures);
  const records = files && (await bisection.findFunctions(files));
  await bisection.repeat("with the cure", { cures }, true, REPEATS - 1);
  // This also leaves the build's output as the user's own configuration makes it.
  await bisection.repeat("minified", {}, false);

  const culprits = records?.flatMap((record) =>
    (record.culprits ?? []).map((it) => ({
      ...it,
      file: nameOf(record),
      origin: it.origin ?? findOrigin(it, started),
    })),
  );
  print(report({ cures, files: files?.map(nameOf), culprits }));
}

module.exports = { bisect };
